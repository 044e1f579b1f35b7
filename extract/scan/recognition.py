"""A strip read into words, each with its place and an honest confidence."""

from dataclasses import dataclass, replace
from itertools import pairwise

import cv2

from milepost.extract.scan import proof
from milepost.extract.scan.engine import UNREAD, Character, Reading, recognise
from milepost.extract.scan.pixels import Rect, around
from milepost.extract.scan.strip import Strip

# Lengths are in capital heights.
MARGIN = 0.5
SURE_SPACE = 0.62
"""Glyphs this far apart are two words, whatever the model says."""
LIKELY_SPACE = 0.3
FAINT = 150
"""Darkness, of 255. A word with no darker ink is in doubt however well it reads."""
DOUBT = 0.6
"""The most confidence that a word keeps when something speaks against it."""
FIGURE_CAUTION = 4
"""The power that a figure's probability is raised to. The model gives 0.97 to a blurred 7 read as 1."""
SURE_WORD, SURE_FIGURES = 0.9, 0.98
"""With less confidence, a strip is read a second time."""
FIRST_LOOK, SECOND_LOOK = (0.85, 0.22), (1.25, 0.36)
"""How much a strip is stretched, and the room left above and below its letters."""


@dataclass(frozen=True)
class Token:
    """A word, placed in the pixels of its strip."""

    text: str
    x0: int
    x1: int
    confidence: float
    raised: bool = False


def legibility(strip: Strip) -> float:
    """How much the strip looks like print that is the right way up, from 0 to 1."""
    tokens = _tokens(strip, *FIRST_LOOK)
    sure = sum(len(token.text) * token.confidence for token in tokens if len(token.text) > 1)
    return sure / max(sum(len(token.text) for token in tokens), strip.mask.shape[1] / strip.cap / 1.2)


def read_strip(strip: Strip) -> list[Token]:
    """The words of a strip from left to right. A superscript is a word of its own."""
    if mark := proof.lone_mark(strip):
        tokens = _tokens(strip, *FIRST_LOOK) if strip.standing else []
        if not any(token.confidence > SURE_WORD for token in tokens):
            return [Token(mark, strip.pieces[0].x0, strip.pieces[-1].x1, 1)]
    raised = []
    for pieces in proof.superscripts(strip):
        rect = around(pieces)
        token, *more = _tokens(
            Strip(strip.darkness[rect.area], strip.mask[rect.area], rect.height), *FIRST_LOOK
        )
        # The bowl of a broken `P` is raised too, but does not read well.
        if not more and token.text.isalnum() and token.confidence > SURE_WORD:
            raised.append(replace(token, x0=rect.x0, x1=rect.x1, raised=True))
            strip = strip.without(pieces)
    return sorted(_read_twice(strip) + raised, key=lambda token: token.x0)


def _read_twice(strip: Strip) -> list[Token]:
    """What is not sure at first sight is read again at another size, and must come out the same."""
    first = _tokens(strip, *FIRST_LOOK)
    if all(token.confidence > (SURE_FIGURES if _has_figures(token.text) else SURE_WORD) for token in first):
        return first
    best, other = sorted((first, _tokens(strip, *SECOND_LOOK)), key=_merit, reverse=True)
    return [_compared(token, other) for token in best]


def _has_figures(text: str) -> bool:
    return any(map(str.isdigit, text))


def _merit(tokens: list[Token]) -> float:
    return sum(token.confidence * (token.x1 - token.x0) for token in tokens)


def _compared(token: Token, others: list[Token]) -> Token:
    there = [other for other in others if other.x0 < token.x1 and token.x0 < other.x1]
    text = "".join(other.text for other in there).lower()
    if text == token.text.lower():
        return token
    rival = min((other.confidence for other in there), default=0)
    doubt = DOUBT if _has_figures(token.text + text) else 1 - rival / 2
    return replace(token, confidence=min(token.confidence, doubt))


def _tokens(strip: Strip, stretch: float, headroom: float) -> list[Token]:
    side = round(MARGIN * strip.cap)
    above = max(round((1 + headroom) * strip.cap - strip.baseline), 0)
    below = max(round(strip.baseline + (0.1 + headroom) * strip.cap - len(strip.mask)), 0)
    padded = cv2.copyMakeBorder(strip.darkness, above, below, side, side, cv2.BORDER_CONSTANT, value=(0,))
    reading = recognise(cv2.convertScaleAbs(padded, alpha=255 / max(int(padded.max()), 1)), stretch)
    characters = reading.characters()
    if not characters:
        return [Token(UNREAD, strip.pieces[0].x0, strip.pieces[-1].x1, 0)]
    xs = [reading.x(character) - side for character in characters]
    cuts = [(0, 0), *_spaces(strip, reading, characters, xs), (len(characters), len(strip.pieces))]
    frames = [
        0,
        *((left.last + right.first + 1) // 2 for left, right in pairwise(characters)),
        len(reading.odds),
    ]
    tokens = []
    for (start, left), (stop, right) in pairwise(cuts):
        text = "".join(character.text for character in characters[start:stop])
        # Whether a full stop or an underscore follows is often unsure, and changes no value.
        core = text.rstrip(".,:;_") or text
        confidence = reading.probability(core, frames[start], frames[start + len(core)])
        tokens.append(_proved(strip, text, strip.pieces[left:right], confidence))
    return tokens


def _spaces(
    strip: Strip, reading: Reading, characters: list[Character], xs: list[float]
) -> list[tuple[int, int]]:
    """The first character and the first piece of each word after the first."""
    gaps = [((left.x1 + right.x0) / 2, right.x0 - left.x1) for left, right in pairwise(strip.pieces)]
    cuts = [(0, 0)]
    for index in range(1, len(characters)):
        between = [n for n, (x, _) in enumerate(gaps) if xs[index - 1] < x <= xs[index] and n >= cuts[-1][1]]
        if not between:
            continue
        widest = max(between, key=lambda n: gaps[n][1])
        gap = gaps[widest][1] / strip.cap
        space = reading.space_between(characters[index - 1], characters[index])
        if _is_space(characters[index - 1].text, characters[index].text, gap, space):
            cuts.append((index, widest + 1))
    return cuts[1:]


def _is_space(left: str, right: str, gap: float, odds: float) -> bool:
    # `1` and the point are narrow in their fixed width, so the gaps in `11.1` are as wide as spaces.
    if right in ".,:" or (left in "0123456789.,:-" and right in "0123456789-"):
        return gap > 1.5 * SURE_SPACE or (odds > 0.5 and gap > LIKELY_SPACE)
    likely = odds > 0.02 or (left.isalpha() and right.isdigit() and right != "1")
    return gap > SURE_SPACE or (odds > 0.5 and gap > LIKELY_SPACE / 2) or (likely and gap > LIKELY_SPACE)


def _proved(strip: Strip, text: str, pieces: list[Rect], confidence: float) -> Token:
    """The word, held against its ink."""
    x0, x1 = pieces[0].x0, pieces[-1].x1
    printed = proof.with_comma(strip, text, pieces)
    faint = strip.darkness[:, x0:x1].max() < FAINT
    if _has_figures(text):
        confidence **= FIGURE_CAUTION
    if UNREAD in text:
        confidence = 0
    elif faint or printed != text or not proof.figures_fit(strip, text, pieces):
        confidence = min(confidence, DOUBT)
    return Token(proof.in_printed_case(strip, printed, pieces), x0, x1, confidence)
