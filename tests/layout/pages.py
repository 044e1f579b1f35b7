"""Pages typed as text: each character is half an em wide, and `*` before a line makes it bold."""

import re

from milepost.extract.document import Table
from milepost.extract.geometry import Box, Page, Word
from milepost.extract.layout import assemble, lay_out

SIZE, PITCH, LEADING, LEFT = 10, 3.2, 13, 40


def x_of(column):
    return LEFT + PITCH * 1.5 * column


def y_of(line, top=200):
    return top + LEADING * line


def words(text, top=200):
    """Words stand at their columns; a single space is as narrow as a real one."""
    found = []
    for number, line in enumerate(text.strip("\n").splitlines()):
        y = y_of(number, top)
        for phrase in re.finditer(r"\S+(?: \S+)*", line):
            x = x_of(phrase.start())
            for word in phrase[0].lstrip("*").split():
                width = x_of(len(word)) - LEFT
                found.append(Word(word, x, y + 1, x + width, y + 11, SIZE, phrase[0].startswith("*")))
                x += width + 2.8
    return tuple(found)


def grid(columns, lines, top=200):
    """Rulings before these columns and above these lines."""
    xs, ys = [x_of(column) - 3 for column in columns], [y_of(line, top) for line in lines]
    return (*(Box(x, ys[0], x + 0.4, ys[-1]) for x in xs), *(Box(xs[0], y, xs[-1], y + 0.4) for y in ys))


def bands(lines, columns=(0, 60)):
    return tuple(Box(x_of(columns[0]) - 3, y_of(n), x_of(columns[1]), y_of(n + 1)) for n in lines)


def page(text, number=1, top=200, **drawn):
    return Page(number, 612, 792, words(text, top), **drawn)


def read(*pages):
    """Each table as rows of texts, and each other block as its text."""
    blocks = assemble([lay_out(one) for one in pages]).blocks
    return [_rows(block) if isinstance(block, Table) else block.text for block in blocks]


def _rows(table):
    return [[cell.text if cell else "" for cell in row] for row in table.grid]
