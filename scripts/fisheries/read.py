import json
from dataclasses import asdict

from fishecon.assessment._fishery import read_fishery
from fishecon.assessment._result_tables import input_csvs
from fishecon.workflow._job import running

with running(snakemake) as job:
    understood = read_fishery(list(snakemake.input.files), **snakemake.params.settings)._understood
    for name, content in input_csvs(understood).items():
        job.output(name).write_bytes(content)
    job.output("stocks").write_text(json.dumps([asdict(stock) for stock in understood.stocks]))
