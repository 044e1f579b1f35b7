"""What reaches the terminal. A book's text and a file's name pass through `printable` on the way."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO


def printable(text: str) -> str:
    """One line, in which no character can move the cursor or reorder the others."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def say(*lines: str, file: TextIO | None = None) -> None:
    file = file or sys.stdout
    encoding = file.encoding or "utf-8"
    for line in lines:
        print(printable(line).encode(encoding, "replace").decode(encoding), file=file)


def complain(message: str) -> None:
    say(f"milepost: {message}", file=sys.stderr)


def columns(rows: Sequence[Sequence[object]], indent: str = "  ") -> list[str]:
    """Rows as lines whose cells align: numbers to the right, text to the left. Empty columns go."""
    aligned = []
    for column in zip(*rows, strict=True):
        texts = [f"{cell:,}" if isinstance(cell, int) else printable(str(cell or "")) for cell in column]
        pad = str.rjust if any(isinstance(cell, int) for cell in column) else str.ljust
        if width := max(map(len, texts)):
            aligned.append([pad(text, width) for text in texts])
    return [(indent + "  ".join(cells)).rstrip() for cells in zip(*aligned, strict=True)]


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """A function that shows (label, done, total) on a terminal, and nothing elsewhere."""
    if not sys.stderr.isatty():
        yield lambda label, done, total: None
        return
    from rich import console, progress

    # Redrawn by its caller, not by a thread, because workers are forked while it shows.
    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=console.Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task("Reading", total=None)
        yield lambda label, done, total: bar.update(
            task, description=printable(label), completed=done, total=total, refresh=True
        )
