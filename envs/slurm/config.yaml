# snakemake --profile envs/slurm, after installing snakemake-executor-plugin-slurm.
executor: slurm
jobs: 50
latency-wait: 60  # seconds for a shared file system to show a job's output
keep-going: true
default-resources:  # add slurm_account and slurm_partition if your cluster needs them
  mem_mb: 1000
  runtime: 10
