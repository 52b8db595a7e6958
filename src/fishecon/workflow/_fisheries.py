"""What the Snakefile needs to know about a user's fishery."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from fishecon.assessment._options import Options, Reading, Settings
from fishecon.assessment._result_tables import report_names, table_names
from fishecon.assessment.reading._understanding import Understood, understand
from fishecon.support._shipped import PAGES, WORKFLOW
from fishecon.workflow._runner import Workspace


@dataclass(frozen=True)
class FisheryPlan:
    key: str
    settings: Settings
    files: list[str]
    understood: Understood

    @property
    def folder(self) -> str:
        return f"results/fisheries/{self.key}"

    @property
    def scratch(self) -> str:
        return f"work/{self.key}"

    @property
    def chunks(self) -> list[str]:
        count = -(-len(self.understood.stocks) // self.settings.chunk_size)
        return [f"{self.scratch}/chunk-{number}.json" for number in range(count)]

    @property
    def worlds(self) -> list[list[str]]:
        """The chunks of each world in an evaluation."""
        return [
            [f"{self.scratch}/{world}/world-{number}.json" for number in range(len(self.chunks))]
            for world in self.settings.worlds * self.settings.evaluate
        ]

    @property
    def minutes_per_world(self) -> int:
        """Allowing a minute for each 1,000 simulated years, which is several times the need."""
        settings = self.settings
        years = settings.replicates * settings.evaluation_years
        return 10 + min(settings.chunk_size, len(self.understood.stocks)) * (2 + years // 1000)

    @property
    def templates(self) -> list[Path]:
        typst = [
            WORKFLOW / "report" / f"{name}.typ" for name in ("assessment", "overview", "style")
        ]
        return [*typst, *sorted(PAGES.iterdir())]

    @property
    def inputs(self) -> dict[str, str]:
        return {name: f"{self.folder}/{name}.csv" for name in ("input", "columns")}

    @property
    def tables(self) -> dict[str, str]:
        return {name: f"{self.folder}/{name}.csv" for name in table_names(self.settings)}

    @property
    def reports(self) -> dict[str, str | None]:
        return report_names(self.understood.stocks, self.settings)

    @property
    def outputs(self) -> list[str]:
        reports = [f"{self.folder}/{n}.{kind}" for n in self.reports for kind in ("pdf", "html")]
        return [*self.inputs.values(), *self.tables.values(), *reports]

    def staged(self, space: Workspace) -> dict[str, Any]:
        """The config entry that runs on copies of the files."""
        paths = [Path(file) for file in self.files]
        copies = [space.copy(f"inputs/{self.key}/{n}", path) for n, path in enumerate(paths, 1)]
        name = self.settings.name or self.understood.stocks[0].name  # a copy may be named otherwise
        return {**self.settings.model_dump(mode="json"), "file": copies, "name": name}

    def reading(self) -> dict[str, Any]:
        return self.settings.model_dump(mode="json", include=set(Reading.model_fields))

    def options(self) -> dict[str, Any]:
        return self.settings.model_dump(mode="json", include=set(Options.model_fields))


def plan_fishery(key: str, settings: Settings, files: Sequence[str]) -> FisheryPlan:
    understood = understand([Path(file) for file in files], settings)
    understood.check(settings, settings.stock_report)
    return FisheryPlan(key, settings, list(files), understood)
