"""Langevin dynamics against MCMC as the step falls, with the drift and without (sec:EqStat, sec:Drift)."""

from itertools import pairwise

import numpy as np

from hpcfib.analysis.studies.bench import Bench
from hpcfib.analysis.studies.claims import Claim, Estimate, estimate, misfit
from hpcfib.analysis.studies.curved import draw_variances, resolved, sampling, settling
from hpcfib.analysis.studies.ensembles import Fiber, Settling
from hpcfib.analysis.studies.equilibrium import sampling as free_sampling
from hpcfib.analysis.studies.store import Result
from hpcfib.analysis.style import THEORY
from hpcfib.arrays import Floats

QUICK = 0.08
FREE = {
    Fiber(12, 1.0): (1024, 10, (0.03, 0.01, 0.003, 0.001)),
    Fiber(12, 10.0): (1024, 10, (0.1, 0.03, 0.01)),
    Fiber(24, 1.0): (128, 4, (0.003, 0.001, 0.0002)),
}
"""How many fibers run for how long, and with which steps, in τ_fund."""
ENOUGH = {Fiber(12, 1.0): 0.003, Fiber(12, 10.0): 0.03, Fiber(24, 1.0): 0.0002}
"""The steps that the paper finds small enough."""
RIVALS = ("midpoint", "midpoint-rfd", "plain-noise", "crank-nicolson")


def run(bench: Bench) -> list[Claim]:
    return free_fibers(bench) + drift(bench) + rivals(bench)


def free_fibers(bench: Bench) -> list[Claim]:
    exact = bench.run({fiber: free_sampling(fiber.tangents, fiber.persistence) for fiber in FREE})
    found = bench.run(
        {
            (fiber, step): Settling(fiber, count, step, duration, fiber.fundamental_time)
            for fiber, (count, duration, steps) in FREE.items()
            for step in steps
        }
    )
    with bench.figure("time-step", columns=3) as panels:
        for panel, (fiber, (_, _, steps)) in zip(panels, FREE.items(), strict=True):
            for step in steps:
                panel.density(f"Δt = {step:g} τ_fund", found[fiber, step]["end_to_end"])
            panel.density("MCMC", exact[fiber]["end_to_end"], **THEORY)
            panel.finish(
                f"{fiber.name}, lp / L = {fiber.persistence:g}", "end-to-end distance / L", "density"
            )

    claims = []
    for fiber, step in ENOUGH.items():
        ratio = estimate(
            lambda r, wanted: (1 - r) / (1 - wanted), found[fiber, step]["mean"], exact[fiber]["mean"]
        )
        name = f"1 − r over MCMC's, {fiber.name}, lp / L = {fiber.persistence:g}, Δt = {step:g} τ_fund"
        claims.append(Claim(name, ratio, "converged", 0.9, 1.1))
    return claims + convergence({step: found[Fiber(), step] for step in FREE[Fiber()][2]}, exact[Fiber()])


def convergence(found: dict[float, Result], exact: Result) -> list[Claim]:
    """Of the runs with N = 12 and lp = L."""
    steps, claims = list(found), []
    for coarse, fine in pairwise(steps):
        means = found[coarse]["mean"], found[fine]["mean"], exact["mean"]
        gain = estimate(lambda a, b, wanted: abs(a - wanted) - abs(b - wanted), *means)
        claims.append(
            Claim(f"fall in the error of r from Δt = {coarse:g} to {fine:g} τ_fund", gain, "falls", low=0)
        )
    last = estimate(float, found[steps[-1]]["mean"])
    total = f"in {sum(result['steps'].sum() for result in found.values()):,} fiber-steps"
    jump, stretch = (
        Estimate.exact(np.max([run[name] for run in found.values()])) for name in ("jump", "stretch")
    )
    return [
        *claims,
        Claim(f"r at Δt = {steps[-1]:g} τ_fund, N = 12, lp = L", last, "0.865", 0.86, 0.87),
        Claim(f"largest jump of a midpoint in one step / L, {total}", jump, "–", high=0.25),
        Claim(f"largest departure of a tangent from unit length, {total}", stretch, "–", high=1e-12),
    ]


def drift(bench: Bench) -> list[Claim]:
    """sec:PoorManResults."""
    fiber, modes = Fiber(bound=True, mobility="constant"), (19, 23, 27)
    titles = {"no-drift": "without the drift", "rfd": "with the drift, by eq:OmegaRFD"}
    exact = resolved(bench.run({fiber: sampling(12, 1.0)})[fiber], fiber)
    runs = {(name, k): settling(fiber._replace(scheme=name), k, 128, 5) for name in titles for k in modes}
    found = {case: resolved(result, fiber) for case, result in bench.run(runs).items()}
    with bench.figure("drift", columns=2) as panels:
        for panel, (name, title) in zip(panels, titles.items(), strict=True):
            draw_variances(panel, title, {f"Δt = τ_{k}": found[name, k] for k in modes}, exact)
            panel.axes.set(yscale="log")
    return [
        Claim(
            "misfit of the variances with the drift, Δt = τ_27",
            misfit(found["rfd", 27], exact),
            "converges",
            high=0.1,
        ),
        Claim(
            "misfit of the variances without the drift, Δt = τ_27",
            misfit(found["no-drift", 27], exact),
            "does not",
            low=0.1,
        ),
        Claim(
            "misfit of the variances by RFD, Δt = τ_23",
            misfit(found["rfd", 23], exact),
            "needs all 27 modes",
            low=0.05,
        ),
    ]


def rivals(bench: Bench) -> list[Claim]:
    """The alternatives of sec:ImpMeth and sec:MobDrAlt, at a step that suffices for the midpoint scheme."""
    fiber, modes = Fiber(12, 10.0, bound=True), (13, 21)
    exact = resolved(bench.run({fiber: sampling(12, 10.0)})[fiber], fiber)
    runs = {
        (name, k): settling(fiber._replace(scheme=name), k, 512 if k == 13 else 128)
        for name in RIVALS
        for k in modes
    }
    found = {case: resolved(result, fiber) for case, result in bench.run(runs).items()}
    with bench.figure("schemes", columns=2) as panels:
        for panel, k in zip(panels, modes, strict=True):
            draw_variances(
                panel, f"N = 12, lp = 10 L, Δt = τ_{k}", {name: found[name, k] for name in RIVALS}, exact
            )

    def excess(name: str, k: int) -> Estimate:
        return estimate(
            lambda a, b, wanted: rms(a / wanted - 1) - rms(b / wanted - 1),
            found[name, k],
            found["midpoint", k],
            exact,
        )

    return [
        *(
            Claim(
                f'misfit of "{name}" less that of "midpoint", Δt = τ_13',
                excess(name, 13),
                "less accurate",
                low=0,
            )
            for name in RIVALS[1:]
        ),
        Claim(
            'misfit of "midpoint-rfd" less that of "midpoint", Δt = τ_21',
            excess("midpoint-rfd", 21),
            "similar",
            -0.05,
            0.05,
        ),
    ]


def rms(values: Floats) -> float:
    return float(np.sqrt(np.mean(values**2)))
