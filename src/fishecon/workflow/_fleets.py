"""What the Snakefile needs to know about a user's fleets."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fishecon.assessment._options import Options, Settings
from fishecon.fleets._options import STOCK_FILES, FleetSettings
from fishecon.support._errors import InputError
from fishecon.support._shipped import FLEET_PAGES, PAGES
from fishecon.workflow._runner import Workspace


@dataclass(frozen=True)
class FleetPlan:
    """Each of its ``stocks`` is a key under ``fisheries:``, or else a folder of results."""

    key: str
    settings: FleetSettings
    fisheries: Mapping[str, Settings]
    locate: Callable[[str], str]

    @property
    def files(self) -> dict[str, str]:
        return {kind: self.locate(name) for kind, name in self.settings.files.items()}

    def _folder_of(self, stock: str) -> str:
        return f"results/fisheries/{stock}" if stock in self.fisheries else self.locate(stock)

    @property
    def stocks(self) -> list[tuple[str, dict[str, Any] | None]]:
        """Each one's folder, with its options unless the folder holds them."""
        own = set(Options.model_fields)
        options = {n: x.model_dump(mode="json", include=own) for n, x in self.fisheries.items()}
        return [(self._folder_of(stock), options.get(stock)) for stock in self.settings.stocks]

    def _files_of(self, stock: str) -> list[str]:
        folder = Path(self._folder_of(stock))
        if stock in self.fisheries:
            return [str(folder / name) for name in STOCK_FILES if name != "settings.yaml"]
        return [
            str(path) for path in (folder, *(folder / n for n in STOCK_FILES)) if path.is_file()
        ]

    @property
    def assessments(self) -> list[str]:
        """The files whose change reruns the fleets."""
        return [file for stock in self.settings.stocks for file in self._files_of(stock)]

    @property
    def templates(self) -> list[Path]:
        return sorted([*PAGES.iterdir(), *FLEET_PAGES.iterdir()])

    @property
    def outputs(self) -> list[str]:
        names = [*(f"{name}.csv" for name in self.settings.tables), "report.html"]
        return [f"results/fleets/{self.key}/{name}" for name in names]

    def check(self) -> None:
        for file in self.files.values():
            if not Path(file).is_file():
                raise InputError(f"fleets.{self.key}: {file} is not a file.")
        for stock in self.settings.stocks:
            if not self._files_of(stock) or getattr(self.fisheries.get(stock), "fit_only", False):
                raise InputError(
                    f"fleets.{self.key}.stocks: {stock} is neither a key under fisheries that "
                    "gives advice, nor a folder that `assess` wrote."
                )

    def staged(self, space: Workspace) -> dict[str, Any]:
        """The config entry that runs on copies of the files."""
        self.check()
        folder, stocks = f"inputs/fleets.{self.key}", []
        for number, stock in enumerate(self.settings.stocks):
            if stock not in self.fisheries:
                copies = [space.copy(f"{folder}/{number}", Path(f)) for f in self._files_of(stock)]
                stock = copies[0] if Path(self.locate(stock)).is_file() else f"{folder}/{number}"
            stocks.append(stock)
        files = {kind: space.copy(f"{folder}/{kind}", Path(f)) for kind, f in self.files.items()}
        return {**self.settings.model_dump(mode="json"), **files, "stocks": stocks}
