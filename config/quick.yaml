# snakemake --cores 8 --configfile config/quick.yaml
results: results-quick
seeds: 3
ablation_seeds: 3
