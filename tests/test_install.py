"""Installed outside the checkout, from a wheel and from git. These take minutes each."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT
from tutorial import follow_tutorial

pytestmark = pytest.mark.install
# Set DEREPRO_PYTHONS="/path/to/python3.11 /path/to/python3.13" to choose the interpreters.
PYTHONS = os.environ.get("DEREPRO_PYTHONS", sys.executable).split()


@pytest.mark.parametrize(("source", "python"), [("wheel", PYTHONS[0]), ("git", PYTHONS[-1])])
def test_init_gives_a_project_that_reproduces_the_snapshot(tmp_path, source, python):
    path = f"{tmp_path}/env/bin{os.pathsep}{os.environ['PATH']}"

    def run(*command, cwd=tmp_path):
        subprocess.run(command, cwd=cwd, env=os.environ | {"PATH": path}, check=True)

    run(shutil.which(python), "-m", "venv", "env")
    if source == "wheel":
        run("pip", "wheel", "--quiet", "--no-deps", ROOT)
    run("pip", "install", "--quiet", next(tmp_path.glob("*.whl"), f"git+{ROOT.as_uri()}"))

    follow_tutorial(tmp_path, path)
    run("derepro", "init", "the papers")
    run("snakemake", "--cores", "8", cwd=tmp_path / "the papers")
    run("derepro", "verify", cwd=tmp_path / "the papers")
