"""What no ideal gas with these atoms can have, whether or not anyone has measured it."""

from collections.abc import Iterator

import numpy as np

from heatlib.catalogue.gap import Claim, classical_limit
from heatlib.constants import T_REFERENCE, R
from heatlib.errors import InputError
from heatlib.formula import count_atoms, molar_mass
from heatlib.statmech.modes import Translation
from heatlib.statmech.molecule import Molecule

# K. In this range even H2 turns freely, and few molecules are near dissociation or excited.
_RANGE = (250.0, 700.0)
_LOWEST = 3.3 * R  # translation and the rotation of a linear molecule, less 5 % for H2 and error
# What anharmonicity and low electronic states may add to the classical limit, within that range.
_EXCESS = 1.6 * R


def impossibilities(claim: Claim) -> Iterator[str]:
    """What is out of bounds in Cp or S. A molecule file's constants are checked as it is read."""
    if not claim.atoms or isinstance(claim.source, Molecule):
        return
    atoms = count_atoms(claim.atoms)
    t, cp = claim.cp_within(*_RANGE)
    check = "check the unit, the formula, and that these are data for a gas"
    if t.size and atoms >= 2 and cp[i := cp.argmin()] < _LOWEST:
        yield (
            f"Cp at {t[i]:.0f} K is {cp[i] / R:.2f} R, but translation and rotation alone give a "
            f"molecule 3.5 R: {check}. Cv in place of Cp would also do this"
        )
    limit = classical_limit(atoms)
    if t.size and cp[i := cp.argmax()] > limit + _EXCESS:
        yield (
            f"Cp at {t[i]:.0f} K is {cp[i] / R:.2f} R, but a gas of this formula has only about "
            f"{limit / R:.1f} R with all its motions fully excited: {check}"
        )
    try:
        mass = molar_mass(claim.atoms)
    except InputError:  # a mechanism may define elements of its own
        return
    if claim.entropy is not None and mass > 0:
        least = R * Translation(mass).entropy(np.array([T_REFERENCE]))[0]
        if claim.entropy < least - 1:
            yield (
                f"S(298.15 K) is {claim.entropy:.2f} J/(mol K), but translation alone gives this "
                f"gas {least:.2f}: check that it is in joules, and is the absolute entropy of a gas"
            )
