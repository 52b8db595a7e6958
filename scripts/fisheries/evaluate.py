import json

from fishecon.assessment._assess_stock import advise_on, evaluate_on, fit_stock
from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import stored_stocks
from fishecon.workflow._job import running

with running(snakemake) as job:
    options = Options(**snakemake.params.settings)
    stocks = stored_stocks(
        snakemake.input.stocks, int(snakemake.wildcards.number), snakemake.params.size
    )
    advised = (advise_on(fit_stock(s, options), options) for s in stocks)
    rows = [evaluate_on(one, options, snakemake.wildcards.world) for one in advised]
    job.output("world").write_text(json.dumps(rows))
