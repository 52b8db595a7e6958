from fishecon.studies._config import Whiting
from fishecon.studies.synthesis._whiting import losses
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write({"whiting": losses(job.tables(), job.settings(Whiting))})
