"""Brownian dynamics of semiflexible filaments and their cross-linked networks in Stokes flow.

The names in `__all__` are the public interface. They load on first use, so that the command line starts
quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hpcfib.errors import HpcfibError, InputError
    from hpcfib.interactions.base import Interaction
    from hpcfib.io.config import load_config
    from hpcfib.io.run import open_run
    from hpcfib.simulation import Simulation

__version__ = "0.1.0"
__all__ = ["HpcfibError", "InputError", "Interaction", "Simulation", "load_config", "open_run"]

_HOMES = {
    "HpcfibError": "errors",
    "InputError": "errors",
    "Interaction": "interactions.base",
    "Simulation": "simulation",
    "load_config": "io.config",
    "open_run": "io.run",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hpcfib' has no attribute {name!r}")
    return getattr(import_module(f"hpcfib.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
