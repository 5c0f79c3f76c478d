"""The gathered frame of one paper and reading: a row per run."""

import json
from pathlib import Path
from typing import Any

import pandas as pd

from derepro.papers.case import Key
from derepro.runs.study import Study

Samples = dict[Key, Any]  # for each case, a frame with a column per measure


def read_gathered(study: Study, reading: str, key: Key) -> Any:
    return json.loads(Path(study.gathered_path(reading, key)).read_bytes())


def to_frame(samples: Samples) -> pd.DataFrame:
    numbered = {key: runs.set_axis(range(1, len(runs) + 1)) for key, runs in samples.items()}
    return pd.concat(numbered, names=[*Key._fields, "seed"]).reset_index()


def gathered_samples(study: Study, reading: str, keys: list[Key]) -> Samples:
    counts = {key: study.seed_count(study.paper.cases[reading][key]) for key in keys}
    return {
        key: pd.DataFrame(read_gathered(study, reading, key)["sample"]).head(count)
        for key, count in counts.items()
    }


def read_frame(path: str | Path) -> pd.DataFrame:
    """Names stay text even if they look like numbers, and no digit is lost."""
    texts = "paper reading table algorithm function baseline claim change label published printed"
    names = dict.fromkeys(texts.split(), str)
    return pd.read_csv(path, dtype=names, keep_default_na=False, na_values=[""])


def by_case(frame: pd.DataFrame) -> Samples:
    groups = frame.groupby(list(Key._fields), sort=False)
    return {Key(name, function, int(size)): runs for (name, function, size), runs in groups}


def read_samples(study: Study, reading: str) -> Samples:
    return by_case(read_frame(study.frame_path(reading)))
