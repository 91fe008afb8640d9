"""The observables that a run recorded as it went."""

import re
from collections.abc import Iterator

import numpy as np

from hpcfib.analysis.geometry import Geometry
from hpcfib.analysis.measures.base import TIME, Axis, Curve, Measure, Plot
from hpcfib.analysis.measures.shapes import mean_end_to_end
from hpcfib.io.run import Run

BUNDLE_DENSITY = Plot("bundle_density", TIME, Axis("bundles_per_um3", "bundle density (µm⁻³)"))
BUNDLE_COUNT = Plot("bundle_count", TIME, Axis("bundles", "bundles"))
BUNDLED = Plot("fibers_in_bundles", TIME, Axis("percent_of_fibers", "fibers in bundles (%)"))
LINKS = Plot("links", TIME, Axis("linkers_per_fiber", "linkers per fiber"))
END_TO_END = Plot(
    "end_to_end", TIME, Axis("distance_over_length", "mean end-to-end distance / L"), "free chain"
)


class Recorded(Measure):
    def add(self, geometry: Geometry) -> None:
        """The run has measured these itself."""

    def curves(self) -> Iterator[Curve]:
        return recorded_curves(self.run)


def recorded_curves(run: Run) -> Iterator[Curve]:
    """Those of hpcfib in the units that are usual for them, and then any others as they are."""
    config, times, left = run.config, run.times, dict(run.observables)
    if "bundles" in left and config.box:
        yield Curve(BUNDLE_DENSITY, times, left.pop("bundles") / np.prod(config.box.size))
    elif "bundles" in left:
        yield Curve(BUNDLE_COUNT, times, left.pop("bundles"))
    if "bundled_fraction" in left:
        yield Curve(BUNDLED, times, 100 * left.pop("bundled_fraction"))
    for name, series in (("double_links", "doubly bound"), ("single_links", "singly bound")):
        if name in left:
            yield Curve(LINKS, times, left.pop(name) / config.fiber_count, series)
    expected = mean_end_to_end(config)
    theory = None if expected is None else np.full(len(times), expected)
    yield Curve(END_TO_END, times, left.pop("end_to_end"), theory=theory)
    for name, values in left.items():
        plot = Plot("observable_" + re.sub(r"\W+", "_", name).strip("_")[:50], TIME, Axis(name, name))
        for index in np.ndindex(values.shape[1:]):
            yield Curve(plot, times, values[:, *index], str(list(index)) if index else "")
