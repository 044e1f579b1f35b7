"""The `corrections` dataset: each step written down, so that the book as printed can be had again."""

import json
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from typing import Any

from milepost.check import check_edition, with_subdivisions
from milepost.corrections.entries import Entry
from milepost.corrections.matching import place_of
from milepost.normalize.profile import speed_profile
from milepost.schemas.book import DATASETS, Edition
from milepost.schemas.columns import columns_of
from milepost.schemas.corrections import Action, Correction
from milepost.schemas.findings import OF_CORRECTIONS, Finding
from milepost.schemas.railroad import Station


def record(entry: Entry, dataset: str, position: int | None, old: Any, new: Any) -> Correction:
    """The step from one row to another. Either may be None."""
    action: Action = "set" if old and new else "add" if new else "remove"
    before, after = (asdict(row) if row else {} for row in (old, new))
    changed = {name: v for name, v in after.items() if v != before.get(name) and name != "correction"}
    row = old or new
    return Correction(
        dataset=dataset,
        action="settle" if dataset == "findings" else action,
        old=json.dumps(before, ensure_ascii=False) if old else None,
        new=json.dumps(changed, ensure_ascii=False) if new else None,
        reason=entry.reason,
        effective=entry.effective,
        until=entry.until,
        position=position,
        subdivision=row.subdivision,
        page=row.page,
        bbox=row.bbox,
        line=row.line,
        source_text=row.source_text,
    )


def as_printed(edition: Edition) -> Edition:
    """The edition without its corrections, and with the findings of reading alone."""
    rows = {name: list(edition.rows(name)) for name in {step.dataset for step in edition.corrections}}
    rows["findings"] = _of_reading(edition)
    for step in reversed(edition.corrections):
        if step.position is not None:
            restored = [_row(step.dataset, step.old)] if step.old else []
            rows[step.dataset][step.position : step.position + (step.new is not None)] = restored
    return replace(with_rows(edition, rows, edition.corrections), corrections=())


def _row(dataset: str, text: str) -> Any:
    values = json.loads(text)
    known = {c.name: values[c.name] for c in columns_of(DATASETS[dataset]) if c.name in values}
    return DATASETS[dataset](**known | {"bbox": values["bbox"] and tuple(values["bbox"])})


def _of_reading(edition: Edition) -> list[Finding]:
    """The checks' findings come last, and are known by their place: another release words them otherwise."""
    checked = Counter(map(_kind_and_place, check_edition(edition)))
    kept = []
    for found in reversed(edition.findings):
        if checked[_kind_and_place(found)]:
            checked[_kind_and_place(found)] -= 1
        elif found.code not in OF_CORRECTIONS:
            kept.append(found)
    return kept[::-1]


def _kind_and_place(found: Finding) -> tuple[object, ...]:
    return found.code, found.dataset, place_of(found)


def with_rows(edition: Edition, rows: dict[str, list[Any]], steps: Sequence[Correction]) -> Edition:
    """The edition with these datasets, and with what follows from the rows that the steps touched."""
    datasets: dict[str, Any] = {name: tuple(each) for name, each in rows.items()}
    if any(step.dataset == "stations" and step.action != "set" for step in steps):
        datasets["stations"] = _numbered(rows["stations"])
    if any(step.dataset == "speeds" for step in steps):
        datasets["speed_profile"] = tuple(speed_profile(rows["speeds"]))
    return replace(edition, **datasets)


def _numbered(stations: Iterable[Station]) -> tuple[Station, ...]:
    counts: Counter[str | None] = Counter()
    numbered = []
    for station in stations:
        counts[station.subdivision] += 1
        numbered.append(replace(station, seq=counts[station.subdivision]))
    return tuple(numbered)


def with_findings(edition: Edition, findings: Iterable[Finding]) -> Edition:
    """A folder of format 1 was never searched for unread speeds, so it cannot be called complete now."""
    edition = replace(edition, findings=tuple(findings))
    return edition if "subdivisions" in edition.absent else with_subdivisions(edition)
