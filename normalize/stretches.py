"""A label that lists several stretches or places: `Curves MP 11.0 to MP 12.0 and MP 14.0 to MP 16.0`."""

import re
from collections.abc import Collection
from itertools import pairwise

from milepost.normalize.mileposts import find_mileposts

_GAPS = (
    ("-", re.compile(r"to|thru|through|[-–—→]", re.IGNORECASE)),
    ("&", re.compile(r"and|&", re.IGNORECASE)),
    (",", re.compile(r"(?:[,;]? ?(?:and|&)? ?(?:between|from)?)", re.IGNORECASE)),
)
# One sign for what stands between each milepost and the next. `and` may join two limits or two stretches.
_STRETCHES = re.compile(r"-(?:[,&]-)+|&(?:,&)+")
_PLACES = re.compile(r",+[,&]")


def each_stretch(label: str, series: Collection[str | None] = ()) -> list[str]:
    """The label once for each of its stretches or places; itself, if it has one or the list is unclear."""
    mentions = list(find_mileposts(label, series))
    if len(mentions) < 3:
        return [label]
    gaps = (label[one.end : other.start].strip() for one, other in pairwise(mentions))
    signs = "".join(next((sign for sign, form in _GAPS if form.fullmatch(gap)), "?") for gap in gaps)
    if _STRETCHES.fullmatch(signs):
        ends = list(zip(mentions[::2], mentions[1::2], strict=True))
    elif _PLACES.fullmatch(signs) and not re.search(r"\bbetween\b", label, re.IGNORECASE):
        ends = list(zip(mentions, mentions, strict=True))
    else:
        return [label]
    before, after = label[: mentions[0].start], label[mentions[-1].end :]
    return [f"{before}{label[first.start : last.end]}{after}" for first, last in ends]
