from pathlib import Path

from fishecon.fleets._assess_fleets import run_fleets
from fishecon.fleets._options import FleetSettings
from fishecon.fleets.reading._assessed import Stored
from fishecon.workflow._job import running

with running(snakemake):
    settings = FleetSettings(**snakemake.params.settings)
    sources = {kind: Path(snakemake.input[kind]) for kind in settings.files}
    runs = [Stored.at(Path(folder), options) for folder, options in snakemake.params.stocks]
    files = run_fleets(settings, sources, runs)._files()
    for path in map(Path, snakemake.output):
        path.write_bytes(files[path.name])
