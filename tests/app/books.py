"""A very small timetable, as a transcript or a PDF."""

from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table


def _parts(railroad="Alder", title="Valley", number=3, mph=45, crossing="Mill Rd.", end="30.0"):
    cover = [
        f"{railroad} Railway".upper(),
        f"{title} Subdivision".upper(),
        f"TIMETABLE NO. {number}",
        f"Effective March {number}, 2024",
    ]
    tables = {
        "STATIONS": [
            ["Station", "MP", "Method of Operation"],
            ["Ada", "0.0", "CTC"],
            ["CP 12", "12.4", "TWC"],
            ["Bly", "30.0", "TWC"],
        ],
        "MAXIMUM AUTHORIZED SPEEDS": [
            ["Between", "Passenger", "Freight"],
            ["MP 0.0 and MP 12.4", "79", "60"],
            [f"MP 12.4 and MP {end}", str(mph), "40"],
        ],
        "HIGHWAY GRADE CROSSINGS": [
            ["MP", "Crossing"],
            ["4.25", crossing],
            ["15.1", "Ferry St."],
            ["22.0", "Oak St."],
        ],
    }
    return cover, tables


def transcript(path, **facts):
    cover, tables = _parts(**facts)
    blocks = ["\n".join([heading, *map("\t".join, rows)]) for heading, rows in tables.items()]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n\n".join([*cover, *blocks]) + "\n", encoding="utf-8")
    return path


def pdf(path, password=None, **facts):
    """The cover, then a table a page."""
    cover, tables = _parts(**facts)
    styles = getSampleStyleSheet()
    story = [Paragraph(line, styles["Title"]) for line in cover]
    for heading, rows in tables.items():
        grid = Table(rows, style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])
        story += [PageBreak(), Paragraph(heading, styles["Heading1"]), grid]
    path.parent.mkdir(parents=True, exist_ok=True)
    SimpleDocTemplate(str(path), invariant=True, encrypt=password).build(story)
    return path
