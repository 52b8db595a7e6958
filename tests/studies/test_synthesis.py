"""The two losses, each against a second computation."""

import re

import numpy as np
import pytest
from pypdf import PdfReader
from scipy.optimize import minimize

import fishecon as fe
from fishecon.output._csv import estimates_of, read_table, where
from fishecon.studies._config import AnchovyPublished
from fishecon.studies.anchovy._model import AnchovyFishery
from fishecon.studies.anchovy._uncertainty import Worlds
from fishecon.studies.halibut._model import areas
from fishecon.studies.herring._robust import Recruitment
from fishecon.studies.synthesis import _anchovy, _halibut, _herring, _whiting
from support import ROOT, result

SYNTHESIS = read_table(ROOT / "results" / "synthesis.csv").set_index("study")


def tables(study, *names):
    return {name: result(study, name) for name in names}


def test_every_study_has_both_losses_or_a_reason():
    assert list(SYNTHESIS.index) == ["whiting", "anchovy", "herring", "halibut", "tuna"]
    is_blank = SYNTHESIS[["loss_from_approximation", "loss_from_parameters"]].isna().any(axis=1)
    assert (is_blank == (SYNTHESIS.reason.str.len() > 0)).all()
    assert (is_blank == (SYNTHESIS.fits_pattern == "cannot tell")).all()


def test_whitings_closed_form_loses_what_the_dynamic_programme_finds(config):
    row = where(
        result("whiting", "rule_loss"),
        calibration="estimated",
        biomass=config.whiting.rule_trial.start,
    )
    assert SYNTHESIS.loss_from_approximation["whiting"] == pytest.approx(
        row.relative_loss.item(), abs=1e-4
    )


def test_known_parameters_lose_nothing(config):
    own = tables("whiting", "estimates", "fits")
    own["estimates"]["std_error"] = 0.0
    assert _whiting.losses(own, config.whiting).loss_from_parameters.item() == 0


def test_a_dynamic_programme_adds_little_to_each_anchovy_draws_optimum(config):
    settings = config.anchovy
    worlds = Worlds(
        tables("anchovy", "stock", "seasons", "estimates", "calibrations"), settings, "estimated"
    )
    drawn = {name: own[worlds.usable][:30] for name, own in worlds.drawn.items()}

    def fishery(values):
        return AnchovyFishery(
            AnchovyPublished.model_construct(None, **values),
            settings.biological_discount,
            settings.base,
        )

    exact = []
    for n in range(30):
        one = fishery({name: own[n] for name, own in drawn.items()})
        upper = 3 * max(one.optimum()["biomass"], worlds.start)
        exact.append(
            fe.solve_policy(
                one.stock, one.profit, one.discount_rate, upper=upper, points=200
            ).value(worlds.start)
        )
    assert _anchovy.own_optima(fishery(drawn), worlds.start, np.inf).mean() == pytest.approx(
        np.mean(exact), rel=1e-3
    )


def test_no_path_of_herring_catches_beats_the_fastest_approach(config):
    fit = Recruitment.fitted(result("herring", "stock"), config.herring)
    for rate, crowding in fit.draw(np.random.default_rng(1), 2).T[:, :, None]:
        best = _herring.towards(fit, rate, crowding, _herring.best_target(fit, rate, crowding))

        def worth(changes, rate=rate, crowding=crowding, best=best):
            extra = iter([*changes, *[0] * 200])
            return _herring.catch_value(
                fit, rate, crowding, lambda *seen: best(*seen) + 100 * next(extra)
            ).item()

        found = minimize(lambda changes: -worth(changes), np.ones(6), options={"maxiter": 15})
        assert worth(np.ones(6)) < -found.fun <= worth(np.zeros(6)) * (1 + 1e-6)


def test_a_halibut_regulator_never_loses_by_knowing_the_parameters(config):
    fit = estimates_of(result("halibut", "estimates"), area="3A", model="linear")
    values = _halibut._values(fit, areas(result("halibut", "fishery"))["3A"], config.halibut)
    assert (values.own_optima >= values.believed * (1 - 1e-4)).all()
    assert values.optimum == pytest.approx(np.median(values.own_optima), rel=0.1)


def test_the_report_is_short_enough_to_read():
    text = "\n".join(
        page.extract_text() for page in PdfReader(ROOT / "results" / "report.pdf").pages
    )
    abstract, main = re.split(r"1\s+Introduction", text.partition("\nReferences")[0], maxsplit=1)
    assert 0 < len(re.findall(r"\d[\d.,]*", abstract)) <= 8
    exhibits = re.findall(r"^((?:Table|Figure)\s\d+):", main, re.MULTILINE)
    assert 10 < len(exhibits) <= 18  # which leaves two for the later data
    assert [name for name in exhibits if len(re.findall(rf"{name}\b", main)) < 2] == []
