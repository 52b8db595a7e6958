from fishecon.studies.synthesis._compare import draw, synthesis
from fishecon.workflow._job import running

with running(snakemake) as job:
    table = synthesis(job.tables(), snakemake.params.studies)
    job.write({"synthesis": table})
    job.draw({"losses": draw(table)})
