from fishecon.studies._config import Halibut
from fishecon.studies.synthesis._halibut import losses
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write({"halibut": losses(job.tables(), job.settings(Halibut))})
