"""Samples on streams that the reported runs do not use. They are kept in memory, run by run."""

import threading
from concurrent.futures import ThreadPoolExecutor

import pandas as pd

from derepro.analysis.samples import Samples
from derepro.papers.case import Case
from derepro.papers.paper import Cases
from derepro.runs.execute import execute
from derepro.runs.gather import measures

CALIBRATION, ABLATION = 1, 2  # the reported runs are replicate 0


class Sampler:
    """Runs each distinct case once, however many readings share it."""

    def __init__(self, replicate: int, threads: int, cancel: threading.Event | None = None) -> None:
        self._replicate, self._threads, self._cancel = replicate, threads, cancel
        self._done: dict[tuple[str, int], pd.DataFrame] = {}

    def _sample(self, case: Case, runs: int) -> pd.DataFrame:
        if (case.digest, runs) not in self._done:
            seeds = range(1, runs + 1)
            results = (execute(case, seed, self._cancel, self._replicate) for seed in seeds)
            self._done[case.digest, runs] = pd.DataFrame(map(measures, results)).assign(cpu=0.0)
        return self._done[case.digest, runs]

    def samples(self, cases: Cases, most_runs: int | None = None) -> Samples:
        counts = [min(case.setup.runs, most_runs or case.setup.runs) for case in cases.values()]
        with ThreadPoolExecutor(self._threads) as pool:
            return dict(zip(cases, pool.map(self._sample, cases.values(), counts), strict=True))
