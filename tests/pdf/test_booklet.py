"""A book that is printed for folding is read in the order of its pages."""

from functools import partial

import pytest
from hypothesis import given
from hypothesis import strategies as st

from milepost.extract.booklet import reading_order
from tests.pdf.press import printed, prose_of

NAMES = ("Alder", "Birch", "Cedar", "Dunmore", "Elm", "Fir", "Gorse", "Hazel")


def sheet(numbers, canvas):
    for x, number in zip((0, 396), numbers, strict=True):
        if number == 1:
            canvas.drawString(x + 150, 450, "Alder")
            canvas.drawString(x + 150, 400, "Timetable")
        elif number:
            canvas.drawString(x + 40, 300, f"Trains stop at {NAMES[number - 1]}.")
            canvas.drawString(x + 40, 30, f"Timetable No. 3        Page {number}")


@pytest.mark.parametrize(
    "sheets",
    [
        [(1, 2), (3, 4)],
        [(4, 1), (2, 3)],
        [(8, 1), (2, 7), (6, 3), (4, 5)],
        [(None, 1), (2, None), (6, 3), (4, 5)],
        [(4, 1), (2, 3), (8, 5), (6, 7)],
        [(None, 1), (2, 3), (4, 5), (6, None)],
    ],
    ids=["in order", "four", "eight", "blank at the end", "two gatherings", "spreads"],
)
def test_two_pages_to_a_sheet_are_read_in_the_order_of_their_numbers(read, sheets):
    document = read(printed(*(partial(sheet, numbers) for numbers in sheets), size=(792, 612)))
    text = " ".join(prose_of(document))
    count = sum(bool(number) for numbers in sheets for number in numbers)
    assert [word for word in text.replace(".", "").split() if word in NAMES] == list(NAMES[:count])


@given(st.lists(st.frozensets(st.integers(1, 30), max_size=3), max_size=24))
def test_every_page_is_read_once(folios):
    assert sorted(reading_order(folios)) == list(range(len(folios)))
