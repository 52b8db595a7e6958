studies: [whiting, anchovy, herring, halibut, tuna]
whiting:
  fishery: data/whiting/fishery.csv
  parameters: {catchability: 0.0025, cost: 250000.0, discount_rate: 0.04, mortality: 0.25,
    price: 110.0, recruitment: 250000.0}
  cases:
    A: {catchability: null, cost: null, discount_rate: null, mortality: null, price: null,
      recruitment: null}
    B: {catchability: 0.002, cost: null, discount_rate: null, mortality: null, price: null,
      recruitment: null}
    C: {catchability: 0.003, cost: null, discount_rate: null, mortality: null, price: null,
      recruitment: null}
    D: {catchability: null, cost: 200000.0, discount_rate: null, mortality: null,
      price: null, recruitment: null}
    E: {catchability: null, cost: 300000.0, discount_rate: null, mortality: null,
      price: null, recruitment: null}
    F: {catchability: null, cost: null, discount_rate: 0.02, mortality: null, price: null,
      recruitment: null}
    G: {catchability: null, cost: null, discount_rate: 0.06, mortality: null, price: null,
      recruitment: null}
    H: {catchability: null, cost: null, discount_rate: null, mortality: 0.2, price: null,
      recruitment: null}
    I: {catchability: null, cost: null, discount_rate: null, mortality: 0.3, price: null,
      recruitment: null}
    J: {catchability: null, cost: null, discount_rate: null, mortality: null, price: 100.0,
      recruitment: null}
    K: {catchability: null, cost: null, discount_rate: null, mortality: null, price: 120.0,
      recruitment: null}
  biomass_levels: [1000000.0, 1500000.0, 2000000.0]
  recruitment_sigma: 0.5
  rule_trial: {highest_biomass: 2000000.0, points: 1000, start: 1315000.0, years: 300,
    paths: 2000, seed: 1990}
  uncertainty: {draws: 4000}
anchovy:
  prices_table: data/anchovy/prices.csv
  stock_table: data/anchovy/stock.csv
  seasons_table: data/anchovy/seasons.csv
  biological_discount: 0.75
  rho_tolerance: 0.001
  log_decimals: 5
  published: {scale: 5.111, exponent: 0.888, catchability: 9.558e-06, variance: 0.0043626}
  simulation_start: 650842.0
  prices: [30.0, 60.0, 90.0]
  costs: [300.0, 200.0, 100.0]
  discount_rates: [0.02, 0.04, 0.06]
  base: {price: 60.0, cost: 100.0, discount_rate: 0.04}
  current: {price: 30.0, cost: 300.0, discount_rate: 0.04}
  council: {threshold: 300000.0, slope: 1.0, cap: 200000.0}
  biomass_levels: [300000.0, 550000.0, 700000.0, 1000000.0, 1500000.0, 2000000.0]
  rule_trial: {highest_biomass: 2000000.0, points: 1000, start: 700000.0, years: 300,
    paths: 2000, seed: 1991}
  uncertainty: {draws: 4000, seed: 1991, years: 50}
herring:
  stock_table: data/herring/stock.csv
  mortality: 0.15
  delay: 3
  discount_rate: 0.02
  safe_minimum: 2500.0
  published:
    logistic: {r: 0.293, K: 25165.0}
    gompertz: {r: 0.112, K: 45413.0}
    power: {gamma: 29.6, eta: 0.44}
    plausible_logistic: {r: 0.4, K: 18500.0}
  target: {biomass: 5000.0, catch: 835.0}
  simulation: {start: 2500.0, periods: 99, burn_in: 20, paths: 200000, extreme_year_chance: 0.1,
    observation_spread: 1.0, intercept_shift: -0.5, seed: 1998}
  search: {years: 100, paths: 2000, most_risk: 0.05, seed: 1996}
  uncertainty: {draws: 20000, seed: 1996}
halibut:
  fishery: data/halibut/fishery.csv
  catch_unit: million lb
  effort_unit: thousand skate-soaks
  stable_years: 17
  growth_guesses: [0.33, 0.1, 0.2, 0.6, 1.0]
  published:
    '2':
      linear: {G: 1.0938091e-05, M: 176.13932, q: 0.0010077981, b: 1.0}
      fixed_catchability: {G: 9.88e-06, M: 185.4, q: 0.0010077981, b: 1.011}
      free: {G: 1.287e-05, M: 161.7, q: 0.001062, b: 1.021}
    3A:
      linear: {G: 1.7020524e-05, M: 136.45207, q: 0.0017424486, b: 1.0}
      fixed_catchability: {G: 1.992e-05, M: 126.2, q: 0.0017424486, b: 0.9823}
      free: {G: 1.567e-05, M: 142.3, q: 0.001774, b: 0.931}
    3B:
      linear: {G: 9.1217083e-05, M: 20.446183, q: 0.0091998588, b: 1.0}
      fixed_catchability: {G: 6.343e-05, M: 24.36, q: 0.0091998588, b: 1.039}
      free: {G: 9.9e-05, M: 19.37, q: 0.01079, b: 1.077}
  cost_outputs: [0.0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1.0]
  demands:
    modest:
      through:
      - [0.7, 1.82]
      - [0.8, 1.38]
      regulated_output: 0.75
    strong:
      through:
      - [0.8, 3.64]
      - [0.92, 3.47]
      regulated_output: null
    near_msy:
      through:
      - [0.7, 3.6]
      - [0.95, 2.58]
      regulated_output: null
    msy_regulation:
      through:
      - [0.5, 6.83]
      - [1.0, 3.0]
      regulated_output: 1.0
    multiple:
      through:
      - [0.0, 11.5]
      - [1.0, 1.5]
      regulated_output: null
  price_unit: dollars a pound
  money_unit: million dollars
  fish_unit: lb
  economy: {price: 0.2, demand_elasticity: 2.0, supply_elasticity: 4.0, idle_cost_share: 0.2,
    cost_share: 1.0, discount_rate: 0.05}
  ages: {oldest_age: 30, largest_weight: 200.0, weight_exponent: 3.2, growth_rate: 0.06,
    mortality: 0.2, age_at_capture: 8.0, age_at_maturity: 11.0, steepness: 0.75}
  alternatives:
    price: [0.15, 0.3]
    demand_elasticity: [1.0, 8.0]
    supply_elasticity: [1.0, 100.0]
    idle_cost_share: [0.0, 0.4]
    cost_share: [0.7]
    discount_rate: [0.02, 0.1]
    largest_weight: [100.0]
    weight_exponent: [3.0]
    growth_rate: [0.04, 0.1]
    mortality: [0.15, 0.25]
    age_at_capture: [6.0, 10.0]
    age_at_maturity: [8.0, 13.0]
    steepness: [0.5, 0.9]
    oldest_age: [50.0]
  uncertainty: {draws: 1000, seed: 1973, years: 50}
tuna:
  history: null
  parameters: {r: 0.2246, K: 564795.0, k: 71581.0, a: 88.25, b: 0.0009, d: 163300000000.0}
  constant_std_error: 25931.0
  discount_rates: [0.02, 0.05, 0.1, 0.2, 0.35]
  base_discount_rate: 0.05
  volatilities: [0.1, 0.3, 0.5]
  candidate_discount_rates: [0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.8]
  grid: {points: 64000, width: 15.0}
  table_step: 5000.0
  table_top: 1000000.0
  simulation:
    start: 400000.0
    years: 200
    step: 0.01
    paths: 2000
    collapse_years: [25, 50, 100, 200]
    seed: 2001
  illustration: {years: 37, fishing_rate: 0.1, volatility: 0.04, seed: 1960}
fisheries: {}
