"""The datasets that a comparison of two editions gives."""

from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from milepost.schemas.columns import (
    About,
    ForDirection,
    MpSeries,
    PageNumber,
    Printed,
    Regime,
    Subdivision,
    TrainClass,
    TrainType,
)


@dataclass(frozen=True, kw_only=True, slots=True)
class Change:
    """One field of one thing that differs between two editions."""

    dataset: Annotated[str, About("The dataset that the thing belongs to.")]
    change: Annotated[Literal["added", "removed", "changed"], About("What happened to it.")]
    subject: Annotated[str | None, About("Its name, train, code, rule number or label; the newer one.")] = (
        None
    )
    field: Annotated[str | None, About("The column that changed; null unless `changed`.")] = None
    old: Annotated[str | None, About("The value in the older edition.")] = None
    new: Annotated[str | None, About("The value in the newer edition.")] = None
    subdivision: Subdivision = None
    train_class: Annotated[TrainClass | None, About("For a speed, the trains that it binds.")] = None
    regime: Regime = None
    track: Annotated[str | None, About("The track concerned, if any.")] = None
    direction: ForDirection = None
    from_mp: Annotated[float | None, About("Lower milepost of the stretch, or the thing's own.", "mi")] = None
    to_mp: Annotated[float | None, About("Higher milepost of the stretch, or the thing's own.", "mi")] = None
    mp_series: MpSeries = None
    section: Annotated[str | None, About("Heading of the section of the book that holds it.")] = None
    sentence: Annotated[str, About("The change in one plain sentence.")]
    announced: Annotated[
        bool | None, About("The newer book's bulletin names this place or rule; null if it has no bulletin.")
    ] = None
    old_page: Annotated[int | None, About("Page in the older edition.")] = None
    new_page: Annotated[int | None, About("Page in the newer edition.")] = None
    train_type: TrainType = None
    consequences: Annotated[
        str | None, About("The changes that only follow from this one, a sentence a line; else null.")
    ] = None
    correction: Annotated[
        str | None, About("The reason of the correction that it comes from; null if the books differ so.")
    ] = None


class Proof(NamedTuple):
    """The printed lines and table rows that show a change, in each edition."""

    old: tuple[Printed, ...]
    new: tuple[Printed, ...]


@dataclass(frozen=True, kw_only=True, slots=True)
class Claim:
    """A statement of the newer edition's printed revision bulletin."""

    section: Annotated[str | None, About("The bulletin's heading above the statement.")] = None
    text: Annotated[str, About("The statement, as printed.")]
    verdict: Annotated[Literal["confirmed", "contradicted", "unchecked"], About("What the tables say of it.")]
    reason: Annotated[str, About("Why.")]
    page: PageNumber = None
