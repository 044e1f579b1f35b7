"""What the account makes of a printed line, and its findings."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from milepost.extract.account.lines import PrintedLine
from milepost.extract.document import source_of
from milepost.normalize.groups import grouped
from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding

_MOST_QUOTED = 3
_LONGEST_QUOTE = 160
_NEXT = "`milepost inspect` shows how it was read; teach the words with --vocabulary, or correct the rows."


@dataclass(frozen=True)
class Verdict:
    line: PrintedLine
    why: str
    """Why it is set aside, or what is wrong. Empty if a row holds it."""
    code: str | None = None
    """The finding that it calls for."""
    reach: tuple[float, float] | None = None
    """The mileposts between which it may bind, if they can be told."""


def findings_of(verdicts: Iterable[Verdict]) -> Iterator[Finding]:
    """One finding for each list: the faulty lines of one section and page."""
    faults = (verdict for verdict in verdicts if verdict.code)
    for group in grouped(faults, lambda v: (v.code, v.line.section, v.line.place.page)).values():
        first = group[0]
        texts = list(dict.fromkeys(verdict.line.text for verdict in group))
        parts = (part for verdict in group for part in verdict.line.parts)
        at = Printed(**source_of(parts, "\n".join(texts), first.line.subdivision))
        quoted = "; ".join(f'"{text[:_LONGEST_QUOTE]}"' for text in texts[:_MOST_QUOTED])
        more = f" and {len(texts) - _MOST_QUOTED} more" * (len(texts) > _MOST_QUOTED)
        where = f"On page {at.page}" if at.page else f"At line {at.line}"
        dataset = "stations" if first.code == "unread-station" else "speeds"
        message = f"{where}, {first.why}: {quoted}{more}. {_NEXT}"
        found = finding(first.code or "", message, subject=texts[0][:_LONGEST_QUOTE], dataset=dataset, at=at)
        if all(verdict.reach for verdict in group):
            posts = [post for verdict in group for post in verdict.reach or ()]
            found = replace(found, from_mp=min(posts), to_mp=max(posts))
        yield found
