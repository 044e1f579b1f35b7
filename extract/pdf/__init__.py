"""A PDF's text layer, read with PDFium."""

from milepost.extract.pdf.display import render_page
from milepost.extract.pdf.sheet import read_pages

__all__ = ["read_pages", "render_page"]
