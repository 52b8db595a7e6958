"""What a reader sees in place of the tables' keys."""

from collections.abc import Container

RULE_NAMES = {
    "recommended": "Recommended",
    "unconstrained": "Free to change",
    "searched": "Best of a search",
    "current_catch": "Current catch",
    "constant_F_MSY": "Constant F_MSY",
    "ices_hockey_stick": "ICES hockey stick",
    "linear_tac": "Linear TAC",
    "approximate": "Approximate rule",
    "dynamic_optimum": "Dynamic optimum",
    "ices_category_2": "ICES category 2",
    "ices_rb": "ICES rb",
}
OPTION_NAMES = {
    "recommended": "Recommended",
    "official": "Official quota",
    "F_MSY": "Catch at F_MSY",
    "ices_category_2": "ICES category 2",
    "current_F": "Catch at today’s rate",
    "zero": "No catch",
    "MEY": "Best lasting profit",
    **{f"ices_{rule}": f"ICES category 3, {rule}" for rule in ("rb", "rfb", "chr")},
}
WORLD_NAMES = {
    "posterior": "As fitted",
    "age_structured": "Age-structured",
    "productivity_drop": "Productivity drops",
    "autocorrelated": "Runs of bad years",
    "effort_creep": "Effort creep",
    "under_reporting": "Catch under-reported",
    "price_shocks": "Price shocks",
}
ESTIMATES = {
    "r": "Intrinsic growth rate",
    "K": "Carrying capacity",
    "shape": "Shape of the curve: 1 is Schaefer, 0 is Fox",
    "MSY": "Maximum sustainable yield",
    "MSY_model_only": "The same, if the model is true",
    "B_MSY": "Biomass at MSY",
    "B": "Biomass at the start of the last year of data",
    "B_lim": "Limit for biomass",
    "B_trigger": "Trigger for biomass",
    "B_over_Blim": "Stock size against its limit",
    "B_over_Btrigger": "Stock size against its trigger",
    "F_MSY_official": "Target fishing pressure, as published",
    "B_over_BMSY": "Stock status",
    "B_over_BMSY_model_only": "The same, if the model is true",
    "F_over_FMSY": "Fishing pressure in the last year of catch",
    "F_over_FMSY_model_only": "The same, if the model is true",
    "sigma_process": "Process error",
    "rho": "Its autocorrelation",
    "usual_fishing": "Long-run fishing pressure",
    "sigma_observation": "Observation error of the first series",
}
ECONOMICS = {
    "B_open_access": "Biomass under open access, where rent is zero",
    "B_MEY": "Biomass at maximum economic yield",
    "B_optimal": "Biomass at the discounted optimum",
    "catch_MEY": "Yearly catch at maximum economic yield",
    "rent_MEY": "Yearly rent there",
    "rent_MSY": "Yearly rent at MSY",
    "rent_MSY_constant_cost": "The same, at today’s cost per unit of catch",
    "rent_lost": "Yearly rent lost at today’s biomass",
    "landing_tax": "Tax per unit of catch that makes open access optimal",
    "quota_revenue": "Revenue from all of the official quota",
    "quota_profit": "Its mean profit",
}
PARAMETER_NAMES = {
    "r": "Growth rate r",
    "K": "Capacity K",
    "MSY": "MSY",
    "initial_depletion": "First biomass / K",
    "sigma_process": "Process error",
    "sigma_observation": "Observation error",
    "exponent": "Exponent",
    "usual_fishing": "Usual F / F_MSY",
}


def rule_names(estimates: Container[str]) -> dict[str, str]:
    """With an official trigger, ICES's rule is the official one."""
    is_official = "B_over_Btrigger" in estimates
    return RULE_NAMES | ({"ices_hockey_stick": "Official rule"} if is_official else {})
