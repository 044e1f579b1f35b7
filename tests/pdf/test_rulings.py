"""A grid is found however its rules are drawn, and only if they show."""

import math
from functools import partial
from itertools import pairwise, product

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader

from tests.pdf.press import ROWS, XS, YS, grid, printed, rows_of, rules, table, tables


def dashed(pattern, cap=0):
    def draw(canvas):
        canvas.setDash(pattern)
        canvas.setLineCap(cap)
        grid(canvas)

    return draw


def dotted(dot, pitch):
    def draw(canvas):
        for x0, y0, x1, y1 in rules():
            count = round(math.hypot(x1 - x0, y1 - y0) / pitch)
            for step in range(count + 1):
                dot(canvas, x0 + (x1 - x0) * step / count, y0 + (y1 - y0) * step / count)

    return draw


def round_points(canvas, x, y):
    canvas.setLineCap(1)
    canvas.setLineWidth(1)
    canvas.line(x, y, x, y)


def curves(canvas):
    for x0, y0, x1, y1 in rules():
        canvas.bezier(x0, y0, (2 * x0 + x1) / 3, (2 * y0 + y1) / 3, x1, y1, x1, y1)


def rounded_cells(canvas):
    for (x0, x1), (top, bottom) in product(pairwise(XS), pairwise(YS)):
        canvas.roundRect(x0, bottom, x1 - x0, top - bottom, 3)


def bars(canvas):
    path = canvas.beginPath()
    for x0, y0, x1, y1 in rules():
        path.rect(x0 - 0.3, y1 - 0.3, x1 - x0 + 0.6, y0 - y1 + 0.6)
    canvas.drawPath(path, stroke=0, fill=1, fillMode=1)


def pictures(canvas):
    for x0, y0, x1, y1 in rules():
        canvas.drawImage(ImageReader(Image.new("L", (1, 1))), x0, y1, x1 - x0 + 0.5, y0 - y1 + 0.5)


def pale_hairlines(canvas):
    canvas.setLineWidth(0)
    canvas.setStrokeGray(0.85)
    grid(canvas)


LINES = {
    "a dash pattern": dashed([4, 3]),
    "a dot pattern": dashed([0, 2], cap=1),
    "circles": dotted(lambda canvas, x, y: canvas.circle(x, y, 0.5, stroke=0, fill=1), 2.5),
    "outlined circles": dotted(lambda canvas, x, y: canvas.circle(x, y, 0.4, fill=1), 3),
    "squares": dotted(lambda canvas, x, y: canvas.rect(x, y, 0.75, 0.75, stroke=0, fill=1), 4),
    "round points": dotted(round_points, 2.5),
    **{draw.__name__: draw for draw in (curves, rounded_cells, bars, pictures, pale_hairlines)},
}


@pytest.mark.parametrize("lines", LINES.values(), ids=LINES)
def test_rulings_bound_cells_however_they_are_drawn(read, lines):
    document = read(printed(partial(table, lines=lines)))
    assert rows_of(document) == ROWS
    assert tables(document)[0].ruled


@pytest.mark.parametrize(
    "paint",
    [
        lambda canvas: canvas.setStrokeGray(1) or {"stroke": 1},
        lambda canvas: canvas.setStrokeAlpha(0) or {"stroke": 1},
        lambda canvas: canvas.setFillGray(1) or {"stroke": 0, "fill": 1},
        lambda canvas: {"stroke": 0},
    ],
    ids=["white outline", "transparent outline", "white fill", "unpainted"],
)
def test_invisible_rectangles_make_no_cells(read, paint):
    def lines(canvas):
        grid(canvas)
        how = paint(canvas)
        for y in YS[1:]:
            canvas.rect(XS[0] + 2, y + 3, 33, 14, **how)
            canvas.rect(XS[1] + 11, y + 3, 0.5, 14, **how)

    assert rows_of(read(printed(partial(table, lines=lines)))) == ROWS


def test_a_table_goes_on_past_an_open_border_into_a_single_row(read):
    last = ["Dunmore and Elm", "70", "50"]

    def unfloored(canvas):
        canvas.lines([rule for rule in rules() if rule[1] != YS[-1]])

    def first(canvas):
        canvas.translate(0, -120)
        table(canvas, lines=unfloored)

    def second(canvas):
        canvas.translate(0, 25)
        sides = [(x, YS[0], x, YS[1]) for x in XS]
        table(canvas, [last], lines=lambda canvas: canvas.lines([*sides, (XS[0], YS[1], XS[-1], YS[1])]))

    document = read(printed(first, second))
    assert (rows_of(document), len(tables(document))) == ([*ROWS, last], 1)
