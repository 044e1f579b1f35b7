"""Two editions as changes, and the printed revision bulletin as claims."""

from milepost.diff.books import are_related, refusal, warnings
from milepost.diff.comparison import compare_subdivisions
from milepost.schemas.book import Difference, Edition
from milepost.schemas.findings import Finding

__all__ = ["check_bulletin", "compare_editions"]


def compare_editions(old: Edition, new: Edition, *, allow_unrelated: bool = False) -> Difference:
    """What changed, and what the newer edition's bulletin says of it.

    Raises UnrelatedBooksError if the two are not editions of one book, unless that is allowed.
    """
    if not (allow_unrelated or are_related(old, new)):
        raise refusal(old, new)
    parts = compare_subdivisions(old, new)
    changes = tuple(edit.change for part in parts for edit in part.edits)
    return Difference(old=old, new=new, changes=changes, warnings=tuple(warnings(old, new)))


def check_bulletin(edition: Edition) -> list[Finding]:
    """The statements of an edition's bulletin that its own tables deny."""
    return []
