"""The quota that was advised or agreed elsewhere, and what it is worth."""

from collections.abc import Iterator

import numpy as np

from fishecon.assessment._resolved_options import official_quota
from fishecon.assessment._stock_data import Rows
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.fitting._stock_fit import interval_row
from fishecon.support._wording import rounded

_FAR = 100  # times, beyond which they are hardly in one unit
_APART = 1.25  # beyond this ratio, two catches tell of different stocks


def official_catches(plan: Plan) -> dict[str, float]:
    stock, found = plan.ahead.stock, {}
    if (quota := official_quota(stock.data, stock.options)) is not None:
        found["official"] = quota
    if stock.data.basis:
        found["official_rule"] = plan.by_rule(plan.outlook.official_rule(plan.position)).quota
    return found


def quota_value(plan: Plan) -> Rows:
    """Revenue is for all of it. Profit leaves uncaught what would put the year at a loss."""
    ahead = plan.ahead
    if (quota := official_catches(plan).get("official")) is None:
        return []
    values = {"official_quota": np.array([quota])}
    if ahead.market:
        fleet = ahead.course(quota).fleet
        values["quota_revenue"] = quota * ahead.market.demand.price(np.array([quota]))
        values["quota_profit"] = fleet.profit[0]
    return [interval_row(name, float(own.mean()), own) for name, own in values.items()]


def quota_caveats(plan: Plan) -> Iterator[str]:
    catches = official_catches(plan)
    if (quota := catches.get("official")) is None:
        return
    usual = max(plan.ahead.stock.data.catch[-10:])
    if quota and not usual / _FAR < quota < usual * _FAR:
        yield (
            f"The official quota is {rounded(quota)}, and recent catches have reached "
            f"{rounded(usual)}. Check that both are in one unit."
        )
    if (landed := float(plan.ahead.course(quota).fleet.catch[0].mean())) < 0.95 * quota:
        yield (
            f"On our projection, a mean of only {rounded(landed)} of the official quota is caught, "
            "as the rest would not pay or is not there. Its profit counts only that much."
        )
    if (ours := catches.get("official_rule")) is not None and max(ours, quota) > _APART * min(
        ours, quota
    ):
        yield (
            f"On our projection the official rule gives {rounded(ours)}, against the official "
            f"quota of {rounded(quota)}. An official forecast may see year classes, and ours "
            "cannot, so that quota's profit and risk here are rough."
        )
