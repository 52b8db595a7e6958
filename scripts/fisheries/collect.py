import json
from pathlib import Path

from fishecon.assessment._result_tables import result_csv
from fishecon.workflow._job import running


def joined(paths):
    return [stock for path in paths for stock in json.loads(Path(path).read_text())]


with running(snakemake) as job:
    stocks = joined(snakemake.input.chunks)
    for chunks in snakemake.params.worlds:
        for tables, rows in zip(stocks, joined(chunks), strict=True):
            tables.setdefault("evaluation", []).extend(rows)
    for name, path in snakemake.output.items():
        Path(path).write_bytes(result_csv(name, stocks))
