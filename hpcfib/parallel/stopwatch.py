"""Where the time of a run goes."""

from collections import defaultdict
from time import perf_counter

from hpcfib.parallel.communicator import Communicator


class Stopwatch:
    def __init__(self) -> None:
        self.restart()

    def restart(self) -> None:
        self.seconds: dict[str, float] = defaultdict(float)
        self._last = perf_counter()

    def lap(self, phase: str) -> None:
        """Put the time since the last lap down to `phase`."""
        now = perf_counter()
        self.seconds[phase] += now - self._last
        self._last = now

    def report(self, comm: Communicator, fiber_steps: int) -> list[str]:
        """Each phase's core time per fiber-step, and its slowest rank's excess over the mean. Collective."""
        ranks = comm.allgather(dict(self.seconds))
        phases = {phase: [rank.get(phase, 0.0) for rank in ranks] for phase in ranks[0]}
        phases["total"] = [sum(rank.values()) for rank in ranks]
        lines = [f"{'phase':<22}{'seconds':>9}{'µs/fiber-step':>15}{'imbalance':>11}"]
        for phase, seconds in phases.items():
            mean = sum(seconds) / comm.size
            cost, imbalance = 1e6 * sum(seconds) / max(fiber_steps, 1), max(seconds) / (mean or 1) - 1
            lines.append(f"{phase:<22}{mean:>9.2f}{cost:>15.2f}{imbalance:>11.0%}")
        return lines
