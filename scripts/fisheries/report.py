from pathlib import Path

from fishecon.assessment._assess_stock import projection_of
from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import stored_stocks
from fishecon.assessment.report._reports import write_report
from fishecon.workflow._job import running

with running(snakemake) as job:
    name, reports, tables = snakemake.wildcards.report, snakemake.params.reports, job.tables()
    options, ahead = snakemake.params.settings, None
    # The page needs every draw. Fitting this stock again is cheaper than keeping them for all.
    if reports[name] in set(tables["rules"].stock):
        (data,) = (s for s in stored_stocks(snakemake.input.stocks) if s.name == reports[name])
        ahead = projection_of(data, Options(**options))
    for kind, content in write_report(tables, name, reports, options, ahead).items():
        Path(snakemake.output[kind]).write_bytes(content)
