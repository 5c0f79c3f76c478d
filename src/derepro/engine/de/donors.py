"""The draw of donors: the individuals from which a mutant is made."""

from derepro.engine.core.jit import kernel, subroutine
from derepro.engine.core.lanes import Array
from derepro.engine.core.stream import Stream, integer
from derepro.engine.de.settings import Donors

# The usual draw needs no rejection: each index is drawn from the individuals still free, then
# stepped over those taken, in ascending order.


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
def other_than_three(stream: Stream, size: int, a: int, b: int, c: int) -> int:
    lowest, highest = min(a, min(b, c)), max(a, max(b, c))
    index = integer(stream, size - 3)
    index += index >= lowest
    index += index >= a + b + c - lowest - highest
    return index + (index >= highest)


@kernel
def three_others(stream: Stream, size: int, target: int) -> tuple[int, int, int]:
    r1 = other_than(stream, size, target)
    r2 = other_than_two(stream, size, target, r1)
    return r1, r2, other_than_three(stream, size, target, r1, r2)


@subroutine
def draw_donors(rule: int, r: Array, size: int, second_pool: int, stream: Stream) -> None:
    """Fill r[1:] for the target r[0], under any rule. r[2] comes from `second_pool` rows."""
    k = 1
    while k < len(r):
        r[k] = integer(stream, second_pool if k == 2 else size)
        if rule == Donors.DISTINCT:
            first_to_avoid = 0
        elif rule == Donors.WITH_TARGET:
            first_to_avoid = 1
        elif rule == Donors.NEIGHBOURS:
            first_to_avoid = k - 1
        else:
            first_to_avoid = k
        is_taken = False
        for earlier in range(first_to_avoid, k):
            is_taken |= r[earlier] == r[k]
        if not is_taken:
            k += 1
