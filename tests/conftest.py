import os
import re
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

from fishecon.support._validation import load_yaml
from fishecon.workflow._config import Config
from support import ROOT

settings.register_profile("quick", max_examples=30, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def config():
    return Config.model_validate(load_yaml(ROOT / "config.yaml"))


@pytest.fixture(scope="session")
def reference_data():
    folder = os.environ.get("FISHECON_REFERENCE_DATA")
    if not folder:
        pytest.skip("FISHECON_REFERENCE_DATA does not name a folder of third-party test data")
    return Path(folder)


@pytest.fixture
def page():
    """A browser's page, which must show no error and ask for nothing beyond this computer."""
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not installed, so the pages cannot be tested in a browser")
    from playwright.sync_api import sync_playwright

    faults = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page()
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("dialog", lambda dialog: faults.append(dialog.message) or dialog.dismiss())
        page.route(
            re.compile(r"^(?!file:|http://127\.0\.0\.1:)"),
            lambda route: faults.append(route.request.url) or route.abort(),
        )
        yield page
        browser.close()
    assert faults == []
