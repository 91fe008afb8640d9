import numpy as np
import pytest

from cases import bundling, free_fibers, react, started
from gillespie import gillespie
from hpcfib.simulation import measure
from support import mean_and_error, reference, sigmas, write_fibers

EMPTY, FREE = -1, -2


def sites_of(stepper, count=40):
    population = stepper.system.populations[0]
    return population.discretization.resampling(np.linspace(0, 1, count)) @ population.nodes


def spans_of(stepper):
    links, sites = measure(stepper)[1]["links"], sites_of(stepper)
    return (
        sites[links[:, 2], links[:, 3]] + links[:, 4:7] * stepper.system.box - sites[links[:, 0], links[:, 1]]
    )


def test_the_equilibrated_network_is_that_of_the_reference():
    expected = reference("network")
    networks = expected.pop("networks")
    observed = [
        measure(started(bundling(f"seed={seed}", "crosslinkers.equilibrate=15")))[0] for seed in range(16)
    ]
    for name, (mean, deviation) in expected.items():
        assert sigmas([each[name] for each in observed], mean, deviation / np.sqrt(networks)) < 3, name


def test_counts_agree_with_gillespie_in_a_crowded_box_smaller_than_a_fiber():
    config = bundling("fibers.count=6", "box.size=0.4", "time.step=0.2", "crosslinkers.equilibrate=10")
    stepper = started(config)
    counts = [
        (np.sum(slots == FREE), np.sum(slots >= 0) / 2) for slots in (react(stepper) for _ in range(800))
    ]
    ours = np.reshape(counts, (20, -1, 2)).mean(axis=1)

    def misfit(duration, **keys):
        times = 10 + np.linspace(0, duration, 800)
        exact = gillespie(sites_of(stepper), 0.4, config.crosslinkers, 1.0, 4.1e-3, times, seed=1, **keys)
        return sigmas(ours, *mean_and_error(exact.reshape(20, -1, 2).mean(axis=1)))

    assert misfit(160) < 3.5
    assert misfit(60, boltzmann=False) > 7


def test_two_sites_obey_detailed_balance(tmp_path):
    pairs, strain, arrival, binding = 1000, 0.025, 0.8, 3.0
    midpoints = np.zeros((pairs, 2, 3))
    midpoints[:, 1, 0], midpoints[:, :, 1] = 1.05 + strain, 5 * np.arange(pairs)[:, None]
    initial = write_fibers(
        tmp_path / "pairs.h5", np.tile([1.0, 0, 0], (2 * pairs, 12, 1)), midpoints.reshape(-1, 3)
    )
    rates = {"on_rate": arrival, "off_rate": 1.0, "second_on_rate": binding, "second_off_rate": 0.7}
    linkers = {
        "sites": 2,
        "site_width": 1.0,
        "stiffness": 10.0,
        "rest_length": 0.05,
        "equilibrate": 8.0,
        **rates,
    }
    stepper = started(free_fibers(2 * pairs, 0.2, initial=initial, sections={"crosslinkers": linkers}))
    ends = np.array([react(stepper).reshape(pairs, 4)[:, 1:3].copy() for _ in range(30)])
    assert np.array_equal(ends[..., 0] >= 0, ends[..., 1] >= 0)
    states = np.where(ends[..., 0] >= 0, 4, (ends == FREE) @ [1, 2])[..., None] == np.arange(5)

    def shares(boltzmann):
        weights = np.array([1, arrival, arrival, arrival**2, arrival * binding * boltzmann / 0.7])
        return weights / weights.sum()

    assert sigmas(states.mean(axis=0), shares(np.exp(-10 * strain**2 / (2 * 4.1e-3)))) < 3.5
    assert sigmas(states.mean(axis=0), shares(1)) > 7
    flows = np.einsum("tpi,tpj->pij", states[:-1].astype(float), states[1:].astype(float))
    assert sigmas((flows - flows.swapaxes(1, 2))[:, *np.triu_indices(5, 1)], 0) < 3.5


@pytest.mark.parametrize("box", ["0.2", "[0.3, 1.0, 3.0]"])
def test_links_form_in_the_shell_between_different_fibers(box):
    config = bundling(
        "fibers.count=30", f"box.size={box}", "crosslinkers.equilibrate=1", 'fibers.initial="equilibrium"'
    )
    stepper = started(config)
    observables, tables = measure(stepper)
    lengths, (inner, outer) = np.linalg.norm(spans_of(stepper), axis=1), config.crosslinkers.shell(4.1e-3)
    assert len(lengths) == observables["double_links"] > 20
    assert inner <= lengths.min() < lengths.max() <= outer
    assert np.any(tables["links"][:, 4:7])
    assert np.all(tables["links"][:, 0] < tables["links"][:, 2])


def test_both_ends_of_every_link_agree_when_events_collide():
    rates = [f"crosslinkers.{name}_rate=3000" for name in ("off", "second_off")]
    rates += ["crosslinkers.on_rate=1e5", "crosslinkers.second_on_rate=1e4"]
    stepper = started(bundling("fibers.count=8", "box.size=0.2", "crosslinkers.equilibrate=0.002", *rates))
    for _ in range(20):
        slots = react(stepper)
        fiber, site, _ = np.nonzero(slots >= 0)
        ends = np.column_stack([fiber, site, slots[slots >= 0] >> 32, slots[slots >= 0] >> 16 & 0xFFFF])
        assert len(ends) > 100
        assert sorted(ends.tolist()) == sorted(ends[:, [2, 3, 0, 1]].tolist())


def test_forces_are_the_gradient_of_the_energy_and_links_keep_their_image():
    stepper = started(bundling("fibers.count=10", "box.size=0.4", "crosslinkers.equilibrate=1"))
    system, population = stepper.system, stepper.system.populations[0]
    images = measure(stepper)[1]["links"][:, 4:7]
    population.nodes[0] += 0.5  # further than half the box
    population.forces = np.zeros_like(population.nodes)
    stepper.interactions[0].add_forces(system)
    direction, energies = np.random.default_rng(0).normal(size=population.nodes.shape), []
    for shift in (1e-6, -2e-6):
        population.nodes += shift * direction
        energies.append(5 * np.sum((np.linalg.norm(spans_of(stepper), axis=1) - 0.05) ** 2))
    assert np.sum(population.forces * direction) == pytest.approx(
        (energies[1] - energies[0]) / 2e-6, rel=1e-6
    )
    assert np.array_equal(measure(stepper)[1]["links"][:, 4:7], images)
