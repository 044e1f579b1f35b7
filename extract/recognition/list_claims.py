"""The evidence for lists of things: clearances, signals, switches, crossings, detectors, sizes, methods."""

from collections.abc import Iterator
from functools import partial

from milepost.extract.document import Cell
from milepost.extract.recognition.claims import ENOUGH, Claim, Context, Evidence, claim, headed, under_topic
from milepost.extract.records import shapes
from milepost.extract.records.record import Column, Run, text_of
from milepost.extract.records.size_limits import size_limits
from milepost.normalize.phrases import find_phrases


def list_claims(run: Run) -> Iterator[Claim]:
    """All but that of `operations`, which needs the places of the line."""
    has, topics = run.has, run.scope.topics
    placed = has("milepost") and not has("speed", "time")
    posts: Evidence = (2, "it has mileposts", placed)
    if has("train") and not has("time"):
        by_heading = headed(run, "train", 2), headed(run, "clearance", 6)
        yield claim("clearances", run, *by_heading, under_topic(run, "clearances", 5))
    if has("signal_code", "signal"):
        by_heading = headed(run, "signal_code", 8), headed(run, "signal", 8, has("milepost", "direction"))
        yield claim("signals", run, *by_heading)
    if has("electric_lock", "switch") or (placed and "switches" in topics):
        named = not has("speed") and (placed or _is_brief(run))
        by_heading = headed(run, "electric_lock", 7), headed(run, "switch", 5, named)
        yield claim("switches", run, posts, *by_heading, under_topic(run, "switches", 2 * placed))
    if has("dot_number") or placed:
        named = placed and not has("method", "siding")
        by_heading = headed(run, "dot_number", 7), headed(run, "crossing", 4, named)
        under = under_topic(run, "crossings", 2 * (placed and "speeds" not in topics))
        yield claim("crossings", run, posts, *by_heading, under)
    if placed:
        heading = next(
            (c.heading for c in run.columns if c.key == "detector" or "detector" in c.heading.lower()), ""
        )
        named = bool(heading) and not has("station", "method", "siding")
        yield claim(
            "detectors",
            run,
            posts,
            (4, f"a column is headed `{heading}`", named),
            under_topic(run, "detectors"),
        )


def _is_brief(run: Run) -> bool:
    """Whether it has at most two headed columns, and as many rows of headings."""
    tiers = [len(column.tiers) for column in run.columns if column.tiers]
    return len(tiers) <= 2 and max(tiers, default=0) <= 2 and bool(run.records) and run.records[0].index <= 2


def restriction_claim(run: Run) -> Iterator[Claim]:
    """A table that limits sizes or weights, and has no row of another kind, such as a speed."""
    cells = (cell for record in run.records for cell in record.own)
    if any(size_limits(run)) and not any(
        run.scope.vocabulary.says("bounds.unrelated", c.text) for c in cells
    ):
        yield claim("restrictions", run, (ENOUGH, "it limits sizes or weights", True))


def operation_claim(run: Run, context: Context) -> Iterator[Claim]:
    """Stretches with a method beside them or above them."""
    run = _with_methods(run) if run.table and not run.has("method") else run
    method = next(
        (text for text in run.scope.captions[:2] if run.scope.vocabulary.which("methods", text)), ""
    )
    if not (run.has("method") or method) or run.has("speed"):
        return
    texts = (text for row in run.body[:4] for text in (row.printed, *map(text_of, row.own)))
    limited = (
        not run.table
        or any(p.stretch for text in texts for p in find_phrases(text, context.places))
        or sum(c.key in ("limits", "milepost") for c in run.columns) > 1
    )
    yield claim(
        "operations",
        run,
        (2, "it has limits on a line", limited and context.places.ends),
        (1, "it names a method of operation", run.has("method")),
        (1, f"it stands under `{method}`", method and not run.has("method")),
    )


def _with_methods(run: Run) -> Run:
    """The column that names a known method; or, under a caption about methods, the last that has words."""
    scope, methods_in = run.scope, partial(run.scope.vocabulary.which, "methods")
    worded = [
        c for c in run.columns if c.key != "track" and run.values(c) and not shapes.mileposts_in(run, c)
    ]
    named = [column for column in worded if any(_is_method(cell, column, run) for cell in run.values(column))]
    last = (
        [c for c in worded[-1:] if c.index]
        if "operations" in scope.topics and not methods_in(scope.topic_caption)
        else []
    )
    return run.keyed({column.index: "method" for column in (named or last)[:1]})


def _is_method(cell: Cell, column: Column, run: Run) -> bool:
    """In the first column, a method across the row only labels a group."""
    labels = not column.index and any(row.lone and cell in row.own for row in run.body)
    return bool(run.scope.vocabulary.which("methods", cell.text)) and not labels
