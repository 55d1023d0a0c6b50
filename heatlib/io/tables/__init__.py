"""Reading a table of Cp as people have it.

Text (`split`) or a workbook (`xlsx`) becomes a `grid` of cells. Its header gives the `columns`
and their `units`; then the `rows` of data are picked out, and their `values` converted.
"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from heatlib import formula as formulas
from heatlib.checks import positive
from heatlib.errors import InputError
from heatlib.gas_names import composition_of
from heatlib.io.tables.columns import Layout
from heatlib.io.tables.grid import MAX_BYTES, Grid
from heatlib.io.tables.janaf import is_janaf, janaf_facts
from heatlib.io.tables.rows import data_rows
from heatlib.io.tables.split import split_text
from heatlib.io.tables.units import JOULES_PER_MOLE_KELVIN, given_unit
from heatlib.io.tables.values import Values, decimal_mark
from heatlib.io.tables.xlsx import read_sheet
from heatlib.io.text import decode, read_bytes, readable
from heatlib.table import Table

# Isotopes move a molar mass by less than this fraction, hydrogen's aside, which have symbols.
_ISOTOPE_SHIFT = 0.3


def read_table(
    path: str | os.PathLike[str],
    *,
    temperature_unit: str | None = None,
    cp_unit: str | None = None,
    molar_mass: float | None = None,
    formula: str | Mapping[str, float] | None = None,
    temperature_column: str | int | None = None,
    cp_column: str | int | None = None,
    sheet: str | int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Table:
    """Read Cp against T from CSV, TSV, .xlsx, text pasted from a web page, or a NIST-JANAF file.

    The result is in K and J/(mol K). Units come from the header, as in ``T (K),Cp (J/mol/K)``,
    or from `temperature_unit` and `cp_unit`, and are never guessed. Cp per unit mass also needs
    `formula`, as text or as a count of each atom, or `molar_mass` in kg/mol.

    The other options are needed only when an `InputError` asks for them. A column or a `sheet` is
    given by its name, or by its number counting from 1. `decimal` is "point" or "comma".

    >>> from importlib.resources import files
    >>> table = read_table(files("heatlib") / "data/examples/carbon_dioxide.csv")
    >>> table.t_range, float(table.cp[0])
    ((250.0, 3000.0), 34.83)
    """
    t_given = None if temperature_unit is None else given_unit(temperature_unit, "temperature")
    cp_given = None if cp_unit is None else given_unit(cp_unit, "cp")
    mark = decimal_mark(decimal)

    layout = Layout(_grid(path, sheet, encoding))
    t, cp = layout.choose("temperature", temperature_column), layout.choose("cp", cp_column)
    if t == cp:
        raise layout.grid.error(layout.top, f"{t} cannot hold both the temperature and Cp")
    name = formula if isinstance(formula, str) else readable(Path(path).stem)
    facts: dict[str, Any] = {"name": name}
    if janaf := is_janaf(layout):
        facts |= janaf_facts(layout)
        if cp_given and not cp_given.same_as(JOULES_PER_MOLE_KELVIN):
            raise layout.grid.error(
                layout.top, f"a JANAF file is in J/(mol K), not {cp_given.name}"
            )
        cp_given = JOULES_PER_MOLE_KELVIN
    facts |= _identity(facts, formula, molar_mass)

    t_unit, c_unit = layout.unit(t, "temperature", t_given), layout.unit(cp, "cp", cp_given)
    rows = data_rows(layout, t.index, cp.index, janaf=janaf)
    values = Values(layout.grid, rows, t.index, cp.index, t_unit, c_unit, facts["molar_mass"])
    where = Path(path).name + layout.grid.name.removeprefix(str(path))
    how = "in the JANAF layout" if janaf else f"{cp}, read in {c_unit.name} against {t_unit.name}"
    return Table(*values.read(mark), source=readable(f"{where}, {how}"), **facts)


def _grid(path: str | os.PathLike[str], sheet: str | int | None, encoding: str | None) -> Grid:
    raw, name = read_bytes(path, max_bytes=MAX_BYTES), str(path)
    if raw.startswith(b"PK\x03\x04"):
        return read_sheet(raw, name, sheet).upright()
    if sheet is not None:
        raise InputError(f"{name} has no sheets: it is not an .xlsx file")
    return split_text(decode(raw, name, encoding), name).upright()


def _identity(
    facts: dict[str, Any], formula: str | Mapping[str, float] | None, mass: float | None
) -> dict[str, Any]:
    """The composition and the molar mass, from the file and the arguments, which must agree."""
    atoms = facts.get("composition")
    if formula is not None:
        given = dict(formula) if isinstance(formula, Mapping) else composition_of(formula)
        if atoms not in (None, given):
            asked = formula if isinstance(formula, str) else formulas.formula_text(given)
            raise InputError(f"the file is a table of {facts['name']}, not of {asked}")
        atoms = given
    known = formulas.molar_mass(atoms) if atoms else facts.get("molar_mass")
    if mass is not None:
        if (checked := positive(mass, "molar_mass", "kg/mol")).ndim or checked >= 1:
            raise InputError(
                f"molar_mass is in kg/mol, as in 0.02801 for N2, so {mass} is too large"
            )
        if known and abs(mass / known - 1) > _ISOTOPE_SHIFT:
            raise InputError(f"molar_mass is {mass:g} kg/mol, but the formula gives {known:.5g}")
    return {"composition": atoms, "molar_mass": mass or known}
