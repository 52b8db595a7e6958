"""A surplus-production model of one stock's data: its series, parameters and priors."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from fishecon.assessment.fitting import _priors as priors
from fishecon.assessment.fitting._parameters import (
    CAPACITY,
    DEPLETION,
    EXPONENT,
    RATE,
    RHO,
    SERIES,
    SIGMA,
    SIGMA_FISHING,
    USUAL_FISHING,
)
from fishecon.assessment.fitting._priors import Prior
from fishecon.support._numerics import Array

EXPONENTS = {"schaefer": 2.0, "fox": 1.0}
# The shapes behind a model that names none. Its r is Schaefer's, which is the one that users know.
MEMBERS = {"ensemble": ("schaefer", "fox"), "default": ("fox",)}
_WIDENED = ("r", "K", "MSY", "initial_depletion", "usual_fishing")


@dataclass(frozen=True)
class Series:
    """An abundance series, with a place for each catch year and one for the year after."""

    name: str
    values: Array  # not a number where missing; with any creep taken out
    errors: Array  # standard errors of the logarithm, or zeros
    timing: Array  # share of the year gone at the survey
    absolute: bool = False  # biomass itself, so that q is one

    @property
    def seen(self) -> Array:
        return np.flatnonzero(~np.isnan(self.values))


class Observations(NamedTuple):
    """All series end to end, in the model's units."""

    year: Array
    timing: Array
    series: Array
    log_value: Array
    error: Array
    trend: Array  # a rough log biomass for every year, up to a constant


def tidy(values: Array) -> Array:
    """Rounded, so that a change of units gives the same bits, and so the same random draws."""
    return np.round(values, 10)


@dataclass(frozen=True)
class ProductionModel:
    """Weights inside are multiples of the largest catch, and indices of their geometric mean.

    The parameters ``theta`` are logarithms, except ``RHO``. ``EXPONENT`` is that of shape + 1.
    From ``SERIES`` on, each series has a log q, and after those a log sigma.
    """

    catch: Array
    series: tuple[Series, ...]
    growth: str = "schaefer"
    errors: str = "state-space"
    autocorrelation: bool = False
    priors: Mapping[str, Prior] = field(default_factory=dict)  # the user's own
    resilience: str | None = None
    catch_error: float = 0.0
    error_floor: float = 0.0
    heavy_tails: bool = False
    fishing: str = "free"
    first_year: int = 0
    widening: float = 1.0  # of the priors that are named in ``_WIDENED``

    @property
    def members(self) -> list["ProductionModel"]:
        return [self.with_growth(growth) for growth in MEMBERS.get(self.growth, ())] or [self]

    def with_growth(self, growth: str) -> Self:
        """Another shape, with the same prior on F_MSY."""
        given = {
            name: prior
            for name, prior in self.priors.items()
            if name != "exponent" or growth == "pella"
        }
        other = replace(self, growth=growth, priors=given)
        if "r" in given:
            given["r"] = given["r"][0] * other.exponent / self.exponent, given["r"][1]
        return other

    def with_fishing(self, fishing: str) -> Self:
        """Another process for fishing, without the priors that it has no place for."""
        gone = {"random-walk": ["usual_fishing"], "free": ["usual_fishing", "sigma_fishing"]}
        given = {n: prior for n, prior in self.priors.items() if n not in gone.get(fishing, [])}
        return replace(self, fishing=fishing, priors=given)

    def until(self, years: int) -> Self:
        """The model as it would have been with only the first ``years`` of data."""
        cut = (
            replace(s, values=np.append(s.values[:years], np.nan), timing=s.timing[: years + 1])
            for s in self.series
        )
        kept = tuple(s for s in cut if len(s.seen) >= 3)
        later = [name for name, year in self.depletion_years.items() if year > years]
        given = {name: prior for name, prior in self.priors.items() if name not in later}
        return replace(self, catch=self.catch[:years], priors=given).with_series(kept)

    def with_series(self, series: tuple[Series, ...]) -> Self:
        """With these series alone, and no prior on the q of another."""
        gone = {f"q_{s.name}" for s in self.series} - {f"q_{s.name}" for s in series}
        given = {name: prior for name, prior in self.priors.items() if name not in gone}
        return replace(self, series=series, priors=given)

    def catchability_name(self, series: int) -> str:
        return f"q_{self.series[series].name}"

    def unit_of(self, prior: str) -> float:
        """The model's unit of the quantity with that prior, in the user's units."""
        if prior.startswith("q_"):
            return float(np.exp(self.log_units[self.place(prior[2:])]) / self.unit)
        return self.unit if prior in ("K", "MSY") else 1.0

    @property
    def depletion_years(self) -> dict[str, int]:
        """The priors on B / K in a named year, each with that year's place."""
        named = (name for name in self.priors if name.startswith("depletion_"))
        return {name: int(name.removeprefix("depletion_")) - self.first_year for name in named}

    @cached_property
    def follows(self) -> Array:
        """For each year of catch, whether its fishing rate follows from that of the year before.

        It does not while the fishery is still small and new, nor into or out of a closure.
        """
        fished = (self.catch > 0) & (
            np.maximum.accumulate(self.catch) >= priors.DEVELOPED * self.unit
        )
        return np.append(False, fished[1:] & fished[:-1]) & (self.fishing != "free")

    def place(self, name: str) -> int:
        return [s.name for s in self.series].index(name)

    @property
    def monitored(self) -> list[int]:
        """The places of the series that are still collected."""
        last = [s.seen[-1] for s in self.series]
        return [i for i, year in enumerate(last) if year > max(last) - 3]

    @property
    def unit(self) -> float:
        return float(self.catch.max())

    @cached_property
    def log_units(self) -> Array:
        logs = (np.log(self.unit if s.absolute else s.values[s.seen]) for s in self.series)
        return np.array([np.mean(log) for log in logs])

    @property
    def exponent(self) -> float:
        """Its prior median, if it is estimated."""
        if self.growth in MEMBERS:
            return EXPONENTS["schaefer"]
        return EXPONENTS.get(self.growth) or self.priors.get("exponent", priors.EXPONENT)[0]

    @cached_property
    def seen(self) -> Observations:
        parts, trends = [], []
        for i, (s, log_unit) in enumerate(zip(self.series, self.log_units, strict=True)):
            log = tidy(np.log(s.values[s.seen]) - log_unit)
            parts.append(
                [s.seen, s.timing[s.seen], np.full(len(log), i), log, tidy(s.errors[s.seen])]
            )
            trends.append(np.interp(np.arange(len(self.catch) + 1), s.seen, log - log.mean()))
        year, timing, series, log, error = np.hstack(parts).copy()
        trend = np.mean(trends, axis=0)
        return Observations(
            year.astype(np.int64), timing, series.astype(np.int64), log, error, trend
        )

    @property
    def observations(self) -> int:
        """How many terms the likelihood has."""
        if self.errors == "process":
            return int(np.sum(np.diff(self.series[0].seen) == 1))
        return sum(len(s.seen) for s in self.series)

    @property
    def degrees_of_freedom(self) -> int:
        """Observations less parameters, not counting the error variances or those of fishing."""
        apart = np.isin(self.free, (SIGMA, USUAL_FISHING, SIGMA_FISHING))
        sigmas = np.sum(apart | (self.free >= SERIES + len(self.series)))
        start = self.errors == "state-space"  # the first biomass is part of the path
        return int(self.observations - len(self.free) + sigmas - start)

    @cached_property
    def free(self) -> Array:
        """The places of the parameters that are estimated."""
        count = len(self.series)
        catchabilities = [SERIES + i for i, s in enumerate(self.series) if not s.absolute]
        observed = [*catchabilities, *range(SERIES + count, SERIES + 2 * count)]
        shocks = [SIGMA, *[RHO] * self.autocorrelation]
        fishing = {"reverting": [USUAL_FISHING, SIGMA_FISHING], "random-walk": [SIGMA_FISHING]}
        own = {
            "observation": [DEPLETION, *observed],
            "process": shocks,
            "state-space": shocks + fishing.get(self.fishing, []) + observed,
        }
        return np.array([RATE, CAPACITY, *[EXPONENT] * (self.growth == "pella"), *own[self.errors]])

    @cached_property
    def priors_used(self) -> dict[str, Prior]:
        """In the user's units. The likelihood models have no defaults."""
        used: dict[str, Prior] = {}
        if self.errors == "state-space":
            known = [float(np.nanmax(s.values)) for s in self.series if s.absolute]
            used = priors.default_priors(self.catch, max(known, default=None), self.fishing)
            used |= {"exponent": priors.EXPONENT} if self.growth == "pella" else {}
            used |= {"usual_fishing": priors.USUAL_FISHING} if self.fishing == "reverting" else {}
            used |= {"sigma_fishing": priors.SIGMA_FISHING} if self.fishing != "free" else {}
            if {"K", "MSY"} & set(self.priors):
                used = {name: prior for name, prior in used.items() if name not in ("K", "MSY")}
        if rate := priors.RESILIENCE.get(self.resilience or "", used.get("r")):
            used["r"] = rate[0] * self.exponent / 2, rate[1]  # the same F_MSY for every shape
        return {
            name: (median, spread * (self.widening if name in _WIDENED else 1))
            for name, (median, spread) in {**used, **self.priors}.items()
        }

    def carried_over(self, theta: Array, other: "ProductionModel") -> Array:
        """These parameters, along the last axis, for a model of fewer years or other series."""
        kept = np.array([self.place(s.name) for s in other.series])
        shift = np.log(other.unit / self.unit)
        log_q = theta[..., SERIES + kept] + self.log_units[kept] - other.log_units + shift
        parts = theta[..., :SERIES], log_q, theta[..., SERIES + len(self.series) + kept]
        moved = np.concatenate(parts, axis=-1)
        moved[..., CAPACITY] -= shift
        if other.growth != self.growth:
            moved[..., RATE] += np.log(other.exponent) - moved[..., EXPONENT]
            moved[..., EXPONENT] = np.log(other.exponent)
        return tidy(moved)
