"""A finished search, from the results or from the snapshot, if it is about today's paper."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from derepro.runs.study import Study
from derepro.search.space import subject


class Stored(NamedTuple):
    folder: Path
    basis: str  # `search`, or `snapshot`
    summary: dict[str, Any]

    @property
    def conclusions(self) -> dict[str, dict[str, Any]]:
        basis = "reduced search" if self.summary["reduced"] else self.basis
        return {name: {**each, "basis": basis} for name, each in self.summary["claims"].items()}


def places(study: Study, snapshot: Path) -> dict[str, Path]:
    roots = {"search": study.results, "snapshot": snapshot}
    return {basis: root / "search" / study.name / "summary.json" for basis, root in roots.items()}


def find_stored(study: Study, snapshot: Path) -> Stored | None:
    for basis, path in places(study, snapshot).items():
        try:
            summary = json.loads(path.read_bytes())
            is_enough = bool(study.reduction) or not summary["reduced"]
            if summary["subject"] == subject(study) and is_enough:
                return Stored(path.parent, basis, summary)
        except (OSError, ValueError, LookupError, TypeError):
            continue
    return None
