"""Appending frames to trajectory.h5, which is closed between frames and can be taken back to any of them."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import h5py
import numpy as np

from hpcfib.errors import HpcfibError
from hpcfib.io import files, h5md, hdf5
from hpcfib.io.config import Config
from hpcfib.io.frame import Extent, NewFrame, Observables, Tables, read_extents
from hpcfib.io.snapshot import Snapshot, View
from hpcfib.parallel.system import System


class Trajectory:
    """The writer. All methods but `close` are collective.

    While it is at work, a snapshot of the last whole frame lies beside the file, for readers to look through.
    """

    def __init__(self, path: Path, config: Config, system: System) -> None:
        self.path, self.config, self.system, self.comm = path, config, system, system.comm
        self.snapshot: Snapshot | None = None
        """The file with its last frame. Only rank 0 has it."""
        self.last_step: int | None = None
        self._extents: dict[str, Extent] = {}
        self._whole = False

    def rewind(self, snapshot: Snapshot) -> None:
        """Take the file back to `snapshot`, to go on from there."""

        def rewind() -> tuple[dict[str, Extent], int]:
            self._publish(snapshot)
            snapshot.restore(self.path)
            self._update_config()
            self._publish(Snapshot.take(self.path))
            with opened(self.path, snapshot) as file:
                return read_extents(file), int(file[h5md.STEP][-1])

        self._extents, self.last_step = files.on_root(self.comm, self.path, rewind)
        self._whole = True

    def append(self, observables: Observables, tables: Tables) -> None:
        """Add the present state as a frame: wholly, or with an error not at all."""
        first = self.last_step is None
        target = files.draft_of(self.path) if first else self.path
        if first:
            self._extents = files.on_root(self.comm, self.path, lambda: self._begin(target))
        frame = NewFrame(self._extents, self.system)
        frame.add_clock()
        frame.add_particles()
        frame.add_observables(observables)
        frame.add_tables(tables)
        self._whole = False
        try:
            hdf5.write(target, self.comm, frame.lay_out, frame.parts, frame.room())
        except HpcfibError:
            files.on_root(self.comm, self.path, self._undo)
            self._whole = not first
            raise
        self._extents, self.last_step, self._whole = frame.extents, self.system.step, True
        files.on_root(self.comm, self.path, lambda: self._commit(target))

    def sync(self) -> None:
        """Wait until every frame is on the disk."""
        with self.comm.agreement(), files.writing(self.path):
            if self.last_step is not None:
                files.sync(self.path)

    def close(self) -> None:
        if self.comm.rank == 0 and self._whole:
            with suppress(OSError):
                snapshot_path(self.path).unlink()

    def _begin(self, draft: Path) -> dict[str, Extent]:
        snapshot_path(self.path).unlink(missing_ok=True)
        draft.write_bytes(h5md.skeleton(self.config, self.system))
        with h5py.File(draft, "r", locking=False) as file:
            return read_extents(file)

    def _commit(self, target: Path) -> None:
        if target != self.path:
            target.replace(self.path)
        self._publish(Snapshot.take(self.path))

    def _undo(self) -> None:
        if self.snapshot:
            self.snapshot.restore(self.path)
        files.draft_of(self.path).unlink(missing_ok=True)

    def _publish(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        files.replace(snapshot_path(self.path), snapshot.encode())

    def _update_config(self) -> None:
        text = self.config.to_toml().encode()
        with h5py.File(self.path, "r+", locking=False, **hdf5.OPTIONS) as file:
            if len(text) <= file[h5md.CONFIG].dtype.itemsize:
                file[h5md.CONFIG][()] = np.array(text, file[h5md.CONFIG].dtype)


def snapshot_path(path: Path) -> Path:
    return path.with_name(f".{path.name}.snapshot")


def latest_snapshot(path: Path) -> Snapshot:
    """A trajectory up to its last whole frame, whether its job is running, has finished or was killed."""
    with suppress(OSError, zlib.error):
        if (snapshot := Snapshot.decode(snapshot_path(path).read_bytes())).fits(path):
            return snapshot
    return Snapshot.take(path)


@contextmanager
def opened(path: Path, snapshot: Snapshot) -> Iterator[h5py.File]:
    with View(path, snapshot) as view, h5py.File(view, "r") as file:
        yield file
