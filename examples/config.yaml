# snakemake --cores 2 --configfile examples/config.yaml
studies: []
fisheries:
  halibut:
    file: examples/halibut_area2.csv
    name: Pacific halibut, Area 2
    unit: million lb
    # The paper's starting guess, growth of a third a year at MSY, is r = 0.66.
    priors: {r: [0.66, 0.3]}
    # ASSUMED for illustration: the paper gives no price or cost.
    assumed: true
    price: 0.3  # million dollars per million lb
    cost: 0.015  # million dollars per thousand skate-soaks
    currency: million dollars
  anchovy:
    file: examples/anchovy.csv
    name: Northern anchovy
    unit: t
    # ASSUMED for illustration: the paper's example price, and a cost per tonne of our choosing.
    assumed: true
    price: 60
    cost_per_tonne: 35
    currency: dollars
  assessed:
    file: examples/assessed.csv
    name: Invented cod
    unit: t
    # ASSUMED, as the stock itself is invented.
    assumed: true
    quota: 13000
    price: 3500
    cost_per_tonne: 2000
    currency: euros
fleets:
  example:  # invented, like its cod
    accounts: examples/fleet_accounts.csv
    landings: examples/fleet_landings.csv
    quotas: examples/fleet_quotas.csv
    stocks: [assessed]
    interest: 0.02
