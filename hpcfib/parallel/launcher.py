"""The program that starts the ranks, and the MPI libraries that they load."""

import re
import shutil
import subprocess
import sys
from pathlib import Path


def find_mpiexec() -> str | None:
    """The mpiexec that was installed beside this Python, or else the one on the PATH."""
    return shutil.which("mpiexec", path=Path(sys.executable).parent) or shutil.which("mpiexec")


def family(description: str) -> str | None:
    """Which of the two incompatible kinds of MPI a library's name or a launcher's version speaks of."""
    if re.search(r"Open ?MPI|OpenRTE|open-mpi|PRRTE", description):
        return "Open MPI"
    return "MPICH" if re.search(r"MPICH|HYDRA|MVAPICH|Intel.* MPI", description) else None


def launcher_family(mpiexec: str) -> str | None:
    try:
        result = subprocess.run([mpiexec, "--version"], capture_output=True, text=True, timeout=20)
    except (OSError, subprocess.TimeoutExpired):
        return None
    return family(result.stdout + result.stderr)


def loaded_mpi_libraries() -> list[str]:
    """The MPI libraries in this process, if Linux tells. Two mean that its packages were built apart."""
    maps = Path("/proc/self/maps")
    pattern = r"(?m) (/.*/lib(?:mpi|mpich|mpi_cray|mpi_ibm)(?:-[0-9a-f]+)?\.so[.\d]*)$"
    return sorted(set(re.findall(pattern, maps.read_text()))) if maps.exists() else []
