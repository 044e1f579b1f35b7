import numpy as np
import pytest

from milepost.extract.scan import proof
from milepost.extract.scan.engine import ALPHABET, Reading
from milepost.extract.scan.strip import Strip
from tests.scan.scanner import find, prose, read, table, texts, typeset, words_of

DOUBTFUL = 0.9


@pytest.mark.parametrize(
    ("font", "scanner"),
    [
        ("Times-Roman", {"bilevel": True}),
        ("Helvetica", {"dpi": 150, "worn": True}),
        ("Courier", {"dpi": 200, "bilevel": True}),
    ],
)
def test_clean_values_are_right_and_sure(font, scanner):
    lines = ["MP 111.1 to MP 144.65", "CP 5 has 16,172 ft", "Note 4: 110 at 12:01"]

    def draw(canvas):
        canvas.setFont(font, 10)
        prose(canvas, lines)

    page = read(draw, **scanner)
    assert texts(page) == words_of(lines)
    assert min(word.confidence for word in page.words if word.text[0].isdigit()) > DOUBTFUL


@pytest.mark.parametrize("font", ["Helvetica", "Times-Roman"])
def test_lone_marks_in_cells_are_kept(font):
    rows = [("Alder", "X", "1"), ("Birch", "*", "-"), ("Cedar", "7", "#")]

    def draw(canvas):
        canvas.setFont(font, 10)
        table(canvas, rows)

    page = read(draw, bilevel=True)
    assert texts(page) == words_of(map(" ".join, rows))
    assert find(page, "*").size == pytest.approx(find(page, "Birch").size, abs=1)


def test_a_point_between_brackets_is_no_speck():
    lines = ["(6.7)", "(1)", "(8.0)"]
    page = read(lambda canvas: prose(canvas, lines), dpi=150, bilevel=True)
    assert texts(page) == lines
    assert not any(word.raised for word in page.words)


def test_dust_is_not_print():
    def draw(canvas):
        prose(canvas, ["Limit 45 MPH"])
        for x, y in ((45, 130), (100, 60), (150, 100)):
            canvas.circle(x, y, 0.45, stroke=False, fill=True)

    assert texts(read(draw)) == ["Limit", "45", "MPH"]


def test_a_superscript_is_not_a_third_figure():
    def draw(canvas):
        prose(canvas, ["Limit 60"])
        x = 20 + canvas.stringWidth("Limit 60")
        canvas.setFontSize(6.5)
        canvas.drawString(x, 129, "1")

    page = read(draw, bilevel=True)
    assert [(word.text, word.raised) for word in page.words] == [("Limit", False), ("60", False), ("1", True)]


def strike(canvas):
    canvas.drawString(100, 125, "65")
    canvas.line(100, 128.2, 111.2, 128.2)


def fade(canvas):
    canvas.setFillGray(0.65)
    canvas.drawString(100, 125, "65")


def blot(canvas):
    canvas.drawString(100, 125, "65")
    canvas.circle(110, 128.5, 3.6, stroke=False, fill=True)


@pytest.mark.parametrize("spoil", [strike, fade, blot])
def test_a_spoiled_speed_is_kept_but_doubted(spoil):
    def draw(canvas):
        prose(canvas, ["Alder to Birch"])
        spoil(canvas)

    *names, speed = sorted(read(draw).words, key=lambda word: word.x0)
    assert speed.x0 == pytest.approx(100, abs=1)
    assert speed.confidence < DOUBTFUL < min(name.confidence for name in names)


def printed(text):
    sheet = typeset(lambda canvas: canvas.drawString(5, 5, text), (60, 16))
    darkness = 255 - np.array(sheet.render(scale=300 / 72).to_pil().convert("L"))
    return Strip(darkness, (darkness > 127).view(np.uint8), 30)


@pytest.mark.parametrize(
    ("ink", "misread"), [("37.3", "373"), ("202 8", "2028"), ("111", "11"), ("84.8", "84:8")]
)
def test_a_number_that_does_not_account_for_its_ink_is_refused(ink, misread):
    strip = printed(ink)
    assert proof.figures_fit(strip, ink.replace(" ", "."), strip.pieces)
    assert not proof.figures_fit(strip, misread, strip.pieces)


@pytest.mark.parametrize("ink", ["12,516", "12.516"])
def test_a_comma_is_told_from_a_point_by_its_tail(ink):
    strip = printed(ink)
    assert proof.with_comma(strip, "12.516", strip.pieces) == ink


def test_one_unsure_figure_makes_the_whole_number_unsure():
    frames = [{"6": 1}, {"": 1}, {"0": 0.6, "8": 0.4}, {"": 1}]
    reading = Reading(np.array([[frame.get(member, 0) for member in ALPHABET] for frame in frames]), 8)
    assert [reading.probability(text, 0, 4) for text in ("60", "68", "6")] == pytest.approx([0.6, 0.4, 0])


def test_a_tall_high_superscript_is_raised():
    def draw(canvas):
        prose(canvas)
        canvas.drawString(20, 70, "60")
        canvas.setFont("Helvetica", 8.6)
        canvas.drawString(31.2, 74.6, "1")

    page = read(draw)
    assert (find(page, "60").raised, find(page, "1").raised) == (False, True)


def test_a_letter_that_hangs_over_a_figure_is_no_sideways_word():
    lines = "Michigan City Siding", "(11,900 ft)", "Trains slow at Alder"

    def draw(canvas):
        for y, line in zip((125, 114.5, 90), lines, strict=True):
            canvas.drawString(20, y, line)

    assert texts(read(draw)) == words_of(lines)


def test_a_figure_between_brackets_is_not_raised():
    mask = np.zeros((40, 50), np.uint8)
    mask[4:34, 2:10] = mask[4:34, 36:44] = mask[5:26, 14:30] = 1
    assert proof.superscripts(Strip(255 * mask, mask, 24)) == []
