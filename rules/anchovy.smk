rule estimate_anchovy:
    input:
        **tables("anchovy", "stock", "seasons"),
    output:
        **new_tables(
            "anchovy",
            "estimates",
            "fits",
            "calibrations",
            "predictions",
            "likelihood",
            "exponent_test",
            "growth_forms",
        ),
    log:
        "logs/estimate_anchovy.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("anchovy/estimate.py"),
        settings=plan.settings(
            "anchovy", "biological_discount", "rho_tolerance", "log_decimals", "published"
        ),
    script:
        "../scripts/anchovy/estimate.py"


rule optimise_anchovy:
    input:
        **tables("anchovy", "calibrations", "stock"),
    output:
        **new_tables("anchovy", "optima", "intersections", "rule", "comparison"),
    log:
        "logs/optimise_anchovy.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("anchovy/optimise.py"),
        settings=plan.settings(
            "anchovy",
            "biological_discount",
            "prices",
            "costs",
            "discount_rates",
            "base",
            "current",
            "council",
            "biomass_levels",
        ),
    script:
        "../scripts/anchovy/optimise.py"


rule simulate_anchovy:
    input:
        **tables("anchovy", "calibrations", "stock"),
    output:
        **new_tables("anchovy", "trajectories"),
    log:
        "logs/simulate_anchovy.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("anchovy/simulate.py"),
        settings=plan.settings("anchovy", "biological_discount", "simulation_start"),
    script:
        "../scripts/anchovy/simulate.py"


rule compare_anchovy:
    input:
        **tables("anchovy", "calibrations", "stock"),
    output:
        **new_tables(
            "anchovy", "rule_loss", "rule_loss_current", "rule_loss_noisy", "rule_performance"
        ),
    log:
        "logs/compare_anchovy.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("anchovy/compare.py"),
        settings=plan.settings(
            "anchovy", "biological_discount", "base", "current", "biomass_levels", "rule_trial"
        ),
    script:
        "../scripts/anchovy/compare.py"


rule judge_anchovy:
    input:
        **tables(
            "anchovy",
            "stock",
            "seasons",
            "estimates",
            "calibrations",
            "exponent_test",
            "growth_forms",
            "trajectories",
            "comparison",
            "optima",
        ),
    output:
        **new_tables("anchovy", "uncertainty", "claims"),
    log:
        "logs/judge_anchovy.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("anchovy/judge.py"),
        settings=plan.settings(
            "anchovy", "biological_discount", "published", "base", "current", "uncertainty"
        ),
    script:
        "../scripts/anchovy/judge.py"


rule plot_anchovy:
    input:
        **tables(
            "anchovy",
            "calibrations",
            "stock",
            "predictions",
            "likelihood",
            "trajectories",
            "rule_loss",
            "uncertainty",
        ),
    output:
        **new_figures("anchovy", "history", "optimum", "lag", "rules", "value_lost", "uncertainty"),
    log:
        "logs/plot_anchovy.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("anchovy/plot.py"),
        settings=plan.settings("anchovy", "biological_discount", "base", "current", "council"),
    script:
        "../scripts/anchovy/plot.py"
