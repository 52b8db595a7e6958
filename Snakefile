# Five fisheries papers, from their raw tables to every result. `make` runs this file.

from snakemake.utils import min_version

min_version("9.10")


configfile: Path(workflow.basedir, "config.yaml")


report: "report/workflow.rst"


include: "rules/common.smk"
include: "rules/prepare.smk"
include: "rules/whiting.smk"
include: "rules/anchovy.smk"
include: "rules/herring.smk"
include: "rules/halibut.smk"
include: "rules/tuna.smk"
include: "rules/synthesis.smk"
include: "rules/later.smk"
include: "rules/fisheries.smk"
include: "rules/fleets.smk"
include: "rules/report.smk"


rule all:
    default_target: True
    input:
        TARGETS,


onstart:
    remove_files(STALE_LATER)
    share_imports()


onsuccess:
    warn_of_mismatches()
