"""A transcript (.txt, .md) as the same document that a PDF gives."""

from pathlib import Path

from milepost.extract.decoding import read_text
from milepost.extract.document import Document
from milepost.extract.transcript.blocks import parse_transcript

__all__ = ["parse_transcript", "read_transcript"]


def read_transcript(path: Path) -> Document:
    """The headings, paragraphs and tables of a text file."""
    return parse_transcript(read_text(Path(path)))
