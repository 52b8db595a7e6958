"""Run assessments one at a time, through the library, and say how far each has come."""

import secrets
import traceback
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock, Thread
from typing import Any

import yaml

from fishecon.app._field_names import in_our_words
from fishecon.app._uploads import Upload
from fishecon.assessment._fit_and_advice import fit
from fishecon.assessment._options import Choices
from fishecon.fleets._assess_fleets import assess_fleets
from fishecon.fleets._example import example_arguments
from fishecon.fleets._options import FleetOptions
from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._messages import WATCHER
from fishecon.support._validation import load_yaml, validate

FLEET_FILES = ("accounts", "landings", "quotas", "stocks", "deflator")


@dataclass
class Run:
    folder: Path
    state: dict[str, Any] = field(
        default_factory=lambda: {"step": "Waiting for another run", "share": 0}
    )

    def _begin(self, step: str, start: float, end: float) -> None:
        def count(done: int, total: int, _: str) -> None:
            share = start + (end - start) * done / total
            self.state = {"step": f"{step}: {done} of {total} stocks", "share": share}

        self.state = {"step": step, "share": start}
        WATCHER.set(count)

    def attempt(self, work: Callable[["Run"], None], upload: Upload) -> None:
        try:
            work(self)
            self.state = {"step": "Done", "share": 1, "done": True}
        except (InputError, ConvergenceError) as error:
            self.state = {"error": in_our_words(upload.plain(str(error)))}
        except Exception as error:  # the page would otherwise wait for ever
            traceback.print_exc()
            self.state = {"error": upload.plain(f"The run failed ({error!r}). Please report this.")}

    def assess(self, upload: Upload, options: dict[str, Any]) -> None:
        self._begin("Fitting and checking the model", 0.05, 0.4)
        fitted = fit(upload.files, **options)
        self._begin("Working out the advice", 0.4, 0.75)
        advice = fitted.advise()
        self._begin("Writing the report", 0.75, 1)
        advice.save(self.folder)
        data = {f"data/{file.name}": file for file in upload.files}
        self._pack(data, {"file": list(data)})

    def assess_fleets(self, uploads: Mapping[str, Upload], options: dict[str, Any]) -> None:
        """Without uploads, it runs the example."""
        self._begin("Working out each fleet's prospects", 0.1, 1)
        paths = {kind: own.files for kind, own in uploads.items()}
        given = {kind: own if kind == "stocks" else own[0] for kind, own in paths.items()}
        arguments: dict[str, Any] = (given or example_arguments()) | options
        assess_fleets(**arguments, out=self.folder)
        data: dict[str, Path] = {}
        count = len(arguments.get("stocks", ()))
        named: dict[str, Any] = {"stocks": [f"data/stocks_{n + 1}" for n in range(count)]}
        for kind in FLEET_FILES:
            if files := paths.get(kind) or [
                x for x in [arguments.get(kind)] if isinstance(x, Path)
            ]:
                own = {f"data/{kind}/{file.name}": file for file in files}
                data, named = (
                    data | own,
                    named | {kind: list(own) if kind == "stocks" else next(iter(own))},
                )
        self._pack(data, named)

    def _pack(self, data: Mapping[str, Path], files: Mapping[str, Any]) -> None:
        """With the data, and settings whose ``files`` name them where they will be unpacked."""
        results = [path for path in self.folder.rglob("*") if path.is_file()]
        settings = {**load_yaml(self.folder / "settings.yaml"), **files}
        with zipfile.ZipFile(self.folder / "results.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("settings.yaml", yaml.safe_dump(settings, allow_unicode=True))
            named = {path.relative_to(self.folder).as_posix(): path for path in results}
            for name, path in {**named, **data}.items():
                if name != "settings.yaml" and not name.startswith("."):
                    archive.write(path, name)


class Runner:
    def __init__(self, folder: Path) -> None:
        self._folder, self._lock, self.runs = folder, Lock(), dict[str, Run]()

    def start(self, upload: Upload, options: dict[str, Any]) -> str:
        validate(Choices, options, {"Settings": options})
        return self._queue(lambda run: run.assess(upload, options), upload)

    def start_fleets(self, uploads: Mapping[str, Upload], options: dict[str, Any]) -> str:
        validate(FleetOptions, options, {"Settings": options})  # which names no file
        if uploads and "accounts" not in uploads:
            raise InputError("Choose the file of accounts.")
        together = Upload("", [file for own in uploads.values() for file in own.files], {})
        return self._queue(lambda run: run.assess_fleets(uploads, options), together)

    def _queue(self, work: Callable[[Run], None], upload: Upload) -> str:
        key = secrets.token_hex(16)
        run = self.runs[key] = Run(self._folder / key)

        def in_turn() -> None:
            with self._lock:  # matplotlib's style belongs to the whole process
                run.attempt(work, upload)

        Thread(target=in_turn, daemon=True).start()
        return key
