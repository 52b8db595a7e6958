for study in filter(plan.raw_tables, TABLES):

    rule:
        name:
            f"prepare_{study}"
        input:
            **plan.raw_tables(study),
            corrections=plan.corrections(study),
            marker=first_run_marker(),
        output:
            **prepared_tables(study),
        log:
            f"logs/prepare_{study}.log",
        conda:
            ENVIRONMENT
        resources:
            **LIGHT,
        params:
            code=plan.code("prepare.py"),
            study=study,
        script:
            "../scripts/prepare.py"
