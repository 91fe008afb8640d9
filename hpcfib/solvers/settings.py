"""The `[solver]` section."""

from typing import Literal

from pydantic import Field

from hpcfib.schema import Section


class SolverSettings(Section):
    """The iterative parts of a step. PETSc's options on the command line choose the Krylov method."""

    noise: Literal["auto", "lanczos"] = "auto"
    """How bending fluctuations are drawn: "auto" by each fiber's Cholesky factor, "lanczos" by iteration."""
    tolerance: float = Field(default=1e-3, ge=1e-14, le=0.1)
    """The relative residual at which GMRES and Lanczos stop."""
