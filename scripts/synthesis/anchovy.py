from fishecon.studies._config import Anchovy
from fishecon.studies.synthesis._anchovy import losses
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write({"anchovy": losses(job.tables(), job.settings(Anchovy))})
