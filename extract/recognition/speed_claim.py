"""The evidence that figures are speeds."""

import re
from collections.abc import Iterator

from milepost.extract.recognition.claims import Claim, Context, Evidence, claim, under_topic
from milepost.extract.records import shapes
from milepost.extract.records.record import Column, Run
from milepost.extract.records.tags import heading_tags, remark_tags
from milepost.normalize.figures import UNIT, is_round, parse_speeds
from milepost.normalize.phrases import find_phrases
from milepost.normalize.text import ENUMERATOR

NOT_UNDERSTOOD = "its headings do not say which trains each column is for"
_NEVER = -20
"""A weight that nothing makes up for."""
_MOST_ODD = 0.15
"""The share of speeds that need not go in fives: a curve may be good for 73."""
_MOST_TIERS = 3
"""Of headings that stand in a box of their own."""
_SAMPLE = 12
"""Rows whose labels are searched for limits."""
_TIMES = re.compile(r"\b(?:min(?:utes)?|sec(?:onds)?|time)\b", re.IGNORECASE)
_OF_SPEED_LISTS = (None, "speed", "limits", "track")
_ABOUT_THE_LINE = re.compile(
    r"^(?:the |a )?(?:max\w* |authori\w+ )*(?:speed|limit)|\b(?:railroad|railway|(?:sub)?division"
    r"|corridor|district|branch|main track|main line)s?\b",
    re.IGNORECASE,
)


def speed_claim(run: Run, context: Context) -> Iterator[Claim]:
    """Figures that a heading, a unit or their limits show to be speeds."""
    marked = [column for column in run.columns if column.key == "speed"]
    if columns := shapes.speed_columns(run) if run.table else marked:
        run = run.keyed({c.index: None for c in marked} | {c.index: "speed" for c in columns})
        listed = run.table or any(record.lines for record in run.records)
        filled = [column for column in columns if run.values(column)]
        yield claim(
            "speeds", run, *(_of_list(run, filled, context) if listed else _of_sentence(run, context))
        )


def _of_sentence(run: Run, context: Context) -> Iterator[Evidence]:
    """Rules mention many speeds. A sentence gives a row if it says where, or is about speed itself."""
    words = [ENUMERATOR.sub("", record.text("words") or "") for record in run.records]
    about = any(_ABOUT_THE_LINE.search(t) or not remark_tags(t, run.scope.vocabulary).rest for t in words)
    yield 1, "a sentence sets a speed with its unit", True
    on_a_line = context.places.ends or context.opens_line
    yield (1, "its book describes a line", True) if on_a_line else (-1, "its book has no station page", True)
    yield 1, "it says where", any(record.under("limits") for record in run.records)
    yield 1, "it is about the line's speed", about
    yield under_topic(run, "speeds", 1)


def _of_list(run: Run, columns: list[Column], context: Context) -> Iterator[Evidence]:
    """`columns` are those that hold the figures."""
    vocabulary, topics = run.scope.vocabulary, run.scope.topics
    cells = (cell for record in run.body for cell in record.under("speed"))
    figures = [cell.text for cell in cells if shapes.holds_speed(cell.text, vocabulary)]
    odd = [not is_round(speed.mph) for text in figures for speed in parse_speeds(text) if speed]
    in_fives = sum(odd) <= _MOST_ODD * len(odd)
    with_unit = bool(figures) and all(re.search(rf"{UNIT}|km", text, re.IGNORECASE) for text in figures)
    rows = [record.printed for record in run.body[:_SAMPLE] if record.under("speed")]
    places = [phrase for row in rows for phrase in find_phrases(row, context.places)[:1]]
    stretches = sum(p.stretch and (p.by_post or not p.limits[0].islower()) for p in places)
    heading = next((c.heading for c in columns if vocabulary.says("topics.speeds", c.heading)), "")
    headings = " ".join(column.heading for column in run.columns)

    on_a_line = bool(
        context.places.ends or context.opens_line or places or heading or with_unit or not figures
    )
    yield under_topic(run, "speeds", 3 * (on_a_line and "other" not in topics))
    yield 4, f"a column is headed `{heading}`", heading
    telling = with_unit and (len(figures) > 1 or places or re.search(r"(?i)speed|entire|whole", rows[0]))
    yield 3, "the figures have their unit", telling
    strange = all(c.tiers and not c.key and heading_tags(c.heading, vocabulary).rest for c in columns)
    # Shape alone counts only where no caption or heading names something else.
    if "other" not in topics and ("speeds" in topics or not vocabulary.says("topics.other", headings)):
        by_class = in_fives and _are_kinds_of_train(columns, run)
        placed = places or run.has("limits", "milepost", "name", "station")
        yield 3, "the columns are headed by kinds of train, beside places", by_class and placed
        alike = all(column.key in _OF_SPEED_LISTS for column in run.columns if column.tiers)
        goes_on = context.follows == "speeds" and figures and alike and (in_fives or stretches)
        yield 3, "it goes on from a list of speeds", goes_on
        shaped = stretches > 1 and in_fives and figures and context.places.ends and not (topics or strange)
        yield 3, "limits on the line stand before figures that go in fives", shaped
        worded = any(re.match(r"max\w* speed", row, re.IGNORECASE) for row in rows)
        yield 3, "a row says that its figure is a speed", in_fives and worded
    yield 1, "its rows have limits", stretches
    apart = _tells_trains_apart(columns, run)
    nameless = bool(columns) and not (places or with_unit or run.keys - {"speed"})
    yield -3, "its headings are not known, and its rows name no place", strange and nameless and apart
    is_long = run.table and len(run.table.grid) > _MOST_TIERS
    yield _NEVER, "it has rows, and no figure", is_long and not run.records
    yield _NEVER, "it turns times into speeds", _TIMES.search(headings)
    yield _NEVER, NOT_UNDERSTOOD, not apart


def _are_kinds_of_train(columns: list[Column], run: Run) -> bool:
    which = run.scope.vocabulary.which
    known = sum(bool(which("classes", c.heading) or which("train_types", c.heading)) for c in columns)
    return 2 * known > len(columns)


def _tells_trains_apart(columns: list[Column], run: Run) -> bool:
    """Beside or under a known class, unknown words name a type of train. Alone they may be anything."""
    vocabulary = run.scope.vocabulary
    tags = [heading_tags(column.heading, vocabulary) for column in columns]
    lowest = [heading_tags(text, vocabulary) for column in columns for text in column.tiers[-1:]]
    known = any(t.heads_column or not t.rest for t in (*tags, *lowest)) or any(
        vocabulary.which("classes", text) for text in run.scope.captions[:2]
    )
    garbled = any(t.train_class == "all" and re.search(r"\d", t.rest) for t in tags)
    return len({column.heading for column in columns}) < 2 or (known and not garbled)
