"""Two editions as changes, and the printed revision bulletin as claims."""

from dataclasses import replace

from milepost.diff.audit import audit
from milepost.diff.books import are_related, incomplete, pair_subdivisions, refusal, warnings
from milepost.diff.comparison import BookComparison, Comparison
from milepost.diff.corrected import mark_corrected
from milepost.diff.edit import Edit
from milepost.diff.formats import format_warnings
from milepost.diff.phrases import quoted, sentence
from milepost.normalize.groups import grouped
from milepost.schemas.book import Difference, Edition
from milepost.schemas.changes import Claim, Proof
from milepost.schemas.findings import Finding, finding

__all__ = ["check_bulletin", "compare_editions"]


def compare_editions(old: Edition, new: Edition, *, allow_unrelated: bool = False) -> Difference:
    """What changed, and what the newer edition's bulletin says of it.

    Raises UnrelatedBooksError if the two are not editions of one book, unless that is allowed.
    """
    if not (allow_unrelated or are_related(old, new)):
        raise refusal(old, new)
    compared = BookComparison(old, new)
    parts = compared.parts
    audited = [*audit(old, new, parts)]
    named = {edit for _, ruling in audited for edit in ruling.named}
    edits = [edit for part in parts for edit in part.edits]
    for edit in edits:
        edit.change = replace(edit.change, announced=edit in named if new.bulletin else None)
    mark_corrected(edits, old, new)
    following = grouped((edit for edit in edits if edit.cause), lambda edit: edit.cause)
    for cause, followers in following.items():
        assert cause
        cause.change = replace(cause.change, consequences="\n".join(e.change.sentence for e in followers))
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
        old=old,
        new=new,
        changes=tuple(edit.change for edit in edits if not edit.cause),
        claims=tuple(claims),
        warnings=(*warnings(old, new), *format_warnings(old, new, len(compared.left_out))),
        incomplete=incomplete(old, new),
        consequences={
            c.change: tuple(e.change for e in followers) for c, followers in following.items() if c
        },
        proofs={change: _proof(alike) for change, alike in grouped(edits, lambda edit: edit.change).items()},
    )


def _proof(edits: list[Edit]) -> Proof:
    return Proof(*(tuple(row for edit in edits for row in edit.printed[side]) for side in (0, 1)))


def check_bulletin(edition: Edition) -> list[Finding]:
    """The statements of an edition's bulletin that its own tables deny."""
    parts = [Comparison(*pair) for pair in pair_subdivisions(edition, edition)] if edition.bulletin else []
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
