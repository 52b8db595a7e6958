"""Write the invented examples: a cod with ages, as an agency would publish it, and its fleets."""

from pathlib import Path

import numpy as np
import pandas as pd

AGES, DEATH, STEEPNESS, RECRUITS = np.arange(1, 13), 0.2, 0.8, 40_000  # thousands of fish
WEIGHT = 9 * (1 - np.exp(-0.25 * AGES)) ** 3  # kg
MATURE, SELECTED = 1 / (1 + np.exp(-2 * (AGES - 3.5))), 1 / (1 + np.exp(-2 * (AGES - 2.5)))


def per_recruit(fishing: float) -> np.ndarray:
    return np.exp(-np.append(0, np.cumsum(DEATH + fishing * SELECTED)[:-1]))


def spawners(numbers: np.ndarray) -> float:
    return float(numbers @ (WEIGHT * MATURE))


def catch(numbers: np.ndarray, fishing: float) -> float:
    """Baranov's equation."""
    total = DEATH + fishing * SELECTED
    return float((numbers * fishing * SELECTED / total * -np.expm1(-total)) @ WEIGHT)


# Beverton and Holt's recruitment, R = MOST S / (HALF + S).
MOST = 4 * STEEPNESS * RECRUITS / (5 * STEEPNESS - 1)
HALF = RECRUITS * spawners(per_recruit(0)) * (1 - STEEPNESS) / (5 * STEEPNESS - 1)


def steady(fishing: float) -> np.ndarray:
    return per_recruit(fishing) * max(MOST - HALF / spawners(per_recruit(fishing)), 0)


def assessed_stock() -> pd.DataFrame:
    rng, years = np.random.default_rng(7), np.arange(1990, 2026)
    target = round(max(np.arange(0.05, 0.6, 0.01), key=lambda f: catch(steady(f), f)), 2)
    peak, numbers, rows = spawners(steady(target)), steady(0.2), []
    for year, usual in zip(
        years, np.interp(years, (1990, 2005, 2025), (0.3, 0.7, 0.33)), strict=True
    ):
        fishing, size = usual * rng.lognormal(0, 0.06), spawners(numbers)
        spread = np.exp(1.96 * (0.06 + 0.08 * 0.6 ** (2025 - year)))
        row = {"year": year, "SSB": size, "SSB_low": size / spread, "SSB_high": size * spread}
        if year < years[-1]:
            row |= {"catch": catch(numbers, fishing), "F": round(fishing, 3)}
        rows.append(row)
        recruits = MOST * size / (HALF + size) * rng.lognormal(-0.08, 0.4)
        numbers = np.append(recruits, (numbers * np.exp(-DEATH - fishing * SELECTED))[:-1])
    table = pd.DataFrame(rows).assign(
        F_MSY=target, B_trigger=round(0.6 * peak, -3), B_lim=round(0.35 * peak, -3)
    )
    weights = table.columns.drop(["F", "F_MSY"])
    return table.assign(**table[weights].round().astype("Int64"))


# fleet -> vessels, days of each, shares of the cod, haddock and plaice, and of revenue: other
# species, energy, labour and capital
FLEETS = {
    "Large trawlers": (24, 220, (0.52, 0.60, 0.15), (0.15, 0.25, 0.29, 2.0)),
    "Small trawlers": (70, 170, (0.25, 0.35, 0.15), (0.20, 0.19, 0.31, 1.2)),
    "Netters": (110, 140, (0.23, 0.05, 0.05), (0.15, 0.08, 0.40, 1.0)),
    "Beam trawlers": (18, 200, (0.00, 0.00, 0.65), (0.45, 0.30, 0.26, 1.2)),
}
PRICES = {"Invented cod": 3500, "Haddock": 1600, "Plaice": 2300}
FLEXIBILITY = 0.2


def fleets(cod: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Ten years of accounts and landings. Catch is effort times biomass, with some noise."""
    rng, cod = np.random.default_rng(3), cod.dropna().tail(10).astype(float)
    pressure = (cod.catch / cod.SSB).to_numpy()
    others = np.exp(np.cumsum(rng.normal(0, 0.15, (2, 10)), axis=1))
    biomass = np.vstack([cod.SSB, [[60_000], [45_000]] * others / others[:, -1:]]).round(-1)
    days = pressure / pressure[-1] * rng.lognormal(0, 0.15, (len(FLEETS), 10))
    shares = np.array([own for _, _, own, _ in FLEETS.values()])[..., None]
    catch = shares * days[:, None] * biomass * 0.25 * rng.lognormal(0, 0.04, (len(FLEETS), 3, 10))
    catch[:, 0] *= cod.catch.to_numpy() / catch[:, 0].sum(axis=0)
    total, cpi = catch.sum(axis=0), 100 * 1.02 ** np.arange(-9, 1)
    price = np.array([*PRICES.values()])[:, None] * (total / total[:, -1:]) ** -FLEXIBILITY
    price = price * rng.lognormal(0, 0.02, price.shape) * cpi / 100
    fuel, accounts, landings = 0.7 * rng.lognormal(0, 0.14, 10) * cpi / 100, [], []
    for n, (fleet, (vessels, each, _, (other, energy, labour, capital))) in enumerate(
        FLEETS.items()
    ):
        value = (catch[n] * price).sum(axis=0) / (1 - other)
        effort, usual = days[n] / days[n, -1], value[-1] * cpi / 100
        litres = energy * value[-1] / fuel[-1] * effort
        own = {
            "landings_value (EUR)": value,
            "labour": labour * value,
            "energy": litres * fuel,
            "repair": 0.06 * usual * effort,
            "other_variable": 0.08 * usual * effort,
            "other_fixed": 0.08 * usual,
            "depreciation": 0.07 * capital * usual,
            "capital_value": capital * usual,
            "vessels": vessels,
            "days_at_sea": vessels * each * effort,
            "capacity": 1.6 * vessels * each * effort.max(),
            "fte": labour * value[-1] / 55_000 * effort,
            "landings (t)": catch[n].sum(axis=0) / (1 - other),
            "fuel_used": litres,
        }
        table = pd.DataFrame({"year": cod.year.to_numpy(), **own}).round().astype(int)
        accounts.append(table.assign(cpi=cpi.round(1)).set_axis([fleet] * 10))
        for s, stock in enumerate(PRICES):
            own = {"catch (t)": catch[n, s], "price (EUR/t)": price[s], "biomass": biomass[s]}
            table = pd.DataFrame({"year": cod.year.to_numpy(), **own}).round().astype(int)
            landings.append(table[catch[n, s] > 0].assign(fleet=fleet, stock=stock))
    quotas = {"stock": ["Haddock", "Plaice"], "quota": [19_000, 9_500], "biomass_ratio": [1.1, 1.0]}
    return {
        "fleet_accounts": pd.concat(accounts).reset_index(names="fleet"),
        "fleet_landings": pd.concat(landings).set_index(["fleet", "stock"]).reset_index(),
        "fleet_quotas": pd.DataFrame(quotas),
    }


if __name__ == "__main__":
    for name, table in {"assessed": assessed_stock(), **fleets(assessed_stock())}.items():
        table.to_csv(Path(__file__).parents[1] / "examples" / f"{name}.csv", index=False)
