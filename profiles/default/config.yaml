# Snakemake reads this profile by itself. It cuts the cost of a job from seconds to milliseconds.
force-use-threads: true
scheduler: greedy
scheduler-subsample: 32
rerun-incomplete: true
# derepro tells stale files by their content, so Snakemake's metadata is not needed.
rerun-triggers: mtime
