"""Our values for the results that the halibut paper prints."""

from fishecon.io._config import Halibut
from fishecon.io._results import where
from fishecon.reporting._ledger import Reproduced
from fishecon.studies._tables import Tables, items

_POUNDS_PER_SKATE = 1000  # million pounds per thousand skate-soaks


def reproduced(tables: Tables, settings: Halibut) -> Reproduced:
    stocks, points = (
        where(tables[name], calibration="published") for name in ("stocks", "reference_points")
    )
    points = points.assign(
        msy_catch_per_effort=_POUNDS_PER_SKATE * points.msy_catch_per_effort,
        percent_denser=100 * (points.equal_area_capacity_ratio - 1),
        percent_slower=100 * (1 - points.equal_area_growth_ratio),
    )
    curves, welfare = tables["cost_curves"], tables["welfare"]
    welfare = welfare.assign(
        loss_percent=100 * welfare.output_loss / (welfare.price * welfare.output)
    )
    ours = {
        **items(curves, "at {output:g}", *curves.columns[1:]),
        **items(welfare, "{demand} {regime}", *welfare.columns[4:]),
        **items(tables["estimates"], "{area} {model} {parameter}", "estimate"),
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
