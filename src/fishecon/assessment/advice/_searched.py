"""The most valuable linear rule within a limit on risk, against which the plain rule is priced."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fishecon.assessment._resolved_options import last_quota
from fishecon.assessment.advice._managed_futures import Outlook
from fishecon.models._rules import ChangeLimit, LinearRule
from fishecon.simulation._futures import Futures
from fishecon.simulation._search import (
    Recommendation,
    Scores,
    batches,
    confirm,
    rule_grid,
    score_rules,
)
from fishecon.support._numerics import Array

_THRESHOLDS, _SLOPES = 26, 22
_MOST_FISHING = 0.7  # of F_MSY, for a steady quota
_UNLIMITED = 1e30
_CLOSURE = LinearRule(0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Search:
    outlook: Outlook
    change: float | None  # the most that the quota may move
    threads: int = 1
    is_yearly: bool = False  # whatever the options say

    @cached_property
    def limits(self) -> ChangeLimit:
        stock, change = self.outlook.stock, self.change
        rise, fall = (_UNLIMITED, 0.0) if change is None else (1 + change, 1 - change)
        return ChangeLimit(
            last_quota(stock.data, stock.options),
            rise,
            fall,
            trigger=float(stock.marks(stock.estimate).limit * stock.estimate.peak_biomass),
            reopening=(change or _UNLIMITED) * float(stock.estimate.peak_yield),
            years=1 if self.is_yearly else stock.options.quota_years,
        )

    def _cap(self) -> float:
        """Twice MSY. Uncapped, the best rule can take many years' yield on the model's word."""
        stock, options = self.outlook.stock, self.outlook.stock.options
        cap = min(2 * float(stock.estimate.peak_yield), stock.vouched_catch(stock.model))
        return options.max_catch or max(cap, (1 - (options.max_change or 1)) * self.limits.last)

    def _candidates(self) -> Array:
        """Each threshold's steepest rule reaches the highest rate allowed at K, or at its cap."""
        stock, market, cap = self.outlook.stock, self.outlook.market, self._cap()
        if market and not market.pays(stock.estimate):
            return np.zeros((1, 3))
        capacity, rate = float(stock.estimate.growth.capacity), float(stock.estimate.peak_rate)
        most = stock.options.max_fishing or (_MOST_FISHING if stock.options.max_change else None)
        if not most:
            slopes = np.geomspace(0.1 * min(rate, 1), 1, _SLOPES)
            return rule_grid(np.linspace(0, 1.1 * capacity, _THRESHOLDS), slopes, cap)
        top = min(capacity, cap / (most * rate))
        thresholds = np.linspace(0, 0.9 * top, _THRESHOLDS)
        rules = rule_grid(thresholds, np.geomspace(0.15, 1, _SLOPES), cap)
        rules[:, 1] *= np.minimum(most * rate * top / (top - rules[:, 0] + 1e-300), 1.0)
        return rules

    def _draw(self, rng: np.random.Generator, paths: int) -> Futures:
        return self.outlook.draw(rng, paths, self.limits)

    @cached_property
    def scores(self) -> Scores:
        options = self.outlook.stock.options
        futures = batches(self._draw, options.paths, options.seed, 0)
        return score_rules(self._candidates(), futures, self.threads)

    @cached_property
    def found(self) -> Recommendation:
        options = self.outlook.stock.options
        return confirm(self.scores, self._draw, options.allowed_risk, options.seed, self.threads)

    @property
    def rule(self) -> LinearRule:
        return self.found.rule if self.found.meets_limit else _CLOSURE

    def best_within(self, risk: float) -> LinearRule:
        """The most valuable rule that seems no riskier. Only other draws can value it fairly."""
        scores = self.scores
        if not (safe := scores.risk <= risk).any():
            return _CLOSURE
        return LinearRule(*map(float, scores.rules[np.where(safe, scores.value, -np.inf).argmax()]))
