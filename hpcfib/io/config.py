"""The configuration of a run: the whole schema, and the checks that span its sections."""

import os
import re
import tomllib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Self

import tomli_w
from pydantic import Field, PrivateAttr, ValidationError, model_validator

from hpcfib.errors import InputError
from hpcfib.hydro.settings import MobilitySettings
from hpcfib.interactions.crosslinker_settings import MAX_SLOTS, CrosslinkerSettings
from hpcfib.io.keys import key_tree
from hpcfib.io.sections import (
    MAX_FIBERS,
    BoxSettings,
    FiberSettings,
    FluidSettings,
    OutputSettings,
    TimeSettings,
)
from hpcfib.io.spelling import Speller, join, mismatch
from hpcfib.io.text import read_text
from hpcfib.schema import Conflict, Section
from hpcfib.solvers.settings import SolverSettings

MAX_CONFIG_BYTES = 4_000_000
QUOTED = r""""[^"\n]*"|'[^'\n]*'"""


class Config(Section):
    """Everything that decides a run. Units are µm, s and pN."""

    seed: int = Field(default=0, ge=0, lt=2**63)
    """The same seed gives the same trajectory, on any number of ranks."""
    start_from: Path | None = Field(default=None, examples=["earlier-run"])
    """A checkpoint or a run directory, whose last state begins this run at t = 0."""
    fluid: FluidSettings
    box: BoxSettings | None = None
    fibers: tuple[FiberSettings, ...] = Field(min_length=1, max_length=1000)
    mobility: MobilitySettings = MobilitySettings()
    crosslinkers: CrosslinkerSettings | None = None
    solver: SolverSettings = SolverSettings()
    time: TimeSettings
    output: OutputSettings = OutputSettings()

    _source: str = PrivateAttr("the configuration")

    @property
    def source(self) -> str:
        """What messages call this configuration: the name of its file, if it has one."""
        return self._source

    @property
    def fiber_count(self) -> int:
        return sum(fibers.count for fibers in self.fibers)

    @property
    def steps(self) -> int:
        """The step at which the run ends."""
        return self.time.steps_in(self.time.end)

    @property
    def frame_steps(self) -> int:
        """Steps between frames."""
        return self._interval_steps(self.output.frame_interval, default=100)

    @property
    def checkpoint_steps(self) -> int:
        """Steps between checkpoints."""
        return self._interval_steps(self.output.checkpoint_interval, default=10_000)

    def fibers_key(self, index: int) -> str:
        """What messages call population `index`."""
        return f"fibers[{index}]" if len(self.fibers) > 1 else "fibers"

    @contextmanager
    def reading(self, key: str) -> Iterator[None]:
        """Put this configuration and `key` before any complaint about the file that the key names."""
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.source}: {key}: {error}") from None

    def to_toml(self) -> str:
        """Every key with its value, paths absolute. `load_config` reads it back as an equal configuration."""
        return tomli_w.dumps(self.model_dump(mode="json", exclude_none=True))

    def __eq__(self, other: object) -> bool:
        """Equal keys, wherever they were read from."""
        return isinstance(other, Config) and self.model_dump() == other.model_dump()

    def _interval_steps(self, interval: float | None, default: int) -> int:
        return default if interval is None else max(1, self.time.steps_in(interval))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.box and self.fluid.shear_rate:
            raise Conflict("fluid.shear_rate", "shear needs unbounded fluid; leave out [box], or the shear")
        if self.fiber_count > MAX_FIBERS:
            raise Conflict(
                "fibers", f"there are {self.fiber_count:,} in all, and the limit is {MAX_FIBERS:,}"
            )
        for index, fibers in enumerate(self.fibers):
            self._check_fibers(fibers, self.fibers_key(index))
        if self.crosslinkers:
            self._check_binding(self.crosslinkers)
            self._check_rates(self.crosslinkers)
            self._check_links(self.crosslinkers)
        return self

    def _check_fibers(self, fibers: FiberSettings, name: str) -> None:
        kT = self.fluid.kT
        if fibers.persistence_length and kT == 0:
            raise Conflict(f"{name}.persistence_length", "means nothing at kT = 0; give bending_stiffness")
        if fibers.initial == "equilibrium" and not (kT > 0 and fibers.stiffness(kT) > 0):
            raise Conflict(f"{name}.initial", '"equilibrium" needs kT and a bending stiffness above 0')
        if self.mobility.model == "oversampled" and self.mobility.oversampling <= fibers.tangents:
            raise Conflict(
                "mobility.oversampling",
                f"must be at least {fibers.tangents + 1}, the number of nodes with {name}.tangents = "
                f"{fibers.tangents}, not {self.mobility.oversampling}",
            )

    def _check_binding(self, linkers: CrosslinkerSettings) -> None:
        if linkers.second_on_rate and self.fluid.kT == 0:
            raise Conflict(
                "crosslinkers.second_on_rate", "must be 0 at kT = 0, where no free end finds a site"
            )
        reach = linkers.shell(self.fluid.kT)[1]
        if self.box and 2 * reach >= min(self.box.size):
            raise Conflict(
                "box.size",
                f"must be more than twice the reach of a link, which is {reach:.4g} µm "
                f"(crosslinkers.rest_length + 2√(kT/stiffness)), not {min(self.box.size):g}",
            )
        longest = max(fibers.length for fibers in self.fibers)
        if longest / linkers.site_width > MAX_SLOTS or linkers.sites * linkers.capacity(longest) > MAX_SLOTS:
            raise Conflict(
                "crosslinkers.site_width",
                f"{linkers.site_width:g} µm lets a fiber of {longest:g} µm hold more than the limit of "
                f"{MAX_SLOTS:,} ends",
            )

    def _check_rates(self, linkers: CrosslinkerSettings) -> None:
        """The kinetics resolve the fastest reaction, so that sets their cost."""
        spacing = linkers.spacing(max(fibers.length for fibers in self.fibers))
        rate, name = max(
            (linkers.on_rate * spacing, "on_rate"),
            (linkers.off_rate, "off_rate"),
            (linkers.second_on_rate * spacing, "second_on_rate"),
            (linkers.second_off_rate, "second_off_rate"),
        )
        for span, duration, limit in (
            ("time.step", self.time.step, 1e3),
            ("crosslinkers.equilibrate", linkers.equilibrate, 1e7),
        ):
            if rate * duration > limit:
                raise Conflict(
                    f"crosslinkers.{name}",
                    f"makes {rate * duration:.3g} reactions per site in {span} = {duration:g} s, "
                    f"and the limit is {limit:,.0f}",
                )

    def _check_links(self, linkers: CrosslinkerSettings) -> None:
        ends: Counter[tuple[int, int]] = Counter()
        for index, link in enumerate(linkers.links):
            name = f"crosslinkers.links[{index}]"
            if link[0] == link[2]:
                raise Conflict(name, f"joins fiber {link[0]} to itself")
            for fiber, site in (link[:2], link[2:]):
                if fiber >= self.fiber_count:
                    raise Conflict(name, f"names fiber {fiber}, but fibers are 0 to {self.fiber_count - 1}")
                if site >= linkers.sites:
                    raise Conflict(name, f"names site {site}, but sites are 0 to {linkers.sites - 1}")
                ends[fiber, site] += 1
                if ends[fiber, site] > (room := linkers.capacity(self._population_of(fiber).length)):
                    raise Conflict(
                        name, f"site {site} of fiber {fiber} is full: site_width gives it room for {room}"
                    )

    def _population_of(self, fiber: int) -> FiberSettings:
        for fibers in self.fibers:
            if (fiber := fiber - fibers.count) < 0:
                break
        return fibers


def load_config(source: str | os.PathLike[str] | Mapping[str, Any], overrides: Iterable[str] = ()) -> Config:
    """Read and check a configuration, from a TOML file or a dictionary of the same shape.

    Each of `overrides` is `section.key=value`, as for `--set`. A relative path starts from the directory of
    the file that holds it, and otherwise from the working directory. Raises `InputError`.
    """
    if isinstance(source, Mapping):
        name, data, base = "the configuration", source, Path.cwd()
    else:
        name, data, base = os.fspath(source), read_toml(Path(source)), Path(source).resolve().parent
    keys = key_tree(Config)
    try:
        data = Speller(keys, base).table(keys, data, "")
        for assignment in overrides:
            name = name.removesuffix(" with --set") + " with --set"
            Speller(keys, Path.cwd()).override(data, assignment)
        config = Config.model_validate(Speller(keys, base).table(keys, data, ""))
    except ValidationError as error:
        raise InputError(f"{name}: {explain(error.errors()[0], data)}") from None
    except Conflict as conflict:
        raise InputError(f"{name}: {conflict}") from None
    config._source = name.removesuffix(" with --set")
    return config


def read_toml(path: Path) -> dict[str, Any]:
    text = read_text(path, MAX_CONFIG_BYTES)
    text = re.sub(
        QUOTED + "|\xa0", lambda part: " " if part[0] == "\xa0" else part[0], text
    )  # from web pages
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        found = re.search(r"at line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip()[:100] if found else ""
        raise InputError(f"{path}: is not valid TOML: {error}" + f": {line}" * bool(line)) from None


def explain(error: Any, data: Any) -> str:
    """One of pydantic's errors as `key: cause`, in the words of the reference page."""
    key, name = key_tree(Config), ""
    for part in error["loc"]:
        if isinstance(part, int) and isinstance(data, list) and (key.repeats or key.item(part).form("array")):
            name += f"[{part}]" * (len(data) > 1 or not key.repeats)
            key, data = key.item(part), data[part]
        elif part in key.children:
            key, name, data = key.children[part], join(name, part), data.get(part)
        else:
            break
    if isinstance(conflict := error.get("ctx", {}).get("error"), Conflict):
        return f"{join(name, conflict.key)}: {conflict.cause}"
    if data is None:
        return (
            f"the section [{name}] is missing" if key.children else f"{name}: is missing. {key.description}"
        )
    return f"{name}: {mismatch(key, data)}"
