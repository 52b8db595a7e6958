from fishecon.studies._config import Halibut
from fishecon.studies.halibut._ages import tax_by_size
from fishecon.studies.halibut._loss_range import stress_the_loss
from fishecon.studies.halibut._regulate import regulate
from fishecon.studies.halibut._uncertainty import propagate
from fishecon.workflow._job import running

with running(snakemake) as job:
    for step in (regulate, stress_the_loss, tax_by_size, propagate):
        job.write(step(job.table("fishery"), job.table("estimates"), job.settings(Halibut)))
