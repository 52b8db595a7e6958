"""What the options mean for these data. Conflicts are found here, before any computation."""

from dataclasses import dataclass

from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import StockData, Values, filled
from fishecon.support._errors import InputError
from fishecon.tables._header_words import column_name

RECENT = 3  # years averaged for today's price, cost and catch
FEWEST_YEARS = 8
MOST_INTERIM = 4


def error_model(data: StockData, options: Options) -> str:
    kinds = [series.kind for series in data.abundance]
    errors = options.errors or "state-space"
    if errors == "process" and "biomass" not in kinds:
        raise InputError(
            "the process model needs biomass estimates, and there is only an index. "
            "Name them with --biomass, or use --errors state-space."
        )
    if options.autocorrelation and errors == "observation":
        raise InputError("--autocorrelation is of shocks, and --errors observation has none.")
    if errors != "state-space":
        asked = {
            "--model ensemble": options.model == "ensemble",
            "--error-floor": options.error_floor,
            "--catch-error": options.catch_error,
            "--heavy-tails": options.heavy_tails,
            f"--fishing {options.fishing}": options.fishing not in (None, "free"),
        }
        if names := [name for name, given in asked.items() if given]:
            raise InputError(f"{names[0]} needs --errors state-space.")
    return errors


def growth_model(errors: str, options: Options) -> str:
    if errors != "state-space":
        return options.model or "schaefer"
    return options.model or ("ensemble" if options.fishing == "free" else "default")


def fishing_model(errors: str, options: Options) -> str:
    return options.fishing or ("reverting" if errors == "state-space" else "free")


def given_priors(data: StockData, options: Options) -> dict[str, tuple[float, float]]:
    """The options' priors and then the stock's own, under the names that the model knows."""
    errors = error_model(data, options)
    fishing, found = fishing_model(errors, options), {}
    absent = {
        "MSY": errors != "state-space",
        "exponent": options.model != "pella",
        "sigma_process": errors == "observation",
        "sigma_observation": errors == "process",
        "initial_depletion": errors == "process",
    }
    for written, (median, spread) in [*options.priors.items(), *data.priors.items()]:
        name = written
        if name.split("_")[0] == "q":
            name = _catchability_prior(name, data, errors)
        elif name.startswith("depletion_"):
            name = _depletion_prior(name, data, errors)
            if median > 2:
                raise InputError(f"{written} is B / K. For {median:g}%, write {median / 100:g}.")
        elif name == "usual_fishing" and fishing != "reverting":
            raise InputError(f"a prior on {name} needs --fishing reverting, and not {fishing}.")
        elif name == "sigma_fishing" and fishing == "free":
            raise InputError(f"a prior on {name} needs --fishing reverting or random-walk.")
        if absent.get(name):
            growth = growth_model(errors, options)
            raise InputError(f"the {growth} {errors} model has no {written} to take a prior.")
        found[name] = median, spread
    return found


def _catchability_prior(name: str, data: StockData, errors: str) -> str:
    indices = [s.name for s in data.abundance if s.kind != "biomass" and errors != "process"]
    if not indices:
        raise InputError(f"a prior on {name} needs an index, and only biomass is fitted.")
    wanted = column_name(name[2:]).replace("_", "")  # a header may part letters from digits
    exact = [index for index in indices if index == column_name(name[2:])]
    meant = (
        indices if name == "q" else exact or [i for i in indices if i.replace("_", "") == wanted]
    )
    if len(meant) != 1:
        choices = " or ".join(f"q_{index}" for index in indices)
        raise InputError(f"the prior on {name} must name one index, as {choices}.")
    return f"q_{meant[0]}"


def _depletion_prior(name: str, data: StockData, errors: str) -> str:
    year, after = int(name.removeprefix("depletion_")), data.first_year + len(data.catch)
    if not data.first_year <= year <= after:
        raise InputError(
            f"the prior on {name} must be for a year from {data.first_year} to {after}."
        )
    if year > data.first_year and errors != "state-space":
        raise InputError(f"a prior on {name} needs --errors state-space.")
    return "initial_depletion" if year == data.first_year else f"depletion_{year}"


def advice_year(data: StockData, options: Options) -> int:
    return data.first_year + len(data.catch) + interim_years(data, options)


def interim_years(data: StockData, options: Options) -> int:
    """Between the last catch and the first quota."""
    first = data.first_year + len(data.catch)
    made = data.basis.year if data.basis else None
    years = 0 if made is None else min(max(made + 1 - first, 0), MOST_INTERIM)
    years = years if options.advice_year is None else options.advice_year - first
    if not 0 <= years <= MOST_INTERIM:
        raise InputError(
            f"catch ends in {first - 1}, so --advice-year must be from {first} to "
            f"{first + MOST_INTERIM}."
        )
    if options.interim_catch is not None and options.advice_year is None and not years:
        raise InputError(
            f"--interim-catch needs a later year for the quota, as in --advice-year {first + 1}."
        )
    return years


def last_quota(data: StockData, options: Options) -> float:
    return data.catch[-1] if options.last_quota is None else options.last_quota


def official_quota(data: StockData, options: Options) -> float | None:
    quota = data.official_quota if options.quota is None else options.quota
    if data.basis and data.basis.catch_is_relative and (quota or 0) > 10:
        raise InputError("a quota in weight needs the catch, or the official MSY (--msy).")
    return quota


def recent(values: Values | None) -> float | None:
    last = filled(values)[-RECENT:]
    return sum(last) / len(last) if last else None


@dataclass(frozen=True)
class Costing:
    """``amount`` per "tonne", per unit of the "effort" column, or of catch over an "index"."""

    amount: float
    per: str
    index: str = ""


def price_of(data: StockData, options: Options) -> float | None:
    if options.demand == "linear" and data.price is None:
        raise InputError("--demand linear needs a column of prices. Name it with --price-column.")
    if data.basis and data.basis.catch_is_relative:
        return None
    return options.price or data.landed_share * (recent(data.price) or 0) or None


def costing(data: StockData, options: Options) -> Costing | None:
    if options.cost_per_tonne is not None:
        return Costing(options.cost_per_tonne, "tonne")
    amount = recent(data.cost) if options.cost is None else options.cost
    if amount is None:
        return None
    if options.cost is None and data.cost_is_per_catch:
        return Costing(amount, "tonne")
    process = error_model(data, options) == "process"
    indices = [s.name for s in data.abundance if s.kind != "biomass" and not process]
    if options.cost_index:
        if (named := column_name(options.cost_index)) not in indices:
            fitted = ", ".join(indices) or "none"
            raise InputError(f"--cost-index {options.cost_index} is not a fitted index ({fitted}).")
        return Costing(amount, "index", named)
    if filled(data.effort) and not (indices and data.abundance[0].kind == "effort"):
        return Costing(amount, "effort")
    if len(indices) > 1:
        raise InputError(
            f"cost is per unit of effort, and each of {', '.join(indices)} would give another "
            "unit. Name the CPUE index with --cost-index, or give --cost-per-tonne."
        )
    return Costing(amount, "index", indices[0]) if indices else Costing(amount, "tonne")


def conflict(data: StockData, options: Options) -> str | None:
    """Why this stock cannot be assessed with these options, if it cannot."""
    try:
        if not data.problem:
            given_priors(data, options)
            if not options.fit_only:
                interim_years(data, options)
                official_quota(data, options)
                price_of(data, options)
                costing(data, options)
    except InputError as error:
        return str(error)
    return data.problem
