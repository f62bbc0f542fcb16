"""A panel's plies, for every drawing that cuts through one."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from tsjxl.methods.common.layup import MOST_PLIES
from tsjxl.methods.drawing import Drawing, Length, Live, Pixels, Point


class Layers(NamedTuple):
    """Equations: each ply's thickness, which is 0 for one not in use; whether it is a cross ply; and their sum."""

    thicknesses: Sequence[str]
    crossing: Sequence[str]
    whole: str

    @property
    def listed(self) -> Live:
        items = (
            f'IF({each} > 0, CONCATENATE(IF({before} > 0, "/", ""), ROUND({each}, 2)), "")'
            for before, each in pairwise(["0", *self.thicknesses])
        )
        return Live(f'CONCATENATE("層厚 ", {", ".join(items)})')


def table_of_plies(thickness: str = "h_i", grain: str = "θ_i") -> Layers:
    numbers = range(1, MOST_PLIES + 1)
    return Layers(
        [f"N({thickness}[{n}])" for n in numbers], [f"N({grain}[{n}]) = 90" for n in numbers], f"Σ({thickness})"
    )


def plies(
    sketch: Drawing, layers: Layers, scale: Pixels, low: Length, high: Length, at: Callable[[Length, Length], Point]
) -> Pixels:
    """Draw the plies, with a cross in each cross ply, and return their whole thickness.

    `at` gives the point at a depth from the first face and a position along the ply, from `low` to `high`.
    An unused ply has no thickness, and a parallel ply's cross has no width, so one line serves every layup.
    """
    depth, near, far = Pixels(0), low, high
    faces, crosses = [at(depth, low)], []
    for thickness, crossing in zip(layers.thicknesses, layers.crossing, strict=True):
        following = sketch.let(f"{depth} + {scale}·{thickness}")
        reach = sketch.let(f"IF({crossing}, {following}, {depth})")
        crosses += [at(depth, low), at(reach, high), at(reach, low), at(depth, high), at(depth, low)]
        faces += [at(depth, far), at(following, far)]
        near, far, depth = far, near, following
    sketch.line("hatch", *crosses)
    sketch.line("timber", *faces, at(depth, far), at(0, far), at(0, near), at(depth, near))
    return depth
