"""The sampler against NumPyro's NUTS on the full joint model: its answers, and its speed.

NumPyro is no dependency of the project: `make benchmark-nuts` gives it an environment of its own.
The joint density is written out again here from the equations in docs/fitting.md. Only the data
and the stated priors come from the library.
"""

import os
import sys
import time
from pathlib import Path

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import jax
import jax.numpy as jnp
import measure  # noqa: F401
import numpy as np
import numpyro
import numpyro.distributions as dist
from numpyro.diagnostics import effective_sample_size, split_gelman_rubin
from numpyro.infer import NUTS, init_to_value

from fishecon import read_fishery
from fishecon.assessment._assess_stock import stock_fit
from fishecon.assessment._options import Options
from fishecon.assessment.fitting import _priors
from fishecon.assessment.fitting.posterior._pooling import sample_posterior
from support import simulated_stock, stock_data

jax.config.update("jax_enable_x64", True)
QUANTILES, MARGINS = np.array([0.5, 0.025, 0.975]), np.array([0.05, 0.1, 0.1])
ENOUGH = 1000  # effective draws
BLOCK, LONGEST = 1000, 16_000  # draws in each of two chains
SETTINGS = ({"target_accept_prob": 0.9}, {"target_accept_prob": 0.9, "dense_mass": True})


def joint(model):
    priors, catch, count = model.priors_used, model.catch, len(model.series)

    def prior(name):
        return dist.Normal(np.log(priors[name][0]), priors[name][1])

    def density():
        rate, sigma = (jnp.exp(numpyro.sample(n, prior(n))) for n in ("r", "sigma_process"))
        shape = model.exponent - 1
        share = np.exp(-1) if shape == 0 else model.exponent ** (-1 / shape)
        if "K" in priors:
            log_k = numpyro.sample("K", prior("K"))
        else:
            log_k = numpyro.sample("MSY", prior("MSY")) - jnp.log(rate / model.exponent * share)
        x = numpyro.sample("x", dist.ImproperUniform(dist.constraints.real, (), (len(catch) + 1,)))
        numpyro.factor("first", prior("initial_depletion").log_prob(x[0]))  # x is log(B / K)
        room = -x[:-1] if shape == 0 else -jnp.expm1(shape * x[:-1]) / shape
        taken = catch * jnp.exp(-log_k)
        if model.catch_error:
            taken *= jnp.exp(model.catch_error * numpyro.sample("u", dist.Normal(0 * catch, 1)))
        before = jnp.log(jnp.exp(x[1:]) + taken)
        shock = before - x[:-1] - jnp.log(jnp.maximum(1 + rate * room, 0.1)) + sigma**2 / 2
        rho = 0.0
        if model.autocorrelation:
            cut = dist.TruncatedNormal(*_priors.AUTOCORRELATION, low=-0.95, high=0.95)
            rho = numpyro.sample("rho", cut)
        later = dist.Normal(rho * shock[:-1], sigma * jnp.sqrt(1 - rho**2)).log_prob(shock[1:])
        start = dist.Normal(0, sigma).log_prob(shock[0])
        numpyro.factor("process", start + later.sum() + jnp.sum(x[1:] - before))
        if model.fishing != "free":
            usual = (
                numpyro.sample("usual_fishing", prior("usual_fishing"))
                if model.fishing == "reverting"
                else 0.0
            )
            scale = jnp.exp(numpyro.sample("sigma_fishing", prior("sigma_fishing")))
            f = jnp.log(jnp.where(catch > 0, taken, 1.0) * model.exponent / rate) - x[:-1] - usual
            pull = (1 - _priors.PERSISTENCE[model.fishing]) * f[:-1] / jnp.sqrt(1 + f[:-1] ** 2)
            steps = dist.StudentT(4, f[:-1] - pull, scale).log_prob(f[1:])
            numpyro.factor("fishing", jnp.sum(steps * model.follows[1:]))
        extra = jnp.exp(numpyro.sample("extra", prior("sigma_observation").expand([count])))
        vague = dist.Normal(np.log(_priors.LEVEL[0]), _priors.LEVEL[1])
        level = numpyro.sample("level", dist.ImproperUniform(dist.constraints.real, (), (count,)))
        # The mean level has the stated prior, and the contrasts between indices its spread.
        contrasts = jnp.sum((level - level.mean()) ** 2) / _priors.LEVEL[1] ** 2
        numpyro.factor("levels", vague.log_prob(level.mean()) - contrasts / 2)
        for i, series in enumerate(model.series):
            years, late = series.seen, series.timing[series.seen]
            log = np.log(series.values[years])
            seen = (1 - late) * x[years] + late * x[np.minimum(years + 1, len(catch))] - level[i]
            spread = jnp.sqrt(series.errors[years] ** 2 + model.error_floor**2 + extra[i] ** 2)
            noise = (
                dist.StudentT(4, seen, spread) if model.heavy_tails else dist.Normal(seen, spread)
            )
            numpyro.sample(f"index {i}", noise, obs=log - log.mean())
        logs = {
            "r": jnp.log(rate),
            "K": log_k,
            "MSY": log_k + jnp.log(rate / model.exponent * share),
            "status": x[-2] - np.log(share),
            "pressure per catch": -x[-2] - log_k - jnp.log(rate / model.exponent),
            "process error": jnp.log(sigma),
        }
        numpyro.deterministic("logs", jnp.array(list(logs.values())))

    return density


def ours(draws):
    per_catch = 1 / (draws.biomass[-2] * draws.peak_rate)
    growth, rest = draws.growth, [draws.status[-2], per_catch, draws.process_sigma]
    return np.log([growth.rate, growth.capacity, draws.peak_yield, *rest])


def nuts(model, setting):
    """Draws, effective sizes, divergences and seconds, drawing until converged like ours.

    The seconds are the processor's, for two chains with their warm-up. Compilation is not timed.
    """
    start = {"x": np.full(len(model.catch) + 1, -0.7), "level": np.full(len(model.series), -0.7)}
    start |= {name: np.log(median) for name, (median, _) in model.priors_used.items()}
    kernel = NUTS(joint(model), init_strategy=init_to_value(values=start), **setting)
    states = [kernel.init(jax.random.PRNGKey(n), BLOCK, None, (), {}) for n in (1, 2)]
    constrained = kernel.postprocess_fn((), {})

    def step(state, _):
        state = kernel.sample(state, (), {})
        # Like ours, it must converge in every parameter, and not only in those compared.
        others = [jnp.ravel(x) for name, x in state.z.items() if name not in ("x", "u")]
        return state, (jnp.concatenate([constrained(state.z)["logs"], *others]), state.diverging)

    block = (
        jax.jit(lambda state: jax.lax.scan(step, state, length=BLOCK)).lower(states[0]).compile()
    )
    began, parts, divergent = time.process_time(), [], 0
    states = [block(state)[0] for state in states]  # the warm-up
    while True:
        states, drawn = zip(*map(block, states), strict=True)
        parts.append(np.array([logs for logs, _ in drawn]))
        divergent += sum(int(diverging.sum()) for _, diverging in drawn)
        chains = np.concatenate(parts, axis=1)
        sizes = effective_sample_size(chains)
        converged = sizes.min() >= ENOUGH and split_gelman_rubin(chains).max() < 1.01
        if converged or chains.shape[1] >= LONGEST:
            taken = time.process_time() - began
            return chains.reshape(-1, chains.shape[2]).T, sizes, divergent, taken


def cases(data):
    def read(name, **options):
        return read_fishery(data / name, **options)._understood.stocks

    real = {stock.name: stock for stock in read("status/stocks.csv")}
    flat = simulated_stock().assign(cpue=np.random.default_rng(1).lognormal(0, 0.2, 36))
    jabba = {"r": (0.42, 0.4), "K": (2e5, 0.833), "sigma_process": (0.052, 0.27)}
    return {
        "simulated": (stock_data(simulated_stock(0.06, 0.1)), {}),
        "uninformative": (stock_data(flat), {}),
        "collapsed": (real["CODGB"], {}),
        "albacore": (read("stocks/albacore.csv")[0], {}),
        "abalone": (read("stocks/abalone.csv")[0], {"model": "fox"}),
        "pink ling": (read("stocks/pink_ling.csv")[0], {"autocorrelation": True}),
        "bigeye": (read("stocks/bigeye.csv")[0], {"model": "fox"}),
        "Faroe cod": (read("official/faroe_cod.csv")[0], {"heavy_tails": True}),
        "blonde ray": (
            read("official/blonde_ray.csv", timing={"lpue": "0.5"})[0],
            {"catch_error": 0.2, "fishing": "random-walk"},
        ),
        "swordfish": (
            read("official/swordfish_indian.csv")[0],
            {"model": "fox", "priors": jabba, "error_floor": 0.25, "fishing": "free"},
        ),
    }


def compare(name, data, options):
    model = stock_fit(data, Options(**{"model": "schaefer", **options})).model
    posterior = sample_posterior(model, 1)
    # Our mean over three seeds, against the quicker of NUTS's settings.
    began = time.process_time()
    for seed in (2, 3, 4):
        sample_posterior(model, seed)
    own = (time.process_time() - began) / 3
    runs = [nuts(model, setting) for setting in SETTINGS]
    theirs, sizes, divergent, taken = min(runs, key=lambda run: run[3] / min(run[1].min(), ENOUGH))
    least, compared = sizes.min(), len(ours(posterior.draws))
    theirs, sizes = theirs[:compared], sizes[:compared]
    gaps = np.abs(
        np.quantile(ours(posterior.draws), QUANTILES, axis=1)
        - np.quantile(theirs, QUANTILES, axis=1)
    )
    # A quantile's standard error, from the spread between the quantiles one error to each side.
    error = np.sqrt(np.outer(QUANTILES * (1 - QUANTILES), 1 / sizes + 1 / posterior.effective))
    noise = np.transpose(
        [
            np.ptp(np.quantile(row, np.clip([QUANTILES - e, QUANTILES + e], 0, 1)), axis=0) / 2
            for row, e in zip(theirs, error.T, strict=True)
        ]
    )
    beyond = gaps > np.log1p(MARGINS)[:, None]
    print(
        f"| {name} | {np.expm1(gaps[0].max()):.1%} | {np.expm1(gaps[1:].max()):.1%} | "
        f"{beyond.sum()} "
        f"| {np.sum(beyond & (gaps > 3 * noise))} | {own:.2f} | {taken:.1f} | {taken / own:.0f} "
        f"| {least:.0f} | {divergent} |",
        flush=True,
    )


if __name__ == "__main__":
    print(
        "| Stock | Medians | Ends | Over the margin | And over 3 errors | Ours, s | NUTS, s "
        "| Ratio | Its ESS | Divergent |"
    )
    for name, case in cases(Path(os.environ["FISHECON_REFERENCE_DATA"])).items():
        if name in sys.argv[1:] or not sys.argv[1:]:
            compare(name, *case)
