"""Brownian dynamics of semiflexible filaments and their cross-linked networks in Stokes flow.

The names in `__all__` are the public interface. They load on first use, so that the command line starts
quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hpcfib.analysis.exports import export
    from hpcfib.analysis.prediction import theory
    from hpcfib.analysis.report import analyze
    from hpcfib.analysis.sampling import sample
    from hpcfib.analysis.studies.report import reproduce
    from hpcfib.analysis.viewer import view
    from hpcfib.errors import HpcfibError, InputError
    from hpcfib.interactions.base import Interaction
    from hpcfib.interactions.custom import Fibers, Force, Observable
    from hpcfib.io.config import load_config
    from hpcfib.io.run import open_run
    from hpcfib.simulation import Simulation

__version__ = "0.1.0"
__all__ = [
    "Fibers",
    "Force",
    "HpcfibError",
    "InputError",
    "Interaction",
    "Observable",
    "Simulation",
    "analyze",
    "export",
    "load_config",
    "open_run",
    "reproduce",
    "sample",
    "theory",
    "view",
]

_HOMES = {
    "Fibers": "interactions.custom",
    "Force": "interactions.custom",
    "HpcfibError": "errors",
    "InputError": "errors",
    "Interaction": "interactions.base",
    "Observable": "interactions.custom",
    "Simulation": "simulation",
    "analyze": "analysis.report",
    "export": "analysis.exports",
    "load_config": "io.config",
    "open_run": "io.run",
    "reproduce": "analysis.studies.report",
    "sample": "analysis.sampling",
    "theory": "analysis.prediction",
    "view": "analysis.viewer",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'hpcfib' has no attribute {name!r}")
    return getattr(import_module(f"hpcfib.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
