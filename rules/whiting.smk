rule estimate_whiting:
    input:
        **tables("whiting", "fishery"),
    output:
        **new_tables("whiting", "estimates", "fits"),
    log:
        "logs/estimate_whiting.log",
    conda:
        ENVIRONMENT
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
    params:
        code=plan.code("whiting/optimise.py"),
        settings=plan.settings("whiting", "parameters", "cases", "biomass_levels"),
    script:
        "../scripts/whiting/optimise.py"


rule plot_whiting:
    input:
        **tables("whiting", "estimates"),
    output:
        **new_figures("whiting", "equilibrium", "quadrants"),
    log:
        "logs/plot_whiting.log",
    conda:
        ENVIRONMENT
    params:
        code=plan.code("whiting/plot.py"),
        settings=plan.settings("whiting", "parameters", "cases", "biomass_levels"),
    script:
        "../scripts/whiting/plot.py"
