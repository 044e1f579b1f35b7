import pytest

from milepost.diff.redline import redline
from tests.diff.books import changes, rule, sentences

HORN = "Sound the horn before moving in any yard where people may be working near the track."
LAMP = "Carry a white lamp at night, and show it whenever a train approaches from either side."
DERAIL = "Lock each derail after use and tell the dispatcher the time at which it was locked."


def edits(old, new):
    return [(change.change, change.subject, change.field) for change in changes("rules", old, new)]


def test_a_reworded_rule_is_one_row_that_quotes_the_words():
    old, new = (rule("1.17", "HOURS", f"Call the desk {n} hours before time runs out.") for n in (2, 3))
    (change,) = changes("rules", [old], [new])
    assert (change.subject, change.field, change.old, change.new) == ("1.17", "text", old.text, new.text)
    assert change.sentence == "Rule 1.17 HOURS: “the desk 2 hours before” is now “the desk 3 hours before”."


def test_a_deletion_renumbers_the_rules_after_it():
    old = [rule("5.1", "HORN", HORN), rule("5.2", "LAMP", LAMP), rule("5.3", "DERAIL", DERAIL)]
    new = [old[0], rule("5.2", "DERAIL", DERAIL)]
    assert sentences("rules", old, new) == [
        "Rule 5.2 LAMP is removed.",
        "Rule 5.2 DERAIL is renumbered; it was 5.3.",
    ]


@pytest.mark.parametrize(
    ("new", "fields"),
    [
        (rule("5.1", "WHISTLE", HORN), ["title"]),
        (rule("7.4", "WHISTLE", HORN), ["number", "title"]),
        (rule("7.4", "HORN", HORN + " Then wait."), ["number", "text"]),
        (rule("7.4", "WHISTLE", HORN + " Then wait."), ["number", "title", "text"]),
        (rule("5.1", "HORN", LAMP), ["text"]),
    ],
)
def test_a_rule_keeps_its_identity(new, fields):
    assert edits([rule("5.1", "HORN", HORN)], [new]) == [("changed", new.number, field) for field in fields]


def test_short_stock_texts_do_not_make_two_rules_one():
    old, new = rule("1.2", "HORN", "Not in effect."), rule("8.8", "HELPERS", "Not in effect.")
    assert edits([old], [new]) == [("removed", "1.2", None), ("added", "8.8", None)]


def test_two_rules_with_one_number_are_kept_apart():
    old = [rule("15.2", "FORM B", HORN), rule("15.2", "FORM B", LAMP)]
    (change,) = changes("rules", old, old[1:])
    assert (change.change, change.old) == ("removed", HORN)


def test_line_breaks_hyphens_quotes_and_bullets_are_not_changes():
    old = rule("1", "ON-TRACK", '- Say "stop" to on-track equip-ment.\n- Don\'t wait.')
    assert edits([old], [rule("1", "On–track", "• Say “stop” to on- track equipment. • Don’t wait.")]) == []


@pytest.mark.parametrize(
    ("old", "new"), [("1.5 miles", "15 miles"), ("at -10 F", "at 10 F"), ("1-2", "12"), ("> 5", "< 5")]
)
def test_signs_that_alter_a_number_are_changes(old, new):
    assert edits([rule("1", "X", old)], [rule("1", "X", new)]) == [("changed", "1", "text")]


def test_a_heading_that_one_edition_sets_as_plain_text_is_not_a_change():
    new = [rule("5.1", "HORN", HORN), rule(None, "At Night", LAMP, parent="5.1")]
    assert edits([rule("5.1", "HORN", f"{HORN}\nAt Night\n{LAMP}")], new) == []


def test_a_redline_marks_whole_words_and_passes_over_typesetting():
    assert redline('Stop "on-track" cars at 20 MPH', "Stop “on track” cars at 15 MPH now") == [
        ("same", "Stop “on track” cars at "),
        ("removed", "20 "),
        ("added", "15 "),
        ("same", "MPH "),
        ("added", "now"),
    ]
