"""What a span of text says of a speed: for which trains, on which track, and of what kind."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, cast

from milepost.extract.titles import subdivision_title
from milepost.extract.vocabulary import Vocabulary, comparable
from milepost.normalize.figures import UNIT
from milepost.normalize.text import fold, is_sentence
from milepost.normalize.tracks import (
    OPPOSITE,
    find_direction,
    parse_direction,
    parse_track,
    parse_tracks,
    take_tracks,
)
from milepost.schemas.columns import Direction, TrainClass

_PIECES = re.compile(r"[,;:()\[\]–—]| - ")
_LETTERED_TYPE = re.compile(
    r"""\b(?:train )?(?:type|group|class)[ -]["“']?(?-i:[A-Z]|I{1,3})\b["”']?(?![\w"”']|,| (?:&|and) )""",
    re.I,
)
# What follows these says where a speed is not, or is only an example: `MP 3.0 to MP 4.0, including turnouts`.
_ASIDE = re.compile(
    r"\b(?:including|incl|except|excluding|unless|where no|along(?:side)?|adjacent to|next to"
    r"|beside|past|opposite|subject to"
    r"|(?:account|because|due to)(?![^,;]{0,30}(?:heat|weather|temperature|wind))"
    r"|even (?:if|when|though)|regardless|(?<=, )where|loaded (?:or|and) empty|day (?:or|and) night"
    r"|and (?:must|shall|should) (?!not)\w+|and (?:sound|ring|report|watch|look)|approaching(?= the)"
    r"|between (?:the )?siding switches)\b[^,;]*",
    re.IGNORECASE,
)
_STRAIGHT = re.compile(
    r"[^,;]{0,40}(?:,? straight (?:route|side|moves?)|end of (?:two|double|2 ?MT)|equilateral turnouts?)",
    re.IGNORECASE,
)
"""A turnout that every train on the main track takes."""
_WITH_THE_REST = re.compile(
    r"(?<=freight)(?: trains)?(?:(?:,? (?:and|or)|,) (?:mixed|work|extra|light|engines?)"
    r"(?: (?:trains|engines|running|light)){0,2})+",
    re.IGNORECASE,
)
"""`Freight, mixed and work trains` are the class as a whole."""
BOTH_KINDS = re.compile(
    r"(?<!than )\bmains?(?: tracks?| lines?)?(?: and| or| &|,)(?! turnouts(?!,| and| &))"
    r"|(?:and|&) main(?! tracks? switch)",
    re.IGNORECASE,
)
_BOTH_WAYS = re.compile(r"\b(?:both|either) (?:directions?|ways?)\b|^both$", re.IGNORECASE)
_OPENS_EXCEPTIONS = re.compile(
    r"\b(?:(?:with (?:these|the following) )?except(?:ions?)?(?: (?:as|where|at|for) [a-z ]{1,40})?"
    r"|(?:apart from|aside from|save for|other than) (?:at |in )?"
    r"(?:these|the following|as \w+)(?: [a-z]+){0,2}"
    r"|unless (?:\w+ )?(?:listed|noted|posted)(?: [a-z]+){0,2})\W*$",
    re.IGNORECASE,
)
_HEAD_END = re.compile(
    r"\b(?:until|when) (?:\w+ ){0,5}(?:occupied|occupies|occupy|(?:engine|locomotive) (?:has )?(?:pass"
    r"|reach|clear)\w+)\b[\w ]*",
    re.IGNORECASE,
)
# `Cold Creek` is a place, and `while passing through` only says where.
_NO_CONDITION = re.compile(
    r"\b(?:Cold|Wind|Heat|Fog|Snow|High Water) (?!Weather|Restr|Speed)[A-Z][a-z]+"
    r"|(?i:\b(?:when|while) (?:passing|moving|running|crossing|travel\w+|[\w ]{0,20}(?:train|end) is)"
    r"(?= +(?:through|over|between|on|in)\b|\W*$)|\bafter (?:leaving|passing)|\bcars (?:and|or) engines"
    r"|(?<=trains )over(?= (?:the|this|all)\b)|\bwith or without \w+|(?<=trains and )engines"
    r"|\b(?:when|while) (?:(?:passing|crossing|rounding|descending|ascending|in|on)(?= the )"
    r"|operating(?= *(?:[,;]|between|from|$))|(?=[,;]|$))|\btrains, engines,? (?:and|or) cars"
    r"|\b(?:snow|water|wind|fog) (?:sheds?|areas?|fences?))"
)
_DENIED = re.compile(
    r"\b(?:not (?:appl\w+ )?(?:to|for)|except(?: for)?|other than) (?:east|west|north|south)"
    r"|(?:ward|bound) (?:\w+ )?ex(?:cep|emp)ted",
    re.IGNORECASE,
)
_CLASS_DENIED = re.compile(
    r"(?:other than|non|except|exclud\w+|^\W*not(?= )|not (?:appl\w+ )?(?:to|for))\W+(p(?=a|s)|f(?=r))"
    r"|\b(p(?=a|s)|f(?=r))\w+ (?:trains )?ex(?:cep|emp)ted",
    re.IGNORECASE,
)
_OF_POSTS = re.compile(r"(?:posts?|mps?|mileages?|numbers|miles) (?:in|de)creas", re.IGNORECASE)
"""`Mileposts increase eastward` is for no train."""
_BARE_TRACK = re.compile(r"(?:#|[MT]|(?:on )?No\. ?|(?=\d ?M))([1-6])(?:MT| Main)?(?: only)?")
_OF_AN_END = re.compile(r"(?:east|west|north|south) limits?", re.IGNORECASE)
_OF_TRAINS = re.compile(
    r"(?:(?:other than|non|not (?:appl\w+ )?(?:to|for)|for|except)[ -])?[\w.]+(?: (?:and|or) \w+)?"
    r" (?:trains?|only|service)\b(?: ex(?:cep|emp)ted)?|\bfor \w+|\bexclud\w+ \w+",
    re.I,
)
_NAMES_TRAINS = re.compile(r"\w+(?: freight| passenger)? trains(?: only)?", re.IGNORECASE)
_KNOWN = (
    "classes",
    "regimes",
    "speeds.exceptions",
    "speeds.head_end",
    "speeds.restriction",
    "speeds.maximum",
)

_Way = Direction | Literal["both"] | None


@dataclass(frozen=True)
class Tags:
    """None, or empty, where the text does not say."""

    train_class: TrainClass | None = None
    train_type: str | None = None
    regime: str | None = None
    tracks: tuple[str, ...] = ()
    direction: _Way = None
    restriction: bool | None = None
    head_end: bool = False
    opens_exceptions: bool = False
    other_track: bool = False
    """A siding, a turnout or the like."""
    conditional: bool = False
    """It depends on weather, load or equipment."""
    metric: bool = False
    rest: str = ""
    """The words that say none of this."""

    @property
    def narrows(self) -> bool:
        """Whether it says for which trains, track or direction."""
        return bool(self.train_class or self.train_type or self.regime or self.tracks or self.direction)

    @property
    def heads_column(self) -> bool:
        """Whether it can tell one column of speeds from the next."""
        return self.narrows or bool(self.restriction)


@lru_cache(maxsize=1 << 11)
def heading_tags(text: str, vocabulary: Vocabulary) -> Tags:
    """Of a heading or a label, where each word counts: `Psgr`, `2`, `East`, `Over 100 TOB`."""
    text = "" if _OF_AN_END.fullmatch(text) else _without_subdivision(text, vocabulary)
    brief = " ".join(w for w in text.split() if not vocabulary.equals("speeds.plain", w)).strip("():")
    train_type = _train_type(text, vocabulary)
    listed = parse_tracks(brief) if brief else ()
    bare = (
        listed if all(re.fullmatch(r"\d", track) or track in ("main", "siding") for track in listed) else ()
    )
    conditional = _is_conditional(text, vocabulary, typed=bool(train_type))
    way = None if (train_type and len(brief) == 1) or _OF_POSTS.search(text) else parse_direction(brief)
    return replace(
        _common_tags(text, vocabulary, way),
        train_class=_train_class(brief, vocabulary)
        or _train_class(text, vocabulary)
        or _class_of_type(text, vocabulary),
        train_type=None if conditional else train_type,
        tracks=take_tracks(text)[0] or bare,
        conditional=conditional,
        rest=""
        if bare or parse_direction(brief) or vocabulary.equals("classes", brief)
        else _rest(text, vocabulary),
    )


@lru_cache(maxsize=1 << 11)
def remark_tags(text: str, vocabulary: Vocabulary) -> Tags:
    """Of the words beside limits, where a class counts only alone or of trains: not `Freight House curve`."""
    text = _WITH_THE_REST.sub(" trains", _without_subdivision(text, vocabulary))
    pieces = [kept for piece in _PIECES.split(text) if (kept := piece.strip(" ."))]
    alone = [heading_tags(piece, vocabulary) for piece in pieces if _may_stand_alone(piece, vocabulary)]
    alone = [tags for tags in alone if not tags.rest]
    of_trains = [match[0] for match in _OF_TRAINS.finditer(text)]
    classes = {tags.train_class for tags in alone} | {_train_class(words, vocabulary) for words in of_trains}
    classes -= {None, "all"} if _CLASS_DENIED.search(text) else {None}
    conditional = _is_conditional(text, vocabulary, typed=False)
    kinds = (word for word in re.findall(r"\w+", text) if vocabulary.equals("speeds.freight_kind", word))
    named = (
        tags
        for piece in pieces
        if _NAMES_TRAINS.fullmatch(piece) and (tags := heading_tags(piece, vocabulary)).train_type
    )
    typed = None if conditional else next(named, None)
    classes = classes or ({typed.train_class} - {None} if typed else set())
    train_type = (
        next(kinds, None)
        or (typed.train_type if typed else None)
        or next(iter(_LETTERED_TYPE.findall(text)), None)
    )
    return replace(
        _common_tags(text, vocabulary, next((tags.direction for tags in alone if tags.direction), None)),
        train_class=classes.pop() if len(classes) == 1 else "all" if classes else None,
        train_type=None if conditional else train_type,
        tracks=take_tracks(text)[0] or tuple(m[1] for p in pieces if (m := _BARE_TRACK.fullmatch(p))),
        conditional=conditional,
        rest="" if len(alone) == len(pieces) else _rest(text, vocabulary),
    )


def names_a_speed(text: str, vocabulary: Vocabulary) -> bool:
    """Whether it speaks of `Restricted Speed` or its like. `Restricted to 10 MPH` does not."""
    return vocabulary.says("speeds.worded", re.sub(r"(?i)restricted(?! speed)|\bstop\b", "", text))


def _may_stand_alone(piece: str, vocabulary: Vocabulary) -> bool:
    """A quick test that spares the clauses of a sentence the whole tagging."""
    return not piece.isdecimal() and (piece.count(" ") < 4 or not _rest(piece, vocabulary))


def _common_tags(text: str, vocabulary: Vocabulary, bare_direction: _Way) -> Tags:
    """Those that are read alike in a heading and in a remark."""
    said = _without_asides(text)
    restricts = vocabulary.says("speeds.restriction", text) and not vocabulary.says("speeds.bold", text)
    denied = re.search(r"\b(?:non|not|without|no)\b", text, re.IGNORECASE)
    return Tags(
        regime=None if denied else next(iter(vocabulary.which("regimes", text)), None),
        direction=_direction(text) or bare_direction,
        restriction=False if vocabulary.says("speeds.maximum", text) else restricts or None,
        head_end=vocabulary.says("speeds.head_end", text) or bool(_HEAD_END.search(text)),
        opens_exceptions=vocabulary.says("speeds.exceptions", text) or bool(_OPENS_EXCEPTIONS.search(text)),
        other_track=vocabulary.says("speeds.other_track", said) and not BOTH_KINDS.search(said),
        metric=vocabulary.says("speeds.metric", text),
    )


@lru_cache(maxsize=1 << 11)
def _without_asides(text: str) -> str:
    return _ASIDE.sub("", _STRAIGHT.sub("", text) if re.search("(?i)straight|end of|equil", text) else text)


def _direction(text: str) -> _Way:
    """`Not for eastward trains` is west."""
    if _OF_POSTS.search(text):
        return None
    ways = set(re.findall(r"\b(east|west|north|south)(?:ward|bound)", text.lower()))
    if _BOTH_WAYS.search(text) or len(ways) > 1:
        return "both"
    named = find_direction(text)
    return OPPOSITE[named] if named and _DENIED.search(text) else named


def _without_subdivision(text: str, vocabulary: Vocabulary) -> str:
    """`ADA YARD SUBDIVISION` says nothing of yards."""
    title = subdivision_title(text, vocabulary)
    return text.replace(title, "") if title and not vocabulary.says("speeds.side_line", title) else text


def _train_class(text: str, vocabulary: Vocabulary) -> TrainClass | None:
    """`Passenger and Freight` is `all`."""
    classes = [name for name in vocabulary.which("classes", text) if name != "all"]
    if denied := classes and _CLASS_DENIED.search(text):
        return "freight" if (denied[1] or denied[2]).lower() == "p" else "passenger"
    if classes:
        return cast("TrainClass", classes[0]) if len(classes) == 1 else "all"
    return "all" if vocabulary.says("classes.all", text) else None


def _class_of_type(text: str, vocabulary: Vocabulary) -> TrainClass | None:
    return cast("TrainClass | None", next(iter(vocabulary.which("train_types", text)), None))


def _train_type(text: str, vocabulary: Vocabulary) -> str | None:
    if match := _LETTERED_TYPE.search(text):
        return match[0]
    other = re.search(r"\b(?:other|except|non)\b", text, re.IGNORECASE)
    named = vocabulary.which("train_types", text) and not (other or is_sentence(text))
    return type_words(text, vocabulary) if named else None


def type_words(text: str, vocabulary: Vocabulary) -> str:
    """A heading as a `train_type`: without the outer words for class, track, direction or speed."""
    words = re.sub(rf"\b{UNIT}|;", " ", take_tracks(text)[1], flags=re.IGNORECASE).split()
    for end in (0, -1):
        while (
            words
            and not _rest(words[end], vocabulary)
            and len(fold(words[end])) != 1
            and not vocabulary.which("train_types", words[end])
            and not vocabulary.equals("bounds.limit", " ".join(words[-2:] if end else words[:2]))
        ):
            del words[end]
    return " ".join(words).strip(" :,-–—()")


def _is_conditional(text: str, vocabulary: Vocabulary, *, typed: bool) -> bool:
    """A heading `Over 100 TOB` names a type of train. In a row it is a load that some trains have."""
    words = comparable(_NO_CONDITION.sub("", _HEAD_END.sub("", _without_asides(text))))
    if vocabulary.says("speeds.head_end", words):
        # `It ends when the leading unit has passed` is no condition.
        words = re.sub(r"\b(?:when|after|engines?|locomotives?)\b", "", words)
    words = re.sub(r"\bafter (?:a|the) (?:speed|figure|limits?)", "", words)
    words = re.sub(r"(?:trains?|freight) (?:and|or) (?:light )?engines?", "", words)
    if vocabulary.says("speeds.circumstance", words) or "temperature" in words:
        return True
    return not typed and vocabulary.says("speeds.some_trains", words)


def _rest(text: str, vocabulary: Vocabulary) -> str:
    text = _OPENS_EXCEPTIONS.sub(
        "",
        re.sub(
            r"\b(?:unless (?:otherwise|a|an|lower|restricted|shown)|where no|subject to|except (?:as|where)"
            r"|apart from|save where)"
            r"\b[^,;]*",
            "",
            text,
            flags=re.I,
        ),
    )
    rest = " ".join(word for word in take_tracks(text)[1].split() if not find_direction(word))
    for group in (*_KNOWN, "speeds.frame", "speeds.plain"):
        rest = vocabulary.without(group, rest)
    names_track = parse_track(rest) in ("main", "all") or re.fullmatch(r"tracks?|trks?|no \d", rest)
    return rest if re.search(r"[^\W_]", rest) and not names_track else ""
