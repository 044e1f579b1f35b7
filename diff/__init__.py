"""Two editions as changes, and the printed revision bulletin as claims."""

from dataclasses import replace

from milepost.diff.audit import audit
from milepost.diff.books import are_related, refusal, warnings
from milepost.diff.comparison import compare_subdivisions
from milepost.diff.phrases import quoted, sentence
from milepost.schemas.book import Difference, Edition
from milepost.schemas.changes import Claim
from milepost.schemas.findings import Finding, finding

__all__ = ["check_bulletin", "compare_editions"]


def compare_editions(old: Edition, new: Edition, *, allow_unrelated: bool = False) -> Difference:
    """What changed, and what the newer edition's bulletin says of it.

    Raises UnrelatedBooksError if the two are not editions of one book, unless that is allowed.
    """
    if not (allow_unrelated or are_related(old, new)):
        raise refusal(old, new)
    parts = compare_subdivisions(old, new)
    audited = [*audit(old, new, parts)]
    named = {id(edit) for _, ruling in audited for edit in ruling.named}
    changes = (
        replace(edit.change, announced=id(edit) in named if new.bulletin else None)
        for part in parts
        for edit in part.edits
    )
    claims = (
        Claim(
            section=said.section,
            text=said.text,
            verdict=ruling.verdict,
            reason=ruling.reason,
            page=said.entry.page,
        )
        for said, ruling in audited
    )
    return Difference(
        old=old, new=new, changes=tuple(changes), claims=tuple(claims), warnings=tuple(warnings(old, new))
    )


def check_bulletin(edition: Edition) -> list[Finding]:
    """The statements of an edition's bulletin that its own tables deny."""
    parts = compare_subdivisions(edition, edition) if edition.bulletin else []
    findings = (
        finding(
            "bulletin-contradicted",
            f"{sentence(f'the bulletin says {quoted(said.text)}')} {ruling.reason}",
            subject=said.text,
            dataset=ruling.denied_in,
            at=said.entry,
        )
        for said, ruling in audit(edition, edition, parts)
        if ruling.denied_in
    )
    return [*dict.fromkeys(findings)]
