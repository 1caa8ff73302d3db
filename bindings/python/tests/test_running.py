import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import nbclient
import nbformat
import pytest

import stockpile

# It would take hours, so a test that ends has stopped it.
ENDLESS = {"rows": 5, "periods": 4, "games": 10_000_000}


def test_ctrl_c_stops_a_long_run_and_other_threads_go_on_meanwhile():
    # The timer's thread can send the signal only if the run has freed the GIL.
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
        stockpile.search(**ENDLESS)


def test_progress_is_reported_and_can_stop_the_run():
    heard = []

    def hear(task, share):
        heard.append(task)
        raise TimeoutError

    with pytest.raises(TimeoutError):
        stockpile.search(**ENDLESS, progress=hear)
    assert heard == ["Searching"]


def test_a_forked_process_can_solve():
    games = [stockpile.example("random", buyers=5, periods=4, seed=seed) for seed in range(3)]
    here = stockpile.batch(games)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(stockpile.batch, [games]).get(timeout=300) == here


def test_the_stub_matches_the_compiled_module(tmp_path):
    subprocess.run([sys.executable, "-m", "mypy.stubtest", "stockpile._native"], cwd=tmp_path, check=True)


def test_the_notebook_runs(tmp_path):
    notebook = nbformat.read(Path(__file__).parents[1] / "paper.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) >= 4
