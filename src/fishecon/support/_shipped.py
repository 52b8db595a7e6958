"""Where the workflow's own files are, and the default config among them."""

from pathlib import Path
from typing import Any

from fishecon.support._validation import load_yaml

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the workflow inside the package. A checkout has it two folders up.
WORKFLOW = _PACKAGE / "_files" if (_PACKAGE / "_files").is_dir() else _PACKAGE.parents[1]
PAGES = _PACKAGE / "assessment" / "report" / "pages"
FLEET_PAGES = _PACKAGE / "fleets" / "report" / "pages"


def default_values() -> dict[str, Any]:
    return load_yaml(WORKFLOW / "config.yaml")
