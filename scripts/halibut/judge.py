from fishecon.studies._config import Halibut
from fishecon.studies.halibut._claims import judge_claims
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write(judge_claims(job.tables(), job.settings(Halibut)))
