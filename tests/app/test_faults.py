"""Whole processes that are interrupted, killed or run on a terminal, and workers that die."""

import multiprocessing
import os
import pty
import signal
import subprocess
import sys
import time
from contextlib import suppress
from types import NoneType

import psutil
import pytest
from PIL import Image, ImageDraw

from milepost import archive
from milepost.extract.geometry import Page, Word
from milepost.extract.limits import WorkerLostError
from milepost.pool import LocalPool
from tests.app.books import pdf, transcript
from tests.publish.editions import contents

STALLED = """
import pathlib, time
from milepost import archive, cli

def stall(*_):
    pathlib.Path("stalled").touch()
    time.sleep(600)

archive.read_edition = stall
cli.run()
"""


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    pytest.fail("it never happened")


def is_running(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() != psutil.STATUS_ZOMBIE
    return False


@pytest.fixture
def shelf(here):
    for number in range(3):
        transcript(here / f"shelf/{number}.txt", title=f"Valley{'x' * number}")
    return here / "shelf"


@pytest.mark.parametrize(
    ("stop", "status"),
    [
        pytest.param(lambda pid: os.killpg(pid, signal.SIGINT), 130, id="Ctrl-C"),
        pytest.param(lambda pid: os.kill(pid, signal.SIGTERM), 130, id="terminated"),
        pytest.param(lambda pid: os.kill(pid, signal.SIGKILL), -signal.SIGKILL, id="killed"),
    ],
)
def test_a_stopped_run_leaves_earlier_output_and_no_workers(here, shelf, milepost, stop, status):
    milepost("extract", shelf)
    before = contents(here / "out")
    command = [sys.executable, "-c", STALLED, "extract", *shelf.iterdir()]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, start_new_session=True) as run:
        wait_until((here / "stalled").exists)
        workers = psutil.Process(run.pid).children()
        stop(run.pid)
        message = run.communicate(timeout=60)[1]
    assert (run.returncode, message) == (
        status,
        "milepost: interrupted; earlier output is whole\n" * (status > 0),
    )
    wait_until(lambda: not any(map(is_running, workers)))
    assert contents(here / "out") == before


def test_a_crashed_worker_changes_nothing_in_the_output(here, shelf, milepost, monkeypatch):
    milepost("extract", shelf, "--out", "calm")
    read = archive.read_edition

    def crash_on_one_book(path, *rest):
        if path.name == "1.txt" and multiprocessing.parent_process():
            (here / "crashed").touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return read(path, *rest)

    monkeypatch.setattr(archive, "read_edition", crash_on_one_book)
    assert milepost("extract", shelf).status == 0
    assert (here / "crashed").exists()
    assert contents(here / "out") == contents(here / "calm")


def test_a_crash_fails_only_its_own_task():
    with LocalPool(1) as pool:
        tasks = [pool.submit(abs, -1), pool.submit(os._exit, 1), pool.submit(abs, -3), pool.submit(int, "x")]
        errors = [type(task.exception()) for task in tasks]
        assert errors == [NoneType, WorkerLostError, NoneType, ValueError]
        assert tasks[2].result() == 3


def test_a_fault_of_mileposts_own_fails_one_book_without_a_traceback(here, shelf, milepost, monkeypatch):
    read = archive.read_edition
    monkeypatch.setattr(archive, "read_edition", lambda path, *rest: 1 / int(path.stem) and read(path, *rest))
    run = milepost("extract", shelf)
    assert run.refused("0.txt: Milepost failed on this book: ZeroDivisionError")
    assert "2 read, 0 skipped, 1 failed" in run.out


def test_an_interrupted_ocr_run_resumes_without_reading_its_pages_again(here, milepost, monkeypatch):
    sheet = Image.new("L", (850, 1100), "white")
    ImageDraw.Draw(sheet).multiline_text((80, 80), "Words on a scanned sheet\n" * 20, font_size=30)
    sheet.save("scan.pdf", save_all=True, append_images=[sheet, sheet], resolution=100)
    command = os.getpid()

    def read_sheet(_, number):
        if number == 3 and not (here / "resumed").exists():
            wait_until(lambda: len(list(here.glob("out/**/*.ocr"))) == 2)
            # Workers ignore Ctrl-C: it is the command's own process that takes it, and ends them.
            os.kill(command, signal.SIGINT)
            wait_until(lambda: False)
        with (here / "read.log").open("a") as log:
            log.write(str(number))
        return [Page(number, 612, 792, (Word("Sheet" + "s" * number, 80, 300, 120, 310, 10),))]

    monkeypatch.setattr("milepost.extract.scan.page.read_sheet", read_sheet)
    assert milepost("extract", "scan.pdf").status == 130
    (here / "resumed").touch()
    milepost("extract", "scan.pdf")
    assert sorted((here / "read.log").read_text()) == ["1", "2", "3"]
    assert not (here / "out/.milepost").exists()


def test_a_terminal_shows_progress(here):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "milepost", "extract", pdf(here / "[b]book.pdf")]
    shown = b""
    with subprocess.Popen(
        command, stderr=theirs, stdout=subprocess.DEVNULL, env={**os.environ, "TERM": "xterm"}
    ):
        os.close(theirs)
        with suppress(OSError):
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    assert b"[b]book.pdf" in shown
    assert b"4/4" in shown


def test_another_process_writes_the_same_bytes_and_loads_nothing_heavy(here, milepost):
    milepost("extract", pdf(here / "book.pdf"))
    command = [sys.executable, "-X", "importtime", "-m", "milepost", "extract", "book.pdf", "--out", "again"]
    run = subprocess.run(
        command, capture_output=True, text=True, check=True, env={**os.environ, "PYTHONHASHSEED": "7"}
    )
    loaded = {line.split()[-1] for line in run.stderr.splitlines()}
    assert "pyarrow" in loaded
    assert not loaded & {"pandas", "spacy", "camelot", "cv2", "rich", "jinja2", "distributed"}
    assert contents(here / "again") == contents(here / "out")


def test_help_loads_none_of_the_stages():
    command = [sys.executable, "-X", "importtime", "-m", "milepost", "--help"]
    run = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "extract" in run.stdout
    assert not any(name in run.stderr for name in ("pyarrow", "pypdfium2", "milepost.extract"))
