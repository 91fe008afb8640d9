"""PETSc's options on the command line."""

import numpy as np
import pytest

from cases import BUNDLING, relative_error, started
from cases import bundling as bundling_config
from hpcfib import open_run
from hpcfib.solvers import petsc

pytest.importorskip("petsc4py")

SMALL = ["fibers.count=3", "box.size=0.4", "crosslinkers.equilibrate=2", "time.end=3e-4"]


def displacement(cli, directory, *options, ranks=1):
    result = cli(
        "run", BUNDLING, "--output", directory, *(f"--set={key}" for key in SMALL), *options, ranks=ranks
    )
    with open_run(directory) as run:
        return run[-1].nodes() - run[0].nodes(), result.stdout


@pytest.fixture(scope="module")
def direct(cli, tmp_path_factory):
    return displacement(cli, tmp_path_factory.mktemp("direct"))[0]


@pytest.mark.parametrize("ranks", [1, 4])
def test_gmres_prints_residuals_and_gives_the_same_step(cli, tmp_path, direct, ranks):
    found, output = displacement(cli, tmp_path, "-ksp_type", "gmres", "-ksp_monitor", ranks=ranks)
    assert output.count("0 KSP Residual norm") == output.count("1 KSP Residual norm") == 3
    assert relative_error(found, direct) < 1e-9


def test_so_does_no_preconditioner(cli, tmp_path, direct):
    found, output = displacement(cli, tmp_path, "-pc_type", "none", "-ksp_monitor")
    assert "50 KSP Residual norm" in output
    assert relative_error(found, direct) < 1e-6


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [(["-pc_type", "none", "-ksp_max_it", "2"], 1, "did not converge"), (["-ksp_type", "gmers"], 2, "gmers")],
)
def test_failures_give_one_message(cli, tmp_path, options, status, words):
    result = cli(
        "run", BUNDLING, "--output", tmp_path, *(f"--set={key}" for key in SMALL), *options, check=False
    )
    assert result.returncode == status
    assert words in result.stderr
    assert len(result.stderr.splitlines()) == 1


@pytest.mark.parametrize("dynamics", ["semiflexible", "rigid"])
def test_the_preconditioner_inverts_the_operator(dynamics):
    stepper = started(bundling_config(*SMALL, f'fibers.dynamics="{dynamics}"'))
    stepper.integrator.predict()
    vector = np.random.default_rng(0).normal(size=len(stepper.integrator.solver.solution))
    solution, image = np.empty((2, len(vector)))
    stepper.integrator.saddle.precondition(vector, solution)
    stepper.integrator.saddle.apply(solution, image)
    assert relative_error(image, vector) < 1e-8


def test_without_petsc_the_step_is_the_same(monkeypatch):
    with_petsc = started(bundling_config(*SMALL))
    monkeypatch.setattr(petsc, "petsc", lambda: None)
    without = started(bundling_config(*SMALL))
    for stepper in (with_petsc, without):
        stepper.run_to(3)
    assert np.array_equal(with_petsc.system.populations[0].nodes, without.system.populations[0].nodes)
