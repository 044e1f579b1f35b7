import json
from dataclasses import replace

import pyarrow.parquet as pq
import pytest
from PIL import Image

from milepost.publish.store import pack, store
from milepost.schemas.findings import finding
from milepost.schemas.railroad import Detector, Station
from milepost.schemas.text import BulletinEntry
from tests.app.books import pdf, transcript
from tests.publish.editions import book, contents, line, speed

FOLDER = "out/alder-valley/3"


@pytest.fixture
def editions(here):
    return transcript(here / "shelf/2.txt", number=2, mph=55), transcript(here / "shelf/3.txt")


def test_diff_writes_four_files_the_same_from_books_and_from_folders(here, editions, milepost):
    run = milepost("diff", *editions)
    assert (run.status, run.err) == (0, "")
    assert "alder-valley 2 to alder-valley 3: 1 change\n" in run.out
    written = contents(here / "out/alder-valley/2-to-3")
    assert set(written) == {"changes.parquet", "claims.parquet", "bulletin.md", "report.html"}
    milepost("extract", "shelf")
    milepost("diff", "out/alder-valley/2", FOLDER, "--out", "again")
    assert contents(here / "again") == written
    assert pq.read_table(here / "again/changes.parquet", columns=["old", "new"]).to_pylist() == [
        {"old": "55", "new": "45"}
    ]


def test_exit_code_is_1_only_if_something_changed(editions, milepost):
    assert milepost("diff", *editions, "--exit-code").status == 1
    assert milepost("diff", editions[0], editions[0], "--exit-code").status == 0


def test_diff_owns_up_to_a_side_that_was_not_wholly_read(here, editions, milepost):
    run = milepost("diff", editions[0], transcript(here / "torn.txt", mph="4?"))
    assert (run.status, "warning" in run.err) == (1, True)


def test_diff_never_prints_a_bare_no_changes_for_unread_speeds(here, milepost):
    torn = transcript(here / "torn.txt", mph="4?")
    run = milepost("diff", torn, torn)
    assert "0 changes in what could be compared" in run.out
    assert "Not wholly compared, since speeds may be unread: VALLEY SUBDIVISION" in run.out


def test_the_report_of_two_folders_has_pictures_while_their_pdfs_are_at_hand(here, milepost):
    books = pdf(here / "shelf/2.pdf", number=2, mph=55), pdf(here / "shelf/3.pdf")
    milepost("extract", "shelf")
    for pictures in (2, 1, 0):
        assert milepost("diff", "out/alder-valley/2", FOLDER, "--out", "seen").status == 0
        html = (here / "seen/report.html").read_text(encoding="utf-8")
        assert (html.count("data:image"), html.count("was not at hand")) == (pictures, 2 - pictures)
        books[pictures % 2].unlink(missing_ok=True)


def test_editions_given_newest_first_get_a_warning(editions, milepost):
    run = milepost("diff", *reversed(editions))
    assert (run.status, "warning" in run.err) == (0, True)


def test_unrelated_books_are_refused_unless_allowed(here, editions, milepost):
    coast = line(speed(100, 200, 10), stations=(Station(seq=1, name="Zed", mp=100.0),))
    other = store(pack(replace(coast, document="aspen-coast")), here)

    assert milepost("diff", editions[0], other).refused("--allow-unrelated")
    assert milepost("diff", editions[0], other, "--allow-unrelated").status == 0


def test_diff_finds_editions_by_number_among_other_books(here, editions, milepost):
    transcript(here / "shelf/summit.txt", title="Summit")
    assert "alder-valley 2 to alder-valley 3" in milepost("diff", 2, 3, "--source", "shelf").out
    assert milepost("diff", 1, 3, "--source", "shelf").refused("no book is edition 1")
    transcript(here / "shelf/twin.txt", mph=30)
    assert milepost("diff", 2, 3, "--source", "shelf").refused(
        "3.txt and shelf/twin.txt are the same edition"
    )


def test_a_folder_of_several_books_will_not_do_for_one(editions, milepost):
    assert milepost("at", "shelf", "5").refused("holds 2 books")


def test_check_prints_findings_with_their_pages_and_strict_fails_on_warnings(here, milepost):
    path = pdf(here / "book.pdf", end="31.5")
    run = milepost("check", path)
    assert run.status == 0
    assert "page 3  warning  beyond-line-end" in run.out
    assert milepost("check", path, "--strict").status == 1


def test_check_puts_errors_first_and_keeps_a_books_text_harmless(here, milepost):
    findings = (
        finding("unused-note", "Unused.", subject="Note 5"),
        finding("unread-row", "\x1b]0;x\a", page=9),
    )
    run = milepost("check", store(pack(book(findings=findings)), here))
    assert run.status == 1
    assert run.out.splitlines()[1:] == [
        "  page 9  error  unread-row   ?]0;x?",
        "          info   unused-note  Note 5: Unused.",
    ]


def test_check_tests_the_printed_bulletin_against_the_tables(here, milepost):
    claim = BulletinEntry(section="Speeds", text="MP 2.0 and MP 9.0 is 50 MPH.")
    edition = line(speed(2.0, 9.0, 60), bulletin=(claim,))
    assert "bulletin-contradicted" in milepost("check", store(pack(edition), here)).out


def test_check_goes_on_after_a_bad_book(here, editions, milepost):
    (here / "shelf/1.pdf").write_bytes(b"")
    run = milepost("check", "shelf")
    assert run.refused("1.pdf")
    assert run.out.count("0 findings") == 2


def test_at_prints_speeds_method_and_neighbours_with_their_pages(here, milepost):
    assert milepost("at", pdf(here / "book.pdf"), "MP", "13").out.splitlines()[2:] == [
        "Speeds",
        "  passenger  all tracks   45 MPH  page 3",
        "  freight    all tracks   40 MPH  page 3",
        "",
        "Method of operation",
        "  TWC  page 2",
        "",
        "Nearest stations",
        "  MP 12.4  -0.6 mi  CP 12  page 2",
        "  MP 30.0  +17 mi   Bly    page 2",
        "",
        "Nearest crossings",
        "  MP 4.25  -8.75 mi  Mill Rd.   page 4",
        "  MP 15.1  +2.1 mi   Ferry St.  page 4",
        "",
        "Nearest detectors",
        "  none given",
    ]


def test_at_answers_in_json_for_a_control_point(editions, milepost):
    answer = json.loads(milepost("at", editions[1], "CP 12", "--json").out)
    assert answer["mp"] == 12.4
    assert [(s["train_class"], s["mph"]) for s in answer["speeds"]] == [("passenger", 45), ("freight", 40)]
    assert [station["offset_mi"] for station in answer["stations"]] == [-12.4, 0, 17.6]


def test_at_keeps_to_one_subdivision_and_one_series(here, milepost):
    rows = speed(0, 9, 60, subdivision="Alder"), speed(0, 9, 25, subdivision="Birch")
    hot_box = Detector(mp=3.0, subdivision="Birch")
    detectors = (
        hot_box,
        replace(hot_box, mp=4.0, subdivision="Alder"),
        replace(hot_box, mp=4.5, mp_series="CN"),
    )
    folder = store(pack(line(*rows, detectors=detectors)), here)
    assert milepost("at", folder, 5).refused("name the subdivision")
    answer = json.loads(milepost("at", folder, 5, "--subdivision", "birch", "--json").out)
    assert ({s["mph"] for s in answer["speeds"]}, [d["mp"] for d in answer["detectors"]]) == ({25}, [3])


def test_at_gives_the_page_of_the_very_row_and_no_number_for_an_unread_one(here, milepost):
    folder = store(pack(line(speed(0, 4, 60, page=2), speed(4, 8, 60, page=3), speed(8, 9, None))), here)
    assert "60 MPH  page 3" in milepost("at", folder, 6).out
    assert "unknown" in milepost("at", folder, 8).out


def test_at_says_how_far_the_line_runs(editions, milepost):
    assert milepost("at", editions[1], 99).refused("MP 99.0 is not on the line", "MP 0.0 to MP 30.0")


@pytest.mark.parametrize(
    ("form", "name"),
    [
        ("CSV", "speeds.csv"),
        ("jsonl", "speeds.jsonl"),
        ("xlsx", "alder-valley-3.xlsx"),
        ("sqlite", "alder-valley-3.sqlite"),
    ],
)
def test_export_writes_among_the_files_already_there(here, editions, milepost, form, name):
    assert milepost("export", editions[1], "--format", form, "--out", "shelf").status == 0
    assert {name, "3.txt"} <= set(contents(here / "shelf"))


def test_export_gives_each_of_several_books_its_own_folder(here, editions, milepost):
    transcript(here / "shelf/twin.txt", mph=30)
    assert milepost("export", "shelf", "--format", "csv").refused("twin.txt", "taken by 3.txt")
    assert sorted(path.parent.name for path in here.glob("out/*/*/speeds.csv")) == ["2-export", "3-export"]


def test_review_of_a_folder_shows_the_pages_of_its_own_pdf_only(here, milepost):
    path = pdf(here / "shelf/book.pdf")
    milepost("extract", path)
    assert milepost("review", path).out == "Wrote out/alder-valley/3-review/review.html\n"
    page = (here / "out/alder-valley/3-review/review.html").read_bytes()
    assert milepost("review", FOLDER, "--out", "found.html").err == ""
    path.rename("moved.pdf")
    pdf(path, mph=30)
    assert "--pdf" in milepost("review", FOLDER, "--out", "bare.html").err
    assert milepost("review", FOLDER, "--pdf", path).refused("not the file")
    milepost("review", FOLDER, "--pdf", "moved.pdf", "--out", "given.html")
    assert page == (here / "found.html").read_bytes() == (here / "given.html").read_bytes()
    assert page != (here / "bare.html").read_bytes()


def test_inspect_draws_a_page_and_lists_its_headings(here, milepost):
    run = milepost("inspect", pdf(here / "book.pdf"), "--page", 3)
    assert "table, 3 x 3  Between | Passenger | Freight" in run.out
    with Image.open(here / "out/book-page-3.png") as picture:
        assert picture.width > 1000
    assert milepost("inspect", "book.pdf", "--page", 5).refused("no page 5")
    assert milepost("inspect", transcript(here / "book.txt"), "--page", 1).refused("transcript")
