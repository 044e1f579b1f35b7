"""The change report: what differs between two editions, the most urgent first."""

from collections import Counter
from collections.abc import Sequence

from milepost.diff.redline import redline
from milepost.publish.html import wording
from milepost.publish.html.clippings import Album, Exhibit
from milepost.publish.html.comparison import comparisons
from milepost.publish.html.entries import speed_entries
from milepost.publish.html.page import render
from milepost.publish.html.pictures import PageImage
from milepost.schemas.book import Difference
from milepost.schemas.changes import Change

_CONTEXT_WORDS = 25


def change_report(difference: Difference, pages: Sequence[PageImage | None] = (None, None)) -> str:
    """One HTML page that needs nothing else. `pages` draw the old and the new PDF, where they are at hand."""
    changes = difference.changes
    numbers = {change: number for number, change in reversed([*enumerate(changes, 1)])}
    causes = {
        follower: cause for cause, followers in difference.consequences.items() for follower in followers
    }
    speeds = speed_entries(
        each for change in changes for each in (change, *difference.consequences.get(change, ()))
    )
    sections: dict[tuple[str | None, str], list[Change]] = {}
    for change in changes:
        heading = change.section or wording.dataset(change.dataset)
        sections.setdefault((change.subdivision, heading), []).append(change)
    album = Album(pages)
    exhibits = _exhibits(difference, album)
    books = difference.old, difference.new
    return render(
        "report",
        old=difference.old,
        new=difference.new,
        warnings=difference.warnings,
        incomplete=difference.incomplete,
        changes=changes,
        numbers=numbers,
        causes=causes,
        consequences=difference.consequences,
        claims=difference.claims,
        lowered=[entry for entry in speeds if entry.trend == "lower"],
        unannounced=[change for change in changes if change.announced is False],
        comparisons=list(comparisons(difference, speeds)),
        sections=sections,
        exhibits=exhibits,
        album=album,
        unpictured=[
            book for book, page in zip(books, pages, strict=True) if book.identity.pages and not page
        ],
        datasets=Counter(change.dataset for change in changes),
        subdivisions=[name for name in dict.fromkeys(change.subdivision for change in changes) if name],
        series=sorted({change.mp_series or "" for change in changes if change.from_mp is not None}),
        has_redline=_has_redline,
        redline=_short_redline,
    )


def _exhibits(difference: Difference, album: Album) -> dict[Change, tuple[Exhibit, Exhibit]]:
    """Speeds first, since they get their pictures where there is not room for all."""
    shown = [change for change in difference.changes if any(difference.proofs.get(change, ()))]
    shown.sort(key=lambda change: change.dataset != "speeds")
    cut = album.cut([(side, difference.proofs[change][side]) for change in shown for side in (0, 1)])
    return dict(zip(shown, zip(cut[::2], cut[1::2], strict=True), strict=True))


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
