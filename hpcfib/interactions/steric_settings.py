"""The `[sterics]` and `[walls]` sections."""

from typing import Literal

from pydantic import Field

from hpcfib.schema import Section

CONTACT_KT = 4.0


class Repulsion(Section):
    """The energy contact_energy · (1 − gap/range)² wherever the gap between two surfaces is below range."""

    contact_energy: float | None = Field(default=None, gt=0, le=1e30, examples=[0.0164])
    """The energy at which surfaces touch, in pN·µm. By default, 4 kT."""
    range: float | None = Field(default=None, ge=1e-12, le=1e12, examples=[0.008])
    """The gap at which the repulsion begins, in µm. By default, the diameter of the thickest fibers. A longer
    range allows longer time steps."""

    def energy(self, kT: float) -> float:
        return self.contact_energy or CONTACT_KT * kT

    def width(self, thickest_radius: float) -> float:
        return self.range or 2 * thickest_radius


class StericSettings(Repulsion):
    """A soft repulsion that keeps fibers from passing through each other."""

    segments: int | None = Field(default=None, ge=1, le=1000, examples=[12])
    """How many straight segments stand for a fiber. By default, as many as it has tangents."""
    avoid_overlaps: bool = True
    """Whether fibers that start at random are placed so that none overlap."""


class WallSettings(Repulsion):
    """Soft walls that confine the fibers. They do not change the flow of the fluid."""

    shape: Literal["slab", "sphere"] = Field(examples=["sphere"])
    """A slab lies between two planes normal to z. Both are centred on the box, or else on the origin."""
    size: float = Field(ge=1e-12, le=1e12, examples=[2.0])
    """The thickness of the slab or the diameter of the sphere, in µm."""
