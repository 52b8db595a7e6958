import json

from fishecon.assessment._assess_stock import assess_stock
from fishecon.assessment._options import Options
from fishecon.assessment._stock_data import stored_stocks
from fishecon.workflow._job import running

with running(snakemake) as job:
    options = Options(**snakemake.params.settings)
    stocks = stored_stocks(
        snakemake.input.stocks, int(snakemake.wildcards.number), snakemake.params.size
    )
    results = [assess_stock(s, options, snakemake.threads) for s in stocks]
    job.output("chunk").write_text(json.dumps(results))
