"""What the commands that read a run share."""

from argparse import Namespace
from collections.abc import Callable


def on_first_rank(action: Callable[[Namespace], None]) -> Callable[[Namespace], int]:
    """The `main` of a command that is one process's work, even under mpiexec."""

    def main(arguments: Namespace) -> int:
        from hpcfib.parallel.communicator import world

        with world().agreement():
            if world().rank == 0:
                action(arguments)
        return 0

    return main


def comma_list(text: str) -> list[str]:
    """The formats in "png,pdf", or in ".PNG, .PDF"."""
    return [word.strip(".") for word in text.lower().replace(",", " ").split()]
