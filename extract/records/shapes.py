"""What a column holds, by the shape of its values. Unknown headings are the usual case."""

import re
from itertools import pairwise

from milepost.extract.document import Cell
from milepost.extract.records.record import Column, Run, text_of
from milepost.extract.records.tags import heading_tags
from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.figures import UNIT, is_round, parse_speed, parse_speeds
from milepost.normalize.mileposts import find_mileposts, parse_milepost
from milepost.normalize.times import HALF, OF_A_TRAIN, TIME

_MOST = 0.7
"""The share of a column's values that must have its shape. The rest may be labels, or damaged."""
_MAY_HOLD_SPEEDS = (None, "speed", "track", "siding", "direction", "switch", "type", "train", "train_class")
_LENGTHS = re.compile(r"(?:\w+ )?(?:length|feet|capacity)(?: in \w+|\W+f\w+\W*)?", re.IGNORECASE)
_RANGE = re.compile(r"\d+\.\d+ ?(?:[-–—]|to) ?\d+\.\d+")
_MOST_TRACKS = 6
_FASTEST = 220
"""`500-522` are the numbers of engines."""


def with_shapes(run: Run) -> Run:
    """Columns of times, and a column headed `Location` or `Detectors` that holds nothing but mileposts."""
    times = [column for column in run.columns if _holds_times(run, column)]
    sure = any(_is_surely_timed(run, column) for column in times)
    run = run.keyed({c.index: "time" for c in times if sure and c.key not in ("milepost", "distance")})
    run = run.keyed({column.index: "distance" for column in _lengths(run)})
    ticked = (c for c in run.columns if c.key == "station" and _holds_ticks(run, c))
    run = run.keyed({column.index: "passenger_station" for column in ticked})
    # One heading may run over the names and the mileposts.
    posts = [column for column in run.columns if column.key == "milepost"]
    named = [
        c
        for c in posts
        if len(posts) > 1
        and names_in(run, c) > _MOST * len(run.values(c))
        and not re.search(r"\d", run.values(c)[0].text)
    ]
    run = run.keyed({column.index: "name" for column in named})
    vague = (column for column in run.columns if column.key in ("name", "limits", "detector", "station"))
    # Beside stations, the few mileposts of detectors are not the stations' own.
    least = len(run.body) / 2 if run.has("station") else 0
    posts = [] if run.has("milepost") else [c for c in vague if len(mileposts_in(run, c)) > least]
    return run.keyed({posts[0].index: "milepost"}) if len(posts) == 1 else run


def _holds_ticks(run: Run, column: Column) -> bool:
    """An `X` under `Station`, beside the column of names, says that trains stop there."""
    texts = {cell.text.lower() for cell in run.values(column)}
    return run.has("name", "control_point") and len(texts) == 1 and texts <= {"x", "yes", "•", "✓", "●"}


def _lengths(run: Run) -> list[Column]:
    """A column of `Miles` after two of mileposts, that is the length between them."""
    columns = [c for c in run.columns if c.key == "milepost" or (c.key == "limits" and mileposts_in(run, c))]
    posts = [mileposts_in(run, column) for column in columns] if len(columns) == 3 else [[], [], []]
    fits = [abs(abs(end - start) - length) < 0.06 for start, end, length in zip(*posts, strict=False)]
    return columns[2:] if fits and sum(fits) >= _MOST * len(fits) else []


def _holds_times(run: Run, column: Column) -> bool:
    texts = [cell.text for cell in run.values(column) if re.search(r"\d\d.?\d|\d.\d", cell.text)]
    timed = sum(bool(TIME.search(text)) and len(TIME.sub("", text)) < 12 for text in texts)
    plain = all(text.isdecimal() for text in texts) and not OF_A_TRAIN.search(column.heading)
    return timed > 0 and timed >= _MOST * len(texts) and not (plain and column.key not in (None, "direction"))


def _is_surely_timed(run: Run, column: Column) -> bool:
    """`11.05` may be a milepost."""
    matches = [match for cell in run.values(column) if (match := TIME.search(cell.text))]
    halved = any(map(HALF.search, (column.heading, *(match.string for match in matches))))
    marked = halved or any(match["half"] or ":" in match[0] for match in matches)
    return len(matches) > 1 and bool(marked or OF_A_TRAIN.search(column.heading))


def mileposts_in(run: Run, column: Column) -> list[float]:
    """The mileposts with decimals in a column, if they are most of what it holds."""
    texts = [cell.text for cell in run.values(column) if cell.column_span == 1 or len(cell.text) < 12]
    posts = (parse_milepost(text.partition("\n")[0]) or parse_milepost(text) for text in texts if "." in text)
    found = [post.value for post in posts if post]
    # Some stations have a range of mileposts. A column of nothing else holds limits.
    ranges = min(sum(map(bool, map(_RANGE.fullmatch, texts))), 2 * len(found))
    return found if len(found) >= max(2, _MOST * (len(texts) - ranges)) else []


def holds_stretches(run: Run, column: Column) -> bool:
    """Whether the cells are the limits of the speeds beside them: `0.0 to 19.4`."""
    texts = [text_of(cell) for cell in run.values(column)]
    beside = any(c.key == "speed" and abs(c.index - column.index) == 1 for c in run.columns)
    found = ((text, list(find_mileposts(text))) for text in texts)
    # Under a heading about speed, a box may hold its limits and its figure.
    alone = (
        len(posts) == 2
        and (column.key != "speed" or not re.search(r"\d", text[: posts[0].start] + text[posts[1].end :]))
        for text, posts in found
    )
    return beside and bool(texts) and all(alone)


def runs_one_way(values: list[float]) -> bool:
    """Whether the values rise or fall as a line's mileposts do. Rule numbers rise too, but by less."""
    steps = [after - before for before, after in pairwise(values)]
    way = max(sum(step >= 0 for step in steps), sum(step <= 0 for step in steps))
    return bool(steps) and way >= 0.85 * len(steps) and max(values) - min(values) >= 0.3 * len(values)


def names_in(run: Run, column: Column) -> int:
    """How many of the column's values are words."""
    texts = map(text_of, run.values(column))
    return sum(
        sum(map(str.isalpha, text)) > 1 and not (parse_milepost(text) or parse_speed(text)) for text in texts
    )


def speed_columns(run: Run) -> list[Column]:
    """By their values, or by their headings where they hold few."""
    possible = (c for c in run.columns if c.key in _MAY_HOLD_SPEEDS and not _LENGTHS.fullmatch(c.heading))
    found = [column for column in possible if _holds_speeds(run, column)]
    last = max((column.index for column in found if column.tiers), default=len(run.columns))
    return [
        column for column in found if column.index <= last or len(run.values(column)) >= len(run.body) / 2
    ]


def _holds_speeds(run: Run, column: Column) -> bool:
    vocabulary = run.scope.vocabulary
    cells = [cell for cell in run.values(column) if not is_wording(cell) and not is_heading(cell, vocabulary)]
    speeds = [cell.text for cell in cells if holds_speed(cell.text, vocabulary)]
    tags = heading_tags(column.heading, vocabulary)
    named = column.key == "speed" or (bool(column.tiers) and (tags.heads_column or tags.other_track))
    if column.index == 0 and not (
        speeds and (column.key == "speed" or tags.train_type or _is_for_a_direction(run, column))
    ):
        return bool(speeds) and len(speeds) == len(cells) and all(re.search(UNIT, s, re.I) for s in speeds)
    if not speeds:
        # A word for a track or a class in most rows is their value, and no heading.
        labelled = len(run.body) > 2 and not cells and 2 * len(run.values(column)) > len(run.body)
        return named and not labelled and all(vocabulary.equals("speeds.worded", cell.text) for cell in cells)
    small = all(speed and speed.mph <= _MOST_TRACKS for text in speeds for speed in parse_speeds(text))
    if small and column.key != "speed" and not any(re.search(UNIT, text, re.IGNORECASE) for text in speeds):
        return set(speeds) == {"5"} and column is run.columns[-1] and column.key is None
    return (named and column.index > 0) or len(speeds) >= 0.6 * len(cells)


def _is_for_a_direction(run: Run, column: Column) -> bool:
    """`Eastward` may stand before the limits, and `Westward` after them."""
    tags = heading_tags(column.heading, run.scope.vocabulary)
    return bool(tags.direction) and not tags.rest and run.has("limits") and goes_in_fives(run, column)


def goes_in_fives(run: Run, column: Column) -> bool:
    """Whether most of a column's figures, if it has any, are such as speeds are."""
    speeds = [speed.mph for cell in run.values(column) for speed in parse_speeds(cell.text) if speed]
    lettered = not speeds and any(
        re.fullmatch(r"[A-Za-z]{1,3}|\d{4,}", cell.text) for cell in run.values(column)
    )
    return not lettered and sum(map(is_round, speeds)) * 2 >= len(speeds)


def holds_speed(text: str, vocabulary: Vocabulary) -> bool:
    """Whether a cell is figures, with no words but marks, a unit, or those that say whose they are."""
    if "\n" in text and all(holds_speed(line, vocabulary) for line in text.split("\n")):
        return True
    speeds = [speed for speed in parse_speeds(text) if speed]
    if (
        not speeds
        or (len(speeds) > 1 and speeds[0].mph > _FASTEST)
        or re.match(r"(?i)(?:CP|MP|Mile|Note|Rule|Main|Track|MT|No)\W*\d+(?:\W+\d)*$", text)
    ):
        return False
    # A letter or two may be a mark, but beside an odd figure they are as likely a misread digit.
    marked = all(
        len(heading_tags(s.marks, vocabulary).rest) <= 3 * is_round(s.mph)
        for s in speeds
        if re.search("[A-Za-z]", s.marks)
    )
    return marked or bool(re.match(rf"\d+ ?{UNIT}", text, re.IGNORECASE))


def is_wording(cell: Cell) -> bool:
    """A legend, or a piece of one; `Restricted Speed` is a speed."""
    text = cell.text.lower()
    return len(text) > 14 and not any(map(str.isdigit, text)) and not text.endswith("speed")


def is_heading(cell: Cell, vocabulary: Vocabulary) -> bool:
    """Whether a cell among speeds heads them anew: `PSGR`, `Main 2`, `Under 100 TOB`, `MPH`."""
    text = text_of(cell)
    if re.match(r"\W*\d", text) and not vocabulary.which("train_types", text):
        return False
    tags = heading_tags(text, vocabulary)
    if tags.train_type:
        return True
    pair = any(vocabulary.which("classes", part) for part in re.split("[/-]", text))
    return (pair and len(text) < 5) or (
        not tags.rest and (tags.heads_column or vocabulary.says("columns.speed", text))
    )
