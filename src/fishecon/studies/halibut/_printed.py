"""Our values for the results that the halibut paper prints."""

import math

import pandas as pd

from fishecon.optimisation._welfare import marginal_cost
from fishecon.output._csv import where
from fishecon.studies._config import Halibut, SeasonalModels
from fishecon.studies._evidence import Fitted, Ours, Refined, Reproduced, Rounded
from fishecon.studies._tables import Tables, items
from fishecon.studies.halibut._paper_search import as_printed
from fishecon.studies.halibut._simulate import at_published

_POUNDS_PER_SKATE = 1000  # million pounds per thousand skate-soaks
_HALF_CENT = 0.005
_QUOTED_COST = 1.59  # the average cost from which the paper works the tax of its Figure 3
_SAME = 1e-6  # relative; the result tables have seven digits


def reproduced(tables: Tables, settings: Halibut) -> Reproduced:
    return {
        **_section_2(tables["cost_curves"], tables["welfare"]),
        **_at_the_papers_estimates(tables, settings),
        **_table_3(tables["paper_search"]),
    }


def _at_the_papers_estimates(tables: Tables, settings: Halibut) -> dict[str, Ours]:
    """Worked again on the table as scanned, to find the results that our repairs do not touch."""
    scanned = tables["fishery_as_scanned"]
    published = {
        name: where(tables[name], calibration="published")
        for name in ("stocks", "reference_points")
    }
    rounded = {
        area: SeasonalModels.model_validate(
            {model: as_printed(parameters.model_dump()) for model, parameters in models}
        )
        for area, models in settings.published.items()
    }
    unrepaired, unaided = (
        _section_3({**at_published(scanned, parameters), "fishery": scanned})
        for parameters in (settings.published, rounded)
    )
    return {
        item: Refined(value, unaided[item])
        if math.isclose(value, unrepaired.get(item, math.nan), rel_tol=_SAME)
        else Fitted(value)
        for item, value in _section_3({**tables, **published}).items()
    }


def _table_3(search: pd.DataFrame) -> dict[str, Ours]:
    """We cannot retrace the linear searches, so their limits are at the printed estimates."""
    name, stopped = "{area} {model} {parameter}", search[search.model != "linear"]
    limits = {f"{item} value": x for item, x in items(stopped, name, "lower", "upper").items()}
    return {item: Fitted(x) for item, x in (items(search, name, "estimate") | limits).items()}


def _section_2(curves: pd.DataFrame, welfare: pd.DataFrame) -> dict[str, Ours]:
    marginal = items(curves, "at {output:g}", "marginal_cost")
    states = items(welfare, "{demand} {regime}", *welfare.columns[4:])
    # The paper takes the loss in Figure 2 as a triangle, although marginal cost is a curve.
    output, price = states["modest open_access output"], states["modest open_access price"]
    excess = output - states["modest efficient output"]
    triangle = excess * (float(marginal_cost(output)) - price) / 2
    return {
        **items(curves, "at {output:g}", *curves.columns[1:]),
        # Equation (8) adds a term to the average cost, which is printed to a cent.
        **{item: Rounded(value, _HALF_CENT) for item, value in marginal.items()},
        **states,
        "modest open_access output_loss": Fitted(triangle),
        "modest open_access loss_percent": Fitted(100 * triangle / (price * output)),
        "strong efficient tax": states["strong efficient price"] - _QUOTED_COST,
    }


def _section_3(tables: Tables) -> dict[str, float]:
    stocks, points = tables["stocks"], tables["reference_points"]
    if points.empty:  # the table has other areas than the paper's
        return {}
    points = points.assign(
        msy_catch_per_effort=_POUNDS_PER_SKATE * points.msy_catch_per_effort,
        percent_denser=100 * (points.equal_area_capacity_ratio - 1),
        percent_slower=100 * (1 - points.equal_area_growth_ratio),
    )
    ours = {
        **items(tables["fishery"], "{area} {year}", "season_days"),
        **items(tables["published_fits"], "{area} {model} {statistic}", "value"),
        **items(stocks, "{area} {year}", *stocks.columns[3:]),
        **items(points, "{area}", *points.columns[2:]),
    }
    for area, rows in tables["fishery"].groupby("area"):
        ours[f"{area} variation of catch"] = rows.catch.std() / rows.catch.mean()
    for point in points.itertuples():
        rows = where(stocks, area=point.area)
        mean = (rows.opening_stock + rows.closing_stock) / 2
        for name, stock in (("opening", rows.opening_stock), ("mean", mean)):
            above = rows.year[stock > point.msy_stock]
            ours[f"{point.area} first year with the {name} stock above M/2"] = above.min()
        late = rows[rows.year > 1957]
        ours[f"{point.area} years after 1957 with catch below MSY"] = (late.catch < point.msy).sum()
    return ours
