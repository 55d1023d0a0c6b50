"""The molecule file of three atoms or more."""

import math
import re
from collections import Counter
from functools import partial
from typing import Any

import numpy as np

from heatlib.constants import C2
from heatlib.errors import InputError
from heatlib.io.molecules import keys, spin_weights
from heatlib.model import Array
from heatlib.statmech import anharmonic
from heatlib.statmech.hindered_rotor import HinderedRotor
from heatlib.statmech.inversion import Inversion
from heatlib.statmech.modes import Mode
from heatlib.statmech.polyatomic import Polyatomic
from heatlib.statmech.quantum_rotor import quantum_correction

MAX_ATOMS = 1000
MAX_TORSIONS = 50
MAX_ANHARMONIC_MODES = 200

_DEFAULT_RANGE = (100.0, 3000.0)
_COLDEST_QUANTUM = 10.0  # K, as for a diatomic
_LARGEST_CORRECTION = 0.25  # of Cp; beyond it a series cut off at the second order means little
_UNIT = "cm⁻¹"

_REQUIRED = ("symmetry_number", "rotational_constants", "frequencies")
_OPTIONAL = (
    *keys.COMMON_KEYS,
    *("degeneracies", "electronic_degeneracy", "torsion", "inversion"),
    *("spin_weights", "spin_isomers"),
    *("x_ij", "g_ii", "alpha", "centrifugal", "rho"),
)


def build(document: dict[str, Any], *, name: str, nuclear_spin: str) -> Polyatomic:
    """The gas that the decoded file describes."""
    header = keys.header(document)
    if (atoms := sum(header.atoms.values())) > MAX_ATOMS:
        raise InputError(f"the formula has {atoms:,} atoms, over the limit of {MAX_ATOMS:,}")
    if "state" in document:
        raise InputError(f"[[state]] is for one atom or two, but the formula has {atoms}")
    keys.check_keys(document, _REQUIRED, _OPTIONAL)

    constants = _rotational_constants(document["rotational_constants"])
    linear = len(constants) == 1
    listed, degeneracies = _vibrations(document, atoms, linear)
    frequencies = np.repeat(listed, degeneracies).tolist()
    replacements = _torsions(document.get("torsion", []), frequencies)
    torsions = [frequency for frequency, _ in replacements.values()]
    corrections = _anharmonic(document, listed, degeneracies, constants, torsions)
    corrections |= _stretching(document, constants)
    if "inversion" in document:
        replacements["inversion"] = _inversion(document, listed, degeneracies, torsions)
    sigma = _symmetry_number(header, linear)
    rotor = partial(spin_weights.rotor, document, constants, sigma, name=name)
    form = rotor(nuclear_spin=nuclear_spin)
    molecule = Polyatomic(
        header.formula,
        frequencies,
        constants,
        sigma,
        name=name if nuclear_spin == "equilibrium" else f"{nuclear_spin}-{name}",
        source=header.source,
        t_range=header.t_range or (_coldest(document, constants), _DEFAULT_RANGE[1]),
        electronic_degeneracy=keys.integer(
            document.get("electronic_degeneracy", 1), "electronic_degeneracy", 1, 1000
        ),
        rotor=form.mode if form else None,
        replacements=replacements,
        corrections=corrections,
    )
    if form and nuclear_spin != "equilibrium":
        molecule._set_isomer(nuclear_spin, form, rotor(nuclear_spin="equilibrium") or form)
    if corrections:
        _check_corrections_are_small(molecule, list(corrections))
    return molecule


def _coldest(document: dict[str, Any], constants: tuple[float, ...]) -> float:
    """Where the default range starts, in whole tens of kelvin."""
    classical = max(_DEFAULT_RANGE[0], 10.0 * math.ceil(2 * C2 * max(constants) / 10))
    if "spin_weights" not in document:
        return classical
    # Spin ties a rotor's levels to one side of an inversion pair. That is left out, and costs
    # ammonia 0.3 % of Cp where kT is 25 times the splitting.
    splitting = document["inversion"]["levels"][1] if "inversion" in document else 0
    return min(classical, max(_COLDEST_QUANTUM, 10.0 * math.ceil(25 * C2 * splitting / 10)))


def _rotational_constants(value: Any) -> tuple[float, ...]:
    constants = keys.numbers(value, "rotational_constants", 0, 200, _UNIT)
    if len(constants) not in (1, 3) or min(constants) < 1e-9:
        raise InputError(
            "rotational_constants needs one value above 0 for a linear molecule, otherwise three, "
            f"not {list(constants)!r:.60}"
        )
    return constants


def _symmetry_number(header: keys.Header, linear: bool) -> int:
    """Refuse what no arrangement of these atoms has: an n-fold axis needs n like atoms."""
    sigma, most = header.symmetry_number or 1, max(header.atoms.values())
    if linear:
        possible = sigma == 1 or (sigma == 2 and sum(n % 2 for n in header.atoms.values()) < 2)
    else:
        polyhedral = {12: 4, 24: 6, 60: 12}.get(sigma, math.inf)
        possible = sigma <= most or (sigma % 2 == 0 and sigma <= 2 * most) or polyhedral <= most
    if not possible:
        raise InputError(
            f"{'linear ' * linear}{header.formula} cannot have symmetry_number = {sigma}: count "
            "rotations of the whole molecule only, without reflections or internal rotors"
        )
    return sigma


def _vibrations(document: dict[str, Any], atoms: int, linear: bool) -> tuple[Array, list[int]]:
    """The frequencies as listed, and their degeneracies."""
    listed = []
    for place, value in enumerate(
        keys.items(document["frequencies"], "frequencies", 3 * MAX_ATOMS), 1
    ):
        negative = isinstance(value, int | float) and -math.inf < value < 0
        if negative or (isinstance(value, str) and re.fullmatch(r"i[\d. ]+|[\d. ]+i", value)):
            raise InputError(
                f"mode {place}, {value!s:.20} {_UNIT}, is imaginary: the geometry is a saddle "
                "point, not a minimum"
            )
        listed.append(keys.number(value, f"mode {place} of frequencies", 0.1, 10_000, _UNIT))
    degeneracies = [
        keys.integer(value, f"entry {place} of degeneracies", 1, 3 * MAX_ATOMS)
        for place, value in enumerate(_one_each(document, "degeneracies", len(listed), 1), 1)
    ]
    expected, found = 3 * atoms - (5 if linear else 6), sum(degeneracies)
    if found != expected:
        shape = "linear, 3N − 5" if linear else "not linear, 3N − 6"
        advice = ": repeat a degenerate mode, or give degeneracies" if found < expected else ""
        raise InputError(f"expected {expected} modes, got {found} ({atoms} atoms, {shape}){advice}")
    return np.array(listed), degeneracies


def _one_each(document: dict[str, Any], key: str, count: int, default: Any) -> list[Any]:
    """A list with one entry for each of the frequencies."""
    entries = keys.items(document.get(key, [default] * count), key, 3 * MAX_ATOMS)
    if len(entries) != count:
        raise InputError(f"{key} has {len(entries)} entries, but frequencies has {count}")
    return entries


def _torsions(value: Any, frequencies: list[float]) -> dict[str, tuple[float, Mode]]:
    """By the name of its motion, the frequency that each rotor replaces, and the rotor."""
    unused, tables = Counter(frequencies), keys.tables(value, "torsion", MAX_TORSIONS)
    torsions: dict[str, tuple[float, Mode]] = {}
    for place, table in enumerate(tables, 1):
        motion = "internal rotation" + (f" {place}" if len(tables) > 1 else "")
        where = f"[[torsion]] {place}"
        names = ("frequency", "barrier", "rotational_constant", "symmetry")
        keys.check_keys(table, names, (), where, top=(*_REQUIRED, *_OPTIONAL))
        frequency, barrier, constant = (
            keys.number(table[key], f"{key} in {where}", 0, 1e6, _UNIT) for key in names[:3]
        )
        symmetry = keys.integer(table["symmetry"], f"symmetry in {where}", 1, 1000)
        if not unused[frequency]:
            raise InputError(
                f"{where} replaces the mode at {frequency:g} {_UNIT}, but frequencies has no such "
                f"mode{' left' * (frequency in unused)}"
            )
        unused[frequency] -= 1
        try:
            torsions[motion] = frequency, HinderedRotor(barrier, constant, symmetry)
        except InputError as error:
            raise InputError(f"{where}: {error}") from None
        # The curvature of the wells gives this frequency. A nearly free rotor has none to match.
        implied = symmetry * math.sqrt(barrier * constant)
        if barrier and frequency > 100 and not frequency / 3 < implied < 3 * frequency:
            raise InputError(
                f"barrier and rotational_constant in {where} imply a frequency of {implied:.0f}, "
                f"not {frequency:g}: are both in {_UNIT}? (1 kJ/mol is 83.59, 1 kcal/mol 349.76)"
            )
    return torsions


def _inversion(
    document: dict[str, Any], listed: Array, degeneracies: list[int], torsions: list[float]
) -> tuple[float, Mode]:
    """The frequency that the inversion replaces, and its sum over levels."""
    table = keys.table(document["inversion"], "inversion", "frequency = 950, levels = [...]")
    keys.check_keys(table, ("frequency", "levels"), (), "inversion", top=(*_REQUIRED, *_OPTIONAL))
    frequency = keys.number(table["frequency"], "frequency in inversion", 0, 1e6, _UNIT)
    places = np.flatnonzero(listed == frequency)
    if len(places) != 1 or degeneracies[places[0]] != 1 or frequency in torsions:
        raise InputError(
            f"inversion replaces the mode at {frequency:g} {_UNIT}, which must be in frequencies "
            "once, with degeneracy 1, and not be a torsion"
        )
    if "x_ij" in document and document["x_ij"][places[0]][0]:
        raise InputError(
            f"row {places[0] + 1} of x_ij must start with 0: the levels of the inversion already "
            "hold that mode's own anharmonicity"
        )
    levels = keys.numbers(table["levels"], "levels in inversion", 0, 1e5, _UNIT, most=1000)
    if len(levels) < 4 or levels[0] or min(np.diff(levels)) < 0 or levels[-1] - levels[-3] < 10:
        raise InputError(
            "levels in inversion needs four energies or more, rising from 0, with both levels of "
            f"each pair; the last two pairs must be at least 10 {_UNIT} apart"
        )
    if not frequency / 3 < (implied := (levels[2] + levels[3] - levels[1]) / 2) < 3 * frequency:
        raise InputError(
            f"levels in inversion imply a frequency of {implied:.0f}, not {frequency:g}: are they "
            f"in {_UNIT}?"
        )
    return frequency, Inversion(levels)


def _anharmonic(
    document: dict[str, Any],
    listed: Array,
    degeneracies: list[int],
    constants: tuple[float, ...],
    torsions: list[float],
) -> dict[str, Mode]:
    if not document.keys() & {"x_ij", "g_ii", "alpha"}:
        return {}
    if (modes := sum(degeneracies)) > MAX_ANHARMONIC_MODES:
        raise InputError(
            f"x_ij, g_ii and alpha are limited to {MAX_ANHARMONIC_MODES} modes, not {modes:,}"
        )
    size = len(listed)
    x, alpha = np.zeros((size, size)), np.zeros((size, len(constants)))
    if "x_ij" in document:
        for i, row in enumerate(_one_each(document, "x_ij", size, None)):
            x[i, i:] = _row(row, f"row {i + 1} of x_ij", size - i, ", from the diagonal on")
    if "alpha" in document:
        for i, row in enumerate(_one_each(document, "alpha", size, None)):
            each = ", one for each rotational constant"
            alpha[i] = _row(row, f"row {i + 1} of alpha", len(constants), each)
    g = np.array(_row(_one_each(document, "g_ii", size, 0), "g_ii", size, ""))
    for i, frequency in enumerate(listed):
        if g[i] and degeneracies[i] != 2:
            raise InputError(f"entry {i + 1} of g_ii must be 0: that mode's degeneracy is not 2")
        if frequency in torsions and (x[i].any() or x[:, i].any() or g[i] or alpha[i].any()):
            raise InputError(f"mode {i + 1} is a torsion, so its x_ij, g_ii and alpha must be 0")

    frequencies = np.repeat(listed, degeneracies)
    y = anharmonic.coupling_matrix(x, g, degeneracies)
    corrections: dict[str, Mode] = {}
    if y.any():
        corrections["anharmonicity"] = anharmonic.Anharmonicity(frequencies, y)
    if alpha.any():
        ratios = np.repeat(alpha / constants, degeneracies, axis=0)
        corrections["vibration-rotation coupling"] = anharmonic.VibrationRotation(
            frequencies, y, ratios
        )
    return corrections


def _stretching(document: dict[str, Any], constants: tuple[float, ...]) -> dict[str, Mode]:
    if "centrifugal" in document and "rho" in document:
        raise InputError("give centrifugal or rho, not both: they describe the same stretching")
    if "centrifugal" in document:
        count, which = (1, ", D") if len(constants) == 1 else (5, ", ΔJ, ΔJK, ΔK, δJ and δK")
        quartic = _row(document["centrifugal"], "centrifugal", count, which)
        if (rho := anharmonic.wilson_rho(constants, quartic)) < 0:
            raise InputError("centrifugal makes the spinning molecule shrink: check its signs")
    elif "rho" in document:
        rho = keys.number(document["rho"], "rho", 0, 1e-3, "per K")
    else:
        return {}
    theta = 0.0 if "spin_weights" in document else quantum_correction(constants)
    return {"centrifugal stretching": anharmonic.Stretching(rho, theta)}


def _row(value: Any, what: str, count: int, which: str) -> tuple[float, ...]:
    row = keys.numbers(value, what, -1000, 1000, _UNIT)
    if len(row) != count:
        raise InputError(f"{what} needs {count} number{'s' * (count > 1)}{which}, not {len(row)}")
    return row


def _check_corrections_are_small(molecule: Polyatomic, corrections: list[str]) -> None:
    t = np.geomspace(*molecule.t_range, 12)
    shares = molecule.contributions(t)
    plain = sum(share for motion, share in shares.items() if motion not in corrections)
    for motion in corrections:
        if (large := np.abs(shares[motion]) > _LARGEST_CORRECTION * plain).any():
            raise InputError(
                f"{motion} changes Cp by over {_LARGEST_CORRECTION:.0%} at {t[large][0]:.0f} K, "
                f"too much for a correction: check that its constants are in {_UNIT}, or give a "
                "t_range that ends sooner"
            )
