"""An edition with a person's corrections laid over it, and checked again."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date

from milepost.check import check_edition
from milepost.corrections.entries import Corrections, Entry
from milepost.corrections.matching import LapsedError, the_findings
from milepost.corrections.record import as_printed, with_findings, with_rows
from milepost.corrections.rows import Draft
from milepost.corrections.settling import Findings, mended
from milepost.normalize.text import fold
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding, finding


def corrected(edition: Edition, corrections: Corrections) -> Edition:
    """Undated entries apply in the order written, then dated ones by their first day.

    They take the place of any corrections that the edition was stored with.
    """
    printed = as_printed(edition)
    own = [entry for entry in corrections.entries if is_for(entry, edition)]
    entries = [entry for entry in own if entry.holds_on(corrections.on)]
    entries.sort(key=lambda entry: (entry.is_dated, entry.effective or date.min))
    draft, reading = Draft(printed), Findings(list(printed.findings), of_reading=True)
    before = [*printed.findings, *check_edition(printed)]
    sha256 = edition.identity.source_sha256
    settling: list[tuple[Entry, list[Finding]]] = []
    lapsed: list[Finding] = []

    def attempt(entry: Entry, findings: Sequence[Finding]) -> None:
        try:
            meant = the_findings(findings, draft.in_book(entry.settles), sha256) if entry.settles else []
            if not entry.dismiss:
                _change_rows(entry, meant, draft, reading)
            settling.extend([(entry, meant)] if meant else [])
        except LapsedError as cause:
            lapsed.append(_lapse(entry, str(cause), draft))

    for entry in (entry for entry in entries if not entry.dismiss):
        attempt(entry, before)
    edition = with_rows(printed, draft.rows, draft.steps)
    checks = Findings(check_edition(edition), of_reading=False)
    for entry in (entry for entry in entries if entry.dismiss):
        attempt(entry, [*printed.findings, *checks.open])
    for entry, meant in settling:
        reading.settle(entry, meant, edition.speeds)
        # An error that the checks still find in the corrected rows was not mended by them.
        checks.settle(entry, [f for f in meant if entry.dismiss or f.severity != "error"], edition.speeds)
    edition = replace(edition, corrections=(*draft.steps, *reading.steps, *checks.steps))
    return with_findings(edition, (*lapsed, *reading.open, *checks.open, *_left_out(corrections, own)))


def is_for(entry: Entry, book: Edition) -> bool:
    """Whether the entry names this book, or none."""
    keys = (entry.document, book.document), (entry.edition, book.edition)
    return all(asked is None or fold(asked) == fold(key) for asked, key in keys)


def _change_rows(entry: Entry, meant: list[Finding], draft: Draft, reading: Findings) -> None:
    done = len(draft.steps)
    draft.apply(entry, meant)
    if entry.where:
        answered = mended(reading.open, draft.steps[: done + 1], draft.rows[entry.dataset])
        answered = [found for found in answered if not (entry.is_dated and found.code == "doubtful-value")]
        reading.settle(replace(entry, settles={}), answered, draft.rows["speeds"])


def _lapse(entry: Entry, cause: str, draft: Draft) -> Finding:
    """Where a main-track speed was to be corrected, the printed one is not to be trusted either."""
    message = f"The correction at {entry.origin} is not applied: {cause}. Mend the entry, or take it out."
    rows = [{**entry.where, **entry.set}, entry.where] if entry.where else list(entry.add)
    of_main = entry.dataset == "speeds" and any(row.get("kind") != "other" for row in rows)
    code = "lapsed-speed-correction" if of_main else "lapsed-correction"
    found = finding(code, message, subject=entry.reason, dataset=entry.dataset or None)
    try:
        names = {draft.in_book(row).get("subdivision") for row in rows}
    except LapsedError:
        return found
    found = replace(found, subdivision=names.pop() if len(names) == 1 else None)
    posts = [row.get(name) for row in rows for name in ("from_mp", "to_mp")]
    if of_main and len(known := [post for post in posts if post is not None]) == len(posts):
        found = replace(found, from_mp=min(known), to_mp=max(known))
    return found


def _left_out(corrections: Corrections, own: list[Entry]) -> Iterator[Finding]:
    """A misspelled `document`, or a forgotten day, must not drop a restriction without a word."""
    if others := len(corrections.entries) - len(own):
        yield finding("corrections-left-out", f"Entries for another document or edition: {others}.")
    if not corrections.on and (dated := sum(entry.is_dated for entry in own)):
        yield finding("corrections-left-out", f"Dated entries, which apply only under --on DATE: {dated}.")
