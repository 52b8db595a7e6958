from fishecon.studies.later._figures import draw
from fishecon.workflow._job import running

with running(snakemake) as job:
    job.draw(draw(job.tables()))
