"""The signs that a speed is not always in force on a main track."""

import re

from milepost.extract.gazetteer import Gazetteer
from milepost.extract.records.captions import is_caption
from milepost.extract.records.record import Record, Scope
from milepost.extract.records.tags import heading_tags, remark_tags
from milepost.normalize.text import fold
from milepost.normalize.tracks import take_tracks

_MAIN_TRACK = re.compile(
    r"\bmain tracks?\b|(?:^|(?<=[^a-z ])) ?(?:(?:the|a|our|(?:max|auth|perm|allow|normal)\w*) )*"
    r"track(?=(?: and train)? speeds?\b)|(?:(?<=freight )|(?<=passenger )|(?<=train ))track(?= speeds?\b)"
    r"|\btrains? (?:and|or|&) (?:light )?engines?"
    r"|(?<=slow )track|\btrack (?=warrant|bulletin)|\btracks?(?=\W{1,3}(?:on )?(?:the )?main\b)",
    re.IGNORECASE,
)
_NOT_MAIN = re.compile(
    r"\b(?:not (?:a )?|other than |non-?)main\b(?! (?:tracks? )?(?:no\.? ?)?\d)", re.IGNORECASE
)
_SUBJECT = re.compile(
    r"\W*(?:on (?:the )?)?([a-z' -]{3,40}?)(?:(?<=connection) (?:to|with) [a-z &]+)?"
    r"(?: ?[,:(]| -| (?=between|from|MP\b|M\.P|mile))(?! ?(?:MP |Mile )?[\d.]+\w?[,)] (?:to|and) )",
    re.IGNORECASE,
)
"""The words before a row's limits, unless they name the first of them: `Mill Spur, MP 9.0, to Ada`."""


def says_otherwise(said: list[str], above: list[str], scope: Scope) -> bool:
    """Whether the row or a caption names another track or a circumstance."""
    own = (remark_tags(text, scope.vocabulary) for text in said)
    inherited = (heading_tags(text, scope.vocabulary) for text in above)
    return any(tags.other_track or tags.conditional for tags in (*own, *inherited))


def hints_otherwise(label: str, texts: list[str], scope: Scope) -> bool:
    """Vaguer words, such as `track`, count where the speed has no stretch and names no main track."""
    if re.search(r"\bmain\b", label, re.IGNORECASE) and take_tracks(label)[0]:
        return False
    rests = (take_tracks(_MAIN_TRACK.sub("", text))[1] for text in texts)
    return any(scope.vocabulary.says("speeds.other", text) for text in rests)


def is_of_another_track(label: str, record: Record, scope: Scope, gazetteer: Gazetteer) -> bool:
    """Whether it says so, or opens with such a track's name. `Curve at the mill spur` is on the main."""
    if _NOT_MAIN.search(label):
        return True
    named = label and scope.vocabulary.says("speeds.named_track", record.printed)
    if not (subject := named and _SUBJECT.match(gazetteer.without_lines(record.printed, scope.subdivision))):
        return False
    words = subject[1].split()
    ends = (" ".join(words[-count:]) for count in (1, 2, 3))
    is_track = any(scope.vocabulary.equals("speeds.named_track", end) for end in ends)
    placing = re.search(r"\b(?:at|near|past|by|to|and|from|of|main)\b", subject[1], re.IGNORECASE)
    own = fold(scope.subdivision or "").endswith(fold(words[-1]))
    return is_track and not (own or placing or gazetteer.places(scope.subdivision).find(subject[1]))


def is_on_side_line(scope: Scope, gazetteer: Gazetteer) -> bool:
    """Under `7.1 MILL SPUR`, mileposts are the spur's own; unless the spur is the subdivision."""
    vocabulary = scope.vocabulary
    if vocabulary.says("speeds.side_line", scope.subdivision or "") or fold(scope.subdivision or "").endswith(
        "lead"
    ):
        return False
    titles = (gazetteer.without_lines(text) for text in scope.captions if is_caption(text.rstrip(":")))
    return any(vocabulary.says("speeds.side_line", t) and not re.search(r"(?i)\bmain\b", t) for t in titles)


def is_foreign(words: str, scope: Scope) -> bool:
    """`CN Northbound Main Track`, in a list of one's own places, is another railroad's."""
    owner = re.match(r"\W*([A-Z]{2,4})\b", words)
    return bool(
        owner and scope.vocabulary.equals("railroads", owner[1]) and re.search(r"(?i)bound|tracks?", words)
    )
