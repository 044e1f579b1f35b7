"""Measure Milepost beside its peers and its targets. Times mean little unless the machine is idle."""

import argparse
import os
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median_low

from benchmarks.generated import score_generated
from benchmarks.inputs import time_comparison, write_repeated, write_scan
from benchmarks.measure import Run, apart, report, run
from benchmarks.peers import PEERS
from benchmarks.tables import score_tables

CHECKOUT = Path(__file__).resolve().parents[1]
SHARED = CHECKOUT.parent / "shared"
MILEPOST = Path(sys.executable).with_name("milepost")
SCANNED_PAGES = 12
COMPARED_ROWS = 1000


@dataclass(frozen=True)
class Bench:
    old: Path
    new: Path
    """Two editions of one book."""
    scratch: Path
    rounds: int

    def extract(self, book: Path) -> Run:
        """Into a new folder each time, so that nothing is skipped or cached."""
        return run(MILEPOST, "extract", book, "--out", tempfile.mkdtemp(dir=self.scratch))


def peers(bench: Bench) -> None:
    """The whole extract process, and what each peer takes for the text and tables or the tables alone"""
    runs: dict[str, list[Run]] = {name: [] for name in ("milepost", *PEERS)}
    for _ in range(bench.rounds):
        for name in PEERS:
            # A short run feels the machine's moods more than a long one, so ours is taken more often.
            runs["milepost"].append(bench.extract(bench.new))
            runs[name].append(run(sys.executable, "-m", "benchmarks.peers", name, bench.new))
    ours = median_low(runs["milepost"])
    for name, taken in runs.items():
        report(f"{name}, time", median_low(taken).seconds, "s")
        peak = max(one.megabytes for one in taken)
        report(f"{name}, peak memory a process", peak, "MB", most=200 if name == "milepost" else None)
    for name in PEERS:
        ratio = median_low(runs[name]).seconds / ours.seconds
        report(f"{name}'s time over ours", ratio, "times", least=10 if name == "pdfplumber" else None)


def commands(bench: Bench) -> None:
    """Commands that should answer at once"""
    report("milepost --help", median_low(run(MILEPOST, "--help") for _ in range(5)).seconds, "s", most=0.3)
    out = bench.scratch / "editions"
    run(MILEPOST, "extract", bench.old, bench.new, "--out", out)
    old, new = sorted(found.parent for found in out.glob("*/*/datapackage.json"))
    diffs = [run(MILEPOST, "diff", old, new, "--out", out / "changes") for _ in range(bench.rounds)]
    report("diff of two extracted folders", median_low(diffs).seconds, "s", most=3)


def growth(bench: Bench) -> None:
    """Ten times the input"""
    long = bench.scratch / "long.pdf"
    apart(write_repeated, bench.new, 10, long)
    one, ten = (median_low(bench.extract(book) for _ in range(bench.rounds)) for book in (bench.new, long))
    report("extract, ten times the pages", ten.seconds / one.seconds, "times", most=12)
    report("its peak memory a process", ten.megabytes, "MB", most=1000)
    few, many = (apart(time_comparison, rows) for rows in (COMPARED_ROWS, 10 * COMPARED_ROWS))
    report(f"comparing {COMPARED_ROWS:,} crossings and rules", few, "s")
    report("comparing ten times as many", many / few, "times", most=15)


def ocr(bench: Bench) -> None:
    """The whole extract process on a scan of some of the book's pages"""
    scan = bench.scratch / "scan.pdf"
    pages = apart(write_scan, bench.new, SCANNED_PAGES, scan)
    taken = bench.extract(scan)
    report("time a page", taken.seconds / pages, "s", most=5)
    report("peak memory a process", taken.megabytes, "MB")


def generated(bench: Bench) -> None:
    """`speed_at` on a thousand books, each a railroad and a manner drawn by lot"""
    score_generated(bench.scratch)


def tables(_: Bench) -> None:
    """Tables found in the ICDAR 2013 PDFs"""
    scorer = SHARED / "score_tables.py"
    if scorer.exists():
        score_tables(scorer, SHARED / "outside" / "icdar2013")
    else:
        print(f"  skipped: {scorer} is absent")


def main() -> None:
    parts = {part.__name__: part for part in (peers, commands, growth, ocr, generated, tables)}
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", help=f"of {', '.join(parts)}; default: all but tables, which is slow"
    )
    parser.add_argument("--rounds", type=int, default=3, help="runs to take the median of; default: 3")
    parser.add_argument(
        "--samples", action="store_true", help="use the samples even if the corpus is at hand"
    )
    args = parser.parse_args()
    if not set(args.parts) <= set(parts) or args.rounds < 1:
        parser.error(f"the parts are {', '.join(parts)}, and there is at least one round")
    corpus = SHARED / "corpus" / "pdf"
    books = corpus if corpus.is_dir() and not args.samples else CHECKOUT / "samples"
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(books / "michigan-5.pdf", books / "michigan-6.pdf", Path(scratch), args.rounds)
        print(f"{os.path.relpath(bench.new)}, {os.cpu_count()} cores, median of {args.rounds}")
        for name, part in parts.items():
            if name in args.parts or (not args.parts and part is not tables):
                print(f"\n{part.__doc__}", flush=True)
                part(bench)


if __name__ == "__main__":
    main()
