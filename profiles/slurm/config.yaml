# snakemake --profile profiles/slurm
executor: slurm
jobs: 100
retries: 2 # each with more time and memory
latency-wait: 60
local-cores: 2
default-resources:
  runtime: 60 * attempt
  mem_mb: 2000 * attempt
  # slurm_partition: your_partition
  # slurm_account: your_account
