# Targets outside the default one. Each also brings an existing report up to date.


rule standings:
    input:
        plan.tournament_inputs,
    output:
        multiext(f"{RESULTS}/tournament/", "ranks.csv", "friedman.csv", "cases.csv"),
        multiext(f"{RESULTS}/tournament/", "report.html", "iohprofiler.zip"),
        multiext(f"{RESULTS}/tournament/critical_difference", ".png", ".pdf"),
        multiext(f"{RESULTS}/tournament/centre_bias", ".png", ".pdf"),
        multiext(f"{RESULTS}/tournament/ecdf", ".png", ".pdf"),
    localrule: True
    params:
        digest=plan.tournament_digest,
    run:
        stages().write_tournament(plan.tournament)


rule replicate:
    output:
        f"{RESULTS}/replicates/{{paper}}.csv",
    threads: 4
    params:
        digest=plan.cases_digest,
    run:
        stages().replicate(plan.study(wildcards), threads, output[0])


rule calibrate:
    input:
        plan.frames(plan.studies),
        plan.project.published_files,
        replicates=[f"{RESULTS}/replicates/{study.name}.csv" for study in plan.studies],
    output:
        f"{COMPARISON}/calibration.csv",
    localrule: True
    params:
        digest=plan.digest_of(plan.studies),
    run:
        stages().calibrate(plan.studies, input.replicates, output[0])


rule ablate:
    input:
        plan.project.published_files,
    output:
        f"{COMPARISON}/ablation.csv",
    threads: 4
    params:
        digest=plan.digest_of(plan.studies),
        cases=plan.all_cases_digest,
        runs=plan.project.config.ablation_seeds,
    run:
        stages().ablate(plan.studies, params.runs, threads, output[0])


for target, file in EXTRAS.items():

    rule:
        name:
            target
        input:
            f"{RESULTS}/{file}",
            plan.existing("report.html"),
        localrule: True


# It declares no output: a tracked one would leave a fresh clone with nothing to do.
rule reference:
    input:
        plan.snapshot_inputs,
    localrule: True
    run:
        stages().refresh_snapshot(plan.project)
