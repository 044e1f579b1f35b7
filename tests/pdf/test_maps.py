"""A text layer that lies in part is noticed, and the print is read."""

import re
from functools import partial

import pytest

from tests.pdf.handmade import FIRST, cells, grid, pdf, stream, with_speed
from tests.pdf.press import ROWS, X, Y, cell_of, printed, prose_of, rows_of, table, troubles


def remapped(names, draw=table, font="Vera"):
    """The PDF with a map that gives these characters other names, or none."""

    def rename(match):
        name = names.get(chr(int(match[2], 16)), chr(int(match[2], 16)))
        return b"" if name is None else b"<%s> <%s>" % (match[1], name.encode("utf-16-be").hex().encode())

    def recount(match):
        entries = re.sub(rb"<(\w\w)> <(\w{4})>", rename, match[1])
        return b"%d beginbfchar%sendbfchar" % (entries.count(b"> <"), entries)

    return re.sub(rb"(?s)\d+ beginbfchar(.*?)endbfchar", recount, printed(draw, font=font, pageCompression=0))


LIES = {
    "3 and 4 swapped": {"3": "4", "4": "3"},
    "6 and 9 swapped": {"6": "9", "9": "6"},
    "5 and 6 swapped": {"5": "6", "6": "5"},
    "1 and 7 swapped": {"1": "7", "7": "1"},
    "two digits of one name": {"3": "5"},
    "0 called 8": {"0": "8"},
    "one digit without a name": {"5": None},
    "no digit with a name": dict.fromkeys("0123456789"),
    "digits called letters": dict(zip("0123456789", "QWXYZKJVUH", strict=True)),
    "private digits": {digit: chr(0xF700 + ord(digit)) for digit in "0123456789"},
    "the point without a name": {".": None},
    "the point called nothing": {".": "\0"},
    "the point called unknown": {".": "\ufffd"},
    "the point called a space": {".": " "},
    "a letter without a name": {"r": None},
}


@pytest.mark.parametrize("names", LIES.values(), ids=LIES)
def test_the_print_is_read_where_the_map_lies(read, names):
    document = read(remapped(names, font="Renumbered"))
    assert (rows_of(document), document.findings) == (ROWS, ())


@pytest.mark.usefixtures("no_ocr")
@pytest.mark.parametrize("names", LIES.values(), ids=LIES)
def test_without_ocr_a_lie_is_an_error_and_no_wrong_figure_is_kept(read, names):
    document = read(remapped(names, font="Renumbered"))
    assert troubles(document) == [("unreadable-page", 1)]
    assert "pip install" in document.findings[0].message
    words = {word for row in rows_of(document) for cell in row for word in cell.split()}
    assert words <= {word for row in ROWS for cell in row for word in cell.split()}


@pytest.mark.parametrize("name", [None, "Ɵ", "\u08a2", "8", "\ue001", "\ufffd"])
def test_a_ligature_without_its_name_is_spelt_out(read, name):
    line = "The chief of\ufb01cer con\ufb01rms the \ufb01rst order."
    document = read(remapped({"\ufb01": name}, lambda canvas: canvas.drawString(40, 150, line), "Renumbered"))
    assert prose_of(document) == ["The chief officer confirms the first order."]


def test_a_bold_speed_whose_font_calls_its_digits_letters_is_read(read):
    def bold(canvas, x, y, text):
        canvas.setFont("VeraBold", 10)
        canvas.drawString(x, y, text)

    document = read(remapped({"4": "a", "5": "n"}, partial(table, target=bold), "Helvetica"))
    assert (rows_of(document), cell_of(document).bold) == (ROWS, True)


def marked(font, code, name):
    """The target speed after a mark, whose font's map gives it a name."""
    names = f"1 begincodespacerange <00> <FF> endcodespacerange 1 beginbfchar <{code}> <{name}> endbfchar"
    mark = f"<< /Type /Font /Subtype /Type1 /BaseFont /{font} /ToUnicode {FIRST} 0 R >>"
    speed = f"BT /M 10 Tf {X} {Y} Td <{code}> Tj /F 10 Tf (45) Tj ET"
    page = f"/Resources << /Font << /F 5 0 R /M {mark} >> >>"
    return pdf(grid() + cells(with_speed("")) + speed, stream(names), page=page)


@pytest.mark.usefixtures("no_ocr")
@pytest.mark.parametrize(
    ("font", "code", "name", "shown"),
    [
        ("ZapfDingbats", "36", "0036", "✖"),
        ("ZapfDingbats", "75", "0075", "◆"),
        ("ZapfDingbats", "34", "F034", "✔"),
        ("Wingdings-Regular", "6C", "006C", "●"),
        ("Wingdings3", "35", "0035", "•"),
        ("Symbol", "A8", "0036", "•"),
    ],
)
def test_a_symbol_is_not_taken_for_a_digit_or_a_letter(read, font, code, name, shown):
    document = read(marked(font, code, name))
    assert (rows_of(document), document.findings) == (with_speed(f"{shown}45"), ())


def test_a_character_outside_the_basic_plane_is_kept(read):
    document = read(remapped({"x": "𠮷"}, lambda canvas: canvas.drawString(40, 150, "Ask for xda at 9.")))
    assert prose_of(document) == ["Ask for 𠮷da at 9."]


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_lie_is_noticed_on_a_page_that_is_turned(read, degrees):
    def page(canvas):
        canvas.translate(198, 153)
        canvas.rotate(degrees)
        canvas.scale(0.8, 0.8)
        canvas.translate(-198, -200)
        table(canvas)

    assert rows_of(read(remapped({"6": "9", "9": "6"}, page))) == ROWS
