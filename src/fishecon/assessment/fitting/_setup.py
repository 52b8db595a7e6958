"""From a stock's data and the options to its model, and the model in words."""

import re
from typing import TypeVar

import numpy as np

from fishecon.assessment._options import Options
from fishecon.assessment._resolved_options import (
    error_model,
    fishing_model,
    given_priors,
    growth_model,
)
from fishecon.assessment._stock_data import Abundance, StockData
from fishecon.assessment.fitting import _priors as priors
from fishecon.assessment.fitting._model import MEMBERS, ProductionModel, Series
from fishecon.assessment.fitting.checks._peels import FEWEST_FREE
from fishecon.support._errors import InputError
from fishecon.support._numerics import Array

Model = TypeVar("Model", bound=ProductionModel)
_GROWTH = {
    "ensemble": "Schaefer and Fox growth, pooled equally,",
    "default": "Fox growth",
    "schaefer": "Schaefer growth",
    "fox": "Fox growth",
    "pella": "Pella-Tomlinson growth",
}


def _creeps(source: Abundance) -> bool:
    """A survey keeps its gear, so only the other indices do."""
    return source.kind != "biomass" and not re.search("survey|acoustic|campa", source.name)


def creep_of(source: Abundance, options: Options) -> Array:
    """Each year's catchability over that of the last year of catch."""
    return (1 + options.creep * _creeps(source)) ** (
        np.arange(len(source.values)) + 2.0 - len(source.values)
    )


def series_of(source: Abundance, options: Options) -> Series:
    values = np.array(source.values, dtype=float) / creep_of(source, options)
    errors, timing = (
        np.array(given or [None] * len(values), float) for given in (source.errors, source.timing)
    )
    known = ~np.isnan(errors)
    errors[~known] = errors[known].mean() if known.any() else 0.0
    return Series(source.name, values, errors, np.nan_to_num(timing), source.kind == "biomass")


def build_model(kind: type[Model], data: StockData, options: Options) -> Model:
    errors = error_model(data, options)
    used = [s for s in data.abundance if errors != "process" or s.kind == "biomass"]
    model = kind(
        catch=np.array(data.catch),
        series=tuple(series_of(source, options) for source in used),
        growth=growth_model(errors, options),
        errors=errors,
        autocorrelation=options.autocorrelation,
        priors=given_priors(data, options),
        resilience=options.resilience or (data.resilience if errors == "state-space" else None),
        catch_error=options.catch_error,
        error_floor=options.error_floor,
        heavy_tails=options.heavy_tails,
        fishing=fishing_model(errors, options),
        first_year=data.first_year,
    )
    if model.degrees_of_freedom < FEWEST_FREE:
        needed = model.observations - model.degrees_of_freedom + FEWEST_FREE
        raise InputError(f"This model needs {needed} observations, and has {model.observations}.")
    return model


def describe_fishing(model: ProductionModel) -> str:
    if model.fishing == "free":
        return "Catch is taken as given, which favours a large and lightly fished stock."
    if model.fishing == "random-walk":
        return "The fishing rate follows a random walk."
    usual, spread = model.priors_used["usual_fishing"]
    low, high = usual * np.exp(1.96 * spread * np.array([-1, 1]))
    reason = "as you gave it"
    if "usual_fishing" not in model.priors:
        reason = "as assessed stocks usually are; if this one is not, set the prior usual_fishing"
    return (
        f"The fit assumes that in the long run the stock is fished at about {usual:g} times F_MSY "
        f"({low:.2g} to {high:.2g}), {reason}."
    )


def describe(model: ProductionModel, data: StockData, options: Options) -> str:
    def source(name: str) -> str:
        if name in model.priors:
            return ""
        return (
            f", for {model.resilience} resilience"
            if name == "r" and model.resilience
            else ", default"
        )

    stated = [
        f"{name} {median if name in model.priors else float(f'{median:.3g}'):,.10g} "
        f"({spread:g}{source(name)})"
        for name, (median, spread) in model.priors_used.items()
    ]
    is_bayesian = model.errors == "state-space"
    unknown = [s for s in model.series if not s.absolute and f"q_{s.name}" not in model.priors]
    if is_bayesian and unknown:
        stated += [
            "each index's mean biomass over K, which sets its q, {:g} ({:g}, default)".format(
                *priors.LEVEL
            )
        ]
    creeping = (
        ", ".join(s.name for s in data.abundance if _creeps(s)) or "no series, as none is a CPUE"
    )
    sentences = {
        f"{_GROWTH[model.growth]} with "
        f"{'autocorrelated ' * model.autocorrelation}{model.errors} errors, "
        f"fitted to {', '.join(s.name for s in model.series)}.": True,
        describe_fishing(model): is_bayesian,
        f"Lognormal priors, as median (log standard deviation): {'; '.join(stated)}.": stated,
        "No priors.": not stated,
        "Here r is Schaefer's, and Fox's is half of it.": model.growth in MEMBERS,
        "The prior on K follows from those on r and MSY.": "MSY" in model.priors_used
        and "K" not in model.priors_used,
        "The autocorrelation has a normal prior, {:g} ({:g}).".format(
            *priors.AUTOCORRELATION
        ): is_bayesian and model.autocorrelation,
        f"Each observation has an error of at least {model.error_floor:g}.": model.error_floor,
        "Observation errors follow a t distribution with 4 degrees of freedom.": model.heavy_tails,
        f"Each catch has an error of {model.catch_error:g}.": model.catch_error,
        f"A creep of {100 * options.creep:g}% a year is taken out of {creeping}.": options.creep,
    }
    return " ".join(text for text, applies in sentences.items() if applies)
