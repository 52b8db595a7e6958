from pathlib import Path

from fishecon.io._results import write_rows
from fishecon.reporting._ledger import COLUMNS, study_ledger
from fishecon.studies._reproduced import reproduced
from fishecon.workflow._job import running

with running(snakemake) as job:
    rows = []
    for study, settings in snakemake.params.settings.items():
        ours = reproduced(study, map(Path, snakemake.input[study]), settings)
        rows += study_ledger(study, Path(snakemake.input[f"{study}_published"]), ours)
    write_rows(job.output("ledger"), COLUMNS, [[row[name] for name in COLUMNS] for row in rows])
