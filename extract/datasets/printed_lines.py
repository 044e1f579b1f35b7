"""The `printed_lines` dataset: every line of the book, whichever other dataset reads it."""

from collections.abc import Iterable, Iterator
from itertools import count

from milepost.extract.document import Table, Text
from milepost.extract.outline.section import Section
from milepost.schemas.printed_lines import PrintedLine


def read_printed_lines(sections: Iterable[Section]) -> Iterator[PrintedLine]:
    """The lines in reading order, without end marks. Tables are numbered as in `tables`."""
    paragraphs, tables = count(1), count(1)
    for section in sections:
        for block in (Text(section.heading, subdivision=section.subdivision), *section.blocks):
            paragraph = next(paragraphs)
            if isinstance(block, Table):
                table_id = next(tables)
                printed = [("", cell.place, 1.0) for cell in block.cells[:1]]
            else:
                table_id = None
                printed = [(line.text, line.place, line.confidence) for line in block.lines]
            if section.role == "furniture":
                continue
            for text, place, confidence in printed:
                yield PrintedLine(
                    part=section.role,
                    section=section.number or section.title,
                    paragraph=paragraph,
                    table_id=table_id,
                    subdivision=block.subdivision,
                    page=place.page,
                    bbox=place.bbox,
                    line=place.line,
                    source_text=text,
                    confidence=confidence,
                )
