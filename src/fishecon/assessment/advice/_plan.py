"""Choose the rule that gives the advice, and with it the first quota."""

from bisect import bisect_right
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.assessment._resolved_options import last_quota
from fishecon.assessment.advice._managed_futures import Outlook
from fishecon.assessment.advice._projection import Projection
from fishecon.assessment.advice._rule import USUAL_SHARE, HockeyStick, Position, decide, steadiness
from fishecon.assessment.advice._searched import Search
from fishecon.models._rules import ChangeLimit, Rule
from fishecon.simulation._futures import Futures, project
from fishecon.support._numerics import Array


@dataclass(frozen=True)
class Procedure:
    """A rule, with any limit on change, and the quota that it gives first."""

    rule: Rule
    limits: ChangeLimit | None
    quota: float

    def within(self, futures: Futures) -> Futures:
        return replace(futures, limits=self.limits, first_quota=self.quota)

    def yearly_risk(self, futures: Futures) -> Array:
        outcome = project(replace(self.within(futures), cost=None), self.rule)
        return np.mean(outcome.biomass < futures.limit, axis=1)


@dataclass(frozen=True)
class Plan:
    ahead: Projection
    threads: int = 1

    @cached_property
    def outlook(self) -> Outlook:
        return Outlook(self.ahead)

    @cached_property
    def search(self) -> Search:
        return Search(self.outlook, self.ahead.stock.options.max_change, self.threads)

    @cached_property
    def position(self) -> Position:
        stock = self.ahead.stock
        now, centre = stock.headlines(stock.centre), stock.centre
        size = centre.middle(now["B_over_BMSY"] / stock.marks(centre).overfished)
        is_red = bool(size < 1 < centre.middle(now["F_over_FMSY"]))
        vouched, marks = stock.vouched_catch(stock.model), stock.marks(stock.draws)
        return Position.of(stock.draws, self.ahead.start, is_red, vouched, marks)

    @cached_property
    def shares(self) -> dict[str, float]:
        """The share of F_MSY after each thing that lowers it. The last is the rule's."""
        market, stock = self.ahead.market, self.ahead.stock
        found = {"usual": (share := stock.options.max_fishing or USUAL_SHARE)}
        if market:
            best = market.catch_at_optimum(self.ahead.start, stock.options.discount)
            if best < share * self.position.full_catch:
                found["economics"] = share = best / self.position.full_catch
        if (risk := stock.options.risk) is not None:
            # Whole percents, so that a stricter setting can never land on a larger share.
            tried = [*(np.arange(1, np.ceil(100 * share - 1e-9)) / 100), share]
            safe = bisect_right(tried, risk, key=self._worst_risk)
            if safe < len(tried):
                found["risk"] = float(tried[safe - 1]) if safe else 0.0
        return found

    def _worst_risk(self, share: float) -> float:
        return float(self.hockey_stick(share).yearly_risk(self.outlook.futures).max())

    @property
    def share(self) -> float:
        return min(self.shares.values())

    def steps(self, share: float, is_steady: bool = True) -> dict[str, float]:
        stock = self.ahead.stock
        options = stock.options.model_copy(update={} if is_steady else {"max_change": None})
        return decide(self.position, share, last_quota(stock.data, options), options)

    def hockey_stick(self, share: float, is_steady: bool = True) -> Procedure:
        data, options = self.ahead.stock.data, self.ahead.stock.options
        steady = (options.max_change, options.quota_years) if is_steady else (None, 1)
        return Procedure(
            HockeyStick(self.position, self.ahead.today, share, options),
            steadiness(last_quota(data, options), *steady),
            [*self.steps(share, is_steady).values()][-1],
        )

    def by_rule(self, rule: Rule, limits: ChangeLimit | None = None) -> Procedure:
        today = np.array(self.ahead.today)
        return Procedure(rule, limits, float(self.outlook.first_quota(rule, limits, today)))

    @property
    def is_searched(self) -> bool:
        return self.ahead.stock.options.rule == "searched"

    @cached_property
    def advised(self) -> Procedure:
        if self.is_searched:
            return self.by_rule(self.search.rule, self.search.limits)
        return self.hockey_stick(self.share)
