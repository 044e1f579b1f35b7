"""Table accuracy on the ICDAR 2013 PDFs, ours and Camelot's, by the scorer that comes with them."""

import runpy
import warnings
from functools import partial
from pathlib import Path

from benchmarks.measure import report

CAMELOT_MODES = ("lattice", "stream", "network", "hybrid", "auto")
Cell = tuple[int, int, int, int, str]
"""Row, column, row span, column span and text."""


def score_tables(scorer: Path, folder: Path) -> None:
    score = runpy.run_path(str(scorer))["score"]
    report("milepost", score(folder), "F1", least=0.85)
    for mode in CAMELOT_MODES:
        report(f"Camelot, {mode}", score(folder, partial(_camelot_tables, mode)), "F1")


def _camelot_tables(mode: str, pdf: Path) -> list[list[Cell]]:
    import camelot

    try:
        with warnings.catch_warnings(action="ignore"):
            tables = camelot.read_pdf(str(pdf), pages="all", flavor=mode)
    except Exception as error:
        print(f"  Camelot, {mode}, scores nothing on {pdf.name}: {error!r}")
        return []
    return [
        [(y, x, 1, 1, text) for y, row in enumerate(table.data) for x, text in enumerate(row)]
        for table in tables
    ]
