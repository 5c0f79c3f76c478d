# Rerun the papers, and say which published numbers hold: snakemake --cores 8

import derepro


include: derepro.WORKFLOW


rule all:
    default_target: True
    input:
        DEFAULT_OUTPUTS,
