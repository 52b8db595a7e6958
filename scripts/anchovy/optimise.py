from fishecon.io._config import Anchovy
from fishecon.studies.anchovy._optimise import optimise
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.write(optimise(job.table("calibrations"), job.table("stock"), job.settings(Anchovy)))
