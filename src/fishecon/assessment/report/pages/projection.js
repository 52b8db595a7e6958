// Each draw's next ten years at one quota. This repeats Projection.outcome in the library, and a
// test holds the two together.

function unpacked(text) {
  return new Float32Array(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The median and the 50% and 95% bands, interpolated as NumPy does. */
function spread(values) {
  const sorted = values.slice().sort();
  const at = (share) => {
    const place = share * (sorted.length - 1);
    const below = sorted[Math.floor(place)];
    return below + (place % 1) * (sorted[Math.ceil(place)] - below);
  };
  return {
    estimate: at(0.5),
    lower: at(0.025),
    upper: at(0.975),
    lower_50: at(0.25),
    upper_50: at(0.75),
  };
}

/** Biomass after growth: B + (r / p) B (1 - (B / K)^p), and never under a tenth of B. */
function grown(biomass, rate, capacity, shape) {
  const power = Math.abs(shape) < 1e-12 ? 1e-12 : shape;
  const growth =
    (-rate * biomass * Math.expm1(power * Math.log(biomass / capacity + 1e-300))) / power;
  return Math.max(biomass + growth, 0.1 * biomass);
}

/** The catch at which (price - slope Y) (span - Y) = 2 cost, or zero if no catch pays. */
function breakEven(price, slope, cost, span) {
  const [surplus, middle] = [Math.max(price * span - 2 * cost, 0), price + slope * span];
  const root = Math.sqrt(Math.max(middle ** 2 - 4 * slope * surplus, 0));
  return (2 * surplus) / (middle + root + 1e-300);
}

export function projector({ arrays, year: first, mostShare, money }) {
  const draws = Object.fromEntries(
    Object.entries(arrays).map(([name, text]) => [name, unpacked(text)]),
  );
  const count = draws.start.length;

  return ({ quota, price, cost, discount }) => {
    const biomass = Float64Array.from(draws.start);
    const fished = biomass.slice(); // by a fleet that stops before it makes a loss
    const statusNow = () => biomass.map((value, n) => value / draws.peakBiomass[n]);
    const [years, stock, profits] = [[], [{ year: first, ...spread(statusNow()) }], []];
    let value = 0;
    for (let step = 0; step < draws.shocks.length / count; step++) {
      const before = statusNow();
      const [pressure, profit, landed] = [0, 1, 2].map(() => new Float64Array(count));
      for (const [n, now] of biomass.entries()) {
        const grow = (from) => grown(from, draws.rate[n], draws.capacity[n], draws.shape[n]);
        const shock = draws.shocks[step * count + n];
        pressure[n] = Math.min(quota / (now + 1e-300), 1e3) / draws.peakRate[n];
        biomass[n] = Math.max(grow(now) * shock - Math.min(quota, mostShare * now), 0);
        if (money) {
          const [later, top, spent] = [
            grow(fished[n]),
            price + money.premium,
            cost * draws.unitCost[n],
          ];
          const span = fished[n] + later;
          const taken = Math.min(
            quota,
            mostShare * fished[n],
            breakEven(top, money.slope, spent, span),
          );
          const margin = top - money.slope * taken - (2 * spent) / (span - taken + 1e-300);
          [landed[n], profit[n]] = [taken, Math.max(margin, 0) * taken];
          fished[n] = Math.max(later * shock - taken, 0);
        }
      }
      const [after, year] = [statusNow(), first + step];
      const chance = (happens) => mean(before.map((_, n) => happens(n)));
      stock.push({ year: year + 1, ...spread(after) });
      if (money) {
        profits.push({ year, ...spread(profit) });
        value += mean(profit) / (1 + discount) ** step;
      }
      years.push({
        year,
        B_over_BMSY: stock.at(-1).estimate,
        F_over_FMSY: spread(pressure).estimate,
        risk: chance((n) => after[n] < draws.limit[n]),
        p_B_above_BMSY: chance((n) => before[n] > 1),
        p_F_below_FMSY: chance((n) => pressure[n] < 1),
        p_both: chance((n) => before[n] > 1 && pressure[n] < 1),
        ...(money && {
          profit: mean(profit),
          present_value: value,
          expected_catch: mean(landed),
          consumer_surplus: mean(landed.map((taken) => (money.slope * taken ** 2) / 2)),
        }),
      });
    }
    return { years, stock, profits };
  };
}
