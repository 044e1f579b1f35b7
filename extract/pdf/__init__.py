"""A PDF's text layer, read with PDFium."""

from milepost.extract.pdf.display import render_page

__all__ = ["render_page"]
