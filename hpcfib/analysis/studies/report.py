"""Running a study by name, and the table that it ends in."""

from importlib import import_module
from pathlib import Path

import numpy as np

from hpcfib.analysis.studies.bench import Bench
from hpcfib.analysis.studies.claims import Claim
from hpcfib.io.files import on_root
from hpcfib.parallel.communicator import Communicator

HEADINGS = ("quantity", "ours", "the paper", "agrees if", "verdict")


def reproduce(study: str, directory: Path, comm: Communicator, effort: float | None = 1.0) -> list[Claim]:
    """Run one of `STUDIES` into `directory`, at its quick size if `effort` is None. Collective."""
    module = import_module(f"{__package__}.{study.replace('-', '_')}")
    bench = Bench(directory, comm, module.QUICK if effort is None else effort)
    on_root(comm, directory, lambda: bench.store.directory.mkdir(parents=True, exist_ok=True))
    with np.errstate(all="ignore"):  # a run that blows up shows in the table
        claims = module.run(bench)
    bench.write(f"{study}-verdicts.md", table(claims))
    rows = [
        (claim.quantity, *claim.ours, claim.paper, claim.low, claim.high, claim.verdict) for claim in claims
    ]
    headings = (
        "quantity",
        "value",
        "error",
        "interval_low",
        "interval_high",
        "paper",
        "low",
        "high",
        "verdict",
    )
    bench.write_table(f"{study}-verdicts.csv", [headings, *rows])
    return claims


def table(claims: list[Claim]) -> str:
    """In Markdown."""
    rows = [(claim.quantity, str(claim.ours), claim.paper, claim.range, claim.verdict) for claim in claims]
    return "".join(f"| {' | '.join(row)} |\n" for row in (HEADINGS, ("---",) * len(HEADINGS), *rows))
