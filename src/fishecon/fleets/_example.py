"""The example fleets that ship with the package."""

from typing import Any

from fishecon.assessment._examples import example_settings
from fishecon.support._shipped import WORKFLOW
from fishecon.support._validation import load_yaml


def example_arguments() -> dict[str, Any]:
    """For ``assess_fleets``, with its stock assessed afresh."""
    from fishecon.assessment._fit_and_advice import fit

    found = load_yaml(WORKFLOW / "examples" / "config.yaml")["fleets"]["example"]
    found |= {kind: WORKFLOW / found[kind] for kind in ("accounts", "landings", "quotas")}
    stocks = map(example_settings, found["stocks"])
    return found | {"stocks": [fit(own.pop("file"), **own).advise() for own in stocks]}
