"""How a column is declared, and the columns that several datasets share."""

from dataclasses import dataclass, fields
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints


@dataclass(frozen=True)
class About:
    """What a column means. It annotates a field of a row class."""

    description: str
    unit: str | None = None


@dataclass(frozen=True)
class Column:
    """A declared column. `type` is str, int, float, bool, date, or tuple for a box."""

    name: str
    type: Any
    nullable: bool
    description: str
    unit: str | None = None
    choices: tuple[str, ...] = ()


@cache
def columns_of(row_class: type) -> tuple[Column, ...]:
    """The columns that a row class declares: its own first, then those of its base."""
    hints = get_type_hints(row_class, include_extras=True)
    names = [name for cls in row_class.__mro__ for name in vars(cls).get("__annotations__", ())]
    return tuple(_column(name, hints[name]) for name in dict.fromkeys(names))


def _column(name: str, hint: Any) -> Column:
    declared, about = get_args(hint)
    options = get_args(declared) if get_origin(declared) in (Union, UnionType) else (declared,)
    (kind,) = (option for option in options if option is not NoneType)
    choices = get_args(kind) if get_origin(kind) is Literal else ()
    plain = str if choices else get_origin(kind) or kind
    return Column(name, plain, NoneType in options, about.description, about.unit, choices)


TrainClass = Literal["passenger", "freight", "all"]
Direction = Literal["east", "west", "north", "south"]
Bbox = tuple[float, float, float, float]

Mp = Annotated[float | None, About("Milepost, on the run of posts named by `mp_series`.", "mi")]
MpSeries = Annotated[
    str | None,
    About("The run of posts that `mp` counts on (`CN`, `N`); null for the subdivision's own."),
]
Track = Annotated[
    str, About("`main` (single main), a bare number, `siding`, `all`, or the track's name as printed.")
]
ForClass = Annotated[TrainClass, About("The trains that the speed binds.")]
TrainType = Annotated[
    str | None,
    About("The kind of train within the class, as printed (`Intermodal`); null for the class as a whole."),
]
Regime = Annotated[str | None, About("The train control system that the speed is for (`ITCS`), if any.")]
ForDirection = Annotated[Direction | None, About("The direction of travel; null where both are bound.")]
FromName = Annotated[str | None, About("The first limit, where it is printed as a name.")]
FromMp = Annotated[float | None, About("Milepost of the first limit; null if it has none.", "mi")]
FromSeries = Annotated[str | None, About("The run of posts that `from_mp` counts on.")]
ToName = Annotated[str | None, About("The second limit, where it is printed as a name.")]
ToMp = Annotated[float | None, About("Milepost of the second limit; null if it has none.", "mi")]
ToSeries = Annotated[str | None, About("The run of posts that `to_mp` counts on.")]
NoteRefs = Annotated[str | None, About("The notes that the row refers to, as printed (`3, 4`).")]
Subdivision = Annotated[str | None, About("The subdivision, district or line, as the book names it.")]
PageNumber = Annotated[int | None, About("Page of the PDF, from 1; null in a transcript.")]
LineNumber = Annotated[int | None, About("Line of the transcript, from 1; null in a PDF.")]
Box = Annotated[
    Bbox | None, About("Left, top, right and bottom, from the top left of the page as displayed.", "pt")
]

KEYS = (
    Column("document", str, False, "Slug of the railroad's short name and the title (`amtrak-michigan`)."),
    Column("edition", str, False, "The number on the cover, else the effective date."),
)


@dataclass(frozen=True, kw_only=True, slots=True)
class Printed:
    """Where in the book a row was read."""

    subdivision: Subdivision = None
    page: PageNumber = None
    bbox: Box = None
    line: LineNumber = None
    source_text: Annotated[str, About("The row as printed, after its group label if it has one.")] = ""
    confidence: Annotated[float, About("1 for a text layer or transcript; else the OCR's lowest score.")] = (
        1.0
    )
    correction: Annotated[
        str | None, About("Why a person changed or added the row; null for a row as the book prints it.")
    ] = None


def printed_columns(row: Printed) -> dict[str, Any]:
    """Where a row was read, for another row that comes from it."""
    return {column.name: getattr(row, column.name) for column in fields(Printed)}
