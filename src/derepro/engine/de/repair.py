"""Repair: bring the coordinates of a mutant that left the box back inside."""

from derepro.engine.core.jit import kernel
from derepro.engine.core.lane_math import clip
from derepro.engine.core.lanes import WIDTH, Array, any_lane, load, store, where
from derepro.engine.core.stream import Stream, points_between
from derepro.engine.de.settings import Repair


@kernel
def is_inside(v: Array, walls: Array, d: int) -> bool:
    for j in range(0, d, WIDTH):
        if any_lane((load(v, j) < load(walls[0], j)) | (load(v, j) > load(walls[1], j))):
            return False
    return True


@kernel
def repair(kind: int, v: Array, parent: Array, walls: Array, d: int, stream: Stream) -> None:
    for j in range(0, d, WIDTH):
        value, low, high = load(v, j), load(walls[0], j), load(walls[1], j)
        outside = (value < low) | (value > high)
        if not any_lane(outside):
            continue
        wall = clip(value, low, high)
        if kind == Repair.REDRAW:
            inside = points_between(stream, low, high)
        elif kind == Repair.MIDPOINT:
            inside = 0.5 * (load(parent, j) + wall)
        elif kind == Repair.REFLECT:
            inside = clip(2 * wall - value, low, high)
        else:
            inside = wall
        store(v, j, where(outside, inside, value))
