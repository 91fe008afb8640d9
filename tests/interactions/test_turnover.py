import numpy as np
from scipy import stats

from cases import bundling, free_fibers, started
from hpcfib.simulation import measure
from support import sigmas


def test_lifetimes_are_exponential_and_fibers_are_reborn_anywhere():
    sections = {"turnover": {"rate": 2.0}, "box": {"size": 3.0}}
    stepper = started(free_fibers(600, 5e-3, tangents=2, dynamics="rigid", sections=sections))
    (population,) = stepper.system.populations
    deaths, places = np.full((600, 3), np.inf), []
    while np.isinf(deaths[:, 1]).any() and stepper.system.time < 6:
        before = population.midpoints.copy()
        stepper.run_to(stepper.system.step + 1)
        dead = np.flatnonzero(population.state["births"] == stepper.system.step)
        deaths[dead, population.state["rebirths"][dead].clip(max=3) - 1] = stepper.system.time
        places.append(np.hstack([population.midpoints[dead], before[dead] % 3]))
    lifetimes, places = np.diff(deaths[:, :2], prepend=0).ravel(), np.concatenate(places)
    assert stats.kstest(lifetimes, stats.expon(scale=0.5).cdf).pvalue > 0.01
    assert stats.kstest(lifetimes, stats.expon(scale=0.6).cdf).pvalue < 0.001
    assert stats.kstest(places[:, :3].ravel(), stats.uniform(0, 3).cdf).pvalue > 0.01
    assert sigmas((places[:, :3] - 1.5) * (places[:, 3:] - 1.5), 0) < 3


def test_a_death_frees_the_far_ends_of_its_links():
    frozen = [f"crosslinkers.{name}_rate=0" for name in ("off", "second_off")]
    keys = "fibers.count=20", "box.size=0.5", "crosslinkers.equilibrate=0.5", "turnover.rate=1000"
    stepper = started(bundling(*keys, *frozen))
    state = stepper.system.populations[0].state
    stepper.step()
    before = state["linkers"].copy()
    stepper._replace_fibers()
    dead = np.flatnonzero(state["rebirths"])
    expected = np.where(np.isin(before >> 32, dead), -2, before)
    expected[dead] = -1
    assert np.sum(expected == -2) > np.sum(before == -2)
    assert np.array_equal(state["linkers"], expected)
    assert measure(stepper)[0]["rebirths"] == len(dead)
