"""The phrases that the sentences about changes and claims are made of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from textwrap import shorten

from milepost.diff.redline import redline
from milepost.normalize.mileposts import Milepost
from milepost.normalize.profile import Span
from milepost.schemas.book import Edition
from milepost.schemas.text import Rule

_TRACKS = {"main": "main track", "siding": "siding", "all": "all tracks"}
_LONGEST_QUOTE = 160
_CONTEXT_WORDS = 2


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", ".”")) else ".")


def listed(items: Iterable[object]) -> str:
    """`1, 2 and 3`."""
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def quoted(text: str, longest: int = _LONGEST_QUOTE) -> str:
    """Words that only name a thing, and so may be cut short."""
    return f"“{shorten(text, longest, placeholder=' …')}”"


def whole_quote(text: str) -> str:
    """Words that differ, and so are never cut."""
    return f"“{' '.join(text.split())}”"


def edition_name(edition: Edition) -> str:
    """`No. 6`, or `the 2024-06-17 edition` where the cover has only a date."""
    return f"the {edition.edition} edition" if "-" in edition.edition else f"No. {edition.edition}"


def heading(rule: Rule) -> str:
    return " ".join(filter(None, (rule.number, rule.title)))


def track_names(tracks: Sequence[str]) -> str:
    """`main track`, `track 1`, `tracks 1 and 2`."""
    if all(map(str.isdigit, tracks)):
        return f"track{'s' * (len(tracks) > 1)} {listed(tracks)}"
    return listed(f"track {track}" if track.isdigit() else _TRACKS.get(track, track) for track in tracks)


def class_name(train_class: str, regime: str | None, train_type: str | None = None) -> str:
    """`freight (ITCS)`, `freight, Intermodal`."""
    names = [train_class, train_type] if train_class != "all" else [train_type or "all trains"]
    return ", ".join(filter(None, names)) + (f" ({regime})" if regime else "")


def stretch_name(span: Span) -> str:
    """`MP 37.3 to MP 37.4`, or one milepost for a place."""
    return " to ".join(str(Milepost(post, span.series)) for post in dict.fromkeys((span.low, span.high)))


@dataclass
class _Hunk:
    """A run of words that differ, with the few that stand before and after it."""

    before: list[str]
    old: list[str] = field(default_factory=list)
    new: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        if len(self.old + self.new) > _CONTEXT_WORDS and not (self.old and self.new):
            return f"{whole_quote(' '.join(self.old + self.new))} is {'added' if self.new else 'removed'}"
        was, now = (
            " ".join([*self.before, *words, *self.after]).strip("| ") for words in (self.old, self.new)
        )
        return f"{whole_quote(was)} is now {whole_quote(now)}"


def rewording(old: str, new: str) -> str:
    """Every word that differs, with little else: `“within 2 hours of” is now “within 3 hours of”`."""
    hunks: list[_Hunk] = []
    same: list[str] = []
    for mark, text in redline(old, new):
        if mark == "same":
            same = text.split()
            if hunks:
                hunks[-1].after = same[:_CONTEXT_WORDS]
            continue
        if not hunks or len(same) > _CONTEXT_WORDS:
            hunks.append(_Hunk(same[-_CONTEXT_WORDS:]))
            same = []
        hunk = hunks[-1]
        hunk.old += same + text.split() * (mark == "removed")
        hunk.new += same + text.split() * (mark == "added")
        same, hunk.after = [], []
    return "; ".join(map(str, hunks)) or f"{whole_quote(old)} is now {whole_quote(new)}"
