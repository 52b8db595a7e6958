for fleets in plan.fleets:
    FISHERY_FILES += fleets.outputs

    rule:
        name:
            f"assess_{fleets.key}_fleets"
        input:
            **fleets.files,
            assessments=fleets.assessments,
            templates=fleets.templates,
        output:
            fleets.outputs,
        log:
            f"logs/fleets/{fleets.key}.log",
        conda:
            ENVIRONMENT
        resources:
            **LIGHT,
        params:
            code=plan.code("fleets/assess.py"),
            settings=fleets.settings.model_dump(mode="json"),
            stocks=fleets.stocks,
        script:
            "../scripts/fleets/assess.py"
