"""A stock's draws from its official assessment, with a growth curve of ours where it has none."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, replace
from functools import cached_property

import numpy as np

from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import Basis, Rows, StockData, rows_of
from fishecon.assessment.fitting._marks import Marks
from fishecon.assessment.fitting._model import ProductionModel, Series
from fishecon.assessment.fitting._parameters import CAPACITY, EXPONENT, RATE, RHO, SIGMA
from fishecon.assessment.fitting._refitting import Refitter
from fishecon.assessment.fitting._states import States
from fishecon.assessment.fitting._stock_fit import ENDS, StockFit
from fishecon.assessment.fitting._structural import even_normal
from fishecon.assessment.fitting.checks._verdict import Check
from fishecon.assessment.fitting.official import _curve as curve
from fishecon.assessment.fitting.official._later_years import Reassessed, carried_on
from fishecon.assessment.fitting.official._official_checks import official_checks
from fishecon.assessment.fitting.official._official_states import (
    FISHING_ERROR,
    OfficialModel,
    OfficialStates,
    Published,
)
from fishecon.assessment.fitting.official._official_words import describe_errors, describe_method
from fishecon.models._surplus import peak_share
from fishecon.support._numerics import Array

_DRAWS = 2000
_CORRELATION = -0.7  # of the errors in stock size and F, as both must account for one catch


def _unbroken(values: Array) -> Array:
    """Gaps are bridged on the log scale, and the last value is repeated."""
    seen = np.flatnonzero(~np.isnan(values))
    return np.exp(np.interp(np.arange(len(values)), seen, np.log(values[seen])))


@dataclass
class OfficialFit(StockFit):
    model: OfficialModel
    _: KW_ONLY
    basis: Basis
    size: Published
    pool_rate: float  # F_MSY, as a share of the pool
    peak_size: float  # B_MSY, in the unit of the official stock size

    @classmethod
    def of(cls, data: StockData, basis: Basis, options: Options) -> "OfficialFit":
        size, pressure = (Published.of(own, basis.coverage) for own in (basis.size, basis.pressure))
        catch, last, points = np.array(data.catch), size.seen[-1], basis.points
        known = _unbroken(size.values)[: last + 1]
        taken = catch[:last] / (basis.harvest * known[:-1])
        ratios = np.where(np.isnan(pressure.values[:last]), taken, pressure.values[:last])
        rate = basis.rate or (basis.harvest if basis.is_weight else 0.0)
        rate = rate or curve.estimated_rate(known, ratios, catch[:last], basis.harvest)
        least = max(points.get("b_trigger", 0), points.get("b_lim", 0))
        peak = points.get("b_msy") or points.get("msy", 0) / basis.harvest
        peak = peak or max(curve.peak_size(known, ratios, rate), least)
        share = curve.pool_rate(rate, taken)
        pool, zeros = size.values * basis.harvest / share, np.zeros(len(size.values))
        model = OfficialModel(
            catch,
            (Series("biomass", pool, zeros, zeros, absolute=True),),
            growth="pella",
            errors="process",
            autocorrelation=True,
            first_year=data.first_year,
            pressure=pressure,
        )
        return cls(data, options, model, basis=basis, size=size, pool_rate=share, peak_size=peak)

    @property
    def _pool_per_size(self) -> float:
        return self.basis.harvest / self.pool_rate

    @property
    def pool_per_biomass(self) -> float:
        """A count or a ratio is no biomass, so the pool itself is reported in its place."""
        return self._pool_per_size if self.basis.is_weight else 1.0

    @property
    def has_official_peak(self) -> bool:
        return "b_msy" in self.basis.points

    @property
    def _peak_error(self) -> float:
        given = self.options.structural_error
        return curve.PEAK_ERROR if given is None else given

    @cached_property
    def model_draws(self) -> States:
        rng, points = np.random.default_rng([self.options.seed, 2]), self.basis.points
        in_size, apart, in_peak, in_harvest = (even_normal(_DRAWS, rng) for _ in range(4))
        in_fishing = np.empty(_DRAWS)
        ranks = np.argsort(_CORRELATION * in_size + np.sqrt(1 - _CORRELATION**2) * apart)
        in_fishing[ranks] = np.sort(apart)

        is_settled = {"msy", "b_msy"} <= points.keys()
        harvest = np.exp(curve.HARVEST_ERROR * in_harvest * (not is_settled))
        peak = np.full(_DRAWS, self.peak_size * self._pool_per_size)
        if not self.has_official_peak:
            peak *= 1 / harvest if "msy" in points else np.exp(self._peak_error * in_peak)
        rate, now = self.pool_rate * harvest, self.now
        pool = _unbroken(self.model.series[0].values)
        own = curve.Dynamics.of(pool[: now + 1], self.model.catch[:now], peak, rate, rng)

        theta = np.zeros((FISHING_ERROR + 1, _DRAWS))
        capacity = peak / peak_share(own.exponent - 1) / self.model.unit
        logs = np.log([rate * own.exponent, capacity, own.exponent, own.sigma])
        theta[[RATE, CAPACITY, EXPONENT, SIGMA]] = logs
        theta[RHO], theta[FISHING_ERROR] = own.rho, in_fishing
        log_path = np.log(pool / self.model.unit)[:, None] + self.size.log_error(in_size)
        draws = OfficialStates(self.model, theta, log_path)
        return replace(draws, log_path=carried_on(draws, now, rng))

    @property
    def best(self) -> States:
        return self.model_draws

    @property
    def structural_error(self) -> float:
        """None is added, as the draws are already as wide as our misses on real stocks."""
        return 0.0

    @property
    def now(self) -> int:
        """The last year with an official stock size."""
        return int(self.size.seen[-1])

    def _in_pool(self, point: str) -> float | None:
        return self.basis.points.get(point, 0) * self._pool_per_size or None

    def marks(self, s: States) -> Marks:
        usual, options = super().marks(s), self.options
        limit, trigger = self._in_pool("b_lim"), self._in_pool("b_trigger")
        return Marks(
            limit / s.peak_biomass if limit and options.limit is None else usual.limit,
            trigger / s.peak_biomass if trigger and options.trigger is None else usual.trigger,
            trigger / s.peak_biomass if trigger else usual.ices_trigger,
            trigger / s.peak_biomass if trigger and not self.has_official_peak else 1.0,
        )

    def headlines(self, s: States) -> dict[str, Array]:
        stated = self.model.pressure.seen
        return super().headlines(s) | {"F_over_FMSY": s.pressure[stated[-1] if len(stated) else -1]}

    def quantities(self, s: States) -> dict[str, Array]:
        found = super().quantities(s)
        for name in ("lim", "trigger"):
            if mark := self._in_pool(f"b_{name}"):
                found[f"B_over_B{name}"] = s.biomass[self.now] / mark
        return found

    def summary(self) -> Rows:
        points, is_weight = self.basis.points, self.basis.is_weight
        given = {"F_MSY_official": points.get("f_msy")}
        if is_weight:
            given |= {"B_lim": points.get("b_lim"), "B_trigger": points.get("b_trigger")}
            given |= {"pool_over_B": self.pool_per_biomass}
        given |= {"status_year": self.data.first_year + self.now}
        given |= {"catch_is_relative": int(self.basis.catch_is_relative)}
        return [row for row in super().summary() if row["quantity"] != "neg_log_likelihood"] + [
            {"quantity": name, "estimate": x, "lower": x, "upper": x}
            for name, x in given.items()
            if x
        ]

    @property
    def official_quantities(self) -> set[str]:
        points, is_weight = self.basis.points, self.basis.is_weight
        has_peak, has_pressure = self.has_official_peak, bool(len(self.model.pressure.seen))
        claims = {
            "F_MSY_official B_lim B_trigger B_over_Blim B_over_Btrigger": True,
            "B B0": is_weight,
            "B_next": is_weight and self.now == len(self.data.catch),
            "F_over_FMSY": has_pressure,
            "B_over_BMSY": has_peak,
            "B_MSY": has_peak and is_weight,
            "MSY": "msy" in points,
        }
        return super().official_quantities.union(
            *(n.split() for n, is_so in claims.items() if is_so)
        )

    def trajectory(self) -> Rows:
        def source(is_official: object) -> str:
            return "official" if is_official else "ours"

        rows, pressure = super().trajectory(), self.basis.pressure[0]
        for row, size, ratio in zip(rows, self.basis.size[0], [*pressure, None], strict=True):
            row["biomass_source"] = source(size and self.basis.is_weight)
            row["status_source"] = source(size and self.has_official_peak)
            row["F_source"] = None if row is rows[-1] else source(ratio is not None)
        return rows

    @cached_property
    def _predicted(self) -> Array:
        """Each year's pool in each draw, from the official one of the year before."""
        pool, draws = self.model.series[0].values[:-1, None], self.draws.thinned(1000)
        grown = np.maximum(pool + draws.growth(pool), 0.1 * pool) - self.model.catch[:, None]
        return np.vstack([np.full(grown.shape[1], np.nan), np.maximum(grown, 0.01 * pool)])

    @property
    def residuals(self) -> list[Array]:
        catch = np.append(np.nan, self.model.catch)
        seen, expected = self.model.series[0].values, np.median(self._predicted, axis=1)
        return [np.log((seen + catch) / (expected + catch)) / self.estimate.process_sigma]

    def fitted(self) -> Rows:
        bands = np.quantile(self._predicted, (0.5, *ENDS), axis=1) / self.pool_per_biomass
        columns = {
            "year": self.data.first_year + np.arange(len(self.size.values)),
            "observed": self.model.series[0].values / self.pool_per_biomass,
            "residual": self.residuals[0],
            **dict(zip(("fitted", "lower", "upper"), bands, strict=True)),
        }
        rows = rows_of({name: values[self.size.seen] for name, values in columns.items()})
        return [{"series": "biomass", **row} for row in rows]

    @property
    def peels(self) -> list[States]:
        return []

    @cached_property
    def sensitivity(self) -> Rows:
        return []

    @property
    def neg_log_likelihood(self) -> float:
        return np.nan

    def says_little(self, model: ProductionModel) -> bool:
        return False

    def checks(self) -> Iterator[Check]:
        return official_checks(self)

    def refit(self, model: ProductionModel) -> States | None:
        return None

    def refitter(self, rng: np.random.Generator) -> Refitter:
        return Reassessed(self.draws.thinned(200))

    def own_tables(self) -> dict[str, Rows]:
        return {}

    def describe(self) -> str:
        return describe_method(self.basis, self.peak_size, self.pool_per_biomass)

    def describe_intervals(self) -> str:
        return describe_errors(self.basis, self.options.structural_error)
