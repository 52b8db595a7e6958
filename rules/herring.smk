rule estimate_herring:
    input:
        **tables("herring", "stock"),
    output:
        **new_tables("herring", "estimates", "fits", "predictions"),
    log:
        "logs/estimate_herring.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("herring/estimate.py"),
        settings=plan.settings("herring", "mortality", "delay", "published"),
    script:
        "../scripts/herring/estimate.py"


rule optimise_herring:
    input:
        **tables("herring", "estimates", "stock"),
    output:
        **new_tables("herring", "optima", "rule"),
    log:
        "logs/optimise_herring.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("herring/optimise.py"),
        settings=plan.settings(
            "herring", "mortality", "delay", "discount_rate", "safe_minimum", "published", "target"
        ),
    script:
        "../scripts/herring/optimise.py"


rule simulate_herring:
    input:
        **tables("herring", "rule"),
    output:
        **new_tables("herring", "risk", "statistics", "paths"),
    log:
        "logs/simulate_herring.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("herring/simulate.py"),
        settings=plan.settings("herring", "mortality", "delay", "simulation"),
    script:
        "../scripts/herring/simulate.py"


rule search_herring:
    input:
        **tables("herring", "rule", "stock"),
    output:
        **new_tables(
            "herring",
            "search",
            "search_frontier",
            "strict_frontier",
            "robust",
            "shocks",
            "uncertainty",
        ),
    log:
        "logs/search_herring.log",
    conda:
        ENVIRONMENT
    threads: 2
    resources:
        **LIGHT,
    params:
        code=plan.code("herring/search.py"),
        settings=plan.settings(
            "herring",
            "mortality",
            "delay",
            "discount_rate",
            "safe_minimum",
            "simulation",
            "search",
            "uncertainty",
        ),
    script:
        "../scripts/herring/search.py"


rule judge_herring:
    input:
        **tables("herring", "fits", "predictions", "rule", "paths", "statistics", "risk"),
    output:
        **new_tables("herring", "claims"),
    log:
        "logs/judge_herring.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("herring/judge.py"),
        settings=plan.settings("herring", "mortality", "delay"),
    script:
        "../scripts/herring/judge.py"


rule plot_herring:
    input:
        **tables(
            "herring",
            "stock",
            "estimates",
            "fits",
            "predictions",
            "rule",
            "paths",
            "search",
            "strict_frontier",
            "robust",
            "uncertainty",
        ),
    output:
        **new_figures(
            "herring",
            "policy",
            "history",
            "fit",
            "likelihood",
            "neither",
            "recruitment",
            "observation",
            "both",
            "frontier",
            "uncertainty",
        ),
    log:
        "logs/plot_herring.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("herring/plot.py"),
        settings=plan.settings("herring", "mortality", "delay", "published", "search"),
    script:
        "../scripts/herring/plot.py"
