"""The `equations` dataset: `MP 50.1 = MP 50.4`."""

from collections.abc import Iterator
from itertools import pairwise

from milepost.extract.datasets.setting import Part, Passage
from milepost.extract.document import Source, source_of
from milepost.normalize.mileposts import find_mileposts
from milepost.schemas.railroad import Equation


def read_equations(part: Part) -> Iterator[Equation]:
    if not isinstance(part, Passage):
        rows = (row for row in part.listing.rows if "=" in row.printed)
        yield from (found for row in rows for found in _equations(row.source(part.subdivision)))
    elif "=" in part.text or " equals " in part.text:
        yield from _equations(source_of(part.lines, part.text, part.subdivision))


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
