from fishecon.studies.whiting._estimate import estimate
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write(estimate(job.table("fishery")))
