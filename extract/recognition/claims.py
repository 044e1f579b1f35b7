"""A dataset's claim to a run of records, with its evidence. The weightiest claim wins."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from milepost.extract.records.record import Run
from milepost.normalize.places import Places

ENOUGH = 3
"""The weight that a claim needs. No one word has it without values of the right shape."""

Evidence = tuple[int, str, object]
"""A weight, what it is for, and whether it holds."""


@dataclass(frozen=True)
class Claim:
    dataset: str
    run: Run
    """With its columns as this dataset would take them."""
    evidence: tuple[tuple[int, str], ...]

    @property
    def weight(self) -> int:
        return sum(weight for weight, _ in self.evidence)


@dataclass(frozen=True)
class Context:
    """What the book around a run shows."""

    places: Places
    follows: str | None = None
    """The dataset of the run before, if nothing has ended its list."""
    opens_line: bool = False
    """A subdivision's title, or the cover, has had no station page yet."""
    page: Run | None = None
    """The last station page with mileposts, if no other line's title has come since."""
    earlier: frozenset[tuple[str, ...]] = frozenset()
    """The column headings of the station pages so far."""


def recognise(claims: Iterable[Claim], run: Run) -> Run:
    """The run as the best claim takes it, with the evidence; or as it is, with why no claim was enough."""
    best = max(claims, key=lambda claim: claim.weight, default=None)
    evidence = tuple(why if weight > 0 else f"but {why}" for weight, why in best.evidence) if best else ()
    if best and best.weight >= ENOUGH:
        return replace(best.run, dataset=best.dataset, evidence=evidence)
    return replace(run, evidence=(f"too little for {best.dataset}", *evidence)) if best and evidence else run


def claim(dataset: str, run: Run, *evidence: Evidence) -> Claim:
    """A claim on so much of the evidence as holds."""
    return Claim(dataset, run, tuple((weight, why) for weight, why, holds in evidence if holds))


def under_topic(run: Run, topic: str, weight: int = 2) -> Evidence:
    return weight, f"it stands under `{run.scope.topic_caption}`", topic in run.scope.topics


def headed(run: Run, key: str, weight: int, also: object = True) -> Evidence:
    return weight, f"a column is headed `{run.heading(key)}`", run.heading(key) and also
