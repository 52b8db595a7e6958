from pathlib import Path

from fishecon.studies.later._look_back import look_back
from fishecon.workflow._job import running

with running(snakemake) as job:
    folder, settings = Path(snakemake.input.files[0]).parent, snakemake.params.settings
    results = {study: list(snakemake.input.get(study, [])) for study in settings}
    job.write(look_back(folder, results, settings))
