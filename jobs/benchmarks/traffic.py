"""What each rank sends, sees and holds. These are counts, so the ranks may share a few cores.

python jobs/benchmarks/traffic.py [--load FIBERS_PER_RANK] [--bundled RUN] [RANKS ...]
"""

import argparse
import resource

from harness import answer, bundling, hardware, in_new_processes

# isort: split
import numpy as np

from hpcfib.parallel.communicator import world
from hpcfib.stepper import Stepper

COLUMNS = ["fibers", "link ends", "ghosts", "neighbours", "messages", "kB sent", "peak MB"]


def worker(load: int, bundled: str | None) -> list[list[float]]:
    """The mean and the largest of `COLUMNS` over the ranks. Messages and bytes are those of one step."""
    comm = world()
    if bundled:
        config = bundling(f"start_from={bundled}", "crosslinkers.equilibrate=0")
    else:
        config = bundling("crosslinkers.equilibrate=0.2", fibers=load * comm.size)
    stepper = Stepper(config, comm)
    stepper.begin()
    stepper.advance(stepper.epoch_steps)  # a whole epoch shows what skin is needed
    halo, (population,) = stepper.system.halo, stepper.system.populations
    messages, sent = halo.traffic.messages, halo.traffic.bytes
    stepper.step()
    counts = [
        len(population),
        np.sum(population.state["linkers"] >= 0),
        len(halo.ids[0]),
        len(halo.neighbours),
    ]
    counts += [halo.traffic.messages - messages, (halo.traffic.bytes - sent) / 1e3]
    table = np.array(comm.allgather([*counts, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1.024e-3]))
    return [table.mean(axis=0).tolist(), table.max(axis=0).tolist()]


def main(sizes: list[int], options: list[str]) -> None:
    print(hardware())
    print("ranks", *(f"{name:>14}" for name in COLUMNS), "(mean / largest)")
    for ranks in sizes:
        means, largest = in_new_processes(__file__, *options, ranks=ranks)
        print(f"{ranks:5}", *(f"{f'{a:.0f} / {b:.0f}':>14}" for a, b in zip(means, largest, strict=True)))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("ranks", type=int, nargs="*", default=[8, 27, 64])
    parser.add_argument("--load", type=int, default=1000, help="fibers per rank")
    parser.add_argument("--bundled", metavar="RUN", help="split the last state of this bundling run instead")
    parser.add_argument("--worker", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.worker:
        answer(worker(arguments.load, arguments.bundled))
    else:
        main(arguments.ranks, [f"--load={arguments.load}", f"--bundled={arguments.bundled or ''}"])
