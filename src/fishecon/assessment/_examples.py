"""The example stocks that ship with the package."""

from typing import Any

from fishecon.support._errors import InputError
from fishecon.support._shipped import WORKFLOW
from fishecon.support._validation import load_yaml


def examples() -> dict[str, dict[str, Any]]:
    """Each one's settings, with the full path of its file."""
    entries = load_yaml(WORKFLOW / "examples" / "config.yaml")["fisheries"]
    return {name: {**own, "file": [str(WORKFLOW / own["file"])]} for name, own in entries.items()}


def example_settings(name: str) -> dict[str, Any]:
    if name not in (known := examples()):
        raise InputError(f"There is no example {name!r}. Choose from {', '.join(known)}.")
    return known[name]
