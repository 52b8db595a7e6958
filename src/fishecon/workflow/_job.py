"""A script's view of its Snakemake job."""

import gc
import shutil
import sys
import tempfile
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stderr
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from fishecon.output._compare import is_unchanged
from fishecon.output._csv import read_table, write_table
from fishecon.support._errors import ConvergenceError, InputError

if TYPE_CHECKING:
    import pandas as pd
    from pydantic import BaseModel

Model = TypeVar("Model", bound="BaseModel")

MESSAGE_MARK = "fishecon: "
DIGITS = 7  # in a study's tables: what its solvers give on every processor


@dataclass(frozen=True)
class Job:
    snakemake: Any
    scratch: Path
    rebuilt: dict[Path, Path] = field(default_factory=dict)

    def table(self, name: str) -> "pd.DataFrame":
        return read_table(Path(self.snakemake.input[name]))

    def tables(self) -> "dict[str, pd.DataFrame]":
        """Every named CSV input."""
        inputs = self.snakemake.input.items()
        return {name: self.table(name) for name, path in inputs if str(path).endswith(".csv")}

    def settings(self, schema: type[Model]) -> Model:
        """The keys that the rule declares, and no others.

        Reading an undeclared key fails, so a rule cannot depend on a setting that would not
        make it rerun.
        """
        from pydantic import TypeAdapter

        fields: Any = schema.model_fields
        values = {
            key: TypeAdapter(fields[key].annotation).validate_python(value)
            for key, value in self.snakemake.params.settings.items()
        }
        return schema.model_construct(**values)

    def output(self, name: str) -> Path:
        """Where to write. A tracked file is still in place, so its rebuild goes aside."""
        target = Path(self.snakemake.output[name])
        if not target.exists():
            return target
        return self.rebuilt.setdefault(target, self.scratch / f"{name}{target.suffix}")

    def replace_changed(self) -> None:
        """Leave a tracked file alone if only another processor's arithmetic would change it."""
        for target, rebuilt in self.rebuilt.items():
            if not is_unchanged(target, rebuilt):
                shutil.copyfile(rebuilt, target)

    def write(self, tables: "Mapping[str, pd.DataFrame]", digits: int = DIGITS) -> None:
        for name, table in tables.items():
            write_table(self.output(name), table, digits)

    def draw(self, figures: Mapping[str, Any]) -> None:
        for name, figure in figures.items():
            figure.savefig(self.output(name), metadata={"Date": None, "Creator": None})


@contextmanager
def running(snakemake: Any) -> Iterator[Job]:
    """Send warnings to the rule's log, and show an expected failure as one message."""
    terminal = sys.stderr
    gc.freeze()  # the libraries just imported are not garbage, and searching them is slow
    with (
        Path(snakemake.log[0]).open("w", encoding="utf-8") as log,
        redirect_stderr(log),
        tempfile.TemporaryDirectory(prefix="fishecon-") as scratch,
    ):
        try:
            job = Job(snakemake, Path(scratch))
            yield job
            job.replace_changed()
            gc.freeze()
        except (InputError, ConvergenceError) as error:
            for stream in (log, terminal):
                print(f"{MESSAGE_MARK}{snakemake.rule}: {error}", file=stream)
            raise SystemExit(2) from None
        except Exception:
            traceback.print_exc()
            raise
