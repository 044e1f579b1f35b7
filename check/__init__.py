"""Datasets -> findings: where a book disagrees with itself."""

from milepost.check import belief, coverage, identifiers, mileposts, notes, order, speeds, times, values
from milepost.check.completeness import with_subdivisions
from milepost.schemas.book import Edition
from milepost.schemas.findings import Finding

__all__ = ["check_edition", "with_subdivisions"]

_CHECKS = (
    coverage.missing,
    coverage.merged_lines,
    belief.unbelievable,
    mileposts.mismatches,
    order.out_of_order,
    mileposts.beyond_line_end,
    mileposts.unresolved_limits,
    times.backwards,
    speeds.gaps,
    speeds.overlaps,
    identifiers.bad_dot_numbers,
    identifiers.duplicate_clearances,
    values.doubtful,
    notes.missing,
    notes.unused,
)


def check_edition(edition: Edition) -> list[Finding]:
    """What the datasets show to be wrong, beyond the findings of reading the book."""
    return [found for check in _CHECKS for found in check(edition)]
