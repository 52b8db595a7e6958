"""A stock's price and cost, and the economic reference points that follow."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from fishecon.assessment._options import Options
from fishecon.assessment._resolved_options import RECENT, Costing, costing, price_of
from fishecon.assessment._stock_data import Rows, StockData
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import StockFit
from fishecon.assessment.reading._plausibility import cost_per_tonne
from fishecon.models._economics import Demand
from fishecon.optimisation._gordon_schaefer import SteadyStates
from fishecon.support._errors import InputError
from fishecon.support._numerics import TINY, Array
from fishecon.support._wording import rounded

_RATES = (0.0, 0.02, 0.05, 0.1, 0.2, 0.35)
_SEVERAL = 3


@dataclass(frozen=True)
class Market:
    stock: StockFit
    demand: Demand
    costing: Costing

    @property
    def price(self) -> float:
        """At recent catches."""
        return price_of(self.stock.data, self.stock.options) or 0.0

    def cost(self, states: States) -> Array:
        """``c / q``: the cost of a tonne times the biomass from which it is taken."""
        stock, amount, per = self.stock, self.costing.amount, self.costing.per
        if per == "tonne":
            return amount * states.biomass[stock.now]
        catch, index = stock.model.catch, self.costing.index
        if any(series.name == index for series in stock.model.series):
            return amount / states.catchability(stock.model.place(index))
        if per == "index":  # which was not fitted
            (rates,) = (one.values for one in stock.data.abundance if one.name == index)
            effort = catch / np.array(rates, dtype=float)[:-1]
        else:
            effort = np.array(stock.data.effort, dtype=float)[:-1]
        known = (catch > 0) & (effort > 0) & ~np.isnan(stock.estimate.biomass[:-1])
        if not known.any():
            raise InputError("No year has catch, effort and biomass, so effort cannot be costed.")
        logs = np.log(states.biomass[:-1][known].T * effort[known] / catch[known])
        return amount * np.exp(logs.mean(axis=-1))

    def steady(self, states: States) -> SteadyStates:
        return SteadyStates(states.growth, self.demand, self.cost(states))

    def points(self, states: States) -> dict[str, Array]:
        steady, growth, stock = self.steady(states), states.growth, self.stock
        best, optimal = steady.optimum(0.0), steady.optimum(stock.options.discount)
        free, today = steady.open_access(), states.biomass[stock.now]
        catch = stock.data.catch[-1]

        def sustained(biomass: Array) -> Array:
            return np.maximum(growth(biomass), 0.0)

        return {
            "B_MEY": best,
            "catch_MEY": sustained(best),
            "F_MEY": sustained(best) / best,
            "rent_MEY": steady.benefit(best),
            "B_optimal": optimal,
            "catch_optimal": sustained(optimal),
            "rent_optimal": steady.benefit(optimal),
            "B_open_access": free,
            "catch_open_access": sustained(free),
            "rent_MSY": steady.benefit(states.peak_biomass),
            "rent_MSY_constant_cost": steady.benefit(states.peak_biomass)
            + steady.cost * states.peak_yield * (1 / states.peak_biomass - 1 / today),
            "B_over_BMEY": today / best,
            "profit_last_year": (self.demand.price(catch) - steady.cost / states.biomass[-2])
            * catch,
            "rent_lost": np.maximum(steady.benefit(best) - steady.benefit(today), 0.0),
            "landing_tax": np.maximum(steady.margin(optimal), 0.0),
        }

    def summary(self) -> Rows:
        rows, each = (
            self.stock.rows(self.points),
            cost_per_tonne(self.stock.data, self.stock.options),
        )
        given = {} if each is None else {"cost_per_tonne": each, "cost_share": each / self.price}
        return rows + [
            {"quantity": n, "estimate": x, "lower": x, "upper": x} for n, x in given.items()
        ]

    def across_discount_rates(self) -> Rows:
        def optimum(rate: float) -> dict[str, Any]:
            return self.stock.rows(lambda s: {"B_optimal": self.steady(s).optimum(rate)})[0]

        rates = sorted({*_RATES, self.stock.options.discount})
        return [{"discount_rate": rate, **optimum(rate)} for rate in rates]

    def catch_at_optimum(self, biomass: Array, discount: float) -> float:
        """The median catch from these draws of biomass, at the optimum's lasting fishing rate."""
        draws = self.stock.draws
        best = self.steady(draws).optimum(discount)
        rate = np.maximum(draws.growth(best + TINY), 0) / (best + TINY) * self.pays(draws)
        return float(np.median(rate * biomass))

    def extrapolation(self) -> str | None:
        """A cost that falls as 1 / B is a guess at a biomass far above today's."""
        stock, names = self.stock, ("B_MEY", "rent_MSY", "rent_MSY_constant_cost")
        found = self.points(stock.centre)
        best, rent, constant = (float(stock.centre.middle(found[name])) for name in names)
        today, peak = stock.estimate.biomass[stock.now], stock.estimate.peak_biomass
        times = float((max(best, peak) if self.pays(stock.estimate) else peak) / today)
        if times < _SEVERAL or not self.costing.amount:
            return None
        return (
            f"The cost is extrapolated: the target is {times:,.0f} times today's biomass, and the "
            f"cost per tonne is assumed to fall as the stock grows. The yearly rent at MSY is "
            f"{rounded(rent)} on that assumption, and {rounded(constant)} at a constant cost."
        )

    def pays(self, states: States) -> Array:
        """Whether the first tonne from an unfished stock covers its cost."""
        return self.steady(states).margin(states.growth.capacity) > 0


def describe_share(data: StockData, options: Options) -> str:
    each, price = cost_per_tonne(data, options), price_of(data, options)
    if each is None or not price:
        return ""
    return (
        f"The cost comes to {rounded(each)} per {options.unit or 'unit of catch'}, or "
        f"{each / price:,.0%} of last year's revenue."
    )


def _describe(price: float, cost: Costing, stock: StockFit) -> str:
    unit = {
        "tonne": "unit of catch at today's biomass",
        "effort": "unit of the effort column",
        "index": f"unit of effort, where effort is catch divided by {cost.index}",
    }[cost.per]
    options = stock.options
    from_file = options.price is None or (options.cost is None and options.cost_per_tonne is None)
    return (
        f"The price is {price:,.6g} per unit of catch, and the cost is {cost.amount:,.6g} per "
        f"{unit}."
        + f" {describe_share(stock.data, options)}".rstrip()
        + f" A figure from the file is the mean of its last {RECENT} values." * from_file
        + f" Only the {stock.data.landed_share:.0%} of catch that is landed earns the file's price."
        * (options.price is None and stock.data.landed_share < 1)
        + " The price and cost are ASSUMED, not measured." * options.assumed
    )


def find_market(stock: StockFit) -> tuple[Market | None, list[str]]:
    """The market if there is both a price and a cost, and what a reader should know of it."""
    data, options = stock.data, stock.options
    price, cost = price_of(data, options), costing(data, options)
    if data.basis and data.basis.catch_is_relative:
        return None, ["This advice is biological only. Economic advice needs a catch, or --msy."]
    if price is None or cost is None:
        lacks = [
            text
            for text, v in (("a price (--price)", price), ("a cost (--cost)", cost))
            if v is None
        ]
        return None, [
            f"This advice is biological only. Economic advice needs {' and '.join(lacks)}."
        ]
    notes, demand = [_describe(price, cost, stock)], Demand(price)
    if options.demand == "linear":
        from fishecon.estimation._demand import estimate_demand  # statsmodels is slow to import

        catch, prices = (
            stock.model.catch,
            data.landed_share * np.array(data.price, dtype=float)[:-1],
        )
        found = estimate_demand(np.arange(len(catch)), catch, prices, data.prices_are_real)
        if found.doubt:
            notes.append(
                f"The demand slope is not credible: {found.doubt}. Price is held constant."
            )
        else:
            sold = catch[~np.isnan(prices)][-RECENT:].mean()
            demand = Demand(price + found.slope * sold, found.slope)
            notes.append(
                f"Price falls by {found.slope:.3g} (standard error {found.std_error:.2g}) for each "
                "extra unit of catch, if prices are real and catch did not respond to them. "
                "Profit is the fleet's alone, but the optima's rents include consumers' surplus."
            )
    return Market(stock, demand, cost), notes
