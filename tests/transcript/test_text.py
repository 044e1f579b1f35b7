import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from milepost.extract.document import Heading, Paragraph, Table
from milepost.extract.transcript import parse_transcript

LONG = "Employees who find a switch unlocked must tell the dispatcher and"
MARKS = [
    "\t",
    "\t",
    "|",
    "\n",
    "\n",
    "\n\n",
    " ",
    "**",
    "*",
    "#",
    "- ",
    "....",
    "\\",
    "<b>",
    "<br>",
    "1",
    "2.5",
    "(",
    '"',
]


def blocks(text):
    return [(type(block), block.text) for block in parse_transcript(text).blocks]


@pytest.mark.parametrize(
    "heading", ["YARD LIMITS", "## Yard limits", "**Yard limits**", "<b>Yard limits</b>", "Yard Limits"]
)
def test_a_heading_shows_by_capitals_marks_or_title_case(heading):
    found = [(kind, text.lower()) for kind, text in blocks(f"{heading}\n\nMove with care.")]
    assert found == [(Heading, "yard limits"), (Paragraph, "move with care.")]


@pytest.mark.parametrize("gap", ["\n", "\n\n", "\n\n14\n\n"])
def test_a_sentence_goes_on_over_a_line_or_page_break(gap):
    assert blocks(f"{LONG}{gap}wait there.") == [(Paragraph, f"{LONG} wait there.")]


def test_each_item_of_a_list_is_a_paragraph():
    assert [text for _, text in blocks("Carry:\n- a lamp\n* a flag\n(c) a key")] == [
        "Carry:",
        "• a lamp",
        "• a flag",
        "(c) a key",
    ]


@pytest.mark.parametrize(
    ("marked", "plain"),
    [
        ("See [the map](#map) first.", "See the map first."),
        ('Say \\"over\\" &amp; wait.', 'Say "over" & wait.'),
        ("Use the *red* <u>ﬂag</u>.", "Use the red flag."),
        ("Ada to Bly . . . . . 40 mph.", "Ada to Bly\t40 mph."),
        ("Обход is foreign.", "Обход is foreign."),
    ],
)
def test_marks_are_not_text(marked, plain):
    assert blocks(marked) == [(Paragraph, plain)]


@pytest.mark.parametrize("folios", [("2", "3", "4"), ("1-2", "1-3", "2-1")])
def test_running_heads_are_set_aside(folios):
    head = "Alder Rules April 1, 2020"
    heads = [f"{folios[0]} {head}", f"{head} {folios[1]}", f"{folios[2]} {head}"]
    document = parse_transcript("".join(f"Take care.\n\n{line}\n\n" for line in heads))
    assert [line.text for line in document.furniture] == heads
    assert [block.text for block in document.blocks] == ["Take care."] * 3


@settings(max_examples=300)
@given(st.lists(st.sampled_from([*MARKS, None, None, None, None]), max_size=30))
def test_no_marks_lose_a_word(pieces):
    words = {index: f"word{index}x" for index, piece in enumerate(pieces) if piece is None}
    document = parse_transcript(
        "".join(f" {words[i]} " if i in words else piece for i, piece in enumerate(pieces))
    )
    parts = [part for b in document.blocks for part in (b.cells if isinstance(b, Table) else b.lines)]
    kept = " ".join(part.text for part in [*parts, *document.furniture])
    assert sorted(re.findall(r"word\d+x", kept)) == sorted(words.values())
