"""The recommended rule, as a manager would work it by hand."""

from dataclasses import dataclass, field

import numpy as np

from fishecon.assessment._options import Options
from fishecon.assessment.advice._projection import MOST_SHARE
from fishecon.assessment.fitting._marks import Marks
from fishecon.assessment.fitting._states import States
from fishecon.models._rules import ChangeLimit
from fishecon.support._numerics import Array, Real

USUAL_SHARE = 0.6  # of F_MSY. benchmarks/procedures.py and quotas.py tune it, with the trigger


@dataclass(frozen=True)
class Position:
    """All that the rule needs from a fit. The first two are for the start of the quota's year."""

    status: float  # the median of B / B_MSY
    full_catch: float  # the median of the catch at F_MSY
    is_red: bool = False  # overfished and overfishing, at the end of the data
    vouched: float = np.inf  # the most that the data can vouch for
    marks: Marks = field(default_factory=Marks)

    @classmethod
    def of(
        cls, draws: States, biomass: Array, is_red: bool, vouched: float, marks: Marks
    ) -> "Position":
        full = np.minimum(draws.peak_rate, MOST_SHARE) * biomass
        status = biomass / draws.peak_biomass
        middle = float(np.median(status))
        return cls(middle, float(np.median(full)), is_red, vouched, marks.against(status))


def aimed_catch(full_catch: Array, status: Array, share: float, trigger: Real) -> Array:
    """A hockey stick: ``share F_MSY B min(1, B / trigger)``."""
    return share * full_catch * (np.minimum(status / trigger, 1.0) if trigger else 1.0)


def ices_catch(full_catch: Array, status: Array, marks: Marks) -> Array:
    return aimed_catch(full_catch, status, 1.0, marks.ices_trigger) * (status >= marks.limit)


def steadiness(last: float, change: float | None, years: int = 1) -> ChangeLimit:
    """A closed fishery reopens at the rule's own catch."""
    rise, fall = (1e30, 0.0) if change is None else (1 + change, 1 - change)
    return ChangeLimit(last, rise, fall, trigger=0.0, reopening=1e30, years=years)


def decide(at: Position, share: float, last: float, options: Options) -> dict[str, float]:
    """The catch after each part of the rule that changes it. The last of them is the quota."""
    full, status = np.array(at.full_catch), np.array(at.status)
    steps = {"share": share * at.full_catch}

    def then(part: str, catch: float) -> float:
        if catch != [*steps.values()][-1]:
            steps[part] = catch
        return catch

    catch = then("trigger", float(aimed_catch(full, status, share, at.marks.trigger)))
    catch = then("vouched", min(catch, at.vouched))
    catch = then("change", float(steadiness(last, options.max_change).apply(catch, last, 0.0, 0)))
    catch = then("red", min(catch, last) if at.is_red else catch)
    catch = then("ices", min(catch, float(ices_catch(full, status, at.marks))))
    catch = then("cap", min(catch, options.max_catch or np.inf))
    then("closed", catch if share else 0.0)
    return steps


@dataclass(frozen=True)
class HockeyStick:
    """The same rule in projections, where the manager sees biomass relative to ``today``."""

    at: Position
    today: float
    share: float
    options: Options

    def _seen(self, biomass: Array) -> tuple[Array, Array]:
        return self.at.full_catch * biomass / self.today, self.at.status * biomass / self.today

    def __call__(self, biomass: Array) -> Array:
        aimed = aimed_catch(*self._seen(biomass), self.share, self.at.marks.trigger)
        return np.minimum(aimed, self.at.vouched)

    def ceiling(self, biomass: Array) -> Array:
        """What no limit on change may hold the quota above."""
        cap = (self.options.max_catch or np.inf) if self.share else 0.0
        return np.minimum(ices_catch(*self._seen(biomass), self.at.marks), cap)
