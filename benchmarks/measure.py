"""Whole processes timed, and figures printed beside their targets."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

T = TypeVar("T")
MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024


@dataclass(frozen=True, order=True)
class Run:
    seconds: float
    """By the clock, start-up included."""
    megabytes: float
    """The peak resident memory of the process or of its largest worker."""


def run(*command: str | Path) -> Run:
    """Run a command to its end. One that fails has no figure, and stops the benchmark."""
    with tempfile.TemporaryFile("w+") as complaints:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=complaints)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        complaints.seek(0)
        said = complaints.read()
    # Milepost exits with 1 when it has finished with an error finding, and so does a Python that crashes.
    if process.returncode not in (0, 1) or "Traceback" in said:
        raise SystemExit(f"{' '.join(map(str, command))} exited with {process.returncode}:\n{said}")
    return Run(seconds, usage.ru_maxrss * MAXRSS_UNIT / 1e6)


def apart(function: Callable[..., T], *arguments: object) -> T:
    """Call a function in another process, because a child's peak memory counts its parent's."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


def report(
    label: str, value: float, unit: str, *, least: float | None = None, most: float | None = None
) -> None:
    target = ""
    if least is not None:
        target = f"at least {least:<6g} {'met' if value >= least else 'MISSED'}"
    elif most is not None:
        target = f"at most {most:<7g} {'met' if value <= most else 'MISSED'}"
    digits = {"MB": 0, "F1": 3}.get(unit, 2)
    print(f"  {label:<42} {value:>8.{digits}f} {unit:<6} {target}".rstrip(), flush=True)
