# Optimisation, and gathering per case and then per paper. Snakemake does not see into imported
# code, so each rule's digest covers the settings and the source that decide its output.


rule single_run:
    output:
        f"{RESULTS}/runs/{CASE}/seed{{seed}}.json",
    params:
        digest=plan.case_digest,
    run:
        jobs.run_once(output[0], plan.case(wildcards), int(wildcards.seed))


rule batch:
    output:
        f"{RESULTS}/batches/{{paper}}/{{batch}}.txt",
    resources:
        runtime=plan.batch_minutes,
        mem_mb=plan.batch_megabytes,
    run:
        jobs.run_batch(plan.batch(wildcards), output[0])


rule gather:
    input:
        plan.runs_or_batches,
    output:
        f"{RESULTS}/gathered/{CASE}.json",
    localrule: True
    params:
        digest=plan.gather_digest,
    run:
        jobs.gather_case(plan.case(wildcards), plan.run_paths(wildcards), output[0])


rule collect:
    input:
        plan.gathered,
    output:
        f"{RESULTS}/gathered/{{paper}}/{{reading}}/runs.csv",
    localrule: True
    params:
        digest=plan.paper_digest,
    run:
        stages().collect(plan.study(wildcards), wildcards.reading)
