"""The rows of `milepost profile`."""

from dataclasses import dataclass
from typing import Annotated

from milepost.schemas.columns import About, MpSeries, PageNumber


@dataclass(frozen=True, kw_only=True, slots=True)
class Piece:
    """A piece of line with one speed for one train. A speed at one spot has no length."""

    from_mp: Annotated[float, About("Where the train enters it.", "mi")]
    to_mp: Annotated[float | None, About("Where it leaves; null if that is on another series.", "mi")]
    mp_series: MpSeries = None
    start_mi: Annotated[float | None, About("From the start of the run; null if that is not known.", "mi")]
    end_mi: Annotated[float | None, About("The same, of its end.", "mi")]
    mph: Annotated[int | None, About("The speed; null where it is not known or not given.", "mph")]
    page: PageNumber = None
