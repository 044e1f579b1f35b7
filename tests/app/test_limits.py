"""A costly page is given up, and the rest of its book is read."""

import multiprocessing
import os
import re
import subprocess
import sys
import threading
import time
import zlib
from functools import partial

import pytest

import milepost as api
from milepost import workers
from milepost.extract import limits
from milepost.extract.jobs import run
from milepost.pool import LocalPool
from tests.app.books import pdf
from tests.pdf import handmade
from tests.pdf.press import bound

COSTS = {
    "memory": (lambda: [b"x" * 10**7 for _ in range(30)] and time.sleep(30), "limit of 50 MB"),
    "time": (lambda: [None for _ in iter(int, 1) if False], "limit of 0.3 seconds"),
    "time in one call": (lambda: re.match("(a+)+b", "a" * 60), "limit of 0.3 seconds"),
    "a crash": (lambda: os._exit(1), "crashed"),
}


def costly(cost, numbers):
    if 2 in numbers:
        COSTS[cost][0]()
    return dict.fromkeys(numbers, "read")


class FrugalPool(LocalPool):
    def submit(self, fn, *args):
        return super().submit(with_little_memory, fn, *args)


def with_little_memory(fn, *args):
    limits.MAX_MEGABYTES = 50
    return fn(*args)


@pytest.mark.parametrize("cost", COSTS)
def test_only_the_costly_page_is_lost_and_its_cause_is_given(monkeypatch, cost):
    monkeypatch.setattr(limits, "MAX_MEGABYTES", 50)
    with FrugalPool(1) as pool:
        chunks = run(partial(costly, cost), [[1, 2, 3], [4]], 0.3, pool, lambda _, cause: cause)
        results = {number: result for chunk in chunks for number, result in chunk.items()}
    assert COSTS[cost][1] in results.pop(2)
    assert results == dict.fromkeys([1, 3, 4], "read")


def with_swollen_page(path):
    """The book, and a last page of a few kilobytes whose contents unpack to a gigabyte."""
    packer = zlib.compressobj(wbits=-15)
    block = packer.compress(b" " * 10**7) + packer.flush(zlib.Z_FULL_FLUSH)
    packed = zlib.compress(b"\x78\x9c" + block * 100).decode("latin-1")
    swollen = handmade.stream(packed, "/Filter [/FlateDecode /FlateDecode]")
    page = handmade.pdf("", swollen).replace(b"/Contents 4", b"/Contents %d" % handmade.FIRST)
    path.write_bytes(bound(pdf(path).read_bytes(), page))
    return path


def test_the_python_interface_gives_up_a_costly_page(here):
    book = api.read(with_swollen_page(here / "book.pdf"))
    (message,) = book.findings.query("code == 'unreadable-page'").message
    assert message == "Page 5 could not be read: it is past the limit of 800 MB of memory"
    assert len(book.speeds) == len(api.read(pdf(here / "plain.pdf")).speeds) > 0


def test_a_costly_page_is_not_drawn(here, milepost, monkeypatch):
    monkeypatch.setattr(limits, "MAX_MEGABYTES", 100)
    ran = milepost("inspect", with_swollen_page(here / "book.pdf"), "--page", 5)
    assert ran.refused("book.pdf: page 5 cannot be drawn", "limit of 100 MB")


def test_a_script_without_a_main_guard_runs_once(here):
    pdf(here / "book.pdf")
    (here / "script.py").write_text("import milepost\nprint(len(milepost.read('book.pdf').documents))")
    ran = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True, check=True)
    assert (ran.stdout, ran.stderr) == ("1\n", "")


def test_a_book_can_be_read_in_the_callers_own_pool(here):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert len(pool.apply(api.read, [pdf(here / "book.pdf")]).speeds) > 0


def test_a_program_with_threads_is_not_forked(monkeypatch):
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("it forked"))
    done = threading.Event()
    threading.Thread(target=done.wait).start()
    try:
        with workers.local_workers() as local:
            assert local.executor.submit(abs, -1).result() == 1
    finally:
        done.set()


def test_the_pool_keeps_within_the_containers_quota(monkeypatch):
    monkeypatch.setattr("loky.backend.context._cpu_count_cgroup", lambda _: 1)
    with workers.local_workers() as local:
        assert local.count == 1
