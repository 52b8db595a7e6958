"""The studies' part of ``config.yaml``. The defaults live in that file and nowhere else."""

from typing import Annotated, Literal, Self

from pydantic import Field, ValidationError, model_validator

from fishecon.support._fields import (
    DiscountRate,
    DiscountRates,
    Fraction,
    NonNegative,
    Number,
    Positive,
    Positives,
    Section,
    Seed,
    Whole,
    Years,
)


class RuleTrial(Section):
    highest_biomass: Positive
    points: Annotated[Whole, Field(ge=100, le=10_000)]
    start: Positive
    years: Years
    paths: Annotated[Whole, Field(ge=100, le=10_000)]
    seed: Seed


class Draws(Section):
    draws: Annotated[Whole, Field(ge=200, le=100_000)]


class Uncertainty(Draws):
    seed: Seed


class Outlook(Uncertainty):
    years: Years


class WhitingParameters(Section):
    catchability: Positive
    cost: Positive
    discount_rate: DiscountRate
    mortality: Fraction
    price: Positive
    recruitment: Positive


class WhitingCase(Section):
    catchability: Positive | None = None
    cost: Positive | None = None
    discount_rate: DiscountRate | None = None
    mortality: Fraction | None = None
    price: Positive | None = None
    recruitment: Positive | None = None


class Whiting(Section):
    fishery: str
    parameters: WhitingParameters
    cases: dict[str, WhitingCase]
    biomass_levels: Positives
    recruitment_sigma: Annotated[Number, Field(ge=0, le=1.5)]
    rule_trial: RuleTrial
    uncertainty: Draws

    @model_validator(mode="after")
    def _has_base_case(self) -> Self:
        if self.cases.get("A") != WhitingCase():
            raise ValueError("cases.A is the base case and must be {}. Change `parameters` instead")
        return self


class AnchovyPublished(Section):
    scale: Annotated[Number, Field(gt=1)]
    exponent: Fraction
    catchability: Positive
    variance: NonNegative


class Market(Section):
    price: Positive
    cost: Positive
    discount_rate: DiscountRate


class Council(Section):
    threshold: NonNegative
    slope: NonNegative
    cap: Positive


class Anchovy(Section):
    prices_table: str
    stock_table: str
    seasons_table: str
    biological_discount: Annotated[Number, Field(gt=0, le=1)]
    rho_tolerance: Fraction
    log_decimals: Annotated[Whole, Field(ge=2, le=16)]
    published: AnchovyPublished
    simulation_start: Positive
    prices: Positives
    costs: Positives
    discount_rates: DiscountRates
    base: Market
    current: Market
    council: Council
    biomass_levels: Positives
    rule_trial: RuleTrial
    uncertainty: Outlook


class RateAndCapacity(Section):
    r: Positive
    K: Positive


class PowerRecruitment(Section):
    gamma: Positive
    eta: Fraction


class HerringPublished(Section):
    logistic: RateAndCapacity
    gompertz: RateAndCapacity
    power: PowerRecruitment
    plausible_logistic: RateAndCapacity


class Target(Section):
    biomass: Positive
    catch: Positive


class HerringSimulation(Section):
    start: Positive
    periods: Years
    burn_in: Annotated[Whole, Field(ge=0)]
    paths: Annotated[Whole, Field(ge=100, le=2_000_000)]
    extreme_year_chance: Annotated[Number, Field(ge=0, le=0.5)]
    observation_spread: Annotated[Number, Field(ge=0, le=1)]
    intercept_shift: Number
    seed: Seed

    @model_validator(mode="after")
    def _leaves_periods(self) -> Self:
        if self.burn_in >= self.periods:
            raise ValueError("burn_in must be less than periods")
        return self


class HerringSearch(Section):
    years: Years
    paths: Annotated[Whole, Field(ge=200, le=100_000)]
    most_risk: Fraction
    seed: Seed


class Herring(Section):
    stock_table: str
    mortality: Fraction
    delay: Annotated[Whole, Field(ge=0, le=20)]
    discount_rate: DiscountRate
    safe_minimum: Positive
    published: HerringPublished
    target: Target
    simulation: HerringSimulation
    search: HerringSearch
    uncertainty: Uncertainty

    @model_validator(mode="after")
    def _target_is_safe(self) -> Self:
        if self.target.biomass <= self.safe_minimum:
            raise ValueError("target.biomass must be above safe_minimum")
        for name in ("logistic", "plausible_logistic"):
            if getattr(self.published, name).r <= self.mortality:
                raise ValueError(f"published.{name}.r must exceed mortality, or the stock dies out")
        return self


class DemandScenario(Section):
    through: tuple[tuple[NonNegative, NonNegative], tuple[NonNegative, NonNegative]]
    regulated_output: Annotated[Number, Field(gt=0, le=1)] | None = None

    @model_validator(mode="after")
    def _slopes_down(self) -> Self:
        (left, high), (right, low) = sorted(self.through)
        if left == right or low > high or high == 0:
            raise ValueError(
                "through must be two (output, price) points on a falling or level line"
            )
        return self


class SeasonalParameters(Section):
    G: Positive
    M: Positive
    q: Positive
    b: Positive


class SeasonalModels(Section):
    linear: SeasonalParameters
    fixed_catchability: SeasonalParameters
    free: SeasonalParameters


class Demands(Section):
    modest: DemandScenario
    strong: DemandScenario
    near_msy: DemandScenario
    msy_regulation: DemandScenario
    multiple: DemandScenario


class HalibutEconomy(Section):
    price: Positive
    demand_elasticity: Annotated[Number, Field(ge=0.5)]
    supply_elasticity: Annotated[Number, Field(ge=0.5)]
    idle_cost_share: Annotated[Number, Field(ge=0, le=1)]
    cost_share: Annotated[Number, Field(ge=0.1, le=1.5)]
    discount_rate: DiscountRate


class HalibutAges(Section):
    oldest_age: Annotated[Whole, Field(ge=5, le=100)]
    largest_weight: Positive
    weight_exponent: Annotated[Number, Field(ge=2, le=4)]
    growth_rate: Annotated[Number, Field(ge=0.01, le=2)]
    mortality: Annotated[Number, Field(ge=0.01, le=2)]
    age_at_capture: Annotated[Number, Field(ge=1, le=50)]
    age_at_maturity: Annotated[Number, Field(ge=1, le=50)]
    steepness: Annotated[Number, Field(gt=0.2, lt=1)]


class Halibut(Section):
    fishery: str
    catch_unit: str
    effort_unit: str
    stable_years: Years
    growth_guesses: Positives
    published: dict[str, SeasonalModels]
    cost_outputs: Annotated[list[Annotated[Number, Field(ge=0, le=1)]], Field(min_length=1)]
    demands: Demands
    price_unit: str
    money_unit: str
    fish_unit: str
    economy: HalibutEconomy
    ages: HalibutAges
    alternatives: dict[str, list[Number]]
    uncertainty: Outlook

    @model_validator(mode="after")
    def _varies_known_figures(self) -> Self:
        for name, values in self.alternatives.items():
            base = self.economy if name in HalibutEconomy.model_fields else self.ages
            if name not in type(base).model_fields:
                raise ValueError(f"alternatives.{name} is not a key of economy or of ages")
            for value in values:
                try:
                    type(base).model_validate({**base.model_dump(), name: value})
                except ValidationError as error:
                    cause = error.errors()[0]["msg"].replace("Input should", "It must")
                    raise ValueError(f"alternatives.{name} has {value:g}. {cause}") from None
        return self


class TunaParameters(Section):
    r: Positive
    K: Positive
    k: NonNegative
    a: Positive
    b: Positive
    d: Positive

    @model_validator(mode="after")
    def _has_room_to_grow(self) -> Self:
        if self.k >= self.K:
            raise ValueError("the critical biomass k must be below the capacity K")
        return self


class TunaGrid(Section):
    points: Annotated[Whole, Field(ge=1000, le=500_000)]
    width: Annotated[Number, Field(ge=2, le=1000)]


class TunaSimulation(Section):
    start: Positive
    years: Years
    step: Annotated[Number, Field(ge=0.001, le=0.25)]
    paths: Annotated[Whole, Field(ge=100, le=1_000_000)]
    collapse_years: Annotated[list[Years], Field(min_length=1)]
    seed: Seed

    @model_validator(mode="after")
    def _covers_collapse_years(self) -> Self:
        if max(self.collapse_years) > self.years:
            raise ValueError("collapse_years cannot exceed years")
        return self


class TunaIllustration(Section):
    years: Years
    fishing_rate: Fraction
    volatility: Annotated[Number, Field(ge=0, le=1)]
    seed: Seed


class Tuna(Section):
    history: str | None
    parameters: TunaParameters
    constant_std_error: Positive
    discount_rates: DiscountRates
    base_discount_rate: DiscountRate
    volatilities: Annotated[list[Annotated[Number, Field(gt=0, le=1)]], Field(min_length=1)]
    candidate_discount_rates: DiscountRates
    grid: TunaGrid
    table_step: Positive
    table_top: Positive
    simulation: TunaSimulation
    illustration: TunaIllustration

    @model_validator(mode="after")
    def _stays_on_the_grid(self) -> Self:
        top = self.grid.width * self.parameters.K
        if max(self.table_top + self.table_step, self.simulation.start) > top:
            raise ValueError("table_top and simulation.start must be below grid.width times K")
        if not self.parameters.k + self.table_step < self.table_top <= 1e5 * self.table_step:
            raise ValueError("table_top must be a step above k, and at most 100,000 steps")
        return self


class Studies(Section):
    studies: list[Literal["whiting", "anchovy", "herring", "halibut", "tuna"]]
    whiting: Whiting
    anchovy: Anchovy
    herring: Herring
    halibut: Halibut
    tuna: Tuna
