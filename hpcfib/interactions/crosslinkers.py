"""Transient cross-linkers (sec:Bundle).

Each fiber has `capacity` slots at each site, in `population.state["linkers"]` (F, sites, capacity). A slot is
EMPTY, holds a linker whose other end is FREE, or names that end in its bits: the fiber from bit 32, the site
from
bit 16, and below that five bits for each of x, y and z of the far fiber's periodic image, modulo 32.

Time passes in rounds, short enough that each reaction's probability is its rate times their length. Unlike
1 − exp(−rate · length), that keeps the ratio of forward to backward probability, and so detailed balance. In
a round:

1. every site and bound end draws its fate, and what concerns another fiber goes to that fiber's owner;
2. each owner gives the room that its sites had to the earliest claims, and says which it granted;
3. the free ends that made those claims become links.
"""

import math
from typing import Any

import numpy as np

from hpcfib.arrays import Array, Floats, Integers
from hpcfib.fiber.discretization import Discretization
from hpcfib.fiber.population import Population
from hpcfib.interactions.base import Interaction
from hpcfib.interactions.bundles import bundle_table, connections
from hpcfib.interactions.crosslinker_settings import CrosslinkerSettings
from hpcfib.kernels import scalar
from hpcfib.kernels.random import Key, Stream
from hpcfib.parallel.system import System

STATE = "linkers"
EMPTY, FREE = -1, -2

LIKELIEST_REACTION = 0.02
"""The greatest probability, in one round, that a linker arrives at a site or that an end lets go."""
LIKELIEST_BINDING = 0.2
"""The same for the binding of a free end in the most crowded shell."""
CROWDED_SHELL = 100
"""The number of sites in that shell that is allowed for while fibers move."""


class Crosslinkers(Interaction):
    def __init__(self, settings: CrosslinkerSettings, system: System) -> None:
        self.settings = settings
        inner, self.reach = settings.shell(system.kT)
        discretizations = [population.discretization for population in system.populations]
        self._spacing = max(settings.spacing(each.length) for each in discretizations)
        self._rounds = self._rounds_in(system.time_step, CROWDED_SHELL * self._spacing)
        self._unmade = np.array(settings.links, np.int64).reshape(-1, 4)
        shell = {"shell_inner": inner, "shell_outer": self.reach}
        steepness = settings.stiffness / (2 * system.kT) if system.kT else 0.0
        layouts = [self._layout(each, self.reach) for each in discretizations]
        self._kernel = scalar.Links(layouts, {**dict(settings), **shell, "steepness": steepness})

    def initial_state(self, population: Population) -> dict[str, Array]:
        shape = len(population), self.settings.sites, self.settings.capacity(population.discretization.length)
        if STATE in population.state and population.state[STATE].shape == shape:
            self._unmade = self._unmade[:0]  # the checkpoint has what became of them
        return {STATE: np.full(shape, EMPTY, np.int64)}

    def partners(self, population: Population) -> Integers:
        slots, pairs = population.state[STATE], self._unmade[:, ::2]
        unmade = pairs[np.isin(pairs, population.ids).any(axis=1)].ravel() if len(pairs) else pairs.ravel()
        return np.concatenate([slots[slots >= 0] >> 32, unmade])

    def prepare(self, system: System) -> None:
        self._kernel.insert(system.halo.view, slots_of(system), self._unmade)
        self._unmade = self._unmade[:0]
        if duration := self.settings.equilibrate:
            self._kernel.locate(system.halo.view)
            rounds = self._rounds_in(duration, system.comm.max(self._kernel.freeze(system.halo.view)))
            for number in range(rounds):
                self._round(system, Key(system.seed, Stream.LINK_EQUILIBRATION, number), duration / rounds)

    def update(self, system: System) -> None:
        self._kernel.locate(system.halo.view)
        for number in range(system.step * self._rounds, (system.step + 1) * self._rounds):
            self._round(system, Key(system.seed, Stream.LINKS, number), system.time_step / self._rounds)

    def add_forces(self, system: System) -> None:
        forces = [population.forces for population in system.populations]
        self._kernel.add_forces(system.halo.view, slots_of(system), forces)

    def observe(self, system: System) -> tuple[dict[str, float | Floats], dict[str, Array]]:
        ends = self._kernel.ends(system.halo.view, slots_of(system))
        bundles = bundle_table(connections(ends, self.settings.sites), system.comm)
        singles = sum(np.count_nonzero(slots == FREE) for slots in slots_of(system))
        counts = [singles, len(ends), np.count_nonzero(bundles[:, 0] == bundles[:, 1]), len(bundles)]
        single_links, link_ends, bundle_count, bundled = system.comm.sum(np.array(counts))
        observables = {
            "single_links": single_links,
            "double_links": link_ends // 2,
            "bundles": bundle_count,
            "bundled_fraction": bundled / system.fiber_count,
        }
        return observables, {"links": ends[ends[:, 0] < ends[:, 2]], "bundles": bundles.astype(np.int32)}

    def _round(self, system: System, key: Key, duration: float) -> None:
        halo, slots = system.halo, slots_of(system)
        events = halo.deliver(self._kernel.propose(halo.view, slots, key, duration))
        grants = halo.deliver(self._kernel.resolve(halo.view, slots, events))
        self._kernel.confirm(halo.view, slots, grants)

    def _rounds_in(self, duration: float, shell_weight: float) -> int:
        """`shell_weight` is the sum of Δs times the Boltzmann factor over the most crowded shell."""
        rates = self.settings
        steady = max(rates.on_rate * self._spacing, rates.off_rate, rates.second_off_rate)
        binding = rates.second_on_rate * shell_weight
        return math.ceil(duration * max(steady / LIKELIEST_REACTION, binding / LIKELIEST_BINDING))

    def _layout(self, discretization: Discretization, reach: float) -> dict[str, Any]:
        """The sites, and the chunks of them, about one reach long, that the search takes as one."""
        sites, spacing = self.settings.sites, self.settings.spacing(discretization.length)
        chunk = min(int(reach / spacing) + 1, sites)
        firsts = np.arange(0, sites, chunk)
        centres = (firsts + np.minimum(firsts + chunk, sites) - 1) / 2
        return {
            "sites": discretization.resampling(spacing * np.arange(sites)),
            "centres": discretization.resampling(spacing * centres),
            "chunk": chunk,
            "capacity": self.settings.capacity(discretization.length),
            "spacing": spacing,
        }


def slots_of(system: System) -> list[Integers]:
    return [population.state[STATE] for population in system.populations]
