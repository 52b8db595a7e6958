rule prepare_scanned_halibut:
    input:
        **plan.raw_tables("halibut"),
        marker=first_run_marker(),
    output:
        **new_tables("halibut", "fishery_as_scanned"),
    log:
        "logs/prepare_scanned_halibut.log",
    priority: 1  # the longest chain of jobs
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/prepare_scanned.py"),
    script:
        "../scripts/halibut/prepare_scanned.py"


rule equilibrate_halibut:
    input:
        marker=first_run_marker(),
    output:
        **new_tables("halibut", "cost_curves", "welfare"),
    log:
        "logs/equilibrate_halibut.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/equilibrate.py"),
        settings=plan.settings("halibut", "cost_outputs", "demands"),
    script:
        "../scripts/halibut/equilibrate.py"


rule estimate_halibut:
    input:
        **tables("halibut", "fishery", "fishery_as_scanned"),
    output:
        **new_tables(
            "halibut", "estimates", "estimates_as_scanned", "fits", "correlations", "paper_search"
        ),
    log:
        "logs/estimate_halibut.log",
    priority: 1  # the longest chain of jobs
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/estimate.py"),
        settings=plan.settings("halibut", "stable_years", "growth_guesses", "published"),
    script:
        "../scripts/halibut/estimate.py"


rule extend_halibut:
    input:
        **tables("halibut", "fishery", "estimates"),
    output:
        **new_tables("halibut", "growth_models"),
    log:
        "logs/extend_halibut.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/extend.py"),
    script:
        "../scripts/halibut/extend.py"


rule simulate_halibut:
    input:
        **tables("halibut", "fishery", "estimates"),
    output:
        **new_tables("halibut", "stocks", "reference_points", "waste", "published_fits"),
    log:
        "logs/simulate_halibut.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/simulate.py"),
        settings=plan.settings("halibut", "published"),
    script:
        "../scripts/halibut/simulate.py"


rule regulate_halibut:
    input:
        **tables("halibut", "fishery", "estimates"),
    output:
        **new_tables(
            "halibut",
            "welfare_loss",
            "regulation",
            "loss_range",
            "break_even",
            "second_half",
            "age_models",
            "size_tax",
            "uncertainty",
        ),
    log:
        "logs/regulate_halibut.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/regulate.py"),
        settings=plan.settings("halibut", "economy", "ages", "alternatives", "uncertainty"),
    script:
        "../scripts/halibut/regulate.py"


rule judge_halibut:
    input:
        **tables("halibut", "estimates", "stocks", "reference_points", "break_even", "age_models"),
    output:
        **new_tables("halibut", "claims"),
    log:
        "logs/judge_halibut.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/judge.py"),
        settings=plan.settings("halibut", "economy", "alternatives"),
    script:
        "../scripts/halibut/judge.py"


rule plot_halibut:
    input:
        **tables(
            "halibut",
            "fishery",
            "stocks",
            "reference_points",
            "waste",
            "growth_models",
            "regulation",
            "size_tax",
            "age_models",
            "uncertainty",
        ),
    output:
        **new_figures(
            "halibut",
            "costs",
            "modest",
            "strong",
            "near_msy",
            "restriction",
            "msy_regulation",
            "multiple",
            "stock",
            "catch",
            "growth",
            "wasted_effort",
            "regulation",
            "size_tax",
            "uncertainty",
        ),
    log:
        "logs/plot_halibut.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("halibut/plot.py"),
        settings=plan.settings(
            "halibut", "demands", "catch_unit", "effort_unit", "money_unit", "fish_unit"
        ),
    script:
        "../scripts/halibut/plot.py"
