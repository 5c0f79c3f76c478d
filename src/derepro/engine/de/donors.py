"""Indices that differ from each other and from the target, drawn without rejection.

Each is drawn from the individuals still free, then stepped over those taken, in ascending order.
"""

from derepro.engine.core.jit import kernel
from derepro.engine.core.stream import Stream, integer


@kernel
def other_than(stream: Stream, size: int, taken: int) -> int:
    index = integer(stream, size - 1)
    return index + (index >= taken)


@kernel
def other_than_two(stream: Stream, size: int, a: int, b: int) -> int:
    index = integer(stream, size - 2)
    index += index >= min(a, b)
    return index + (index >= max(a, b))


@kernel
def three_others(stream: Stream, size: int, target: int) -> tuple[int, int, int]:
    r1 = other_than(stream, size, target)
    r2 = other_than_two(stream, size, target, r1)
    lowest, highest = min(target, min(r1, r2)), max(target, max(r1, r2))
    r3 = integer(stream, size - 3)
    r3 += r3 >= lowest
    r3 += r3 >= target + r1 + r2 - lowest - highest
    return r1, r2, r3 + (r3 >= highest)
