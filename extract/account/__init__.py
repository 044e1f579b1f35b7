"""The account: whatever may be a speed or a station is held by a row, set aside for a reason, or an error.

It checks the readers, so it uses none of their code and not their vocabulary.
"""

import re
from collections.abc import Sequence

from milepost.extract.account.lines import printed_lines
from milepost.extract.account.speeds import speed_verdicts
from milepost.extract.account.stations import station_verdicts
from milepost.extract.account.verdicts import Verdict, findings_of
from milepost.extract.document import Document
from milepost.extract.outline.section import Section
from milepost.schemas.book import Edition

__all__ = ["Verdict", "account", "findings_of"]

_TIMETABLE = re.compile(r"time ?-?table", re.IGNORECASE)


def account(document: Document, sections: Sequence[Section], edition: Edition) -> list[Verdict]:
    """A verdict on each printed line that may hold a speed or a station.

    A book with no sign of being a timetable has no line for a speed to bind, so its examples are let be.
    """
    lines = list(printed_lines(sections, document.furniture))
    book = edition.identity
    timetable = book.kind == "timetable" or bool(_TIMETABLE.search(book.title or ""))
    stations = list(station_verdicts(lines, edition, timetable))
    if not (timetable or any(verdict.code for verdict in stations)):
        return []
    return [*stations, *speed_verdicts(lines, edition)]
