"""Fetch a package at the moment when it is first imported.

The kernel fetches only what a cell itself imports. But heatlib imports SciPy, SymPy, PyYAML and
openpyxl inside the functions that need them, and a widget may call those when no cell is running.
"""

import hashlib
import io
import sys
import sysconfig
import zipfile
from importlib import invalidate_caches
from importlib.machinery import ModuleSpec, PathFinder

import pyodide_js
from js import XMLHttpRequest
from pyodide.ffi import JsException

PACKAGES = pyodide_js.lockfile.packages.to_py()
HOMES = {module: name for name, entry in PACKAGES.items() for module in entry["imports"]}


class Finder:
    """Python asks this last, when it has not found a module anywhere else."""

    @staticmethod
    def find_spec(module: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if module not in HOMES:
            return None
        entry = PACKAGES[HOMES[module]]
        with zipfile.ZipFile(io.BytesIO(_fetched(entry["file_name"], entry["sha256"]))) as wheel:
            wheel.extractall(sysconfig.get_path("purelib"))
        # Or Pyodide would fetch it again, for a cell that imports it.
        setattr(pyodide_js.loadedPackages, entry["name"], "default channel")
        invalidate_caches()
        return PathFinder.find_spec(module)


def install() -> None:
    sys.meta_path.append(Finder)


def _fetched(file_name: str, sha256: str) -> bytes:
    request = XMLHttpRequest.new()
    request.open("GET", pyodide_js.lockfileBaseUrl + file_name, False)  # an import cannot await
    request.responseType = "arraybuffer"
    try:
        request.send()
        content = request.response.to_bytes()
    except JsException:
        content = b""
    if hashlib.sha256(content).hexdigest() != sha256:
        raise ImportError(
            f"{file_name.rpartition('/')[2]} could not be fetched from the site. Check your "
            "connection and try again. If that fails, save your work and reload the page."
        )
    return content
