"""What there is to see in a frame. The viewer, the pictures and the files for ParaView all show this."""

from typing import NamedTuple

import numpy as np
from matplotlib.colors import hsv_to_rgb

from hpcfib.analysis.box import Lines
from hpcfib.analysis.geometry import Geometry, curvatures, even_arclengths
from hpcfib.analysis.tension import Tension
from hpcfib.arrays import Array, Floats, Integers

HUES = np.arange(60)
PALETTE = np.vstack(
    [
        hsv_to_rgb(
            np.column_stack([(0.58 + 0.381966 * HUES) % 1, 0.9 - 0.12 * (HUES % 3), 0.9 - HUES % 2 / 6])
        ),
        [0.74, 0.76, 0.79],
    ]
)
"""Hues a golden angle apart, and last the grey of a fiber that is in no bundle."""
LINK_COLOUR = "#30343a"
MOST_POINTS = 120_000
"""On the fibers of one picture."""


class Scene(NamedTuple):
    """Lines in µm, cut at the faces of the box and lying inside it."""

    fibers: Lines
    links: Lines
    outline: Lines
    colours: Integers
    """For each line of `fibers`, its row of the `PALETTE`."""
    centre: Floats
    radius: float
    """That of a sphere about `centre` which holds everything."""


def scene(geometry: Geometry, most_fibers: int | None = None, tension: Tension | None = None) -> Scene:
    """The `most_fibers` nearest the centre, and the links among them. With `tension`, also with curvature."""
    shown = central_fibers(geometry, most_fibers)
    fibers, links = fiber_lines(geometry, shown, tension), link_lines(geometry, shown)
    fibers, links, outline = geometry.box.cut(fibers), geometry.box.cut(links), geometry.box.outline()
    labels = fibers.line_data["bundle" if geometry.config.crosslinkers else "population"]
    if not geometry.config.crosslinkers and len(geometry.ids) == 1:
        labels = fibers.line_data["fiber"]
    points = outline.points if shown.all() and geometry.box.periodic.all() else fibers.points
    centre = points.mean(axis=0)
    colours = np.where(labels < 0, len(HUES), labels % len(HUES))
    return Scene(
        fibers, links, outline, colours, centre, float(np.linalg.norm(points - centre, axis=1).max())
    )


def colour_key(geometry: Geometry) -> str:
    """What the colours of a scene mean."""
    if geometry.config.crosslinkers:
        return "Each bundle has a colour, and fibers in none are grey."
    return "Each population has a colour." if len(geometry.ids) > 1 else ""


def fibers_to_draw(geometry: Geometry, most_points: int = MOST_POINTS) -> int:
    """How many fibers a picture has room for."""
    points = max(len(even_arclengths(each)) for each in geometry.discretizations)
    return int(np.clip(most_points // points, 1, geometry.config.fiber_count))


def central_fibers(geometry: Geometry, count: int | None) -> Array:
    """(all fibers,) booleans. A region keeps the density and the bundles, as a random sample would not."""
    shown, box = np.ones(geometry.config.fiber_count, bool), geometry.box
    if count is not None and count < len(shown):
        centres = box.wrap(geometry.centres)
        middle = np.where(box.periodic, box.vectors.sum(axis=0) / 2, centres.mean(axis=0))
        shown[np.argsort(np.abs(centres - middle).max(axis=1))[count:]] = False
    return shown


def fiber_lines(geometry: Geometry, shown: Array, tension: Tension | None) -> Lines:
    blocks, values = [], []
    for index, (each, ids) in enumerate(zip(geometry.discretizations, geometry.ids, strict=True)):
        arclengths, nodes = even_arclengths(each), geometry.nodes[index][shown[ids]]
        blocks.append(each.resampling(arclengths) @ nodes)
        if tension:
            values.append(
                {
                    "arclength": np.tile(arclengths, len(nodes)),
                    "curvature": curvatures(each, nodes, arclengths),
                    "tension": tension.along(geometry, index, arclengths)[shown[ids]],
                }
            )
    lines, fibers = Lines.of(*blocks), np.flatnonzero(shown)
    populations = np.repeat(np.arange(len(blocks)), [len(block) for block in blocks])
    lines.line_data.update(fiber=fibers, population=populations, bundle=geometry.bundles[fibers])
    for name in values[0] if values else ():
        lines.point_data[name] = np.concatenate([each[name].ravel() for each in values])
    return lines


def link_lines(geometry: Geometry, shown: Array) -> Lines:
    kept = shown[geometry.links[:, 0]] & shown[geometry.links[:, 2]]
    lines, links = Lines.of(geometry.link_ends[kept]), geometry.links[kept]
    lines.line_data.update(
        first_fiber=links[:, 0], second_fiber=links[:, 2], tension=geometry.link_tensions[kept]
    )
    return lines


def spread_frames(total: int, most: int) -> Integers:
    """At most `most` frames: evenly spaced from the first on, and the last."""
    if most < 2:
        return np.array([total - 1])
    return np.unique([*range(0, total, max(-(-(total - 1) // (most - 1)), 1)), total - 1])
