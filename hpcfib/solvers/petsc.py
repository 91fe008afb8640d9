"""The one Krylov solver, which every implicit step goes through."""

import atexit
import sys
import weakref
from collections.abc import Sequence
from functools import cache
from importlib.util import find_spec
from typing import Any, Protocol

import numpy as np

from hpcfib.arrays import Floats
from hpcfib.errors import ConvergenceError, InputError
from hpcfib.parallel.communicator import Communicator

HOW_TO_GET_PETSC = "Install petsc4py: jobs/quickstart.sh does, and so does the extra `petsc`."
MOST_ITERATIONS, RESTART = 500, 100

_options: list[str] = []


class LinearSystem(Protocol):
    """A matrix that is never formed. Both methods take this rank's part of a vector, and write to `out`."""

    def apply(self, vector: Floats, out: Floats) -> None: ...

    def precondition(self, vector: Floats, out: Floats) -> None: ...

    def weights(self) -> Floats:
        """Factors that bring the unknowns to one unit, so that the norm of an error means something."""


def set_options(arguments: Sequence[str]) -> None:
    """Hand PETSc its command line, such as ["-ksp_type", "gmres"], for the solvers made from now on."""
    _options[:] = arguments


@cache
def petsc() -> Any:
    """The module PETSc, started, or None if it is not installed."""
    if find_spec("petsc4py") is None:
        return None
    try:
        import petsc4py

        # SIGTERM asks for a checkpoint, so its handler must be neither replaced nor reset.
        petsc4py.init([sys.argv[0], "-no_signal_handler", *_options])
        from petsc4py import PETSc
    except ImportError:
        return None
    return PETSc


def petsc_version() -> str | None:
    return petsc() and ".".join(map(str, petsc().Sys.getVersion()))


class Solver:
    """A KSP whose shell matrix and shell preconditioner are those of a `LinearSystem`.

    By default it applies the preconditioner once, which is the exact solve when fibers are uncoupled. That
    much also works without PETSc. An `iterative` one runs GMRES.
    """

    def __init__(
        self, system: LinearSystem, comm: Communicator, tolerance: float, iterative: bool = False
    ) -> None:
        self.system, self.comm, self.tolerance, self.iterative = system, comm, tolerance, iterative
        self.iterations = 0
        """Of the last solve."""
        self.right_side = self.solution = np.zeros(0)
        self._ksp: Any = None
        self._matrix: Any = None
        self._vectors: list[Any] = []
        self._shell = _Shell(system)
        if _options and petsc() is None:
            raise InputError(f"the option {_options[0]} needs PETSc. {HOW_TO_GET_PETSC}")

    def resize(self, size: int) -> None:
        """Make `right_side` and `solution` anew if any rank's `size` has changed. Collective."""
        if self.iterative:
            self._shell.weights = self.system.weights()
        if not self.comm.max(size != len(self.solution)):
            return
        self.right_side, self.solution = np.zeros(size), np.zeros(size)
        if petsc() is not None:
            self._build()

    def solve(self) -> None:
        """From `right_side` to `solution`."""
        if self._ksp is None:
            self.system.precondition(self.right_side, self.solution)
            return
        with self._vectors[0]:  # tells PETSc that the entries have changed
            pass
        self._ksp.solve(*self._vectors)
        if self._shell.weights is not None:
            self.solution /= self._shell.weights
        self.iterations, reason = self._ksp.getIterationNumber(), self._ksp.getConvergedReason()
        if reason < 0 and self._ksp.getType() != "preonly":
            names = {code: name for name, code in vars(petsc().KSP.ConvergedReason).items() if name.isupper()}
            raise ConvergenceError(
                f"the saddle-point solve did not converge in {self.iterations} iterations ({names[reason]}). "
                "Add -ksp_monitor to see its residuals."
            )

    def destroy(self) -> None:
        for part in (self._ksp, self._matrix, *self._vectors) if self._vectors else ():
            part.destroy()

    def _build(self) -> None:
        PETSc = petsc()
        comm = PETSc.COMM_SELF if self.comm.size == 1 else PETSc.Comm(self.comm.mpi)
        if self._ksp is None:  # PETSc would free a solver that outlives Python by calling into Python
            atexit.register(_destroy, weakref.ref(self))
        self.destroy()
        self._vectors = [PETSc.Vec().createWithArray(a, comm=comm) for a in (self.right_side, self.solution)]
        shell, sizes = self._shell, self._vectors[0].getSizes()
        self._matrix = PETSc.Mat().createPython((sizes, sizes), shell, comm=comm)
        self._matrix.setUp()
        self._ksp = PETSc.KSP().create(comm)
        self._ksp.setOperators(self._matrix)
        self._ksp.getPC().setType("python")
        self._ksp.getPC().setPythonContext(shell)
        self._configure()

    def _configure(self) -> None:
        PETSc = petsc()
        options = PETSc.Options()
        options.insertString(" ".join(_options))
        self._ksp.setType("gmres" if self.iterative else "preonly")
        self._ksp.setTolerances(rtol=self.tolerance)
        if options.getString("pc_type", "python") != "python":
            # Left alone, the system is so ill-conditioned that a modest residual says little about the error.
            self._ksp.setType("gmres")
            self._ksp.setGMRESRestart(min(self._vectors[0].getSize(), 1000))
            self._ksp.setTolerances(rtol=min(self.tolerance, 1e-12))
        elif self.iterative:
            self._ksp.setGMRESRestart(RESTART)
            self._ksp.setTolerances(max_it=MOST_ITERATIONS)
        try:
            self._ksp.setFromOptions()
            self._ksp.setUp()
        except PETSc.Error as error:
            raise InputError(
                f"PETSc cannot use the options `{' '.join(_options)}`: {_cause(error)}"
            ) from None
        finally:
            for name in _options:
                if name.startswith("-") and name[1:2].isalpha():
                    options.delValue(name)
        if self.iterative and self._ksp.getType() == "preonly":
            raise InputError("-ksp_type preonly would leave out the hydrodynamics between fibers")


class _Shell:
    """A `LinearSystem` as petsc4py's matrix and preconditioner, in its unknowns times any `weights`."""

    def __init__(self, system: LinearSystem) -> None:
        self.system = system
        self.weights: Floats | None = None

    def mult(self, _: Any, vector: Any, out: Any) -> None:
        self.system.apply(
            vector.array_r if self.weights is None else vector.array_r / self.weights, out.array_w
        )

    def apply(self, _: Any, vector: Any, out: Any) -> None:
        self.system.precondition(vector.array_r, result := out.array_w)
        if self.weights is not None:
            result *= self.weights


def _destroy(reference: weakref.ref[Solver]) -> None:
    if solver := reference():
        solver.destroy()


def _cause(error: Exception) -> str:
    """The last line of PETSc's traceback, without its rank prefix."""
    return str(error).strip().splitlines()[-1].split("] ", 1)[-1]
