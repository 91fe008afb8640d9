import numpy as np
import pytest

import hpcfib

FIBERS = {"count": 1, "length": 2, "blob_radius": 2e-3, "persistence_length": 20, "tangents": 16}


def theory(*changes):
    settings = {"fluid": {"viscosity": 0.3}, "fibers": FIBERS, "time": {"step": 1, "end": 0}}
    return hpcfib.theory(hpcfib.load_config(settings, changes))[0]


def test_a_free_fiber_has_five_free_modes_and_then_the_fundamental_one():
    free = theory()
    (times, _), (variances, _) = free.relaxation_modes, free.covariance_modes
    assert np.isinf([times[:5], variances[:5]]).all()
    assert times[5] == pytest.approx(free.fundamental_time, rel=0.15)
    assert variances[5] == pytest.approx((2 / 4.730041) ** 4 / 20, rel=1e-5)


def test_the_distributions_give_one_mean_square_distance():
    free, r = theory(), (np.arange(4000) + 0.5) / 4000
    by_tangents = np.mean(2 * (1 - r) * free.tangent_correlation(2 * r))
    assert 1 - np.mean(r**2 * free.end_to_end_density(r)) == pytest.approx(1 - by_tangents, rel=0.02)


def test_fibers_that_do_not_fluctuate_are_refused():
    with pytest.raises(hpcfib.InputError, match=r"fibers\.dynamics"):
        theory("fibers.dynamics=rigid")
