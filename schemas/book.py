"""An edition's rows, and a comparison's, as the stages pass them along."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, get_args, get_origin, get_type_hints

from milepost.schemas.changes import Change, Claim, Proof
from milepost.schemas.corrections import Correction
from milepost.schemas.findings import Finding
from milepost.schemas.printed_lines import PrintedLine
from milepost.schemas.railroad import (
    Call,
    Clearance,
    Crossing,
    Detector,
    Equation,
    Landmark,
    Operation,
    Restriction,
    Signal,
    Speed,
    Station,
    Stretch,
    Switch,
    Territory,
)
from milepost.schemas.text import BulletinEntry, Identity, Note, Rule, TableCell

# The datasets and columns that each format added. `*` is every dataset.
_ADDED = {
    2: (
        "subdivisions",
        "operations",
        "schedules",
        "printed_lines",
        "corrections",
        "*.correction",
        "speeds.train_type",
        "speeds.precedence",
        "speed_profile.train_type",
        "stations.code",
        "stations.siding_length_cars",
        "stations.other_mp",
        "stations.other_series",
    ),
}


def absent_from(format_version: int) -> frozenset[str]:
    """Each `dataset` and `dataset.column` that a folder of this format cannot have."""
    added = [name for since, names in _ADDED.items() if since > format_version for name in names]
    return frozenset(name.replace("*", dataset) for name in added for dataset in DATASETS)


@dataclass(frozen=True, kw_only=True)
class Edition:
    """Every dataset of one book, each in the order printed. The field names are the dataset names."""

    document: str
    edition: str
    documents: tuple[Identity, ...] = (Identity(),)
    subdivisions: tuple[Territory, ...] = ()
    stations: tuple[Station, ...] = ()
    speeds: tuple[Speed, ...] = ()
    speed_profile: tuple[Stretch, ...] = ()
    operations: tuple[Operation, ...] = ()
    schedules: tuple[Call, ...] = ()
    crossings: tuple[Crossing, ...] = ()
    clearances: tuple[Clearance, ...] = ()
    restrictions: tuple[Restriction, ...] = ()
    detectors: tuple[Detector, ...] = ()
    switches: tuple[Switch, ...] = ()
    signals: tuple[Signal, ...] = ()
    landmarks: tuple[Landmark, ...] = ()
    equations: tuple[Equation, ...] = ()
    notes: tuple[Note, ...] = ()
    rules: tuple[Rule, ...] = ()
    bulletin: tuple[BulletinEntry, ...] = ()
    tables: tuple[TableCell, ...] = ()
    printed_lines: tuple[PrintedLine, ...] = ()
    findings: tuple[Finding, ...] = ()
    corrections: tuple[Correction, ...] = ()

    @property
    def identity(self) -> Identity:
        return self.documents[0]

    @property
    def absent(self) -> frozenset[str]:
        """The datasets and columns that are empty only because the edition was stored in an older format."""
        return absent_from(self.identity.format_version)

    def rows(self, dataset: str) -> tuple[Any, ...]:
        """The rows of a dataset, by its name."""
        rows: tuple[Any, ...] = getattr(self, dataset)
        return rows


DATASETS: dict[str, type] = {
    name: get_args(hint)[0] for name, hint in get_type_hints(Edition).items() if get_origin(hint) is tuple
}


@dataclass(frozen=True, kw_only=True)
class Difference:
    """What changed from one edition to another, in the order of the newer book."""

    old: Edition
    new: Edition
    changes: tuple[Change, ...] = ()
    claims: tuple[Claim, ...] = ()
    warnings: tuple[str, ...] = ()
    """For the top of a report: what could not be compared, or editions given newest first."""
    incomplete: tuple[str, ...] = ()
    """The subdivisions whose speeds may be unread in either edition. One without a name is `the book`."""
    consequences: Mapping[Change, tuple[Change, ...]] = field(default_factory=dict)
    """What only follows from a change, and so is not among `changes`."""
    proofs: Mapping[Change, Proof] = field(default_factory=dict)
