from fishecon.studies._config import Halibut
from fishecon.studies.halibut._estimate import estimate
from fishecon.studies.halibut._paper_search import search_as_the_paper
from fishecon.workflow._job import running

with running(snakemake) as job:
    fishery, settings = job.table("fishery"), job.settings(Halibut)
    job.write(estimate(fishery, job.table("fishery_as_scanned"), settings))
    job.write(search_as_the_paper(fishery, settings))
