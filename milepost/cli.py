"""The command line. It loads a command's code only once the arguments are known to be good."""

import argparse
import gc
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from milepost import __version__
from milepost.schemas.errors import MilepostError
from milepost.terminal import complain, printable

_STATUSES = """exit status: 0 done; 1 done, but with an error finding (or a warning under --strict, or a
change under --exit-code); 2 unusable input or usage"""
_BOOK = "a PDF, a transcript (.txt, .md) or an extracted folder"
_BOOKS = "a PDF, a transcript (.txt, .md), an extracted folder, or a folder of them"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, printable(f"{self.prog}: {message} (see `{self.prog} --help`)") + "\n")


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="milepost",
        description="Railroad employee timetables as typed datasets, and what changed between editions.",
        epilog=_STATUSES,
    )
    parser.add_argument("--version", action="version", version=f"milepost {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        # Without abbreviations, a later option cannot change what a script's options mean.
        sub = commands.add_parser(
            name, help=summary, description=summary, epilog=_STATUSES, allow_abbrev=False
        )
        sub.set_defaults(vocabulary=[], corrections=[], on=None, verify=False)
        reading = sub.add_argument_group("reading a book")
        reading.add_argument("--password", help="of a locked PDF")
        reading.add_argument("--vocabulary", type=Path, action="append", metavar="TOML", help="words to add")
        reading.add_argument(
            "--corrections", type=Path, action="append", metavar="TOML", help="rows to set, remove and add"
        )
        reading.add_argument("--on", metavar="DATE", help="also apply the dated corrections of that day")
        if name != "inspect":
            reading.add_argument("--verify", action="store_true", help="read tables again with other parsers")
        return sub

    sub = command("extract", "write each book's datasets as Parquet")
    sub.add_argument("paths", type=Path, nargs="+", metavar="PATH", help=_BOOKS)
    sub.add_argument("--edition", metavar="N", help="only the books whose cover gives this edition")
    sub.add_argument("--name", help="the document's name, in place of the one from its cover")
    sub.add_argument("--out", type=Path, default=Path("out"), metavar="DIR", help="default: out")
    sub.add_argument("--cluster", metavar="ADDRESS", help="run on the Dask cluster with this scheduler")

    sub = command("diff", "report what changed between two editions")
    sub.add_argument("old", metavar="OLD", help=_BOOK)
    sub.add_argument("new", metavar="NEW", help="the same, of the newer edition")
    sub.add_argument("--source", type=Path, metavar="DIR", help="OLD and NEW are editions of books in DIR")
    sub.add_argument("--out", type=Path, metavar="DIR", help="default: out/<document>/<old>-to-<new>")
    sub.add_argument("--exit-code", action="store_true", help="exit with 1 if anything changed")
    sub.add_argument("--allow-unrelated", action="store_true", help="compare books that seem unrelated")

    sub = command("check", "list where a book disagrees with itself or could not be read")
    sub.add_argument("path", type=Path, metavar="PATH", help=_BOOKS)
    sub.add_argument("--strict", action="store_true", help="exit with 1 on warnings too")

    sub = command("at", "say what is in force at a milepost, and what is near it")
    sub.add_argument("path", type=Path, metavar="PATH", help=_BOOK)
    sub.add_argument("place", nargs="+", metavar="MILEPOST", help="such as 83.5, MP 83.5, 0.3 S or CP 78")
    sub.add_argument("--subdivision", metavar="NAME", help="needed where several have this milepost")
    sub.add_argument(
        "--type", "--train-type", dest="train_type", metavar="TEXT", help="only this type's speeds"
    )
    sub.add_argument("--json", action="store_true", help="answer in JSON")

    sub = command("profile", "give one train's speed along a run, as CSV or as an ALTRIOS network")
    sub.add_argument("path", type=Path, metavar="PATH", help=_BOOK)
    sub.add_argument(
        "--class", dest="train_class", required=True, metavar="CLASS", help="passenger or freight"
    )
    sub.add_argument("--track", help="the main track to keep to where there are several")
    sub.add_argument("--direction", metavar="D", help="east, west, north or south")
    sub.add_argument("--type", "--train-type", dest="train_type", metavar="TEXT", help="such as Intermodal")
    sub.add_argument("--regime", metavar="R", help="such as ITCS")
    sub.add_argument("--subdivision", metavar="NAME", help="needed where the run may be on several")
    sub.add_argument(
        "--from", dest="start", metavar="PLACE", help="a milepost or station; default: the first"
    )
    sub.add_argument("--to", dest="end", metavar="PLACE", help="the same; default: the last")
    sub.add_argument("--format", type=str.lower, choices=("csv", "altrios"), default="csv")
    sub.add_argument("--out", type=Path, metavar="FILE", help="default: standard output")

    sub = command("export", "write the datasets as CSV, Excel, JSON Lines or SQLite")
    sub.add_argument("path", type=Path, metavar="PATH", help=_BOOKS)
    sub.add_argument("--format", required=True, type=str.lower, choices=("csv", "xlsx", "jsonl", "sqlite"))
    sub.add_argument("--out", type=Path, metavar="DIR", help="default: out/<document>/<edition>-export")

    sub = command("review", "write one HTML page for checking rows against their pages")
    sub.add_argument("path", type=Path, metavar="PATH", help=_BOOK)
    sub.add_argument("--pdf", type=Path, help="the PDF that an extracted folder was read from")
    sub.add_argument(
        "--out", type=Path, help="a folder or .html file; default: out/<document>/<edition>-review"
    )

    sub = command("inspect", "say what each table and list was taken as and why, and draw a page")
    sub.add_argument("path", type=Path, metavar="PATH", help=_BOOK)
    sub.add_argument("--page", type=int, metavar="N", help="only this page of the PDF, with its picture")
    sub.add_argument("--pdf", type=Path, help="the PDF that an extracted folder was read from")
    sub.add_argument("--out", type=Path, default=Path("out"), help="a folder or .png file; default: out")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and give its exit status."""
    args = build_parser().parse_args(argv)
    try:
        status: int = import_module(f"milepost.commands.{args.command}").run(args)
        sys.stdout.flush()
    except MilepostError as error:
        complain(str(error))
        return 2
    except KeyboardInterrupt:
        complain("interrupted; earlier output is whole")
        return 130
    except BrokenPipeError:
        # The reader has seen enough, as `head` has. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except OSError as error:
        complain(f"{error.filename or 'output'}: {error.strerror or error}")
        return 2
    return status


def run() -> NoReturn:
    """The `milepost` program: `main`, in a process of its own."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # There is a process for each core already; NumPy would start a thread for each as well.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A book is many small objects and few cycles, so the collector's usual pace only costs time.
    gc.set_threshold(1_000_000, 20, 20)
    status = main()
    gc.freeze()
    sys.exit(status)
