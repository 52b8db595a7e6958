# Every parameter, grid and seed. docs/configuration.md says how to override them.
# A table's path is looked up in the working folder first, then beside this file.

whiting:
  fishery: data/whiting/fishery.csv
  parameters:  # the paper's base case
    catchability: 0.0025  # alpha, per vessel; the `estimated` calibration replaces it
    cost: 250000  # dollars per vessel per year
    discount_rate: 0.04  # per year
    mortality: 0.25  # share of the stock per year
    price: 110  # dollars per tonne
    recruitment: 250000  # mean, tonnes per year
  cases:  # changes to the base case; `estimated` scales a catchability along with the base's
    A: {}
    B: {catchability: 0.002}
    C: {catchability: 0.003}
    D: {cost: 200000}
    E: {cost: 300000}
    F: {discount_rate: 0.02}
    G: {discount_rate: 0.06}
    H: {mortality: 0.20}
    I: {mortality: 0.30}
    J: {price: 100}
    K: {price: 120}
  biomass_levels: [1000000, 1500000, 2000000]  # tonnes, at which the rule is tabulated

anchovy:
  prices_table: data/anchovy/prices.csv
  stock_table: data/anchovy/stock.csv
  seasons_table: data/anchovy/seasons.csv
  biological_discount: 0.75  # d: tonnes of next year's biomass lost per tonne caught
  rho_tolerance: 0.001  # where the paper's two AR corrections stop; it gives the printed digits
  published:
    scale: 5.111  # a, after the log-bias correction
    exponent: 0.888  # b
    catchability: 0.000009558  # q, per hour fished
    variance: 0.0043626  # of the error in log growth
  simulation_start: 650842  # tonnes, for the paper's Figure 2
  prices: [30, 60, 90]  # dollars per tonne
  costs: [300, 200, 100]  # dollars per hour fished
  discount_rates: [0.02, 0.04, 0.06]  # per year
  base: {price: 60, cost: 100, discount_rate: 0.04}  # the paper's example of its rule
  current: {price: 30, cost: 300, discount_rate: 0.04}  # the paper's reading of 1990
  council:  # the quota formula of 1983-90
    threshold: 300000  # tonnes
    slope: 1
    cap: 200000  # tonnes
  biomass_levels: [300000, 550000, 700000, 1000000, 1500000, 2000000]  # tonnes

herring:  # biomass and catch in thousand tonnes
  stock_table: data/herring/stock.csv
  mortality: 0.15  # share of the stock per year
  delay: 3  # tau: recruits join the stock tau + 1 years after spawning
  discount_rate: 0.02  # per year
  safe_minimum: 2500
  published:  # Table 2, as rounded there
    logistic: {r: 0.293, K: 25165}
    gompertz: {r: 0.112, K: 45413}
    power: {gamma: 29.6, eta: 0.44}
    plausible_logistic: {r: 0.4, K: 18500}  # the authors' choice, used in their simulations
  target: {biomass: 5000, catch: 835}  # the plausible optimum, as the authors round it
  simulation:
    start: 2500  # in the first year and each of the `delay` years before it
    periods: 99  # years counted, after the first
    burn_in: 20  # years left out of the second measure of risk
    paths: 200000
    extreme_year_chance: 0.1  # of no recruitment, and also of double recruitment
    observation_spread: 1  # the estimate is the biomass times a uniform draw on 1 ± this
    seed: 1998
