"""A stock's fit by the observation or the process model, and its checks."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.assessment._stock_data import Rows
from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._parameters import CAPACITY, DEPLETION, EXPONENT, RATE, RHO, SERIES
from fishecon.assessment.fitting._refitting import Refitter, with_year
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import ENDS, StockFit
from fishecon.assessment.fitting.checks._peels import peeled
from fishecon.assessment.fitting.checks._residuals import by_series, gaps
from fishecon.assessment.fitting.checks._verdict import (
    FLAT,
    Check,
    contrast,
    judge,
    length_check,
    performance,
)
from fishecon.assessment.fitting.likelihood._maximum import (
    SAME_OPTIMUM,
    ProductionFit,
    fit_from,
    fit_production,
)
from fishecon.assessment.fitting.likelihood._objective import LikelihoodModel
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array

_DRAWS = 3000
_ESSENTIAL = {
    RATE: "the growth rate r",
    CAPACITY: "the carrying capacity K",
    EXPONENT: "the shape of the growth curve (try --model schaefer or fox)",
    DEPLETION: "the first year's biomass",
}


@dataclass
class _OptimumRefitter:
    """Its one draw is the optimum. If a refit fails, the parameters stay as they were."""

    best: States

    @property
    def draws(self) -> States:
        return States(self.best.model, self.best.theta[:, None], self.best.log_path[:, None])

    def copy(self, rng: np.random.Generator) -> "_OptimumRefitter":
        return replace(self)

    def add_year(self, catch: float, indices: Array) -> None:
        model = with_year(self.best.model, catch, indices)
        assert isinstance(model, LikelihoodModel)
        theta = self.best.model.carried_over(self.best.theta, model)
        with suppress(ConvergenceError):
            theta = fit_from(model, [theta]).best.theta
        self.best = States(model, theta, model.evaluate(theta)[1])


class LikelihoodFit(StockFit):
    model: LikelihoodModel

    @cached_property
    def fit(self) -> ProductionFit:
        return fit_production(self.model)

    @property
    def best(self) -> States:
        return self.fit.estimate

    @cached_property
    def model_draws(self) -> States:
        return self.fit.sample(_DRAWS, np.random.default_rng(self.options.seed))

    @property
    def neg_log_likelihood(self) -> float:
        return self.fit.neg_log_likelihood

    def says_little(self, model: ProductionModel) -> bool:
        return bool(np.isinf(self.fit.profiles["MSY"].upper))

    def refit(self, model: ProductionModel) -> States | None:
        assert isinstance(model, LikelihoodModel)
        starts = [self.model.carried_over(self.best.theta, model), *model.starts()[::4]]
        try:
            refit = fit_from(model, starts)
        except ConvergenceError:
            return None
        return refit.estimate if refit.best.converged else None

    def refitter(self, rng: np.random.Generator) -> Refitter:
        return _OptimumRefitter(self.best)

    @cached_property
    def peels(self) -> list[States]:
        return [states for states in map(self.refit, peeled(self.model)) if states]

    @cached_property
    def residuals(self) -> list[Array]:
        model, theta = self.model, self.best.theta
        if model.errors == "process":
            return [model.evaluate(theta)[2]]
        spread = (
            np.exp(theta[SERIES + len(model.series) + model.seen.series]) * model.problem.spread
        )
        return by_series(self.best, gaps(self.best) / spread)

    def checks(self) -> Iterator[Check]:
        yield from _information(self)
        yield from _search(self)
        yield from performance(self.best, self.residuals, self.peels)

    def summary(self) -> Rows:
        """A profile can show that a side is open, which draws within bounds cannot."""
        rows = {row["quantity"]: row for row in super().summary()}
        fixed_shape = {"B_MSY": "K", "F_MSY": "r"} if self.model.growth != "pella" else {}
        for name, source in {"r": "r", "K": "K", "MSY": "MSY", **fixed_shape}.items():
            row, profile = rows[name], self.fit.profiles[source]
            lower, upper = (
                end * row["estimate"] / rows[source]["estimate"]
                for end in (profile.lower, profile.upper)
            )
            if self.structural_error:
                lower, upper = min(lower, row["lower"]), max(upper, row["upper"])
            row |= {"lower": lower, "upper": upper}
        return list(rows.values())

    def own_tables(self) -> dict[str, Rows]:
        profiles = [
            {"quantity": name, "value": value, "excess": excess, "threshold": self.fit.threshold}
            for name, profile in self.fit.profiles.items()
            for value, excess in zip(profile.values, profile.excess, strict=True)
        ]
        return {"profiles": profiles}


def _largest_rise(trend: Array) -> float:
    """The most by which the five-year mean of abundance ever multiplied."""
    smooth = np.convolve(trend, np.ones(5) / 5, "valid")
    return float(np.exp(np.max(smooth - np.minimum.accumulate(smooth))))


def _information(stock: LikelihoodFit) -> Iterator[Check]:
    model, profiles = stock.fit.model, stock.fit.profiles
    signal = contrast(model)
    yield judge("contrast in abundance", signal, "at least 1.645", False, FLAT, signal < 1.645)
    yield length_check(model)
    capacity, peak = profiles["K"], profiles["MSY"]
    reason, refuse = "", False
    if is_open := np.isinf([capacity.upper, peak.upper]).any():
        reason = "The data set no upper limit on the stock's size or on MSY"
        if refuse := _largest_rise(model.seen.trend) < 1.3:
            reason += ": abundance has never recovered, so growth and size cannot be told apart"
        elif refuse := capacity.excess[-1] < 0.5:
            reason += ": a stock of any larger size fits about as well"
    yield judge("upper limit of K", capacity.upper, "finite", is_open, reason + ".", refuse)
    unknown = "The data are consistent with a stock that yields nothing: MSY has no lower limit."
    yield judge("lower limit of MSY", peak.lower, "above 0", False, unknown, peak.lower == 0)
    if peak.lower and not is_open:
        span = peak.upper / peak.lower
        wide = f"The interval for MSY spans a factor of {span:.1f}."
        yield judge("width of MSY interval", span, "at most 3", span > 3, wide, span > 30)
    lower, upper = np.quantile(stock.model_draws.status[stock.now], ENDS)
    span = upper / lower
    wide = f"The interval for stock status spans a factor of {span:.1f}."
    yield judge("width of status interval", span, "at most 4", span > 4, wide, span > 30)
    distance = np.exp(np.nanmin(np.abs(np.log(stock.best.status))))
    unseen = "The stock was never near B_MSY, so MSY rests on the assumed growth curve."
    yield judge("nearest approach to B_MSY", distance, "at most 1.4", distance > 1.4, unseen)
    if model.priors_used:
        alone = fit_production(replace(model, priors={}, resilience=None)).profiles["MSY"]
        rests = alone.lower == 0 or np.isinf(alone.upper)
        reason = "Without your priors, the data leave MSY unbounded."
        yield judge("reliance on priors", rests, "0", rests, reason)


def _search(stock: LikelihoodFit) -> Iterator[Check]:
    fit, best = stock.fit, stock.fit.best
    stopped = "The search for the best fit did not converge."
    yield judge("convergence", best.converged, "1", False, stopped, not best.converged)
    essential = [name for place, name in _ESSENTIAL.items() if place in fit.at_bound]
    minor = "the autocorrelation" if RHO in fit.at_bound else "an error variance or a catchability"
    reason = f"The estimate is at the limit allowed for {' and '.join(essential) or minor}."
    yield judge("parameters at a bound", len(fit.at_bound), "0", fit.at_bound, reason, essential)
    agreeing = sum(other.value < best.value + SAME_OPTIMUM for other in fit.optima)
    rivals = [fit.states_at(o.theta) for o in fit.optima if o.value < best.value + fit.threshold]
    answers = np.log([(s.peak_yield, s.status[stock.now]) for s in rivals])
    differ = np.ptp(answers, axis=0).max() > np.log(1.2)
    reason = "Only one starting value led to the best fit."
    if differ:
        reason = "Other starting values fit nearly as well, and give a different MSY or status."
    yield judge(
        "starts that agree",
        agreeing / len(fit.optima),
        "two starts, and no rival",
        agreeing < 2 or differ,
        reason,
    )
    start = np.nan_to_num(fit.estimate.biomass[0] / fit.estimate.growth.capacity)
    reason = f"The stock starts at {start:.1f} times its carrying capacity."
    yield judge("first biomass over K", start, "at most 1.5", start > 1.5, reason)
