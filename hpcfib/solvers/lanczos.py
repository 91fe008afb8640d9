"""The inverse square root of a positive matrix applied to a vector, by the Lanczos iteration."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hpcfib.arrays import Floats
from hpcfib.errors import ConvergenceError
from hpcfib.parallel.communicator import Communicator

MOST_ITERATIONS = 300


def inverse_root(multiply: Callable[[Floats], Floats], vectors: Floats, tolerance: float) -> Floats:
    """M^(−1/2) v for a batch of `vectors` (F, n), each with its own M, which `multiply` applies.

    With an orthonormal basis V of the Krylov space and T = VᵀMV, that is |v| V T^(−1/2) e₁. A row's basis
    stops growing when conjugate gradients in it would solve Mx = v to `tolerance`; the root converges sooner.
    """
    count, order = vectors.shape
    lengths = np.linalg.norm(vectors, axis=1, keepdims=True)
    basis = np.zeros((count, order + 1, order))
    basis[:, 0] = vectors / lengths
    tridiagonal = np.tile(np.eye(order + 1), (count, 1, 1))
    going, residual, pivot, coupling = np.ones(count, bool), np.ones(count), np.ones(count), np.zeros(count)
    for k in range(order):
        image = multiply(basis[:, k])
        overlaps = np.einsum("fki,fi->fk", basis, image)
        image -= np.einsum("fk,fki->fi", overlaps, basis)
        image -= np.einsum("fk,fki->fi", np.einsum("fki,fi->fk", basis, image), basis)
        tridiagonal[going, k, k] = overlaps[going, k]
        pivot = tridiagonal[:, k, k] - coupling**2 / pivot
        coupling = np.linalg.norm(image, axis=1)
        residual *= coupling / pivot
        going &= (residual > tolerance) & (k + 1 < order)
        if not going.any():
            break
        tridiagonal[:, k + 1, k] = coupling = coupling * going
        basis[going, k + 1] = image[going] / coupling[going, None]
    values, modes = np.linalg.eigh(tridiagonal)
    return lengths * np.einsum("fkm,fm,fki->fi", modes, modes[:, 0] / np.sqrt(values), basis, optimize=True)


class Root(NamedTuple):
    vector: Floats
    """M^(−1/2) v."""
    image: Floats
    """M times that."""
    iterations: int


def shared_inverse_root(
    multiply: Callable[[Floats], Floats], vector: Floats, tolerance: float, comm: Communicator
) -> Root:
    """The same for one large M, of whose `vector` each rank holds a part. Collective.

    It stops when the part of the image outside the Krylov space is below `tolerance` times |M^(1/2) v|. That
    part bounds the error of the image, since x^(−1/2) is a positive sum of poles.
    """
    length = np.sqrt(comm.sum(vector @ vector))
    basis, tridiagonal = np.empty((16, len(vector))), np.zeros((MOST_ITERATIONS + 1, MOST_ITERATIONS))
    basis[0] = vector / length
    for count in range(1, MOST_ITERATIONS + 1):
        image, known = multiply(basis[count - 1]), basis[:count]
        for _ in range(2):
            overlaps = comm.sum(known @ image)
            image -= overlaps @ known
            tridiagonal[count - 1, count - 1] += overlaps[-1]
        coupling = tridiagonal[count, count - 1] = np.sqrt(comm.sum(image @ image))
        values, modes = np.linalg.eigh(np.nan_to_num(tridiagonal[:count, :count]))
        if not values[0] > 1e-12 * values[-1]:
            raise ConvergenceError("the Lanczos noise met a singular mobility. Do two fibers coincide?")
        inverse, root = (length * modes @ (modes[0] * values**power) for power in (-0.5, 0.5))
        if abs(coupling * inverse[-1]) <= tolerance * np.linalg.norm(root):
            return Root(inverse @ known, root @ known + inverse[-1] * image, count)
        if count == len(basis):
            basis = np.concatenate([basis, np.empty_like(basis)])
        basis[count] = image / coupling
    raise ConvergenceError(
        f"the Lanczos noise did not converge to solver.tolerance = {tolerance:g} in {count} iterations."
    )


def inverse_root_poles(low: float, high: float) -> Floats:
    """Rows of shift and weight with Σ weight/(x + shift) = x^(−1/2) to 1e-13 for x in [low, high].

    The kernel applies T^(−1/2) by them, since tridiagonal solves need no branches. They are the midpoint rule
    for (2/π) ∫ dt/(x + t²), after the elliptic substitution of Hale, Higham and Trefethen (2008).
    """
    from scipy.special import ellipj, ellipk

    count = int(np.ceil(30 * (np.log(high / low) + 3) / (2 * np.pi**2)))
    spacing = ellipk(1 - low / high) / count
    sn, cn, dn, _ = ellipj((np.arange(count) + 0.5) * spacing, 1 - low / high)
    return np.column_stack([low * (sn / cn) ** 2, 2 / np.pi * np.sqrt(low) * spacing * dn / cn**2])
