"""What one page of a PDF may cost. Each limit is far above what a real book needs."""

MAX_SIDE = 7200
"""The longest side of a page, in points: 100 inches."""
MAX_FORM_DEPTH = 40
"""PDFium leaves out what lies deeper, without a word."""


class PageLimitError(Exception):
    """A page is past a limit. The message says which, and follows `Page 7 could not be read:`."""
