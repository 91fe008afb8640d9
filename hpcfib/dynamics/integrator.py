"""The midpoint scheme (sec:OneSolveMP), which at kT = 0 is backward Euler."""

from typing import NamedTuple

import numpy as np

from hpcfib.dynamics.model import FiberModel
from hpcfib.dynamics.saddle import SaddlePoint
from hpcfib.kernels.random import Key, Stream
from hpcfib.parallel.system import System
from hpcfib.solvers.petsc import Solver


class Thrown(NamedTuple):
    """A fiber whose midpoint moved by more than its length in one step."""

    fiber: int
    distance: float

    @property
    def fate(self) -> str:
        return (
            f"jumped {self.distance:.3g} µm in one step"
            if np.isfinite(self.distance)
            else "lost its position"
        )


class Midpoint:
    """A step is `predict`, which needs no other rank's fibers; the interactions; and then `advance`."""

    def __init__(self, system: System, models: list[FiberModel], tolerance: float) -> None:
        self.system, self.models = system, models
        self.saddle = SaddlePoint(system.populations, models, implicit_time=system.time_step)
        self.solver = Solver(self.saddle, system.comm, tolerance)
        self._parts = list(zip(system.populations, models, self.saddle.kernels, strict=True))

    def regroup(self) -> None:
        """Adapt to the fibers that this rank owns now. Collective."""
        self.solver.resize(self.saddle.regroup())

    def predict(self) -> None:
        """Find the midpoint configuration, and start each population's `forces` from the thermal force."""
        system, halfway = self.system, []
        key = Key(system.seed, Stream.THERMAL, system.step)
        for population, model, kernel in self._parts:
            if system.kT > 0 and model.dynamics == "semiflexible":
                arguments = population.tangents, population.ids, key, system.kT, system.time_step
                tangents, population.forces = kernel.predict(*arguments)
            else:
                tangents, population.forces = population.tangents, np.zeros_like(population.nodes)
            population.flow = None
            halfway.append(tangents)
        self.saddle.evaluate_at(halfway)

    def advance(self) -> Thrown | None:
        """Solve for the motion under the populations' `forces` and `flow`, and make it."""
        right_sides = self.saddle.split(self.solver.right_side)
        for (population, _, kernel), halfway, (flow, torques) in zip(
            self._parts, self.saddle.tangents, right_sides, strict=True
        ):
            flow[:] = 0 if population.flow is None else population.flow
            kernel.torques(halfway, population.forces, population.tangents, population.midpoints, torques)
        self.solver.solve()
        self.saddle.evaluate_at([])
        return self._move()

    def _move(self) -> Thrown | None:
        system, thrown = self.system, None
        solutions = self.saddle.split(self.solver.solution)
        for (population, model, kernel), (_, motion) in zip(self._parts, solutions, strict=True):
            state = population.tangents, population.midpoints
            distances = kernel.advance(*state, motion, system.time_step)
            if system.kT > 0 and model.dynamics != "semiflexible":
                key = Key(system.seed, Stream.RIGID_DIFFUSION, system.step)
                kernel.diffuse(*state, population.ids, key, system.kT, system.time_step)
            population.refresh_nodes()
            if not distances.max(initial=0) <= model.discretization.length:
                first = np.where(distances <= model.discretization.length, np.inf, population.ids).argmin()
                thrown = thrown or Thrown(int(population.ids[first]), float(distances[first]))
        return thrown
