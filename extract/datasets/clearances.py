"""The `clearances` dataset."""

import re
from collections.abc import Iterable, Iterator

from milepost.extract.datasets.ledger import Ledger
from milepost.extract.datasets.setting import SetTable, is_caption
from milepost.normalize.values import parse_trains
from milepost.schemas.railroad import Clearance


def read_clearances(parts: Iterable[SetTable], ledger: Ledger) -> Iterator[Clearance]:
    """A railroad's name holds until the next, over tables too."""
    railroad, setting = None, None
    for part in parts:
        continued = (
            setting is not None and part.setting.captions == setting.captions[-len(part.setting.captions) :]
        )
        railroad, setting = _railroad(part) or (railroad if continued else _caption(part)), part.setting
        for row in part.listing.body:
            if row.lone and not any(map(str.isdigit, row.printed)) and len(row.printed) > 1:
                railroad = row.printed
                continue
            railroad = row.text("railroad") or railroad
            source, trains = row.source(part.subdivision), row.text("train")
            if not trains or (row.lone and " " in trains and len(parse_trains(trains)) == 1):
                ledger.unread("a train and its clearance", row.printed, "clearances", source)
                continue
            number = row.text("clearance")
            for train in parse_trains(trains):
                yield Clearance(railroad=railroad, train_id=train, clearance_number=number, **source)


def _railroad(part: SetTable) -> str | None:
    """A title over the table, or the first word of `Amtrak Train No.`"""
    header = part.listing.header
    heading = re.split(r"\btrains?\b", part.listing.heading("train"), flags=re.IGNORECASE)[0].strip()
    return heading or next(reversed(header.titles), None)


def _caption(part: SetTable) -> str | None:
    vocabulary = part.setting.vocabulary
    captions = [caption for caption in part.setting.captions if is_caption(caption)][:1]
    return next((text for text in captions if not vocabulary.which("topics", text)), None)
