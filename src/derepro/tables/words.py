"""The words by which a printed table may name a row or a column."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from derepro.inputs.numbers import read_number, tidy
from derepro.tables.layout import Line
from derepro.tables.statistics import STATISTICS, deviation_of

# How far a spelling is from the declaration. Of two that claim a row or a column, the nearer wins.
LABEL, NAME, SYNONYM = range(3)

FACTOR_WORDS = {
    "algorithm": "algorithm algorithms alg algo method methods",
    "function": "function functions func fun fn problem prob benchmark",
    "dimension": "d dim dims dimension dimensions",
    "generation": "gen gens generation generations",
    "statistic": "statistic statistics stat stats metric measure",
    "run": "run trial",
}
_SUMMARY_WORDS = {
    "mean": "mean avg ave average meanbest μ",
    "std": "std sd stdev stddev stdv standarddeviation stddeviation deviation dev σ",
    "min": "min minimum best",
    "max": "max maximum worst",
    "median": "median med",
    "total": "total sum",
}
_MEASURE_WORDS = {
    "value": "value fitness",
    "error": "error err",
    "nfe": "nfe nfes fe fes nfev evaluations evals",
    "generations": "generations gen gens iterations",
    "cpu": "cpu cpus time times cputime cputimes",  # with (s) or without
}
_OTHER_WORDS = {
    "successes": "successes",
    "success_rate": "sr sr% successrate successrate% success% %success",
    "nfe_success": "fess nfe nfes fes mfe meanfes meannfe",
    "acceleration_rate": "ar ar% accelerationrate",
}


class Match(NamedTuple):
    distance: int
    lines: frozenset[int]


@lru_cache(maxsize=4096)
def squeeze(text: str) -> str:
    return re.sub(r"[\s_]", "", tidy(text))


@lru_cache(maxsize=4096)
def loosen(text: str) -> str:
    """Also without brackets, stops, citations, footnote marks and the zero of f01."""
    text = re.sub(r"\[[\d,-]+\]|[()\[\]:*†‡^]|(?<!\d)\.|\.(?!\d)", "", squeeze(text))
    return re.sub(r"^(f?)0+(?=\d)", r"\1", text)


def _statistic_words(name: str, has_rival_measure: bool) -> list[str]:
    """`Mean` alone is of the objective, unless the table shows nothing but one other measure."""
    kind = STATISTICS[name]
    summaries = _SUMMARY_WORDS.get(kind.summary, "").split()
    measures = _MEASURE_WORDS.get(kind.measure, "").split()
    words = _OTHER_WORDS.get(name, "").split()
    for summary, measure in product(summaries, measures):
        words += [summary + measure, measure + summary, f"{summary}of{measure}"]
    if kind.is_objective or not has_rival_measure:
        words += summaries
    if kind.summary == "mean":
        words += measures
    if deviation_of(name):
        words += map("".join, product(words, ["", "±", "+-", "+/-"], _SUMMARY_WORDS["std"].split()))
    return words


def _synonyms(factor: str, level: str, label: str, has_rival_measure: bool) -> list[str]:
    if factor == "statistic":
        return _statistic_words(level, has_rival_measure)
    if factor == "function":
        numbered = re.fullmatch(r"f?(\d+)", loosen(label)) or re.search(r"(?:^|_)f(\d+)$", level)
        short = [f"f{int(numbered[1])}", str(int(numbered[1]))] if numbered else []
        return [*short, loosen(label + level)]
    if factor in ("dimension", "generation", "run"):
        words = FACTOR_WORDS[factor].split()
        forms = product(words, ["{0}={1}", "{0}{1}", "{1}{0}", "{1}-{0}"])
        return [form.format(word, level) for word, form in forms]
    return []


class Vocabulary:
    """For one position in the labels of some lines: each spelling, and the lines that it names."""

    def __init__(self, lines: list[Line], position: int) -> None:
        groups: dict[tuple[str, str, str], set[int]] = {}
        for index, line in enumerate(lines):
            factor = line.factors[position]
            named = (factor, line.levels.get(factor, ""), line.labels[position])
            groups.setdefault(named, set()).add(index)
        kinds = [STATISTICS[level] for factor, level, _ in groups if factor == "statistic"]
        has_rival = len({kind.measure for kind in kinds} - {"success"}) > 1
        self._exact: dict[str, Match] = {}
        self._loose: dict[str, Match] = {}
        for (factor, level, label), indices in groups.items():
            _add(self._exact, [squeeze(label)], LABEL, indices)
            _add(self._loose, [loosen(label)], LABEL, indices)
            _add(self._loose, [loosen(level)], NAME, indices)
            _add(self._loose, _synonyms(factor, level, label, has_rival), SYNONYM, indices)
        self._longest = max(map(len, self._loose))

    def find(self, text: str) -> Match | None:
        """What a whole label names. A spreadsheet may have made 3000 into 3,000 or 3000.0."""
        if exact := self._exact.get(squeeze(text)):
            return exact
        numbers = [number.value for mark in ".," if (number := read_number(text, mark))]
        spellings = [loosen(text), *(f"{each:.0f}" for each in numbers if each.is_integer())]
        found = next(filter(None, map(self._loose.get, spellings)), None)
        return found and Match(max(found.distance, NAME), found.lines)

    def beginnings(self, loose: str) -> Iterator[tuple[Match, str]]:
        """Each spelling with which a heading starts, and the rest of the heading."""
        for end in range(1, min(len(loose), self._longest) + 1):
            if found := self._loose.get(loose[:end]):
                yield found, loose[end:]


def _add(known: dict[str, Match], words: Iterable[str], distance: int, lines: set[int]) -> None:
    match = Match(distance, frozenset(lines))
    for word in words:
        before = known.get(word)
        if before is None or distance < before.distance:
            known[word] = match
        elif distance == before.distance:
            known[word] = Match(distance, before.lines | lines)
