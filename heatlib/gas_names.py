"""What a user means by the name or formula of a gas."""

from heatlib.formula import parse_formula

# Dry air, as in NASA Glenn's record of it.
_AIR = {"N": 1.5617, "O": 0.41959, "Ar": 0.00937, "C": 0.00032}


def composition_of(gas: str) -> dict[str, float]:
    """The atoms of a gas that is given by its formula or its common name.

    >>> composition_of("NO+"), composition_of("air")["Ar"]
    ({'N': 1, 'O': 1, 'E': -1}, 0.00937)
    """
    if isinstance(gas, str) and gas.strip().casefold() == "air":
        return dict(_AIR)
    return dict(parse_formula(gas))
