rule estimate_whiting:
    input:
        **tables("whiting", "fishery"),
    output:
        **new_tables("whiting", "estimates", "fits"),
    log:
        "logs/estimate_whiting.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("whiting/estimate.py"),
    script:
        "../scripts/whiting/estimate.py"


rule optimise_whiting:
    input:
        **tables("whiting", "estimates"),
    output:
        **new_tables("whiting", "equilibria", "rule"),
    log:
        "logs/optimise_whiting.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("whiting/optimise.py"),
        settings=plan.settings("whiting", "parameters", "cases", "biomass_levels"),
    script:
        "../scripts/whiting/optimise.py"


rule compare_whiting:
    input:
        **tables("whiting", "estimates"),
    output:
        **new_tables("whiting", "rule_loss", "rule_loss_noisy", "rule_performance"),
    log:
        "logs/compare_whiting.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("whiting/compare.py"),
        settings=plan.settings(
            "whiting", "parameters", "cases", "biomass_levels", "recruitment_sigma", "rule_trial"
        ),
    script:
        "../scripts/whiting/compare.py"


rule judge_whiting:
    input:
        **tables("whiting", "fishery", "estimates", "fits"),
    output:
        **new_tables("whiting", "uncertainty", "lasting_fishery", "claims", "cited_results"),
    log:
        "logs/judge_whiting.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("whiting/judge.py"),
        settings=plan.settings("whiting", "parameters", "cases", "rule_trial", "uncertainty"),
    script:
        "../scripts/whiting/judge.py"


rule plot_whiting:
    input:
        **tables("whiting", "estimates", "rule_loss", "rule_loss_noisy", "uncertainty"),
    output:
        **new_figures("whiting", "equilibrium", "quadrants", "value_lost", "uncertainty"),
    log:
        "logs/plot_whiting.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("whiting/plot.py"),
        settings=plan.settings("whiting", "parameters", "cases", "biomass_levels"),
    script:
        "../scripts/whiting/plot.py"
