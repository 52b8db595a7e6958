// The first year of a mixed fishery. This repeats MixedFishery in the library, and a test holds
// the two together. Effort and biomass are multiples of the base year's.

const LEAST = 1e-12;

export function fleetYear(model) {
  const own = Object.fromEntries(
    Object.entries(model.arrays).map(([name, text]) => [name, unpacked(text)]),
  );
  const [fleets, stocks] = [model.fleets, model.stocks].map((names) => [...names.keys()]);
  const at = (f, s) => f * stocks.length + s;
  const caught = fleets.map((f) => stocks.filter((s) => own.catch[at(f, s)] > 0));
  const usual = stocks.map((s) =>
    fleets.reduce((sum, f) => sum + own.catch[at(f, s)] * own.landed[at(f, s)], 0),
  );
  // What is certain has one draw.
  const count = stocks.length ? own.quota.length / stocks.length : 1;

  /** For one draw of biomass: each fleet's effort limits, effort, catch and value of landings. */
  function fish(draw, scenario, factors) {
    const place = (s) => draw * stocks.length + s;
    const quota = stocks.map((s) => own.quota[place(s)]);
    const rate = stocks.map((s) => own.biomass[place(s)] ** model.stockPower);
    const allowed = (f, s) =>
      quota[s] === Infinity ? Infinity : own.share[at(f, s)] * quota[s] * factors[s];
    const limits = fleets.map((f) =>
      caught[f].map((s) =>
        own.limiting[s]
          ? (allowed(f, s) / (own.catch[at(f, s)] * rate[s])) ** (1 / model.effortPower)
          : Infinity,
      ),
    );
    const isJoint = scenario === "min" || scenario === "max";
    const effort = fleets.map((f) => {
      const bound = limits[f].filter(
        (limit, n) => limit < Infinity && (isJoint || model.stocks[caught[f][n]] === scenario),
      );
      const chosen = scenario === "max" ? Math.max(...bound) : Math.min(...bound);
      return bound.length ? Math.min(chosen, own.capacity[f]) : 1;
    });
    const power = effort.map((value) => value ** model.effortPower);
    const [wanted, landings] = [0, 1].map(() => new Float64Array(stocks.length));
    for (const f of fleets)
      for (const s of caught[f]) wanted[s] += power[f] * own.catch[at(f, s)] * rate[s];
    const taken = (f, s) =>
      power[f] *
      own.catch[at(f, s)] *
      rate[s] *
      Math.min(own.mostCatch[place(s)] / (wanted[s] + LEAST), 1);
    const sold = (f, s) => Math.min(taken(f, s), allowed(f, s));
    for (const f of fleets)
      for (const s of caught[f]) landings[s] += sold(f, s) * own.landed[at(f, s)];
    const price = stocks.map((s) =>
      Math.min(
        ((landings[s] + LEAST) / (usual[s] + LEAST)) ** -own.flexibility[s],
        model.mostPriceRise,
      ),
    );
    return fleets.map((f) => ({
      limits: limits[f],
      effort: effort[f],
      catch: caught[f].reduce((sum, s) => sum + taken(f, s), 0),
      value: caught[f].reduce(
        (sum, s) => sum + sold(f, s) * own.worth[at(f, s)] * price[s],
        own.otherSpecies[f] * (model.othersFollowEffort ? power[f] : 1),
      ),
    }));
  }

  function accounts(f, { effort, value }, fishPrice, fuelPrice) {
    const revenue = value * fishPrice + own.other_income[f];
    const costs = {
      energy: own.energy[f] * effort * fuelPrice,
      repair: own.repair[f] * effort,
      other_variable: own.other_variable[f] * effort,
      other_fixed: own.other_fixed[f],
      wages: model.labourIsFixed ? own.labour[f] : own.crewShare[f] * revenue,
      depreciation: own.depreciation[f],
      opportunity_cost: own.opportunity_cost[f],
    };
    const net_profit = Object.values(costs).reduce((left, cost) => left - cost, revenue);
    return { revenue, ...costs, net_profit };
  }

  /** The median limit by stock, and the stock whose limit is most often the lowest. */
  function chokes(f, draws) {
    const times = caught[f].map(() => 0);
    for (const { limits } of draws) times[limits.indexOf(Math.min(...limits))]++;
    const choke = times.indexOf(Math.max(...times));
    return caught[f]
      .map((s, n) => ({
        fleet: model.fleets[f],
        stock: model.stocks[s],
        limit: spread(Float64Array.from(draws, ({ limits }) => limits[n])).estimate,
        capacity: own.capacity[f],
        isChoke: n === choke,
        share: times[n] / draws.length,
      }))
      .filter(({ limit }) => Number.isFinite(limit));
  }

  return ({ scenario, stock, quota, price, fuel }) => {
    const factors = model.stocks.map((name) => (!stock || name === stock ? 1 + quota : 1));
    const fished = Array.from({ length: count }, (_, draw) => fish(draw, scenario, factors));
    return fleets.map((f) => {
      const draws = fished.map((all) => all[f]);
      const money = Array.from(own.fishLuck, (luck, n) =>
        accounts(f, draws[n % count], (1 + price) * luck, (1 + fuel) * own.fuelLuck[n]),
      );
      const meanOf = (rows, name) => mean(rows.map((row) => row[name]));
      const means = Object.keys(money[0]).map((name) => [name, meanOf(money, name)]);
      const [effort, profits] = [
        meanOf(draws, "effort"),
        Float64Array.from(money, (row) => row.net_profit),
      ];
      return {
        fleet: model.fleets[f],
        limits: chokes(f, draws),
        effort: effort * own.effort[f],
        effortChange: effort - 1,
        catch: stocks.length ? meanOf(draws, "catch") : NaN,
        ...Object.fromEntries(means),
        baseRevenue: own.landings_value[f] + own.other_income[f],
        jobs: own.jobs[f] * (model.labourIsFixed ? 1 : effort),
        profit: spread(profits),
        p_break_even: mean(profits.map((value) => (Number.isNaN(value) ? NaN : value >= 0))),
      };
    });
  };
}
