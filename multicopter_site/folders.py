"""Where the site's own files and its data are, in a checkout and in an installed package."""

from pathlib import Path

from platformdirs import user_data_path

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries templates/, static/ and fixtures/ inside this package; see pyproject.toml.
_BUNDLED = _PACKAGE / "bundled"

INSTALLED = _BUNDLED.is_dir()
BASE_DIR = _BUNDLED if INSTALLED else _PACKAGE.parent


def default_data_dir() -> Path:
    return user_data_path("multicopter-designer", appauthor=False) if INSTALLED else BASE_DIR / "data"
