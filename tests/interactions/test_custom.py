"""Forces and observables of a user's own."""

import os
import subprocess
import sys

import numpy as np
import pytest

import hpcfib
from hpcfib import Force, InputError, Observable
from runs import FREE, NETWORK, simulate, still


def last_nodes(directory):
    return hpcfib.open_run(directory)[-1].nodes()


def test_a_uniform_density_is_the_built_in_one(tmp_path):
    own = simulate(tmp_path / "own", FREE, interactions=[Force(lambda fibers: [0, 3, -50])])
    built_in = simulate(tmp_path / "built-in", FREE, "fibers.force_density=[0,3,-50]")
    assert last_nodes(own) == pytest.approx(last_nodes(built_in), abs=1e-12)
    assert last_nodes(own) != pytest.approx(last_nodes(simulate(tmp_path / "none", FREE)), abs=1e-4)


def test_point_forces_bend_a_beam_by_the_textbook_amount(tmp_path):
    """A load P in the middle, and supports at the ends: PL³/48κ."""
    loads = [Force(lambda fibers, z=z: [0, 0, z], at=at) for at, z in ((0, 0.05), (0.5, -0.1), (1, 0.05))]
    run = still(
        tmp_path / "run", [[1, 0, 0]], [[0, 0, 0]], "time.step=1e-2", "time.end=0.5", interactions=loads
    )
    end, middle = hpcfib.open_run(run)[-1].positions([0, 0.5])[0, :, 2]
    assert end - middle == pytest.approx(0.1 / 48, rel=2e-3)


def test_an_observable_is_the_mean_over_all_populations(tmp_path):
    own = [
        Observable("tip", lambda fibers: fibers.positions(fibers.length)),
        Observable("clock", lambda fibers: fibers.time + fibers.population + 0 * fibers.ids),
    ]
    run = hpcfib.open_run(simulate(tmp_path, NETWORK, interactions=own))
    tips = np.concatenate([run[-1].nodes(population)[:, -1] for population in (0, 1)])
    assert run.observables["tip"][-1] == pytest.approx(tips.mean(axis=0))
    assert run.observables["clock"] == pytest.approx(run.times + 10 / 24)


@pytest.mark.parametrize(
    ("own", "message"),
    [
        (Force(lambda fibers: 1.0), r"x, y and z in the shape \(4, 7, 3\)"),
        (Force(lambda fibers: fibers.nodes, at=0), r"shape \(4, 3\), not \(4, 7, 3\)"),
        (Force(lambda fibers: None), "finite"),
        (Force(lambda fibers: [0, 0, 1], at=2), "from 0 to the length"),
        (Observable("mean", lambda fibers: fibers.nodes.mean()), "a row for each"),
        (Observable("end_to_end", lambda fibers: fibers.ids), "another name"),
        (lambda fibers: [0, 0, 1], "must be a hpcfib.Force"),
    ],
)
def test_slips_are_named(tmp_path, own, message):
    with pytest.raises(InputError, match=message):
        simulate(tmp_path, FREE, interactions=[own])


def test_a_function_cannot_move_the_fibers(tmp_path):
    with pytest.raises(ValueError, match="read-only"):
        simulate(tmp_path, FREE, interactions=[Force(lambda fibers: fibers.nodes.fill(0))])


SCRIPT = f"""
import hpcfib
trap = hpcfib.Force(lambda fibers: -5 * fibers.nodes)
tip = hpcfib.Observable("tip", lambda fibers: fibers.positions(1.0))
slip = hpcfib.Force(lambda fibers: [0, 0, 1 / 0])
for name, own in (("good", [trap, tip]), ("bad", [slip])):
    hpcfib.Simulation(hpcfib.load_config({FREE}, ["fibers.count=1", "output.directory=" + name]), own).run()
"""


def test_on_two_ranks_results_are_the_same_and_an_exception_on_one_ends_the_job(tmp_path):
    """There is one fiber, so the other rank calls none of the functions."""
    command = ["mpiexec", "-n", "2", sys.executable, "-c", SCRIPT]
    job = subprocess.run(command, cwd=tmp_path, env=os.environ, capture_output=True, text=True, timeout=120)
    assert job.returncode
    assert "ZeroDivisionError" in job.stderr
    own = [Force(lambda fibers: -5 * fibers.nodes), Observable("tip", lambda fibers: fibers.positions(1.0))]
    serial = hpcfib.open_run(simulate(tmp_path / "serial", FREE, "fibers.count=1", interactions=own))
    assert np.array_equal(hpcfib.open_run(tmp_path / "good").observables["tip"], serial.observables["tip"])
