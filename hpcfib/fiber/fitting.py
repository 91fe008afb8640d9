"""The inextensible fiber nearest to points that were traced along a filament."""

import numpy as np
from numpy.polynomial import chebyshev

from hpcfib.arrays import Floats
from hpcfib.fiber.discretization import Discretization

FINE = np.linspace(-1, 1, 1025)


def smooth_trace(points: Floats, max_degree: int) -> tuple[Floats, Floats, Floats]:
    """Measure a smooth curve through `points` (P, 3), of which no two in a row are equal.

    Returns the arclength (P,) of each point, and a fine table of arclengths (M,) and derivatives (M, 3).
    The curve is a polynomial in chord length. Generalized cross-validation picks its degree, so that the
    noise of the tracing does not become curvature.
    """
    chords = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1))])
    parameter, size = 2 * chords / chords[-1] - 1, len(points)
    degree = min(max_degree, size - 1, int(2 * np.sqrt(size)))  # higher ones oscillate between even points
    centred = points - points.mean(axis=0)
    if degree < size - 1:
        basis = np.linalg.qr(chebyshev.chebvander(parameter, degree))[0]
        fits = np.cumsum(basis.T[:, :, None] * (basis.T @ centred)[:, None], axis=0)[1:]
        freedom = size - np.arange(2, degree + 2)
        degree = 1 + int(np.argmin(((fits - centred) ** 2).sum(axis=(1, 2)) / freedom**2))
    derivatives = chebyshev.chebval(FINE, chebyshev.chebder(chebyshev.chebfit(parameter, centred, degree))).T
    speeds = np.linalg.norm(derivatives, axis=1)
    arclengths = np.concatenate([[0], np.cumsum((speeds[1:] + speeds[:-1]) / 2 * np.diff(FINE))])
    return np.interp(parameter, FINE, arclengths), arclengths, derivatives


def fit_trace(points: Floats, discretization: Discretization) -> tuple[Floats, Floats, float, float]:
    """The tangents (N, 3), midpoint and misfit of the fiber along `points` (P, 3), and the trace's length.

    The fiber shares its middle with the trace: a longer trace is cut at both ends, a shorter one continued
    straight. The misfit is the largest distance from a point to its place on the fiber, end against end.
    """
    along, arclengths, derivatives = smooth_trace(points, discretization.size)
    traced, length = along[-1], discretization.length
    wanted = discretization.tangent_arclengths + (traced - length) / 2
    tangents = np.column_stack([np.interp(wanted, arclengths, column) for column in derivatives.T])
    return *place(tangents, points, along * length / traced, discretization), traced


def fit_nodes(nodes: Floats, discretization: Discretization) -> tuple[Floats, Floats, float, float]:
    """As `fit_trace`, for points (N+1, 3) that lie at the arclengths of the fiber's own nodes."""
    tangents = discretization.inverse_node_map[:-1] @ nodes
    traced = float(np.linalg.norm(tangents, axis=1).mean()) * discretization.length
    return *place(tangents, nodes, discretization.node_arclengths, discretization), traced


def place(
    directions: Floats, points: Floats, arclengths: Floats, discretization: Discretization
) -> tuple[Floats, Floats, float]:
    """Unit tangents along `directions`, the midpoint that suits `points` best, and the misfit."""
    tangents = directions / np.linalg.norm(directions, axis=1, keepdims=True)
    offsets = points - discretization.resampling(arclengths) @ discretization.node_map[:, :-1] @ tangents
    midpoint = offsets.mean(axis=0)
    return tangents, midpoint, float(np.linalg.norm(offsets - midpoint, axis=1).max())
