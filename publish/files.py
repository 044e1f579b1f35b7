"""Writing so that a fault, at any moment, leaves earlier output whole."""

import ctypes
import errno
import os
import shutil
import sys
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from milepost.schemas.errors import OutputError

Files = Mapping[str, bytes]
"""The contents of a folder, by file name."""

WORK = ".milepost"
"""Unfinished work, inside the output folder. Its files lie too deep for `out/*/*/speeds.parquet` to match."""


@contextmanager
def writing(place: Path) -> Iterator[None]:
    """Turns the system's refusal into one line that names the place."""
    try:
        yield
    except OSError as error:
        raise OutputError(f"{place}: cannot be written: {error.strerror or error}") from error


def require_writable(folder: Path) -> None:
    """Refuse at once, not after an hour of reading, a folder that could not be made or written."""
    with writing(folder):
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise OutputError(f"{folder}: cannot be written: {nearest} is a file, not a folder")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise OutputError(f"{folder}: cannot be written: Permission denied")


def write_files(folder: Path, files: Files) -> None:
    """Put files among whatever else a folder holds. None is replaced until all are on the disk."""
    drafts = {name: folder / f".{uuid.uuid4().hex}.part" for name in files}
    with writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            for name, content in files.items():
                drafts[name].write_bytes(content)
                _flush(drafts[name])
            for name, draft in drafts.items():
                draft.replace(folder / name)
            _flush(folder)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)


@contextmanager
def sole_writer(root: Path) -> Iterator[None]:
    """Waits for any other run that is writing under `root`, and clears up after one that was killed."""
    root.mkdir(parents=True, exist_ok=True)
    with _locked(root):
        _clear_up(root)
        try:
            yield
        finally:
            _clear_up(root)


def replace_folder(root: Path, folder: Path, files: Files) -> None:
    """Give a folder under `root` these files, all at once. Other files in it stay. Needs `sole_writer`."""
    draft = root / WORK / "swap" / "new"
    if folder.exists():
        shutil.copytree(
            folder, draft, symlinks=True, ignore=lambda at, _: files if Path(at) == folder else ()
        )
    draft.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (draft / name).write_bytes(content)
    # Else a power cut could leave the folder's new name on the disk, and its files empty.
    for path in (*draft.rglob("*"), draft):
        _flush(path)
    if not (folder.exists() and _exchange(draft, folder.resolve())):
        if folder.exists():
            # Set aside under its own path, so that `_clear_up` can put it back if the run ends here.
            _move(folder, draft.with_name("old") / folder.relative_to(root))
        _move(draft, folder)
    _flush(folder.resolve().parent)


def remove_work(root: Path, *parts: str) -> None:
    """Delete one piece of unfinished work, and the work folder if that empties it."""
    piece = root.joinpath(WORK, *parts)
    shutil.rmtree(piece, ignore_errors=True)
    for folder in piece.parents[: len(parts)]:
        with suppress(OSError):
            folder.rmdir()


def _clear_up(root: Path) -> None:
    aside = root / WORK / "swap" / "old"
    for folder in aside.glob("*/*"):
        if not (home := root / folder.relative_to(aside)).exists():
            _move(folder, home)
    remove_work(root, "swap")


def _flush(path: Path) -> None:
    """Waits until a file, or a folder's list of names, is on the disk. Windows cannot do so for a folder."""
    windows = sys.platform == "win32"
    if path.is_symlink() or (windows and path.is_dir()):
        return
    descriptor = os.open(path, os.O_RDWR if windows else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some network disks have no such step.
            raise
    finally:
        os.close(descriptor)


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.rename(target)


def _exchange(one: Path, other: Path) -> bool:
    """Swap two folders in one step, where the system can: renameat2 on Linux, renamex_np on macOS."""
    if sys.platform == "win32":
        return False
    libc, here, swap = ctypes.CDLL(None), -100, 2
    if hasattr(libc, "renameat2"):
        return not libc.renameat2(here, bytes(one), here, bytes(other), swap)
    return hasattr(libc, "renamex_np") and not libc.renamex_np(bytes(one), bytes(other), swap)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """The system frees the lock if its holder dies. A lock on the folder itself leaves no file behind."""
    if sys.platform == "win32":
        from filelock import FileLock

        with FileLock(folder / f"{WORK}.lock"):
            yield
    else:
        import fcntl

        descriptor = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield
        finally:
            os.close(descriptor)
