"""Typesets the sample timetables from the files in data/: `python -m samples.typeset`."""

import csv
import tomllib
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from textwrap import fill
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib import colors
from reportlab.lib.pagesizes import letter
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import CondPageBreak, Flowable, PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

FOLDER = Path(__file__).parent
BOOK = tomllib.loads((FOLDER / "data" / "book.toml").read_text(encoding="utf-8"))

PLAIN, BOLD = "Helvetica", "Helvetica-Bold"
MARGIN = 54
WIDTH = letter[0] - 2 * MARGIN - 12
CELL_SIZE = 8.5
# ReportLab cannot break a merged cell over pages.
LONGEST_MERGE = 12
BODY = ParagraphStyle("body", fontName=PLAIN, fontSize=10, leading=13, spaceAfter=5)
CAPTION = ParagraphStyle("caption", BODY, fontName=BOLD, spaceBefore=8)
HEADING = ParagraphStyle("heading", CAPTION, fontSize=12, leading=15, spaceBefore=10)
CHAPTER = ParagraphStyle("chapter", HEADING, fontSize=16, leading=20, spaceAfter=10)
COVER = ParagraphStyle("cover", BODY, fontSize=12, leading=16, spaceAfter=14, alignment=1)
TITLE = ParagraphStyle("title", COVER, fontName=BOLD, fontSize=16, leading=22, spaceAfter=30)


def read_table(name: str, edition: int) -> list[dict[str, str]]:
    """An edition's rows of one CSV file."""
    with (FOLDER / "data" / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if row.pop("only") in ("", str(edition))]


def parts(edition: int) -> list[dict[str, Any]]:
    return [part for part in BOOK["parts"] if part.get("only", edition) == edition]


def typeset(edition: int, path: Path) -> None:
    """The same data gives the same bytes."""
    title = f"{BOOK['title']} NO. {edition}"

    def footer(canvas: Canvas, _: object) -> None:
        canvas.setFont(PLAIN, 8)
        canvas.drawString(MARGIN + 6, 32, f"Michigan Timetable No. {edition}. Not for railroad use.")
        canvas.drawRightString(letter[0] - MARGIN - 6, 32, f"Page {canvas.getPageNumber()}")

    cover = BOOK["editions"][str(edition)]
    story: list[Flowable] = [Spacer(0, 170), _text(BOOK["railroad"], COVER), _text(title, TITLE)]
    story += [_text(f"Effective {cover['effective']}", COVER), Spacer(0, 120)]
    story += [_text(line, COVER) for line in cover["notice"]]
    story += [flowable for part in parts(edition) for flowable in _part(part, edition)]
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), MARGIN)
    book = SimpleDocTemplate(str(path), pagesize=letter, title=title, invariant=True, **margins)
    book.build(story, onLaterPages=footer)


def _text(text: str, style: ParagraphStyle) -> Paragraph:
    return Paragraph(escape(text), style)


def _part(part: dict[str, Any], edition: int) -> Iterator[Flowable]:
    # A heading keeps some of what it heads on its own page.
    yield PageBreak() if "chapter" in part else CondPageBreak(120 if "table" in part else 60)
    for key, style in (("chapter", CHAPTER), ("heading", HEADING), ("caption", CAPTION)):
        if key in part:
            yield _text(part[key], style)
    yield from (_text(text, BODY) for text in part.get("text", ()))
    if "table" in part:
        yield _table(part, read_table(part["table"], edition))
        yield Spacer(0, 10)
    yield from (_text(note, BODY) for note in part.get("notes", ()))


def _table(part: dict[str, Any], rows: list[dict[str, str]]) -> Table:
    """A ruled table whose header repeats, with a title above the headings or a banner below them."""
    names = [name for name in rows[0] if name != "bold"]
    headings = [fill(name, 10, break_long_words=False) if name.isupper() else name for name in names]
    title, banner = (
        [[part[key]] + [""] * (len(names) - 1)] if key in part else [] for key in ("title", "banner")
    )
    head = [*title, headings, *banner]
    body = [[row[name] for name in names] for row in rows]
    bold = [at for at, row in enumerate(rows, len(head)) if row.get("bold")]
    style: list[Any] = [
        ("GRID", (0, 0), (-1, -1), 0.5, colors.black),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
        ("FONT", (0, 0), (-1, -1), PLAIN, CELL_SIZE),
        ("BACKGROUND", (0, 0), (-1, len(head) - 1), colors.Color(0.9, 0.9, 0.9)),
        *(("FONT", (0, at), (-1, at), BOLD, CELL_SIZE) for at in (*range(len(head)), *bold)),
        *(("SPAN", (0, at), (-1, at)) for at, row in enumerate(head) if row is not headings),
    ]
    if "merged" in part:
        column = names.index(part["merged"])
        runs = _runs([row[column] for row in body], len(head))
        style += [("SPAN", (column, top), (column, end)) for top, end in runs]
    heights = [15 + 10 * max(cell.count("\n") for cell in row) for row in head + body]
    return Table(head + body, _widths([headings, *body]), heights, style, repeatRows=len(head))


def _widths(rows: list[list[str]]) -> list[float]:
    """Each column gets what its widest line needs, and an equal share of what is left."""
    needs = [
        max(stringWidth(line, BOLD, CELL_SIZE) for cell in column for line in cell.split("\n"))
        for column in zip(*rows, strict=True)
    ]
    return [need + (WIDTH - sum(needs)) / len(needs) for need in needs]


def _runs(values: list[str], first_row: int) -> Iterator[tuple[int, int]]:
    """The first and last row of each cell that merges equal values."""
    for _, run in groupby(enumerate(values, first_row), lambda entry: entry[1]):
        rows = [row for row, _ in run]
        for top in rows[::LONGEST_MERGE]:
            yield top, min(top + LONGEST_MERGE - 1, rows[-1])


if __name__ == "__main__":
    for number in BOOK["editions"]:
        typeset(int(number), FOLDER / f"michigan-{number}.pdf")
