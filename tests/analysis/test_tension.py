"""The tension against closed forms."""

import numpy as np
import pytest

import hpcfib
from hpcfib.analysis.geometry import Geometry
from hpcfib.analysis.tension import Tension
from runs import still

ARCLENGTHS = np.linspace(0, 1, 41)
AXIS = np.array([2, -1, 2]) / 3


def tension(directory):
    run = hpcfib.open_run(directory)
    return Tension(run.config).along(Geometry(run.config, run[0]), 0, ARCLENGTHS)


def chain(directory, links, *overrides):
    """Three fibers in line, 0.3 µm apart. A link across a gap pulls with 2 pN."""
    linkers = {"sites": 5, "stiffness": 10.0, "rest_length": 0.1, "links": links}
    return tension(
        still(directory, [AXIS] * 3, np.outer([-1.3, 0, 1.3], AXIS), *overrides, crosslinkers=linkers)
    )


@pytest.mark.parametrize("dynamics", ["semiflexible", "rigid"])
def test_a_fiber_pulled_from_both_ends_carries_the_pull(tmp_path, dynamics):
    thin = "fibers.radius=1e-7"  # so that the drag is almost even along a fiber
    links = [[0, 4, 1, 0], [1, 4, 2, 0]]
    first, middle, last = chain(tmp_path / "run", links, thin, f"fibers.dynamics={dynamics}")
    assert middle == pytest.approx(2.0)
    assert first[[0, 20, 40]] == pytest.approx([0, 1, 2], abs=1e-8)  # drag takes up the pull on its way
    assert first == pytest.approx(2 * ARCLENGTHS, abs=0.03)
    assert last == pytest.approx(first[::-1], abs=1e-8)


def test_the_tension_steps_at_a_link(tmp_path):
    middle = chain(tmp_path / "run", [[0, 4, 1, 1], [1, 3, 2, 0]])[1]
    assert middle[11:30] == pytest.approx(4.5)
    assert [*middle[:10], *middle[31:]] == pytest.approx([0] * 20, abs=1e-8)


def test_shear_stretches_and_compresses_rods_as_slender_body_theory_says(tmp_path):
    """T = πμė s(L − s)/(ln(L/a) − 17/6 + ln 2). Its integral is 2.3 % more at N = 12, and 0.3 % at 48."""
    axes = np.array([[[1, 1, 0]] * 48, [[1, -1, 0]] * 48]) / np.sqrt(2)
    run = still(tmp_path / "run", axes, np.ones((2, 3)), "fluid.shear_rate=4", "fibers.radius=1e-7")
    found, expected = tension(run), 2 * np.pi * ARCLENGTHS * (1 - ARCLENGTHS)
    expected /= np.log(1e7) - 17 / 6 + np.log(2)
    assert found[0].sum() == pytest.approx(expected.sum(), rel=0.01)
    assert found == pytest.approx(np.array([expected, -expected]), abs=0.02 * expected.max())


def test_weight_is_borne_by_the_fluid_where_it_acts(tmp_path):
    (found,) = tension(still(tmp_path / "run", [[0, 0, 1]], [[0, 0, 0]], "fibers.force_density=[0,0,-1]"))
    assert found[[0, 20, 40]] == pytest.approx([0, 0, 0], abs=1e-9)
    assert 0 < found[30] < 0.02  # the ends have a little more drag, so the upper one is towed
