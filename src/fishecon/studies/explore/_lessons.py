"""What to notice, in sentences that follow from the numbers on the page."""

import math

from fishecon.studies.explore._diagram import Diagram
from fishecon.studies.explore._paper import YEARS, Case, Units
from fishecon.support._wording import rounded

_NEAR = 0.02  # of the optimum, within which a path has arrived


def headline(diagram: Diagram, units: Units) -> str:
    best = diagram.case.optimum
    if not best.biomass:
        return "The optimum fishes the stock out."
    if not diagram.pays:
        return "No lasting fishery pays."
    return (
        f"The optimum keeps {rounded(best.biomass)} {units.weight}, "
        f"and catches {rounded(best.catch)} {units.weight} a year."
    )


def warnings(diagram: Diagram) -> list[str]:
    """Why there is no ordinary answer, if there is none."""
    said = []
    if not diagram.pays:
        said.append(
            "The fishery does not pay: no catch that the stock can sustain covers its cost. "
            "Raise the price or lower the cost."
        )
    if not diagram.case.optimum.biomass:
        said.append(
            "The discounted optimum is extinction: even the last fish grow more slowly than "
            "money at this rate, and cost no more to catch."
        )
    return [*said, *diagram.case.warnings]


def lessons(diagram: Diagram, units: Units) -> list[str]:
    states = [_open_access(diagram, units), _optimum(diagram)] if diagram.pays else []
    return [*filter(None, [*states, _path(diagram.case, units)]), *diagram.case.remarks]


def _open_access(diagram: Diagram, units: Units) -> str:
    free, best = diagram.states["open_access"], diagram.states["mey"]
    if not free.biomass:
        return "With no cost to stop it, open access fishes the stock out, and MEY is MSY."
    rent = rounded(float(diagram.rent(best.biomass)) / units.million * 1e6)
    more = "less" if free.catch < best.catch else "more"
    return (
        f"Under open access, vessels enter until cost meets revenue. They land {more} than at "
        f"MEY, from a stock {_change(free.biomass, best.biomass)} smaller, and lose all of its "
        f"rent of {rent} {units.currency} a year."
    )


def _optimum(diagram: Diagram) -> str:
    optimum, best, peak = (diagram.states[name].biomass for name in ("optimum", "mey", "msy"))
    if not optimum:
        return ""
    said = (
        "Discounting favours catch now over catch later, so the optimum keeps a stock "
        f"{_change(optimum, best)} smaller than MEY's."
    )
    if not diagram.reaches_msy:
        return said
    if optimum > peak:
        said += " It is still above MSY's, because fish are cheaper to catch when plentiful"
        glut = " and a larger catch lowers the price" if diagram.case.profit.demand.slope else ""
        return f"{said}{glut}."
    return f"{said} It is below MSY's: impatience outweighs any saving in cost from a larger stock."


def _path(case: Case, units: Units) -> str:
    if not case.paths:
        return ""
    path = next(iter(case.paths.values()))
    away = [not math.isclose(stock, case.optimum.biomass, rel_tol=_NEAR) for stock in path]
    if away[-1] or not case.optimum.catch:
        start, end = rounded(path[0]), rounded(path[-1])
        return f"In {YEARS} years the stock goes from {start} to {end} {units.weight}."
    if not any(away):
        return f"The stock starts within {_NEAR:.0%} of the optimum, and the rule keeps it there."
    arrival = max(year for year, is_away in enumerate(away) if is_away) + 1
    return f"Under the rule, the stock is within {_NEAR:.0%} of the optimum from year {arrival} on."


def _change(smaller: float, larger: float) -> str:
    share = 1 - smaller / larger
    return "under 1%" if share < 0.01 else "over 99%" if share > 0.99 else f"{share:.0%}"
