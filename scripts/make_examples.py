"""Write the invented example: a cod-like stock with ages, as an agency would publish it."""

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


if __name__ == "__main__":
    assessed_stock().to_csv(Path(__file__).parents[1] / "examples" / "assessed.csv", index=False)
