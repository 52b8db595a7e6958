from fishecon.studies._config import Herring
from fishecon.studies.synthesis._herring import losses
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write({"herring": losses(job.tables(), job.settings(Herring))})
