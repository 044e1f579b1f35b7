"""How each table and list of a book was taken, and on what evidence, in lines for the terminal."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from milepost.commands.common import where
from milepost.extract.account import Verdict
from milepost.extract.book import Reading
from milepost.extract.document import Place
from milepost.extract.records.record import Column, Run
from milepost.extract.scoping.column_headings import column_tags
from milepost.lookup.speeds import track_words
from milepost.terminal import counted

_LONGEST_QUOTE = 70


def explanation(reading: Reading, page: int | None) -> Iterator[str]:
    """Of one page, or of the whole book. Running text that nothing claimed is left out."""
    told = (run for run in reading.runs if (run.table or run.evidence) and _is_on(_places(run), page))
    for _, group in groupby(told, key=lambda run: run.table or (run.dataset, run.scope.topic_caption)):
        yield from _of_runs(list(group), reading)
    for verdict in reading.verdicts:
        if verdict.why and _is_on([verdict.line.place], page):
            yield _of_verdict(verdict)


def _places(run: Run) -> list[Place]:
    return [part.place for part in (run.table.cells if run.table else run.lines)]


def _is_on(places: Sequence[Place], page: int | None) -> bool:
    return page is None or any(place.page == page for place in places)


def _of_runs(runs: list[Run], reading: Reading) -> Iterator[str]:
    first, place = runs[0], _places(runs[0])[0]
    rows = counted(sum(len(run.body) for run in runs), "row")
    what = f"table of {rows}" if first.table else f'{counted(len(runs), "line")} from "{_brief(first.text)}"'
    line = f", {first.subdivision}" if first.subdivision and first.dataset else ""
    yield f"{where(place.page, place.line)}: {what}: {first.dataset or 'not taken'}{line}"
    evidence = dict.fromkeys(why for run in runs for why in run.evidence)
    yield f"  why: {'; '.join(evidence) or 'no dataset knows its headings or the shape of its values'}"
    for column in first.columns if first.table else ():
        if column.tiers or (column.key and first.dataset):
            heading = f", `{_brief(column.heading)}`" * bool(column.tiers)
            yield f"  column {column.index + 1}{heading}: {_meaning(column, first, reading)}"


def _meaning(column: Column, run: Run, reading: Reading) -> str:
    if column.key != "speed" or not run.dataset:
        return column.key or "not known"
    others = [other.tiers for other in run.columns if other.key == "speed"]
    tags = column_tags(column.tiers, others, run.scope, reading.legend)
    words = tags.train_class, tags.train_type, tags.regime, *map(track_words, tags.tracks), tags.direction
    return ", ".join(filter(None, ("speed", *words)))


def _of_verdict(verdict: Verdict) -> str:
    place, outcome = verdict.line.place, verdict.code or "set aside"
    return f'{where(place.page, place.line)}: "{_brief(verdict.line.text)}": {outcome}, as {verdict.why}'


def _brief(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 3]}..."
