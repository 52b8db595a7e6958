"""Word the library's messages, which name the command's options, for the app's own fields."""

import re

# The labels in templates/app.html. A test holds the two together.
LABELS = {
    "sheet": "Worksheet",
    "decimal": "Decimal mark",
    "fill_gaps": "Fill gaps",
    "encoding": "Encoding",
    "se_scale": "Standard errors",
    "resilience": "Resilience",
    "model": "Growth curve",
    "official": "Starting point",
    "quota": "Official quota",
    "f_msy": "Official F_MSY",
    "b_trigger": "Official trigger",
    "b_lim": "Official limit",
    "b_msy": "Official B_MSY",
    "msy": "Official MSY",
    "price": "Price",
    "cost": "Cost of effort",
    "cost_per_tonne": "Cost of catch",
    "cost_index": "Index that defines effort",
    "discount": "Discount rate (%)",
    "last_quota": "Quota in force",
    "advice_year": "Year of the advice",
    "max_change": "Largest change (%)",
    "risk": "Risk allowed (%)",
}
_ROLES = {
    **{role: role for role in ("year", "catch", "index", "effort", "biomass", "stock", "fleet")},
    **{f"{role}_column": role for role in ("price", "revenue", "cost")},
    **{"deflator": "deflator", "ignore": "not used", "index_se": "standard error"},
}


def in_our_words(message: str) -> str:
    def named(found: re.Match[str]) -> str:
        name = found[1].removeprefix("no-").replace("-", "_")
        if name in _ROLES:
            return f"the role “{_ROLES[name]}”"
        return f"“{LABELS[name]}”" if name in LABELS else f"the command line's option {found[1]}"

    message = re.sub(r"(, by its name or number)|( INDEX=COLUMN)", "", message)
    message = re.sub(r"repeat (--catch|it) to add them", "give each that role to add them", message)
    return re.sub(r"(?<![\w-])--([a-z]+(?:-[a-z]+)*)", named, message)
