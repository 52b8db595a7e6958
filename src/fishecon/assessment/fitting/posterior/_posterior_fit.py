"""A stock's fit by the Bayesian state-space model, and its checks."""

from collections.abc import Iterator
from functools import cached_property, partial

import numpy as np

from fishecon.assessment._resolved_options import RECENT
from fishecon.assessment._stock_data import Rows, rows_of
from fishecon.assessment.fitting._model import ProductionModel
from fishecon.assessment.fitting._refitting import Refitter
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import ENDS, StockFit
from fishecon.assessment.fitting._structural import usual_error
from fishecon.assessment.fitting.checks._peels import peeled
from fishecon.assessment.fitting.checks._residuals import by_series, one_step_ahead
from fishecon.assessment.fitting.checks._verdict import (
    FLAT,
    Check,
    contrast,
    judge,
    length_check,
    performance,
    varies,
)
from fishecon.assessment.fitting.posterior._pooling import (
    FEWEST_EFFECTIVE,
    Posterior,
    rough_posterior,
    sample_posterior,
)
from fishecon.assessment.fitting.posterior._prior_comparison import Comparison, compare
from fishecon.assessment.fitting.posterior._sampler import MOST_R_HAT
from fishecon.assessment.fitting.posterior._sequential import PosteriorRefitter
from fishecon.support._errors import ConvergenceError
from fishecon.support._numerics import Array
from fishecon.support._threads import in_threads

# In standard errors of persistence. Noise passes it in 1% of series.
_CLEAR_SIGNAL = 2.33
_PEEL_ROUNDS = 6  # the verdict rests on the peels, so they get more draws than other refits


class PosteriorFit(StockFit):
    @cached_property
    def posterior(self) -> Posterior:
        return sample_posterior(self.model, self.options.seed, self.threads)

    @property
    def best(self) -> States:
        return self.posterior.draws

    @property
    def model_draws(self) -> States:
        return self.posterior.draws

    @property
    def structural_error(self) -> float:
        given = self.options.structural_error
        return usual_error(self.best) if given is None else given

    def says_little(self, model: ProductionModel) -> bool:
        """A fall in the last years alone is contrast, but must not be what frees the catch."""
        earlier = model.until(int(model.seen.year.max()) + 1 - RECENT)
        return not earlier.series or min(contrast(model), contrast(earlier)) < _CLEAR_SIGNAL

    def refit(self, model: ProductionModel) -> States | None:
        try:
            return self.posterior.refit(model)
        except ConvergenceError:
            return None

    def refitter(self, rng: np.random.Generator) -> Refitter:
        return PosteriorRefitter(self.posterior, rng)

    @cached_property
    def peels(self) -> list[States]:
        def sample(model: ProductionModel) -> States | None:
            try:
                return rough_posterior(model, self.options.seed, _PEEL_ROUNDS)
            except ConvergenceError:
                return None

        return list(filter(None, in_threads(sample, peeled(self.model), self.threads)))

    @cached_property
    def _filtered(self) -> tuple[Array, float]:
        return one_step_ahead(self.best.typical())

    @cached_property
    def residuals(self) -> list[Array]:
        return by_series(self.best, self._filtered[0])

    @property
    def neg_log_likelihood(self) -> float:
        return self._filtered[1]

    @cached_property
    def comparisons(self) -> dict[str, Comparison]:
        return compare(self.best)

    def checks(self) -> Iterator[Check]:
        # Neither of a pair needs the other, so they can share the cores.
        for together in (("posterior", "peels"), ("draws", "sensitivity")):
            in_threads(partial(getattr, self), together, self.threads)
        signal, is_constant = contrast(self.model), not any(map(varies, self.model.series))
        yield judge(
            "contrast in abundance",
            signal,
            "at least 2.33",
            signal < _CLEAR_SIGNAL,
            FLAT,
            is_constant,
        )
        yield length_check(self.model)
        yield from self._convergence()
        lower, upper = np.quantile(self.best.status[self.now], ENDS)
        wide = (
            "Even if the model is right, the interval for stock status spans a factor of "
            f"{upper / lower:.0f}."
        )
        yield judge(
            "width of status interval",
            upper / lower,
            "at most 10",
            upper > 10 * lower,
            wide,
            upper > 200 * lower,
        )
        sigma = float(np.median(self.best.process_sigma))
        reason = (
            "Growth and catch explain little of the stock's changes: the process error is "
            f"{sigma:.2f}."
        )
        yield judge("process error", sigma, "at most 0.17", sigma > 0.17, reason)
        fullness = float(np.median(self.best.biomass[self.now] / self.best.growth.capacity))
        reason = (
            f"The stock comes out at {fullness:.1f} times its carrying capacity. Check the units "
            "of the data and of any priors."
        )
        yield judge("biomass over K", fullness, "at most 1.5", fullness > 1.5, reason, fullness > 3)
        yield from self._reliance()
        yield from performance(self.best, self.residuals, self.peels)

    def _convergence(self) -> Iterator[Check]:
        r_hat, effective = self.posterior.r_hat, self.posterior.effective
        reason = f"The chains did not converge, even in a longer run (R-hat {r_hat:.3f})."
        yield judge("R-hat", r_hat, "under 1.01", r_hat >= MOST_R_HAT, reason, r_hat > 1.1)
        reason = (
            f"The posterior has only {effective:.0f} effective draws, so its intervals are rough."
        )
        yield judge(
            "effective sample size",
            effective,
            "at least 1,000",
            effective < FEWEST_EFFECTIVE,
            reason,
        )

    def _reliance(self) -> Iterator[Check]:
        learnt = self.comparisons["MSY"].learnt
        reason = "The priors are doing the work: the data add little to what they say of MSY."
        was_vague = self.comparisons["MSY"].prior.std() > 0.2
        yield judge(
            "share of MSY's prior variance removed",
            learnt,
            "at least 0.25",
            was_vague and learnt < 0.25,
            reason,
        )
        cases = {row["case"]: row for row in self.sensitivity}
        base, wider = cases["as fitted"], cases.get("wider priors")
        changes = (
            [wider[name] / base[name] for name in ("B_over_BMSY", "MSY")] if wider else [np.nan] * 2
        )
        shift = np.exp(np.abs(np.log(changes)).max())
        reason = (
            "The priors are doing the work: with twice their spread, status changes by "
            f"{changes[0] - 1:+.0%} and MSY by {changes[1] - 1:+.0%}."
        )
        yield judge("reliance on priors", shift, "at most 1.3", shift > 1.3, reason)
        assumptions = {"your priors": ("without your priors", "Your own priors are", "them")}
        if self.model.fishing == "reverting":
            what = "The assumption about the usual fishing rate is"
            assumptions["usual fishing"] = "random-walk fishing", what, "it"
        for name, (case, what, it) in assumptions.items():
            if other := cases.get(case):
                status, pressure = (other[n] / base[n] for n in ("B_over_BMSY", "F_over_FMSY"))
                shift = np.exp(np.nanmax(np.abs(np.log([status, pressure]))))
                reason = (
                    f"{what} doing the work: without {it}, status changes by {status - 1:+.0%} "
                    f"and fishing pressure by {pressure - 1:+.0%}."
                )
                yield judge(f"reliance on {name}", shift, "at most 1.5", shift > 1.5, reason)

    def own_tables(self) -> dict[str, Rows]:
        priors, profiles = [], []
        for name, found in self.comparisons.items():
            values, prior, posterior = found.densities()
            columns = {"value": values, "prior": prior, "posterior": posterior}
            priors += [
                {"quantity": name, **row, "learnt": found.learnt} for row in rows_of(columns)
            ]
            if name in ("r", "K", "MSY"):  # the marginal posterior, in the form of a profile
                excess = np.log(posterior.max() / (posterior + 1e-300))
                threshold = np.quantile(np.interp(found.posterior, np.log(values), excess), 0.95)
                rows = rows_of({"value": values[excess < 8], "excess": excess[excess < 8]})
                profiles += [{"quantity": name, **row, "threshold": threshold} for row in rows]
        return {"priors": priors, "profiles": profiles}
