"""Page by page, the text layer is read if it says what is printed, and the picture if it does not."""

import re
from functools import partial

import pytest
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFString

from milepost.extract.geometry import Page, Word
from milepost.extract.pdf.overlay import overlaid
from tests.pdf.press import ROWS, SIZE, XS, YS, X, Y, cell_of, grid, printed, rows_of, table, tables, troubles
from tests.scan.scanner import scanned, typeset


def scan_of(draw=table, **scanner):
    """Draws a picture of a page."""
    picture = scanned(typeset(draw, SIZE), **scanner).render(scale=scanner.get("dpi", 300) / 72).to_pil()
    return lambda canvas: canvas.drawImage(ImageReader(picture.convert("L")), 0, 0, *SIZE)


def unmapped(*pages, font="Renumbered"):
    return printed(*pages, font=font).replace(b"/ToUnicode", b"/NoUnicode")


def test_only_the_page_without_text_is_read_by_ocr(read):
    def lower(canvas):
        table(canvas, [["MP", "Crossing", "City"], *[["4.25", "Mill Rd.", "Ada"]] * 4])

    document = read(printed(scan_of(dpi=200, angle=1.7, worn=True), lower))
    scan, typed = tables(document)
    assert rows_of(document)[:5] == ROWS
    assert min(cell.confidence for cell in scan.cells) < 1
    assert {(cell.confidence, cell.place.page) for cell in typed.cells} == {(1, 2)}


def test_a_nonsense_layer_is_read_by_ocr(read):
    document = read(unmapped(table))
    assert (rows_of(document), document.findings) == (ROWS, ())


def test_figures_are_not_believed_in_a_font_whose_letters_are_nonsense(read):
    def renumbered(match):
        code = int(match[2], 16)
        return b"<%s> <%04X>" % (match[1], code ^ 1 if chr(code).isdigit() else code % 8 + 1)

    pdf = re.sub(rb"<(\w\w)> <(\w{4})>", renumbered, printed(table, font="Vera", pageCompression=0))
    assert rows_of(read(pdf)) == ROWS


def test_a_figure_of_the_layer_that_the_ocr_disputes_is_doubted():
    def page(*texts):
        return Page(1, 99, 99, tuple(Word(t, 9, 20 * n, 20, 20 * n + 9, 9) for n, t in enumerate(texts)))

    words = overlaid(page("60", "45"), [page("60", "99")]).words
    assert [(word.text, word.confidence < 0.9) for word in words] == [("60", False), ("99", True)]


def test_a_part_of_a_word_without_a_map_shows_its_weight():
    scan = Page(1, 99, 99, (Word("110", 10, 10, 28, 20, 10, None),))
    layer = Page(1, 99, 99, (Word("\ufffd", 22, 10, 28, 20, 10, True, confidence=0),))
    assert [(word.text, word.bold) for word in overlaid(scan, [layer]).words] == [("110", True)]


def test_a_nonsense_layer_still_shows_bold_and_strikes(read):
    def revised(canvas, x, y, text):
        canvas.drawString(x, y, "65")
        canvas.line(x, y + 3, x + canvas.stringWidth("65"), y + 3)
        canvas.drawString(x + 20, y, text, mode=2)

    document = read(unmapped(partial(table, target=revised)))
    assert rows_of(document) == ROWS
    assert (cell_of(document).bold, cell_of(document, "79").bold) == (True, False)


@pytest.mark.parametrize("mode", [3, 0], ids=["unpainted", "under the picture"])
def test_an_earlier_ocr_layer_is_not_believed(read, mode):
    def misread(canvas, x, y, text):
        canvas.drawString(x, y, text.replace("45", "15"), mode=mode)

    def page(canvas):
        table(canvas, lines=lambda canvas: None, cell=misread)
        scan_of(bilevel=True)(canvas)

    assert rows_of(read(printed(page))) == ROWS


def test_a_correction_that_is_typed_over_a_scan_is_read(read):
    def page(canvas):
        scan_of(partial(table, target=lambda canvas, x, y, _: canvas.drawString(x, y, "65")))(canvas)
        box = {"Subtype": PDFName("FreeText"), "Rect": PDFArray([X - 2, Y - 3, X + 16, Y + 10])}
        canvas._addAnnotation(PDFDictionary(box | {"Contents": PDFString("45"), "C": PDFArray([1, 1, 1])}))

    assert rows_of(read(printed(page))) == ROWS


def test_a_scan_under_a_typed_footer_is_read(read):
    def page(canvas):
        scan_of()(canvas)
        canvas.drawString(40, 20, "Digitised by the Alder Railway Historical Society, 2019")

    assert rows_of(read(printed(page))) == ROWS


@pytest.mark.parametrize(
    ("shade", "scanner"), [(0, {"bilevel": True}), (0.25, {"dpi": 200, "angle": -1, "worn": True})]
)
def test_a_dark_band_heads_the_grid_that_it_touches(read, shade, scanner):
    title = "Restrictions are in bold type"

    def page(canvas):
        canvas.setFillGray(shade)
        canvas.rect(XS[0], YS[1], XS[-1] - XS[0], 40, fill=1)
        table(canvas, lines=grid, cell=cell)
        canvas.setFillGray(1)
        canvas.drawCentredString((XS[0] + XS[-1]) / 2, YS[0] + 6, title)

    def cell(canvas, x, y, text):
        canvas.setFillGray(text in ROWS[0])
        canvas.drawString(x, y, text)

    assert rows_of(read(printed(scan_of(page, **scanner)))) == [[title] * 3, *ROWS]


@pytest.mark.usefixtures("no_ocr")
@pytest.mark.parametrize("bad", ["picture", "nonsense"])
def test_without_ocr_the_finding_gives_the_install_command(read, bad):
    def renumbered(canvas):
        canvas.setFont("Renumbered", 10)
        table(canvas)

    document = read(unmapped(table, scan_of() if bad == "picture" else renumbered, font="Helvetica"))
    assert (rows_of(document), troubles(document)) == (ROWS, [("unreadable-page", 2)])
    assert "pip install 'milepost[ocr]'" in document.findings[0].message


@pytest.mark.usefixtures("no_ocr")
def test_an_illustration_needs_no_ocr(read):
    def illustration(canvas):
        canvas.drawImage(ImageReader(Image.radial_gradient("L")), 0, 0, *SIZE)

    document = read(printed(illustration, table))
    assert (rows_of(document), document.findings) == (ROWS, ())
