"""The local app: its guards through a test client, and its page in a real browser."""

import io
import os
import re
import shutil
import subprocess
import sys
import zipfile

import pytest
import yaml
from click.testing import CliRunner
from playwright.sync_api import expect

import fishecon as fe
from fishecon.app._field_names import LABELS
from fishecon.app._server import create_app, serving
from fishecon.cli._main import main
from support import ROOT, simulated_stock

FRAME = simulated_stock(0.05, 0.08).drop(columns="biomass")
OWN = "http://127.0.0.1:8123"


@pytest.fixture
def client(tmp_path):
    (folder := tmp_path / "own").mkdir()
    app = create_app(folder)
    app.config["SERVER_NAME"] = OWN.removeprefix("http://")
    return app.test_client()


def upload(client, content, name="cod.csv"):
    return client.post("/uploads", data={"file": (io.BytesIO(content), name)}).json


def columns(client, frame, **corrections):
    key = upload(client, frame.to_csv(index=False).encode())["upload"]
    return client.post(f"/uploads/{key}/columns", json={"corrections": corrections}).json


def roles(answer):
    return {column["header"]: column["role"] for column in answer["columns"]}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Origin": OWN, "Sec-Fetch-Site": "same-origin"}, 200),
        ({"Host": "other.example:8123"}, 403),
        ({"Host": "127.0.0.1.other.example:8123"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://127.0.0.1:9"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "cross-site"}, 403),
    ],
)
def test_only_its_own_page_is_answered(client, headers, status):
    assert client.get("/", headers=headers).status_code == status
    assert (
        client.post("/uploads", data={"example": "halibut"}, headers=headers).status_code == status
    )


def test_it_listens_on_loopback_and_leaves_nothing_behind(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("signal.signal", lambda *_: None)
    with serving(0) as server:
        assert server.socket.getsockname()[0] == "127.0.0.1"
        assert len(list(tmp_path.iterdir())) == 1
        server.server_close()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "name", ["../../cod.csv", "/cod.csv", "..\\..\\cod.csv", "..", "CON.csv", "é" * 300]
)
def test_a_files_name_cannot_lead_out_of_the_folder(client, tmp_path, name):
    answer = upload(client, b"year,catch", name)
    (written,) = (path for path in tmp_path.rglob("*") if path.is_file())
    assert written.parent == tmp_path / "own" / answer["upload"]
    assert written.stem != "CON"


def test_no_request_can_name_a_path_or_pass_the_size_limit(client, tmp_path):
    assert "limit of 20 MB" in upload(client, bytes(20_000_001))["error"]
    assert not list((tmp_path / "own").iterdir())
    key = upload(client, FRAME.to_csv().encode())["upload"]
    for option in ("file", "out", "snakemake_options"):
        answer = client.post(f"/uploads/{key}/runs", json={"options": {option: "elsewhere"}})
        assert f"unknown key {option}" in answer.json["error"]
    assert "no example" in client.post("/uploads", data={"example": "../config"}).json["error"]
    for path in (f"/runs/{key}/report.html", "/runs/../report.pdf", "/static/../_server.py"):
        assert client.get(path).status_code == 404


def test_corrections_become_the_readers_options(client):
    frame = FRAME.assign(survey=FRAME.cpue[::-1].to_numpy(), x=0.2, price=3.0)
    found = columns(client, frame, x="standard error of survey", price="not used")
    assert found["options"] == {"index_se": {"survey": "x"}, "ignore": ["price"]}
    assert roles(found)["price"] == "not used"
    assert roles(columns(client, frame, survey="biomass"))["cpue"] == "index"
    two = FRAME.rename(columns={"catch": "catch A"}).assign(**{"catch B": 5.0})
    assert roles(columns(client, two))["catch B"] == ""
    both = columns(client, two, **dict.fromkeys(["catch A", "catch B"], "catch"))
    assert both["notes"] == ["Catch is the sum of 'catch A', 'catch B'."]
    unnamed = FRAME.set_axis(["a", "b", "c"], axis=1)
    assert roles(columns(client, unnamed)) == dict.fromkeys("abc", "")
    assert not columns(client, unnamed, a="year", b="catch", c="index")["error"]


def test_messages_name_the_apps_own_fields(client):
    page = client.get("/").text
    assert all(f">{label}\n" in page and f'name="{name}"' in page for name, label in LABELS.items())
    error = columns(client, FRAME.set_axis(["year", "x", "z"], axis=1))["error"]
    assert "the role “catch”" in error and "--" not in error


@pytest.fixture
def address(tmp_path):
    (folder := tmp_path / "temporary").mkdir()
    command = [sys.executable, "-m", "fishecon", "app", "--no-browser"]
    environment = {**os.environ, "TMPDIR": str(folder)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        yield server.stdout.readline().split()[-1]
        server.terminate()
    assert not list(folder.iterdir())


def test_from_a_faulty_upload_to_results_that_reproduce(page, address, tmp_path):
    frame, file = FRAME.rename(columns={"cpue": "<i>kg</i>"}), tmp_path / "cod.csv"
    page.goto(address)
    page.get_by_role("button", name="Pacific halibut").click()
    expect(page.get_by_label("effort", exact=True)).to_have_value("effort")
    expect(page.locator("[name=price]")).to_have_value("0.3")

    frame.assign(catch=frame.catch.mask(frame.year == 2000, -5)).to_csv(file, index=False)
    page.set_input_files("#file", file)
    expect(page.locator("#read-error")).to_contain_text("cod.csv: No header names an abundance")
    page.get_by_label("<i>kg</i>").select_option("index")
    expect(page.locator(".faulty + tr")).to_contain_text("cod.csv, row 22: catch is -5.0 in 2000")
    expect(page.locator(".faulty")).to_contain_text("2000")
    assert not page.locator("i").count()

    dropped = page.evaluate_handle(
        "text => { const d = new DataTransfer(); d.items.add(new File([text], 'cod.csv')); "
        "return d }",
        frame.to_csv(index=False),
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": dropped})
    expect(page.locator(".faulty")).to_have_count(0)
    page.get_by_label("<i>kg</i>").select_option("index")
    expect(page.locator("[name=price]")).to_have_value("")  # not the example's
    for name, value in (("price", "10"), ("cost", "5"), ("discount", "8")):
        page.fill(f"[name={name}]", value)
    for box, value in zip(page.locator("[data-prior=r] input").all(), ("0.4", "0.3"), strict=True):
        box.fill(value)
    expect(page.locator("#plots svg")).to_have_count(2)
    page.get_by_role("button", name="Run the assessment").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    page.reload()
    expect(page.get_by_label("<i>kg</i>").first).to_have_value("index")
    expect(page.locator("[name=discount]")).to_have_value("8")
    report = page.frame_locator("iframe")
    report.locator("body[data-ready]").wait_for(timeout=200_000)
    before = report.locator("#value").inner_text()
    report.locator("#price").fill("20")
    expect(report.locator("#value")).not_to_have_text(before)

    with page.expect_download() as download:
        page.get_by_role("link", name="Download all results").click()
    zipfile.ZipFile(download.value.path()).extractall(folder := tmp_path / "unpacked")
    settings = yaml.safe_load((folder / "settings.yaml").read_text())
    assert (settings["priors"], settings["discount"]) == ({"r": [0.4, 0.3]}, 0.08)
    again = ["assess", "--settings", folder / "settings.yaml", "--out", tmp_path / "again"]
    assert CliRunner().invoke(main, list(map(str, again))).exit_code == 0
    assert (tmp_path / "again/summary.csv").read_bytes() == (folder / "summary.csv").read_bytes()


def test_fleets_go_from_files_to_a_report_and_a_download_that_runs_again(page, address, tmp_path):
    page.goto(address)
    page.get_by_role("link", name="Fleets").click()
    cod = fe.fit(ROOT / "examples" / "assessed.csv", name="Invented cod").advise(
        horizon=10, paths=500
    )
    stocks = shutil.make_archive(tmp_path / "results", "zip", cod.save(tmp_path / "cod"))
    files = {
        kind: ROOT / "examples" / f"fleet_{kind}.csv" for kind in ("accounts", "landings", "quotas")
    }
    page.set_input_files("[data-kind=accounts]", files["quotas"])
    page.get_by_role("button", name="Assess the fleets").click()
    expect(page.locator("#run-error")).to_have_text(
        re.compile(r"^fleet_quotas.csv: the accounts need")
    )
    for kind, path in (files | {"stocks": stocks}).items():
        page.set_input_files(f"[data-kind={kind}]", path)
    page.fill("[name=price_change]", "-10")
    page.get_by_role("button", name="Assess the fleets").click()
    expect(page.frame_locator("iframe").locator("h1")).to_contain_text(
        "Large trawlers", timeout=30_000
    )
    with page.expect_download() as download:
        page.get_by_role("link", name="Download all results").click()
    shutil.unpack_archive(download.value.path(), first := tmp_path / "first", "zip")
    again = ["fleets", "--settings", str(first / "settings.yaml"), "--out", str(tmp_path / "again")]
    assert CliRunner().invoke(main, again).exit_code == 0
    assert (first / "rebuilding.csv").read_bytes() == (
        tmp_path / "again" / "rebuilding.csv"
    ).read_bytes()
