"""What a paper's printed numbers say about each other. No run is involved."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from derepro.analysis.summaries import deviation, rate, summarise
from derepro.engine.functions.catalog import BUILTINS
from derepro.inputs.numbers import Printed, read_number, tidy
from derepro.papers.case import Case, Key
from derepro.papers.paper import Cases
from derepro.runs.study import Study
from derepro.tables.checked import CheckedTable
from derepro.tables.layout import Cell

Numbers = dict[Cell, Printed]


class Finding(NamedTuple):
    rule: str
    implied: float
    detail: str


def _can_print(printed: Printed, low: float, high: float) -> bool:
    """Whether some value from low to high, rounded or cut off, has these digits."""
    slack = 1e-12 * abs(printed.value)
    below = printed.unit if printed.value < 0 else printed.unit / 2
    above = printed.unit / 2 if printed.value < 0 else printed.unit
    return high >= printed.value - below - slack and low <= printed.value + above + slack


def _printed_mean(numbers: Numbers, measure: str, key: Key) -> Printed | None:
    return numbers.get(Cell("mean" if measure == "value" else measure, (key,)))


def printed_runs(numbers: Numbers) -> dict[tuple[Key, str], list[Printed]]:
    """The single runs that the paper prints, by case and measure."""
    columns = defaultdict(list)
    for cell, number in numbers.items():
        if cell.run is not None:
            columns[cell.keys[0], cell.kind.measure].append(number)
    return columns


def summary_of_runs(cell: Cell, numbers: Numbers, cases: Cases) -> Iterator[Finding]:
    kind, key = cell.kind, cell.keys[0]
    runs = printed_runs(numbers).get((key, kind.measure), [])
    if cell.run or kind.spans_functions or len(runs) != cases[key].setup.runs:
        return
    values = np.array([run.value for run in runs])
    implied = float(summarise(cell, lambda _: values))
    # Generations and evaluations of single runs are whole numbers, printed exactly.
    blur = max(run.unit for run in runs) if kind.measure in ("value", "cpu") else 0.0
    options = [implied, float(deviation(values, ddof=0))] if kind.summary == "std" else [implied]
    if not any(_can_print(numbers[cell], each - blur, each + blur) for each in options):
        yield Finding("summary_of_runs", implied, f"from the {len(runs)} printed runs")


def _sum_of(numbers: Numbers, measure: str, keys: tuple[Key, ...]) -> Printed | None:
    parts = [part for key in keys if (part := _printed_mean(numbers, measure, key))]
    if len(parts) < len(keys):
        return None
    return Printed("", sum(part.value for part in parts), sum(part.unit for part in parts))


def total_of_parts(cell: Cell, numbers: Numbers, cases: Cases) -> Iterator[Finding]:
    parts = _sum_of(numbers, cell.kind.measure, cell.keys) if cell.kind.summary == "total" else None
    if parts and not _can_print(numbers[cell], parts.low, parts.high):
        yield Finding("total_of_parts", parts.value, f"the sum of {len(cell.keys)} printed means")


def rate_of_inputs(cell: Cell, numbers: Numbers, cases: Cases) -> Iterator[Finding]:
    """From the printed totals where there are some, so that one slip is reported once."""
    measure, summary = cell.kind.measure, cell.kind.summary
    if not cell.kind.is_rate:
        return
    own, baseline = (
        numbers.get(Cell(f"{measure}_total", keys)) or _sum_of(numbers, measure, keys)
        for keys in (cell.keys, cell.baseline_keys)
    )
    if own and baseline:
        low, high = rate(summary, own.high, baseline.low), rate(summary, own.low, baseline.high)
        if not _can_print(numbers[cell], low, high):
            implied = float(rate(summary, own.value, baseline.value))
            yield Finding("rate_of_inputs", implied, f"from {own.value:g} and {baseline.value:g}")


def impossible_deviation(cell: Cell, numbers: Numbers, cases: Cases) -> Iterator[Finding]:
    """n values that are at least zero deviate by at most mean × √n: when one holds the sum."""
    case, measure = cases[cell.keys[0]], cell.kind.measure
    mean = _printed_mean(numbers, measure, case.key) if cell.kind.summary == "std" else None
    if mean is None or (measure == "value" and not _knows_minimum(case)):
        return
    floor, root = (case.minimum if measure == "value" else 0.0), math.sqrt(case.setup.runs)
    if not _can_print(numbers[cell], 0.0, max(mean.value + mean.unit - floor, 0) * root):
        detail = f"the most that {case.setup.runs} runs with the mean {mean.text} can deviate"
        yield Finding("impossible_deviation", (mean.value - floor) * root, detail)


def _knows_minimum(case: Case) -> bool:
    return isinstance(case.objective.function, str) or case.setup.minimum is not None


def below_minimum(cell: Cell, numbers: Numbers, cases: Cases) -> Iterator[Finding]:
    case, is_level = cases[cell.keys[0]], cell.kind.measure == "value" and cell.statistic != "std"
    if is_level and _knows_minimum(case) and not _can_print(numbers[cell], case.minimum, math.inf):
        yield Finding("below_minimum", case.minimum, "the function's minimum")


def beyond_budget(cell: Cell, numbers: Numbers, cases: Cases) -> Iterator[Finding]:
    settings, kind = cases[cell.keys[0]].settings, cell.kind
    budget = {"nfe": settings.budget, "generations": settings.generations}.get(kind.measure)
    is_level = not kind.spans_functions and kind.summary != "std"
    if budget is not None and is_level and not _can_print(numbers[cell], 0, budget):
        yield Finding("beyond_budget", budget, "the most that one run may use")


def beyond_threshold(cell: Cell, numbers: Numbers, cases: Cases) -> Iterator[Finding]:
    """A mean above the target needs runs that spent the budget, and they show in NFE and spread."""
    case, mean = cases[cell.keys[0]], numbers[cell]
    target, runs = case.settings.target, case.setup.runs
    nfe = numbers.get(replace(cell, statistic="nfe"))
    if cell.statistic != "mean" or target is None or nfe is None or case.settings.spread:
        return
    if _can_print(mean, -math.inf, target):
        return
    missed = int(runs * nfe.high / case.settings.budget)
    spread = numbers.get(replace(cell, statistic="std"))
    if missed == 0:
        yield Finding("beyond_threshold", target, "by the printed NFE, every run reached this")
    elif missed < runs and spread:
        least_spread = (mean.value - mean.unit - target) * math.sqrt((runs - missed) / missed)
        if not _can_print(spread, least_spread, math.inf):
            detail = f"by the printed NFE, at least {runs - missed} runs reached this"
            yield Finding("beyond_threshold", target, detail + ", which the deviation rules out")


RULES = [summary_of_runs, total_of_parts, rate_of_inputs, impossible_deviation]
RULES += [below_minimum, beyond_budget, beyond_threshold]


def _numbers_in(text: str) -> list[Printed]:
    words = re.findall(r"-?\d+\.?\d*(?:e[-+]?\d+)?", tidy(text))
    return [number for word in words if (number := read_number(word))]


def _definition_findings(table: CheckedTable, cases: Cases) -> Iterator[dict[str, Any]]:
    """An empty range, or a minimiser that is not the function's."""
    by_function = {key.function: case for key, case in cases.items()}
    for function, span, minimiser in table.functions:
        case = by_function.get(function)
        if case is None or case.objective.function not in BUILTINS:
            continue
        ends, first = _numbers_in(span), _numbers_in(minimiser)[:1]
        true = float(case.objective.origin[0])
        faults = []
        if len(ends) == 2 and ends[0].value >= ends[1].value:
            low = float(case.objective.box[0, 0])
            faults.append(("range", span, low, "the range is empty; this lower end is used"))
        if first and not _can_print(first[0], true, true):
            faults.append(("minimiser", minimiser, true, "the minimiser's first coordinate"))
        for statistic, text, implied, detail in faults:
            finding = Finding("definition", implied, detail)._asdict()
            named = {"function": case.key.function, "dimension": case.key.dimension}
            yield {**named, "statistic": statistic, "printed": text, **finding}


def audit(study: Study) -> Iterator[dict[str, Any]]:
    """Budgets and thresholds are those of the first reading, which follows the text."""
    cases = study.paper.cases[study.paper.first_reading]
    everything = {cell: each for t in study.tables.values() for cell, each in t.printed.items()}
    for name, table in study.tables.items():
        yield from ({"table": name, **row} for row in _definition_findings(table, cases))
        numbers = everything | table.printed
        for cell, number in table.printed.items():
            for finding in (each for rule in RULES for each in rule(cell, numbers, cases)):
                yield {"table": name, **cell.describe(), "printed": number.text} | finding._asdict()
