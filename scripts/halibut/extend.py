from fishecon.studies.halibut._extend import compare_growth
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write(compare_growth(job.table("fishery"), job.table("estimates")))
