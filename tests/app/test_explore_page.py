"""The page "Explore the papers", in a real browser. The fixture fails on any console error."""

import threading

import pytest
from playwright.sync_api import expect
from werkzeug.serving import make_server

from fishecon.app._server import create_app
from fishecon.studies.explore._explore import PAPERS


@pytest.fixture
def explorer(page, tmp_path):
    server = make_server("127.0.0.1", 0, create_app(tmp_path), threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    page.goto(f"http://127.0.0.1:{server.port}/")
    page.get_by_role("link", name="Explore the papers", exact=True).click(timeout=60_000)
    settle(page)
    yield page
    server.shutdown()
    server.server_close()


def settle(page):
    page.locator("#answer[aria-busy=false]").wait_for(timeout=60_000)


def drawings(page):
    settle(page)
    lines = "paths => paths.map(path => path.getAttribute('d'))"
    return [
        page.locator(f"#{name} .mark-line path").evaluate_all(lines) for name in ("rule", "path")
    ]


def test_the_keyboard_moves_a_paper_from_one_printed_case_to_another(explorer):
    page, ours, printed = explorer, explorer.locator(".chosen"), explorer.locator(".aside")
    expect(page.locator(".assumed")).to_have_count(3)
    page.get_by_label("Paper", exact=True).press("ArrowDown")
    expect(ours).to_contain_text("957,748")
    expect(printed).to_contain_text("for these values (Table 4, case A)957,748")
    expect(page.locator(".assumed")).to_have_count(0)
    before = drawings(page)

    for key in ("Tab", "Tab", "ArrowRight", "ArrowRight"):
        page.keyboard.press(key)
    expect(page.get_by_role("spinbutton", name="Price")).to_have_value("120")
    expect(printed).to_contain_text("for these values (Table 4, case K)921,13126,289")
    expect(ours).to_contain_text("26,289")
    for old, new in zip(before, drawings(page), strict=True):
        assert len(new) == len(old) + 1  # the starting values' line stays
        assert set(new) - set(old)

    page.keyboard.press("Home")
    expect(page.locator("#warnings")).to_contain_text("The fishery does not pay")
    page.get_by_role("spinbutton", name="Cost").fill("-1")
    expect(page.get_by_role("alert")).to_contain_text("must be a number from 50,000 to 500,000")
    page.get_by_role("button", name="Back to the start").press("Enter")
    expect(ours).to_contain_text("957,748")
    expect(page.get_by_role("alert")).to_be_hidden()
    expect(page.locator("#warnings")).to_be_empty()


def test_every_paper_fits_a_phone_with_its_four_marks(explorer):
    page = explorer
    page.set_viewport_size({"width": 360, "height": 700})
    for study in PAPERS:
        page.select_option("#paper", study)
        settle(page)
        for name in ("Open access", "MSY", "MEY", "Discounted optimum"):
            box = page.locator("#diagram text", has_text=name).last.bounding_box()
            assert 0 < box["x"] < 360 - box["width"]
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        pairs = page.locator("[data-control]").evaluate_all(
            "all => all.map(one => [...one.querySelectorAll('input')].map(input => input.value))"
        )
        assert all(float(box) == float(slider) for box, slider in pairs)
        is_assumed = page.get_by_text("The paper has no price").is_visible()
        assert is_assumed == (study in ("halibut", "herring"))


def test_its_addresses_keep_the_apps_guards_and_explain_a_bad_request(tmp_path):
    app = create_app(tmp_path)
    app.config["SERVER_NAME"] = "127.0.0.1:8123"
    client, stranger = app.test_client(), {"Sec-Fetch-Site": "cross-site"}
    policy = client.get("/").headers["Content-Security-Policy"]
    assert client.get("/explore").headers["Content-Security-Policy"] == policy
    assert client.post("/explore/tuna", json={}, headers=stranger).status_code == 403
    assert "Choose from halibut" in client.post("/explore/cod", json={}).json["error"]
    unknown = client.post("/explore/tuna", json={"values": {"noise": 1}})
    assert "no control 'noise'" in unknown.json["error"]
