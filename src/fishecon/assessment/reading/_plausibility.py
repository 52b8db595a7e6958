"""Ask whether the numbers make sense, once they are read. A doubt is a warning, not an error."""

from collections.abc import Iterator
from itertools import pairwise

from fishecon.assessment._options import Options
from fishecon.assessment._resolved_options import RECENT, costing, price_of
from fishecon.assessment._stock_data import StockData, Values

_JUMP = 100
_LEAST_SHARE, _MOST_SHARE = 0.01, 3  # of revenue, for a believable cost


def doubts(data: StockData, parts: dict[str, dict[int, float]]) -> Iterator[str]:
    """``parts`` are the columns that add up to the catch."""
    series: dict[str, Values | None] = {"Catch": list(data.catch)}
    series |= {one.name: one.values for one in data.abundance}
    series |= {"Effort": data.effort, "The price": data.price, "The cost": data.cost}
    for name, values in series.items():
        yield from _jump(name, values or [], data.first_year)
    for name, part in parts.items():
        start = min(part, default=data.first_year)
        place = start - data.first_year
        if 0 < place < len(data.catch):
            yield (
                f"{name} starts in {start}, and counts as zero from {data.first_year} to "
                f"{start - 1}. If it was only unrecorded then, the early catches are too low."
            )
    for name in ("The price", "The cost"):
        years = [data.first_year + t for t, x in enumerate(series[name] or ()) if x is not None]
        if years and years[-1] < data.first_year + len(data.catch) - 2:
            yield (
                f"{name} in the file ends in {years[-1]}. Unless you give another, the advice uses "
                f"that of {years[-RECENT:][0]} to {years[-1]}."
            )


def _jump(name: str, values: Values, first_year: int) -> Iterator[str]:
    """The first hundredfold step, unless it is among the series' smallest values."""
    known = [(first_year + t, x) for t, x in enumerate(values) if x]
    largest = max((x for _, x in known), default=0)
    for (earlier, before), (year, after) in pairwise(known):
        low, high = sorted((before, after))
        if high >= _JUMP * low and high > largest / 10:
            yield (
                f"{name} goes from {before:,.6g} in {earlier} to {after:,.6g} in {year}. Check "
                "both for a slip, or a change of unit."
            )
            return


def cost_per_tonne(data: StockData, options: Options) -> float | None:
    """Per unit of catch, in the last year that has what it needs. No model is involved."""
    if (cost := costing(data, options)) is None:
        return None
    efforts: Values = [1.0]
    if cost.per == "effort":
        pairs = zip(data.effort or (), data.catch, strict=False)
        efforts = [effort / catch for effort, catch in pairs if effort and catch]
    elif cost.per == "index":
        efforts = [
            1 / x for one in data.abundance if one.name == cost.index for x in one.values if x
        ]
    return cost.amount * (efforts[-1] or 0) if efforts else None


def cost_doubt(data: StockData, options: Options) -> str | None:
    price, each = price_of(data, options), cost_per_tonne(data, options)
    if not (price and each) or _LEAST_SHARE <= each / price <= _MOST_SHARE:
        return None
    size = f"{each / price:,.0f} times" if each > price else f"only {each / price:.2%} of"
    return (
        f"The cost is implausible: it comes to {size} the revenue, so the economic advice may be "
        "wrong. Check its unit, or give --cost-per-tonne."
    )
