"""A test of the search: print tables from hidden readings, and see whether it finds them."""

from collections import Counter

import numpy as np

from derepro.analysis.calibration import as_printed
from derepro.analysis.fit import printed_by_case
from derepro.analysis.forecast import Forecast
from derepro.analysis.samples import Sample
from derepro.engine.core.progress import Settings
from derepro.papers.case import Case, Key, new_case
from derepro.runs.gather import measures
from derepro.runs.sample_file import SampleTask
from derepro.runs.study import Study
from derepro.runs.workers import timed_execute
from derepro.search.outcome import Outcome
from derepro.search.rounds import ROUNDS, History, Search

_FIRST_STREAM = 1000  # beyond any that the search uses
_DIGITS = 3


def _as_swarm(case: Case) -> Case:
    stopping = case.settings.model_dump(include=set(Settings.model_fields))
    given = {**case.spec["problem"], **stopping, "base": "hpso_tvac", "runs": case.setup.runs}
    return new_case(case.paper, case.key, given, case.folder)


class Recovery(Search):
    """The paper's tables give the layout only. Every search draws on the same runs of ours."""

    def __init__(self, study: Study) -> None:
        super().__init__(study)
        self._layout = printed_by_case(study)
        self._forecasts: dict[object, Forecast] = {}

    def forecast(self, tasks: list[SampleTask], number: int) -> Forecast:
        name = number, *((task.case.identity, len(task.ensure())) for task in tasks)
        if name not in self._forecasts:
            self._forecasts[name] = super().forecast(tasks, number)
        return self._forecasts[name]

    def _search(self, cases: dict[Key, Case], repetition: int) -> Outcome:
        for key, cells in self._layout.items():
            seeds, stream = range(1, cases[key].setup.runs + 1), _FIRST_STREAM + repetition
            rows = [measures(timed_execute(cases[key], seed, None, stream)[0]) for seed in seeds]
            self.printed[key] = as_printed(cells, {key: Sample.of(cases[key], rows)}, _DIGITS)
        history: History = []
        for _ in ROUNDS:
            history.append(self.score(history))
        return Outcome(self, history)

    def of_hidden_reading(self, repetition: int) -> Counter[str]:
        rng = np.random.default_rng(repetition)
        hidden = {part: int(rng.integers(part.size)) for part in self.parts}
        cases = {key: part.case(key, each) for part, each in hidden.items() for key in part.keys}
        outcome = self._search(cases, repetition)
        is_found = all(each in outcome.whole[part].plausible for part, each in hidden.items())
        tally = Counter(tables=1, true_is_plausible=int(is_found))
        for part, candidate in hidden.items():
            true = part.options(candidate)
            for name, options in outcome.describe(outcome.whole[part])["choices"].items():
                tally["choices"] += 1
                tally["identified"] += len(options) == 1
                tally["identified_wrongly"] += len(options) == 1 and options != [true[name]]
        return tally

    def of_swarm(self, repetition: int) -> Counter[str]:
        """A table from outside the space."""
        paper = self.study.paper
        cases = {key: _as_swarm(case) for key, case in paper.cases[paper.first_reading].items()}
        finals = self._search(cases, repetition).whole.values()
        return Counter(swarms=1, swarm_is_plausible=int(all(len(f.plausible) for f in finals)))
