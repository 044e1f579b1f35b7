"""What the invented books are typeset with, and the form of the rows that they must give."""

from typing import NamedTuple
from xml.sax.saxutils import escape

from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import (
    BaseDocTemplate,
    Flowable,
    Frame,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
    Paragraph,
    Spacer,
    Table,
)

MARGIN = 36
GUTTER = 18


class Station(NamedTuple):
    name: str
    mp: float | None
    mp_series: str | None
    method_of_operation: str
    siding_length_ft: int | None = None


class Speed(NamedTuple):
    from_mp: float
    to_mp: float
    from_series: str | None
    to_series: str | None
    mph: int
    train_class: str = "all"
    track: str = "all"
    is_restriction: bool = False
    direction: str | None = None
    head_end_only: bool = False


class OtherSpeed(NamedTuple):
    mph: int


class Crossing(NamedTuple):
    mp: float
    mp_series: str | None
    name: str
    dot_number: str | None = None
    kind: str = "public"


class Detector(NamedTuple):
    mp: float
    mp_series: str | None
    kind: str | None = None
    track: str = "all"


class Equation(NamedTuple):
    from_mp: float
    from_series: str | None
    to_mp: float
    to_series: str | None


def speed(start, end, series, mph, *terms, **named):
    return Speed(start, end, series, series, mph, *terms, **named)


def by_class(start, end, series, passenger, freight, **named):
    classes = {"passenger": passenger, "freight": freight}
    return [speed(start, end, series, mph, name, **named) for name, mph in classes.items()]


def cells(text):
    """Rows from lines of `a | b | c`. A backslash breaks a line inside a cell."""
    return [
        [cell.strip().replace("\\", "\n") for cell in line.split("|")]
        for line in text.strip("\n").splitlines()
    ]


class Sideways(Flowable):
    """A heading that reads upward."""

    def __init__(self, text, font, size):
        super().__init__()
        self.lines, self.font, self.size = text.split("\n"), font, size

    def wrap(self, *_):
        longest = max(self.canv.stringWidth(line, self.font, self.size) for line in self.lines)
        return len(self.lines) * (self.size + 1), longest

    def draw(self):
        self.canv.rotate(90)
        self.canv.setFont(self.font, self.size)
        for number, line in enumerate(self.lines, 1):
            self.canv.drawString(0, 2 - number * (self.size + 1), line)


class Leader(Flowable):
    """A line whose two ends are joined by dots."""

    def __init__(self, left, right, font, size, indent):
        super().__init__()
        self.left, self.right, self.font, self.size, self.indent = left, right, font, size, indent

    def wrap(self, width, _):
        self.width = width
        return width, self.size + 2

    def draw(self):
        self.canv.setFont(self.font, self.size)
        room = self.width - self.indent - self.canv.stringWidth(f"{self.left}  {self.right}")
        self.canv.drawString(self.indent, 2, f"{self.left} {'.' * int(room / self.canv.stringWidth('.'))}")
        self.canv.drawRightString(self.width, 2, self.right)


class Press(NamedTuple):
    """A railroad's house style."""

    page: tuple[float, float]
    font: str
    bold: str
    size: float

    def text(self, words, **style):
        style = {"fontName": self.font, "fontSize": self.size, "spaceAfter": 2} | style
        return Paragraph(escape(words), ParagraphStyle("", leading=style["fontSize"] * 1.2, **style))

    def heading(self, words, larger=0, **style):
        style = {"spaceBefore": 9, "spaceAfter": 4, "keepWithNext": True} | style
        return self.text(words, fontName=self.bold, fontSize=self.size + larger, **style)

    def sideways(self, words):
        return Sideways(words, self.bold, self.size - 1)

    def leader(self, left, right, indent=0):
        return Leader(left, right, self.font, self.size, indent)

    def table(self, rows, widths, *style, head=1):
        base = [
            ("FONT", (0, 0), (-1, -1), self.font, self.size, self.size + 1.5),
            ("FONT", (0, 0), (-1, head - 1), self.bold, self.size, self.size + 1.5),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("VALIGN", (0, 0), (-1, head - 1), "BOTTOM"),
            *((f"{side}PADDING", (0, 0), (-1, -1), 2) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
        ]
        return Table(rows, widths, style=[*base, *style], spaceAfter=4)

    def cover(self, *lines):
        return [
            Spacer(0, 90),
            *(self.heading(line, larger, alignment=1, spaceAfter=14) for line, larger in lines),
        ]

    def bind(self, path, story, footer, top_height=300):
        """Sets the story. Its pages are `wide`, `columns`, or `split`: wide above and columns below."""
        width, height = (side - 2 * MARGIN for side in self.page)
        half = (width - GUTTER) / 2

        def frame(left, bottom, across, down):
            return Frame(MARGIN + left, MARGIN + bottom, across, down, 0, 0, 0, 0)

        def columns(down):
            return [frame(0, 0, half, down), frame(half + GUTTER, 0, half, down)]

        def foot(canvas, _):
            if canvas.getPageNumber() > 1:
                canvas.setFont(self.font, self.size - 1)
                canvas.drawString(MARGIN, 20, footer)
                canvas.drawRightString(MARGIN + width, 20, str(canvas.getPageNumber() - 1))

        layouts = {
            "wide": [frame(0, 0, width, height)],
            "columns": columns(height),
            "split": [frame(0, height - top_height, width, top_height), *columns(height - top_height)],
        }
        templates = [PageTemplate(name, frames, onPage=foot) for name, frames in layouts.items()]
        BaseDocTemplate(str(path), pagesize=self.page, pageTemplates=templates, invariant=True).build(story)


def new_page(layout):
    return [NextPageTemplate(layout), PageBreak()]


def grid(first=(0, 0), last=(-1, -1)):
    return "GRID", first, last, 0.5, "black"


def centred(first=(0, 0), last=(-1, -1)):
    return "ALIGN", first, last, "CENTER"


def merged(rows, column, head):
    """Commands that box each filled cell of a column together with the blanks under it."""
    starts = [number for number, row in enumerate(rows) if number >= head and row[column]]
    for start, following in zip(starts, [*starts[1:], len(rows)], strict=True):
        corners = (column, start), (column, following - 1)
        yield from [("SPAN", *corners), ("BOX", *corners, 0.5, "black")]


def column_rules(head):
    """A boxed header over columns that are ruled only from top to bottom."""
    return (
        grid(last=(-1, head - 1)),
        ("BOX", (0, 0), (-1, -1), 1, "black"),
        ("LINEAFTER", (0, 0), (-1, -1), 0.5, "black"),
    )
