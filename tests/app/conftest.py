from typing import NamedTuple

import pytest

from milepost.cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str

    def refused(self, *words):
        """Exit 2, with one line that holds these words."""
        return self.status == 2 and self.err.count("\n") == 1 and all(word in self.err for word in words)


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def milepost(here, capsys, monkeypatch):
    """Runs a command line in this process, in an empty folder."""
    # Workers are forked in spite of pytest's threads, so that they have what a test has patched.
    monkeypatch.setattr("milepost.pool.can_fork", lambda: True)

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run
