from fishecon.studies._config import Whiting
from fishecon.studies.whiting._claims import judge_claims
from fishecon.studies.whiting._lasting_fishery import chance_of_lasting
from fishecon.studies.whiting._uncertainty import propagate
from fishecon.workflow._job import running

with running(snakemake) as job:
    tables, settings = job.tables(), job.settings(Whiting)
    lasting = chance_of_lasting(tables["fishery"], settings)
    job.write(lasting | propagate(tables, settings) | judge_claims(tables | lasting, settings))
