"""The `subdivisions` dataset: each line's ends, and whether all its speeds were read."""

from dataclasses import replace

from milepost.normalize.groups import grouped
from milepost.schemas.book import Edition
from milepost.schemas.columns import printed_columns
from milepost.schemas.railroad import Speed, Station, Territory


def with_subdivisions(edition: Edition) -> Edition:
    """The edition with its `subdivisions` worked out from its stations, speeds and findings."""
    pages = grouped(edition.stations, lambda row: row.subdivision)
    speeds = grouped((row for row in edition.speeds if row.kind == "main"), lambda row: row.subdivision)
    rows = (
        _territory(edition, name, pages.get(name, []), speeds.get(name, []))
        for name in dict.fromkeys([*pages, *speeds])
    )
    return replace(edition, subdivisions=tuple(rows))


def _territory(edition: Edition, name: str | None, page: list[Station], speeds: list[Speed]) -> Territory:
    opening = page[0] if page else speeds[0]
    columns = printed_columns(opening)
    if ends := [station for station in page if station.mp is not None] or page:
        for side, end in (("from", ends[0]), ("to", ends[-1])):
            columns |= {f"{side}_name": end.name, f"{side}_mp": end.mp, f"{side}_series": end.mp_series}
    hidden = any(finding.hides_speeds_of(name) for finding in edition.findings)
    return Territory(speeds_complete=not hidden and all(row.mph for row in speeds), **columns)
