"""What every interactive page is made with."""

import base64
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
from markupsafe import Markup, escape

from fishecon.assessment.report import _labels
from fishecon.support._shipped import PAGES
from fishecon.support._wording import chance, rounded


@cache
def templates(*folders: Path) -> jinja2.Environment:
    """Those of a stock's page, and any in ``folders``."""
    loader = jinja2.FileSystemLoader([*folders, PAGES])
    found = jinja2.Environment(loader=loader, autoescape=True, trim_blocks=True, lstrip_blocks=True)
    found.filters |= {
        "rounded": lambda x: "" if x is None or x != x else rounded(x),
        "chance": chance,
    }
    found.filters["subscripted"] = lambda name: (
        escape(name).replace(" / ", "/").replace("_MSY", Markup("<sub>MSY</sub>"))
    )
    found.globals |= {
        "names": _labels,
        "version": version("fishecon"),
        "own": lambda name: loader.get_source(found, name)[0],
    }
    return found


def packed(values: Any) -> str:
    return base64.b64encode(np.ascontiguousarray(values, "<f4").tobytes()).decode()
