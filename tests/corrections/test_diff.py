from milepost.diff import compare_editions
from milepost.publish.bulletin import draft_bulletin
from tests.corrections.books import alder, entry, mend, row

FREIGHT = entry(
    'where = { train_class = "freight", from_mp = 12.4 }', "set = { mph = 40 }", reason="Misprint"
)
CURVE = row(20.0, 21.0, 30, 22, is_restriction=True)


def told(old, new):
    changes = compare_editions(old, new).changes
    return {(c.dataset, c.train_class, c.from_mp, c.new, c.correction) for c in changes}


def test_a_change_that_comes_from_a_correction_says_so_and_one_of_the_book_does_not(tmp_path):
    new = mend(tmp_path, alder(row(20.0, 21.0, 50, 22, train_class="passenger")), FREIGHT)
    assert told(alder(), new) == {
        ("speeds", "freight", 12.4, "40", "Misprint"),
        ("speeds", "passenger", 20.0, "50", None),
    }
    assert "is now 40 MPH. From a correction: Misprint." in draft_bulletin(compare_editions(alder(), new))


def test_a_correction_of_both_editions_is_not_blamed_for_a_change_inside_it(tmp_path):
    old, new = (mend(tmp_path, book, FREIGHT) for book in (alder(), alder(CURVE)))
    assert {change[-2:] for change in told(old, new)} == {("30", None)}


def test_an_order_that_ends_and_a_row_that_is_removed_are_traced_too(tmp_path):
    order = entry("add = { from_mp = 2, to_mp = 3, mph = 10 }", reason="Order 12")
    removal = entry("where = { mph = 30 }", "remove = true", reason="Lifted")
    old, new = mend(tmp_path, alder(CURVE), order), mend(tmp_path, alder(CURVE), removal)
    assert {(change[2], change[-1]) for change in told(old, new)} == {(2.0, "Order 12"), (20.0, "Lifted")}


def test_corrected_stations_are_traced(tmp_path):
    entries = (
        entry('where = { name = "Ada" }', 'set = { name = "Ada Jct" }', dataset="stations", reason="Renamed"),
        entry('add = { name = "Mill", mp = 7.5 }', dataset="stations", reason="Opened"),
        entry('where = { name = "Cole" }', "remove = true", dataset="stations", reason="Closed"),
    )
    changes = told(alder(), mend(tmp_path, alder(), *entries))
    assert {change[-1] for change in changes} == {"Renamed", "Opened", "Closed"}
