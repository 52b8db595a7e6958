"""Arguments in, Snakemake out."""
