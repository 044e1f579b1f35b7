"""What a sentence or a cell limits: a height, width, length or weight, and to what."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from milepost.extract.vocabulary import Vocabulary
from milepost.normalize.sizes import Size, find_plates, find_sizes
from milepost.schemas.railroad import Measure

# What rolling stock can measure. A sign 2 feet high and a train 7,000 feet long are something else.
_MEASURES: dict[str, tuple[Measure, int, int]] = {
    "height": ("height_in", 96, 360),
    "width": ("width_in", 72, 240),
    "length": ("length_in", 180, 3000),
    "weight": ("gross_weight_lb", 20_000, 2_000_000),
}
# `at 8 inches above the rail` says where a width is taken.
_POSITION = re.compile(r"\b(?:at|within|every)\s$", re.IGNORECASE)
# `100 feet from a crossing` is a distance; `17 feet from the top of rail` is a height.
_DISTANCE = re.compile(r" (?:from(?! (?:the )?(?:top|rail))|apart|away|beyond|ahead|behind)\b", re.IGNORECASE)
_CLAUSE_END = re.compile(r"[,;]| (?:and|nor|but) | or (?!less|more|over)| \w+er than", re.IGNORECASE)
_LESS = r"(?:(?:less|lighter|shorter) than|under)\s?$"
_BELOW = re.compile(rf"\b{_LESS}", re.IGNORECASE)
_AT_LEAST = re.compile(rf"\b(?:minimum\b|at least$|not? (?:\w+ )?{_LESS})", re.IGNORECASE)
_REQUIRED_BELOW = re.compile(rf"\b(?:must be|shall be|only \w+|limited to \w+) {_LESS}", re.IGNORECASE)
_FORBIDS = re.compile(r"\b(?:not|prohibited)\b", re.IGNORECASE)
_NEAR = 6


@dataclass(frozen=True)
class Limit:
    """The columns of a restriction that its words give. A plate printed alone has no value."""

    measure: Measure
    value: float | None
    bound: Literal["maximum", "minimum"] = "maximum"
    plate: str | None = None


def find_limits(text: str, captions: Sequence[str], vocabulary: Vocabulary) -> list[Limit]:
    """The limits in the text. Captions, nearest first, say what a size measures where the text does not."""
    sizes, plates = list(find_sizes(text)), find_plates(text)
    limits = []
    for index, size in enumerate(sizes):
        before = text[sizes[index - 1].end if index else 0 : size.start]
        after = text[size.end : sizes[index + 1].start if index + 1 < len(sizes) else None]
        if not (limit := _limit(size, before, after, captions, vocabulary, by_plate=bool(plates))):
            continue
        if plates and limit.measure in ("height_in", "width_in"):
            nearest = min(plates, key=lambda plate: max(size.start - plate.end, plate.start - size.end))
            limit = replace(limit, plate=nearest.letter)
            plates.remove(nearest)
        limits.append(limit)
    return limits + [Limit("height_in", None, plate=plate.letter) for plate in plates]


def _limit(
    size: Size, before: str, after: str, captions: Sequence[str], vocabulary: Vocabulary, *, by_plate: bool
) -> Limit | None:
    """The nearest word says what is measured: one just after the size, else before it, else in a caption."""
    if _POSITION.search(before) or (size.unit == "in" and _DISTANCE.match(after) and not by_plate):
        return None
    following = " ".join(_CLAUSE_END.split(after)[0].split()[:_NEAR])
    leading = [" ".join(before.split()[-count:]) for count in (2, 4, _NEAR, 3 * _NEAR)]
    named = [
        key for text in (following, *leading, *captions) for key in vocabulary.which("restrictions", text)
    ]
    # `Plate F (17' 2")` is a height, and `cars over 286,000 lbs` a weight, without the word.
    implied = ["height"] * by_plate + ["weight"] * vocabulary.says("bounds.limit", leading[2])
    for measure, least, most in (_MEASURES[key] for key in (*named, *implied)):
        if measure.endswith(size.unit):
            bound = _bound(measure, leading[2], after, captions, vocabulary)
            return Limit(measure, size.value, bound) if least <= size.value <= most else None
    return None


def _bound(
    measure: Measure, before: str, after: str, captions: Sequence[str], vocabulary: Vocabulary
) -> Literal["maximum", "minimum"]:
    """A minimum clearance is the most that a car may measure, so only lengths and weights have a least."""
    if measure == "gross_weight_lb":
        least = bool(_AT_LEAST.search(before) or (_BELOW.search(before) and _FORBIDS.search(after)))
    else:
        said = vocabulary.says("bounds.minimum", " ".join([*captions[:1], before]))
        least = measure == "length_in" and said and not _REQUIRED_BELOW.search(before)
    return "minimum" if least else "maximum"
