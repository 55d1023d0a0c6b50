"""The parts of the static site. tools/build_site.py puts them together."""


class BuildError(Exception):
    """Why the site cannot be built, in words for whoever is building it."""
