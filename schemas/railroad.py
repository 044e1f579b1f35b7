"""The datasets that describe the railroad."""

from dataclasses import dataclass
from typing import Annotated, Literal

from milepost.schemas.columns import (
    About,
    Direction,
    ForClass,
    ForDirection,
    FromMp,
    FromName,
    FromSeries,
    Mp,
    MpSeries,
    NoteRefs,
    Printed,
    Regime,
    ToMp,
    ToName,
    ToSeries,
    Track,
    TrainType,
)

StationKind = Literal["station", "control_point", "siding", "junction", "yard", "boundary"]
CrossingKind = Literal["public", "private", "pedestrian", "railroad"]
SwitchKind = Literal["hand", "dual_control", "spring", "remote", "derail"]
Measure = Literal["height_in", "width_in", "length_in", "gross_weight_lb"]
Name = Annotated[str | None, About("The name, as printed.")]
ListPosition = Annotated[int, About("Position among the rows of the book's crossing lists, from 1.")]


@dataclass(frozen=True, kw_only=True, slots=True)
class Station(Printed):
    """A named line of a station page, with or without a milepost."""

    seq: Annotated[int, About("Position on the subdivision's station page, from 1.")]
    name: Annotated[str, About("The name, without leaders, symbols, distances and siding lengths.")]
    kind: Annotated[StationKind, About("What the name and its marks say the place is.")] = "station"
    mp: Mp = None
    mp_series: MpSeries = None
    method_of_operation: Annotated[str | None, About("As printed; it holds until the next one.")] = None
    passenger_station: Annotated[bool | None, About("Null where the page has no such column.")] = None
    manual_interlocking: Annotated[bool | None, About("Null where the page has no such column.")] = None
    siding_length_ft: Annotated[int | None, About("Length of the siding.", "ft")] = None
    station_number: Annotated[str | None, About("The railroad's number for the station.")] = None
    symbols: Annotated[str | None, About("Station symbols, as printed (`BJT`, `#`).")] = None
    notes: NoteRefs = None
    code: Annotated[str | None, About("The control point's number, or the office call.")] = None
    siding_length_cars: Annotated[int | None, About("The siding's capacity, where printed in cars.")] = None
    other_mp: Annotated[float | None, About("A second milepost printed for the station.", "mi")] = None
    other_series: Annotated[str | None, About("The run of posts that `other_mp` counts on.")] = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Limited(Printed):
    """A row that applies between two limits. One place is both from and to."""

    from_name: FromName = None
    from_mp: FromMp = None
    from_series: FromSeries = None
    to_name: ToName = None
    to_mp: ToMp = None
    to_series: ToSeries = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Territory(Limited):
    """A subdivision, district, line or lead with a station page or speeds of its own, and its ends."""

    speeds_complete: Annotated[
        bool, About("Nothing in it, or in the book's system pages, may be an unread main-track speed.")
    ]


@dataclass(frozen=True, kw_only=True, slots=True)
class Speed(Limited):
    """One printed speed, for one class and one track."""

    kind: Annotated[
        Literal["main", "other"],
        About(
            "`main` for a main track between or at limits; `other` for sidings, turnouts, yards, equipment."
        ),
    ]
    train_class: ForClass = "all"
    regime: Regime = None
    track: Track = "all"
    mph: Annotated[int | None, About("The speed; null, with a finding, if it cannot be read.", "mph")]
    is_restriction: Annotated[
        bool | None, About("A restriction or exception. Null where bold type marks these and cannot be seen.")
    ] = False
    head_end_only: Annotated[bool, About("The speed binds only the front of the train.")] = False
    direction: ForDirection = None
    condition: Annotated[str | None, About("Words that qualify the speed, as printed.")] = None
    label: Annotated[str | None, About("The row's printed label, without its speeds.")] = None
    notes: NoteRefs = None
    train_type: TrainType = None
    precedence: Annotated[
        Literal["blanket", "exception"] | None,
        About("An `exception` holds in place of a `blanket` speed, also where it is higher. Else null."),
    ] = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Stretch(Limited):
    """A stretch with one speed in force: the lowest of the rows that cover it. Lower milepost first."""

    train_class: ForClass = "all"
    regime: Regime = None
    track: Track = "all"
    direction: ForDirection = None
    mph: Annotated[int | None, About("The speed in force; null if a covering row is unread.", "mph")]
    train_type: TrainType = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Operation(Limited):
    """A stretch under one method of operation, or yard limits."""

    method: Annotated[str, About("The method, as printed (`CTC`, `Yard limits`).")]
    track: Track = "all"
    direction: ForDirection = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Call(Printed):
    """A scheduled train at a station where the book gives it a time."""

    train_id: Annotated[str, About("The train's number.")]
    direction: Annotated[Direction | None, About("Its direction of travel, if the page says.")] = None
    train_rank: Annotated[str | None, About("Its class, as printed (`First Class`).")] = None
    days: Annotated[str | None, About("The days that it runs, as printed.")] = None
    seq: Annotated[int, About("Position in the train's run, from 1.")]
    station: Annotated[str, About("The station's name.")]
    arrives: Annotated[str | None, About("`HH:MM`, 24 hours.")] = None
    departs: Annotated[str | None, About("`HH:MM`. A lone time is this, except at the last station.")] = None
    stop: Annotated[Literal["regular", "flag", "pass"], About("Whether the train stops.")] = "pass"


@dataclass(frozen=True, kw_only=True, slots=True)
class Crossing(Printed):
    """A crossing at grade."""

    seq: ListPosition = 0
    mp: Mp = None
    mp_series: MpSeries = None
    name: Name = None
    kind: Annotated[CrossingKind, About("Public unless the name or the list says otherwise.")] = "public"
    city: Annotated[str | None, About("As printed; it holds until the next one.")] = None
    warning_code: Annotated[str | None, About("The book's code for the warning device.")] = None
    dot_number: Annotated[str | None, About("US DOT inventory number: six digits and a letter.")] = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Landmark(Printed):
    """A further mention of a place with its milepost, such as a control point in a crossing list."""

    seq: ListPosition = 0
    mp: Mp = None
    mp_series: MpSeries = None
    name: Name = None
    dataset: Annotated[str, About("The dataset whose list it is printed in.")]
    repeats: Annotated[str | None, About("In a second list, the name of the row that it repeats.")] = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Equation(Printed):
    """A milepost equation: two mileposts that name one spot."""

    from_mp: FromMp = None
    from_series: FromSeries = None
    to_mp: ToMp = None
    to_series: ToSeries = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Clearance(Printed):
    """A train authorised for PTC."""

    railroad: Annotated[str | None, About("The railroad or service that the list names.")] = None
    train_id: Annotated[str, About("The train. A printed range gives a row for each number.")]
    clearance_number: Annotated[str | None, About("Zeros kept; null if the train has none listed.")] = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Restriction(Limited):
    """A size or weight limit on equipment."""

    measure: Annotated[Measure, About("What is limited, with its unit.")]
    value: Annotated[float | None, About("The limit, in the unit of `measure`.")]
    bound: Annotated[Literal["maximum", "minimum"], About("Which side the value limits.")] = "maximum"
    plate: Annotated[str | None, About("The AAR clearance plate printed with it.")] = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Detector(Printed):
    """A wayside detector."""

    mp: Mp = None
    mp_series: MpSeries = None
    track: Track = "all"
    kind: Annotated[str | None, About("The type, as printed.")] = None
    name: Name = None
    notes: Annotated[str | None, About("What else the book prints for it, in this list or a second.")] = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Switch(Printed):
    """A listed switch or derail."""

    mp: Mp = None
    mp_series: MpSeries = None
    name: Name = None
    kind: Annotated[SwitchKind | None, About("How it is worked; null if the list does not say.")] = None
    track: Track = "all"
    electric_lock: Annotated[bool | None, About("Null where the list has no such column.")] = None
    itcs_id: Annotated[str | None, About("The switch's ITCS identifier.")] = None
    notes: NoteRefs = None


@dataclass(frozen=True, kw_only=True, slots=True)
class Signal(Printed):
    """A listed signal."""

    code: Annotated[str | None, About("The signal's code or number.")] = None
    name: Name = None
    track: Track = "all"
    direction: Annotated[Direction | None, About("The direction of the trains that it governs.")] = None
    mp: Mp = None
    mp_series: MpSeries = None
