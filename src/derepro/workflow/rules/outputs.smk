# Tables and figures, with a target for each and for each paper: iede, iede_table2, iede_figure3.

TABLE = f"{RESULTS}/tables/{{paper}}/{{reading}}/{{stem}}"
FIGURE = f"{RESULTS}/figures/{{paper}}/{{reading}}/{{stem}}"
DIAGRAM = f"{RESULTS}/figures/{{paper}}/{{stem}}"


rule table:
    input:
        plan.table_inputs,
    output:
        report(
            f"{TABLE}.csv",
            caption="../report/caption.rst",
            category="{paper}",
            labels={"item": "{stem}", "reading": "{reading}"},
        ),
        multiext(TABLE, ".md", ".tex"),
    localrule: True
    params:
        digest=plan.paper_digest,
        caption=plan.table_caption,
    run:
        stages().table(plan.study(wildcards), wildcards.reading, plan.name_of("table", wildcards))


rule figure:
    input:
        plan.figure_inputs,
    output:
        report(
            f"{FIGURE}.png",
            caption="../report/caption.rst",
            category="{paper}",
            labels={"item": "{stem}", "reading": "{reading}"},
        ),
        f"{FIGURE}.pdf",
    localrule: True
    params:
        digest=plan.paper_digest,
        caption=plan.figure_caption,
    run:
        stages().figure(plan.study(wildcards), wildcards.reading, plan.name_of("figure", wildcards))


rule diagram:
    output:
        report(
            f"{DIAGRAM}.png",
            caption="../report/caption.rst",
            category="{paper}",
            labels={"item": "{stem}", "reading": "any"},
        ),
        f"{DIAGRAM}.pdf",
    localrule: True
    params:
        digest=plan.paper_digest,
        cases=plan.cases_digest,
        caption=plan.figure_caption,
    run:
        stages().figure(plan.study(wildcards), None, plan.name_of("figure", wildcards))


for study in plan.studies:
    for target, files in {study.name: plan.outputs([study]), **plan.targets(study)}.items():

        rule:
            name:
                target
            input:
                files,
            localrule: True
