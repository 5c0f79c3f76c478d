import pytest
from support import PATH
from tutorial import follow_tutorial


@pytest.mark.slow
@pytest.mark.usefixtures("engine")
def test_the_tutorial(tmp_path):
    follow_tutorial(tmp_path, PATH)
