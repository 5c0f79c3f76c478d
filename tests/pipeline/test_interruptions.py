"""Signals and failures lose nothing, and the same command resumes."""

import signal
import time

import pytest

from derepro.pipeline.project import Project
from derepro.runs.run_file import make_run

pytestmark = pytest.mark.usefixtures("engine")

# While a file named `stall` or `fail` exists, some runs never end, or raise.
OWN = """\
import pathlib, time
def rate(share, fitness, rng):
    if pathlib.Path("stall").exists():
        pathlib.Path("stalled").touch()
        time.sleep(0.2)
    if pathlib.Path("fail").exists():
        raise RuntimeError("out of luck")
    return 0.5
"""


@pytest.fixture
def halfway(folder):
    folder.write("config/papers/own.py", OWN)
    folder.edit("F: 0.5", "F: own.py:rate, generations: 1000")
    return folder


def unbroken():
    cases = Project().studies["tiny"].paper.cases["literal"].values()
    return sorted(make_run(case, seed)["result"]["fun"] for case in cases for seed in range(1, 5))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_ends_the_run_and_the_same_command_resumes(halfway, number):
    halfway.write("stall", "")
    process = halfway.start("--cores", "8", "tiny")
    try:
        while process.poll() is None and not (
            halfway.stamps() and (halfway.path / "stalled").exists()
        ):
            time.sleep(0.05)
        process.send_signal(number)
        output = process.communicate(timeout=20)[0]  # the stalled runs would take 200 seconds
    finally:
        process.kill()
    assert process.returncode != 0 and "Traceback" not in output

    (halfway.path / "stall").unlink()
    if number == signal.SIGKILL:
        halfway.snakemake("--unlock")
    halfway.snakemake("tiny")
    assert sorted(result["fun"] for _, result in halfway.runs().values()) == unbroken()


def test_a_failed_job_names_its_run_and_keeps_the_others(halfway):
    halfway.write("fail", "")
    output = halfway.snakemake("tiny", "--keep-going", fails=True)
    assert "fast/sphere/d3/seed1.json failed: RuntimeError: out of luck" in output
    assert len(halfway.runs()) == 4
    (halfway.path / "fail").unlink()
    assert len(halfway.runs_made_by("tiny")) == 4
