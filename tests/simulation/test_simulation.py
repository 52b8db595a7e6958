import numpy as np
import pytest

from fishecon.models._dynamics import Stock
from fishecon.models._growth import Logistic
from fishecon.models._rules import LinearRule
from fishecon.simulation._paths import present_value, replay, simulate
from fishecon.studies.herring._model import draw_noise


def test_vectorised_paths_agree_with_a_plain_loop(config):
    shocks, errors = draw_noise(config.herring.simulation, np.random.default_rng(3), (40, 5))
    stock = Stock.from_mortality(Logistic(0.4, 18_500), 0.15, delay=3)
    paths = simulate(stock, LinearRule(2500, 0.334), 2500, shocks, errors)
    for path in range(5):
        history = [2500.0] * 4
        for shock, error in zip(shocks[:, path], errors[:, path], strict=True):
            now, parents = history[-1], history[-4]
            catch = max(-835 + 0.334 * error * now, 0)
            history.append(0.85 * (now - catch) + shock * 0.4 * parents * (1 - parents / 18_500))
        assert paths.biomass[:, path] == pytest.approx(history[3:])


def test_herring_noise_has_the_stated_moments(config):
    shocks, errors = draw_noise(config.herring.simulation, np.random.default_rng(0), (1000, 500))
    assert (shocks.mean(), shocks.var()) == pytest.approx((1, 0.2), abs=0.003)
    assert (errors.mean(), errors.var()) == pytest.approx((1, 1 / 3), abs=0.003)


def test_catch_never_exceeds_the_stock_and_collapse_is_final():
    stock = Stock.from_surplus(Logistic(0.3, 100))
    paths = simulate(stock, lambda x: x * 0 + 500, 50, np.ones((10, 1)))
    assert np.all(paths.catch <= paths.biomass[:-1])
    assert list(replay(stock, 50, np.array([500, 0, 0]))) == [50, 0, 0, 0]


def test_present_value_of_a_perpetuity():
    assert present_value(np.ones((2000, 2)), 0.04) == pytest.approx([26, 26])
