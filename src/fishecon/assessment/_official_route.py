"""Whether a stock starts from its official assessment, and that assessment on one footing."""

from dataclasses import replace
from statistics import median

from fishecon.assessment._options import FitOptions
from fishecon.assessment._resolved_options import FEWEST_YEARS, MOST_INTERIM, RECENT
from fishecon.assessment._stock_data import Abundance, Basis, Official, StockData, Values, filled
from fishecon.support._errors import InputError

POINT_OPTIONS = ("b_msy", "f_msy", "msy", "b_lim", "b_trigger")
_OF_OUR_FIT = (
    *("model", "errors", "priors", "resilience", "fishing", "autocorrelation", "error_floor"),
    *("catch_error", "creep", "heavy_tails"),
)
FALLEN_BACK = "This is our own fit."
_TAKEN = (
    "This starts from the official assessment: its stock size, fishing pressure and reference "
    "points stand, and only what it lacks is estimated. For our own fit, use --no-official."
)
_FAR = 30  # times, beyond which two figures cannot be in the same unit


class _FaultError(InputError):
    """The figures are wrong, and not merely too few, so our own fit must not hide it."""


def routed(data: StockData, options: FitOptions) -> StockData:
    """With a ``basis`` for the official route, or ready for our own fit, or with a ``problem``."""
    given = {name: value for name in POINT_OPTIONS if (value := getattr(options, name))}
    is_forced = bool(options.official or given)
    if data.problem or data.basis or not (data.official or is_forced):
        return data
    official = data.official or Official()
    chosen = [f"--{name.replace('_', '-')}" for name in _OF_OUR_FIT if getattr(options, name)]
    chosen = [flag.replace("--priors", "--prior") for flag in chosen]
    if is_forced and chosen:
        return replace(data, problem=f"{chosen[0]} is for our own fit, and not the official one.")
    chosen += [*official.choices, *["a column of priors"] * bool(data.priors)]
    if not is_forced and (chosen or options.official is False):
        reason = chosen[0] if options.official is None else "--no-official"
        note = f"The file's official figures are set aside for our own fit, as {reason} asks."
        return _for_our_fit(data, official, note * official.has_points, "")
    try:
        return _on_official_footing(data, official, official.points | given)
    except InputError as error:
        lack = f"The official assessment cannot be the starting point: {error}"
        if is_forced or (isinstance(error, _FaultError) and official.has_points):
            return replace(data, problem=lack)
        return _for_our_fit(data, official, f"{lack} {FALLEN_BACK}", lack)


def _for_our_fit(data: StockData, official: Official, note: str, lack: str) -> StockData:
    """The official stock size serves as abundance if the reader found no other."""
    length, abundance = len(data.catch) + 1, data.abundance
    size = _padded(official.series.get("size") or official.series.get("status") or [], length)
    if official.size_in_catch is None and "--biomass" not in official.choices:  # though named SSB
        abundance = [one for one in abundance if one.kind != "biomass" or one.values != size]
    if not abundance and len(filled(size)) >= FEWEST_YEARS and not official.catch_is_relative:
        if (scale := official.size_in_catch) and "size" in official.series:
            abundance = [Abundance("biomass", "biomass", _times(size, scale))]
        else:
            abundance = [Abundance("stock_size", "index", size)]
    if not abundance or official.catch_is_relative:
        why = official.own_problem or "there is no catch and abundance to fit."
        return replace(data, problem=f"{lack} Our own fit cannot be made: {why}".strip())
    notes = [*data.notes, *official.own_notes * (abundance == data.abundance)]
    return replace(data, abundance=abundance, notes=notes, official=None, route=note)


def _padded(values: Values, length: int) -> Values:
    return [*values[:length], *[None] * (length - len(values))]


def _times(values: Values, factor: float) -> Values:
    return [None if value is None else factor * value for value in values]


def _last(values: Values) -> int:
    return max(t for t, value in enumerate(values) if value is not None)


def _with_bounds(official: Official, role: str, factor: float) -> list[Values]:
    own = official.series
    return [_times(own.get(name, []), factor) for name in (role, f"{role}_lower", f"{role}_upper")]


def _size(
    data: StockData, official: Official, points: dict[str, float]
) -> tuple[list[Values], dict[str, float], bool]:
    """Stock size with its bounds, the points in its unit, and whether that is the catch's."""
    series, unit = official.series, official.size_in_catch
    marks = {n: (unit or 1) * x for n, x in points.items() if n.startswith("b_")}
    if "status" in series:  # the ratio stands, whatever else is given
        pairs = zip(series.get("size", ()), series["status"], strict=False)
        implied = [(unit or 1) * size / status for size, status in pairs if size and status]
        marks["b_msy"] = peak = marks.get("b_msy") or (implied[-1] if implied else 1.0)
        return _with_bounds(official, "status", peak), marks, bool(unit) and peak != 1
    if "size" in series:
        return _with_bounds(official, "size", unit or 1), marks, bool(unit)
    for one in data.abundance:
        if one.kind == "biomass":
            return [one.values, [], []], marks, True
    raise InputError("it has no stock size, such as a column SSB or B/B_MSY.")


def _pressure(
    official: Official, points: dict[str, float], doubts: list[str]
) -> tuple[list[Values], float | None]:
    """F / F_MSY with its bounds, and F_MSY as a yearly rate if it is known as one."""
    f_msy = points.get("f_msy")
    rate = None
    if f_msy and f_msy != 1:  # at one, F is a ratio
        rate = f_msy / 100 if f_msy > 2 else f_msy
    if "pressure" in official.series:
        return _with_bounds(official, "pressure", 1), rate
    if not (fishing := [value for value in filled(official.series.get("fishing")) if value]):
        if {"msy", "b_msy"} <= points.keys() or ("msy" in points and "status" in official.series):
            return [[], [], []], rate
        raise InputError("it has no fishing pressure, such as a column F or F/F_MSY.")
    if not f_msy:
        raise InputError("it has no F_MSY. Give one with --f-msy.")
    usual, percent = median(fishing) / f_msy, 1.0
    if usual > _FAR / 2 and f_msy < 1 and median(fishing) > 2:
        percent = 100
    elif usual < 1 / _FAR and f_msy > 2:
        percent = 0.01
    if percent != 1:
        doubts.append(f"{'F' if percent > 1 else 'F_MSY'} is taken to be a percentage.")
    return _with_bounds(official, "fishing", 1 / (percent * f_msy)), rate


def _check_marks(size: list[float], marks: dict[str, float]) -> None:
    names = {"b_msy": "B_MSY", "b_lim": "B_lim", "b_trigger": "B_trigger"}
    for name, value in marks.items():
        if not min(size) / _FAR < value < max(size) * _FAR:
            raise _FaultError(
                f"{names[name]} is {value:,.6g}, and stock size runs from {min(size):,.6g} to "
                f"{max(size):,.6g}. Give both in one unit."
            )
    for upper in ("b_trigger", "b_msy"):
        if marks.get("b_lim", 0) > marks.get(upper, float("inf")):
            raise _FaultError(f"B_lim is above {names[upper]}. Check both.")


def _on_official_footing(
    data: StockData, official: Official, points: dict[str, float]
) -> StockData:
    if official.problem:
        raise _FaultError(official.problem)
    notes, doubts = list[str](), list[str]()
    sizes, marks, is_weight = _size(data, official, points)
    pressures, rate = _pressure(official, points, doubts)
    msy, catch = points.get("msy"), list(data.catch)
    is_relative = official.catch_is_relative and not msy
    if official.catch_is_relative:
        points = points | {"msy": msy or 1.0}
        catch, is_weight = [(msy or 1) * share for share in catch], is_weight and bool(msy)
    start = next(t for t, value in enumerate([*sizes[0], 1.0]) if value)
    sizes, pressures = ([own[start:] for own in both] for both in (sizes, pressures))
    size, pressure, catch = sizes[0], pressures[0], catch[start:]
    data = _within(data, start, len(catch))
    if (count := len(filled(size[: len(catch) + 1]))) < FEWEST_YEARS:
        raise InputError(f"it has {count} years of catch and stock size, and needs {FEWEST_YEARS}.")
    _check_marks(filled(size), marks)

    # The catch that F_MSY takes from a unit of stock size: catch / (size F / F_MSY).
    ratios = [c / (b * f) for c, b, f in zip(catch, size, pressure, strict=False) if c and b and f]
    stated = msy / marks["b_msy"] if msy and "b_msy" in marks else None
    if not (ratios or stated):
        raise InputError("no year has a catch, a stock size and a fishing pressure.")
    recent = median(ratios[-RECENT:]) if ratios else stated or 0.0
    if is_weight and not 0.005 < recent < 10:
        is_weight = False
        doubts.append(
            f"At F_MSY the catch would be {recent:.2g} times the stock size, so that is not taken "
            "to be a weight in the unit of catch."
        )
    length = max(len(catch), _last(size), _last(pressure) + 1 if filled(pressure) else 0)
    if max(length - len(catch), length - _last(size) - 1) > 2 * MOST_INTERIM:
        raise InputError(
            f"its catch ends in {data.first_year + len(catch) - 1}, and its stock size in "
            f"{data.first_year + _last(size)}, which is too far apart."
        )
    for t in range(len(catch), length):
        ratio = filled(pressure[: t + 1]) or [catch[-1] / (recent * filled(size[:t])[-1])]
        catch.append(recent * filled(size[: t + 1])[-1] * ratio[-1])
        notes.append(
            f"The file has no catch for {data.first_year + t}. The official figures imply "
            f"{catch[-1]:,.6g}, which is used."
        )
    basis = Basis(
        size=[_padded(own, length + 1) for own in sizes],
        pressure=[_padded(own, length) for own in pressures],
        harvest=stated or recent,
        recent_harvest=recent,
        is_weight=is_weight,
        rate=rate,
        points={n: x for n, x in points.items() if n in ("f_msy", "msy")} | marks,
        coverage=official.coverage,
        year=official.year,
        catch_is_relative=is_relative,
    )
    if basis.catch_is_relative:
        doubts.append(
            "There is no catch, so every catch here is a multiple of MSY. For weights and money, "
            "give --msy, or name the catch with --catch."
        )
    return replace(
        _within(data, 0, length),
        catch=catch,
        notes=[*notes, *data.notes],
        doubts=[*doubts, *data.doubts],
        basis=basis,
        route=_TAKEN,
    )


def _within(data: StockData, start: int, years: int) -> StockData:
    """Every series but the catch, for that many years from ``start``."""

    def cut(values: Values | None) -> Values | None:
        return values and _padded(values[start:], years + 1)

    return replace(
        data,
        first_year=data.first_year + start,
        abundance=[Abundance(one.name, one.kind, cut(one.values) or []) for one in data.abundance],
        effort=cut(data.effort),
        price=cut(data.price),
        cost=cut(data.cost),
        mean_length=cut(data.mean_length),
    )
