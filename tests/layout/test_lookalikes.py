"""What stands in rows and is no table, and tables that hardly look like one."""

from dataclasses import replace

import pytest

from milepost.extract.geometry import Box, Word
from tests.layout.pages import grid, page, read, x_of, y_of

PROSE = [
    "Crews must read the",
    "board and sign the book",
    "before they go out on",
    "the road. They must be",
    "ready to stop short of",
    "any men who are at work.",
]


def tables(*pages):
    return [block for block in read(*pages) if isinstance(block, list)]


SCALES = "\n\n".join(
    f"{speed:>3}                                   {speed // 2}" for speed in (80, 60, 40, 20)
)


def test_the_scales_of_a_chart_are_text():
    lines = tuple(Box(x_of(4), y_of(n) + 6, x_of(37), y_of(n) + 6.4) for n in (0, 2, 4, 6))
    assert read(page(SCALES, strokes=lines)) == ["80 40", "60 30", "40 20", "20 10"]


def test_figures_that_fall_by_even_steps_between_rulings_are_a_table():
    (table,) = tables(page(SCALES, strokes=grid([0, 4, 45], [-0.5, 1.5, 3.5, 5.5, 7.5])))
    assert table == [["80", "40"], ["60", "30"], ["40", "20"], ["20", "10"]]


def test_prose_in_three_columns_is_read_column_by_column():
    blocks = read(page("\n".join(f"{line:28}" * 3 for line in PROSE)))
    assert " ".join(blocks) == " ".join(PROSE * 3)


def test_justified_typewriting_is_no_table():
    text = """
Crews  must read  the board and   sign the
book   before they  go out on the   road and
must   be ready to   stop short  of any men
"""
    assert not tables(page(text))


@pytest.mark.parametrize("labels", ["➔➔➔", ["[1]", "[2]", "[3]"], ["Note:", "Source:", "a"]])
def test_bullets_and_notes_are_no_table(labels):
    assert not tables(page("\n".join(f"{label:10}Read Board {n}" for n, label in enumerate(labels))))


def test_a_key_to_symbols_is_a_table():
    assert tables(page("!     Siding\n+     Head end\n#     Detector")) == [
        [["!", "Siding"], ["+", "Head end"], ["#", "Detector"]]
    ]


def test_figures_only_a_space_apart_are_cells():
    rows = [["Ada", "1.5", "2.5", "3.5", "4.5"], ["Bly", "5.5", "6.5", "7.5", "8.5"]]
    assert tables(page("\n".join(f"{name:8}{' '.join(rest)}" for name, *rest in rows))) == [rows]


def test_columns_of_words_are_parted_where_only_some_rulings_are_drawn():
    rows = [["Place", "Wye", "Fuel"], ["Ada", "Yes", "No"], ["Bly", "No", "No"], ["Cole", "No", "Yes"]]
    text = "\n".join("".join(f"{cell:10}" for cell in row) for row in rows)
    assert tables(page(text, strokes=grid([0, 10, 30], range(5)))) == [rows]


def test_a_small_table_beside_prose_is_read_apart_from_it():
    rows = [[name, str(10 * n)] for n, name in enumerate(["Ada", "Bly", "Cole", "Dale", "Elm", "Fir"], 1)]
    text = "\n".join(f"{line:28}{name:16}{mph}" for line, (name, mph) in zip(PROSE, rows, strict=True))
    *prose, table = read(page(text))
    assert (" ".join(prose), table) == (" ".join(PROSE), rows)


def test_a_row_of_dashes_is_a_ruling():
    text = "Place     Up\n--------------\nAda       60\nBly       50"
    assert read(page(text)) == [[["Place", "Up"], ["Ada", "60"], ["Bly", "50"]]]


def test_a_bold_label_of_two_lines_does_not_end_its_table():
    sheet = page("*Place        *Up     *Down\n*Ada          60      50\n\n\n*Cole         30      25")
    label = [Word(text, x_of(0), y, x_of(4), y + 10, 10, True) for text, y in (("Bly", 227), ("Yard", 239))]
    figures = page("              45      40", top=232).words
    (table,) = read(replace(sheet, words=(*sheet.words, *label, *figures)))
    assert table[2:] == [["Bly\nYard", "45", "40"], ["Cole", "30", "25"]]
