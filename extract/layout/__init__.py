"""Pages of words and strokes, as headings, paragraphs and tables. No railroad word comes here."""

from milepost.extract.layout.assembly import assemble
from milepost.extract.layout.page_layout import PageLayout, lay_out

__all__ = ["PageLayout", "assemble", "lay_out"]
