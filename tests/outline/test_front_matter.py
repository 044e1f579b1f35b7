import pytest

from tests.outline.books import read, tree, unplaced

BODY = ("1.1 SAFETY", "Take care.", "1.2 RADIO", "Listen first.", "1.3 HORN", "Sound it.")
RULES = [("1.1", "SAFETY", None), ("1.2", "RADIO", None), ("1.3", "HORN", None)]


def entries(book):
    return [(entry.section, entry.text) for entry in book.bulletin]


@pytest.mark.parametrize("title", [["CONTENTS"], ["Table of Contents"], []])
@pytest.mark.parametrize(
    "form", ["{} {}......{}", "{}\t{}\t{}", "| {} | {} | {} |", "{} {} 1-{}", "{} {} {}"]
)
def test_contents_are_not_rules(title, form):
    lines = (form.format(number, name, page) for page, (number, name, _) in enumerate(RULES, 2))
    book = read(*title, "\n".join(lines), *BODY)
    assert tree(book) == RULES
    assert not unplaced(book)


def test_a_bulletin_under_the_books_own_headings_ends_where_the_rules_start():
    book = read("REVISION BULLETIN", "1.1 SAFETY", "Rule is revised.", "1.3 HORN", "New rule.", *BODY)
    assert entries(book) == [("1.1 SAFETY", "Rule is revised."), ("1.3 HORN", "New rule.")]
    assert tree(book) == RULES


def test_a_bulletin_may_be_a_list():
    book = read("SUMMARY OF CHANGES", "- Rule 1.2 is revised.\n- Rule 1.3 is new.", *BODY)
    assert entries(book) == [(None, "• Rule 1.2 is revised."), (None, "• Rule 1.3 is new.")]
    assert tree(book) == RULES


def test_a_bulletin_may_be_a_table():
    book = read("Summary of Changes", "Rule\tChange\n1.2\tWording revised.\n1.3\tNew rule added.", *BODY)
    assert entries(book) == [("1.2", "Wording revised."), ("1.3", "New rule added.")]
    assert tree(book) == RULES


def test_a_heading_over_a_table_of_changes_is_kept():
    book = read("REVISION BULLETIN", "GENERAL MATTERS", "1.2\tWording revised.\n1.3\tNew rule added.", *BODY)
    assert entries(book) == [("GENERAL MATTERS", ""), ("1.2", "Wording revised."), ("1.3", "New rule added.")]
    assert not unplaced(book)


def test_headings_that_lost_their_line_still_part_the_entries():
    run_on = "Rule is revised. 1.3 HORN USE New rule. SPARE KEYS Rule is revised."
    book = read("REVISION BULLETIN", "1.1 SAFETY", run_on, *BODY)
    assert entries(book) == [
        ("1.1 SAFETY", "Rule is revised."),
        ("1.3 HORN USE", "New rule."),
        ("SPARE KEYS", "Rule is revised."),
    ]
    assert not unplaced(book)


def test_a_heading_printed_twice_over_gives_one_entry_and_loses_no_word():
    book = read("REVISION BULLETIN", "1.2 RADIO", "1.2 RADIO", "New rule.", *BODY)
    assert entries(book) == [("1.2 RADIO", "New rule.")]
    assert not unplaced(book)


def test_a_rule_about_bulletins_is_no_bulletin():
    book = read(*BODY, "1.4 REVISION BULLETIN", "Employees must read what is new.")
    assert not book.bulletin
    assert tree(book)[-1] == ("1.4", "REVISION BULLETIN", None)
