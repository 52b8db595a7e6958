"""Why the quota is what it is, and what bends the advice, in words."""

from collections.abc import Iterator

import numpy as np

from fishecon.assessment._resolved_options import RECENT, last_quota, official_quota
from fishecon.assessment.advice._market import describe_share
from fishecon.assessment.advice._official_quota import quota_caveats
from fishecon.assessment.advice._plan import Plan
from fishecon.assessment.reading._plausibility import cost_doubt
from fishecon.support._numerics import Array
from fishecon.support._wording import chance, rounded


def _percent(share: float) -> str:
    return f"{float(f'{100 * share:.3g}'):g}%"


def _weight(plan: Plan, amount: float) -> str:
    return f"{rounded(amount)} {plan.ahead.stock.options.unit}".strip()


def _mark(plan: Plan, name: str) -> str:
    """An official one by its name, and any other as a share of B_MSY."""
    stock = plan.ahead.stock
    if np.ndim(share := getattr(stock.marks(stock.draws), name)):
        return "B_lim" if name == "limit" else "B_trigger"
    return f"{share:g} B_MSY".removeprefix("1 ")


def reasons(plan: Plan) -> list[str]:
    """The rule, its arithmetic, and the part that decided."""
    if plan.is_searched:
        return list(_of_search(plan))
    options = plan.ahead.stock.options
    rule = (
        f"Fish at {_percent(plan.shares['usual'])} of F_MSY"
        + ", or at the economic optimum's rate if that is lower" * bool(plan.ahead.market)
        + f"; reduce the rate in proportion below {_mark(plan, 'trigger')}" * (options.trigger != 0)
        + (
            f"; change the quota by at most {_percent(options.max_change)}"
            if options.max_change
            else ""
        )
        + "; and never take more than ICES's rule allows."
    )
    return [rule, " ".join(_arithmetic(plan)), " ".join(_decider(plan))]


def _arithmetic(plan: Plan) -> Iterator[str]:
    at, stock, share = plan.position, plan.ahead.stock, plan.share
    options, steps = stock.options, plan.steps(share)
    last, change = last_quota(stock.data, options), options.max_change or 0
    size, over = f"{at.status:.3g} B_MSY", f" / {at.marks.trigger:g}" * (at.marks.trigger != 1)
    if _mark(plan, "trigger") == "B_trigger":
        size, over = f"{at.status / at.marks.trigger:.3g} B_trigger", ""
    yield (
        f"At the start of {plan.ahead.year} the stock is at {size}, and F_MSY would "
        f"take {_weight(plan, at.full_catch)} (medians)."
    )
    if "economics" in plan.shares:
        yield f"The economic optimum's rate is {_percent(plan.shares['economics'])} of F_MSY."
    if plan.shares.get("risk"):
        yield f"The largest share within the risk that you allow is {_percent(share)}."
    side = "rise" if steps.get("change", 0) > last else "cut"
    texts = {
        "share": f"{_percent(share)} of that catch is",
        "trigger": f"Times {size.split()[0]}{over}, it is",
        "vouched": f"The data say little, so the aim is the last {RECENT} years' mean,",
        "change": f"A {side} of at most {_percent(change)} from {_weight(plan, last)} gives",
        "red": "A stock that is overfished and overfishing gets no rise, which leaves",
        "ices": f"ICES's rule (F_MSY, reduced below {_mark(plan, 'ices_trigger')} and zero below "
        f"{_mark(plan, 'limit')}) allows",
        "cap": "The cap that you set is",
    }
    yield from (f"{texts[n]} {_weight(plan, x)}." for n, x in steps.items() if share and n in texts)


def _risk_without_catch(plan: Plan) -> float:
    return float(plan.ahead.outcome(0.0)["risk"].max())


def _decider(plan: Plan) -> Iterator[str]:
    stock, cause = plan.ahead.stock, [*plan.shares][-1]
    options, part = stock.options, [*plan.steps(plan.share)][-1]
    if not plan.share:
        yield (
            f"No catch is advised, because no share of F_MSY keeps the risk within "
            f"{_percent(options.allowed_risk)}."
            + " A deeper first cut might: try --max-change none."
            * bool(options.max_change and _risk_without_catch(plan) <= options.allowed_risk)
            if cause == "risk"
            else "No catch is advised, because at this price and cost fishing does not pay. "
            + (cost_doubt(stock.data, options) or describe_share(stock.data, options))
        )
        return
    causes = {
        "share": {
            "usual": "the share of F_MSY",
            "economics": "the economic optimum",
            "risk": "the risk that you allow",
        }[cause],
        "trigger": "the stock being below its trigger",
        "vouched": "the lack of contrast in the data",
        "change": "the largest change allowed",
        "red": "the stock being overfished and overfishing",
        "ices": "ICES's rule" if plan.advised.quota else "the stock being below its limit",
        "cap": "your cap",
    }
    yield f"What decided the quota was {causes[part]}."
    last, quota = last_quota(stock.data, options), plan.advised.quota
    free = plan.hockey_stick(plan.shares["usual"]).quota
    if "economics" in plan.shares and quota < min(last, 0.995 * free) and cause == "economics":
        cut = "the cut" if free >= last else "part of the cut"
        yield (
            f"The cost of fishing is the reason for {cut}: on biology alone, the quota would be "
            f"{_weight(plan, free)}."
        )
    if not last and quota:
        yield "The fishery was closed, so it reopens at the rule's catch."


def _of_search(plan: Plan) -> Iterator[str]:
    rule, options = plan.search.rule, plan.ahead.stock.options
    allowed = f"keeps the risk within {_percent(options.allowed_risk)}"
    if not plan.search.found.meets_limit:
        yield f"No rule of the search {allowed}, so the advice is to close."
        return
    shown = plan.ahead.stock.reported({**vars(rule), "B": plan.ahead.today})
    above = f" above {_weight(plan, shown['threshold'])}" * bool(rule.threshold)
    yield (
        f"Aim for {_percent(shown['slope'])} of the biomass{above}, up to "
        f"{_weight(plan, rule.cap)}: of the rules searched, the most valuable that {allowed}."
    )
    aimed, quota = float(rule(plan.ahead.today)), plan.advised.quota
    yield (
        f"Biomass at the start of {plan.ahead.year} is {_weight(plan, shown['B'])}, which "
        f"gives {_weight(plan, aimed)}."
        + f" The largest change allowed makes it {_weight(plan, quota)}."
        * (quota != aimed)
    )


def rebuilding_year(plan: Plan, risks: Array) -> int | None:
    """From whose start the risk stays within what is allowed, if it is ever above that."""
    above = np.flatnonzero(risks > plan.ahead.stock.options.allowed_risk)
    return (
        plan.ahead.year + int(above[-1]) + 2 if len(above) and above[-1] + 1 < len(risks) else None
    )


def _remedy(plan: Plan) -> str:
    allowed = plan.ahead.stock.options.allowed_risk
    if (least := _risk_without_catch(plan)) > allowed:
        return f" Even with no catch, it reaches {chance(least)}."
    return f" With --risk {allowed:g}, fishing is cut until it is within that in every year."


def caveats(plan: Plan, risks: Array) -> Iterator[str]:
    """The gravest first. ``risks`` are by year, under the advice."""
    stock, market = plan.ahead.stock, plan.ahead.market
    options = stock.options
    if market and (warning := cost_doubt(stock.data, options)):
        yield warning
    yield from quota_caveats(plan)
    if market and (warning := market.extrapolation()):
        yield warning
    if market and not market.pays(stock.estimate):
        yield (
            "The fishery is unprofitable: even in an unfished stock, catching costs more than it "
            "earns."
        )
    elif market and (doubt := 1 - market.pays(stock.draws).mean()) > 0.05:
        yield f"There is a {doubt:.0%} chance that the fishery is unprofitable at any stock size."
    if risks.max() > options.allowed_risk:
        year = rebuilding_year(plan, risks)
        whose = "this advice" if official_quota(stock.data, options) is None else "our own rule"
        later = f"is still {chance(risks[-1])} in {plan.ahead.year + len(risks)}"
        yield (
            f"The risk of being below the limit reaches {chance(risks.max())} under {whose}, "
            f"and {f'is within {_percent(options.allowed_risk)} from {year}' if year else later}."
            + _remedy(plan)
            * bool(plan.advised.quota)
        )
    if plan.advised.quota > max(
        1.5 * np.mean(stock.data.catch[-RECENT:]), stock.estimate.peak_yield
    ):
        yield (
            "This catch is above MSY and well above recent catches. It fishes the stock down, and "
            "cannot last. Consider a lower cap (--max-catch)."
        )
