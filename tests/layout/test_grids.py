"""Tables whose rulings are partial, broken or turned."""

from dataclasses import replace

import pytest

from milepost.extract.geometry import Box, Word
from milepost.extract.layout import assemble, lay_out
from tests.layout.pages import bands, grid, page, read, x_of, y_of

TEXT = """
*Place              *Up       *Down
Ada to Bly          60        50
Bly to Cole         45        40
Cole to Dale        30        25
Dale to Elm         55        35
"""
ROWS = [
    ["Place", "Up", "Down"],
    ["Ada to Bly", "60", "50"],
    ["Bly to Cole", "45", "40"],
    ["Cole to Dale", "30", "25"],
    ["Dale to Elm", "55", "35"],
]
COLUMNS = [0, 20, 30, 40]


@pytest.mark.parametrize("first_line", [0, 1])
def test_labels_and_headings_outside_a_grid_are_part_of_its_table(first_line):
    assert read(page(TEXT, strokes=grid(COLUMNS[1:], range(first_line, 6)))) == [ROWS]


def test_a_box_around_a_symbol_makes_no_rows_or_columns():
    box = grid([17.5, 20], [2.1, 2.9])
    assert read(page(TEXT, strokes=grid(COLUMNS, [0, 1, 5]) + box)) == [ROWS]


def test_a_figure_set_into_a_floor_belongs_to_the_cell_above():
    y = y_of(2)
    floor = (Box(x_of(0) - 3, y, x_of(7), y + 0.4), Box(x_of(12), y, x_of(40) - 3, y + 0.4))
    sheet = page(TEXT, strokes=grid(COLUMNS, [0, 1, 3, 4, 5]) + floor)
    label = Word("6.5", x_of(8), y - 3, x_of(11), y + 3, 6)
    (table,) = read(replace(sheet, words=(*sheet.words, label)))
    assert [row[0] for row in table[1:3]] == ["Ada to Bly\n6.5", "Bly to Cole"]


def test_rows_shaded_three_at_a_time_stay_apart():
    rows = [[f"Post {name}", str(20 + n), str(10 + n)] for n, name in enumerate("ABCDEFGHIJ")]
    text = "*Place              *Up       *Down\n" + "\n".join(f"{a:20}{b:10}{c}" for a, b, c in rows)
    fills = [band._replace(bottom=band.top + 39) for band in bands([1, 7], (0, 40))]
    assert read(page(text, fills=tuple(fills))) == [[ROWS[0], *rows]]


@pytest.mark.parametrize("turn", [90, 270])
@pytest.mark.parametrize("strokes", [grid(COLUMNS, range(6)), ()])
def test_a_table_on_its_side_is_read_upright_between_the_text_around_it(turn, strokes):
    def turned(box):
        if turn == 90:
            return {"x0": box.top, "top": 500 - box.x1, "x1": box.bottom, "bottom": 500 - box.x0}
        return {"x0": 500 - box.bottom, "top": box.x0 + 200, "x1": 500 - box.top, "bottom": box.x1 + 200}

    table = [word._replace(turn=turn, **turned(word)) for word in page(TEXT).words]
    text = page("*Limits", top=150).words + page("The end.", top=600).words
    sheet = replace(page("x"), words=(*text, *table), strokes=tuple(Box(**turned(s)) for s in strokes))
    assert read(sheet) == ["Limits", ROWS, "The end."]
    left, top, right, bottom = assemble([lay_out(sheet)]).blocks[1].cells[-1].place.bbox
    assert left <= table[-1].x0 + 1 < right
    assert top <= table[-1].top + 1 < bottom


def test_walls_go_on_below_a_label_that_breaks_them():
    text = TEXT.replace("Cole to", "               *Main 2\nCole to")
    walls = (*grid([0, 40], [0, 6])[:2], *grid([20, 30], [0, 3])[:2], *grid([20, 30], [4, 6])[:2])
    (table,) = read(page(text, strokes=walls + grid([0, 40], [0, 1])[2:]))
    assert table[-2:] == ROWS[-2:]


def test_the_name_of_a_group_does_not_fuse_the_rows_under_it():
    rows = [f"{k}0      {k}5      MP {k}.0 to MP {k}.5" for k in range(2, 8)]
    lines = ["*Psgr   *Frt    *Location", "*Maximum speed", rows[0], "*Permanent limits", *rows[1:]]
    strokes = [*grid([0, 8, 16, 40], [0, 1]), *grid([0, 16, 40], [1, 9])]
    (table,) = read(page("\n".join(lines), strokes=tuple(strokes)))
    assert table[-1] == ["70", "75", "MP 7.0 to MP 7.5"]


def test_walls_that_start_under_a_label_and_touch_no_floor_part_the_rows():
    rows = [f"{k}.5{'':17}Stop {letter:15}{k}0" for k, letter in enumerate("ABCDE", 1)]
    lines = [f"{'*Post':20}{'*Place':20}*Cars", f"{'':10}Joins the Salt Fork Subdivision here", *rows, "End"]
    walls = tuple(Box(x_of(x) - 3, y_of(2), x_of(x) - 2.6, y_of(7)) for x in (20, 40))
    strokes = grid([0, 20, 40, 50], [0, 1]) + grid([0, 50], [1, 8]) + walls
    assert ["2.5", "Stop B", "20"] in read(page("\n".join(lines), strokes=strokes))[0]
