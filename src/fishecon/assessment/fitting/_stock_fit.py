"""One stock's fit, whichever way it was made, set out in tables."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from fishecon.assessment._options import USUAL_LIMIT, USUAL_TRIGGER, Options
from fishecon.assessment._resolved_options import RECENT
from fishecon.assessment._stock_data import Rows, StockData, rows_of
from fishecon.assessment.fitting._marks import Marks
from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._parameters import SIGMA_FISHING, USUAL_FISHING
from fishecon.assessment.fitting._priors import PERSISTENCE
from fishecon.assessment.fitting._refitting import Refitter
from fishecon.assessment.fitting._reported import Value, as_reported
from fishecon.assessment.fitting._setup import creep_of, describe
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._structural import describe_error, with_structural_error
from fishecon.assessment.fitting.checks._peels import FEWEST_FREE, hindcasts
from fishecon.assessment.fitting.checks._verdict import Check
from fishecon.support._numerics import Array
from fishecon.support._threads import in_threads

ENDS = (0.025, 0.975)
SHAPE_NAMES = {"schaefer": "Schaefer", "fox": "Fox", "pella": "Pella-Tomlinson"}


def interval_row(name: str, estimate: float, draws: Array) -> dict[str, Any]:
    """An estimate, with the central 95% of its draws, stretched if need be to hold it."""
    lower, upper = np.quantile(draws, ENDS)
    return {
        "quantity": name,
        "estimate": estimate,
        "lower": min(lower, estimate),
        "upper": max(upper, estimate),
    }


@dataclass
class StockFit(ABC):
    data: StockData
    options: Options
    model: ProductionModel
    threads: int = 1

    @property
    @abstractmethod
    def best(self) -> States:
        """What the estimates are the ``middle`` of: the optimum, or the posterior's draws."""

    @property
    @abstractmethod
    def model_draws(self) -> States:
        """Draws that take the model to be true."""

    @property
    @abstractmethod
    def peels(self) -> list[States]: ...

    @property
    @abstractmethod
    def residuals(self) -> list[Array]:
        """Each series' standardised residuals, by year."""

    @property
    @abstractmethod
    def neg_log_likelihood(self) -> float: ...

    @abstractmethod
    def says_little(self, model: ProductionModel) -> bool:
        """Whether these data, or the same with later years, say little about MSY."""

    def vouched_catch(self, model: ProductionModel) -> float:
        """Data that say little cannot vouch for more than recent catches."""
        return float(model.catch[-RECENT:].mean()) if self.says_little(model) else np.inf

    @abstractmethod
    def checks(self) -> Iterator[Check]: ...

    @abstractmethod
    def refit(self, model: ProductionModel) -> States | None:
        """As ``best``, for a similar model. Nothing, if that fails."""

    @abstractmethod
    def refitter(self, rng: np.random.Generator) -> Refitter: ...

    @abstractmethod
    def own_tables(self) -> dict[str, Rows]: ...

    def describe(self) -> str:
        return describe(self.model, self.data, self.options)

    def describe_intervals(self) -> str:
        return describe_error(self.structural_error, self.options.structural_error is not None)

    @property
    def official_quantities(self) -> set[str]:
        """Those of the summary that are an agency's, and not our estimates."""
        return {"official_quota"}

    @property
    def pool_per_biomass(self) -> float:
        """The biomass that the draws follow, for each unit of the biomass that is reported."""
        return 1.0

    def reported(self, values: Mapping[str, Value]) -> dict[str, Value]:
        return as_reported(values, self.pool_per_biomass)

    def marks(self, s: States) -> Marks:
        limit, trigger = self.options.limit, self.options.trigger
        return Marks(limit or USUAL_LIMIT, USUAL_TRIGGER if trigger is None else trigger)

    @property
    def structural_error(self) -> float:
        return self.options.structural_error or 0.0

    @cached_property
    def draws(self) -> States:
        """The draws behind every interval, probability and projection."""
        if not self.structural_error:
            return self.model_draws
        rng = np.random.default_rng([self.options.seed, 2])
        return with_structural_error(self.model_draws, self.structural_error, rng)

    @property
    def centre(self) -> States:
        """As ``best``, but with any structural error in its draws."""
        return self.draws if self.best.theta.ndim > 1 else self.best

    @cached_property
    def estimate(self) -> States:
        """One set of values, for what cannot take draws."""
        return self.centre.typical() if self.best.theta.ndim > 1 else self.best

    def with_options(self, options: Options) -> Self:
        """The same fit, under other options for advice."""
        other = copy(self)
        other.options = options
        return other

    @property
    def now(self) -> int:
        """The last year with any data. Status is given for its start."""
        return max(len(self.data.catch) - 1, int(self.model.seen.year.max()))

    def rows(self, quantities: Callable[[States], dict[str, Array]]) -> Rows:
        drawn = self.reported(quantities(self.draws))
        central = drawn if self.centre is self.draws else self.reported(quantities(self.centre))
        return [interval_row(n, float(self.centre.middle(central[n])), drawn[n]) for n in drawn]

    def headlines(self, s: States) -> dict[str, Array]:
        return {
            "MSY": s.peak_yield,
            "B_over_BMSY": s.status[self.now],
            "F_over_FMSY": s.pressure[-1],
        }

    def quantities(self, s: States) -> dict[str, Array]:
        model, headlines = self.model, self.headlines(s)
        found = {
            "r": s.stated_rate,
            "K": np.asarray(s.growth.capacity),
            "B0": s.biomass[model.seen.year[0] if model.errors == "process" else 0],
            "MSY": headlines["MSY"],
            "B_MSY": s.peak_biomass,
            "F_MSY": s.peak_rate,
            "B": s.biomass[self.now],
            "B_next": s.biomass[-1],
            **headlines,
        }
        found |= {"shape": np.asarray(s.growth.shape)} if model.growth == "pella" else {}
        found |= {"sigma_process": s.process_sigma} if model.errors != "observation" else {}
        found |= {"rho": s.rho} if model.autocorrelation else {}
        fishing = {"usual_fishing": USUAL_FISHING, "sigma_fishing": SIGMA_FISHING}
        found |= {name: np.exp(s.theta[at]) for name, at in fishing.items() if at in model.free}
        series = list(enumerate(model.series))
        for name, own in (
            ("q", {one.name: s.catchability(i) for i, one in series if not one.absolute}),
            (
                "sigma_observation",
                {
                    one.name: s.observation_sigma(i)
                    for i, one in series
                    if model.errors != "process"
                },
            ),
        ):  # the first series takes the plain name, and with several each also has its own
            found |= {name: next(iter(own.values()))} if own else {}
            found |= {f"{name}_{which}": values for which, values in own.items() if len(own) > 1}
        return found

    def summary(self) -> Rows:
        # Structural error raises each draw's process error, which would hide the fit's own.
        own = {"sigma_process": self.model_draws.process_sigma}
        rows = self.rows(
            lambda s: {
                n: own.get(n, x) if s is self.draws else x for n, x in self.quantities(s).items()
            }
        )
        if self.structural_error:
            central, drawn = self.headlines(self.best), self.headlines(self.model_draws)
            rows += [
                interval_row(f"{n}_model_only", float(self.best.middle(central[n])), drawn[n])
                for n in drawn
            ]
        now = self.headlines(self.draws)
        low, hard = now["B_over_BMSY"] < 1, now["F_over_FMSY"] > 1
        events = {
            **{"overfished": low, "overfishing": hard, "green": ~low & ~hard},
            **{"yellow": low & ~hard, "orange": ~low & hard, "red": low & hard},
        }
        rows += [chance_row(f"P_{name}", float(happens.mean())) for name, happens in events.items()]
        return [*rows, {"quantity": "neg_log_likelihood", "estimate": self.neg_log_likelihood}]

    def trajectory(self) -> Rows:
        centre, catch = self.centre, np.append(self.data.catch, np.nan)
        lower, upper = np.quantile(self.draws.status, ENDS, axis=1)
        least, most = np.quantile(self.draws.biomass, ENDS, axis=1)
        shocks = self.model_draws.shocks * (1.0 if self.model.errors != "observation" else np.nan)
        by_catch = {
            "F_over_FMSY": centre.middle(centre.pressure),
            **dict(
                zip(
                    ("F_lower", "F_upper"),
                    np.quantile(self.draws.pressure, ENDS, axis=1),
                    strict=True,
                )
            ),
            **dict(
                zip(
                    ("process_deviation", "deviation_lower", "deviation_upper"),
                    np.quantile(shocks, (0.5, *ENDS), axis=1),
                    strict=True,
                )
            ),
        }
        columns = {
            "year": self.data.first_year + np.arange(len(catch)),
            "catch": catch,
            "biomass": centre.middle(centre.biomass),
            "B_over_BMSY": centre.middle(centre.status),
            "lower": lower,
            "upper": upper,
            "biomass_lower": least,
            "biomass_upper": most,
            **{name: np.append(values, np.nan) for name, values in by_catch.items()},
        }
        return [row for row in rows_of(self.reported(columns)) if not np.isnan(row["biomass"])]

    def _expected(self, states: States, series: int) -> Array:
        """A series' values. For the process model, each is the prediction from the year before."""
        path, one = states.biomass, self.model.series[series]
        if self.model.errors == "process":
            grown = ((path + states.growth(path))[:-1].T - self.model.catch).T
            path = np.concatenate([np.nan * path[:1], np.where(grown > 0, grown, np.nan)])
        timing = one.timing[one.seen] * (self.model.errors != "process")
        now, later = path[one.seen], path[np.where(timing > 0, one.seen + 1, one.seen)]
        return states.catchability(series) * now * ((later / now).T ** timing).T

    def fitted(self) -> Rows:
        """The interval is that of the expected value, without the observation's own error."""
        rows, some = [], self.model_draws.thinned(1000)
        forecasts = {(h.series, h.year): h.predicted for h in hindcasts(self.model, self.peels)}
        sources = {source.name: source for source in self.data.abundance}
        for i, series in enumerate(self.model.series):
            years = series.seen
            lower, upper = np.quantile(self._expected(some, i), ENDS, axis=1)
            values = {
                "observed": series.values[years],
                "fitted": self.best.middle(self._expected(self.best, i)),
                "hindcast": np.array([forecasts.get((series.name, t), np.nan) for t in years]),
                "lower": lower,
                "upper": upper,
            }
            creep = creep_of(sources[series.name], self.options)[years]
            columns = {
                "year": self.data.first_year + years,
                "residual": self.residuals[i][years],
                **{name: creep * own for name, own in values.items()},
            }
            rows += [{"series": series.name, **row} for row in rows_of(columns)]
        return rows

    def retrospective(self) -> Rows:
        start = self.data.first_year
        return [
            {
                "last_year": start + len(peel.model.catch) - 1,
                "year": start + year,
                "B_over_BMSY": ratio,
            }
            for peel in self.peels
            for year, ratio in enumerate(peel.middle(peel.status[:-1]))
            if not np.isnan(ratio)
        ]

    def _alternatives(self) -> dict[str, ProductionModel]:
        model = self.model
        found = {
            f"{name} growth": model.with_growth(growth) for growth, name in SHAPE_NAMES.items()
        }
        for left in model.series * (len(model.series) > 1):
            found[f"without {left.name}"] = model.with_series(
                tuple(s for s in model.series if s is not left)
            )
        if model.errors == "state-space":
            others = (name for name in PERSISTENCE if name != model.fishing)
            found |= {f"{name} fishing": model.with_fishing(name) for name in others}
            found |= {"without your priors": replace(model, priors={})} if model.priors else {}
        found |= {"wider priors": replace(model, widening=2.0)} if model.priors_used else {}
        return {
            name: other for name, other in found.items() if other.degrees_of_freedom >= FEWEST_FREE
        }

    @cached_property
    def sensitivity(self) -> Rows:
        """Status under other assumptions, without structural error."""
        others = self._alternatives()
        refits = in_threads(self.refit, others.values(), self.threads)
        rows = []
        for case, states in {
            "as fitted": self.best,
            **dict(zip(others, refits, strict=True)),
        }.items():
            if states:
                found = self.headlines(states)
                row = {"case": case, **{n: float(states.middle(x)) for n, x in found.items()}}
                if states.theta.ndim > 1:
                    row["lower"], row["upper"] = np.quantile(found["B_over_BMSY"], ENDS)
                rows.append(row)
        return rows


def chance_row(name: str, chance: float) -> dict[str, Any]:
    """With the Monte Carlo interval that 1,000 effective draws would give."""
    error = 1.96 * np.sqrt(chance * (1 - chance) / 1000)
    return {
        "quantity": name,
        "estimate": chance,
        "lower": max(chance - error, 0.0),
        "upper": min(chance + error, 1.0),
    }
