"""Finds a line's maximum speed where it is put in words that are not known.

Such words may name some special train, so the speed counts only if it is about the main track or the line,
if the line has no other maximum, and if it is the one speed that could be.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from milepost.extract.gazetteer import Gazetteer
from milepost.extract.records.record import text_of
from milepost.extract.records.tags import names_a_speed, remark_tags
from milepost.extract.scoping.located import Located
from milepost.extract.scoping.where import Where
from milepost.normalize.figures import parse_speeds
from milepost.normalize.groups import grouped
from milepost.normalize.limits import entire_limits
from milepost.normalize.phrases import find_phrases
from milepost.normalize.places import Places
from milepost.normalize.text import is_sentence

_OF_THE_LINE = re.compile(
    r"\b(?:main(?:s|line)?|subdivisions?|rail(?:road|way)|system|(?:the|this|entire|whole) line"
    r"|(?:max\w*|top|track|timetable|normal|authori[sz]ed) (?:\w+ )?speed|speed limit)\b"
    r"|^(?:(?:the|our|line|train|running|operating|standard|usual|regular) ){0,2}speeds?\b"
    r"|^(?:run|operate|do not (?:go|run|exceed))\b"
    r"|^(?:(?:no|all|every|the|passenger|freight) )?"
    r"(?:trains?|movements?|engineers?|crews?) (?:may|must|shall|will|are|is)\b",
    re.IGNORECASE,
)
_OF_A_PART = re.compile(
    r"\b(?:curves?|bridges?|trestles?|crossings?|diamonds?|tunnels?|platforms?|stations?|towns?|cit(?:y|ies)"
    r"|interlockings?|grades?|scales?|signals?|approach\w*|passing|entering|leaving|within|night|dark\w*"
    r"|coupl\w+|switching|test\w*"
    r"|with|without|having|moving an?|that|which|whose)\b",
    re.IGNORECASE,
)
_PROVISO = re.compile(r"\b(?:except|unless|save|apart from|subject to|but|with lower)\b[^,]*", re.IGNORECASE)
_LEAST_BARE = 0.4
"""The share of a line that its other speeds must leave without one."""


def with_maximums(lists: Sequence[list[Located]], gazetteer: Gazetteer) -> list[list[Located]]:
    """The same lists, with each such speed placed over its whole line."""
    chosen: dict[int, Located] = {}
    for name, lines in grouped(
        (line for own in lists for line in own), lambda x: x.scope.subdivision
    ).items():
        places = gazetteer.places(name)
        main = [line for line in lines if line.where.main]
        # Where one clause of a sentence was understood, the line still lacks the speed of the other.
        whole = {line.record.printed for line in main if line.where.whole_line}
        halves = {line.record.printed for line in lines if line.where.open} & whole
        main = [line for line in main if line.record.printed not in halves]
        if places.ends and _is_bare(main, places):
            offered = [line for line in lines if _may_be_maximum(line, places, gazetteer)]
            for line in offered if _agree(offered, main) else ():
                remark = line.where.remark
                where = Where(entire_limits(places), remark, True, whole_line=True, inferred=True)
                chosen[id(line)] = replace(line, where=where)
    return [[chosen.get(id(line), line) for line in own] for own in lists]


def _is_bare(main: Sequence[Located], places: Places) -> bool:
    assert places.ends
    limits = (line.where.limits for line in main)
    posts = ((found.start.milepost, found.end.milepost) for found in limits if found)
    spans = {(start.value, end.value) for start, end in posts if start and end}
    length = abs(places.ends[1].value - places.ends[0].value)
    return sum(abs(end - start) for start, end in spans) < (1 - _LEAST_BARE) * length


def _may_be_maximum(line: Located, places: Places, gazetteer: Gazetteer) -> bool:
    if not line.where.open or (line.where.limits and line.where.limits.placed):
        return False
    words = gazetteer.without_lines(" ".join([line.label, *line.words[1:]]))
    own = _PROVISO.sub("", words).strip(" ,;:")
    foreign = re.search(r"(?<=[a-z] )(?!MPH)[A-Z][a-z]+ (?:Rail|Sub|Branch|Line)", own)
    whole = _PROVISO.sub("", gazetteer.without_lines(line.record.printed))
    leads_list = line.record.printed.endswith(":") and _PROVISO.search(line.record.printed)
    plain = own and not remark_tags(own, line.scope.vocabulary).rest and is_sentence(line.record.printed)
    of_the_line = leads_list or plain or _OF_THE_LINE.search(own) or _OF_THE_LINE.search(whole)
    named = foreign or names_a_speed(own, line.scope.vocabulary)
    return bool(of_the_line) and not (named or _OF_A_PART.search(own) or find_phrases(own, places))


def _agree(offered: Sequence[Located], main: Sequence[Located]) -> bool:
    """Whether no two are for the same trains, and no other speed is higher unless it is an exception."""
    tags = (remark_tags(" ".join(line.words), line.scope.vocabulary) for line in offered)
    trains = {(own.train_class, own.direction, own.tracks) for own in tags}
    fastest = max((mph for line in offered for mph in _figures(line)), default=0)
    higher = any(mph > fastest for line in main for mph in _figures(line))
    return len(trains) == len(offered) and (not higher or any(line.opens_exceptions for line in offered))


def _figures(line: Located) -> Iterator[int]:
    cells = line.record.under("speed")
    return (speed.mph for cell in cells for speed in parse_speeds(text_of(cell)) if speed)
