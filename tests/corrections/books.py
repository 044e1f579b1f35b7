"""A small edition made row by row, so that these tests do not depend on what the readers can read."""

from dataclasses import replace

from milepost.api import Book
from milepost.check import check_edition, with_subdivisions
from milepost.corrections.apply import corrected
from milepost.corrections.file import load_corrections
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Station
from milepost.schemas.text import Identity
from tests.publish.editions import line, speed

ALDER = "Alder Subdivision"


def row(start, end, mph, number, **columns):
    text = f"MP {start} to MP {end} {mph}"
    return speed(start, end, mph, **{"subdivision": ALDER, "line": number, "source_text": text} | columns)


def unread(*lines, code="unread-speed", **columns):
    found = finding(code, "Not read.", dataset="speeds")
    return replace(found, **{"subdivision": ALDER, "line": 40, "source_text": "\n".join(lines)} | columns)


def alder(*more, findings=(), stations=()):
    """Ada 0, Bly 12.4, Cole 30: passenger 79 then 60, freight 60 then 45."""
    page = (("Ada", 0.0), ("Bly", 12.4), ("Cole", 30.0))
    edition = line(
        row(0.0, 12.4, 79, 20, train_class="passenger", to_name="Bly"),
        row(0.0, 12.4, 60, 20, train_class="freight", to_name="Bly"),
        row(12.4, 30.0, 60, 21, train_class="passenger", from_name="Bly"),
        row(12.4, 30.0, 45, 21, train_class="freight", from_name="Bly"),
        *more,
        documents=(Identity(source_name="alder.txt", source_sha256="ab" * 32),),
        stations=(
            *(
                Station(seq=n, name=a, mp=mp, subdivision=ALDER, line=n, source_text=a)
                for n, (a, mp) in enumerate(page, 1)
            ),
            *stations,
        ),
        findings=tuple(findings),
    )
    return with_subdivisions(replace(edition, findings=(*findings, *check_edition(edition))))


def entry(*lines, dataset="speeds", reason="Checked"):
    return "\n".join(["[[correction]]", f'dataset = "{dataset}"', *lines, f'reason = "{reason}"', ""])


def mend(folder, edition, *entries, on=None):
    path = folder / "mend.toml"
    path.write_text("\n".join(entries), encoding="utf-8")
    return corrected(edition, load_corrections([path], on))


def mph(edition, place, train_class="freight", **question):
    return Book(edition).speed_at(place, train_class, **question)


def errors(edition):
    return [found.code for found in edition.findings if found.severity == "error"]
