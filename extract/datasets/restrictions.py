"""The `restrictions` dataset: limits on the size and weight of equipment, from tables and running text."""

import re
from collections.abc import Iterable, Iterator

from milepost.extract.document import source_of
from milepost.extract.gazetteer import Gazetteer, LimitColumns
from milepost.extract.records.record import Run
from milepost.extract.records.size_limits import size_limits
from milepost.normalize.phrases import find_phrases
from milepost.schemas.railroad import Restriction

_BEYOND = re.compile(r"\b(east|west|north|south) of (?=[A-Z])")


def read_restrictions(runs: Iterable[Run], gazetteer: Gazetteer) -> Iterator[Restriction]:
    """Each limit that is printed, in order. A run of another dataset may set one too."""
    for run in runs:
        for sized in size_limits(run):
            source = source_of(sized.parts, sized.text, run.subdivision)
            stretch = _stretch(sized.where, run.subdivision, gazetteer)
            yield from (Restriction(**vars(limit), **stretch, **source) for limit in sized.limits)


def _stretch(words: str, subdivision: str | None, gazetteer: Gazetteer) -> LimitColumns:
    """A sentence runs on past its second limit, so words are dropped from its end until both are placed."""
    places = gazetteer.places(subdivision)
    beyond = _BEYOND.search(words)
    if (
        beyond
        and (end := places.end_toward(beyond[1]))
        and (named := find_phrases(words[beyond.end() :], places))
    ):
        words = f"{named[0].limits} to {end}"
    parts = words.split()
    texts = (" ".join(parts[: len(parts) - cut]).replace(" and the ", " and ") for cut in range(4))
    readings = [gazetteer.resolve(text, subdivision) for text in texts]
    placed = (r for r in readings if None not in (r["from_mp"], r["to_mp"]) and r["from_mp"] != r["to_mp"])
    return next(placed, next((r for r in readings if r["to_mp"] is not None), readings[0]))
