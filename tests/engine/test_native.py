"""Objectives that the user compiled with Numba."""

import ctypes
import traceback

import numba
import numpy as np
import pytest

from derepro import minimize
from derepro.engine.functions.objective import Objective
from derepro.papers.user_code import load_function
from derepro.render.values import values_at

holds_lock = ctypes.CFUNCTYPE(ctypes.c_int)(("PyGILState_Check", ctypes.pythonapi))


def run(objective, **more):
    result = minimize(objective, [(-5, 5)] * 11, population=12, generations=30, seed=1, **more)
    return result.history_mean.tolist(), result.x.tolist(), result.nfev


@numba.njit
def vandal(x):
    value = np.sin(x[1:] * x[:-1]).sum() + len(x)
    x[:] = 1e9
    return value


@numba.njit
def picky(x):
    if x[0] > 4:
        raise ValueError("too large", x[0])
    return 1 / int(x[0] > -4)


@pytest.mark.parametrize(
    "more", [{}, {"updating": "immediate"}, {"rotate": 1}, {"algorithm": "cpso_h6"}]
)
def test_it_gives_the_same_bits_as_through_python(more):
    assert run(vandal, **more) == run(lambda x: vandal(x), **more)


def test_it_runs_without_the_interpreters_lock_also_from_a_file(tmp_path):
    probe = numba.njit(lambda x: float(holds_lock()))
    assert set(run(probe)[0]) == {0} and set(run(lambda x: probe(x))[0]) == {1}
    (tmp_path / "own.py").write_text(
        "import ctypes, numba\n"
        "holds = ctypes.CFUNCTYPE(ctypes.c_int)(('PyGILState_Check', ctypes.pythonapi))\n"
        "f = numba.njit('float64(float64[:])')(lambda x: holds())\n"
    )
    assert set(run(load_function("own.py:f", tmp_path))[0]) == {0}


def test_its_exceptions_arrive_with_their_arguments_and_line():
    with pytest.raises(ValueError, match="too large") as caught:
        minimize(picky, [(0, 5)], x0=[4.5], seed=1)
    assert caught.value.args == ("too large", 4.5)
    assert traceback.extract_tb(caught.tb)[-1].name == "picky"
    with pytest.raises(ZeroDivisionError):
        minimize(picky, [(-5, 0)], seed=1)


def test_an_exception_from_python_called_inside_it_arrives():
    @numba.njit
    def calls_python(x):
        with numba.objmode(value="float64"):
            value = float("no number")
        return value  # noqa: RET504  (objmode cannot return)

    with pytest.raises(ValueError, match="no number"):
        run(calls_python)


def test_other_signatures_go_through_python():
    assert run(numba.njit(lambda x: int(x[0]))) == run(lambda x: int(x[0]))
    assert run(numba.njit(lambda x, k=2.0: k * x[0])) == run(lambda x: 2 * x[0])
    assert run(numba.njit(lambda x, k: k * x[0]), args=(3.0,)) == run(lambda x: 3 * x[0])
    with pytest.raises(numba.TypingError):
        run(numba.njit(lambda x: x.no_such_thing))


def test_it_can_be_evaluated_outside_a_run():
    assert values_at(Objective(picky, np.zeros((1, 2))), np.zeros((2, 1))).tolist() == [1, 1]
