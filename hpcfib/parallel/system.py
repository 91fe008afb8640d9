"""Everything that a step reads and changes, as one rank sees it."""

from dataclasses import dataclass, field

from hpcfib.arrays import Floats
from hpcfib.fiber.population import Population
from hpcfib.parallel.communicator import Communicator
from hpcfib.parallel.halo import Halo


@dataclass(eq=False)
class System:
    """The fibers of this rank, the space they are in, and the clock."""

    populations: list[Population]
    box: Floats | None
    """(3,) edges of the periodic box, or None for unbounded fluid."""
    kT: float
    seed: int
    time_step: float
    comm: Communicator = field(default_factory=Communicator)
    step: int = 0
    halo: Halo = field(init=False)
    """The fibers of other ranks that this one sees."""

    @property
    def time(self) -> float:
        return self.step * self.time_step

    @property
    def fiber_count(self) -> int:
        """The number of fibers over all ranks."""
        return self.populations[-1].id_range.stop
