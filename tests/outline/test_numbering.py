import pytest

from tests.outline.books import numbers, read, text_of, tree

SAFETY = ("1.1 Safety", "Employees must take care.")
RADIO = ("1.2 Radio", "Employees must listen first.")


def test_decimal_rules_stand_under_the_number_that_they_extend():
    book = read(
        "40.0 Duties",
        "Read this first.",
        "40.4 Signals",
        "40.4.9 Flags",
        "Flags must be clean.",
        "40.4.10 Lamps",
        "Lamps must be lit.",
        "40.5 Records",
        "Records must be kept.",
    )
    assert tree(book) == [
        ("40.0", "Duties", None),
        ("40.4", "Signals", "40.0"),
        ("40.4.9", "Flags", "40.4"),
        ("40.4.10", "Lamps", "40.4"),
        ("40.5", "Records", "40.0"),
    ]
    assert text_of(book, "40.4.10") == "Lamps must be lit."


def test_rules_with_letters_and_brackets_need_no_title():
    book = read(
        "RULE 1 DUTIES",
        "1-A Employees must be rested.",
        "1-B WATCHES",
        "1-B(1) A watch must be carried.",
        "1-B(2) It must be set daily.",
        "1-B (3) SPARE WATCHES",
        "One must be in each office.",
    )
    assert tree(book) == [
        ("1", "DUTIES", None),
        ("1-A", None, "1"),
        ("1-B", "WATCHES", "1"),
        ("1-B(1)", None, "1-B"),
        ("1-B(2)", None, "1-B"),
        ("1-B (3)", "SPARE WATCHES", "1-B"),
    ]
    assert text_of(book, "1-B(1)") == "A watch must be carried."


@pytest.mark.parametrize(
    ("heading", "number"),
    [
        ("1(A). Yard Limits", "1(A)"),
        ("F-S1. YARD LIMITS", "F-S1"),
        ("Subpart B – Yard Limits", "Subpart B"),
        ("SI-02 YARD LIMITS", "SI-02"),
        ("1.47-IMCS. YARD LIMITS", "1.47-IMCS"),
        ("6.28. YARD LIMITS", "6.28"),
        ("Rule 93a Yard Limits", "93a"),
        ("**93 Yard Limits**", "93"),
        ("## 6.13 Yard limits", "6.13"),
        ("PART C: Yard Limits", "PART C"),
    ],
)
def test_a_number_is_kept_as_printed_without_its_dot(heading, number):
    (rule,) = read(heading, "Engines must move with care.").rules
    assert (rule.number, rule.title.lower(), rule.text) == (
        number,
        "yard limits",
        "Engines must move with care.",
    )


def test_parts_hold_sections_and_sections_hold_clauses():
    book = read(
        "PART I - GENERAL",
        "1. SCOPE",
        "1.1 These rules bind each company.",
        "1.2 They bind its agents too.",
        "PART II - WHEELS",
        "2. FLANGES",
        "2.1 A thin flange shall be reported.",
        "APPENDIX A",
        "Shops are listed here.",
    )
    assert [(number, parent) for number, _, parent in tree(book)] == [
        ("PART I", None),
        ("1", "PART I"),
        ("1.1", "1"),
        ("1.2", "1"),
        ("PART II", None),
        ("2", "PART II"),
        ("2.1", "2"),
        ("APPENDIX A", None),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "1. Stop the train.\n2. Call the dispatcher.\n3. Wait.",
        "1. Lamp\n2. Flag\n3. Radio",
        "25 MPH is the most in a yard.",
        "2.5 miles of track are out of use.",
        "1.3 applies on each siding.",
        "12.5 MAIN ST.\n19.2 ELM ST.\n31.8 OAK ST.",
        "Rule 1.1 Safety rules apply on each track.",
        "1.3 (Horn and Bell) governs at a crossing.",
        "• Rule 1.3 (Horn and Bell)",
        "**4417 will be spoken as four digits**",
        "A. Lamps\n\nLamps must be lit.\n\nB. Flags\n\nFlags must be clean.",
        "When in doubt see Rule\n1.3 Horn and Bell, and ask.",
    ],
)
def test_a_list_or_sentence_that_starts_with_a_number_stays_in_its_rule(text):
    book = read(*SAFETY, text, *RADIO)
    assert numbers(book) == ["1.1", "1.2"]
    assert text_of(book, "1.1").split() == f"{SAFETY[1]} {text}".replace("*", "").split()


def test_a_list_within_rules_of_whole_numbers_is_told_from_them():
    book = read(
        "MOVEMENT OF TRAINS",
        "80. Moving with Care",
        "The engineer must:",
        "1. Look ahead.",
        "AND",
        "2. Be ready to stop.",
        "90. Delays",
        "Delays must be reported.",
        "94. Calling Signals",
        "Call each one.",
    )
    assert numbers(book) == ["80", "90", "94"]
    assert text_of(book, "80") == "The engineer must:\n1. Look ahead.\nAND\n2. Be ready to stop."


def test_numbers_too_high_for_a_list_are_rules_without_a_title():
    book = read("105. OTHER TRACKS", "Move with care.", "405. Green - Proceed.", "406. Yellow - Slow down.")
    assert numbers(book) == ["105", "405", "406"]


@pytest.mark.parametrize(
    ("rules", "title"),
    [
        (["A. Books", "Carry this book.", "C. Conduct", "Be polite."], "Books"),
        (["A Carry this book.", "C Be polite."], None),
    ],
)
def test_general_rules_have_letters(rules, title):
    book = read("GENERAL RULES", *rules, "TIME", "1. WATCHES", "Carry one.", "2. CLOCKS", "Check them.")
    assert numbers(book) == ["A", "C", "1", "2"]
    assert ("A", title, "GENERAL RULES") in tree(book)
    assert ("1", "WATCHES", "TIME") in tree(book)
    assert text_of(book, "C") == "Be polite."


def test_a_misprinted_number_is_kept_and_does_not_part_the_next_from_its_parent():
    book = read(
        "41.0 Bulletins",
        "Read this first.",
        "41.8 Examples",
        "Use these words.",
        "11.8.1 Signals",
        "Name the signal.",
        "41.8.2 Speeds",
        "Name the speed.",
    )
    assert tree(book)[2:] == [("11.8.1", "Signals", None), ("41.8.2", "Speeds", "41.8")]


def test_an_old_book_mixes_whole_numbers_with_lettered_ones():
    printed = ["1", "2", "2(a)", "3", "4", "S-71", "D-71", "93", "99"]
    book = read("TRAIN RULES", *(f"{number}. Trains must be run with care." for number in printed))
    assert numbers(book) == printed
    assert ("2(a)", None, "2") in tree(book)


def test_a_rule_may_follow_a_wide_gap_in_its_chapter():
    book = read("## 1000 - Devices", "1000.1 Telephones must be off.", "1000.10 Cameras may be used.")
    assert numbers(book) == ["1000", "1000.1", "1000.10"]


def test_an_item_holds_the_rules_that_it_amends():
    book = read(
        "ITEM 10: Supplements", "6.27 Yard Speed", "Look out.", "ITEM 11: Frogs", "Line them by hand."
    )
    assert tree(book) == [("10", "Supplements", None), ("6.27", "Yard Speed", "10"), ("11", "Frogs", None)]


def test_an_introduction_does_not_hold_the_rules_set_as_it_is():
    book = read("# Chapter 1 - General", "## Introduction", "Read on.", "## 100 - Books", "Carry them.")
    assert tree(book)[-1] == ("100", "Books", "Chapter 1")


def test_a_zero_read_for_the_letter_o_does_not_hold_the_rules_after_it():
    book = read("RULE 7 TRAINS", "7-0 SHOVING", "Protect the point.", "7-P BRAKES", "Set enough of them.")
    assert tree(book)[1:] == [("7-0", "SHOVING", "7"), ("7-P", "BRAKES", "7")]


def test_the_key_to_a_figure_is_no_set_of_rules():
    key = (f"**{n}. {name}**" for n, name in enumerate(["Knuckle", "Lock", "Air Hose", "Angle Cock"], 1))
    assert numbers(
        read("**101. Couplers**", "Keep clear of them.", *key, "**102. Brakes**", "Set them.")
    ) == [
        "101",
        "102",
    ]


def test_contents_without_a_title_or_pages_are_no_second_set_of_rules():
    titles = [
        f"**{n}. {name}**" for n, name in enumerate(["Safety", "Radio", "Flags", "Derails", "Watches"], 1)
    ]
    body = (block for title in titles for block in (title, "Employees must take care."))
    assert numbers(read(*titles, "**GENERAL**", *body)) == ["1", "2", "3", "4", "5"]


@pytest.mark.parametrize("listed", [True, False])
def test_numbers_read_down_the_margin_go_back_to_their_titles(listed):
    contents = ["CONTENTS", "4.1.1\tSafety\t2\n4.1.2\tRadio\t2\n4.1.3\tFlags\t3"] * listed
    page = ["Radio", "Employees must listen first.", "Flags", "Employees must obey them."]
    book = read(
        *contents,
        "4.1.2",
        "4.1.3",
        "4.1.1 Safety",
        "Employees must take care.",
        *page,
        "4.1.4 Derails",
        "Employees must line them.",
    )
    assert numbers(book) == ["4.1.1", "4.1.2", "4.1.3", "4.1.4"]
    assert text_of(book, "4.1.3") == "Employees must obey them."
