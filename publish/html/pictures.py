"""A PDF's pages as pictures that are small enough to embed by the hundred."""

from base64 import b64encode
from collections.abc import Callable
from io import BytesIO
from typing import TYPE_CHECKING, TypedDict

if TYPE_CHECKING:
    from PIL.Image import Image

PAGE_SCALE = 2.0
"""Pixels a point, at which the review page wants its pages drawn."""

PageImage = Callable[[int], "Image | None"]
"""Draws a page, by its number, at `PAGE_SCALE`. None if it cannot be drawn."""

# Four greys keep small type, faint ink and shaded bands legible, in about 35 kB a page.
_GREYS = (0, 110, 205, 255)
_NEAREST = [min(range(4), key=lambda index: abs(_GREYS[index] - level)) for level in range(256)]


class Picture(TypedDict):
    """A page's image as a data address, and its size in points."""

    src: str
    width: float
    height: float


def picture_of(image: "Image") -> Picture:
    indexed = image.convert("L").point(_NEAREST)
    indexed.putpalette([grey for grey in _GREYS for _ in "RGB"])
    png = BytesIO()
    indexed.save(png, "PNG", bits=2)
    return Picture(
        src=f"data:image/png;base64,{b64encode(png.getvalue()).decode()}",
        width=image.width / PAGE_SCALE,
        height=image.height / PAGE_SCALE,
    )
