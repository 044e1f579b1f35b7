"""Which dataset a run of records belongs to. Each dataset makes its claim, and the weightiest wins."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from milepost.extract.records import shapes
from milepost.extract.records.record import Column, Run
from milepost.extract.records.tags import heading_tags, remark_tags
from milepost.extract.titles import subdivision_title
from milepost.normalize.figures import UNIT, is_round, parse_speeds
from milepost.normalize.phrases import find_phrases
from milepost.normalize.places import Places
from milepost.normalize.text import ENUMERATOR, is_sentence

NOT_UNDERSTOOD = "its headings do not say which trains each column is for"
ENOUGH = 3
"""The weight that a claim needs. No one word has it without values of the right shape."""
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

_ABOUT_THE_LINE = re.compile(
    r"^(?:the |a )?(?:max\w* |authori\w+ )*(?:speed|limit)|\b(?:railroad|railway|subdivision|district"
    r"|branch)s?\b",
    re.IGNORECASE,
)

Evidence = tuple[int, str, object]
"""A weight, what it is for, and whether it holds."""


@dataclass(frozen=True)
class Claim:
    dataset: str
    run: Run
    """With its columns as this dataset would take them."""
    evidence: tuple[tuple[int, str], ...]

    @property
    def weight(self) -> int:
        return sum(weight for weight, _ in self.evidence)


@dataclass(frozen=True)
class Context:
    """What the book around a run shows."""

    places: Places
    follows: str | None = None
    """The dataset of the run before, if nothing has ended its list."""
    opens_line: bool = False
    """A subdivision's title, or the cover, has had no station page yet."""


def recognise(claims: Iterable[Claim], run: Run) -> Run:
    """The run as the best claim takes it, with the evidence; or as it is, with why no claim was enough."""
    best = max(claims, key=lambda claim: claim.weight, default=None)
    evidence = tuple(why if weight > 0 else f"but {why}" for weight, why in best.evidence) if best else ()
    if best and best.weight >= ENOUGH:
        return replace(best.run, dataset=best.dataset, evidence=evidence)
    return replace(run, evidence=(f"too little for {best.dataset}", *evidence)) if best and evidence else run


def _claim(dataset: str, run: Run, *evidence: Evidence) -> Claim:
    return Claim(dataset, run, tuple((weight, why) for weight, why, holds in evidence if holds))


def _topic(run: Run, topic: str, weight: int = 2) -> Evidence:
    return weight, f"it stands under `{run.scope.topic_caption}`", topic in run.scope.topics


def _headed(run: Run, key: str, weight: int, also: object = True) -> Evidence:
    return weight, f"a column is headed `{run.heading(key)}`", run.heading(key) and also


def list_claims(run: Run) -> Iterator[Claim]:
    """Those of the lists of things: clearances, signals, switches, crossings and detectors."""
    has, topics = run.has, run.scope.topics
    placed = has("milepost") and not has("speed", "time")
    posts: Evidence = (2, "it has mileposts", placed)
    if has("train") and not has("time"):
        yield _claim(
            "clearances",
            run,
            _headed(run, "train", 2),
            _headed(run, "clearance", 6),
            _topic(run, "clearances", 5),
        )
    if has("signal_code", "signal"):
        yield _claim(
            "signals",
            run,
            _headed(run, "signal_code", 8),
            _headed(run, "signal", 8, has("milepost", "direction")),
        )
    brief = (
        sum(bool(column.tiers) for column in run.columns) <= 2
        and max((len(c.tiers) for c in run.columns), default=0) <= 2
    )
    named = not has("speed") and (placed or (brief and bool(run.records) and run.records[0].index <= 2))
    if has("electric_lock", "switch") or (placed and "switches" in topics):
        yield _claim(
            "switches",
            run,
            posts,
            _headed(run, "electric_lock", 7),
            _headed(run, "switch", 5, named),
            _topic(run, "switches", 2 * placed),
        )
    if has("dot_number") or placed:
        by_heading = _headed(run, "crossing", 4, placed and not has("method", "siding"))
        under = _topic(run, "crossings", 2 * (placed and "speeds" not in topics))
        yield _claim("crossings", run, posts, _headed(run, "dot_number", 7), by_heading, under)
    if placed:
        heading = next(
            (c.heading for c in run.columns if c.key == "detector" or "detector" in c.heading.lower()), ""
        )
        by_heading = (
            4,
            f"a column is headed `{heading}`",
            heading and not has("station", "method", "siding"),
        )
        yield _claim("detectors", run, posts, by_heading, _topic(run, "detectors"))


def station_claim(run: Run, context: Context) -> Iterator[Claim]:
    """Names beside mileposts in order, or beside train times."""
    run = _with_mileposts(run)
    names = _names(run)
    if not names or not (
        run.has("milepost", "time") or (names.key == "station" and run.has(*_ONLY_ON_STATION_PAGES))
    ):
        return
    vocabulary, topics = run.scope.vocabulary, run.scope.topics
    posts = next((shapes.mileposts_in(run, column) for column in run.columns if column.key == "milepost"), [])
    in_order = shapes.runs_one_way(posts)
    own = next((key for key in _ONLY_ON_STATION_PAGES if run.has(key)), "")
    titled = any(
        subdivision_title(text, vocabulary)
        for text in (names.heading, *run.titles, *(r.printed for r in run.records[:1]))
    )
    of_speeds = "speeds" in topics and not own and run.has("speed", "limits")
    beside: dict[int, str] = {c.index: "symbols" for c in run.columns if c.key == "station" and c != names}
    free = (c for c in run.columns if not c.key and c.index != names.index and not run.has("method"))
    methods = [c for c in free if any(vocabulary.which("methods", cell.text) for cell in run.values(c))]
    beside |= {column.index: "method" for column in methods[:1]}
    beside |= {
        c.index: "ignored" for c in run.columns if c.key == "speed" and not shapes.goes_in_fives(run, c)
    }
    yield _claim(
        "stations",
        run.keyed(beside | {names.index: "station"}),
        (1, "it has names beside mileposts or times", True),
        (1, "the mileposts run one way", in_order),
        (
            2 - in_order,
            f"the names are headed `{names.heading or 'by a title'}`",
            names.key == "station" or titled,
        ),
        (
            3,
            f"only a station page has a column such as `{run.heading(own)}`",
            own and (names.key == "station" or in_order or own == "time"),
        ),
        _topic(run, "stations", 1),
        (
            1,
            "it is the first such table of its line",
            context.opens_line
            and in_order
            and not set(topics) - {"stations"}
            and not any(shapes.goes_in_fives(run, column) for column in shapes.speed_columns(run)),
        ),
        (
            1,
            "it goes on from a station page",
            context.follows == "stations" and in_order and not run.scope.labels,
        ),
        (
            -3,
            f"it stands under `{run.scope.topic_caption}`",
            of_speeds
            or (
                "other" in topics
                and run.scope.topic_caption in run.scope.captions[:1]
                and (not own or "stations" in topics)
            ),
        ),
    )


def _with_mileposts(run: Run) -> Run:
    """`Miles from Detroit`, or decimals in order under any heading, are a page's mileposts if it has none."""
    if run.has("milepost"):
        return run
    free = sorted((c for c in run.columns if c.key in (None, "distance")), key=lambda c: c.key is not None)
    counted = [column for column in free if shapes.runs_one_way(shapes.mileposts_in(run, column))]
    return run.keyed({counted[0].index: "milepost"}) if counted else run


def _names(run: Run) -> Column | None:
    """The column headed as stations or by the subdivision's name; else the one with the most words."""
    vocabulary = run.scope.vocabulary
    choices: tuple[Callable[[Column], object], ...] = (
        lambda column: (
            column.key == "station"
            or any(subdivision_title(text, vocabulary) for text in (column.heading, *column.tiers))
        ),
        lambda column: column.key in ("name", "control_point"),
        lambda column: column.key is None,
    )
    headed = next((found for test in choices if (found := [c for c in run.columns if test(c)])), [])
    # A heading over two columns stands over one alone in a transcript.
    beside = [c for c in run.columns if not c.tiers and any(abs(c.index - h.index) == 1 for h in headed)]
    best = max(headed, key=lambda column: shapes.names_in(run, column), default=None)
    other = max(beside, key=lambda column: shapes.names_in(run, column), default=None)
    if best and other and shapes.names_in(run, other) > 2 * shapes.names_in(run, best):
        return replace(other, key=best.key, tiers=best.tiers)
    if not best or not shapes.names_in(run, best):
        return None
    cells = run.values(best)
    wordy = sum(is_sentence(cell.text) or len(cell.text.split()) > 6 for cell in cells)
    return best if best.key == "station" or wordy < len(cells) / 2 else None


def speed_claim(run: Run, context: Context) -> Iterator[Claim]:
    """Figures that a heading, a unit or their limits show to be speeds."""
    vocabulary, topics = run.scope.vocabulary, run.scope.topics
    columns = shapes.speed_columns(run) if run.table else [c for c in run.columns if c.key == "speed"]
    if not columns:
        return
    run = run.keyed(
        {c.index: None for c in run.columns if c.key == "speed"} | {c.index: "speed" for c in columns}
    )
    texts = [
        cell.text
        for record in run.body
        for cell in record.under("speed")
        if shapes.holds_speed(cell.text, vocabulary)
    ]
    filled = [column for column in columns if run.values(column)]
    labels = [record.printed for record in run.body[:12] if record.under("speed")]
    phrases = [phrase for label in labels for phrase in find_phrases(label, context.places)[:1]]
    stretches = sum(
        phrase.stretch and (phrase.by_post or not phrase.limits[0].islower()) for phrase in phrases
    )
    united = bool(texts) and all(re.search(rf"{UNIT}|km", text, re.IGNORECASE) for text in texts)
    in_fives = all(is_round(speed.mph) for text in texts for speed in parse_speeds(text) if speed)
    heading = next((c.heading for c in filled if vocabulary.says("topics.speeds", c.heading)), "")
    by_class = bool(filled) and all(
        vocabulary.which("classes", c.heading) or vocabulary.which("train_types", c.heading) for c in filled
    )
    on_a_line = bool(context.places.ends or phrases or heading or united or not texts)
    listed = bool(run.table or any(record.lines for record in run.records))
    if not listed:
        # A sentence gives a row if it says where, or is about speed itself. Rules mention many speeds.
        words = [ENUMERATOR.sub("", record.text("words") or "") for record in run.records]
        about = any(_ABOUT_THE_LINE.search(text) or not remark_tags(text, vocabulary).rest for text in words)
        placed = any(record.under("limits") for record in run.records)
        yield _claim(
            "speeds",
            run,
            (1, "a sentence sets a speed with its unit", True),
            (1, "its book describes a line", context.places.ends or context.opens_line),
            (1, "it says where", placed),
            (1, "it is about the line's speed", about),
            _topic(run, "speeds", 1),
        )
        return
    contrary = "other" in topics or (
        "speeds" not in topics and vocabulary.says("topics.other", " ".join(c.heading for c in run.columns))
    )
    yield _claim(
        "speeds",
        run,
        _topic(run, "speeds", 3 * (on_a_line and "other" not in topics)),
        (4, f"a column is headed `{heading}`", heading),
        (
            3,
            "the figures have their unit",
            united and (len(texts) > 1 or phrases or "speed" in labels[0].lower()),
        ),
        (
            3,
            "the columns are headed by kinds of train, beside places",
            by_class
            and in_fives
            and not contrary
            and (phrases or run.has("limits", "milepost", "name", "station")),
        ),
        (
            3,
            "it goes on from a list of speeds",
            context.follows == "speeds"
            and texts
            and not contrary
            and not any(c.key not in (None, "speed", "limits", "track") for c in run.columns if c.tiers)
            and (in_fives or stretches),
        ),
        (
            3,
            "limits on the line stand before figures that go in fives",
            stretches > 1 and in_fives and texts and context.places.ends and not contrary and not topics,
        ),
        (
            3,
            "a row says that its figure is a speed",
            in_fives and not contrary and any(re.match(r"(?i)max\w* speed", label) for label in labels),
        ),
        (1, "its rows have limits", stretches),
        (
            -20,
            "it turns times into speeds",
            re.search(
                r"(?i)\b(?:min(?:utes)?|sec(?:onds)?|time)\b", " ".join(c.heading for c in run.columns)
            ),
        ),
        (-20, NOT_UNDERSTOOD, not _tells_trains_apart(filled, run)),
    )


def _tells_trains_apart(columns: list[Column], run: Run) -> bool:
    """Beside or under a known class, unknown words name a type of train. Alone they may be anything."""
    vocabulary = run.scope.vocabulary
    tags = [heading_tags(column.heading, vocabulary) for column in columns]
    lowest = [heading_tags(text, vocabulary) for column in columns for text in column.tiers[-1:]]
    known = any(any(t.movement) or not t.rest for t in (*tags, *lowest)) or any(
        vocabulary.which("classes", text) for text in run.scope.captions[:2]
    )
    garbled = any(t.train_class == "all" and re.search(r"\d", t.rest) for t in tags)
    return len({column.heading for column in columns}) < 2 or (known and not garbled)


def operation_claim(run: Run, context: Context) -> Iterator[Claim]:
    """Stretches with a method beside them or above them."""
    vocabulary = run.scope.vocabulary
    if run.table and not run.has("method"):
        worded = [
            c
            for c in run.columns[1:]
            if c.key != "track" and run.values(c) and not shapes.mileposts_in(run, c)
        ]
        named = [c for c in worded if any(vocabulary.which("methods", cell.text) for cell in run.values(c))]
        last = (
            worded[-1:]
            if "operations" in run.scope.topics and not vocabulary.which("methods", run.scope.topic_caption)
            else []
        )
        run = run.keyed({column.index: "method" for column in (named or last)[:1]})
    method = next((text for text in run.scope.captions[:2] if vocabulary.which("methods", text)), "")
    if not (run.has("method") or method) or run.has("speed"):
        return
    limited = (
        not run.table
        or any(p.stretch for r in run.body[:4] for p in find_phrases(r.printed, context.places))
        or sum(c.key in ("limits", "milepost") for c in run.columns) > 1
    )
    yield _claim(
        "operations",
        run,
        (2, "it has limits on a line", limited and context.places.ends),
        (1, "it names a method of operation", run.has("method")),
        (1, f"it stands under `{method}`", method and not run.has("method")),
    )
