from pathlib import Path

from fishecon.output._typeset import typeset
from fishecon.workflow._job import running

with running(snakemake) as job:
    files = {name: Path(name) for name in snakemake.input.results}
    templates = Path(snakemake.input.main).parent
    facts = {"rules": snakemake.params.makers, "has_later": snakemake.params.has_later}
    pdf = typeset(templates, "paper.typ", files, facts)
    job.output("pdf").write_bytes(pdf)
