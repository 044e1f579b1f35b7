"""Reads books that are drawn by lot, and counts their answers."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from importlib import import_module
from pathlib import Path

from benchmarks.measure import report

BOOKS = 1000
FIRST_SEED = 300_000
"""Far from the seeds of the tests, whose books the readers were mended on."""


def score_generated(scratch: Path) -> None:
    trial = partial(import_module("tests.generated.trial").trial, folder=scratch)
    with ProcessPoolExecutor() as pool:
        tallies: list[Counter[str]] = list(
            pool.map(trial, range(FIRST_SEED, FIRST_SEED + BOOKS), chunksize=10)
        )
    total = sum(tallies, Counter[str]())
    asked = total["right"] + total["refused"] + total["wrong"]
    report(f"right answers of {asked:,}", 100 * total["right"] / asked, "%", least=90)
    report("wrong answers", total["wrong"], "", most=0)
    report(f"books of {BOOKS:,} read whole", sum(set(tally) == {"right"} for tally in tallies), "")
    silent = sum(not tally["errors"] and set(tally) != {"right"} for tally in tallies)
    report("books with a fault and no error", silent, "", most=0)
