"""Free fibers with N = 12 and lp = L, whose mean end-to-end distance the paper finds to be 0.865 L."""

import numpy as np
import pytest

from cases import end_to_end, free_fibers, started
from support import sigmas

PAPER = 0.865, 0.001


def test_the_equilibrium_initial_state():
    assert sigmas(end_to_end(started(free_fibers(3000, initial="equilibrium"))), *PAPER) < 3.5


def test_the_equilibrium_initial_state_follows_the_stiffness():
    stiffer = started(free_fibers(2000, initial="equilibrium", bending_stiffness=1.2 * 4.1e-3))
    assert sigmas(end_to_end(stiffer), *PAPER) > 7


@pytest.mark.parametrize("noise", ["auto", "lanczos"])
def test_the_dynamics_keep_it(noise):
    stepper = started(free_fibers(300, initial="equilibrium", sections={"solver": {"noise": noise}}))
    samples = []
    for step in range(200, 1001, 20):
        stepper.run_to(step)
        samples.append(end_to_end(stepper))
    assert sigmas(np.mean(samples, axis=0), *PAPER) < 3.5
