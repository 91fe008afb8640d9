"""A copy of a population's state, to go back to."""

import numpy as np

from hpcfib.arrays import Array
from hpcfib.fiber.population import Population


class Backup:
    def __init__(self, population: Population) -> None:
        self.population = population
        self._state = {
            name: Sparse(array) if array.dtype == np.int64 and array.ndim > 1 else array.copy()
            for name, array in population.state.items()
        }

    def restore(self) -> None:
        """This may be done any number of times."""
        self.population.adopt({name: kept.copy() for name, kept in self._state.items()})


class Sparse:
    """An array that is mostly −1, as the linkers' slots are, which are two thirds of a network's state."""

    def __init__(self, array: Array) -> None:
        filled = array != -1
        self._shape, self._filled, self._values = array.shape, np.packbits(filled), array[filled]

    def copy(self) -> Array:
        array = np.full(self._shape, -1, self._values.dtype)
        array[np.unpackbits(self._filled, count=array.size).view(bool).reshape(self._shape)] = self._values
        return array
