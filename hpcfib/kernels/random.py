"""Random numbers that are addressed, not drawn: each is a function of seed, purpose, step and fiber id.

So they do not depend on which rank asks, in which order, or on whether the run was restarted.
"""

from enum import IntEnum, unique
from math import prod
from typing import NamedTuple

from hpcfib.arrays import Floats, Integers
from hpcfib.kernels import lanes


@unique
class Stream(IntEnum):
    """The purposes. Changing a number changes the course of every run that is resumed."""

    PLACEMENT = 0
    ORIENTATION = 1
    SHAPE_PROPOSAL = 2
    SHAPE_ACCEPTANCE = 3
    THERMAL = 4
    RIGID_DIFFUSION = 5
    LINKS = 6
    LINK_EQUILIBRATION = 7


class Key(NamedTuple):
    """An address, but for the fiber."""

    seed: int
    stream: int
    step: int = 0

    def uniform(self, ids: Integers, *shape: int) -> Floats:
        """(F, *shape) numbers in (0, 1)."""
        return lanes().uniform(self, ids, prod(shape)).reshape(len(ids), *shape)

    def normal(self, ids: Integers, *shape: int) -> Floats:
        """(F, *shape) standard normal numbers."""
        return lanes().normal(self, ids, prod(shape)).reshape(len(ids), *shape)
