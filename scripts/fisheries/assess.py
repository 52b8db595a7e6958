import json
from pathlib import Path

from fishecon.assessment._data import StockData
from fishecon.assessment._options import Options
from fishecon.assessment._stock import assess_stock
from fishecon.workflow._job import running

with running(snakemake) as job:
    size, options = snakemake.params.size, Options(**snakemake.params.settings)
    start = size * int(snakemake.wildcards.number)
    stocks = json.loads(Path(snakemake.input.stocks).read_text())[start : start + size]
    results = [assess_stock(StockData.from_json(s), options, snakemake.threads) for s in stocks]
    job.output("chunk").write_text(json.dumps(results))
