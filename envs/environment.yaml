# For `snakemake --sdm conda`. The pins are the same as those that `make` installs.
channels:
  - conda-forge
dependencies:
  - python=3.11
  - pip
  - pip:
      - -r requirements.txt
