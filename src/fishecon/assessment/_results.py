"""What a fit and its advice have in common: tables, figures, and a folder to save."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, ClassVar

import yaml

from fishecon.assessment._fishery import Fishery
from fishecon.assessment._options import Choices
from fishecon.assessment._result_tables import (
    input_csvs,
    is_advice,
    report_names,
    result_csv,
    table_names,
)
from fishecon.assessment.report._cards import card_of
from fishecon.output._csv import exact_csv, read_table
from fishecon.output._publish import check_inputs_survive, output_folder
from fishecon.support._errors import InputError
from fishecon.tables._header_words import column_name

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from fishecon.assessment._assess_stock import Assessed


def settings_file(choices: Choices, files: list[str]) -> bytes:
    values = {"file": files, **choices.model_dump(mode="json", exclude={"file"})}
    return yaml.safe_dump(values, allow_unicode=True).encode()


@dataclass(frozen=True, repr=False, eq=False)
class Results:
    fishery: Fishery
    _choices: Choices
    _stocks: "list[Assessed]"
    _KIND: ClassVar[str]
    _FIRST_FIGURE: ClassVar[str]

    def _names(self) -> list[str]:
        return table_names(self._choices)

    def _csv(self, name: str) -> bytes:
        if name in ("input", "columns"):
            return input_csvs(self.fishery._understood)[name]
        if name not in self._names():
            raise InputError(f"There is no table {name!r}. Choose from {', '.join(self._names())}.")
        return result_csv(name, (stock.tables for stock in self._stocks))

    def table(self, name: str) -> "pd.DataFrame":
        """Any table that ``save`` writes, by its file's name without ``.csv``."""
        return read_table(self._csv(name))

    @property
    def summary(self) -> "pd.DataFrame":
        return self.table("summary")

    @property
    def verdict(self) -> "pd.DataFrame":
        """``stock``, ``verdict`` and ``reason``. Use no number of a rejected stock."""
        return self.table("verdicts")

    @property
    def trajectory(self) -> "pd.DataFrame":
        return self.table("trajectory")

    @property
    def diagnostics(self) -> "pd.DataFrame":
        return self.table("diagnostics")

    @property
    def draws(self) -> "pd.DataFrame":
        return self.table("draws")

    @property
    def notes(self) -> "pd.DataFrame":
        return self.table("notes")

    def _tables(self) -> "dict[str, pd.DataFrame]":
        return {name: self.table(name) for name in ("input", "columns", *self._names())}

    def estimate(self, quantity: str, stock: str | None = None) -> "float | pd.Series":
        """One of the summary's, such as ``"MSY"``. Several stocks give a Series by stock.

        A rejected fit has none: alone it raises an error, and among several it is not a number.
        """
        verdicts, summary = self.verdict.set_index("stock"), self.summary
        stock = self._named(stock)
        if stock is not None and verdicts.verdict[stock] == "rejected":
            raise InputError(f"The fit of {stock} was rejected. {verdicts.reason[stock]}")
        if stock is not None:
            summary = summary[summary.stock == stock]
        if quantity not in (known := summary.quantity.unique()):
            raise InputError(f"There is no quantity {quantity!r}. Choose from {', '.join(known)}.")
        found = (
            summary[summary.quantity == quantity]
            .set_index("stock")
            .estimate.reindex(verdicts.index)
        )
        if stock is not None:
            return float(found[stock])
        return found.mask(verdicts.verdict == "rejected").rename(quantity)

    def _named(self, stock: str | None) -> str | None:
        """The stock that was asked for, or else the only one."""
        names = self.fishery.stocks
        if stock is not None and stock not in names:
            raise InputError(f"There is no stock {stock!r}. The first is {names[0]!r}.")
        return names[0] if len(names) == 1 else stock

    def plot(
        self, figure: str | None = None, stock: str | None = None, *, ax: "Axes | None" = None
    ) -> "Figure":
        """One of the report's figures. With several stocks, name one, or get their overview.

        With ``ax``, it is drawn there. Of a figure with several panels, that is the first.
        """
        from fishecon.assessment.report._figures import draw_one

        chosen = self._named(stock)
        return draw_one(self._tables(), chosen, self._options(), figure, self._FIRST_FIGURE, ax)

    def _options(self) -> dict[str, Any]:
        return self._choices.model_dump(mode="json")

    def save(self, folder: str | Path) -> Path:
        """Write what ``fishecon assess`` would, whole or not at all, and return the folder."""
        out, sources = Path(folder), self.fishery._sources
        files = {f"{name}.csv": self._csv(name) for name in ("input", "columns", *self._names())}
        if reports := report_names(self.fishery._understood.stocks, self._choices):
            from fishecon.assessment.report._reports import write_report

            tables = self._tables()
            ahead = {one.data.name: one.plan.ahead for one in self._stocks if one.plan}
            for name, stock in reports.items():
                forms = write_report(tables, name, reports, self._options(), ahead.get(stock or ""))
                files |= {f"{name}.{kind}": content for kind, content in forms.items()}
        inputs, choices = [], self._choices
        for number, source in enumerate(sources, 1):
            if isinstance(source, Path):
                inputs.append(str(source))
            else:  # the settings must name a file, to be run again
                name = f"data/{number}_{column_name(source[0])[:40]}.csv"
                files[name] = exact_csv(source[1])
                inputs.append(str(out / name))
                choices = choices.model_copy(update={"name": self.fishery.stocks[0]})
        files["settings.yaml"] = settings_file(choices, inputs)
        paths = [source for source in sources if isinstance(source, Path)]
        check_inputs_survive(paths, out, list(files))
        kept = {path.resolve() for path in paths}
        with output_folder(out) as target:
            target.publish(
                files, lambda name: is_advice(name) and (out / name).resolve() not in kept
            )
        return out

    def __repr__(self) -> str:
        return card_of(self._KIND, [stock.tables for stock in self._stocks]).text()

    def _repr_html_(self) -> str:
        return card_of(self._KIND, [stock.tables for stock in self._stocks]).html()
