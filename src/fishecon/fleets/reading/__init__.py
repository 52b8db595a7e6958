"""From the files of accounts, landings, quotas and assessments to checked rows."""
