"""Tables that a transcript sets out with commas, whose cells cannot be told apart for certain."""

import re
from collections.abc import Iterator

from milepost.schemas.columns import Printed
from milepost.schemas.findings import Finding, finding

_FIGURE = re.compile(r"\d+(?:\.\d+)?")
_FEWEST_ROWS = 3
_MOST_BETWEEN = 4


def comma_tables(text: str) -> Iterator[Finding]:
    """A finding for each run of such rows. Shorter lines between them, as of a wrapped cell, end no run."""
    runs: list[list[int]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if _is_row(line):
            if not runs or number - runs[-1][-1] > _MOST_BETWEEN:
                runs.append([])
            runs[-1].append(number)
    for run in (run for run in runs if len(run) >= _FEWEST_ROWS):
        message = (
            f"Lines {run[0]} to {run[-1]} look like a table, but are read as text: "
            "cells must be parted by tabs, by | or by columns of spaces, not by commas."
        )
        yield finding("unknown-table", message, at=Printed(line=run[0]))


def _is_row(line: str) -> bool:
    """Three cells or more, of which one is a figure alone."""
    if "\t" in line or "|" in line or "...." in line:
        return False
    cells = re.split(r"(?<!\d),|,(?!\d{3}\b)|;", line.replace(", ", " "))
    return len(cells) > 2 and any(map(_FIGURE.fullmatch, cells))
