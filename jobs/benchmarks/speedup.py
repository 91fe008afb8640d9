"""Several ranks against one, on whole runs of the bundling case with their output.

python jobs/benchmarks/speedup.py [--ranks 2] [FIBERS ...]
"""

import argparse

from harness import answer, hardware, in_new_processes, phases

REPEATS = 3


def main(counts: list[int], ranks: int) -> None:
    print(hardware())
    for fibers in counts:
        turns = [[in_new_processes(__file__, fibers, ranks=n) for n in (1, ranks)] for _ in range(REPEATS)]
        one, many = (min(runs, key=lambda run: run["total"]) for runs in zip(*turns, strict=True))
        print(f"\n{fibers} fibers: {ranks * one['total'] / many['total']:.2f} times as fast on {ranks} ranks")
        print(f"{'core µs per fiber-step':<25}{1:9}{ranks:9}")
        for phase in one:
            print(f"{phase:<25}{one[phase]:9.2f}{many[phase]:9.2f}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("fibers", type=int, nargs="*", default=[200, 5400])
    parser.add_argument("--ranks", type=int, default=2)
    parser.add_argument("--worker", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.worker:
        (count,) = arguments.fibers
        answer(phases(max(100, 600_000 // count), "crosslinkers.equilibrate=10", fibers=count))
    else:
        main(arguments.fibers, arguments.ranks)
