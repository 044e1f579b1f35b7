"""Two lists beside each other, and the wide tables above and below them."""

from milepost.extract.geometry import Box
from tests.layout.pages import grid, page, read, x_of, y_of
from tests.layout.test_page_columns import LED, TWO_LISTS, beside

ROWS = [[f"{k}.0", f"{k + 1}.0", str(20 + 5 * k), str(15 + 5 * k)] for k in range(1, 10)]
LINES = ["".join(cell.ljust(8) for cell in row) for row in ROWS]
HEADINGS = "*From   *To     *Psgr   *Frt"
WIDE = [
    f"{'*Post':10}{'*Place':50}*Signs",
    *(f"{k}.5{'':7}Stop {letter:45}{letter}Y" for k, letter in enumerate("ABCDEF", 1)),
]


def test_a_list_of_bare_figures_goes_on_in_the_second_column():
    assert read(page(beside([HEADINGS, *LINES[:4]], LINES[4:]))) == [[["From", "To", "Psgr", "Frt"], *ROWS]]


def test_a_wide_table_over_two_lists_keeps_its_last_column():
    assert read(page("\n".join([*WIDE, "", TWO_LISTS])))[0][1] == ["1.5", "Stop A", "AY"]


def test_rulings_across_the_gutter_keep_a_wide_table_whole():
    wide = [f"{'Place':60}Speed", f"{'Mill turnout':60}25", f"{'Quarry turnout':60}15"]
    floors = tuple(Box(x_of(0), y_of(n), x_of(75), y_of(n) + 0.4) for n in range(11, 15))
    blocks = read(page("\n".join([TWO_LISTS, "", "", *wide]), strokes=floors))
    assert ["Mill turnout", "25"] in blocks[-1]


def test_a_sentence_under_twin_lists_is_read_after_both():
    east, west = (["*" + way, "*Limits                 *MPH", *LED[:4]] for way in ("Eastward", "Westward"))
    assert read(page(beside(east, west) + "\n\nSidings 10 MPH."))[-1] == "Sidings 10 MPH."


def test_a_grid_takes_no_labels_from_the_grid_beside_it():
    left, right = LINES[:5], [line[16:] for line in LINES[5:]]
    strokes = grid([0, 8, 16, 24, 32], range(6)) + grid([40, 48, 56], range(5))
    assert read(page(beside(left, right), strokes=strokes))[0][:5] == ROWS[:5]


def test_a_grid_with_its_own_mileposts_takes_no_labels_from_the_list_beside_it():
    names = [f"Stop {letter:12}CTC" for letter in "ABCDE"]
    blocks = read(page(beside(names, LINES[:5]), strokes=grid([40, 48, 56, 64, 72], range(6))))
    assert blocks[-1] == ROWS[:5]
