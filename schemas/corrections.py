"""The dataset that keeps what a person's corrections replaced."""

from dataclasses import dataclass
from datetime import date
from typing import Annotated, Literal

from milepost.schemas.columns import About, Box, LineNumber, PageNumber, Subdivision

Action = Literal["set", "remove", "add", "settle"]


@dataclass(frozen=True, kw_only=True, slots=True)
class Correction:
    """A row that a correction changed, removed or added, or a finding that it settled."""

    dataset: Annotated[str, About("The row's dataset; `findings` for a finding.")]
    action: Annotated[Action, About("What was done.")]
    old: Annotated[
        str | None, About("The whole row as it was before, as a JSON object; null for an added row.")
    ] = None
    new: Annotated[
        str | None, About("The columns that were set, or the added row, as a JSON object; else null.")
    ] = None
    reason: Annotated[str, About("Why, in the words of the corrections file.")]
    effective: Annotated[date | None, About("The first day of a dated entry.")] = None
    until: Annotated[date | None, About("Its last day.")] = None
    position: Annotated[
        int | None,
        About("The row's index at the time, from 0; null for a finding that the checks work out from rows."),
    ] = None
    subdivision: Subdivision = None
    page: PageNumber = None
    bbox: Box = None
    line: LineNumber = None
    source_text: Annotated[str | None, About("The row as printed.")] = None
