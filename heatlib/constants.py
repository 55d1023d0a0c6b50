"""Physical constants in SI units, exact since the 2019 redefinition.

Each paper's own values are in its package under `heatlib.papers`.
"""

__all__ = [
    "ATMOSPHERE",
    "AVOGADRO",
    "BAR",
    "BOLTZMANN",
    "C2",
    "CALORIE",
    "LIGHT_SPEED",
    "PLANCK",
    "T_REFERENCE",
    "ZERO_CELSIUS",
    "R",
]

PLANCK = 6.62607015e-34  #: J s
LIGHT_SPEED = 299792458.0  #: m/s
BOLTZMANN = 1.380649e-23  #: J/K
AVOGADRO = 6.02214076e23  #: 1/mol

R = BOLTZMANN * AVOGADRO  #: The gas constant, J/(mol K)
C2 = 100 * PLANCK * LIGHT_SPEED / BOLTZMANN  #: hc/k in cm K: it turns cm⁻¹ into kelvin

CALORIE = 4.184  #: The thermochemical calorie, J
ELECTRON_VOLT = 1.602176634e-19  #: J
BAR = 1e5  #: Pa
ATMOSPHERE = 101325.0  #: Pa
ZERO_CELSIUS = 273.15  #: K
T_REFERENCE = 298.15  #: K
