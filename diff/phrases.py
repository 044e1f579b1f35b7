"""The phrases that the sentences about changes and claims are made of."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from textwrap import shorten

from milepost.diff.redline import redline
from milepost.normalize.mileposts import Milepost
from milepost.normalize.profile import Span
from milepost.schemas.book import Edition
from milepost.schemas.text import Rule

_TRACKS = {"main": "main track", "siding": "siding", "all": "all tracks"}
_LONGEST_QUOTE = 160
_MOST_REWORDINGS = 3
_CONTEXT_WORDS = 2


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:] + ("" if text.endswith((".", ".”")) else ".")


def listed(items: Iterable[object]) -> str:
    """`1, 2 and 3`."""
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def quoted(text: str) -> str:
    return f"“{shorten(text, _LONGEST_QUOTE, placeholder=' …')}”"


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


def class_name(train_class: str, regime: str | None) -> str:
    """`freight (ITCS)`."""
    return ("all trains" if train_class == "all" else train_class) + (f" ({regime})" if regime else "")


def stretch_name(span: Span) -> str:
    """`MP 37.3 to MP 37.4`, or one milepost for a place."""
    return " to ".join(str(Milepost(post, span.series)) for post in dict.fromkeys((span.low, span.high)))


def rewording(old: str, new: str) -> str:
    """`“within 2 hours of” is now “within 3 hours of”`; for many such, how many words differ."""
    runs = [(same, [*run]) for same, run in groupby(redline(old, new), key=lambda run: run[0] == "same")]
    words = [run[0][1].split() if same else [] for same, run in runs]
    hunks = [(at, dict(run)) for at, (same, run) in enumerate(runs) if not same]
    if not 0 < len(hunks) <= _MOST_REWORDINGS:
        out, put = (
            sum(len(hunk.get(mark, "").split()) for _, hunk in hunks) for mark in ("removed", "added")
        )
        return f"reworded, with {counted(out, 'word')} removed and {put} added"
    phrases = []
    for at, hunk in hunks:
        before = words[at - 1][-_CONTEXT_WORDS:] if at else []
        after = words[at + 1][:_CONTEXT_WORDS] if at + 1 < len(words) else []
        (mark, text), *replaced = hunk.items()
        if replaced or len(text.split()) <= _CONTEXT_WORDS:
            was, now = (" ".join([*before, hunk.get(mark, ""), *after]) for mark in ("removed", "added"))
            phrases.append(f"{quoted(was)} is now {quoted(now)}")
        else:
            phrases.append(f"{quoted(text)} is {mark}")
    return "; ".join(phrases)
