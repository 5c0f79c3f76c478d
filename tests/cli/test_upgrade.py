"""`derepro upgrade`, on a project folder as version 1.0.0 wrote it."""

import shutil
import subprocess
from pathlib import Path

import pytest
import yaml
from support import ROOT, TINY, Folder

from derepro.cli import main


@pytest.fixture
def old(tmp_path, monkeypatch):
    project = Folder(tmp_path / "old project")
    shutil.rmtree(project.path / "profiles")
    sample = ROOT / "tests/samples/release1/project.tar.xz"
    subprocess.run(["tar", "xf", sample, "-C", project.path], check=True)
    monkeypatch.chdir(project.path)
    return project


def contents(folder="."):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def append(name, text):
    Path(name).write_text(Path(name).read_text() + text)


def test_an_old_project_names_the_upgrade(old):
    process = old.start("--cores", "1")
    output = process.communicate()[0]
    assert process.returncode == 2 and "`derepro upgrade`" in output and "Traceback" not in output


def test_an_unedited_project_gets_todays_files_and_loses_nothing(old, capsys):
    before = contents()
    assert main(["upgrade"]) == 0 and "Left for you" not in capsys.readouterr().out
    after = contents()
    assert not Path("workflow").exists() and contents("profiles") == contents(ROOT / "profiles")
    assert after["Snakefile"] == (ROOT / "Snakefile").read_bytes()
    changed = {name: content for name, content in before.items() if after.get(name) != content}
    assert contents("before-upgrade") == changed
    assert {name.split("/")[0] for name in changed} == {"Snakefile", "workflow", "profiles"}
    assert main(["upgrade", str(old.path)]) == 0 and contents() == after


OWN_RULE = """

# Mine.
rule {name}:
    input:
        {inputs},
    output:
        f"{{RESULTS}}/{name}.txt",
    shell:
        "touch {{output:q}}"
"""


@pytest.mark.usefixtures("engine")
def test_own_rules_go_on_working(old):
    old.write("config/papers/tiny.yaml", TINY)
    old.write("workflow/rules/mine.smk", OWN_RULE.format(name="a", inputs="rules.report.output"))
    old.edit("rule all:", 'include: "workflow/rules/mine.smk"\n\n\nrule all:', "Snakefile")
    append("Snakefile", "".join(f'        f"{{RESULTS}}/{name}.txt",\n' for name in "abc"))
    append("Snakefile", OWN_RULE.format(name="b", inputs='f"{COMPARISON}/cells.csv"'))
    own = OWN_RULE.format(name="c", inputs="plan.outputs(plan.studies)")
    append("workflow/rules/outputs.smk", own)
    assert main(["upgrade"]) == 0
    assert Path("workflow/rules/outputs.smk").read_text() == own.lstrip()
    old.snakemake("--config", "papers=tiny")
    assert {path.name for path in Path("results").glob("?.txt")} == {"a.txt", "b.txt", "c.txt"}


def test_what_cannot_be_carried_over_is_named(old, capsys):
    old.edit("    threads: 4\n", "# more\n    threads: 16\n", "workflow/rules/extras.smk")
    old.write("workflow/report/cells.rst", "My caption.")
    old.write("workflow/report/workflow.rst", "My front page.")
    append("Snakefile", "\nfrom derepro.study.case import Case\n")
    assert main(["upgrade"]) == 0
    left = capsys.readouterr().out.partition("Left for you")[2]
    assert all(each in left for each in ("`rule replicate`", "`rule ablate`", "cells.rst", "line"))
    assert "threads: 16" in Path("before-upgrade/workflow/rules/extras.smk").read_text()
    assert set(contents("workflow")) == {"report/cells.rst", "report/workflow.rst"}
    snakefile = Path("Snakefile").read_text()
    assert snakefile.index("derepro.WORKFLOW") < snakefile.index("report/workflow.rst")


def test_a_sites_settings_survive(old, capsys):
    old.edit("# slurm_account: your_account", "slurm_account: lab", "profiles/slurm/config.yaml")
    old.edit("qsub -V", "qsub -q long -V", "profiles/cluster/config.yaml")
    append("profiles/default/config.yaml", "keep-going: true")
    old.write("profiles/lsf/config.yaml", "cluster-generic-submit-cmd: bsub")
    assert main(["upgrade"]) == 0 and "lsf/config.yaml: set " in capsys.readouterr().out
    profiles = {name.split("/")[0]: yaml.safe_load(t) for name, t in contents("profiles").items()}
    default = yaml.safe_load((ROOT / "profiles/default/config.yaml").read_text())
    assert profiles["default"] == default | {"keep-going": True}
    assert profiles["slurm"]["default-resources"]["slurm_account"] == "lab"
    assert "-q long" in profiles["cluster"]["cluster-generic-submit-cmd"]
    assert profiles["cluster"]["cluster-generic-status-cmd"] == "derepro-job-status"
    assert len(profiles["lsf"]) == 1


def test_a_foreign_folder_is_left_alone(old, capsys):
    old.write("Snakefile", "rule other:\n    shell: 'true'\n")
    before = contents()
    assert main(["upgrade"]) == 2 and "nothing was changed" in capsys.readouterr().err
    assert main(["upgrade", "config"]) == 2 and contents() == before
