"""One small speed table, printed in whatever way a test asks, and read back."""

import io

import pypdfium2
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from milepost.extract.document import Table

SIZE = WIDTH, HEIGHT = 396, 306
ROWS = [
    ["Between", "Passenger", "Freight"],
    ["Alder and Birch", "79", "60"],
    ["Birch and MP 12.4", "45", "40"],
    ["MP 12.4 and Cedar", "110", "55"],
    ["Cedar and Dunmore", "30", "25"],
]
XS = 40, 190, 270, 350
YS = tuple(250 - 20 * index for index in range(len(ROWS) + 1))
TARGET = "45"
"""The speed that the tests tamper with."""
X, Y = XS[1] + 6, YS[3] + 6
"""Where it is printed."""

registerFont(TTFont("Vera", "Vera.ttf"))
registerFont(TTFont("VeraBold", "VeraBd.ttf"))
# Numbers its glyphs in order of use, so that nothing but its map says which letters they are.
registerFont(TTFont("Renumbered", "VeraIt.ttf", asciiReadable=False))


def plain(canvas, x, y, text):
    canvas.drawString(x, y, text)


def grid(canvas):
    canvas.grid(XS, YS)


def rules():
    """Both ends of each rule."""
    return [(XS[0], y, XS[-1], y) for y in YS] + [(x, YS[0], x, YS[-1]) for x in XS]


def table(canvas, rows=ROWS, *, lines=grid, cell=plain, target=None):
    """`cell` prints each text, but for the target speed if `target` is given."""
    canvas.saveState()
    lines(canvas)
    canvas.restoreState()
    for y, row in zip(YS[1:], rows, strict=False):
        for x, text in zip(XS, row, strict=False):
            canvas.saveState()
            (target if target and text == TARGET else cell)(canvas, x + 6, y + 6, text)
            canvas.restoreState()


def printed(*pages, size=SIZE, font="Helvetica", **options):
    """The bytes of a PDF with a page for each function that draws one."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=size, invariant=True, initialFontName=font, initialFontSize=10, **options)
    for draw in pages:
        canvas.setFont(font, 10)
        canvas.setLineWidth(0.5)
        draw(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def turned(degrees, draw=table):
    """Stored with its contents turned anticlockwise."""

    def page(canvas):
        canvas.translate(*{0: (0, 0), 90: (HEIGHT, 0), 180: SIZE, 270: (0, WIDTH)}[degrees])
        canvas.rotate(degrees)
        draw(canvas)

    return printed(page, size=SIZE[::-1] if degrees % 180 else SIZE)


def noted(mark, size, rise):
    def draw(canvas, x, y, text):
        line = canvas.beginText(x, y)
        line.textOut(text)
        line.setFont("Helvetica", size)
        line.setRise(rise)
        line.textOut(mark)
        line.setRise(0)
        canvas.drawText(line)

    return draw


def altered(pdf, change):
    """The PDF after `change` has been made to its first page."""
    document, file = pypdfium2.PdfDocument(pdf), io.BytesIO()
    change(document[0])
    document.save(file)
    return file.getvalue()


def bound(*books):
    whole, file = pypdfium2.PdfDocument.new(), io.BytesIO()
    for book in books:
        whole.import_pages(pypdfium2.PdfDocument(book))
    whole.save(file)
    return file.getvalue()


def in_form(canvas, name, draw):
    canvas.beginForm(name, -2000, -2000, 2000, 2000)
    draw(canvas)
    canvas.endForm()
    canvas.doForm(name)


def tables(document):
    return [block for block in document.blocks if isinstance(block, Table)]


def rows_of(document):
    return [[cell.text if cell else "" for cell in row] for one in tables(document) for row in one.grid]


def cell_of(document, text=TARGET):
    (cell,) = (cell for one in tables(document) for cell in one.cells if cell.text == text)
    return cell


def prose_of(document):
    return [block.text for block in document.blocks if not isinstance(block, Table)]


def troubles(document):
    return [(finding.code, finding.page) for finding in document.findings]
