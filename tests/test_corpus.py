"""The corpus beside the checkout, scored by its own scorer."""

import subprocess
import sys
from collections import Counter

import pytest

from milepost.pipeline import Settings, read_edition, with_bulletin_checked

GROUPS = "core book diff roads awkward scan-300dpi freight passenger facts typed small troubles overlays"


@pytest.mark.parametrize("group", GROUPS.split())
def test_each_case_holds(shared, group):
    done = subprocess.run([sys.executable, shared / "score.py", group], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_every_word_of_every_transcript_has_a_place(shared):
    """For the PDFs the scorer shows this: an `unplaced-text` error would fail their exit status."""
    books = sorted((shared / "corpus" / "text").glob("*.txt"))
    codes = {book.name: {f.code for f in read_edition(book, Settings()).findings} for book in books}
    assert len(codes) >= 5
    assert [name for name, found in codes.items() if "unplaced-text" in found] == []


def test_the_known_mistakes_of_michigan_are_found(shared):
    book = with_bulletin_checked(read_edition(shared / "corpus" / "pdf" / "michigan-6.pdf", Settings()))
    counts = Counter(finding.code for finding in book.findings)
    assert (counts["milepost-mismatch"], counts["out-of-order"], counts["unused-note"]) == (8, 1, 1)
    assert counts["beyond-line-end"] and counts["bulletin-contradicted"]
