"""The CEC and BBOB suites, as minionpy computes them: the raw value, with the bias included."""

import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from derepro.engine.core.lanes import Array
from derepro.engine.functions.definition import ROUNDING, Builtin, Range
from derepro.errors import InputError


@dataclass(frozen=True)
class Suite:
    title: str
    class_name: str  # in minionpy
    size: int
    dimensions: tuple[int, ...]
    undefined: Mapping[int, tuple[int, ...]] = field(default_factory=dict)  # by dimension


_CEC_DIMENSIONS = (2, 10, 20, 30, 50, 100)
SUITES = {
    "cec2014": Suite(
        "CEC 2014", "CEC2014Functions", 30, _CEC_DIMENSIONS, {2: (*range(17, 23), 29, 30)}
    ),
    "cec2017": Suite(
        "CEC 2017",
        "CEC2017Functions",
        30,
        _CEC_DIMENSIONS,
        {2: (*range(11, 23), 29, 30), 20: (*range(11, 20), 29, 30)},
    ),
    "cec2022": Suite("CEC 2022", "CEC2022Functions", 12, (2, 10, 20), {2: (6, 7, 8)}),
    "bbob": Suite("BBOB", "BBOB2009Functions", 24, (2, 5, 10, 20, 40)),
}
_THREAD = threading.local()  # .owner: the function whose data this thread's CEC code holds


class Member(NamedTuple):
    suite: str
    number: int


_MEMBERS = {
    f"{name}_f{number}": Member(name, number)
    for name, suite in SUITES.items()
    for number in range(1, suite.size + 1)
}


def find_member(name: str) -> Member | None:
    return _MEMBERS.get(name)


def _library() -> Any:
    try:
        return import_module("minionpy")
    except ImportError:
        raise InputError(
            "the CEC and BBOB suites need minionpy: in derepro's source folder, run"
            " pip install '.[suites]'; or anywhere, pip install minionpy==1.9.1"
        ) from None


def library_version() -> str:
    return f"minionpy {_library().__version__}"


def _instance(member: Member, dimension: int) -> Any:
    return getattr(_library(), SUITES[member.suite].class_name)(member.number, dimension)


@cache
def _range_and_minimum(member: Member, dimension: int) -> tuple[Range, float]:
    instance = _instance(member, dimension)
    return instance.bounds[0], float(instance.f_opt)


def describe_member(member: Member, dimension: int) -> Builtin:
    suite = SUITES[member.suite]
    defined = [d for d in suite.dimensions if member.number not in suite.undefined.get(d, ())]
    if dimension not in defined:
        choices = f"{', '.join(map(str, defined[:-1]))} or {defined[-1]}"
        raise InputError(
            f"{member.suite}_f{member.number} takes {choices} variables, not {dimension}"
        )
    bounds, minimum = _range_and_minimum(member, dimension)
    title = f"{suite.title} F{member.number}"
    return Builtin(
        title,
        rf"\mathrm{{{title}}}".replace(" ", r"\ "),
        bounds,
        pattern=(),
        minimum=lambda d: minimum,
        # Besides the bias, Schwefel's terms of 419 a variable are the largest that cancel.
        resolution=lambda d: 2 * ROUNDING * (abs(minimum) + 419 * d),
        is_movable=False,
    )


def _unload(member: Member) -> None:
    """Make the CEC code load `member`'s data anew, by evaluating a function of another number.

    It keeps one function's data per thread, and knows them by number and dimension but not by
    year: CEC 2017's F12 after CEC 2014's F12 would give wrong values, or crash.
    """
    _instance(Member("cec2014", 2 if member.number == 1 else 1), 2)([[0.0, 0.0]])


def batch_function(member: Member, dimension: int) -> Callable[[Array], Any]:
    """From points in rows to their values, for one run: threads cannot share a BBOB instance."""
    instance = _instance(member, dimension)

    def values(points: Array) -> Any:
        if getattr(_THREAD, "owner", None) is not instance:
            _THREAD.owner = None
            _unload(member)
            _THREAD.owner = instance
        return instance(points.tolist())

    return values
