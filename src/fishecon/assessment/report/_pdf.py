"""The PDF for one stock, or the overview of several."""

import io
import warnings
from collections.abc import Mapping
from importlib.metadata import version
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

from fishecon.assessment._options import Options
from fishecon.assessment.report._figures import drawings, of_stock, records
from fishecon.assessment.report._fit_figures import Tables
from fishecon.assessment.report._labels import ECONOMICS, ESTIMATES, WORLD_NAMES, rule_names
from fishecon.assessment.report._sentences import Words
from fishecon.output._typeset import typeset
from fishecon.support._shipped import WORKFLOW
from fishecon.support._threads import in_two_processes

_NOT_TYPESET = (
    "input",
    "draws",
    "fitted",
    "forecast",
    "frontier",
    "priors",
    "profiles",
    "retrospective",
)
_LAST_BUILT_IN_LETTER = "\u052f"  # Typst's own fonts cover Latin, Greek and Cyrillic


def _svg(figure: Figure) -> bytes:
    buffer = io.BytesIO()
    with warnings.catch_warnings(action="ignore"):  # of letters that the figure's font lacks
        if engine := figure.get_layout_engine():  # or else savefig would draw everything twice
            engine.execute(figure)
            figure.set_layout_engine(None)
        figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None})
    return buffer.getvalue()


def write_assessment(tables: Tables, stock: str | None, options: Mapping[str, Any]) -> bytes:
    last_catches = tables["trajectory"].groupby("stock").catch.last()
    tables = of_stock(tables, stock)
    with mpl.rc_context():  # our style must not become the caller's
        found = drawings(tables, stock, options)
        drawn = in_two_processes(lambda draw: _svg(draw()), list(found.values()))
    figures = dict(zip(found, drawn, strict=True))
    rows = {name: records(table) for name, table in tables.items() if name not in _NOT_TYPESET}
    # As text, so that the template meets the same cells as in a CSV file.
    cells = {
        name: [{column: "" if x is None else str(x) for column, x in row.items()} for row in own]
        for name, own in rows.items()
    }
    words = None if stock is None else Words(rows, options)
    facts = {
        "tables": cells,
        "options": {name: options[name] for name in Options.model_fields},
        "version": version("fishecon"),
        "last_catches": {str(name): float(catch) for name, catch in last_catches.items()},
        "figures": list(figures),
        "words": words and words.all(),
        "names": {
            "rules": rule_names(words.value if words else ()),
            "worlds": WORLD_NAMES,
            "fit": ESTIMATES,
            "money": ECONOMICS,
        },
    }
    return typeset(
        WORKFLOW / "report",
        "overview.typ" if stock is None else "assessment.typ",
        {f"figures/{name}.svg": svg for name, svg in figures.items()},
        facts,
        system_fonts=max(str([cells["verdicts"], options["unit"], options["currency"]]))
        > _LAST_BUILT_IN_LETTER,
    )
