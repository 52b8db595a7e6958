import os
import sys
from collections import defaultdict
from pathlib import Path

ROOT = Path(workflow.basedir)

# In a checkout, run the library beside this workflow, whichever copy is installed.
if (ROOT / "src").is_dir():
    sys.path.insert(0, str(ROOT / "src"))
    search_path = [sys.path[0], os.getenv("PYTHONPATH")]
    os.environ.update(PYTHONPATH=os.pathsep.join(filter(None, search_path)))

from fishecon.studies._ledger import mismatches
from fishecon.studies._catalogue import TABLES
from fishecon.workflow import _warm
from fishecon.workflow._plan import first_run_marker, make_plan, tables

plan = make_plan(ROOT, config, workflow.overwrite_configfiles, workflow.config_settings.config)

ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
LIGHT = {"mem_mb": 1000, "runtime": 10}  # what a cluster is asked for; minutes
FISHERY_FILES = []
OUTPUTS = defaultdict(list)  # every file that each study writes


# Tracked outputs are marked `update`, so that Snakemake leaves them for their job to compare.
def new_tables(study, *names):
    """Declare result tables as outputs."""
    paths = tables(study, *names)
    OUTPUTS[study] += paths.values()
    return {name: update(path) for name, path in paths.items()}


def new_figures(study, *names):
    """Declare figures as outputs, and as entries in `snakemake --report`."""
    paths = {name: f"figures/{study}/{name}.svg" for name in names}
    OUTPUTS[study] += paths.values()
    return {
        name: report(
            update(path),
            caption=str(ROOT / "report" / "captions" / study / f"{name}.rst"),
            category=study.capitalize(),
            labels={"figure": name.replace("_", " ")},
        )
        for name, path in paths.items()
    }


def prepared_tables(study):
    """Declare the corrected copy of each table that a study reads."""
    return new_tables(study, *(TABLES[study][key][0] for key in plan.raw_tables(study)))


def results_of(study):
    """A study's tables, for a rule that reads several studies."""
    return [path for path in OUTPUTS[study] if path.endswith(".csv")]


def share_imports():
    """For a local run of many jobs, on a system where a fork is safe."""
    is_plain = workflow.local_exec and not workflow.deployment_settings.deployment_method
    can_fork = sys.platform == "linux" and hasattr(os, "fork")
    if is_plain and can_fork and len(list(workflow.dag.needrun_jobs())) >= 8:
        prefix = _warm.start()
        shell.prefix("{prefix}")


def warn_of_mismatches():
    ledger = Path("results", "reproduction.csv")
    lines = mismatches(ledger) if ledger.exists() else []
    if lines:
        logger.warning(
            f"Warning: {len(lines)} printed results do not reproduce (status `mismatch` in "
            f"{ledger}). The first is {lines[0]}."
        )
