"""The two promises: what was written against a release, or stored with it, keeps working.

The record in tests/releases was made once, by the release itself, and is never rewritten.
"""

import hashlib
import json
import re
from pathlib import Path

import cantera
import interface
import nbformat
import pytest
import stored_files
from nbformat.v4 import new_code_cell, new_markdown_cell

import heatlib
from heatlib.cli import run as run_command
from heatlib.course.edition import tags
from heatlib.course.execution import execute
from heatlib.papers import check, kassel
from heatlib.statmech.exchange import Equilibrium, Exchange

RECORD = Path(__file__).parent / "releases" / "907420f"
DIGEST = "67580ee31643bd7e65e114c2e50a7a8b7c3eac7708c61331d9e690708957efae"

#: Results that have been corrected since: the files, the quantity, its largest change, and why.
CORRECTED = [
    (
        "examples/*",
        "mean-linear fit",
        0.003,
        "It integrated the table by a rule of its own, which disagreed with `heatlib table` and "
        "was up to three times further from the true enthalpy.",
    ),
]
# Corrected too, though no recorded file shows it:
# - The bundled polyatomics, whose rotation was classical and several of whose constants are better.
#   Their old files are in the record, and give their old values.
# - The default range of a diatomic whose levels stop far below D0, and of an alkali atom. Both now
#   end sooner, because Cp was wrong by up to 30 % within them. No value has changed.
# - Files that were misread, and now give the right value with a warning: a radical with no
#   electronic_degeneracy, an open-shell atom with no levels, a table headed as mean Cp, a column
#   of another gas than the formula's, and an ion taken for the neutral gas.
# - A formula that was taken for another in other letter case, as SCO was for ScO.
# - The exported H and S of a spin isomer, which gave the wrong ratio of ortho to para.
#: Ledger items that judged what an author did not say, or judged one sentence several times.
WITHDRAWN = {
    r"Useful for B ≤ 0\.5, index .": "One hedged sentence is now one entry.",
    r"Table II as the true Cp of CO at 5000 K": "Kassel does not claim it.",
    r"Reaction \(8\), the maximum lies above 575 K": "Murphy revises it in his next sentence.",
    r"Error under 2 %, at every temperature": "Crawford and Parr do not say so.",
}
#: The notebooks that extrapolate a paper's formula on purpose. That was silent, and now warns.
EXTRAPOLATING = {"01_kassel_1933", "03_crawford_parr_1948"}


def recorded(name):
    return json.loads((RECORD / f"{name}.json").read_text(encoding="utf-8"))


NAMES, VALUES = recorded("names"), recorded("values")


def test_the_record_is_as_it_was_made():
    digest = hashlib.sha256()
    for path in sorted(RECORD.rglob("*.*"), key=Path.as_posix):
        digest.update(path.name.encode() + path.read_bytes())
    assert digest.hexdigest() == DIGEST, "restore the record from git: it is never edited"


def argument_breaks(old, new):
    """Every call that fitted the old arguments must fit the new ones, and mean the same."""
    now = {argument[0]: argument for argument in new}
    for place, (name, kind, *default) in enumerate(old):
        if name not in now:
            yield f"the argument {name} is gone"
        elif kind != "keyword_only" and [a[:2] for a in new[place : place + 1]] != [[name, kind]]:
            yield f"the argument {name} has moved"
        elif default and now[name][2:] != default:
            yield f"the default of {name} is no longer {default[0]}"
    for name, kind, *default in new:
        if not default and not kind.startswith("var") and name not in [a[0] for a in old]:
            yield f"the new argument {name} has no default"


def breaks(expression):
    """How today's value of a name or a call falls short of the recorded one."""
    try:
        new = interface.describe(interface.evaluate(expression))
    except (AttributeError, TypeError) as error:
        return [f"it no longer evaluates: {error}"]
    old = NAMES[expression]
    found = list(argument_breaks(old.get("arguments", []), new.get("arguments", [])))
    for part in ("members", "bases", "keys"):
        found += [f"{name} is gone" for name in old.get(part, []) if name not in new.get(part, [])]
    for name, arguments in old.get("members", {}).items():
        now = new.get("members", {}).get(name, arguments)
        if (now is None) != (arguments is None):
            found.append(f"{name} has changed between a method and an attribute")
        elif arguments is not None:
            found += [f"{name}: {each}" for each in argument_breaks(arguments, now)]
    found += [f"its {p} changed" for p in ("fields", "value") if p in old and old[p] != new.get(p)]
    return found


def command_breaks():
    old, new = recorded("commands"), interface.commands()
    found = [f"JSON key {k}" for k in old.pop("json keys") if k not in interface.json_keys()]
    for command, words in old.items():
        today = new.get(command, {})
        for word, was in words.items():
            now = today.get(word)
            if not now or set(was["choices"]) - set(now["choices"]):
                found.append(f"{command} {word}")
            elif now | {"choices": was["choices"]} != was:
                found.append(f"{command} {word}, its default or its number of values")
        found += [f"{command} needs {w}" for w in today if today[w]["required"] and w not in words]
    return found


@pytest.mark.parametrize("expression", NAMES)
def test_names_arguments_defaults_and_members(expression):
    assert breaks(expression) == []


def test_each_name_is_still_exported():
    exported = {name for name in NAMES if re.fullmatch(r"heatlib[\w.]+", name)}
    assert exported <= set(interface.names())


def test_commands_flags_and_json_keys():
    assert command_breaks() == []


def test_notebooks_and_their_parameters():
    today = interface.notebooks()
    for name, parameters in recorded("parameters").items():
        assert parameters.items() <= today[name].items(), name


@pytest.mark.parametrize("paper", recorded("ledger_items"))
def test_each_ledger_item_is_still_there(paper):
    gone = set(recorded("ledger_items")[paper]) - {entry.item for entry in check(paper)}
    assert [item for item in gone if not re.fullmatch("|".join(WITHDRAWN), item)] == []


def test_the_guard_fails_when_a_method_is_renamed(monkeypatch):
    for kind in (Exchange, Equilibrium):
        monkeypatch.setattr(kind, "turning_points", kind.extrema, raising=False)
        monkeypatch.delattr(kind, "extrema")
    assert breaks('heatlib.exchange("H2 + 2 DI = D2 + 2 HI")') == ["extrema is gone"]


def test_the_guard_fails_when_a_default_is_changed(monkeypatch):
    monkeypatch.setattr(heatlib.Model.entropy, "__defaults__", (101325.0,))
    assert breaks("heatlib.Model") == ["entropy: the default of pressure is no longer 100000.0"]


def test_the_guard_fails_when_a_name_is_removed(monkeypatch):
    monkeypatch.delattr(kassel, "f_n")
    assert "no longer evaluates" in breaks("heatlib.papers.kassel.f_n")[0]


@pytest.mark.parametrize(
    ("changed", "complaint"),
    [
        (lambda z, n: None, "the argument n has moved"),
        (lambda n, x: None, "the argument z is gone"),
        (lambda n, *, z: None, "the argument z has moved"),
        (lambda n, z, terms: None, "the new argument terms has no default"),
        (lambda n, z, terms=3: None, None),
    ],
)
def test_the_guard_allows_only_arguments_that_break_no_call(monkeypatch, changed, complaint):
    monkeypatch.setattr(kassel, "f_n", changed)
    assert next(iter(breaks("heatlib.papers.kassel.f_n")), None) == complaint


def test_the_guard_fails_when_a_flag_is_changed(monkeypatch):
    configure = run_command.configure

    def hasty(parser):
        configure(parser)
        parser.set_defaults(timeout=30)

    monkeypatch.setattr(run_command, "configure", hasty)
    assert command_breaks() == ["run --timeout, its default or its number of values"]


@pytest.mark.parametrize("name", VALUES)
def test_a_stored_file_opens_with_the_same_values(name):
    old = VALUES[name]
    new = stored_files.values(RECORD / name, old["t_range"])
    allowed = {key: most for files, key, most, _ in CORRECTED if Path(name).match(files)}
    for key, value in old.items():
        # `heatlib table` prints eight figures.
        tolerance = allowed.get(key, 2e-7 if key == "heatlib table" else 1e-8)
        if isinstance(value, float | list):
            value = pytest.approx(value, rel=tolerance, abs=1e-8)
        assert new[key] == value, key


@pytest.mark.parametrize(("files", "key"), [row[:2] for row in CORRECTED])
def test_each_listed_correction_is_one(files, key):
    names = [name for name in VALUES if Path(name).match(files) and key in VALUES[name]]
    today = [stored_files.values(RECORD / name, VALUES[name]["t_range"])[key] for name in names]
    assert any(new != pytest.approx(VALUES[n][key]) for n, new in zip(names, today, strict=True))


def thermo(path, folder):
    if path.suffix == ".dat":
        from cantera.ck2yaml import convert

        converted = folder / "converted.yaml"
        convert(None, str(path), out_name=str(converted), quiet=True)
        path = converted
    (species,) = cantera.Species.list_from_file(str(path))
    fit = species.thermo
    numbers = [f(t) for f in (fit.cp, fit.h, fit.s) for t in (300, 900, 1500)]
    return species.name, species.composition, [*numbers, fit.reference_pressure, fit.max_temp]


@pytest.mark.parametrize("name", stored_files.EXPORTS)
def test_an_export_has_the_same_format_and_species(name, tmp_path):
    old, new = RECORD / "exports" / name, stored_files.export(name, tmp_path)
    assert re.search(r"format:? 1\b", new.read_text(encoding="utf-8"))
    *identity, numbers = thermo(old, tmp_path)
    assert list(thermo(new, tmp_path)) == [*identity, pytest.approx(numbers, rel=1e-5)]


@pytest.mark.slow
@pytest.mark.parametrize("name", recorded("parameters"))
def test_a_saved_notebook_runs_through(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    notebook = nbformat.read(RECORD / "notebooks" / f"{name}.ipynb", 4)
    # The reader has answered each exercise, added a note, and now moves every control.
    exercises, solutions = (
        [cell for cell in notebook.cells if tag in tags(cell)] for tag in ("exercise", "solution")
    )
    for exercise, solution in zip(exercises, solutions, strict=True):
        exercise.source = solution.source
    driver = Path(__file__).with_name("widget_driver.py")
    notebook.cells += [
        new_markdown_cell("My notes"),
        new_code_cell(f"import runpy\nrunpy.run_path({str(driver)!r})['move_every_control']()"),
    ]
    for cell in execute(notebook, {}, timeout=900, progress=False).cells:
        streams = {"stdout": "", "stderr": ""}
        for output in cell.get("outputs", []):
            if output.output_type == "stream":
                streams[output.name] += output.text
        if tags(cell) & {"exercise", "solution"}:
            assert streams["stdout"].startswith("Correct."), cell.source
        if streams["stderr"]:
            assert name in EXTRAPOLATING and "extrapolate=True" in streams["stderr"]
