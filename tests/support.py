"""Paths and small helpers that several test files use."""

import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import fishecon as fe
from fishecon import fit
from fishecon.assessment._stock_data import Abundance, StockData
from fishecon.models._growth import PellaTomlinson
from fishecon.output._csv import read_table

ROOT = Path(__file__).resolve().parents[1]
HEADLINES = ("B_over_BMSY", "F_over_FMSY", "MSY")
_NOT_SOURCE = (".git", ".venv", ".snakemake", "logs", "work", "dist", "__pycache__", ".*_cache")


def result(study, name):
    """A tracked table. `make verify` proves that the code still gives it."""
    return read_table(ROOT / "results" / study / f"{name}.csv")


def copy_checkout(target):
    """What a fresh clone holds."""
    shutil.copytree(ROOT, target, ignore=shutil.ignore_patterns(*_NOT_SOURCE))
    return target


def snakemake(folder, *options):
    command = [sys.executable, "-m", "snakemake", *options]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)


def outputs(folder):
    paths = (path for name in ("results", "figures") for path in (folder / name).rglob("*"))
    return {str(path.relative_to(folder)): path.read_bytes() for path in paths if path.is_file()}


def fishecon(*arguments, **options):
    command = [sys.executable, "-m", "fishecon", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False, **options)


def simulated_stock(process=0.0, observation=0.0, shape=1.0, years=36, rho=0.0, seed=5):
    """A stock with r = 0.4, K = 1000 and q = 0.002, which is overfished and then recovers."""
    rng = np.random.default_rng(seed)
    course = np.interp(np.linspace(0, 1, years), [0, 0.3, 0.5, 0.65, 1], [0.2, 1.8, 1.8, 0.5, 0.7])
    growth, biomass, catch, shock = PellaTomlinson(0.4, 1000, shape), [900.0], [], 0.0
    for pressure in course:
        now = biomass[-1]
        shock = rho * shock + np.sqrt(1 - rho**2) * process * rng.normal()
        catch.append(pressure * 0.4 / (1 + shape) * now)
        biomass.append((now + growth(now)) * np.exp(shock - process**2 / 2) - catch[-1])
    index = 0.002 * np.array(biomass[:-1]) * np.exp(observation * rng.standard_normal(years))
    columns = {"catch": catch, "cpue": index, "biomass": biomass[:-1]}
    return pd.DataFrame({"year": 1980 + np.arange(years), **columns})


def stock_data(table, column="cpue", **more):
    series = Abundance(
        column, "biomass" if column == "biomass" else "index", [*table[column], None]
    )
    return StockData("stock", int(table.year.iloc[0]), list(table.catch), [series], **more)


def by_quantity(rows):
    return pd.DataFrame(rows).set_index("quantity")


def tuna_series(reference_data):
    """Three public series of southern bluefin biomass and catch, over the paper's years."""
    sources = {
        "CCSBT spawning biomass": ("ccsbt_2009", "ssb_t"),
        "Hilborn and Ianelli": ("hilborn_ianelli", "ssb_t"),
        "CCSBT total biomass": ("ccsbt_2009", "total_biomass_t"),
    }
    found = {}
    for name, (file, column) in sources.items():
        table = pd.read_csv(reference_data / "tuna" / f"{file}.csv").query("1960 <= year <= 1996")
        renamed = table.rename(columns={column: "biomass", "catch_t": "catch"})
        found[name] = renamed[["year", "biomass", "catch"]].dropna()
    return found


def _jabba(floor, model, **priors):
    shared = {"K": (2e5, 0.833), "initial_depletion": (1, 0.246), "sigma_process": (0.052, 0.27)}
    return {
        "model": model,
        "priors": shared | priors,
        "error_floor": floor,
        "fishing": "free",
        "structural_error": 0,
    }


def _spict(timing, **priors):
    own = {"model": "schaefer", "fishing": "random-walk", "structural_error": 0}
    return {**own, "timing": timing, "priors": priors}


# Each official assessment's data and settings. The last two were age-structured.
OFFICIAL = {
    "blonde_ray": (
        "official/blonde_ray.csv",
        _spict({"lpue": "0.5"}, r=(0.22, 0.5), sigma_process=(0.15, 0.5)),
    ),
    "pol.27.89a": (
        "official/spict/pol.27.89a.csv",
        _spict({"lpue": "0.5"}, initial_depletion=(0.5, 0.2)),
    ),
    "bll.27.3a47de": (
        "official/spict/bll.27.3a47de.csv",
        _spict({"survey_semester2": "0.66"}, r=(0.647, 0.322), initial_depletion=(0.8, 0.3)),
    ),
    "lez.27.6b": (
        "official/spict/lez.27.6b.csv",
        _spict({"survey": "0.375"}, initial_depletion=(0.5, 0.5)),
    ),
    "ple.27.7fg": ("official/spict/ple.27.7fg.csv", _spict({})),
    "nep.fu.25": ("official/spict/nep.fu.25.csv", _spict({"survey": "0.83"})),
    "nep.fu.2627": ("official/spict/nep.fu.2627.csv", _spict({"survey": "0.83"})),
    "swordfish_south_atlantic": (
        "official/swordfish_south_atlantic.csv",
        _jabba(0.2, "pella", r=(0.42, 0.37), exponent=(1.188, 0.001)),
    ),
    "swordfish_indian": ("official/swordfish_indian.csv", _jabba(0.25, "fox", r=(0.42, 0.4))),
    "bigeye": ("stocks/bigeye.csv", {}),
    "faroe_cod": ("official/faroe_cod.csv", {}),
}


def official_comparison(reference_data, name):
    """The verdict, and our MSY and ratios beside the official ones of the last year of catch."""
    file, options = OFFICIAL[name]
    found = fit(reference_data / file, **options)
    expected = pd.read_csv(
        reference_data / "official" / ("spict" * ("spict" in file)) / "expected.csv"
    )
    expected = expected[(expected.stock == name) & expected.quantity.isin(HEADLINES)]
    if "spict" in file:
        last = found.fishery.data.dropna(subset="catch").year.max()
        expected = expected[expected.year.fillna(last) == last]
    both = expected.merge(found.summary, on="quantity", suffixes=("_official", ""))
    return found.verdict.verdict.item(), both[
        ["quantity", "estimate_official", "estimate", "lower", "upper"]
    ]


def mixed_fishery(fleets, stocks, seed):
    """Random accounts, landings and quotas. The first stock is limiting."""
    rng = np.random.default_rng(seed)
    names = [f"fleet {n}" for n in range(fleets)], [f"stock {n}" for n in range(stocks)]
    catch, price = rng.lognormal(4, 1, (fleets, stocks)), rng.lognormal(8, 0.4, (fleets, stocks))
    value, share = (catch * price).sum(axis=1) * rng.uniform(1, 2, fleets), rng.random(catch.shape)
    costs = {"labour": 0.3, "energy": 0.2, "repair": 0.06, "other_variable": 0.1}
    costs |= {"other_fixed": 0.08, "depreciation": 0.1}
    accounts = {"fleet": names[0], "year": 2024, "landings_value": value, "effort": 100}
    accounts |= {name: x * value * rng.lognormal(0, 0.3, fleets) for name, x in costs.items()}
    landings = {"catch": catch, "price": price, "quota_share": share / share.sum(axis=0)}
    quotas = {
        "stock": names[1],
        "quota": catch.sum(axis=0) * rng.lognormal(0, 0.5, stocks),
        "biomass_ratio": rng.lognormal(0, 0.2, stocks),
        "limiting": ["yes", *rng.choice(["yes", "no"], stocks - 1, p=[0.7, 0.3])],
    }
    pairs = pd.MultiIndex.from_product(names, names=["fleet", "stock"])
    return {
        "accounts": pd.DataFrame(accounts),
        "landings": pd.DataFrame({n: x.ravel() for n, x in landings.items()}, pairs).reset_index(),
        "quotas": pd.DataFrame(quotas),
    }


def north_sea_scores(folder, stocks=None, **changed_quotas):
    """How many chokes are ICES's, and each scenario's errors in catch and in value."""
    quotas = pd.read_csv(folder / "north_sea_quotas.csv").assign(**changed_quotas)
    landings, limiting = folder / "north_sea_landings.csv", quotas.stock[quotas.limiting == "yes"]
    ours = fe.assess_fleets(
        folder / "north_sea_fleets.csv", landings=landings, quotas=quotas, stocks=stocks
    )
    theirs = pd.read_csv(folder / "north_sea_results.csv").eval(
        "revenue = landings * price_eur_per_t"
    )
    theirs["scenario"] = theirs.scenario.replace({"sq_E": "status_quo", "cod-ns": "COD-NS"})
    binding = theirs[(theirs.scenario == "min") & theirs.stock.isin(limiting)]
    chokes = binding.loc[binding.groupby("fleet").uptake.idxmax()].set_index("fleet").stock
    found = {
        "chokes": (ours.table("chokes").set_index("fleet").choke[chokes.index] == chokes).sum()
    }
    for scenario, rows in theirs.groupby("scenario"):
        own = (
            ours.table("stock_options")
            .query("year == year.min()")
            .set_index(["scenario", "stock"])
            .loc[scenario]
        )
        found[scenario] = (own.catch / rows.groupby("stock").catch.sum() - 1)[limiting]
        found[f"{scenario} value"] = own.revenue.sum() / rows.revenue.sum() - 1
    return found
