"""Fibers that are bound to the shape and the place that they start with (sec:smallsetup)."""

from collections.abc import Sequence

from hpcfib.arrays import Array
from hpcfib.dynamics.model import FiberModel
from hpcfib.fiber.population import Population
from hpcfib.interactions.base import Interaction
from hpcfib.parallel.system import System

STATE = "rest_forces"


class Penalty(Interaction):
    """The constant part LX₀ of the force −L(X − X₀). The step itself takes −LX, implicitly."""

    def __init__(self, models: Sequence[FiberModel], system: System) -> None:
        pairs = zip(system.populations, models, strict=True)
        self.bound = {population: model for population, model in pairs if model.penalty}

    def initial_state(self, population: Population) -> dict[str, Array]:
        if population not in self.bound:
            return {}
        return {STATE: self.bound[population].rest_forces(population.tangents, population.midpoints)}

    def add_forces(self, system: System) -> None:
        for population in self.bound:
            population.forces += population.state[STATE]
