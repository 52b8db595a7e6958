"""Run assessments one at a time, through the library, and say how far each has come."""

import secrets
import traceback
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from threading import Lock, Thread
from typing import Any

import yaml

from fishecon.app._field_names import in_our_words
from fishecon.app._uploads import Upload
from fishecon.assessment._fit_and_advice import fit
from fishecon.assessment._options import Choices
from fishecon.support._errors import ConvergenceError, InputError
from fishecon.support._messages import WATCHER
from fishecon.support._validation import load_yaml, validate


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

    def assess(self, upload: Upload, options: dict[str, Any]) -> None:
        try:
            self._begin("Fitting and checking the model", 0.05, 0.4)
            fitted = fit(upload.files, **options)
            self._begin("Working out the advice", 0.4, 0.75)
            advice = fitted.advise()
            self._begin("Writing the report", 0.75, 1)
            advice.save(self.folder)
            self._pack(upload)
            self.state = {"step": "Done", "share": 1, "done": True}
        except (InputError, ConvergenceError) as error:
            self.state = {"error": in_our_words(upload.plain(str(error)))}
        except Exception as error:  # the page would otherwise wait for ever
            traceback.print_exc()
            self.state = {"error": upload.plain(f"The run failed ({error!r}). Please report this.")}

    def _pack(self, upload: Upload) -> None:
        """With the data, and settings that name them where they will be unpacked."""
        results = [path for path in self.folder.rglob("*") if path.is_file()]
        data = {f"data/{file.name}": file for file in upload.files}
        settings = {**load_yaml(self.folder / "settings.yaml"), "file": list(data)}
        with zipfile.ZipFile(self.folder / "results.zip", "w", zipfile.ZIP_DEFLATED) as archive:
            archive.writestr("settings.yaml", yaml.safe_dump(settings, allow_unicode=True))
            named = {path.relative_to(self.folder).as_posix(): path for path in results}
            for name, path in (named | data).items():
                if name != "settings.yaml" and not name.startswith("."):
                    archive.write(path, name)


class Runner:
    def __init__(self, folder: Path) -> None:
        self._folder, self._lock, self.runs = folder, Lock(), dict[str, Run]()

    def start(self, upload: Upload, options: dict[str, Any]) -> str:
        validate(Choices, options, {"Settings": options})
        key = secrets.token_hex(16)
        run = self.runs[key] = Run(self._folder / key)

        def work() -> None:
            with self._lock:  # matplotlib's style belongs to the whole process
                run.assess(upload, options)

        Thread(target=work, daemon=True).start()
        return key
