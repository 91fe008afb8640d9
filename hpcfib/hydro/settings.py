"""The `[mobility]` section."""

from typing import Literal

from pydantic import Field, PositiveFloat

from hpcfib.schema import Section


class MobilitySettings(Section):
    """How forces on a fiber move it through the fluid."""

    model: Literal["quadrature", "oversampled", "direct", "local-drag", "constant"] = "quadrature"
    """The hydrodynamics within a fiber. "quadrature" is accurate at any slenderness."""
    oversampling: int = Field(default=100, ge=4, le=2000)
    """Points per fiber of the "oversampled" model, which needs about 0.4 length / blob_radius."""
    eigenvalue_floor: Literal["auto", "paper"] | PositiveFloat = "auto"
    """The least eigenvalue of the "quadrature" and "local-drag" models: "paper" always imposes the
    smallest of the oversampled mobility, "auto" only where a mobility comes close to singular."""
    between_fibers: bool = False
    """Whether fibers feel each other's flow. It needs PETSc, and makes a step about 100 times as costly."""
