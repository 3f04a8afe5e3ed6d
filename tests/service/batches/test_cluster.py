import contextlib
import json
import subprocess
import sys

import pytest

from tests.service.batches.helpers import batch, case, saved, started, sweep
from tests.service.serving import ROOT, until

# Each worker notes what it is sent.
PRELOAD = """
import os
from keelsolve_service.batches import cluster

class Noting(dict):
    def __setitem__(self, key, item):
        with open("sent", "a") as file:
            print(os.getpid(), key, file=file)
        super().__setitem__(key, item)

cluster._shelf.items = Noting()
open(f"ready-{os.getpid()}", "w").close()
"""


@contextlib.contextmanager
def dask(folder, *arguments):
    command = [sys.executable, "-m", "dask", *arguments, "--host=127.0.0.1", "--no-dashboard"]
    command += ["--dashboard-address=127.0.0.1:0", "--scheduler-file=scheduler.json"]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker_gives_the_rows_of_a_local_run(tmp_path, monkeypatch):
    (cluster := tmp_path / "cluster").mkdir()
    (cluster / "noting.py").write_text(PRELOAD)
    # The table's path is relative, so the workers cannot find it on their own disks.
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text("draft,displacement\n4,5000\n6,8000\n")
    vessel = {"hull": {"type": "table", "hydrostatics": {"file": "t.csv"}}}
    listed = [{"vessel": vessel, "state": {"draft": 4 + step / 50}} for step in range(60)]
    listed += [{"vessel": "kenari", "state": {"draft": 5}}, case(g=0.9)]
    saved(tmp_path / "list.json", listed)
    saved(tmp_path / "sweep.json", sweep(60_000))
    arguments = "list.json", "sweep.json", "--fleet", ROOT / "examples/fleet", "-o"
    output = tmp_path / "remote.ndjson"
    worker = "worker", "--nthreads=1", "--no-nanny", "--preload=noting.py", "--local-directory=."
    with dask(cluster, "scheduler", "--port=0"), dask(cluster, *worker) as first, dask(cluster, *worker):
        assert batch(*arguments, "local.ndjson").exit_code == 1
        until(lambda: len(list(cluster.glob("ready-*"))) == 2, 120)
        until(lambda: (cluster / "scheduler.json").exists() and (cluster / "scheduler.json").stat().st_size, 120)
        address = json.loads((cluster / "scheduler.json").read_text())["address"]
        with started(*arguments, output, "--scheduler", address) as process:
            until(lambda: output.exists() and output.stat().st_size > 500_000, 120)
            first.kill()
            assert b'summary":{' not in output.read_bytes()
            errors = process.communicate(timeout=120)[1]
    assert process.returncode == 1, errors
    assert output.read_bytes() == (tmp_path / "local.ndjson").read_bytes()
    sent = (cluster / "sent").read_text().splitlines()
    assert len(sent) == len(set(sent))
    assert len({line.split()[0] for line in sent}) == 2


@pytest.mark.slow
def test_a_lost_scheduler_is_told_in_a_line(tmp_path):
    address_file = tmp_path / "scheduler.json"
    with dask(tmp_path, "scheduler", "--port=0") as scheduler:
        until(lambda: address_file.exists() and address_file.stat().st_size, 120)
        address = json.loads(address_file.read_text())["address"]
        arguments = saved(tmp_path / "sweep.json", sweep(10)), "--scheduler", address
        with started(*arguments, stdout=subprocess.DEVNULL, text=True) as process:
            assert "no workers" in process.stderr.readline()
            scheduler.kill()
            errors = process.communicate(timeout=120)[1]
    assert errors == "stopped: The cluster failed: the scheduler was lost. 0 of 10 rows are done.\n"
    assert process.returncode == 3


def test_without_dask_the_message_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    result = batch("-", "--scheduler", "never-used", given=json.dumps(case()))
    assert result.exit_code == 2
    assert "pip install 'dask[distributed]'" in result.stderr
