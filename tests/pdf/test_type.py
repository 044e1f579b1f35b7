"""Bold, superscripts, strikes, ligatures and hyphens."""

from functools import partial

import pytest
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName

from tests.pdf.press import ROWS, TARGET, cell_of, noted, plain, printed, prose_of, rows_of, table, tables


def with_target(target, **options):
    return printed(partial(table, target=target), **options)


def overprinted(*shifts, by_letter=False):
    def draw(canvas, x, y, text):
        for part in text if by_letter else [text]:
            for dx, dy in ((0, 0), *shifts):
                canvas.drawString(x + dx, y + dy, part)
            x += canvas.stringWidth(part)

    return draw


def stroked(*modes):
    def draw(canvas, x, y, text):
        canvas.setLineWidth(0.3)
        for mode in modes:
            canvas.drawString(x, y, text, mode=mode)

    return draw


def in_font(name):
    def draw(canvas, x, y, text):
        canvas.setFont(name, 10)
        canvas.drawString(x, y, text)

    return draw


BOLD = {
    "twice": overprinted((0.25, 0)),
    "twice, far apart": overprinted((0.8, 0)),
    "twice, upward": overprinted((0, 0.3)),
    "four times": overprinted((0.3, 0), (0, 0.3), (0.3, 0.3)),
    "letter by letter": overprinted((0.4, 0), by_letter=True),
    "filled and stroked": stroked(2),
    "filled, then stroked": stroked(0, 1),
    "a standard font": in_font("Courier-Bold"),
    "an embedded font": in_font("VeraBold"),
}


@pytest.mark.parametrize("bold", BOLD.values(), ids=BOLD)
def test_bold_is_known_however_it_is_made(read, bold):
    document = read(with_target(bold))
    assert rows_of(document) == ROWS
    assert [cell.text for cell in tables(document)[0].cells if cell.bold] == [TARGET]


def test_doubled_letters_survive_double_printing(read):
    assert rows_of(read(printed(partial(table, cell=overprinted((0.5, 0))), font="Times-Roman"))) == ROWS


def test_a_page_printed_twice_in_one_place_is_not_bold(read):
    document = read(printed(lambda canvas: (table(canvas), table(canvas))))
    assert rows_of(document) == ROWS
    assert not any(cell.bold for cell in tables(document)[0].cells)


@pytest.mark.parametrize(
    ("mark", "size", "rise"),
    [
        ("1", 6, 4),
        ("2", 8.3, 3.3),
        ("3", 10, 3.5),
        ("12", 5, 5),
        ("1,2", 7, 3),
        ("(4)", 6.5, 3),
        ("5", 7, 1.5),
    ],
)
def test_a_superscript_is_no_part_of_the_speed(read, mark, size, rise):
    document = read(with_target(noted(mark, size, rise)))
    assert (rows_of(document), cell_of(document).raised) == (ROWS, mark)


def test_a_superscript_character_is_no_part_of_the_speed(read):
    document = read(with_target(lambda canvas, x, y, text: canvas.drawString(x, y, text + "²"), font="Vera"))
    assert (rows_of(document), cell_of(document).raised) == (ROWS, "2")


def test_a_superscript_painted_after_the_whole_table_finds_its_speed(read):
    def page(canvas):
        table(canvas)
        canvas.setFont("Times-Roman", 6)
        canvas.drawString(207.5, 200, "7")

    document = read(printed(page))
    assert (rows_of(document), cell_of(document).raised) == (ROWS, "7")


def annotated(kind):
    def strike(canvas, x0, x1, y):
        quad = PDFArray([x0, y + 8, x1, y + 8, x0, y - 2, x1, y - 2])
        entries = {
            "Type": PDFName("Annot"),
            "Subtype": PDFName(kind),
            "Rect": PDFArray([x0, y - 2, x1, y + 8]),
        }
        place = {"QuadPoints": quad} if kind == "StrikeOut" else {"L": PDFArray([x0, y + 3, x1, y + 3])}
        canvas._addAnnotation(PDFDictionary(entries | place))

    return strike


STRIKES = {
    "a line": lambda canvas, x0, x1, y: canvas.line(x0, y + 3, x1, y + 3),
    "a long line": lambda canvas, x0, x1, y: canvas.line(x0 - 4, y + 4, x1 + 1.5, y + 4),
    "a thin rectangle": lambda canvas, x0, x1, y: canvas.rect(x0, y + 2.5, x1 - x0, 0.7, stroke=0, fill=1),
    "an outlined rectangle": lambda canvas, x0, x1, y: canvas.rect(x0, y + 2.5, x1 - x0, 0.5, fill=1),
    "two lines": lambda canvas, x0, x1, y: canvas.lines([(x0, y + up, x1, y + up) for up in (2.2, 4)]),
    "a slash": lambda canvas, x0, x1, y: canvas.line(x0, y - 1, x1, y + 8),
    "a cross": lambda canvas, x0, x1, y: canvas.lines([(x0, y, x1, y + 7), (x0, y + 7, x1, y)]),
    "a curve": lambda canvas, x0, x1, y: canvas.bezier(x0, y + 3, x0 + 3, y + 5, x1 - 3, y + 1, x1, y + 4),
    "a strike-out annotation": annotated("StrikeOut"),
    "a line annotation": annotated("Line"),
}


@pytest.mark.parametrize("strike", STRIKES.values(), ids=STRIKES)
def test_a_struck_out_speed_is_kept_apart_from_the_new_one(read, strike):
    def revised(canvas, x, y, text):
        canvas.drawString(x, y, f"65 {text}")
        canvas.setStrokeColorRGB(0.8, 0, 0)
        strike(canvas, x, x + canvas.stringWidth("65"), y)

    document = read(with_target(revised))
    assert (rows_of(document), cell_of(document).struck) == (ROWS, "65")


def test_combining_strokes_strike_a_speed_out(read):
    def revised(canvas, x, y, text):
        canvas.drawString(x, y, "6¦")
        canvas.drawString(x + canvas.stringWidth("6"), y, f"5¦ {text}")

    # The font has no such stroke, so its map is made to name another glyph as one.
    document = read(with_target(revised, font="Vera", pageCompression=0).replace(b"<00A6>", b"<0336>"))
    assert (rows_of(document), cell_of(document).struck) == (ROWS, "65")


@pytest.mark.parametrize("height", [9, 12, 16])
def test_a_circled_speed_stands(read, height):
    def circled(canvas, x, y, text):
        canvas.drawString(x, y, text)
        canvas.ellipse(x - 3, y + 3.5 - height / 2, x + 14, y + 3.5 + height / 2)

    assert rows_of(read(with_target(circled))) == ROWS


def test_an_underlined_speed_stands(read):
    def underlined(canvas, x, y, text):
        canvas.drawString(x, y, text)
        canvas.line(x, y - 1, x + canvas.stringWidth(text), y - 1)

    document = read(with_target(underlined))
    assert (rows_of(document), cell_of(document).struck) == (ROWS, "")


def test_ligatures_are_spelt_out(read):
    pdf = printed(lambda canvas: canvas.drawString(40, 200, "Trafﬁc at Plainﬁeld is ﬂagged."), font="Vera")
    assert prose_of(read(pdf)) == ["Traffic at Plainfield is flagged."]


def test_a_soft_hyphen_joins_the_halves_of_a_word(read):
    def page(canvas):
        canvas.drawString(40, 200, "Trains must not pass the signal at the inter\xad")
        canvas.drawString(40, 188, "locking until Rule 6\xad2 has been met.")

    expected = "Trains must not pass the signal at the interlocking until Rule 6-2 has been met."
    assert prose_of(read(printed(page, font="Vera"))) == [expected]


def spelt_out(canvas, x, y, shown, meant):
    """Glyphs with the text that they stand for, as a browser writes them."""
    canvas.addLiteral(f"/Span <</ActualText <FEFF{meant.encode('utf-16-be').hex()}>>> BDC")
    canvas.drawString(x, y, shown)
    canvas.addLiteral("EMC")


def test_glyphs_that_stand_for_other_text_keep_their_place(read):
    def small_capitals(canvas, x, y, text):
        canvas.scale(0.25, 0.25)
        canvas.setFont("Helvetica", 40)
        x, y = 4 * x, 4 * y
        for letter in text:
            spelt_out(canvas, x, y, letter.upper(), letter) if letter.islower() else plain(
                canvas, x, y, letter
            )
            x += canvas.stringWidth(letter.upper())

    assert rows_of(read(printed(partial(table, cell=small_capitals)))) == ROWS


def test_an_unused_soft_hyphen_is_no_space(read):
    def page(canvas):
        canvas.drawString(40, 200, "Stop at the inter")
        x = 40 + canvas.stringWidth("Stop at the inter")
        spelt_out(canvas, x, 200, " ", "\xad")
        canvas.drawString(x + 0.2, 200, "locking.")

    assert prose_of(read(printed(page))) == ["Stop at the interlocking."]


@pytest.mark.parametrize("spacing", [-0.4, 1.2, 3])
def test_letter_spacing_does_not_part_a_speed(read, spacing):
    def spaced(canvas, x, y, text):
        canvas.drawString(x, y, text, charSpace=spacing)

    assert rows_of(read(printed(partial(table, cell=spaced)))) == ROWS


@pytest.mark.parametrize(
    ("size", "rise"), [(8.5, 2), (9, 2), (9, 3.5), (9.5, 1.5), (9.5, 3), (10, 2), (10, 4.5)]
)
def test_a_raised_mark_of_nearly_full_size_is_no_digit_of_the_speed(read, size, rise):
    document = read(with_target(noted("1", size, rise)))
    assert (rows_of(document), cell_of(document).raised) == (ROWS, "1")


def two_runs(first, second, gap):
    def draw(canvas):
        canvas.drawString(50, 100, first)
        canvas.drawString(50 + canvas.stringWidth(first) + gap, 100, second)

    return printed(draw)


@pytest.mark.parametrize("gap", [-2, -0.7, 0.7, 1.2])
@pytest.mark.parametrize(("first", "second"), [("Main 2", "50"), ("at 40", "curve"), ("Main 2", "5")])
def test_a_figure_and_a_run_of_text_that_is_out_of_step_with_it_are_two_words(read, first, second, gap):
    assert prose_of(read(two_runs(first, second, gap))) == [f"{first} {second}"]


@pytest.mark.parametrize(
    ("first", "second", "gap"), [("MP 2", "50", 0), ("MP 2", "50", 0.3), ("MP 1", "15", -0.74)]
)
def test_a_figure_that_is_drawn_in_two_runs_stays_one(read, first, second, gap):
    assert prose_of(read(two_runs(first, second, gap))) == [first + second]
