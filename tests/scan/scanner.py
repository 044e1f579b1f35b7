"""Small pages typeset, put through a make-believe scanner, and read."""

import io

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter
from reportlab.pdfgen.canvas import Canvas

from milepost.extract.scan import read_scan

WIDTH, HEIGHT = 200, 150
LINES = ("Trains slow at Alder", "Yard limits begin here", "Wait for the signal")


def typeset(draw, size=(WIDTH, HEIGHT)):
    """A page that `draw` has drawn on, in 10-point Helvetica unless it says otherwise."""
    file = io.BytesIO()
    canvas = Canvas(file, pagesize=size)
    canvas.setFont("Helvetica", 10)
    canvas.setLineWidth(0.5)
    draw(canvas)
    canvas.showPage()
    canvas.save()
    return pypdfium2.PdfDocument(file.getvalue())[0]


def scanned(sheet, *, dpi=300, angle=0, bilevel=False, worn=False):
    """The sheet as a picture, turned anticlockwise. A worn one is grey, blurred and grainy."""
    picture = sheet.render(scale=dpi / 72).to_pil().convert("L")
    picture = picture.rotate(angle, Image.Resampling.BICUBIC, expand=angle in (90, 270), fillcolor=255)
    if worn:
        grey = 35 + 0.72 * np.array(picture.filter(ImageFilter.GaussianBlur(0.6)))
        grain = np.random.default_rng(0).normal(0, 7, grey.shape)
        picture = Image.fromarray((grey + grain).clip(0, 255).astype(np.uint8))
    if bilevel:
        picture = picture.convert("1", dither=Image.Dither.NONE)
    file = io.BytesIO()
    picture.save(file, "PDF", resolution=dpi)
    return pypdfium2.PdfDocument(file.getvalue())[0]


def read(draw, **scanner):
    (page,) = read_scan(scanned(typeset(draw), **scanner), 1, None)
    return page


def prose(canvas, lines=LINES, x=20):
    for index, line in enumerate(lines):
        canvas.drawString(x, 125 - 14 * index, line)


def table(canvas, rows, xs=(20, 100, 140, 180)):
    canvas.grid(xs, [130 - 16 * index for index in range(len(rows) + 1)])
    for index, row in enumerate(rows):
        for x, text in zip(xs, row, strict=False):
            canvas.drawString(x + 4, 118 - 16 * index, text)


def texts(page):
    """The words in reading order."""
    lines = []
    for word in sorted(page.words, key=lambda word: word.top):
        if not lines or word.top - lines[-1][0].top > 6:
            lines.append([])
        lines[-1].append(word)
    return [word.text for line in lines for word in sorted(line, key=lambda word: word.x0)]


def words_of(lines):
    return " ".join(lines).split()


def find(page, text):
    (word,) = (word for word in page.words if word.text == text)
    return word
