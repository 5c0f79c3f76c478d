# The only rules that read published values.


rule audit:
    input:
        plan.project.published_files,
    output:
        report(f"{COMPARISON}/audit.csv", caption="../report/audit.rst", category="Comparison"),
    localrule: True
    params:
        digest=plan.digest_of(plan.studies),
    run:
        stages().audit(plan.project, output[0])


rule compare:
    input:
        plan.frames(plan.studies),
        plan.project.published_files,
    output:
        report(f"{COMPARISON}/cells.csv", caption="../report/cells.rst", category="Comparison"),
        report(f"{COMPARISON}/claims.csv", caption="../report/claims.rst", category="Comparison"),
        report(f"{COMPARISON}/agreement.png", caption="../report/cells.rst", category="Comparison"),
        multiext(f"{COMPARISON}/", "agreement.pdf", "claim_tests.csv", "samples.csv"),
        multiext(f"{COMPARISON}/", "cpu_ratios.csv", "digests.csv"),
    localrule: True
    params:
        digest=plan.digest_of(plan.studies),
    run:
        stages().compare(plan.project)


rule report:
    input:
        rules.audit.output,
        rules.compare.output,
        plan.outputs(plan.studies),
        plan.extras_requested,
    output:
        f"{RESULTS}/report.html",
    localrule: True
    params:
        extras=plan.extras_digest,
    run:
        stages().report(plan.project, output[0])
