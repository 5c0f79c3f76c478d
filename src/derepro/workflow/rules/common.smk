# Checks all input, and sets up what the other rule files share.

from importlib import import_module

from derepro.pipeline import jobs
from derepro.pipeline.plan import EXTRAS, Plan
from derepro.pipeline.session import Session

plan = Plan(workflow)
session = Session(workflow)
RESULTS = plan.results
COMPARISON = f"{RESULTS}/comparison"
CASE = "{paper}/{reading}/{algorithm}/{function}/d{dimension}"


def stages():
    """Imported by the first job that needs it, so that finding nothing to do stays quick."""
    return import_module("derepro.pipeline.stages")


wildcard_constraints:
    paper=r"\w+",
    reading=r"\w+",
    algorithm=r"\w+",
    function=r"\w+",
    stem=r"\w+",
    dimension=r"\d+",
    seed=r"\d+",


onstart:
    session.start(plan.families_to_run())


onsuccess:
    session.stop(RESULTS)


onerror:
    session.stop()
