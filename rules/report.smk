rule write_ledger:
    input:
        **{study: results_of(study) for study in plan.studies},
        **{f"{s}_published": plan.locate(f"data/{s}/published.csv") for s in plan.studies},
    output:
        ledger="results/reproduction.csv",
    log:
        "logs/write_ledger.log",
    conda:
        ENVIRONMENT
    params:
        code=plan.code("write_ledger.py"),
        settings={study: plan.settings(study) for study in plan.studies},
    script:
        "../scripts/write_ledger.py"
