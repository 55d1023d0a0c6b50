"""A table of mean heat capacities: recognising one, and turning it into true Cp.

The mean from T0 is the heat that warms the gas from T0 to T, divided by T − T0. So the true Cp is
d[(T − T0) mean]/dT.
"""

import re

import numpy as np
from numpy.polynomial import chebyshev, legendre

from heatlib.io.tables import headings, units
from heatlib.io.tables.units import Unit
from heatlib.model import Array

_SCALE = r"°? ?[kcfr]\b"
_T0 = rf"(?:t ?(?:0|ref) ?= ?)?(?P<t0>-?\d+(?:[.,]\d+)?) ?(?P<scale>{_SCALE}|°)?"
_T = r"(?:(?:the )?(?:[a-z]+ )?temperatur\w*|[tθ]|theta)(?![a-z])"
_TO = r" ?(?:and|to|up to|und|bis|et|à|y|e|a|-+>?|\.{2,3}|→|,) ?"
# A second number would make it the range of the table, as in "from 300 K to 1500 K".
_NO_UPPER_END = rf"(?![\d.,]*\d|(?: ?(?:{_SCALE}|°))?{_TO}\d)"
_ORIGINS = [
    re.compile(pattern)
    for pattern in (
        rf"(?<![\w.,])(?<!at ){_T0}(?!,){_TO}{_T}",
        rf"(?:between|zwischen|entre) {_T}(?: ?\(?{_SCALE}\)?)?{_TO}{_T0}",
        r"\b(?:from|above|ab|von|desde|depuis|(?:referred|referenced|relative) to|bezogen auf"
        r"|(?:reference|base|datum|bezugs)(?: ?(?:temp\w*|state|t))?(?: is| of)?|t ?(?:0|ref))"
        rf"[ :=]+{_T0}{_NO_UPPER_END}",
    )
]

EXAMPLE = "'Mean Cp between 0 °C and t'"
FEWEST_ROWS = 3
_DEGREE = 20
_BEND = 500.0  # K. Against T/(T + _BEND), Cp is close to a polynomial of low degree.
_MOST_ROWS = 2000  # more add nothing to the fit


def origin(texts: list[str], t_unit: Unit) -> float | None:
    """The temperature in K from which the means are taken, if the texts state one and only one.

    >>> origin(["Mean Cp between 25 °C and t"], units.KELVIN)
    298.15
    >>> origin(["Mean Cp from 300 K to 1500 K"], units.KELVIN)
    """
    found = set()
    for text in map(headings.simple, texts):
        for match in (match for pattern in _ORIGINS for match in pattern.finditer(text)):
            number = float(match["t0"].replace(",", "."))
            stated = units.temperature_unit_in(match["scale"] or "")
            # A bare 0 over a column in kelvins may as well be 0 °C.
            if stated or number or t_unit.offset:
                found.add(round((stated or t_unit).to_si(np.array(number)).item(), 6))
    return min(found) if found and min(found) >= 0 and max(found) - min(found) < 0.5 else None


def true_cp(t: Array, mean: Array, t0: float, last_digit: float) -> tuple[Array, Array]:
    """True Cp at each temperature, and its standard error, from means rounded to `last_digit`.

    Differences between rows would multiply the rounding by (T − T0)/ΔT. So Cp is written as a
    Chebyshev series, whose means are fitted to the rows. How fast its terms die away and how much
    the rows scatter are not known: each guess is weighted by how likely it makes the rows.

    >>> t = np.array([300.0, 500, 700, 900, 1100])
    >>> true_cp(t, 30 + 0.005 * (t - 300), 300, 0.001)[0].round(1)
    array([30., 32., 34., 36., 38.])
    """
    ends = np.array([min(t.min(), t0), max(t.max(), t0)])
    low, high = ends / (ends + _BEND)

    def terms(at: Array) -> Array:
        return chebyshev.chebvander(2 * (at / (at + _BEND) - low) / (high - low) - 1, _DEGREE)

    used = np.linspace(0, len(t) - 1, min(len(t), _MOST_ROWS)).round().astype(int)
    nodes, weights = legendre.leggauss(32)
    means_of_terms = weights / 2 @ terms(t0 + np.outer(t[used] - t0, (nodes + 1) / 2))
    level = mean.mean()
    rows = mean[used] - level
    rounding = max(last_digit, 1e-6 * level) / np.sqrt(12)

    evidence, series, spreads = [], [], []
    for size in (0.03 * level, 0.3 * level):
        for decay in (0.2, 0.3, 0.4, 0.5, 0.6, 0.7):
            prior = size * decay ** np.arange(-1, _DEGREE).clip(0)
            u, s, vt = np.linalg.svd(means_of_terms * prior, full_matrices=False)
            along = u.T @ rows
            across = np.sum((rows - u @ along) ** 2)
            for scatter in rounding * 2.0 ** np.arange(16):
                variance = s**2 + scatter**2
                misfit = np.sum(along**2 / variance + np.log(variance)) + across / scatter**2
                evidence.append(-misfit / 2 - (len(rows) - len(s) + 1) * np.log(scatter))
                series.append(prior * (vt.T @ (along * s / variance)))
                left = np.eye(_DEGREE + 1) - (vt.T * s**2 / variance) @ vt
                spreads.append(left * np.outer(prior, prior))
    weight = np.exp(np.array(evidence) - max(evidence))
    best = np.average(series, axis=0, weights=weight)
    spread = np.average(spreads, axis=0, weights=weight) + np.cov(
        np.transpose(series), aweights=weight, bias=True
    )
    at_rows = terms(t)
    return level + at_rows @ best, np.sqrt(np.sum(at_rows @ spread * at_rows, axis=1).clip(0))
