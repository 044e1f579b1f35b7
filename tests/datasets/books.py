"""Small timetables, written with `|` between cells."""

from milepost.check import check_edition
from milepost.extract.book import extract_edition
from milepost.extract.transcript import parse_transcript
from milepost.extract.vocabulary import load_vocabulary
from milepost.schemas.findings import HIDES_SPEEDS

VOCABULARY = load_vocabulary()
COVER = "ALDER RAILWAY\nTimetable No. 3\nEffective March 3, 2024"
STATIONS = """
    ADA SUBDIVISION

    Stations | MP | Method of Operation
    Ada | 0.0 | CTC
    CP 5 Mill (Valley Line) | 5.3 |
    Bly | 12.4 |
    Cole | 30.0 |
"""
ELM = STATIONS.replace("ADA SUB", "ELM SUB").replace("30.0", "44.0").replace("Cole", "Dunn")


def read(*parts, vocabulary=VOCABULARY):
    lines = "\n\n".join([COVER, *parts]).splitlines()
    text = "\n".join("\t".join(cell.strip() for cell in line.split("|")) for line in lines)
    return extract_edition(parse_transcript(text + "\n"), vocabulary)


def columns(rows, names):
    return [tuple(getattr(row, name) for name in names.split()) for row in rows]


def findings(edition):
    """Those of the readers and the checks. The account has its own tests, on whole books."""
    found = (*edition.findings, *check_edition(edition))
    return [
        (finding.code, finding.subject)
        for finding in found
        if finding.code not in (*HIDES_SPEEDS[1:], "no-speeds")
    ]
