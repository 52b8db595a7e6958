rule write_ledger:
    input:
        **{study: results_of(study) for study in plan.studies},
        **{f"{study}_corrections": plan.corrections(study) for study in plan.studies},
        **{f"{s}_published": plan.locate(f"data/{s}/published.csv") for s in plan.studies},
    output:
        ledger=report(
            update("results/reproduction.csv"), category="Summary", labels={"file": "ledger"}
        ),
        corrections=update("results/corrections.csv"),
    log:
        "logs/write_ledger.log",
    priority: 1  # so that it runs beside the last figures
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("write_ledger.py"),
        settings={study: plan.settings(study) for study in plan.studies},
    script:
        "../scripts/write_ledger.py"


rule record_run:
    input:
        rules.write_ledger.output.ledger,
    output:
        config=update("results/config.yaml"),
        versions="logs/versions.txt",  # not tracked, because it differs between machines
    log:
        "logs/record_run.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        settings=plan.config.model_dump(
            mode="json", include={"studies", "fisheries", *plan.studies}
        ),
    script:
        "../scripts/record_run.py"


STUDY_FILES = [path for part in (*plan.studies, "synthesis", "later") for path in OUTPUTS[part]]
MAKERS = {str(path): maker.name for maker in workflow.rules for path in maker.output}


rule write_report:
    input:
        results=[*STUDY_FILES, *rules.write_ledger.output, rules.record_run.output.config],
        main=ROOT / "report" / "paper.typ",
        templates=sorted(path for path in (ROOT / "report").rglob("*") if path.is_file()),
    output:
        pdf=report(update("results/report.pdf"), category="Summary", labels={"file": "report"}),
    log:
        "logs/write_report.log",
    conda:
        ENVIRONMENT
    resources:
        **LIGHT,
    params:
        code=plan.code("write_report.py"),
        makers={path: MAKERS[path] for path in STUDY_FILES},
        has_later=bool(OUTPUTS["later"]),
    script:
        "../scripts/write_report.py"


SUMMARY = [*rules.write_ledger.output, *rules.record_run.output, *rules.write_report.output]
TARGETS = [*(STUDY_FILES + SUMMARY if plan.studies else []), *FISHERY_FILES]


rule list_outputs:
    """For the `fishecon` command, which copies the listed files to the user's folder."""
    input:
        TARGETS,
    output:
        listing="logs/outputs.txt",
    log:
        "logs/list_outputs.log",
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/list_outputs.py"
