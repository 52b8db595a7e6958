# What happened next. These rules exist only if the config's `later` names a folder of data.

from fishecon.workflow._plan import remove_files

LATER_READS = {  # of each study's own results
    "whiting": ["fishery"],
    "anchovy": ["stock", "seasons", "calibrations", "rule_loss"],
    "herring": ["stock", "rule", "search", "robust"],
    "halibut": ["reference_points", "uncertainty"],
    "tuna": [],
}
LATER_TABLES = ["replays", "forecasts", "predictions", "findings"]
LATER_FIGURES = ["stocks", "catches"]

if plan.later_files:

    rule replay_later:
        input:
            **{study: list(tables(study, *LATER_READS[study]).values()) for study in plan.studies},
            files=plan.later_files,
        output:
            **new_tables("later", *plan.studies, *LATER_TABLES),
            **new_tables("later", *["vintages"] * ("whiting" in plan.studies)),
        log:
            "logs/replay_later.log",
        conda:
            ENVIRONMENT
        resources:
            **LIGHT,
        params:
            code=plan.code("later/replay.py"),
            settings={study: plan.settings(study) for study in plan.studies},
        script:
            "../scripts/later/replay.py"

    rule plot_later:
        input:
            **tables("later", *plan.studies, "replays"),
        output:
            **new_figures("later", *LATER_FIGURES),
        log:
            "logs/plot_later.log",
        conda:
            ENVIRONMENT
        resources:
            **LIGHT,
        params:
            code=plan.code("later/plot.py"),
        script:
            "../scripts/later/plot.py"


# What an earlier run wrote, and this one does not, would disagree with the new report.
STALE_LATER = {
    *tables("later", *LATER_READS, *LATER_TABLES, "vintages").values(),
    *(f"figures/later/{name}.svg" for name in LATER_FIGURES),
} - set(OUTPUTS["later"])
