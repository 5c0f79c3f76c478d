"""Crossover: turn the mutant `v` into the trial, in place, with coordinates of the parent `x`."""

from derepro.engine.core.jit import kernel
from derepro.engine.core.lanes import WIDTH, Array, is_position, load, store, where
from derepro.engine.core.stream import Stream, coins, integer, uniform
from derepro.engine.de.settings import Crossover


@kernel
def mix(v: Array, x: Array, share: float, forced: int, d: int, stream: Stream) -> None:
    """The mutant gives coordinate `forced`, and each other one with probability `share`."""
    for j in range(0, d, WIDTH):
        from_mutant = coins(stream, share) | is_position(j, forced)
        store(v, j, where(from_mutant, load(v, j), load(x, j)))


@kernel
def cross(
    kind: int, v: Array, x: Array, i: int, cr: float, size: int, d: int, stream: Stream
) -> None:
    """Cross individual i of `size`. All but the binomial come from Zhang & Liu."""
    if kind == Crossover.ALL_BUT_OWN_INDEX:  # Eq. 11 as printed
        if i < d and uniform(stream) < cr:
            v[i] = x[i]
    elif kind == Crossover.OWN_INDEX:  # Eq. 11 with j != i
        mix(v, x, 1 - cr, i, d, stream)
    else:  # Eq. 12 draws the forced index from the population's range, not the dimension's
        mix(v, x, cr, integer(stream, d if kind == Crossover.BINOMIAL else size), d, stream)
