"""The `equations` dataset: `MP 50.1 = MP 50.4`."""

from collections.abc import Iterator
from itertools import pairwise

from milepost.extract.document import Source, source_of
from milepost.extract.records.record import Run
from milepost.normalize.mileposts import find_mileposts
from milepost.schemas.railroad import Equation


def read_equations(run: Run) -> Iterator[Equation]:
    if run.table:
        rows = (row for row in run.records if "=" in row.printed)
        yield from (found for row in rows for found in _equations(row.source(run.subdivision)))
    elif "=" in run.text or " equals " in run.text:
        yield from _equations(source_of(run.lines, run.text, run.subdivision))


def _equations(source: Source) -> Iterator[Equation]:
    text = source["source_text"]
    for first, second in pairwise(find_mileposts(text)):
        if text[first.end : second.start].strip() in ("=", "equals"):
            yield Equation(
                from_mp=first.milepost.value,
                from_series=first.milepost.series,
                to_mp=second.milepost.value,
                to_series=second.milepost.series,
                **source,
            )
