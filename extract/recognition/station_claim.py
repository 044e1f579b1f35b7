"""The evidence that a table is a station page."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

from milepost.extract.recognition.claims import Claim, Context, claim, under_topic
from milepost.extract.records import shapes
from milepost.extract.records.record import Column, Run
from milepost.extract.records.tags import heading_tags
from milepost.extract.titles import subdivision_title
from milepost.normalize.mileposts import KILOMETRES
from milepost.normalize.text import fold, is_sentence
from milepost.normalize.values import parse_feet

_ONLY_ON_STATION_PAGES = (
    "method",
    "siding",
    "station_number",
    "passenger_station",
    "symbols",
    "distance",
    "code",
    "time",
)
_OVER_STATIONS = re.compile(r"\bstations\b|\bread(?:s|ing)? (?:down|up)\b", re.IGNORECASE)


def station_claim(run: Run, context: Context) -> Iterator[Claim]:
    """Names beside mileposts in order, or beside train times."""
    run = _with_mileposts(run)
    names = _names(run)
    placed = run.has("milepost", "time")
    if not names or not (placed or names.key == "station"):
        return
    page = _as_station_page(run, names)
    own = next((key for key in _ONLY_ON_STATION_PAGES if run.has(key)), "")
    own = own or "method" * (page.has("method") and context.opens_line)
    if not (placed or own):
        return
    in_order = shapes.runs_one_way(posts_of(run))
    known = names.key == "station" or bool(_OVER_STATIONS.search(names.heading))
    above = (
        names.heading,
        *_lines_over(run, names),
        *run.titles,
        *(record.printed for record in run.records[:1]),
    )
    titled = any(subdivision_title(text, run.scope.vocabulary) for text in above)
    untopical = not set(run.scope.topics) - {"stations"}
    first = context.opens_line and in_order and untopical and not _has_speeds(run)
    goes_on = context.follows == "stations" and in_order and not run.scope.labels
    # Bridges and tunnels have a `Length` too.
    vague = run.heading(own).lower() in ("length", "feet", "length in feet")
    telling = own and (known or (in_order and not vague) or own == "time")
    yield claim(
        "stations",
        page,
        (1, "it has names beside mileposts or times", True),
        (1, "the mileposts run one way", in_order),
        (2 - in_order, f"the names are headed `{names.heading or 'by a title'}`", known or titled),
        (3, f"only a station page has a column such as `{page.heading(own)}`", telling),
        under_topic(run, "stations", 1),
        (1, "it is the first such table of its line", first),
        (1, "it goes on from a station page", goes_on),
        (2, "it has the headings of an earlier station page", headings_of(run) in context.earlier),
        (-3, f"it stands under `{run.scope.topic_caption}`", _is_captioned_otherwise(run, bool(own))),
        (-3, "its rows are stretches with no station's name", not known and _is_of_stretches(run)),
        (
            -3,
            "most of its rows have no name",
            not names.tiers and 2 * shapes.names_in(run, names) < len(posts_of(run)),
        ),
        (-3, "each row runs from one place to another", not own and _is_of_lines(run)),
        (
            -5,
            "the same few names fill its rows",
            2 * _names_in(run, names) <= shapes.names_in(run, names) - 1,
        ),
        (-5, "its places lie along the station page before it", _lies_along(run, context.page)),
    )


def _lines_over(run: Run, column: Column) -> list[str]:
    """The printed lines of a column's headings. One of them may be the subdivision's title."""
    depth = min((record.index for record in run.records), default=0)
    cells = (row[column.index] for row in run.table.grid[:depth]) if run.table else ()
    return [line for cell in cells if cell for line in cell.text.split("\n")]


def headings_of(run: Run) -> tuple[str, ...]:
    return tuple(fold(column.heading) for column in run.columns)


def posts_of(page: Run) -> list[float]:
    """Those of the first column of mileposts."""
    return next((shapes.mileposts_in(page, c) for c in page.columns if c.key == "milepost"), [])


def _lies_along(run: Run, page: Run | None) -> bool:
    """Spurs and sidings are listed under other headings. Another line would start at 0, or at a station."""
    if not page or run.has("time") or not (posts := posts_of(run)):
        return False
    line = posts_of(page)
    between = min(line) <= min(posts) and max(posts) <= max(line) and 0 not in posts
    headings = {fold(column.heading) for column in run.columns} - {fold(c.heading) for c in page.columns}
    return between and bool(headings - {""}) and not run.has("method", "distance", "station_number")


def _has_speeds(run: Run) -> bool:
    """Cars and feet may go in fives too, under headings of their own."""
    columns = (
        c
        for c in shapes.speed_columns(run)
        if c.key or not heading_tags(c.heading, run.scope.vocabulary).rest
    )
    return any(shapes.goes_in_fives(run, column) for column in columns)


def _is_of_stretches(run: Run) -> bool:
    """`33.7 | 37.8` over `37.8 | 39.9`: each row takes up where the last left off."""
    columns = [posts for column in run.columns if len(posts := shapes.mileposts_in(run, column)) > 2]
    return any(one[1:] == other[:-1] for one, other in pairwise(columns))


def _is_of_lines(run: Run) -> bool:
    """An index of the subdivisions gives each one's ends and length."""
    return sum(c.key == "limits" and shapes.names_in(run, c) > 0 for c in run.columns) == 2


def _is_captioned_otherwise(run: Run, has_own_column: bool) -> bool:
    """Lists of speeds, of spurs and of tonnage have names beside mileposts too."""
    scope = run.scope
    if "speeds" in scope.topics and not has_own_column and run.has("speed", "limits"):
        return True
    nearest = "other" in scope.topics and scope.topic_caption in scope.captions[:1]
    return nearest and (not has_own_column or "stations" in scope.topics)


def _as_station_page(run: Run, names: Column) -> Run:
    """Beside the names stand their symbols, a column that names methods, and figures that are no speeds."""
    keys: dict[int, str | None] = {
        column.index: None
        if any(re.search(r"\d{3}", cell.text) for cell in run.values(column))
        else "symbols"
        for column in run.columns
        if column.key == "station" and column != names
    }
    free = (c for c in run.columns if not c.key and c.index != names.index and not run.has("method"))
    methods = [c for c in free if any(run.scope.vocabulary.which("methods", v.text) for v in run.values(c))]
    keys |= {column.index: "method" for column in methods[:1]}
    keys |= {c.index: "ignored" for c in run.columns if c.key == "speed" and not shapes.goes_in_fives(run, c)}
    keys |= {c.index: "speed" for c in run.columns if c.index != names.index and _holds_speeds(run, c)}
    keys |= {c.index: "siding" for c in run.columns if not run.has("siding") and _holds_sidings(run, c)}
    return run.keyed(keys | {names.index: "station"})


def _holds_speeds(run: Run, column: Column) -> bool:
    """Under a heading that names something else too: `Track speed`, `MPH to next station`."""
    vocabulary = run.scope.vocabulary
    if column.key not in ("track", "station", "distance") or not vocabulary.says(
        "columns.speed", column.heading
    ):
        return False
    figures = (shapes.holds_speed(cell.text, vocabulary) for cell in run.values(column))
    return any(figures) and shapes.goes_in_fives(run, column)


def _holds_sidings(run: Run, column: Column) -> bool:
    """Lengths of track: `Passing track (ft)`."""
    lengths = [parse_feet(cell.text) for cell in run.values(column)]
    named = column.key == "track" and re.search(r"\b(?:ft|feet|length|cars)\b", column.heading, re.IGNORECASE)
    return bool(named) and sum(map(bool, lengths)) * 2 > len(lengths)


def _with_mileposts(run: Run) -> Run:
    """`Miles from Detroit`, or decimals in order under any heading, are a page's mileposts if it has none."""
    run = run.keyed({c.index: "ignored" for c in run.columns if KILOMETRES.search(c.heading)})
    run = run.keyed({c.index: "limits" for c in run.columns if shapes.holds_stretches(run, c)})
    if run.has("milepost"):
        return run.keyed({column.index: "limits" for column in _ends_of_speeds(run)})
    free = sorted((c for c in run.columns if c.key in (None, "distance")), key=lambda c: c.key is not None)
    counted = [column for column in free if shapes.runs_one_way(shapes.mileposts_in(run, column))]
    return run.keyed({counted[0].index: "milepost"}) if counted else run


def _ends_of_speeds(run: Run) -> tuple[Column, ...]:
    """`From MP | To MP` beside the speeds, where the stations have mileposts of their own."""
    posts = [column for column in run.columns if column.key == "milepost"]
    beside = {c.index + step for c in run.columns if c.key == "speed" for step in (-1, 1)}
    for start, end in pairwise(posts) if len(posts) > 2 else ():
        headed = re.search(r"\b(?:to|end\w*)\b", " ".join(end.tiers[-1:]), re.IGNORECASE)
        if headed and end.index == start.index + 1 and beside & {start.index, end.index}:
            return start, end
    return ()


def _names(run: Run) -> Column | None:
    """The column headed as stations or by the subdivision's name; else the one with the most words."""
    vocabulary = run.scope.vocabulary
    choices: tuple[Callable[[Column], object], ...] = (
        lambda column: (
            column.key == "station"
            or any(subdivision_title(text, vocabulary) for text in (column.heading, *column.tiers))
        ),
        lambda column: column.key in ("name", "control_point"),
        lambda column: (
            column.key in ("siding", "symbols") and vocabulary.says("columns.station", column.heading)
        ),
        lambda column: column.key == "city" and not run.has("crossing"),
        lambda column: column.key is None,
        lambda column: column.key == "train" and run.has("time"),
    )
    headed = next((found for test in choices if (found := [c for c in run.columns if test(c)])), [])
    # A heading over two columns stands over one alone in a transcript.
    beside = [c for c in run.columns if not c.key and any(abs(c.index - h.index) == 1 for h in headed)]
    best = max(headed, key=lambda column: _names_in(run, column), default=None)
    other = max(beside, key=lambda column: shapes.names_in(run, column), default=None)
    if best and other and _names_in(run, other) > 2 * _names_in(run, best):
        return replace(other, key=best.key, tiers=best.tiers)
    if not best or not shapes.names_in(run, best):
        return None
    cells = run.values(best)
    wordy = sum(is_sentence(cell.text) or len(cell.text.split()) > 6 for cell in cells)
    return best if best.key == "station" or wordy < len(cells) / 2 else None


def _names_in(run: Run, column: Column) -> int:
    """Symbols repeat, and names do not."""
    return min(shapes.names_in(run, column), len({cell.text for cell in run.values(column)}))
