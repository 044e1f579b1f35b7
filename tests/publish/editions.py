"""Small editions, made row by row."""

from dataclasses import replace
from datetime import date

from milepost.normalize.profile import speed_profile
from milepost.schemas.book import Edition
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Clearance, Crossing, Speed, Station
from milepost.schemas.text import Identity, Rule


def speed(start, end, mph, series=None, **columns):
    columns = {"kind": "main", "from_series": series, "to_series": series} | columns
    return Speed(from_mp=start, to_mp=end, mph=mph, **columns)


def line(*speeds, **datasets):
    return Edition(
        document="alder-valley",
        edition="3",
        speeds=speeds,
        speed_profile=tuple(speed_profile(speeds)),
        **datasets,
    )


def book(**changes):
    """An edition with a null and a value in each type of column."""
    identity = Identity(
        railroad="Alder Railway",
        kind="timetable",
        effective_date=date(2024, 3, 1),
        source_name="valley.pdf",
        source_sha256="a" * 64,
        pages=4,
    )
    edition = line(
        speed(0.0, 9.7, 60, page=2, bbox=(10.0, 20.5, 300.0, 31.0)),
        speed(9.7, 20.0, None, is_restriction=None),
        documents=(identity,),
        stations=(Station(seq=1, name="Côte", mp=0.0, siding_length_ft=7200), Station(seq=2, name="Bly")),
        crossings=(Crossing(mp=4.25, name="Mill Rd."),),
        clearances=(Clearance(train_id="12", clearance_number="00417"), Clearance(train_id="14")),
        rules=(Rule(number="1.10", title="Horn", text='Sound it.\nThen say "clear", once.'),),
        findings=(finding("speed-gap", "MP 20.0 to MP 21.0 has no speed.", page=2),),
    )
    return replace(edition, **changes)


def reissued(**identity):
    """`book()` from another file, and without its crossing."""
    identity = {"source_sha256": "b" * 64} | identity
    return book(crossings=(), documents=(replace(book().identity, **identity),))


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }
