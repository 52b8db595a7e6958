"""The app's addresses, and who may use them."""

import logging
import signal
import socket
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import flask
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.serving import BaseWSGIServer, make_server

from fishecon.app._columns import describe
from fishecon.app._runs import FLEET_FILES, Run, Runner
from fishecon.app._uploads import MOST_FILES, Upload, of_example, store
from fishecon.assessment._examples import examples
from fishecon.assessment.report._chart_library import chart_library
from fishecon.studies.explore._explore import PAPERS, explore
from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._shipped import PAGES
from fishecon.tables._sheets import MOST_MEGABYTES

_LOOPBACK = "127.0.0.1"
_POLICY = "default-src 'self'; img-src data:; frame-ancestors 'none'"


def _refuse_strangers() -> None:
    """Any site can aim a browser at this port, or point a name of its own at this address."""
    request = flask.request
    own = [f"{name}:{request.environ['SERVER_PORT']}" for name in (_LOOPBACK, "localhost")]
    origin = f"http://{request.headers.get('Host')}"
    if (
        request.headers.get("Host") not in own
        or request.headers.get("Origin", origin) != origin
        or request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
    ):
        flask.abort(403, f"This app answers only its own page, at http://{own[0]}/.")


def _protect(response: flask.Response) -> flask.Response:
    # A report has inline scripts, so it gets no share in the app's origin.
    is_report = flask.request.path.endswith(".html")
    policy = "sandbox allow-scripts allow-downloads; frame-ancestors 'self'"
    response.headers["Content-Security-Policy"] = policy if is_report else _POLICY
    response.headers["X-Content-Type-Options"] = "nosniff"
    response.headers["Cache-Control"] = "no-store"
    return response


def _explain(error: HTTPException) -> tuple[dict[str, Any], int]:
    too_large = f"A file is larger than the limit of {MOST_MEGABYTES} MB. Split it."
    is_large = isinstance(error, RequestEntityTooLarge)
    return {"error": too_large if is_large else error.description}, error.code or 500


def _asked(name: str) -> dict[str, Any]:
    body = flask.request.get_json()
    if not isinstance(part := body.get(name, {}) if isinstance(body, dict) else None, dict):
        flask.abort(400, f"{name} must be a mapping.")
    return part


def create_app(folder: Path) -> flask.Flask:
    """No address holds a path: uploads and runs have random names, which only their page knows."""
    app, uploads, runner = flask.Flask(__name__), dict[str, Upload](), Runner(folder)
    app.config["MAX_CONTENT_LENGTH"] = MOST_MEGABYTES * 10**6
    app.before_request(_refuse_strangers)
    app.after_request(_protect)
    app.register_error_handler(HTTPException, _explain)
    # A mistake in the data is an answer for the page to show, and no failure of the request.
    app.register_error_handler(InputError, lambda error: {"error": str(error)})

    def upload_of(key: str) -> Upload:
        return uploads.get(key) or flask.abort(404, "That upload is gone. Choose the file again.")

    def run_of(key: str) -> Run:
        return runner.runs.get(key) or flask.abort(404, "That run is gone. Run it again.")

    @app.get("/")
    def page() -> str:
        return flask.render_template("app.html", examples=examples(), megabytes=MOST_MEGABYTES)

    @app.get("/page.css")
    def style() -> flask.Response:
        return flask.send_file(PAGES / "page.css", "text/css")

    @app.get("/app.js")
    @app.get("/<any(explore, fleets, shared):name>.js")
    def script(name: str = "app") -> flask.Response:
        return flask.send_from_directory(
            Path(__file__).with_name("static"), f"{name}.js", mimetype="text/javascript"
        )

    @app.get("/charts.js")
    def chart_parts() -> flask.Response:
        return flask.send_file(PAGES / "charts.js", "text/javascript")

    @app.get("/vega.js")
    def vega() -> flask.Response:
        return flask.Response(chart_library(), mimetype="text/javascript")

    @app.get("/explore")
    def explore_page() -> str:
        titles = {study: title for study, (title, _) in PAPERS.items()}
        return flask.render_template("explore.html", papers=titles)

    @app.post("/explore/<study>")
    def explored(study: str) -> dict[str, Any]:
        try:
            return explore(study, _asked("values"))
        except ConvergenceError as error:
            return {"error": f"The solver found no answer at these values. {error}"}

    @app.get("/fleets")
    def fleets_page() -> str:
        return flask.render_template("fleets.html", megabytes=MOST_MEGABYTES)

    @app.post("/fleets/runs")
    def add_fleets_run() -> dict[str, Any]:
        keys = _asked("uploads")
        given = {kind: upload_of(str(keys[kind])) for kind in FLEET_FILES if kind in keys}
        return {"run": runner.start_fleets(given, _asked("options"))}

    @app.post("/uploads")
    def add_upload() -> dict[str, Any]:
        request = flask.request
        request.max_content_length = MOST_FILES * (MOST_MEGABYTES + 1) * 10**6
        if example := request.form.get("example"):
            upload = of_example(folder, example)
        else:
            upload = store(
                folder, [(f.filename or "", f.stream) for f in request.files.getlist("file")]
            )
        uploads[upload.key] = upload
        return {
            "upload": upload.key,
            "files": [f.name for f in upload.files],
            "settings": upload.settings,
        }

    @app.post("/uploads/<key>/columns")
    def columns(key: str) -> dict[str, Any]:
        return describe(upload_of(key), _asked("options"), _asked("corrections"))

    @app.post("/uploads/<key>/runs")
    def add_run(key: str) -> dict[str, Any]:
        return {"run": runner.start(upload_of(key), _asked("options"))}

    @app.get("/runs/<key>")
    def progress(key: str) -> dict[str, Any]:
        return run_of(key).state

    @app.get("/runs/<key>/<any('report.html', 'report.pdf', 'results.zip'):name>")
    def result(key: str, name: str) -> flask.Response:
        return flask.send_from_directory(run_of(key).folder, name)

    return app


@contextmanager
def serving(port: int) -> Iterator[BaseWSGIServer]:
    """In a new private folder, which also takes every temporary file, and is then removed."""
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        raise InputError(
            f"app: cannot use port {port} ({error.strerror}). Leave --port out."
        ) from None
    logging.getLogger("werkzeug").setLevel(logging.ERROR)
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the folder goes too
    usual = tempfile.tempdir
    with (
        listener,
        tempfile.TemporaryDirectory(prefix="fishecon-app-", ignore_cleanup_errors=True) as folder,
    ):
        tempfile.tempdir, app = folder, create_app(Path(folder))
        try:
            yield make_server(
                _LOOPBACK, listener.getsockname()[1], app, threaded=True, fd=listener.fileno()
            )
        finally:
            tempfile.tempdir = usual
