import errno
import multiprocessing
import os
import signal
import sys
from itertools import count
from pathlib import Path

import pytest

from milepost.publish import files
from milepost.publish.parquet import load_edition
from milepost.publish.store import pack, store
from milepost.schemas.errors import OutputError
from tests.publish.editions import book, contents, reissued

OLD, NEW = pack(book()), pack(reissued())
FORK = multiprocessing.get_context("fork")


@pytest.fixture
def folder(tmp_path):
    return store(OLD, tmp_path)


@pytest.fixture(params=["exchange", "two renames"])
def swap(request, monkeypatch):
    if request.param == "two renames":
        monkeypatch.setattr(files, "_exchange", lambda one, other: False)


def test_a_stored_edition_loads_as_it_was(tmp_path, folder):
    assert folder == tmp_path / "alder-valley" / "3"
    assert load_edition(folder) == book()


def test_a_reissue_replaces_the_folder_and_leaves_nothing_behind(tmp_path, folder, swap):
    store(NEW, tmp_path)
    assert contents(folder) == NEW.files
    assert [path.name for path in tmp_path.iterdir()] == ["alder-valley"]


def test_files_that_a_person_put_in_the_folder_stay(tmp_path, folder):
    (folder / "mine").mkdir()
    (folder / "mine" / "speeds.parquet").write_bytes(b"checked")
    store(NEW, tmp_path)
    assert contents(folder) == {**NEW.files, "mine/speeds.parquet": b"checked"}


@pytest.mark.parametrize("railroad", ["Aspen Railway", None])
def test_another_railroads_book_of_the_same_name_is_refused(tmp_path, folder, railroad):
    with pytest.raises(OutputError, match=r"another railroad's book \(Alder Railway\).*--name"):
        store(pack(reissued(railroad=railroad)), tmp_path)
    assert contents(folder) == OLD.files


def test_letter_case_does_not_make_another_railroad(tmp_path, folder):
    store(pack(reissued(railroad="ALDER RAILWAY")), tmp_path)
    assert load_edition(folder).crossings == ()


def test_a_folder_that_is_not_ours_is_left_alone(tmp_path):
    theirs = tmp_path / "alder-valley" / "3"
    theirs.mkdir(parents=True)
    (theirs / "datapackage.json").write_bytes(b"{}")
    with pytest.raises(OutputError, match="not a folder that Milepost wrote"):
        store(NEW, tmp_path)
    assert contents(theirs) == {"datapackage.json": b"{}"}


def test_a_folder_of_a_newer_format_is_not_overwritten(tmp_path):
    store(pack(reissued(format_version=99)), tmp_path)
    with pytest.raises(OutputError, match="newer Milepost"):
        store(NEW, tmp_path)


def test_a_folder_that_is_a_link_is_replaced_where_it_points(tmp_path, folder):
    moved = folder.rename(tmp_path / "moved")
    folder.symlink_to(moved)
    store(NEW, tmp_path)
    assert folder.is_symlink()
    assert contents(moved) == NEW.files


@pytest.mark.parametrize("name", ["../x", "/x", "..", "a/../../x", "..\\x", ".milepost", "", "x" * 500])
def test_names_cannot_steer_where_files_go(tmp_path, name):
    out = tmp_path / "deep" / "out"
    folder = store(pack(book(document=name, edition=name)), out)
    assert folder.resolve().parents[1] == out
    assert len(contents(tmp_path)) == len(contents(folder)) == len(OLD.files)


@pytest.mark.parametrize("room", [0, 5, len(NEW.files) - 1])
def test_a_full_disk_leaves_the_earlier_folder_and_no_draft(tmp_path, folder, monkeypatch, room):
    before = contents(tmp_path)
    fill_disk_after(room, monkeypatch)
    with pytest.raises(OutputError, match=f"{folder}: cannot be written: No space left"):
        store(NEW, tmp_path)
    assert contents(tmp_path) == before


def test_a_full_disk_replaces_none_of_a_set_of_files(tmp_path, monkeypatch):
    files.write_files(tmp_path, {"a": b"old", "b": b"old"})
    fill_disk_after(1, monkeypatch)
    with pytest.raises(OutputError, match="No space left"):
        files.write_files(tmp_path, {"a": b"new", "b": b"new"})
    assert contents(tmp_path) == {"a": b"old", "b": b"old"}


def fill_disk_after(room, monkeypatch):
    written, write = count(), Path.write_bytes

    def write_until_full(path, content):
        if next(written) < room:
            return write(path, content)
        write(path, content[:1])
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(Path, "write_bytes", write_until_full)


def store_and_die(out, step):
    steps = count()

    def die(event, _):
        if event in ("os.mkdir", "os.rename", "shutil.rmtree", "ctypes.dlopen") and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    sys.addaudithook(die)
    store(NEW, out)


def test_a_run_killed_at_any_step_loses_nothing(tmp_path, swap):
    for step in count():
        out = tmp_path / str(step)
        folder = store(OLD, out)
        run = FORK.Process(target=store_and_die, args=(out, step))
        run.start()
        run.join()
        assert {*out.glob("*/*/speeds.parquet")} <= {folder / "speeds.parquet"}
        store(pack(book(edition="4")) if not folder.exists() else pack(load_edition(folder)), out)
        assert contents(folder) in (OLD.files, NEW.files)
        assert not (out / files.WORK).exists()
        if run.exitcode == 0:
            break
    assert step > 3


def test_runs_into_one_folder_take_turns(tmp_path):
    def keep_storing(package):
        for _ in range(15):
            store(package, tmp_path)

    runs = [FORK.Process(target=keep_storing, args=(package,)) for package in (OLD, NEW, OLD)]
    for run in runs:
        run.start()
    for run in runs:
        run.join()
    assert [run.exitcode for run in runs] == [0, 0, 0]
    assert contents(tmp_path / "alder-valley" / "3") in (OLD.files, NEW.files)


def test_a_folders_files_are_on_the_disk_before_it_takes_its_place(tmp_path, monkeypatch):
    folder, flushed = tmp_path / "line" / "1", {}
    monkeypatch.setattr(os, "fsync", lambda file: flushed.setdefault(os.fstat(file).st_ino, folder.exists()))
    files.replace_folder(tmp_path, folder, {"a": b"1", "b": b"2"})
    paths = folder / "a", folder / "b", folder, folder.parent
    assert [flushed[path.stat().st_ino] for path in paths] == [False, False, False, True]
