"""One year of a mixed fishery: each fleet's effort, its catch of every stock, and its accounts.

Effort and biomass are multiples of the base year's. Arrays run over draws, fleets and stocks, in
that order. ``report/pages/fleet-year.js`` repeats this, and a test holds the two together.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.fleets._accounts import Accounts
from fishecon.models._catch_function import CobbDouglas
from fishecon.support._numerics import Array, Real

MOST_PRICE_RISE = 3.0  # times, however little is landed
UNMANAGED = ("open_access", "unmanaged")  # in which no quota applies
_LEAST = 1e-12


@dataclass(frozen=True)
class Conditions:
    """What a year brings, for each draw."""

    quota: Array  # by stock, and infinite for one that has none
    biomass: Array
    most_catch: Array  # that these fleets can take
    fish_price: Array  # over the base year's, before landings move it
    fuel_price: Array


@dataclass(frozen=True)
class Fished:
    effort: Array  # by fleet
    catch: Array  # by fleet and stock
    sold: Array  # the part within the fleet's quota, with its usual discards
    price: Array  # by stock, over the base year's, from the landings alone
    accounts: Accounts

    # einsum adds along a short axis several times as fast as sum does.
    @cached_property
    def by_fleet(self) -> Array:
        return np.einsum("dfs->df", self.catch)

    @cached_property
    def by_stock(self) -> Array:
        return np.einsum("dfs->ds", self.catch)


@dataclass(frozen=True)
class MixedFishery:
    fleets: list[str]
    stocks: list[str]
    base: Accounts
    effort: Array  # in the accounts' own unit, or one
    capacity: Array
    catch: Array  # by fleet and stock
    landed: Array  # the share of it that is not discarded
    price: Array  # per unit landed
    share: Array  # of each stock's quota
    is_limiting: Array
    catch_function: CobbDouglas
    flexibility: Array  # by stock
    others_follow_effort: bool  # the revenue from species that are not modelled

    @cached_property
    def worth(self) -> Array:
        """Of a unit of catch."""
        return self.landed * self.price

    @cached_property
    def other_species(self) -> Array:
        return np.maximum(self.base.landings_value - (self.worth * self.catch).sum(axis=1), 0.0)

    def allowed(self, quota: Array) -> Array:
        has_quota = np.isfinite(quota)
        held = self.share * np.where(has_quota, quota, 0.0)[:, None]
        return held if has_quota.all() else held + np.where(has_quota, 0.0, np.inf)[:, None]

    def effort_limits(self, year: Conditions, stocks: Array | slice = slice(None)) -> Array:
        """The effort that uses up each fleet's share of each quota. Infinite if none does."""
        catch, share, quota = self.catch[:, stocks], self.share[:, stocks], year.quota[:, stocks]
        power, has_quota = 1 / self.catch_function.effort_elasticity, np.isfinite(quota)
        # A power of a product is cheaper as the product of its parts' powers.
        by_fleet = (share / np.where(catch > 0, catch, np.inf)) ** power
        by_draw = self.catch_function.effort(
            year.biomass[:, stocks], np.where(has_quota, quota, 0.0)
        )
        limits = by_fleet * by_draw[:, None]
        np.copyto(limits, np.inf, where=(catch == 0) | ~has_quota[:, None])
        return limits

    def chosen_effort(self, scenario: str, year: Conditions) -> Array:
        """A fleet that the scenario's stocks do not bind keeps its effort."""
        stocks = np.flatnonzero(self.is_limiting)
        if scenario not in ("min", "max"):
            stocks = np.flatnonzero(np.array(self.stocks, object) == scenario)
        if not len(stocks):
            return np.ones((1, len(self.fleets)))
        limits = self.effort_limits(year, stocks)
        least = limits.min(axis=2)
        chosen = (
            limits.max(axis=2, where=np.isfinite(limits), initial=0) if scenario == "max" else least
        )
        return np.where(np.isinf(least), 1.0, np.minimum(chosen, self.capacity))

    def fish(
        self, effort: Array, year: Conditions, has_quotas: bool = True, size: Real = 1.0
    ) -> Fished:
        """``size`` is the number of vessels, over the base year's."""
        by_fleet, by_stock = (
            self.catch_function(effort, 1.0),
            self.catch_function(1.0, year.biomass),
        )
        wanted = by_fleet @ self.catch * by_stock
        by_stock = by_stock * np.minimum(year.most_catch / (wanted + _LEAST), 1.0)
        catch = np.einsum("df,fs,ds->dfs", by_fleet, self.catch, by_stock)
        sold = np.minimum(catch, self.allowed(year.quota)) if has_quotas else catch
        usual = (self.catch * self.landed).sum(axis=0)
        landings = (np.einsum("dfs,fs->ds", sold, self.landed) + _LEAST) / (usual + _LEAST)
        price = np.minimum(landings**-self.flexibility, MOST_PRICE_RISE)
        value = np.einsum("dfs,fs,ds->df", sold, self.worth, price)
        value = value + self.other_species * (by_fleet if self.others_follow_effort else size)
        accounts = self._accounts(effort, value * year.fish_price[:, None], year.fuel_price, size)
        return Fished(effort, catch, sold, price, accounts)

    def _accounts(self, effort: Array, value: Array, fuel: Array, size: Real) -> Accounts:
        base = self.base
        per_vessel = ("other_income", "other_fixed", "depreciation", "opportunity_cost")
        own = {n: size * getattr(base, n) for n in (*per_vessel, "capital_value", "vessels")}
        shared = base.crew_share * (value + own["other_income"])
        return replace(
            base,
            landings_value=value,
            labour=size * base.labour if base.labour_is_fixed else shared,
            energy=base.energy * effort * fuel[:, None],
            repair=base.repair * effort,
            other_variable=base.other_variable * effort,
            jobs=base.jobs * (size if base.labour_is_fixed else effort),
            **own,
        )
