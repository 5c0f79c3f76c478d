"""Profiles: an unedited one is replaced, and an edited one gets only the lines that it lacks."""

import re
from pathlib import Path

import yaml

from derepro.upgrade import blocks
from derepro.upgrade.changes import Changes

_NO_LIMIT = re.compile(r"^max-jobs-per-timespan: 1000000/1s\s*?\n", re.MULTILINE)
_SUBMIT, _STATUS = "cluster-generic-submit-cmd", "cluster-generic-status-cmd"


def _settings(text: str) -> dict[str, object] | None:
    try:
        settings = yaml.safe_load(text)
    except yaml.YAMLError:
        return None
    return settings if isinstance(settings, dict) else None


def _amend(changes: Changes, name: str, text: str) -> None:
    settings, added = _settings(text) or {}, []
    amended = _NO_LIMIT.sub("", text.rstrip() + "\n")
    if name.startswith("profiles/default/") and "rerun-triggers" not in settings:
        added.append("rerun-triggers: mtime")
    if _SUBMIT in settings and _STATUS not in settings:
        if re.search(r"\b(qsub|sbatch .*--parsable)\b", str(settings[_SUBMIT])):
            added.append(f"{_STATUS}: derepro-job-status")
        else:
            changes.left.append(f"{name}: set {_STATUS}, or a killed job is awaited for ever.")
    amended += "".join(f"{line}\n" for line in added)
    if _settings(amended) is None:
        changes.left.append(f"{name}: cannot be amended; compare it with that of `derepro init`.")
    elif amended.rstrip() != text.rstrip():
        what = [f"added `{line}`" for line in added]
        what += ["removed the limit that overrode a site's"] if _NO_LIMIT.search(text) else []
        changes.set(name, amended, ", ".join(["kept your settings", *what]))


def upgrade_profiles(changes: Changes, template: Path) -> None:
    for path in sorted(changes.project.glob("profiles/*/config.yaml")):
        name = path.relative_to(changes.project).as_posix()
        text = changes.read(name) or ""
        if name in blocks.released_files("profiles") and blocks.is_unedited(name, text):
            changes.set(name, (template / name).read_text("utf-8"), "replaced")
        else:
            _amend(changes, name, text)
