"""The tiny paper with three open choices, and a table printed from one of their readings."""

import numpy as np

from derepro import minimize

CHOICES = """\
choices:
  rate: {why: Not given., options: {high: {CR: 0.9}, low: {CR: 0.1}}}
  box: {why: Not given., options: {narrow: {}, wide: {bounds: [-500, 500]}}}
  ties: {why: Not given., options: {trial: {}, parent: {ties: parent}}}
"""
CLAIM = "claims: {wins: {text: Fast beats Slow., algorithm: fast, rivals: slow}}\n"


def print_hidden_table(folder):
    folder.edit("runs: 4", "runs: 20")
    folder.edit("tables:", f"{CHOICES}{CLAIM}tables:")
    lines = ["Algorithm,Mean,Std. dev."]
    for label, f in (("Slow", 0.9), ("Fast", 0.5)):
        settings = {"population": 12, "generations": 30, "F": f, "CR": 0.1}
        values = [minimize("sphere", [(-500, 500)] * 3, seed=n, **settings).fun for n in range(20)]
        lines.append(f"{label},{np.mean(values):.3e},{np.std(values, ddof=1):.3e}")
    folder.write("paper_tables/tiny/table1.csv", "\n".join(lines))
