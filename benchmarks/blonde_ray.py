"""Why our blonde ray differs from ICES's: SPiCT's model, changed toward ours one step at a time.

The model is written out from the equations of Pedersen and Berg (2017), for Schaefer growth:

    d log B = (r (1 - B / K) - F - sigma_B² / 2) dt + sigma_B dW        d log F = sigma_F dV

A year's catch is the integral of F B. JAX is no dependency: `make benchmark-ray` provides it.
"""

import os
from pathlib import Path

import jax
import jax.numpy as jnp
import numpy as np
import pandas as pd
from jax.scipy.stats import norm
from numpyro.diagnostics import effective_sample_size
from scipy.linalg import cho_solve, solve_triangular
from scipy.optimize import minimize

from fishecon.assessment.fitting._priors import default_priors

jax.config.update("jax_enable_x64", True)
OFFICIAL = Path(os.environ["FISHECON_REFERENCE_DATA"]) / "official"
RAY = pd.read_csv(OFFICIAL / "blonde_ray.csv")
CATCH, SEEN = RAY["catch"].to_numpy(float), np.flatnonzero(RAY.lpue.notna())
PER_YEAR = 2  # SPiCT takes 16 steps a year, which moves the mode by about 2%
STEPS = PER_YEAR * len(RAY)
WARM_UP, DRAWS = 4000, 40_000

START = {
    "r": 0.22,
    "MSY": 300,
    "q": 0.016,
    "sigma_B": 0.15,
    "sigma_F": 0.1,
    "sigma_index": 0.15,
    "sigma_catch": 0.1,
}
# Lognormal medians and log standard deviations. A median needs the proper ones of ``VAGUE``.
ICES = {"r": (0.22, 0.5), "sigma_B": (0.15, 0.5)}
VAGUE = {"q": (0.016, 5), "sigma_F": (0.1, 1), "sigma_index": (0.15, 1), "sigma_catch": (0.1, 1)}


@jax.jit
def log_density(path, logs):
    """Of the data and the path, which is log B at each step's edges and then log F in each step."""
    rate, peak, catchability, process, walk, index_error, catch_error = jnp.exp(logs)
    biomass, fishing, step = path[: STEPS + 1], path[STEPS + 1 :], 1 / PER_YEAR
    growth = rate * (1 - jnp.exp(biomass[:-1]) * rate / (4 * peak))
    drift = (growth - jnp.exp(fishing) - process**2 / 2) * step
    taken = jnp.exp(biomass[:-1] + fishing).reshape(-1, PER_YEAR).sum(axis=1) * step
    mid_year = jnp.log(catchability) + biomass[SEEN * PER_YEAR + PER_YEAR // 2]
    doubled = np.where(RAY.year < 2008, 2, 1)
    return (
        norm.logpdf(jnp.diff(biomass), drift, process * step**0.5).sum()
        + norm.logpdf(jnp.diff(fishing), 0, walk * step**0.5).sum()
        + norm.logpdf(np.log(CATCH), jnp.log(taken), doubled * catch_error).sum()
        + norm.logpdf(np.log(RAY.lpue.to_numpy()[SEEN]), mid_year, index_error).sum()
    )


slope, curvature = jax.jit(jax.grad(log_density)), jax.jit(jax.hessian(log_density))


def laplace(logs):
    """The likeliest path by Newton's method, and the Cholesky factor of its precision."""
    level = np.log(RAY.lpue.mean()) - logs[2]
    path = np.r_[np.full(STEPS + 1, level), np.full(STEPS, np.log(CATCH.mean()) - level)]
    for _ in range(100):
        precision, ridge = -np.asarray(curvature(path, logs)), 0.0
        while True:
            try:
                factor = np.linalg.cholesky(precision + ridge * np.eye(len(path)))
                break
            except np.linalg.LinAlgError:
                ridge = 10 * ridge + 1
        move = cho_solve((factor, True), slope(path, logs), check_finite=False)
        path = path + move / max(1, np.abs(move).max())
        if np.abs(move).max() < 1e-6:
            break
    return path, factor


def log_posterior(logs, priors, noise):
    """With no noise, Laplace's approximation. With standard normal noise, an importance weight."""
    centre, factor = laplace(logs)
    path = centre + solve_triangular(factor.T, noise, check_finite=False)
    named = dict(zip(START, logs, strict=True))
    penalty = sum(((named[name] - np.log(mid)) / sd) ** 2 for name, (mid, sd) in priors.items())
    weight = float(log_density(path, logs)) + noise @ noise / 2 - np.log(np.diag(factor)).sum()
    return weight - penalty / 2, path


def headlines(path, logs):
    """Log r, K and MSY, and the two ratios at the end of 2022 to deterministic reference points."""
    capacity = np.log(4) + logs[1] - logs[0]
    ratios = np.log(2) + np.array([path[STEPS] - capacity, path[-1] - logs[0]])
    return np.r_[logs[0], capacity, logs[1], ratios]


def mode(priors):
    still = np.zeros(2 * STEPS + 1)
    found = minimize(
        lambda logs: -log_posterior(logs, priors, still)[0],
        np.log(list(START.values())),
        method="L-BFGS-B",
        options={"eps": 1e-6},
    )
    path = laplace(found.x)[0]
    if not found.success or np.abs(slope(path, found.x)).max() > 1e-4:
        raise RuntimeError("The search for the mode, or for its path, did not converge.")
    return found.x, path


def sample(priors):
    """Correlated pseudo-marginal Metropolis, whose weights correct Laplace's approximation."""
    rng = np.random.default_rng(1)
    logs, noise = mode(priors)[0], rng.standard_normal(2 * STEPS + 1)
    height, path = log_posterior(logs, priors, noise)
    spread, visited, draws = 0.02 * np.eye(len(logs)), [], []
    for turn in range(WARM_UP + DRAWS):
        if 0 < turn <= WARM_UP and turn % 500 == 0:
            spread = 0.5 * np.cov(np.transpose(visited[turn // 3 :])) + 1e-4 * np.eye(len(logs))
        moved = rng.multivariate_normal(logs, spread)
        shaken = 0.8 * noise + 0.6 * rng.standard_normal(len(noise))
        proposed, new_path = log_posterior(moved, priors, shaken)
        if np.log(rng.random()) < proposed - height:
            logs, noise, height, path = moved, shaken, proposed, new_path
        visited.append(logs)
        draws.append(headlines(path, logs))
    return np.array(draws[WARM_UP:])


def show(label, values, effective=""):
    cells = " | ".join(f"{value:.4g}" for value in values)
    print(f"| {label} | {cells} | {effective} |", flush=True)


if __name__ == "__main__":
    published = pd.read_csv(OFFICIAL / "expected.csv").query("stock == 'blonde_ray'")
    names = ["r", "K", "MSY_deterministic", "B_over_BMSY", "F_over_FMSY"]
    print("| Fit | r | K | MSY | B / B_MSY | F / F_MSY | Least ESS |")
    show("Published", published.set_index("quantity").estimate[names])
    ours = ICES | VAGUE | {"MSY": default_priors(CATCH, None, "free")["MSY"]}
    for label, priors in {"ICES's priors": ICES, "our prior on MSY": ours}.items():
        logs, path = mode(priors)
        show(f"Mode, {label}", np.exp(headlines(path, logs)))
    for label, priors in {
        "our prior on MSY": ours,
        "our prior on MSY, and F nearly free": ours | {"sigma_F": (1, 0.01)},
        "a wide prior on MSY": ours | {"MSY": (ours["MSY"][0], 2)},
    }.items():
        draws = sample(priors)
        effective = f"{effective_sample_size(draws[None]).min():.0f}"
        show(f"Median, {label}", np.exp(np.median(draws, axis=0)), effective)
