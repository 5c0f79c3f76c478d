"""The files of results/tournament."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from derepro.analysis.samples import read_frame, read_gathered
from derepro.files import write_atomically
from derepro.render import style
from derepro.render.escape import frame_text
from derepro.render.pages import render_page
from derepro.runs.execute import TARGETS
from derepro.tournament import figures, iohprofiler, measures
from derepro.tournament.entry import VARIANTS, Tournament

FIGURES = {
    "critical_difference": "Friedman ranks. A bar joins algorithms that Nemenyi's test does not"
    " tell apart at the 5% level.",
    "centre_bias": "Kudela's test: how much the error grows when the minimum leaves the centre.",
    "ecdf": "Runtime distributions over 51 targets from 1e2 to 1e-8. Other entrants are grey.",
}
_REPORTED_TARGETS = {name: TARGETS.index(float(name)) for name in ("1e0", "1e-4", "1e-8")}


def _per_case(tournament: Tournament, gathered: Any) -> pd.DataFrame:
    rows = []
    for (variant, key), case in gathered.items():
        minimum, sample = tournament.study.paper.cases[variant][key].minimum, case["sample"]
        errors = np.clip(np.array(sample["value"]) - minimum, measures.ERROR_FLOOR, 1e300)
        ert = measures.expected_running_time(np.array(case["runtimes"]), sample["nfe"])
        row = {"variant": variant, **key._asdict(), "runs": len(errors)}
        row |= {"successes": sum(sample["success"]), "mean_error": errors.mean()}
        row |= {"median_error": np.median(errors)}
        rows.append(row | {f"ert_{name}": ert[place] for name, place in _REPORTED_TARGETS.items()})
    return pd.DataFrame(rows)


def _standings(tournament: Tournament, cases: pd.DataFrame) -> tuple[Any, Any, Any]:
    """A row per algorithm, a row per variant's test, and the shift ratio of every case."""
    file, study = tournament.file, tournament.study
    errors = {
        variant: group.pivot(index="function", columns="algorithm", values="mean_error")
        for variant, group in cases.groupby("variant")
    }
    ranks, tests = pd.DataFrame(index=errors["plain"].columns), []
    ranks["label"] = [study.paper.label("algorithm", name) for name in ranks.index]
    for variant in VARIANTS:
        ranks[variant], p, difference = measures.friedman(errors[variant])
        test = {"variant": variant, "friedman_p": p, "critical_difference": difference}
        size = {"functions": len(file.functions), "dimension": file.dimension}
        size |= {"evaluations": file.evaluations, "runs": cases.runs.min()}
        tests.append(test | size | {"reduced": bool(study.reduction)})
    ranks["shift_ratio"] = measures.error_ratio(errors["shifted"], errors["plain"])
    ranks["rotation_ratio"] = measures.error_ratio(errors["rotated"], errors["shifted"])
    ranks["centre_biased"] = ranks.shift_ratio > measures.BIASED_RATIO
    ordered = ranks.sort_values("shifted", kind="stable").reset_index()
    return ordered, pd.DataFrame(tests), errors["shifted"] / errors["plain"]


def page_values(folder: Path) -> dict[str, Any] | None:
    if not (folder / "ranks.csv").exists():
        return None
    ranks, tests, cases = (read_frame(folder / f"{n}.csv") for n in ("ranks", "friedman", "cases"))
    size, shifted = tests.iloc[0], cases[cases.variant == "shifted"]
    return {
        "setting": f"{len(ranks)} algorithms on {size.functions} functions at D = {size.dimension},"
        f" with {size.evaluations:,} evaluations and {size.runs} runs each"
        f"{' (reduced)' * bool(size.reduced)}."
        f" The largest of the Friedman tests' p is {tests.friedman_p.max():.2g}.",
        "variants": VARIANTS,
        "ranks": ranks.to_dict("records"),
        "ert": shifted.pivot(index="algorithm", columns="function", values="ert_1e-8"),
        "folder": folder,
        "figures": FIGURES,
    }


def write_all(tournament: Tournament) -> None:
    study, paper = tournament.study, tournament.study.paper
    folder = study.results / study.name
    gathered = {(v, key): read_gathered(study, v, key) for v in VARIANTS for key in paper.keys}
    cases = _per_case(tournament, gathered)
    ranks, tests, ratios = _standings(tournament, cases)

    runtimes: dict[str, dict[str, list[Any]]] = {variant: {} for variant in VARIANTS}
    traces: dict[str, list[Any]] = {variant: [] for variant in VARIANTS}
    for (variant, key), case in gathered.items():
        runtimes[variant].setdefault(key.algorithm, []).extend(case["runtimes"])
        traces[variant].append((paper.cases[variant][key], case["traces"]))
    groups: dict[str, dict[str, str]] = {}
    for name in paper.file.algorithms:
        groups.setdefault(name.rpartition("__")[0], {})[name] = paper.label("algorithm", name)
    drawings: dict[str, Any] = {
        "critical_difference": lambda f: figures.critical_difference(f, ranks, tests),
        "centre_bias": lambda f: figures.centre_bias(f, ranks, ratios),
        "ecdf": lambda f: figures.runtime_distributions(
            f, runtimes, groups, tournament.file.evaluations
        ),
    }
    for name, draw in drawings.items():
        style.save(draw, str(folder / name), study.reduction)
    write_atomically(folder / "iohprofiler.zip", iohprofiler.archive(traces))
    for name, frame in {"cases": cases, "friedman": tests, "ranks": ranks}.items():
        write_atomically(folder / f"{name}.csv", frame_text(frame))
    page = render_page("tournament.html", reduction=study.reduction, tournament=page_values(folder))
    write_atomically(folder / "report.html", page)
