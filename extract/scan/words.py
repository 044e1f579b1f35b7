"""A phrase read into words, each with its box, its size and an honest confidence."""

from dataclasses import dataclass, replace
from itertools import pairwise

import cv2
import numpy as np

from milepost.extract.scan.engine import UNREAD, Character, Reading, recognise
from milepost.extract.scan.marks import Marks
from milepost.extract.scan.phrases import Phrase
from milepost.extract.scan.pixels import Pixels, Rect, runs

# Lengths are in capital heights.
MARGIN = 0.5
SURE_SPACE = 0.62
"""Glyphs this far apart are two words, whatever the model says."""
LIKELY_SPACE = 0.3
FAINT = 150
"""Darkness, of 255. A word with no darker ink is in doubt however well it reads."""
DOUBT = 0.6
"""The most confidence that a word keeps when something speaks against it."""


@dataclass(frozen=True)
class Token:
    """A word, placed in the pixels of its upright phrase."""

    text: str
    x0: int
    x1: int
    confidence: float
    raised: bool = False


@dataclass(frozen=True)
class Strip:
    """A phrase cut out of the page and set upright."""

    darkness: Pixels
    mask: Pixels
    pieces: list[Rect]
    """Its ink from left to right, parted wherever a column is empty."""
    baseline: float
    cap: float


def cut_strip(marks: Marks, phrase: Phrase) -> Strip:
    darkness, mask = marks.cut_out(phrase)
    pieces = []
    for x0, x1 in runs(mask.any(0)):
        rows = np.flatnonzero(mask[:, x0:x1].any(1))
        pieces.append(Rect(x0, int(rows[0]), x1, int(rows[-1]) + 1))
    tallest = max(piece.height for piece in pieces)
    if tallest < 0.55 * marks.cap:
        return Strip(darkness, mask, pieces, (len(mask) + marks.cap) / 2, marks.cap)
    letters = [piece for piece in pieces if piece.height >= 0.45 * tallest]
    # Brackets and descenders hang lower, and superscripts end higher.
    bottoms = np.array([letter.bottom for letter in letters])
    agreeing = np.abs(bottoms[:, None] - bottoms) <= 0.07 * tallest
    standing = [letters[index] for index in np.flatnonzero(agreeing[agreeing.sum(1).argmax()])]
    baseline = float(np.mean([letter.bottom for letter in standing]))
    heights = np.array([letter.height for letter in standing])
    cap = float(heights[heights >= 0.88 * np.percentile(heights, 90, method="higher")].mean())
    return Strip(darkness, mask, pieces, baseline, cap)


def legibility(marks: Marks, phrase: Phrase) -> float:
    """How much the phrase looks like print that is the right way up, from 0 to 1."""
    strip = cut_strip(marks, phrase)
    tokens = _tokens(strip, 1, 0.22)
    sure = sum(len(token.text) * token.confidence for token in tokens if len(token.text) > 1)
    return sure / max(sum(len(token.text) for token in tokens), strip.mask.shape[1] / strip.cap / 1.2)


def read_strip(strip: Strip) -> list[Token]:
    """The words of a strip. Figures and doubtful words are read twice, and must come out the same."""
    first = _tokens(strip, 1, 0.22)
    if all(token.confidence > 0.9 and not any(map(str.isdigit, token.text)) for token in first):
        return first
    second = _tokens(strip, 1.25, 0.36)
    best, other = sorted((first, second), key=_merit, reverse=True)
    return [_compared(token, other) for token in best]


def _merit(tokens: list[Token]) -> float:
    return sum(token.confidence * (token.x1 - token.x0) for token in tokens)


def _compared(token: Token, others: list[Token]) -> Token:
    there = [other for other in others if other.x0 < token.x1 and token.x0 < other.x1]
    here = [other for other in there if token.x0 <= other.x0 and other.x1 <= token.x1]
    text = "".join(other.text for other in there).lower()
    if text == token.text.lower() or (not here and token.text.lower() in text):
        return token
    rival = min((other.confidence for other in there), default=0)
    doubt = DOUBT if any(map(str.isdigit, token.text + text)) else 1 - rival / 2
    return replace(token, confidence=min(token.confidence, doubt))


def _tokens(strip: Strip, stretch: float, headroom: float) -> list[Token]:
    side = round(MARGIN * strip.cap)
    above = max(round((1 + headroom) * strip.cap - strip.baseline), 2)
    below = max(round(strip.baseline + (0.1 + headroom) * strip.cap - len(strip.mask)), 2)
    padded = cv2.copyMakeBorder(strip.darkness, above, below, side, side, cv2.BORDER_CONSTANT, value=(0,))
    peak = max(int(padded.max()), 1)
    reading = recognise(cv2.convertScaleAbs(padded, alpha=255 / peak), stretch)
    characters = reading.characters()
    if not characters:
        return [Token(UNREAD, 0, strip.mask.shape[1], 0)]
    xs = [reading.x(character) - side for character in characters]
    cuts = [(0, 0), *_spaces(strip, reading, characters, xs), (len(characters), len(strip.pieces))]
    tokens = []
    for (start, left), (stop, right) in pairwise(cuts):
        first = (characters[start - 1].last + characters[start].first + 1) // 2 if start else 0
        last = (characters[stop - 1].last + characters[stop].first + 1) // 2 if characters[stop:] else None
        text = "".join(character.text for character in characters[start:stop])
        confidence = reading.probability(text, first, last or len(reading.odds))
        tokens += _checked(strip, text, strip.pieces[left:right], confidence)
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
    if left in "0123456789.,:" and right in "0123456789.,:":
        return gap > 1.5 * SURE_SPACE or (odds > 0.5 and gap > LIKELY_SPACE)
    return gap > SURE_SPACE or (odds > 0.5 and gap > LIKELY_SPACE / 2) or (odds > 0.02 and gap > LIKELY_SPACE)


def _checked(strip: Strip, text: str, pieces: list[Rect], confidence: float) -> list[Token]:
    """The word, held against its ink, and parted from its superscript."""
    x0, x1 = pieces[0].x0, pieces[-1].x1
    if UNREAD in text:
        confidence = 0
    elif strip.darkness[:, x0:x1].max() < FAINT:
        confidence = min(confidence, DOUBT)
    return [Token(text, x0, x1, confidence)]
