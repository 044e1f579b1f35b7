import os
import re
import shutil

import pytest

from milepost import pipeline
from milepost.publish.parquet import load_edition
from milepost.schemas.book import DATASETS
from tests.app.books import pdf, transcript
from tests.publish.editions import contents

FOLDER = "out/alder-valley/3"


def statuses(run):
    return dict(re.findall(r"(\w+\.\w+) +(read|skipped|failed)\b", run.out))


@pytest.fixture
def shelf(here):
    transcript(here / "shelf/a.txt")
    transcript(here / "shelf/old/b.TXT", number=2)
    pdf(here / "shelf/c.pdf", title="Summit")
    return here / "shelf"


def test_a_run_writes_every_dataset_and_ends_with_a_summary(here, milepost):
    run = milepost("extract", pdf(here / "book.pdf"))
    assert (run.status, run.err) == (0, "")
    assert set(contents(here / FOLDER)) == {"datapackage.json", *(f"{name}.parquet" for name in DATASETS)}
    assert re.search(r"stations +3\n +speeds +4\n", run.out)
    assert run.out.endswith(f"0 findings\nFiles are in {FOLDER}\n")


def test_an_error_finding_is_exit_1(here, milepost):
    run = milepost("extract", transcript(here / "book.txt", mph="4?"))
    assert run.status == 1
    assert "1 error" in run.out


@pytest.mark.parametrize("content", [None, b"", b"<html>Not found</html>", b"%PDF-1.7\n1 0 obj"])
def test_an_unusable_file_gets_one_line_and_nothing_is_written(here, milepost, content):
    if content is not None:
        (here / "book.pdf").write_bytes(content)
    assert milepost("extract", "book.pdf").refused("book.pdf")
    assert milepost("extract", "book.pdf", "--edition", "3").refused("book.pdf")
    assert not (here / "out").exists()


def test_a_folder_without_books_is_refused(here, milepost):
    (here / "README.md").write_text("About these files")
    assert milepost("extract", ".").refused("holds no book")


def test_bad_usage_gets_one_line(milepost):
    assert milepost("extract").refused("PATH", "milepost extract --help")


def test_a_locked_book_needs_its_password_which_is_not_stored(here, milepost):
    book = pdf(here / "book.pdf", password="open sesame")
    assert milepost("extract", book).refused("--password")
    assert milepost("extract", book, "--password", "open sesame").status == 0
    assert not any(b"sesame" in content for content in contents(here / "out").values())


def test_a_vocabulary_teaches_a_heading(here, milepost):
    book = transcript(here / "book.txt")
    book.write_text(book.read_text().replace("Station\tMP", "Station\tMarkerpost"))
    (here / "road.toml").write_text('[columns]\nmilepost = ["Markerpost"]')
    assert milepost("extract", book, "--vocabulary", "road.toml").status == 0
    assert [station.mp for station in load_edition(here / FOLDER).stations] == [0, 12.4, 30]
    assert milepost("extract", book, "--vocabulary", "lost.toml").refused("lost.toml")


@pytest.mark.parametrize("edition", ["3", "03", "No. 3"])
def test_edition_picks_every_book_whose_cover_says_so(here, shelf, milepost, edition):
    assert statuses(milepost("extract", shelf, "--edition", edition)) == {"a.txt": "read", "c.pdf": "read"}


def test_an_edition_that_no_book_has_is_refused_with_those_there_are(shelf, milepost):
    assert milepost("extract", shelf, "--edition", "9").refused("no book is edition 9", "2, 3")


def test_a_name_replaces_the_covers_and_cannot_leave_the_output_folder(here, milepost):
    assert milepost("extract", transcript(here / "book.txt"), "--name", "../My Road").status == 0
    assert load_edition(here / "out/my-road/3").document == "my-road"
    assert milepost("extract", "book.txt", "--name", "..").refused("--name")


def test_a_title_cannot_leave_the_output_folder(here, milepost):
    milepost("extract", transcript(here / "book.txt", railroad="../..", title="../x"), "--out", "a/b/out")
    (found,) = here.rglob("speeds.parquet")
    assert found.parents[2] == here / "a/b/out"


def test_an_extracted_folder_can_be_extracted_under_another_name(here, milepost):
    milepost("extract", transcript(here / "book.txt"))
    assert milepost("extract", FOLDER, "--name", "copy").status == 0
    assert load_edition(here / "out/copy/3").speeds == load_edition(here / FOLDER).speeds


def test_an_output_folder_that_cannot_be_written_is_refused_before_reading(here, milepost, monkeypatch):
    (here / "taken").touch()
    assert milepost("extract", "absent.pdf", "--out", "taken/out").refused("taken/out", "is a file")
    # No permission stops root, as whom these tests may run.
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    assert milepost("extract", "absent.pdf").refused("out: cannot be written: Permission denied")


def test_one_bad_book_does_not_lose_the_rest(here, shelf, milepost):
    (shelf / "bad.pdf").write_bytes(b"")
    run = milepost("extract", shelf)
    assert run.refused("bad.pdf")
    assert statuses(run) == {"a.txt": "read", "bad.pdf": "failed", "c.pdf": "read", "b.TXT": "read"}
    assert "3 read, 0 skipped, 1 failed" in run.out
    assert len(list(here.glob("out/*/*/speeds.parquet"))) == 3


def test_books_read_together_or_alone_give_the_same_bytes(here, shelf, milepost):
    milepost("extract", shelf)
    for book in shelf.rglob("*.*"):
        milepost("extract", book, "--out", "alone")
    assert contents(here / "alone") == contents(here / "out") != {}


def test_only_what_changed_is_read_again(here, shelf, milepost):
    milepost("extract", shelf)
    assert set(statuses(milepost("extract", shelf)).values()) == {"skipped"}
    transcript(shelf / "a.txt", mph=30)
    (here / "out/alder-summit/3/speeds.parquet").write_bytes(b"damaged")
    assert statuses(milepost("extract", shelf)) == {"a.txt": "read", "c.pdf": "read", "b.TXT": "skipped"}


@pytest.mark.parametrize("options", [["--verify"], ["--vocabulary", "road.toml"], ["--name", "other"], []])
def test_other_options_or_another_milepost_read_again(here, milepost, monkeypatch, options):
    transcript(here / "shelf/a.txt")
    (here / "road.toml").write_text('[columns]\nmilepost = ["Markerpost"]')
    milepost("extract", "shelf")
    assert "skipped" in milepost("extract", "shelf").out
    if not options:
        monkeypatch.setattr(pipeline, "code_digest", lambda: "newer")
    assert "skipped" not in milepost("extract", "shelf", *options).out


def test_a_skipped_book_keeps_its_exit_status_and_a_named_one_is_always_read(here, milepost):
    book = transcript(here / "shelf/a.txt", mph="4?")
    milepost("extract", "shelf")
    again = milepost("extract", "shelf")
    assert (again.status, "skipped" in again.out) == (1, True)
    assert "skipped" not in milepost("extract", book).out


def test_of_two_files_for_one_edition_the_first_stands(here, milepost):
    shutil.copy(transcript(here / "shelf/a.txt"), here / "shelf/b.txt")
    transcript(here / "shelf/c.txt", mph=30)
    for first in ("read", "skipped"):
        run = milepost("extract", "shelf")
        assert statuses(run) == {"a.txt": first, "b.txt": "skipped", "c.txt": "failed"}
        assert run.refused("c.txt", "a.txt", "--name")
        assert load_edition(here / FOLDER).identity.source_name == "a.txt"


def test_milepost_does_not_take_its_own_output_for_books(here, shelf, milepost):
    milepost("extract", ".")
    milepost("diff", shelf / "old/b.TXT", shelf / "a.txt")
    assert "0 read, 3 skipped, 0 failed" in milepost("extract", ".").out


def test_control_characters_in_a_file_name_never_reach_the_terminal(here, shelf, milepost):
    (shelf / "\x1b[2J\x9b\u202e\n.pdf").write_bytes(b"")
    run = milepost("extract", shelf)
    assert run.refused("?[2J?? .pdf")
    assert (run.out + run.err).replace("\n", "").isprintable()
