# Rerun the papers, and say which published numbers hold: snakemake --cores 8

from snakemake.utils import min_version

min_version("9.0")


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/runs.smk"
include: "workflow/rules/outputs.smk"
include: "workflow/rules/comparison.smk"
include: "workflow/rules/extras.smk"


rule all:
    default_target: True
    input:
        f"{RESULTS}/report.html",
        plan.outputs(plan.studies),
