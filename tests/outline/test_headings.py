import pytest

from tests.outline.books import numbers, read, text_of, tree

LONG = "COUPLING OR MOVING CARS ON TRACKS WHERE OTHER CARS STAND BESIDE"


@pytest.mark.parametrize(
    ("heading", "title"),
    [
        (f"7.8 {LONG}\nLOADING DOCKS", f"{LONG} LOADING DOCKS"),
        ("7.8 MOVING CARS AND\nENGINES", "MOVING CARS AND ENGINES"),
        ("**7.8 Moving Cars\nNear Docks**", "Moving Cars Near Docks"),
        ("7.8 MOVING CARS (DOCK\nTRACKS)", "MOVING CARS (DOCK TRACKS)"),
        ("RULE 7.8\n\nMOVING CARS", "MOVING CARS"),
    ],
)
def test_a_heading_that_wraps_is_one_title(heading, title):
    (rule,) = read(heading, "Warn the workers first.").rules
    assert (rule.number, rule.title, rule.text) == ("7.8", title, "Warn the workers first.")


def test_a_title_that_runs_into_its_text_is_parted_from_it():
    book = read("**5.1 Lamps.** Lamps must be lit.", "5.2 SPARE FLAGS - None.")
    assert [(r.number, r.title, r.text) for r in book.rules] == [
        ("5.1", "Lamps", "Lamps must be lit."),
        ("5.2", "SPARE FLAGS", "None."),
    ]


def test_numbers_in_the_margin_start_rules_and_make_no_table():
    book = read(
        "3.1\tEach crew must confer before it starts.\n3.2\tA new briefing is held when work changes."
    )
    assert numbers(book) == ["3.1", "3.2"]
    assert text_of(book, "3.2") == "A new briefing is held when work changes."
    assert not book.tables


def test_a_minor_heading_stays_in_its_rule_and_a_table_does_not():
    book = read(
        "2.1 RADIO", "Listen first.", "Spare Channels", "Use\tChannel\nYard\t12", "2.2 HORN", "Sound it."
    )
    assert numbers(book) == ["2.1", "2.2"]
    assert text_of(book, "2.1") == "Listen first.\nSpare Channels"


def test_a_row_with_leaders_is_no_title():
    book = read(
        "### INTERLOCKING", "Railway crossing at grade\nBirch Railway      Mileage 19.1      Controlled"
    )
    assert [rule.title for rule in book.rules] == ["INTERLOCKING"]
    assert [(crossing.mp, crossing.kind) for crossing in book.crossings] == [(19.1, "railroad")]


def test_a_bold_row_that_wraps_before_its_leaders_is_no_title():
    book = read(
        "## PUBLIC CROSSINGS AT GRADE", "**Mill Ave. (both tracks\nto Bly Yard) . . . . mileage 11.4**"
    )
    assert [rule.title for rule in book.rules] == ["PUBLIC CROSSINGS AT GRADE"]
    assert [(row.mp, row.name) for row in book.crossings] == [(11.4, "Mill Ave. (both tracks to Bly Yard)")]


def test_a_chapter_that_lost_its_number_is_known_from_the_contents():
    contents = "CONTENTS\n\n1\tOFFICERS\t1\n2\tMAPS\t2\n3\tWORDS\t3"
    book = read(
        contents, "1 OFFICERS", "OUR AIM", "We run on time.", "MAPS", "Ask for one.", "3 WORDS", "Use few."
    )
    assert tree(book) == [
        ("1", "OFFICERS", None),
        (None, "OUR AIM", "1"),
        (None, "MAPS", None),
        ("3", "WORDS", None),
    ]


def test_the_first_heading_between_two_end_marks_holds_the_others():
    book = read(
        "1.1 SAFETY",
        "Take care.",
        "END OF SECTION",
        "LOCAL MATTERS",
        "These are local.",
        "TELEPHONES",
        "Dial nine.",
        "KEYS",
        "Return them.",
        "END OF SECTION",
    )
    assert tree(book)[1:] == [
        (None, "LOCAL MATTERS", None),
        (None, "TELEPHONES", "LOCAL MATTERS"),
        (None, "KEYS", "LOCAL MATTERS"),
    ]


def test_a_chapter_that_prints_its_title_twice_is_one_section():
    book = read("7 CAB SIGNALS", "CAB SIGNALS", "590 TESTS", "Test daily.", "591 FAULTS", "Report them.")
    assert tree(book) == [("7", "CAB SIGNALS", None), ("590", "TESTS", "7"), ("591", "FAULTS", "7")]


def test_an_appendix_is_not_under_the_last_part():
    book = read(
        "PART A: DUTY", "Rest first.", "PART B: REST", "Sleep well.", "APPENDIX: QUESTIONS", "Ask us."
    )
    assert tree(book)[-1] == (None, "APPENDIX: QUESTIONS", None)


def test_a_rule_goes_on_after_a_blank_page():
    book = read("1.1 SAFETY", "Take care.", "THIS PAGE INTENTIONALLY LEFT BLANK", "Look both ways.")
    assert text_of(book, "1.1") == "Take care.\nLook both ways."
