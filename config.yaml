# Every parameter, grid and seed. docs/configuration.md says how to override them.
# A table's path is looked up in the working folder first, then beside this file.

studies: [whiting, anchovy, herring, halibut, tuna]  # which to run

# Your own fisheries, each written to results/fisheries/<key>/. The keys inside one are the
# options of `fishecon assess`; examples/config.yaml has two.
fisheries: {}

# Your own fleets, each written to results/fleets/<key>/. The keys are the options of
# `fishecon fleets`, and `stocks` may name keys under fisheries.
fleets: {}

later: null  # a folder of the data since the papers; docs/later.md lists its files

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
  recruitment_sigma: 0.5  # standard deviation of log recruitment; our choice, not the paper's
  rule_trial:  # the paper's rule against the dynamic-programming optimum
    highest_biomass: 2000000  # tonnes, in rule_loss.csv
    points: 1000  # levels of biomass in the solver
    start: 1315000  # tonnes, for the simulation: the paper's last assessed biomass
    years: 300
    paths: 2000
    seed: 1990
  uncertainty: {draws: 4000}  # evenly spaced quantiles of catchability, from its regression

anchovy:
  prices_table: data/anchovy/prices.csv
  stock_table: data/anchovy/stock.csv
  seasons_table: data/anchovy/seasons.csv
  biological_discount: 0.75  # d: tonnes of next year's biomass lost per tonne caught
  rho_tolerance: 0.001  # where the paper's two AR corrections stop; it gives the printed digits
  log_decimals: 5  # kept in the logarithms of the printed growth regression; it gives its s²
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
  rule_trial:  # as for whiting, at the `base` market, with each calibration's error variance
    highest_biomass: 2000000
    points: 1000
    start: 700000
    years: 300
    paths: 2000
    seed: 1991
  uncertainty:  # of growth and catchability, from their regressions
    draws: 4000
    years: 50  # over which the rule is tried, from the last assessed stock
    seed: 1991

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
    paths: 200000  # ours, beside the 1,000 that replay the paper's own random numbers
    extreme_year_chance: 0.1  # of no recruitment, and also of double recruitment
    observation_spread: 1  # the estimate is the biomass times a uniform draw on 1 ± this
    intercept_shift: -0.5  # the paper's paths ran with -835.5, where its text has -835
    seed: 1998
  search:  # for the best linear rule from the last assessed stock, with both kinds of noise
    years: 100
    paths: 2000
    most_risk: 0.05  # of being below the safe minimum: in the worst year, and at any time
    seed: 1996
  uncertainty: {draws: 20000, seed: 1996}  # of r and K, for the optimum; the search draws its own

halibut:
  fishery: data/halibut/fishery.csv  # any table with these columns, for any number of areas
  catch_unit: million lb  # for the figures' labels
  effort_unit: thousand skate-soaks
  stable_years: 17  # the last years, taken as a steady state for the starting values
  growth_guesses: [0.33, 0.1, 0.2, 0.6, 1.0]  # per year at MSY, one start each; first the paper's
  published:  # Table 3, used only for a table with exactly these areas. G and q are per day.
    # The linear rows round to the print. Their further digits are those that give Tables 4A-C.
    "2":
      linear: {G: 1.0938091e-5, M: 176.13932, q: 1.0077981e-3, b: 1}
      fixed_catchability: {G: 0.988e-5, M: 185.4, q: 1.0077981e-3, b: 1.011}
      free: {G: 1.287e-5, M: 161.7, q: 1.062e-3, b: 1.021}
    3A:
      linear: {G: 1.7020524e-5, M: 136.45207, q: 1.7424486e-3, b: 1}
      fixed_catchability: {G: 1.992e-5, M: 126.2, q: 1.7424486e-3, b: 0.9823}
      free: {G: 1.567e-5, M: 142.3, q: 1.774e-3, b: 0.931}
    3B:
      linear: {G: 9.1217083e-5, M: 20.446183, q: 9.1998588e-3, b: 1}
      fixed_catchability: {G: 6.343e-5, M: 24.36, q: 9.1998588e-3, b: 1.039}
      free: {G: 9.900e-5, M: 19.37, q: 1.079e-2, b: 1.077}
  cost_outputs: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1]  # shares of MSY
  demands:  # lines through two points of (share of MSY, price in units of 1/qM)
    modest:  # Figures 2 and 5: both points are quoted; the regulated output is our choice
      through: [[0.7, 1.82], [0.8, 1.38]]
      regulated_output: 0.75
    strong:  # Figure 3: both points are quoted
      through: [[0.8, 3.64], [0.92, 3.47]]
    near_msy:  # Figure 4: our choice, so that open access depletes the stock and overproduces
      through: [[0.7, 3.6], [0.95, 2.58]]
    msy_regulation:  # Figure 6: our choice, so that MSY sells above its least cost
      through: [[0.5, 6.83], [1, 3]]
      regulated_output: 1
    multiple:  # not in the paper: three open-access equilibria
      through: [[0, 11.5], [1, 1.5]]
  # Section IV.B. The paper gives none of these figures: all are our assumptions.
  price_unit: dollars a pound  # these three are for labels
  money_unit: million dollars  # the price times the catch
  fish_unit: lb  # of one fish
  economy:
    price: 0.2  # dollars per pound, at an area's mean catch
    demand_elasticity: 2  # of a straight demand line, at that point
    supply_elasticity: 4  # of the effort that is paid for
    idle_cost_share: 0.2  # of a fishing day's cost, paid on each closed day too
    cost_share: 1  # of the revenue over the whole record; 1 is free entry
    discount_rate: 0.05  # per year
  ages:
    oldest_age: 30  # with all older fish
    largest_weight: 200  # pounds; weight is this times (1 - exp(-growth_rate age))^weight_exponent
    weight_exponent: 3.2
    growth_rate: 0.06  # per year
    mortality: 0.2  # per year, without crowding
    age_at_capture: 8  # at which half of the fish can take a hook
    age_at_maturity: 11
    steepness: 0.75  # of Beverton-Holt recruitment
  alternatives:  # for any key of `economy` or `ages`: one at a time, and the economy's together
    price: [0.15, 0.3]
    demand_elasticity: [1, 8]
    supply_elasticity: [1, 100]
    idle_cost_share: [0, 0.4]
    cost_share: [0.7]
    discount_rate: [0.02, 0.1]
    largest_weight: [100]
    weight_exponent: [3]
    growth_rate: [0.04, 0.1]
    mortality: [0.15, 0.25]
    age_at_capture: [6, 10]
    age_at_maturity: [8, 13]
    steepness: [0.5, 0.9]
    oldest_age: [50]
  uncertainty:  # of G, M and q, from the linear model's regression
    draws: 1000
    years: 50  # over which the optimal rule is tried, after the record
    seed: 1973

tuna:  # biomass in tonnes, and catch in tonnes per year
  history: null  # a table of year, biomass and catch; without one, the figures use a simulation
  parameters:
    r: 0.2246  # growth r (x - k) (1 - x / K), per year
    K: 564795
    k: 71581
    a: 88.25  # price a - b h, in the paper's unnamed currency
    b: 0.0009
    d: 1.633e+11  # cost d / x, per year
  constant_std_error: 25931  # of the growth regression's constant, -r k, in footnote 2
  discount_rates: [0.02, 0.05, 0.1, 0.2, 0.35]  # per year
  base_discount_rate: 0.05  # for the cases with noise
  volatilities: [0.1, 0.3, 0.5]  # diffusion as a share of biomass, per square root of a year
  candidate_discount_rates: [0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.8]  # tried against a history
  grid:
    points: 64000
    width: 15  # where the grid ends, in multiples of K
  table_step: 5000  # between the rows of policy.csv
  table_top: 1000000
  simulation:  # under the optimal policy, to check its value and measure collapse
    start: 400000
    years: 200
    step: 0.01  # years
    paths: 2000
    collapse_years: [25, 50, 100, 200]
    seed: 2001
  illustration:  # the simulated series that stands in for a history, starting from K
    years: 37
    fishing_rate: 0.1  # share of the stock per year
    volatility: 0.04
    seed: 1960
