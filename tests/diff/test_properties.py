from collections import Counter
from dataclasses import replace
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from milepost.diff import compare_editions
from milepost.diff.redline import redline, wording
from tests.diff.books import book, changes, crossing, private, rule, speed

MPH = st.sampled_from([20, 40, 60])
WORDS = st.lists(
    st.sampled_from(["stop", "go", "the", "train", "10", "on-track", "“slow”", "•"]), max_size=12
)
SPEEDS = st.lists(
    st.builds(
        speed,
        st.integers(0, 12).map(float),
        st.integers(0, 12).map(float),
        MPH,
        st.sampled_from(["passenger", "freight", "all"]),
        st.sampled_from(["1", "2", "all"]),
        direction=st.sampled_from([None, None, "east"]),
    ),
    max_size=8,
)
CROSSINGS = st.lists(
    st.builds(crossing, st.floats(0, 9), st.sampled_from(["ELM ST.", "OAK RD.", "PRIVATE"])),
    max_size=6,
    unique_by=lambda row: round(row.mp, 1),
)
RULES = st.lists(
    st.builds(rule, st.sampled_from(["1", "2", "3"]), st.just("TITLE"), WORDS.map(" ".join)),
    unique_by=(lambda row: row.number, lambda row: wording(row.text)),
)
BOOKS = st.builds(book, speeds=SPEEDS, crossings=CROSSINGS, rules=RULES)


@given(BOOKS)
def test_a_book_against_itself_is_empty(edition):
    assert compare_editions(edition, edition).changes == ()


@given(BOOKS, BOOKS)
def test_swapping_the_sides_mirrors_the_changes(one, other):
    def told(change, old, new):
        where = (change.train_class, change.track, change.direction, change.from_mp, change.to_mp)
        return change.dataset, change.field, old, new, where if change.dataset == "speeds" else None

    forward, backward = compare_editions(one, other).changes, compare_editions(other, one).changes
    assert Counter(told(c, c.old, c.new) for c in forward) == Counter(told(c, c.new, c.old) for c in backward)
    assert sum(c.change == "added" for c in forward) == sum(c.change == "removed" for c in backward)


@given(SPEEDS, st.floats(0.1, 0.9))
def test_splitting_a_speed_row_changes_nothing(rows, share):
    halves = []
    for row in rows:
        middle = round(row.from_mp + share * (row.to_mp - row.from_mp), 2)
        halves += [replace(row, to_mp=middle), replace(row, from_mp=middle)]
    assert changes("speeds", rows, halves) == ()


@given(st.lists(st.tuples(MPH, MPH), min_size=1, max_size=20))
def test_random_speed_edits_come_back_as_the_longest_stretches(miles):
    old, new = ([speed(at, at + 1, mile[side]) for at, mile in enumerate(miles)] for side in (0, 1))
    found = [(c.from_mp, c.to_mp, int(c.old), int(c.new)) for c in changes("speeds", old, new)]
    told = {at: (was, now) for low, high, was, now in found for at in range(int(low), int(high))}
    assert told == {at: mile for at, mile in enumerate(miles) if mile[0] != mile[1]}
    assert not any(a[1] == b[0] and a[2:] == b[2:] for a, b in pairwise(found))


@given(
    st.lists(
        st.tuples(st.booleans(), st.sampled_from(["keep", "remove", "add", "mp", "name", "warning_code"]))
    )
)
def test_random_crossing_edits_come_back_as_exactly_those_edits(plan):
    old, new, expected = [], [], []
    for at, (named, action) in enumerate(plan):
        row = crossing(at * 0.7, f"ROAD {at}") if named else private(at * 0.7)
        values = {"mp": row.mp + 0.1, "name": f"LANE {at}", "warning_code": "AM"}
        edited = replace(row, **{action: values[action]}) if action in values else row
        old += [row] * (action != "add")
        new += [edited] * (action != "remove")
        expected += [(action, edited.mp)] * (action != "keep")
    found = [
        (c.field or {"added": "add", "removed": "remove"}[c.change], c.from_mp)
        for c in changes("crossings", old, new)
    ]
    assert Counter(found) == Counter(expected)


@given(st.lists(st.sampled_from(["keep", "removed", "added", "number", "title", "text"])))
def test_random_rule_edits_come_back_as_exactly_those_edits(plan):
    old, new, expected = [], [], []
    for at, action in enumerate(plan):
        row = rule(f"1.{at}", f"TITLE {at}", f"Do the work of item {at}.")
        values = {"number": f"2.{at}", "title": f"HEADING {at}", "text": f"{row.text} Then stop."}
        edited = replace(row, **{action: values[action]}) if action in values else row
        old += [row] * (action != "added")
        new += [edited] * (action != "removed")
        expected += [(action, edited.number)] * (action != "keep")
    assert Counter((c.field or c.change, c.subject) for c in changes("rules", old, new)) == Counter(expected)


@given(WORDS.map(" ".join), WORDS.map(" ".join))
def test_a_redline_holds_both_texts(old, new):
    runs = redline(old, new)
    assert "".join(text for mark, text in runs if mark != "removed") == new
    assert wording(" ".join(text for mark, text in runs if mark != "added")) == wording(old)
