"""Fibers and small runs for the tests of the numerics."""

from importlib.resources import files

import numpy as np

from hpcfib.dynamics.model import FiberModel
from hpcfib.fiber.discretization import Spectral
from hpcfib.fiber.kinematics import normalized
from hpcfib.hydro.floor import Floor
from hpcfib.hydro.quadrature import Quadrature
from hpcfib.io.config import load_config
from hpcfib.parallel.communicator import Communicator
from hpcfib.stepper import Stepper

BUNDLING = files("hpcfib") / "examples" / "bundling.toml"


def bundling(*overrides):
    return load_config(str(BUNDLING), overrides)


def free_fibers(count, step=0.004, seed=0, sections=(), **fibers):
    """The fibers of the reference relaxation, lp = L = 1, unless `fibers` says otherwise."""
    keys = {"count": count, "length": 1.0, "blob_radius": 1e-3, "bending_stiffness": 4.1e-3}
    common = {"seed": seed, "fluid": {"viscosity": 1.0}, "time": {"step": step, "end": 1000.0}}
    return load_config({**common, "fibers": keys | fibers, **dict(sections)})


def started(config, comm=None, interactions=()):
    """A stepper at t = 0, on this process alone unless `comm` is given."""
    stepper = Stepper(config, comm or Communicator(), interactions)
    stepper.begin()
    return stepper


def end_to_end(stepper):
    nodes = stepper.system.populations[0].nodes
    return np.linalg.norm(nodes[:, -1] - nodes[:, 0], axis=1)


def wavy_tangents(count, size, roughness, seed=0):
    """Random walks on the sphere, straight at `roughness` 0."""
    generator = np.random.default_rng(seed)
    walks = roughness * generator.normal(size=(count, size, 3)).cumsum(axis=1)
    return normalized(normalized(generator.normal(size=(count, 1, 3))) + walks)


def fiber_model(size=12, kind=Quadrature, blob_radius=4.48e-3, floor="auto", **keys):
    mobility = kind(Spectral(size, 1.0), blob_radius, 0.1)
    return FiberModel(mobility, 0.041, Floor.choose(mobility, floor), **keys)


def relative_error(found, expected):
    return np.abs(np.asarray(found) - expected).max() / np.abs(expected).max()
