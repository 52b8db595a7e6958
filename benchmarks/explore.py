"""How soon "Explore the papers" answers once warm: in the library, and on the page in Chromium."""

import shutil
import subprocess
import sys
from functools import partial
from itertools import product
from statistics import median

from measure import seconds
from playwright.sync_api import sync_playwright

from fishecon.studies.explore._explore import PAPERS, explore, paper_of

# From the controls' change to the frame after the last chart is drawn.
MOVE = """async (values) => {
  const answer = document.getElementById("answer"), start = performance.now();
  for (const [name, value] of Object.entries(values)) document.getElementById(name).value = value;
  document.getElementById("price").dispatchEvent(new Event("input", { bubbles: true }));
  do await new Promise(requestAnimationFrame); while (answer.ariaBusy === "true");
  await new Promise(requestAnimationFrame);
  return (performance.now() - start) / 1000;
}"""


def positions(study):
    """The start, and each corner of the four controls."""
    controls = paper_of(study).controls
    corners = product(*((one.low, one.high) for one in controls.values()))
    start = [one.start for one in controls.values()]
    return [dict(zip(controls, values, strict=True)) for values in (start, *corners)]


def measure(page, study):
    page.select_option("#paper", study)
    page.locator("#answer[aria-busy=false]").wait_for(timeout=60_000)
    times = {
        "library": [seconds(partial(explore, study, one), 2) for one in positions(study)],
        "page": [page.evaluate(MOVE, one) for one in positions(study)],
    }
    for name, taken in times.items():
        print(f"{study}, {name}: median {median(taken):.3f} s, slowest {max(taken):.3f} s")


if __name__ == "__main__":
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        sys.exit("Chromium is not installed, so the page cannot be timed.")
    command = [sys.executable, "-m", "fishecon", "app", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as app:
        try:
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=chromium).new_page()
                page.goto(app.stdout.readline().split()[-1] + "explore")
                for study in PAPERS:
                    measure(page, study)
        finally:
            app.terminate()
