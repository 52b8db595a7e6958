# study -> the tables and the settings that its two losses need
WEIGHED = {
    "whiting": ("estimates fits", "parameters rule_trial uncertainty"),
    "anchovy": (
        "stock seasons estimates calibrations",
        "biological_discount base rule_trial uncertainty",
    ),
    "herring": ("stock rule", "mortality delay discount_rate uncertainty"),
    "halibut": ("fishery estimates", "economy uncertainty"),
}

for study in filter(WEIGHED.get, plan.studies):

    rule:
        name:
            f"weigh_{study}"
        input:
            **tables(study, *WEIGHED[study][0].split()),
        output:
            **new_tables("synthesis", study),
        log:
            f"logs/weigh_{study}.log",
        conda:
            ENVIRONMENT
        resources:
            **LIGHT,
        params:
            code=plan.code(f"synthesis/{study}.py"),
            settings=plan.settings(study, *WEIGHED[study][1].split()),
            study=study,
        script:
            "../scripts/synthesis/{params.study}.py"


OUTPUTS["synthesis"].append("results/synthesis.csv")


rule synthesise:
    input:
        **tables("synthesis", *filter(WEIGHED.get, plan.studies)),
        marker=first_run_marker(),
    output:
        **new_figures("synthesis", "losses"),
        synthesis=update("results/synthesis.csv"),
    log:
        "logs/synthesise.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("synthesis/compare.py"),
        studies=plan.studies,
    script:
        "../scripts/synthesis/compare.py"
