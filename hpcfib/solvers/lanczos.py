"""The inverse square root of a positive matrix applied to a vector, by the Lanczos iteration."""

from collections.abc import Callable

import numpy as np

from hpcfib.arrays import Floats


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
