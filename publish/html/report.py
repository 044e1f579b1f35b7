"""The change report: what differs between two editions, the most urgent first."""

from collections import Counter

from milepost.diff.redline import redline
from milepost.publish.html import wording
from milepost.publish.html.comparison import comparisons
from milepost.publish.html.entries import speed_entries
from milepost.publish.html.page import render
from milepost.schemas.book import Difference
from milepost.schemas.changes import Change

_CONTEXT_WORDS = 25


def change_report(difference: Difference) -> str:
    """One HTML page that needs nothing else."""
    changes = difference.changes
    speeds = speed_entries(changes)
    sections: dict[tuple[str | None, str], list[Change]] = {}
    for change in changes:
        heading = change.section or wording.dataset(change.dataset)
        sections.setdefault((change.subdivision, heading), []).append(change)
    subdivisions = [name for name in dict.fromkeys(change.subdivision for change in changes) if name]
    return render(
        "report",
        old=difference.old,
        new=difference.new,
        warnings=difference.warnings,
        changes=changes,
        claims=difference.claims,
        lowered=[entry for entry in speeds if entry.trend == "lower"],
        unannounced=[change for change in changes if change.announced is False],
        comparisons=list(comparisons(difference, speeds)),
        sections=sections,
        datasets=Counter(change.dataset for change in changes),
        subdivisions=subdivisions,
        series=sorted({change.mp_series or "" for change in changes if change.from_mp is not None}),
        has_redline=_has_redline,
        redline=_short_redline,
    )


def _has_redline(change: Change) -> bool:
    """A reworded text has one, and so has a rule that came or went."""
    if change.change == "changed":
        return change.field == "text"
    return change.dataset == "rules" and bool(change.old or change.new)


def _short_redline(old: str | None, new: str | None) -> list[tuple[str, str]]:
    """The redline, with the middle of each long unchanged passage marked to be folded away."""
    runs: list[tuple[str, str]] = []
    for kind, text in redline(old or "", new or ""):
        words = text.split(" ")
        if kind == "same" and len(words) > 3 * _CONTEXT_WORDS:
            parts = words[:_CONTEXT_WORDS], words[_CONTEXT_WORDS:-_CONTEXT_WORDS], words[-_CONTEXT_WORDS:]
            opening, middle, close = map(" ".join, parts)
            runs += [(kind, f"{opening} "), ("folded", middle), (kind, f" {close}")]
        else:
            runs.append((kind, text))
    return runs
