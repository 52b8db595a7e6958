from fishecon.workflow._job import running

with running(snakemake) as job:
    job.output("listing").write_text("\n".join(snakemake.input), encoding="utf-8")
