"""What version 1.0.0 computed and stored. The files in samples/release1 are never regenerated."""

import json
import shutil

import pytest
from support import ROOT

from derepro import minimize
from derepro.cli import main
from derepro.runs.run_file import read_run

SAMPLES = ROOT / "tests/samples/release1"
GOLDEN = [json.loads(line) for line in (SAMPLES / "golden.jsonl").read_text().splitlines()]


@pytest.mark.parametrize("pinned", GOLDEN, ids=lambda p: "-".join(map(str, p["call"].values())))
def test_a_seed_keeps_its_bits(pinned):
    call = dict(pinned["call"])
    result = minimize(call.pop("objective"), [(-4, 5)] * call.pop("dimension"), **call)
    assert [result.fun, result.nfev, result.x.tolist()] == [pinned[k] for k in ("fun", "nfev", "x")]


@pytest.mark.parametrize("name", sorted(path.name for path in SAMPLES.glob("*.json")))
def test_a_run_file_replays_with_its_checksum(name, tmp_path, monkeypatch):
    shutil.copy(SAMPLES / "own.py", tmp_path)
    monkeypatch.chdir(tmp_path)
    assert main(["run", str(SAMPLES / name), "--output", "again.json"]) == 0
    stored, again = (read_run(path) for path in (SAMPLES / name, tmp_path / "again.json"))
    assert again["provenance"]["checksum"] == stored["provenance"]["checksum"]
