from base64 import b64decode
from io import BytesIO

from PIL import Image

from milepost.extract.document import Cell, Document, Heading, Line, Paragraph, Place, Table
from milepost.publish.html import draw_page
from milepost.publish.html.pictures import picture_of

WHITE = (255, 255, 255)


def drawn(*blocks, furniture=()):
    """The colour at a point of page 1."""
    page = Image.new("L", (600, 600), "white")
    picture = draw_page(Document(blocks, furniture), 1, page, 2)
    assert page.getextrema() == (255, 255)
    return lambda x, y: picture.getpixel((2 * x, 2 * y))


def line(*bbox, page=1):
    return Line("words", Place(page, bbox))


def test_each_kind_of_block_has_its_own_colour():
    colour = drawn(
        Heading((line(20, 20, 100, 40),)),
        Paragraph((line(20, 60, 100, 80),)),
        Table((Cell(0, 0, "cell", place=Place(1, (20, 100, 100, 120))),)),
        furniture=(line(20, 140, 100, 160),),
    )
    assert len({WHITE, *(colour(60, y) for y in (30, 70, 110, 150))}) == 5


def test_a_paragraph_is_drawn_only_where_it_stands_on_this_page():
    colour = drawn(
        Paragraph((line(20, 250, 120, 270), line(160, 20, 260, 40), line(20, 100, 120, 120, page=2)))
    )
    assert WHITE not in (colour(70, 260), colour(210, 30))
    assert colour(70, 110) == colour(140, 150) == WHITE


def test_an_embedded_page_keeps_faint_ink_and_loses_the_papers_grain():
    page = Image.frombytes("L", (4, 1), bytes([10, 120, 215, 243]))
    png = b64decode(picture_of(page)["src"].partition(",")[2])
    assert list(Image.open(BytesIO(png)).convert("L").tobytes()) == [0, 110, 205, 255]
