"""The interactive report, in a real browser."""

import io
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import fishecon as fe
from fishecon.output._csv import read_table
from fishecon.support._wording import chance
from support import OFFICIAL, simulated_stock

NAME = '</script><img src=x onerror="alert(1)"> {{7*7}} =A1, "é"'
FRAME = simulated_stock(0.05, 0.08).drop(columns="biomass")


@pytest.fixture(scope="module")
def advice():
    frame = FRAME.assign(price=12 - 0.03 * FRAME.catch + 0.05 * (FRAME.year % 3))
    options = {"cost": 5, "demand": "linear", "advice_year": 2017, "unit": "<b>t</b>", "paths": 500}
    return fe.fit(frame, name=NAME).advise(**options)


@pytest.fixture(scope="module")
def report(advice, tmp_path_factory):
    return advice.save(tmp_path_factory.mktemp("report")) / "report.html"


def show(page, path):
    page.goto(path.as_uri())
    page.wait_for_selector("body[data-ready]")


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name, exact=True).click()
    return download.value.path().read_bytes()


def fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 740})
    page.wait_for_function("() => document.documentElement.scrollWidth <= 360")
    return all(chart.bounding_box()["width"] <= 360 for chart in page.locator("svg:visible").all())


def test_the_report_is_one_small_file_whose_controls_give_the_librarys_numbers(
    page, advice, report
):
    assert report.stat().st_size < 3e6
    show(page, report)
    assert page.locator("h1").inner_text() == NAME
    assert not page.locator("img, b").count()
    assert page.locator(".chart").count() == page.locator(".chart svg").count() > 12
    buttons = page.locator("[data-download]").all_inner_texts()
    assert set(buttons) == {t.name for t in report.parent.glob("*.csv") if len(pd.read_csv(t))}
    for name in ("summary.csv", "draws.csv", "input.csv"):  # Chromium allows ten at a time
        assert downloaded(page, name) == report.with_name(name).read_bytes()

    page.get_by_text("Year by year").click()
    fan, given = page.locator("[data-chart=triedStock] svg"), {}
    first_fan = fan.inner_html()
    for name, value in (("quota", 140), ("price", 7.5), ("cost", 2), ("discount", 0.12)):
        page.fill(f"#{name}", str(value * (100 if name == "discount" else 1)))
        expected = advice.what_if(**(given := given | {name: value}))
        shown = pd.read_csv(io.BytesIO(downloaded(page, "what_if.csv")))
        # The page's draws have seven digits, so one in 4,000 may fall across a threshold.
        pd.testing.assert_frame_equal(shown, expected, rtol=1e-5, atol=3e-4, check_dtype=False)
        assert page.inner_text("#risk") == chance(expected.risk.max())
        assert float(page.inner_text("#value").replace(",", "").replace("−", "-")) == float(
            f"{expected.present_value.iloc[-1]:.3g}"
        )
    assert fan.inner_html() != first_fan

    page.fill("#quota", "-1")
    expect(page.locator("#problem")).to_be_visible()
    page.get_by_role("button", name="Back to the advice").click()
    expect(page.locator("#problem")).to_be_hidden()
    for slider in page.get_by_role("slider").all():
        before = page.inner_text("#years")
        slider.press("PageUp")
        assert page.inner_text("#years") != before

    page.locator("[data-chart=forecastStock] svg").hover(position={"x": 280, "y": 60})
    expect(page.locator("#vg-tooltip-element")).to_contain_text("Median")
    assert fits_a_phone(page)


def test_the_overview_sorts_searches_and_leads_to_each_stock(page, tmp_path):
    frames = [
        simulated_stock(0.05, seed=seed).drop(columns="cpue").assign(stock=name)
        for seed, name in enumerate(["cod", f"={NAME}", "hake", "broken"])
    ]
    frames[-1].loc[4, "catch"] = -1
    advice = fe.fit(pd.concat(frames)).advise(paths=500, horizon=20, stock_report="hake")
    show(page, advice.save(tmp_path) / "report.html")
    names = page.locator("#stocks tbody tr:visible th")
    status = advice.summary.query("quantity == 'B_over_BMSY'").sort_values("estimate")
    for order in (list(status.stock), list(status.stock)[::-1]):
        page.get_by_role("button", name="B/BMSY").press("Enter")
        assert names.all_inner_texts() == [*order, "broken"]
    points = page.locator("[data-chart=allStocks] .mark-symbol.role-mark path")
    expect(points).to_have_count(3)
    page.get_by_role("searchbox").fill("ONERROR")
    assert names.all_inner_texts() == [f"={NAME}"]
    expect(points).to_have_count(1)
    points.click()
    expect(page.locator("h1:visible")).to_have_text(f"={NAME}")
    expect(page.locator("article:visible svg")).to_have_count(5)
    assert fits_a_phone(page)
    page.go_back()
    page.get_by_role("searchbox").fill("")
    page.get_by_role("link", name="hake").click()
    page.get_by_role("link", name="The full report").click()
    page.wait_for_selector("body[data-ready] #quota")
    assert set(read_table(downloaded(page, "summary.csv")).stock) == {"hake"}


def test_a_rejected_fit_has_no_controls_and_no_advice(page, tmp_path):
    show(page, fe.fit(FRAME.assign(cpue=1.0)).advise().save(tmp_path) / "report.html")
    text = page.inner_text("main")
    assert "No quota is given" in text
    assert "category 3, rb" in text
    assert "Advised catch" not in text
    assert not page.get_by_role("slider").count()


SWEEP = """() => {
  const sliders = [...document.querySelectorAll("[data-for]")], texts = [];
  for (let corner = 0; corner < 3 ** sliders.length; corner++) {
    for (const [n, slider] of sliders.entries()) {
      slider.value = slider.max * (Math.floor(corner / 3 ** n) % 3) / 2;
      document.getElementById(slider.dataset.for).value = slider.value;
    }
    document.querySelector(".controls").dispatchEvent(new Event("input"));
    texts.push(document.getElementById("what-if").textContent);
  }
  return texts.filter((text) => /NaN|Infinity|∞|undefined/.test(text)).length;
}"""


def shows_only_numbers(page, report):
    show(page, report)
    assert not re.search(r"\b(NaN|nan|None|undefined)\b", page.locator("main").text_content())
    assert page.evaluate(SWEEP) == 0


def test_no_control_gives_nan_and_a_phone_cuts_no_number(page, report):
    shows_only_numbers(page, report)
    assert fits_a_phone(page)
    cut = "tables => tables.filter((table) => table.scrollWidth > table.clientWidth + 1).length"
    assert page.locator(".scroll:visible").evaluate_all(cut) == 0


@pytest.mark.slow
@pytest.mark.parametrize("name", ["halibut", "anchovy", *OFFICIAL])
def test_no_control_gives_nan_on_a_real_stock(page, name, request, tmp_path):
    if name in OFFICIAL:
        file, options = OFFICIAL[name]
        fitted = fe.fit(request.getfixturevalue("reference_data") / file, **options)
    else:
        fitted = fe.fit(fe.read_fishery(example=name))
    advice = fitted.advise(price=2400, cost_per_tonne=1800, paths=500, horizon=10)
    shows_only_numbers(page, advice.save(tmp_path) / "report.html")
