"""How well a reading explains the print: a cost for each case, which add up over cases."""

import math
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from derepro.analysis.clues import Numbers, find_clues
from derepro.analysis.consistency import is_direct
from derepro.analysis.forecast import Forecast
from derepro.analysis.surprise import Witness, joint_surprise, usual_surprise
from derepro.analysis.verdicts import verdict
from derepro.papers.case import Key
from derepro.runs.study import Study

FIT_LEVEL = 0.01
TYPO = 5.0  # the cost of setting one value aside: about one in 150 is misprinted
CAP = 12.0  # beyond this, a case's cost grows only as its logarithm


class Cost(NamedTuple):
    """Of one case."""

    surprise: float = 0.0
    usual: float = 0.0  # what a faithful print costs on average
    noise: float = 0.0  # the variance that our own sampling adds
    has_typo: bool = False
    values: int = 0
    matches: int = 0


def printed_by_case(study: Study) -> dict[Key, Numbers]:
    cases: dict[Key, Numbers] = {}
    for table in study.tables.values():
        for cell, number in table.printed.items():
            if is_direct(cell) and cell.kind.measure != "cpu":
                cases.setdefault(cell.keys[0], {}).setdefault(cell, number)
    return cases


def case_cost(printed: Numbers, forecast: Forecast) -> Cost:
    """`printed` holds the values of one case."""
    sample = forecast.samples[next(iter(printed)).keys[0]]
    witnesses = sorted(map(Witness, find_clues(printed, forecast)), key=lambda each: each.printed)
    whole, forgiven = joint_surprise(witnesses), joint_surprise(witnesses[:-1]) + TYPO
    surprise = min(whole, forgiven)
    if math.isinf(sample.values("value").max()):
        surprise = CAP
    ours = len(sample) / (len(sample) + sample.case.setup.runs)
    verdicts = [verdict(cell, printed, forecast)[0] for cell in printed if not cell.run]
    return Cost(
        surprise=min(surprise, CAP + math.log1p(max(surprise - CAP, 0))),
        usual=usual_surprise(witnesses),
        noise=1 - ours * ours,
        has_typo=forgiven < whole,
        values=len(verdicts) - verdicts.count("not_comparable"),
        matches=verdicts.count("matches"),
    )


def fit_p(costs: Any) -> Any:
    """Fisher's combination. The first typo costs less, the more values it could have struck.

    `costs` is a `Cost` whose fields are arrays, with the cases along the last axis.
    """
    discount = np.minimum(np.log(np.maximum(costs.values.sum(axis=-1), 1)), TYPO)
    total = np.maximum(costs.surprise.sum(axis=-1) - discount * costs.has_typo.any(axis=-1), 0)
    return special.gammaincc(np.maximum(costs.usual.sum(axis=-1), 1.0), total)


def fits(costs: list[Cost]) -> bool:
    return not costs or bool(fit_p(Cost(*np.array(costs, float).T)) >= FIT_LEVEL)
