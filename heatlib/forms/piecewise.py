"""A gas that is given by published polynomials, one for each range of temperature."""

from collections.abc import Sequence

from heatlib.forms.powers import PowerSeries, piecewise
from heatlib.model import Array, Model


class Piecewise(Model):
    """Each piece gives H with the formation enthalpy in it, and S at 1 bar."""

    def __init__(self, edges: Sequence[float], pieces: Sequence[PowerSeries]) -> None:
        self.t_range, self._joins, self._pieces = (edges[0], edges[-1]), edges[1:-1], pieces

    def _cp(self, t: Array) -> Array:
        return piecewise(PowerSeries.cp, self._pieces, self._joins, t)

    def _enthalpy(self, t: Array) -> Array:
        return piecewise(PowerSeries.enthalpy, self._pieces, self._joins, t)

    def _entropy(self, t: Array) -> Array:
        return piecewise(PowerSeries.entropy, self._pieces, self._joins, t)
