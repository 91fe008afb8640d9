"""The fibers at t = 0. Each rank makes an even share of them."""

from pathlib import Path

import numpy as np

from hpcfib.arrays import Floats, Integers
from hpcfib.assembly.parts import make_model, make_system
from hpcfib.dynamics.metropolis import equilibrium_shapes
from hpcfib.fiber.kinematics import normalized
from hpcfib.io.checkpoint import load_state
from hpcfib.io.config import Config
from hpcfib.io.initial import read_population
from hpcfib.io.sections import FiberSettings
from hpcfib.kernels.random import Key, Stream
from hpcfib.parallel.communicator import Communicator
from hpcfib.parallel.system import System


def place_fibers(config: Config, system: System) -> None:
    """Give the populations their initial state. Collective."""
    if config.start_from:
        with config.reading("start_from"):
            load_state(config.start_from, system)
        return
    for index, (fibers, population) in enumerate(zip(config.fibers, system.populations, strict=True)):
        rows = system.comm.block(range(fibers.count))
        ids = population.id_range.start + np.arange(rows.start, rows.stop, dtype=np.int64)
        if isinstance(fibers.initial, Path):
            tangents, midpoints = read_population(config, index, system.comm)
        else:
            tangents, midpoints = random_tangents(config, fibers, ids), random_midpoints(config, ids)
        population.adopt({"ids": ids, "tangents": tangents, "midpoints": midpoints})


def check_files(config: Config, comm: Communicator) -> None:
    """Read every file that `place_fibers` would, and make no other fibers. Collective."""
    if config.start_from:
        place_fibers(config, make_system(config, comm))
        return
    for index, fibers in enumerate(config.fibers):
        if isinstance(fibers.initial, Path):
            read_population(config, index, comm)


def random_tangents(config: Config, fibers: FiberSettings, ids: Integers) -> Floats:
    directions = normalized(Key(config.seed, Stream.ORIENTATION).normal(ids, 1, 3))
    tangents = np.repeat(directions, fibers.tangents, axis=1)
    if fibers.initial == "equilibrium":
        return equilibrium_shapes(make_model(config, fibers), config.fluid.kT, tangents, ids, config.seed)
    return tangents


def random_midpoints(config: Config, ids: Integers) -> Floats:
    """Uniform in the box. Without one, in a cube about the origin that holds one fiber per length cubed."""
    places = Key(config.seed, Stream.PLACEMENT).uniform(ids, 3)
    if config.box:
        return places * config.box.size
    return (places - 0.5) * max(fibers.length for fibers in config.fibers) * (np.cbrt(config.fiber_count) - 1)
