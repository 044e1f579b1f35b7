import subprocess
import sys
from datetime import date
from pathlib import Path

import pandas as pd
import pytest

import milepost
from milepost.schemas.book import DATASETS
from tests.app.books import pdf, transcript
from tests.publish.editions import book


def test_a_book_has_a_dataframe_and_an_arrow_table_for_each_dataset():
    found = milepost.Book(book())
    for name in DATASETS:
        assert list(getattr(found, name).columns) == found.arrow[name].column_names
    assert found.speeds is found.speeds
    assert found.speeds.mph.tolist() == [60, pd.NA]
    assert found.clearances.clearance_number.tolist() == ["00417", pd.NA]
    assert found.documents.effective_date.tolist() == [date(2024, 3, 1)]
    assert found.signals.dtypes["page"] == "Int64"


def test_reading_and_comparing_print_nothing_and_write_nothing(here, capfd):
    old, new = pdf(here / "2.pdf", number=2, mph=55), pdf(here / "3.pdf", password="key")
    comparison = milepost.compare(str(old), milepost.read(new, password="key"))
    assert comparison.changes[["old", "new"]].to_numpy().tolist() == [["55", "45"]]
    assert (len(comparison.claims), comparison.warnings) == (0, ())
    assert capfd.readouterr() == ("", "")
    assert set(here.iterdir()) == {old, new}


def test_errors_are_mileposts_own(here):
    with pytest.raises(milepost.InputError, match=r"absent\.pdf"):
        milepost.read("absent.pdf")
    with pytest.raises(milepost.InputError, match=r"absent\.toml"):
        milepost.read(transcript(here / "3.txt"), vocabulary="absent.toml")


def test_a_script_needs_no_main_guard_where_processes_are_spawned(here):
    pdf(here / "book.pdf")
    (here / "script.py").write_text(
        "import multiprocessing, milepost\n"
        "multiprocessing.set_start_method('spawn')\n"
        "print(milepost.read('book.pdf').speed_at(20, train_class='passenger'))\n"
    )
    run = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, check=False)
    assert (run.stdout, run.stderr) == ("45\n", "")


def test_the_checkout_can_be_imported_whatever_is_installed():
    command = [sys.executable, "-S", "-c", "import milepost; print(milepost.InputError.__module__)"]
    ran = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, check=True)
    assert ran.stdout == "milepost.schemas.errors\n"
