"""Intervals and verdicts, on samples whose law is known."""

import math

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from derepro.analysis import audit
from derepro.analysis.summaries import regenerate
from derepro.analysis.verdicts import expect, expect_all, judge
from derepro.inputs.numbers import read_number
from derepro.papers.case import Key, new_case
from derepro.tables.layout import Cell

KEY, OTHER = Key("a", "sphere", 2), Key("b", "sphere", 2)


def cases(runs=20, **settings):
    return {key: new_case("p", key, {"runs": runs, **settings}, None) for key in (KEY, OTHER)}


def sample(values):
    return pd.DataFrame({"value": values, "nfe": values, "cpu": values, "success": True})


def judged(text, values, statistic="mean", **settings):
    printed = {Cell(statistic, (KEY,)): read_number(text)}
    return judge(printed, expect_all(printed, cases(**settings), {KEY: sample(values)}))[0]


LAWS = {
    "narrow": lambda rng: rng.normal(100, 5, 20),
    "ten decades": lambda rng: 10 ** rng.normal(-170, 2, 20),
    "floor and failures": lambda rng: np.where(rng.random(20) < 0.7, 0, rng.uniform(1, 2, 20)),
    "cut off": lambda rng: np.minimum(rng.lognormal(0, 1, 20), 1.5),
}


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("statistic", ["mean", "std", "max", "min"])
def test_intervals_cover_a_repetition(law, statistic):
    rng, cell, setting, covered = np.random.default_rng(0), Cell(statistic, (KEY,)), cases(), 0
    for _ in range(100):
        expected = expect(cell, setting, {KEY: sample(LAWS[law](rng))})
        repeated = regenerate(cell, {KEY: sample(LAWS[law](rng))})
        covered += expected.low <= repeated <= expected.high * (1 + 1e-12)
    assert covered >= 88  # of a 95% interval, in 100 tries, all but one time in 700


@pytest.mark.parametrize("runs", [20, 200])
def test_the_interval_of_a_normal_mean_is_students(runs):
    values = stats.norm(100, 5).ppf((np.arange(200) + 0.5) / 200)
    expected = expect(Cell("mean", (KEY,)), cases(runs), {KEY: sample(values)})
    half = stats.t(199).ppf(0.975) * 5 * math.sqrt(1 / 200 + 1 / runs)
    assert (expected.high - expected.low) / 2 == approx(half, rel=0.08)


AROUND_100 = np.linspace(98, 102, 20)


@pytest.mark.parametrize(
    ("text", "statistic", "verdict"),
    [
        ("100.3", "mean", "matches"),
        ("1.2e2", "mean", "close"),
        ("1e2", "max", "matches"),
        ("990", "mean", "close"),
        ("1010", "mean", "differs"),
        ("9.9", "mean", "differs"),
        ("0", "mean", "differs"),
        ("130", "nfe", "close"),
        ("135", "nfe", "differs"),
        ("79", "nfe", "differs"),
        ("100", "cpu", "not_comparable"),
    ],
)
def test_verdicts(text, statistic, verdict):
    assert judged(text, AROUND_100, statistic)["verdict"] == verdict


def test_errors_are_measured_from_the_minimum():
    values = -1 + 1e-6 * AROUND_100
    row = judged("-0.99000", values, minimum=-1)
    assert row["verdict"] == "differs" and row["ratio"] == approx(0.01)
    assert judged("-0.9999", values, minimum=-1)["verdict"] == "matches"


def test_a_wide_interval_is_flagged():
    assert judged("1e-20", np.logspace(-60, -20, 20))["wide"]
    assert not judged("100", AROUND_100)["wide"]


def test_floating_point_noise_in_a_deviation_is_zero():
    printed = {Cell("mean", (KEY,)): read_number("1.570545E-032")}
    printed[Cell("std", (KEY,))] = read_number("2.808012E-048")
    rows = judge(printed, expect_all(printed, cases(), {KEY: sample([1.5705448e-32] * 20)}))
    assert [row["verdict"] for row in rows] == ["matches", "matches"]


def test_a_budget_is_no_result():
    assert judged("100", [100] * 20, "nfe", max_evaluations=100)["verdict"] == "not_comparable"


def test_rates():
    samples = {KEY: sample(0.75 * AROUND_100), OTHER: sample(AROUND_100)}
    expected = expect(Cell("acceleration_rate", (KEY,), "b"), cases(), samples)
    assert expected.regenerated == approx(25) and 23 < expected.low < 25 < expected.high < 27


@pytest.mark.parametrize(
    ("statistic", "text", "rules"),
    [
        ("nfe", "23.3", []),
        ("nfe", "23.4", ["summary_of_runs"]),
        ("nfe_std", "15.28", []),
        ("nfe_std", "12.47", []),
        ("nfe_std", "14.00", ["summary_of_runs"]),
        ("nfe_max", "40", []),
        ("nfe_max", "30000", ["summary_of_runs", "beyond_budget"]),
        ("mean", "-0.5", ["below_minimum"]),
    ],
)
def test_audit_rules_on_three_printed_runs(statistic, text, rules):
    runs = enumerate(["10", "20", "40"], 1)
    numbers = {Cell("nfe_run", (KEY,), run=run): read_number(each) for run, each in runs}
    numbers[cell := Cell(statistic, (KEY,))] = read_number(text)
    assert [f.rule for rule in audit.RULES for f in rule(cell, numbers, cases(3))] == rules
