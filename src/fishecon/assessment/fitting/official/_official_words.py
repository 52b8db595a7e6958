"""What is official in a fit and what is ours, in words that let a reader repeat it."""

from fishecon.assessment._stock_data import Basis, filled
from fishecon.assessment.fitting.official._curve import PEAK_ERROR, YEARS
from fishecon.assessment.fitting.official._official_states import UNSTATED_ERROR
from fishecon.support._wording import rounded


def describe_method(basis: Basis, peak_size: float, pool_per_biomass: float) -> str:
    given = basis.points.keys() & {"msy", "b_msy"}
    harvest = "the median of catch / (stock size × F / F_MSY) in the last three years"
    if len(given) == 2:
        harvest = "the official MSY over B_MSY"
    peak = f"B_MSY is ours: {rounded(peak_size)} in the file's unit of stock size,"
    sentences = {
        "Stock size and F / F_MSY are the official ones, in the years that have them.": True,
        f"F_MSY takes a catch of {rounded(basis.harvest)} from each unit of stock size, which is "
        f"{harvest}.": True,
        f"{peak} which is the official MSY over that.": given == {"msy"},
        f"{peak} from the stock's mean size and how hard it was fished, and no less than any "
        "official trigger.": not given,
        "A Pella-Tomlinson curve through that peak, with autocorrelated shocks, is fitted to the "
        f"last {YEARS} years at most, so it may suit earlier ones badly.": True,
        "The catch is not drawn from that stock size alone, so projections follow a pool "
        f"{pool_per_biomass:.3g} times as large, and convert back.": basis.is_weight,
        "Stock size is a count or a ratio, so every biomass here is ours: the weight from which "
        "F_MSY takes that catch.": not basis.is_weight,
    }
    return " ".join(text for text, applies in sentences.items() if applies)


def describe_errors(basis: Basis, given_error: float | None) -> str:
    series = {"stock size": basis.size, "F": basis.pressure}
    stated = [name for name, own in series.items() if filled(own[1])]
    lacking = [name for name, own in series.items() if filled(own[0]) and name not in stated]
    error = f"{PEAK_ERROR:g}, from our misses on real stocks"
    if given_error is not None:
        error = f"{given_error:g}, as you gave it"
    is_guessed = not basis.points.keys() & {"msy", "b_msy"}
    sentences = {
        f"The official {basis.coverage:.0%} intervals of {' and '.join(stated)} are used, and "
        "every interval here is at 95%.": stated,
        f"The file has no interval for {' or '.join(lacking)}, so a log standard deviation of "
        f"{UNSTATED_ERROR:g} is assumed.": lacking,
        f"Our B_MSY has a log standard deviation of {error}.": is_guessed,
        "The official reference points are taken as exact.": True,
    }
    return " ".join(text for text, applies in sentences.items() if applies)
