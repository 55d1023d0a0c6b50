"""The packages in pure Python, packed for the browser from the environment that builds the site.

So the browser gets the versions that uv.lock pins, and that the tests use.
"""

import base64
import hashlib
import re
from collections.abc import Collection, Iterator, Mapping
from importlib.metadata import Distribution, distribution
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import heatlib
from website.pyodide import sha256

#: What the kernel needs in order to start.
KERNEL = ("comm", "ipython", "jedi")
#: What every notebook needs. It is fetched together with heatlib.
ALWAYS = ("ipywidgets", "matplotlib", "molmass", "numpy")
#: What heatlib needs now and then, besides SciPy and SymPy. It is fetched when it is imported.
SOMETIMES = ("openpyxl", "pyyaml")
#: These hold the widgets' JavaScript, which JupyterLite has already.
_FRONT_ENDS = ("jupyterlab-widgets", "widgetsnbextension")
_BROWSER = {"sys_platform": "emscripten", "platform_system": "Emscripten", "os_name": "posix"}
_LEFT_OUT = re.compile(
    r"""
    ^\.\./ | \.(pyc|so|pyd)$  # commands and compiled code, which PyYAML and wcwidth can do without
    | \.dist-info/(RECORD|WHEEL|INSTALLER|REQUESTED|direct_url\.json)$  # the installer's notes
    | ^jedi/third_party/(typeshed/stubs|django-stubs)/  # 4800 files on libraries that are not here
    """,
    re.VERBOSE,
)
_WHEEL = b"Wheel-Version: 1.0\nGenerator: heatlib\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def pack_all(folder: Path, lock: Mapping[str, Any]) -> dict[str, Any]:
    """Write a wheel for each package that Pyodide's lock file lacks. Returns their entries."""
    version = distribution("heatlib").version
    entries = {
        "heatlib": _pack(folder, "heatlib", version, dict(_heatlib_files()), ALWAYS),
        "heatlib-site": _pack(folder, "heatlib-site", "1", dict(_site_files()), ()),
    }
    names = [*KERNEL, *ALWAYS, *SOMETIMES]
    for name in names:  # the list grows as it is read
        if name not in lock["packages"] and name not in entries:
            package = distribution(name)
            depends = list(_requirements(package, lock["info"]["python"]))
            entries[name] = _pack(folder, name, package.version, _installed(package), depends)
            names += depends
    return entries


def _heatlib_files() -> Iterator[tuple[str, bytes]]:
    """The package alone. The wheel that `uv build` makes has the solved notebooks too."""
    yield from _files_in(Path(heatlib.__file__).parent)
    for name, content in _installed(distribution("heatlib")).items():
        if name.endswith(("/METADATA", "/LICENSE")):
            yield name, content


def _site_files() -> Iterator[tuple[str, bytes]]:
    yield from _files_in(Path(__file__).with_name("heatlib_site"))
    metadata = b"Metadata-Version: 2.1\nName: heatlib-site\nVersion: 1\n"
    yield "heatlib_site-1.dist-info/METADATA", metadata


def _files_in(package: Path) -> Iterator[tuple[str, bytes]]:
    for path in package.rglob("*"):
        inside = path.relative_to(package.parent)
        if path.is_file() and not any(
            part.startswith((".", "__pycache__")) for part in inside.parts
        ):
            yield inside.as_posix(), path.read_bytes()


def _installed(package: Distribution) -> dict[str, bytes]:
    return {
        path.as_posix(): path.read_binary()
        for path in package.files or ()
        if not _LEFT_OUT.search(path.as_posix())
    }


def _requirements(package: Distribution, python: str) -> Iterator[str]:
    versions = {"python_full_version": python, "python_version": python.rpartition(".")[0]}
    for requirement in map(Requirement, package.requires or ()):
        name, marker = canonicalize_name(requirement.name), requirement.marker
        if name not in _FRONT_ENDS and (not marker or marker.evaluate(_BROWSER | versions)):
            yield name


def _pack(
    folder: Path, name: str, version: str, files: Mapping[str, bytes], depends: Collection[str]
) -> dict[str, Any]:
    """The wheel goes into a folder named for its hash, so no cache can hold an older one."""
    path = folder / f"{name.replace('-', '_')}-{version}-py3-none-any.whl"
    _write_wheel(path, files)
    digest = sha256(path)
    (folder / digest[:16]).mkdir()
    path.rename(folder / digest[:16] / path.name)
    tops = {file.split("/")[0].removesuffix(".py") for file in files if file.endswith(".py")}
    return {
        "name": name,
        "version": version,
        "file_name": f"{digest[:16]}/{path.name}",
        "sha256": digest,
        "imports": sorted(tops),
        "depends": sorted(depends),
        "install_dir": "site",
        "package_type": "package",
        "unvendored_tests": False,
    }


def _write_wheel(path: Path, files: Mapping[str, bytes]) -> None:
    """It holds no date, so a package that has not changed stays in the readers' caches."""
    notes = next(file for file in files if file.endswith(".dist-info/METADATA")).split("/")[0]
    record = []
    with ZipFile(path, "w") as wheel:
        for file, content in sorted({**files, f"{notes}/WHEEL": _WHEEL}.items()):
            wheel.writestr(ZipInfo(file), content, ZIP_DEFLATED)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=")
            record.append(f"{file},sha256={digest.decode()},{len(content)}\n")
        wheel.writestr(ZipInfo(f"{notes}/RECORD"), "".join(record) + f"{notes}/RECORD,,\n")
