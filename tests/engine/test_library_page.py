"""The examples and lists of docs/library.md."""

import re

from support import ROOT

from derepro.engine.functions.catalog import BUILTINS, suite_members
from derepro.engine.functions.suites import SUITES

PAGE = (ROOT / "docs/library.md").read_text("utf-8")


def test_the_examples_run_and_their_assertions_hold(capsys):
    names = {"__name__": "__main__"}
    exec("\n".join(re.findall(r"```python\n(.*?)```", PAGE, re.S)), names)
    assert "Reached the target." in capsys.readouterr().out and "pool" in names


def test_every_function_and_suite_is_listed():
    names = [*BUILTINS, *(suite_members(suite)[-1] for suite in SUITES)]
    assert [name for name in names if f"`{name}`" not in PAGE] == []
