import json
import shutil
import subprocess
from datetime import date
from pathlib import Path

import pandas as pd
import pytest

from milepost import read
from tests.app.books import transcript
from tests.corrections.books import entry

ROOT = Path(__file__).parents[2]
FOLDER = "out/alder-valley/3"
WHERE = 'where = { train_class = "passenger", from_mp = 12.4 }'
ORDER = entry("add = { from_mp = 20, to_mp = 21, mph = 10 }", "effective = 2026-03-01", reason="Order 12")


@pytest.fixture(autouse=True)
def files(here):
    transcript(here / "books/3.txt")
    (here / "mend.toml").write_text(entry(WHERE, "set = { mph = 50 }", reason="Misprint") + ORDER)


def test_each_command_works_from_the_corrected_rows(milepost, here):
    options = "--corrections", "mend.toml", "--on", "2026-03-01"
    assert milepost("extract", "books/3.txt", *options).status == 0
    assert pd.read_parquet(f"{FOLDER}/corrections.parquet").reason.tolist() == ["Misprint", "Order 12"]
    answer = json.loads(milepost("at", "books/3.txt", "20.5", "--json", *options).out)
    assert {(speed["mph"], speed["correction"]) for speed in answer["speeds"]} == {(10, "Order 12")}
    assert "corrected: Misprint" in milepost("at", "books/3.txt", "25", *options).out
    assert milepost("export", "books/3.txt", "--format", "csv", "--out", "csv", *options).status == 0
    assert "Misprint" in (here / "csv/speeds.csv").read_text()
    assert milepost("review", "books/3.txt", "--out", "r.html", *options).status == 0
    assert "Order 12" in (here / "r.html").read_text()
    assert milepost("check", "books/3.txt", "--strict", *options).status == 0


def test_a_stored_folder_keeps_its_corrections_until_it_is_given_others(milepost):
    milepost("extract", "books/3.txt", "--corrections", "mend.toml", "--on", "2026-03-01")
    assert read(FOLDER).speed_at(20.5, "passenger") == 10
    assert read(FOLDER, corrections="mend.toml", on=date(2026, 2, 1)).speed_at(20.5, "passenger") == 50


def test_a_folder_of_format_1_can_be_corrected_and_stored_again(milepost, here):
    shutil.copytree(ROOT / "tests/publish/version-1", "old")
    (here / "none.toml").write_text("# Nothing")
    (here / "slow.toml").write_text(entry("add = { from_mp = 4, to_mp = 5, mph = 10 }"))
    milepost("extract", "old", "--corrections", "slow.toml")
    (folder,) = here.glob("out/*/*/")
    assert read(folder).speed_at(4.2, "freight") == 10
    assert read(folder, corrections="none.toml").speed_at(4.2, "freight") == 25


def test_a_new_edition_cannot_outlive_a_correction(milepost, here):
    (here / "mend.toml").write_text(entry("where = { mph = 45 }", "set = { mph = 50 }"))
    transcript(here / "4.txt", number=4, mph=55)
    assert milepost("check", "books/3.txt", "--corrections", "mend.toml").status == 0
    run = milepost("check", "4.txt", "--corrections", "mend.toml")
    assert (run.status, "mend.toml, line 1" in run.out) == (1, True)


def test_after_a_mistake_nothing_is_written(milepost, here):
    (here / "bad.toml").write_text(entry(WHERE, "set = { mhp = 50 }"))
    assert milepost("extract", "books", "--corrections", "bad.toml").refused("bad.toml, line 1", "mhp")
    assert milepost("extract", "books", "--corrections", "absent.toml").refused("absent.toml")
    assert milepost("extract", "books", "--corrections", "mend.toml", "--on", "soon").refused("soon")
    assert milepost("extract", "books", "--on", "2026-03-01").refused("none was given")
    assert not (here / "out").exists()


def test_an_archive_reads_a_book_again_when_the_file_or_the_day_changes(milepost, here):
    def is_skipped(*options):
        return "skipped" in milepost("extract", "books", "--corrections", "mend.toml", *options).out

    assert [is_skipped(), is_skipped(), is_skipped("--on", "2026-03-01")] == [False, True, False]
    (here / "mend.toml").write_text(entry(WHERE, "set = { mph = 55 }") + ORDER)
    assert not is_skipped("--on", "2026-03-01")
    assert read(FOLDER).speed_at(25, "passenger") == 55


@pytest.mark.skipif(not shutil.which("make"), reason="make is not on PATH")
@pytest.mark.parametrize("target", [["extract"], ["diff", "OLD=5", "NEW=6"]])
def test_make_passes_the_files_on(target):
    command = [
        "make",
        "--dry-run",
        *target,
        "CORRECTIONS=my fixes.toml",
        "VOCABULARY=w.toml",
        "ON=2026-03-01",
    ]
    printed = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout
    assert '--vocabulary "w.toml" --corrections "my fixes.toml" --on "2026-03-01"' in printed
