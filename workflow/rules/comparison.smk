# The only rules that read published values.


rule audit:
    localrule: True
    input:
        plan.project.published_files,
    output:
        report(f"{COMPARISON}/audit.csv", caption="../report/audit.rst", category="Comparison"),
    params:
        digest=plan.digest_of(plan.studies),
    run:
        stages().audit(plan.project, output[0])


rule compare:
    localrule: True
    input:
        plan.frames(plan.studies),
        plan.project.published_files,
    output:
        report(f"{COMPARISON}/cells.csv", caption="../report/cells.rst", category="Comparison"),
        report(f"{COMPARISON}/claims.csv", caption="../report/claims.rst", category="Comparison"),
        report(f"{COMPARISON}/agreement.png", caption="../report/cells.rst", category="Comparison"),
        multiext(f"{COMPARISON}/", "agreement.pdf", "claim_tests.csv", "samples.csv"),
        multiext(f"{COMPARISON}/", "cpu_ratios.csv", "digests.csv"),
    params:
        digest=plan.digest_of(plan.studies),
    run:
        stages().compare(plan.project)


rule report:
    localrule: True
    input:
        rules.audit.output,
        rules.compare.output,
        plan.outputs(plan.studies),
        plan.extras_requested,
    output:
        f"{RESULTS}/report.html",
    params:
        extras=plan.extras_digest,
    run:
        stages().report(plan.project, output[0])
