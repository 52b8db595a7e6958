import platform
from importlib.metadata import distributions

import yaml

from fishecon.workflow._job import running

with running(snakemake) as job:
    config = yaml.safe_dump(snakemake.params.settings, sort_keys=False, default_flow_style=None)
    job.output("config").write_text(config, encoding="utf-8")
    packages = sorted({f"{package.name}=={package.version}" for package in distributions()})
    machine = f"# Python {platform.python_version()} on {platform.platform()}"
    job.output("versions").write_text("\n".join([machine, *packages, ""]), encoding="utf-8")
