"""The `clearances` dataset."""

import re
from collections.abc import Iterable, Iterator

from milepost.extract.log import Log
from milepost.extract.records.captions import is_caption
from milepost.extract.records.record import Run
from milepost.normalize.values import parse_trains
from milepost.schemas.railroad import Clearance


def read_clearances(runs: Iterable[Run], log: Log) -> Iterator[Clearance]:
    """A railroad's name holds until the next, over tables too."""
    railroad, scope = None, None
    for run in runs:
        continued = scope is not None and run.scope.captions == scope.captions[-len(run.scope.captions) :]
        railroad, scope = _railroad(run) or (railroad if continued else _caption(run)), run.scope
        for row in run.body:
            if row.lone and not any(map(str.isdigit, row.printed)) and len(row.printed) > 1:
                railroad = row.printed
                continue
            railroad = row.text("railroad") or railroad
            source, trains = row.source(run.subdivision), row.text("train")
            if not trains or (row.lone and " " in trains and len(parse_trains(trains)) == 1):
                log.unread("a train and its clearance", row.printed, "clearances", source)
                continue
            number = row.text("clearance")
            for train in parse_trains(trains):
                yield Clearance(railroad=railroad, train_id=train, clearance_number=number, **source)


def _railroad(run: Run) -> str | None:
    """A title over the table, or the first word of `Amtrak Train No.`"""
    heading = re.split(r"\btrains?\b", run.heading("train"), flags=re.IGNORECASE)[0].strip()
    return heading or next(reversed(run.titles), None)


def _caption(run: Run) -> str | None:
    vocabulary = run.scope.vocabulary
    captions = [caption for caption in run.scope.captions if is_caption(caption)][:1]
    return next((text for text in captions if not vocabulary.which("topics", text)), None)
