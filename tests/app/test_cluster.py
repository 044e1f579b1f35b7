import os
import signal
import socket
import subprocess
import sys

import pytest
from distributed import Client, LocalCluster

from milepost import workers
from tests.app.books import pdf, transcript
from tests.publish.editions import contents

SCHEDULER = """
import os, time
from distributed import LocalCluster
from milepost import workers

workers._apart = lambda task: os._exit(1)
cluster = LocalCluster(
    n_workers=1, processes=False, protocol="tcp://", host="127.0.0.1", dashboard_address="127.0.0.1:0"
)
print(cluster.scheduler_address, flush=True)
time.sleep(300)
"""
"""A cluster in one process, which ends with its first task."""
IMPATIENT = "from milepost import cli, workers; workers.CLUSTER_WAIT_S = 3; cli.run()"


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("dask")),
    ) as started:
        yield started


@pytest.fixture
def shelf(here, milepost):
    pdf(here / "shelf/a.pdf")
    transcript(here / "shelf/b.txt", number=4)
    transcript(here / "shelf/c.txt", title="Summit")
    (here / "shelf/d.pdf").write_bytes(b"")
    milepost("extract", "shelf", "--out", "local")
    return "shelf"


def test_a_cluster_writes_what_a_local_run_does(here, shelf, cluster, milepost):
    assert milepost("extract", "shelf/a.pdf", "--cluster", cluster.scheduler_address).status == 0
    run = milepost("extract", shelf, "--cluster", cluster.scheduler_address)
    assert run.refused("d.pdf")
    assert "2 read, 1 skipped, 1 failed" in run.out
    assert contents(here / "out") == contents(here / "local")


def test_a_worker_of_another_version_is_refused(shelf, cluster, milepost, monkeypatch):
    monkeypatch.setattr(workers, "code_digest", lambda: "other")
    assert milepost("extract", shelf, "--cluster", cluster.scheduler_address).refused("another version")


def test_a_killed_worker_changes_nothing_in_the_output(here, shelf, cluster, milepost):
    def die_in_one_book(marker):
        apart = workers._apart

        def read_or_die(task):
            if "b.txt" in str(task.args[0]) and not marker.exists():
                marker.touch()
                os.kill(os.getpid(), signal.SIGKILL)
            return apart(task)

        workers._apart = read_or_die

    with Client(cluster, set_as_default=False) as client:
        client.run(die_in_one_book, here / "killed")
    run = milepost("extract", shelf, "--cluster", cluster.scheduler_address)
    assert (here / "killed").exists()
    assert "3 read, 0 skipped, 1 failed" in run.out
    assert contents(here / "out") == contents(here / "local")


def test_a_scheduler_that_dies_is_named_and_no_book_is_blamed(here):
    for number in range(3):
        pdf(here / f"shelf/{number}.pdf")
    start = [sys.executable, "-c", SCHEDULER]
    with subprocess.Popen(start, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as scheduler:
        try:
            address = scheduler.stdout.readline().strip()
            command = [sys.executable, "-c", IMPATIENT, "extract", "shelf", "--cluster", address]
            run = subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
        finally:
            scheduler.kill()
    assert (run.returncode, run.stderr.count("\n")) == (2, 1), run.stderr
    assert f"{address}: the Dask scheduler stopped answering" in run.stderr
    assert not list(here.glob("out/*/*/*.parquet"))


def test_an_address_where_no_scheduler_answers_is_refused(here, milepost, monkeypatch):
    monkeypatch.setattr(workers, "CLUSTER_WAIT_S", 0.2)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        assert milepost("extract", "a.txt", "--cluster", address).refused(address, "no Dask scheduler")


def test_without_dask_the_message_says_how_to_get_it(milepost, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert milepost("extract", "a.txt", "--cluster", "unused").refused("pip install", "[dask]")
