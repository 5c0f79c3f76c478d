"""Ranks, centre bias and running times."""

import math
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

ERROR_FLOOR = 1e-8
BIASED_RATIO = 10.0


def friedman(errors: pd.DataFrame) -> tuple[pd.Series, float, float]:
    """Mean ranks, Friedman's p and Nemenyi's critical difference; a row per function."""
    functions, entrants = errors.shape
    ranks = errors.rank(axis=1)
    is_tied = (ranks.nunique(axis=1) == 1).all()
    p = 1.0 if is_tied else stats.friedmanchisquare(*ranks.to_numpy().T).pvalue
    q = stats.studentized_range.ppf(0.95, entrants, np.inf) / math.sqrt(2)
    return ranks.mean(), float(p), float(q * math.sqrt(entrants * (entrants + 1) / (6 * functions)))


def error_ratio(moved: pd.DataFrame, unmoved: pd.DataFrame) -> pd.Series:
    """Kudela's measure: the geometric mean, over the functions, of the ratio of mean errors."""
    return np.exp(np.log(moved / unmoved).mean())


def expected_running_time(runtimes: Any, spent: Any) -> Any:
    """All evaluations until a target or the end of a run, per success. Runs are rows."""
    is_hit = np.isfinite(runtimes)
    total = np.where(is_hit, runtimes, np.asarray(spent)[:, None]).sum(axis=0)
    return np.where(is_hit.any(axis=0), total / np.maximum(is_hit.sum(axis=0), 1), np.inf)


def runtime_distribution(runtimes: Any, budgets: Any) -> Any:
    """The share of (run, target) pairs that each budget solves."""
    return np.searchsorted(np.sort(runtimes, axis=None), budgets, side="right") / np.size(runtimes)
