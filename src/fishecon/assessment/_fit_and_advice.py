"""Fit a fishery and advise on it, in the caller's own process."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count
from numbers import Real
from threading import Lock
from typing import TYPE_CHECKING, Any, TypeVar, Unpack

from fishecon.assessment._assess_stock import Assessed, advise_on, evaluate_on, fit_stock
from fishecon.assessment._fishery import Fishery, read_fishery
from fishecon.assessment._keywords import (
    AdviceKeywords,
    EvaluationKeywords,
    Keywords,
    with_named_options,
)
from fishecon.assessment._options import Choices, FitOptions, Reading
from fishecon.assessment._results import Results
from fishecon.assessment._stock_data import Rows
from fishecon.support._errors import InputError
from fishecon.support._messages import progress
from fishecon.support._numerics import require_non_negative
from fishecon.support._threads import in_threads
from fishecon.support._validation import validate

if TYPE_CHECKING:
    import pandas as pd

Item = TypeVar("Item")
_MOST_THREADS = 4  # beyond these, the search is no longer what takes the time


class FisheryAdvice(Results):
    """A fit with its reference points, harvest rules and advised catch."""

    _KIND, _FIRST_FIGURE = "Advice", "forecast"

    @property
    def catch(self) -> "float | pd.Series":
        """The advised catch, as ``estimate("advised_catch")`` gives it."""
        return self.estimate("advised_catch")

    @property
    def catch_options(self) -> "pd.DataFrame":
        return self.table("catch_options")

    @property
    def kobe_matrix(self) -> "pd.DataFrame":
        return self.table("kobe_matrix")

    @property
    def rebuilding(self) -> "pd.DataFrame":
        """As in ``rebuilding.csv``, which has rows for a stock with money that is below B_MSY."""
        return self.table("rebuilding")

    def what_if(
        self,
        quota: float,
        *,
        price: float | None = None,
        cost: float | None = None,
        discount: float | None = None,
        stock: str | None = None,
    ) -> "pd.DataFrame":
        """Ten years at one quota, as the interactive report shows them."""
        import pandas as pd

        if not isinstance(quota, Real):
            raise InputError(
                "what_if: quota is one number, held for ten years. To compare several, write "
                "[advice.what_if(quota) for quota in quotas]."
            )
        if discount is not None and discount >= 1:
            raise InputError(f"what_if: for a discount of {discount:g}%, write {discount / 100:g}.")
        require_non_negative(quota=quota, price=price or 0, cost=cost or 0, discount=discount or 0)
        chosen = [one.plan for one in self._stocks if stock in (None, one.data.name)]
        if len(chosen) != 1 or not chosen[0]:
            raise InputError(
                "what_if needs one stock, whose fit was not rejected. Name it with `stock`."
            )
        ahead = chosen[0].ahead
        if not ahead.market and (price, cost, discount) != (None,) * 3:
            raise InputError("what_if can vary money only if `advise` had a price and a cost.")
        return pd.DataFrame(ahead.outcome(quota, price, cost, discount))

    @with_named_options
    def evaluate(
        self, *, cores: int | None = None, **options: Unpack[EvaluationKeywords]
    ) -> "Evaluation":
        """Try the rule in worlds that are not the model, refitting every year.

        Args:
            cores: How many to use. Default: all.
        """
        if unknown := set(options) - {"world", "replicates", "evaluation_years"}:
            raise InputError(
                f"evaluate: takes world, replicates and evaluation_years, not {min(unknown)}."
            )
        choices = validate(
            Choices,
            {**self._choices.model_dump(), **options, "evaluate": True},
            {"evaluate": options},
        )
        cases = [(one, world) for one in self._stocks for world in choices.worlds]
        lock, done = Lock(), count(1)

        def run(case: tuple[Assessed, str]) -> Rows:
            rows = evaluate_on(case[0], choices, case[1])
            with lock:
                show(next(done), len(cases), case[1].replace("_", " "))
            return rows

        with progress() as show:
            found = iter(in_threads(run, cases, _threads(cores)))
        stocks = []
        for one in self._stocks:
            rows = [row for _ in choices.worlds for row in next(found)]
            stocks.append(replace(one, tables={**one.tables, "evaluation": rows}))
        return Evaluation(self.fishery, choices, stocks)

    @property
    def rules(self) -> "pd.DataFrame":
        return self.table("rules")


class Evaluation(FisheryAdvice):
    """Advice, with how its rule and ICES's did in worlds that are not the model."""

    _KIND, _FIRST_FIGURE = "Evaluation", "evaluation"

    @property
    def performance(self) -> "pd.DataFrame":
        """As in ``evaluation.csv``."""
        return self.table("evaluation")


class Fit(Results):
    """A surplus-production model of each stock, with its checks and verdict."""

    _KIND, _FIRST_FIGURE = "Fit", "status"

    @with_named_options
    def advise(
        self, *, cores: int | None = None, **options: Unpack[AdviceKeywords]
    ) -> FisheryAdvice:
        """Advise a catch. Each option stays as it was given to ``fit``. One for the fit refits.

        Args:
            cores: How many to use. Default: all.
        """
        _refuse_reading(options, "advise")
        given = self._choices.model_dump()
        if {"cost", "cost_per_tonne"} & set(options):
            given |= {"cost": None, "cost_per_tonne": None}
        choices = validate(
            Choices, {**given, **options, "fit_only": False, "evaluate": False}, {"advise": options}
        )
        self.fishery._understood.check(choices, choices.stock_report)
        fitted = self._stocks
        if any(getattr(choices, n) != getattr(self._choices, n) for n in FitOptions.model_fields):
            fitted = _fit(self.fishery, choices, cores)._stocks
        advised = _each(lambda one: advise_on(one, choices, _threads(cores)), fitted, "advise")
        return FisheryAdvice(self.fishery, choices, list(advised))


@with_named_options
def fit(data: Any, *, cores: int | None = None, **options: Unpack[Keywords]) -> Fit:
    """Fit each stock, and check the fit. Options for advice become the defaults of ``advise``.

    Args:
        data: A ``Fishery``, or anything that ``read_fishery`` takes.
        cores: How many to use. Default: all.
    """
    choices = validate(Choices, options, {"fit": options})
    if isinstance(data, Fishery):
        _refuse_reading(options, "fit")
        return _fit(data, choices.model_copy(update=dict(data._reading)), cores)
    return _fit(
        read_fishery(data, **choices.model_dump(include=set(Reading.model_fields))), choices, cores
    )


def _fit(fishery: Fishery, choices: Choices, cores: int | None) -> Fit:
    choices = choices.model_copy(update={"fit_only": True, "evaluate": False})
    fishery._understood.check(choices)
    stocks = _each(
        lambda data: fit_stock(data, choices, _threads(cores)), fishery._understood.stocks, "fit"
    )
    return Fit(fishery, choices, list(stocks))


def _threads(cores: int | None) -> int:
    return min(cores or os.cpu_count() or 1, _MOST_THREADS)


def _refuse_reading(options: Mapping[str, Any], caller: str) -> None:
    if late := [name for name in options if name in Reading.model_fields]:
        raise InputError(f"{caller}: the data are already read. Give {late[0]} to read_fishery.")


def _each(
    work: Callable[[Item], Assessed], stocks: Sequence[Item], name: str
) -> Iterator[Assessed]:
    with progress() as show:
        for done, stock in enumerate(stocks, 1):
            yield work(stock)
            if len(stocks) > 1:
                show(done, len(stocks), name)
