"""Each line of a transcript as a table's row or a line of text."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from milepost.extract.document import Line, Place
from milepost.extract.transcript.markup import BLANK, Styled, read_marks
from milepost.normalize.text import fold

_PIPE = re.compile(r"(?<!\\)\|")
_RULING = re.compile(r"[\s|:+=*_\u2500-\u257f-]*")
_HASHES = re.compile(r"(#{1,6})\s+(?=\S)")
_BULLET = re.compile(r"(?:[-+*•·▪◦\uf0a7\uf0b7]\s+){1,3}")
_ENUMERATOR = re.compile(r"\(?(?:\d{1,2}|[A-Za-z]|[ivx]{1,4})[.)]\s")
_MOST_COLUMNS = 100
"""A line with text further out than this is read as text: no page is so wide."""


@dataclass(frozen=True, eq=False)
class Row:
    """A line that is not blank. A line of text is a row of one cell."""

    number: int
    cells: tuple[Styled, ...]
    tabular: bool = False
    gap: int = 0
    """Blank lines before it."""
    marked: str = ""
    """The line as it is in the file, if it has tabs."""
    level: int = 0
    """The count of `#` that makes it a heading."""
    indented: bool = False
    in_bold: bool = False
    """It goes on in the bold type that the line before it opened."""
    wrapped: bool = False
    """In a typed book, its first word had no room on the line before."""

    @cached_property
    def filled(self) -> dict[int, str]:
        """The text of each cell that has any, by column."""
        return {column: cell.text for column, cell in enumerate(self.cells) if cell.text}

    @cached_property
    def text(self) -> str:
        return " ".join(self.filled.values()).replace("\n", " ")

    @cached_property
    def key(self) -> str:
        """Its letters and digits, wherever spaces and cell borders fall."""
        return fold(self.text).replace(" ", "")

    def as_text(self) -> "Row":
        """A row of one filled cell as the line of text that it is."""
        return (
            _text_row(self.number, self.marked.strip("\t"), self.gap, in_bold=False) if self.marked else self
        )

    def as_line(self) -> Line:
        first = self.cells[0]
        text = f"{self.text} {first.raised}".strip()
        return Line(text, Place(line=self.number), first.bold or self.level > 0 or None, first.lead)


def numbered(text: str) -> Iterator[tuple[int, str]]:
    return enumerate(text.split("\n"), 1)


def read_rows(lines: Iterable[tuple[int, str]]) -> Iterator[Row]:
    """The numbered lines that hold anything. Rulings, such as Markdown's under a header, are passed over."""
    gap, in_bold = 0, False
    for number, line in lines:
        if _RULING.fullmatch(line):
            gap += not re.search("--|==|──|══", line)
            continue
        cells = _split(line)
        if cells and not any(map(str.strip, cells[_MOST_COLUMNS:])):
            cells = cells[:_MOST_COLUMNS]
            row = Row(number, tuple(map(_cell, cells)), True, gap, line * ("\t" in line))
        else:
            row = _text_row(number, line, gap, in_bold=in_bold and not gap)
        in_bold = not row.tabular and row.cells[0].open_bold
        if row.text or row.cells[0].struck:
            yield row
        gap = 0 if row.text else gap + 1


def _split(line: str) -> list[str]:
    """The cells of a tab-separated or pipe row. An indent, or a change bar at the margin, makes no row."""
    line = line.replace("│", "|")
    if "\t" in line and not line.lstrip().startswith("|"):
        return line.split("\t")
    cells = _PIPE.split(line.strip()) if "|" in line else []
    inner = cells[not cells[0] : len(cells) - (not cells[-1])] if cells else []
    return inner if len(inner) > 1 or len(cells) > 2 else []


def _cell(marked: str) -> Styled:
    marked = marked.strip()
    if len(marked) > 2 and marked[0] == marked[-1] == '"' and ('""' in marked or marked.count('"') == 2):
        marked = marked[1:-1].replace('""', '"')
    if marked.count("**") == 1 or "*" * 3 in marked.strip("*"):
        marked = marked.replace("*", r"\*")
    return BLANK if marked in ("", "\\", "|") else read_marks(marked)


def _text_row(number: int, line: str, gap: int, *, in_bold: bool) -> Row:
    marked = line.strip().removeprefix("> ").strip("| ")
    hashes = _HASHES.match(marked)
    bullet = _BULLET.match(marked)
    if opening := hashes or bullet:
        marked = marked[opening.end() :]
    styled = read_marks(marked.rstrip("#") if hashes else marked, in_bold=in_bold)
    if bullet and not _ENUMERATOR.match(styled.text):
        styled = styled._replace(text=f"• {styled.text}", lead=styled.lead and f"• {styled.lead}")
    level = len(hashes[1]) if hashes else 0
    return Row(number, (styled,), False, gap, "", level, line[0].isspace(), in_bold)
