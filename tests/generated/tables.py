"""Typesets rows in a manner: as a table, or as lines with leaders."""

from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import Table

from tests.roads.press import grid

RULINGS = {
    "none": [],
    "grid": [grid()],
    "rows": [("LINEBELOW", (0, 0), (-1, -1), 0.4, "black")],
    "bands": [("ROWBACKGROUNDS", (0, 0), (-1, -1), ["white", "gainsboro"])],
}


class Refitted(Table):
    """After a break, its columns are as wide as the rows that are left need."""

    def onSplit(self, part, *_):
        part._argW = part._colWidths = [None] * len(part._colWidths)


class Tables:
    def __init__(self, press, manner, width):
        self.press, self.m, self.width = press, manner, width

    def table(self, rows, spans=(), first_wide=0, size=None):
        press, m, size = self.press, self.m, size or self.m.size
        style = [("FONT", (0, 0), (-1, -1), press.font, size, size + 1.5)]
        style += [("FONT", (0, 0), (-1, 0), press.bold, size, size + 1.5)]
        style += [(f"{side}PADDING", (0, 0), (-1, -1), m.padding) for side in ("TOP", "BOTTOM")]
        style += [("ALIGN", (first_wide + 1, 0), (-1, -1), m.figures_set), *RULINGS[m.ruling]]
        style += [("SPAN", (0, row), (-1, row)) for row in spans]
        settings = {"style": style, "hAlign": "LEFT", "spaceAfter": 8, "repeatRows": int(m.repeats_headings)}
        table = (Refitted if m.widths == "of each part" else Table)(rows, **settings)
        if (width := table.wrap(self.width, 1e6)[0]) > self.width:
            return self.table(rows, spans, first_wide, size * min(0.95, self.width / width))
        if m.widths == "spread":
            return Table(rows, [own * (self.width - 1) / width for own in table._colWidths], **settings)
        return table

    def leaders(self, rows, count):
        """Each line stands alone, so that the list breaks anywhere and has no heading after the break."""
        press, size = self.press, self.m.size
        longest = max(stringWidth(row[0], press.font, size) for row in rows)
        column = max(54, *(stringWidth(text, press.bold, size - 1) + 4 for text in rows[0][1:]))
        room = min(self.width, 420) - column * count
        if longest + 12 > room:
            return [self.table(rows)]
        if self.m.ragged_leaders and rows[0][1:] == ["MPH"]:
            lines = (f"{label} ........ {figure}" if figure else label for label, figure in rows[1:])
            return [press.text(line) for line in lines]
        story = []
        for at, (label, *figures) in enumerate(rows):
            line = press.leader(label, "") if at and any(figures) else label
            style = [
                ("FONT", (0, 0), (-1, -1), press.font if at else press.bold, size - (not at)),
                *((f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")),
                ("ALIGN", (1, 0), (-1, -1), "RIGHT"),
                ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
            ]
            story.append(
                Table([[line, *figures]], [room, *[column] * count], size + 4, style=style, hAlign="LEFT")
            )
        return story
