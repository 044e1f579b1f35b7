"""Pages of words and strokes, as headings, paragraphs and tables. No railroad word comes here."""

from milepost.extract.layout.book import assemble
from milepost.extract.layout.page import PageLayout, lay_out

__all__ = ["PageLayout", "assemble", "lay_out"]
