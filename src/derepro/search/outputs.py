"""The files of results/search/<paper>."""

import json

from derepro.files import write_atomically
from derepro.render import style
from derepro.render.escape import frame_text
from derepro.search import curve
from derepro.search.claims import Claims
from derepro.search.outcome import Outcome
from derepro.search.reading import reading_yaml
from derepro.search.rounds import History, Search
from derepro.search.space import subject


def write_all(search: Search, history: History) -> None:
    outcome, study, folder = Outcome(search, history), search.study, search.folder
    claims = Claims(outcome)
    write_atomically(folder / "candidates.csv", frame_text(outcome.candidates()))
    write_atomically(folder / "reading.yaml", reading_yaml(outcome))
    style.save(lambda f: curve.draw(f, outcome, claims), str(folder / "curve"), study.reduction)
    summary = {
        "subject": subject(study),
        "reduced": bool(study.reduction),
        "groups": [outcome.describe(contest) for contest in outcome.groups()],
        "claims": {name: claims.conclusion(name) for name in study.paper.file.claims},
    }
    write_atomically(folder / "summary.json", json.dumps(summary, indent=1) + "\n")
