"""Periodic images. Nothing else in this package knows how space repeats."""

from dataclasses import dataclass
from itertools import combinations, product
from typing import NamedTuple, Self

import numpy as np

from hpcfib.arrays import Array, Floats, Integers


class Lines(NamedTuple):
    """Polylines, one after the other, with values on their points and on each as a whole."""

    points: Floats
    """(P, 3)."""
    sizes: Integers
    """(n,): how many points each has."""
    point_data: dict[str, Array]
    line_data: dict[str, Array]

    @classmethod
    def of(cls, *blocks: Floats) -> Self:
        """From arrays (lines, points, 3)."""
        points = np.concatenate([block.reshape(-1, 3) for block in blocks])
        return cls(points, np.concatenate([np.full(len(block), block.shape[1]) for block in blocks]), {}, {})

    @property
    def owners(self) -> Integers:
        """(P,): the line that each point is on."""
        return np.repeat(np.arange(len(self.sizes)), self.sizes)

    @property
    def segments(self) -> Integers:
        """The points that have another after them on their line."""
        return np.flatnonzero(np.diff(self.owners) == 0)


@dataclass(frozen=True, eq=False)
class Box:
    """The cell that repeats, with a corner at the origin."""

    vectors: Floats
    """(3, 3): its edges, as rows."""
    periodic: Array
    """(3,): whether space repeats along each of them. In unbounded fluid it does along none."""

    @classmethod
    def of(cls, vectors: Floats | None) -> Self:
        """From the `box` of a frame."""
        return cls(np.eye(3), np.zeros(3, bool)) if vectors is None else cls(vectors, np.ones(3, bool))

    @property
    def bounded(self) -> bool:
        return bool(self.periodic.any())

    def shift(self, images: Array) -> Floats:
        """From points to their periodic `images` (..., 3)."""
        return images @ self.vectors

    def image_of(self, points: Floats) -> Floats:
        """The copies of the cell that `points` (..., 3) lie in."""
        return np.floor(self._fractions(points)) * self.periodic

    def wrap(self, points: Floats) -> Floats:
        return points - self.shift(self.image_of(points))

    def outline(self) -> Lines:
        """The twelve edges, or none in unbounded fluid."""
        pairs = np.array(list(combinations(product((0.0, 1.0), repeat=3), 2)))
        edges = pairs[np.abs(pairs[:, 0] - pairs[:, 1]).sum(axis=1) == 1]
        return Lines.of(self.shift(edges if self.bounded else edges[:0]))

    def cut(self, lines: Lines) -> Lines:
        """Cut `lines` where they pass through a face, and move every piece into the cell."""
        count = len(lines.points)
        if not (count and self.bounded):
            return lines
        crossed, where = self._crossings(lines)
        # A cut is a last point and then a first one. Every point lies a fraction past one of the old ones.
        bases = np.concatenate([np.arange(count), np.repeat(crossed, 2)])
        fractions = np.concatenate([np.zeros(count), np.repeat(where, 2)])
        is_first = np.concatenate([np.diff(lines.owners, prepend=-1) > 0, np.tile([False, True], len(where))])
        order = np.lexsort((fractions, bases))
        bases, fractions, firsts = bases[order], fractions[order], np.flatnonzero(is_first[order])

        def interpolate(values: Floats) -> Floats:
            return (
                values[bases] + (fractions * (values[np.minimum(bases + 1, count - 1)] - values[bases]).T).T
            )

        points, sizes = interpolate(lines.points), np.diff(firsts, append=len(bases))
        images = self.image_of(np.add.reduceat(points, firsts) / sizes[:, None])
        owners = lines.owners[bases[firsts]]
        return Lines(
            points - np.repeat(self.shift(images), sizes, axis=0),
            sizes,
            {name: interpolate(values) for name, values in lines.point_data.items()},
            {name: values[owners] for name, values in lines.line_data.items()},
        )

    def _fractions(self, points: Floats) -> Floats:
        return points @ np.linalg.inv(self.vectors)

    def _crossings(self, lines: Lines) -> tuple[Integers, Floats]:
        """For each passage through a face: the point before it, and how far it is toward the next."""
        segments, fractions = lines.segments, self._fractions(lines.points)
        before, after = fractions[segments].ravel(), fractions[segments + 1].ravel()
        faces = np.abs(np.floor(after) - np.floor(before)).reshape(-1, 3) * self.periodic
        which = np.repeat(np.arange(faces.size), faces.astype(int).ravel())
        before, after = before[which], after[which]
        face = np.floor(np.minimum(before, after)) + 1 + np.arange(len(which)) - np.searchsorted(which, which)
        return segments[which // 3], (face - before) / (after - before)
