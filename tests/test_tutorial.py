import os
import subprocess

import pytest
from support import PATH
from tutorial import follow_tutorial


@pytest.mark.usefixtures("engine")
def test_the_tutorial_and_the_example_study(tmp_path):
    project = follow_tutorial(tmp_path, PATH)
    command = (
        (project / "examples/baselines/baselines.yaml").read_text().splitlines()[0].strip("# ")
    )
    subprocess.run(
        [*command.split(), "seeds=5"], cwd=project, env=os.environ | {"PATH": PATH}, check=True
    )
    cells = (project / "results-baselines/comparison/cells.csv").read_text().splitlines()
    assert len(cells) == 1 + 12
