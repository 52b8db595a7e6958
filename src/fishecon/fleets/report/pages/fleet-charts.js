// Vega-Lite specifications of the fleets' charts.

const nominal = (name, more = {}) => ({
  field: name,
  type: "nominal",
  title: null,
  sort: null,
  ...more,
});
const MONEY_AXIS = { format: "~s", labelExpr: "replace(datum.label, 'G', 'bn')" };
const withPercent = (rows) => rows.map((row) => ({ ...row, percent: 100 * row.limit }));
const LIMIT_TIPS = [
  nominal("fleet", { title: "Fleet" }),
  nominal("stock", { title: "Stock" }),
  field("percent", { title: "Effort limit (%)", format: ",.0f" }),
];

export function allLimitsChart(fleets, width) {
  const values = withPercent(fleets.flatMap((fleet) => fleet.limits));
  const stocks = data.model.stocks.filter((name) => values.some((row) => row.stock === name));
  const scale = {
    type: "symlog",
    domain: [20, 100, 500],
    range: [RED, "white", BLUE],
    clamp: true,
    interpolate: "rgb",
  };
  const label = {
    mark: { type: "text", fontSize: 11, color: INK, aria: false },
    encoding: {
      text: { field: "shown" },
    },
  };
  return {
    data: {
      values: values.map((row) => ({
        ...row,
        shown: row.percent < 999.5 ? row.percent.toFixed(0) : ">999",
      })),
    },
    height: 22 * Math.max(new Set(values.map((row) => row.fleet)).size, 1),
    encoding: {
      x: nominal("stock", {
        sort: stocks,
        axis: { orient: "top", labelAngle: width / stocks.length > 110 ? 0 : -45, labelLimit: 170 },
      }),
      y: nominal("fleet", { axis: { labelLimit: width / 4, ticks: false, domain: false } }),
    },
    layer: [
      {
        mark: { type: "rect", fillOpacity: 0.65, stroke: "white" },
        encoding: { fill: field("percent", { scale, legend: null }), tooltip: LIMIT_TIPS },
      },
      {
        transform: [{ filter: "datum.isChoke" }],
        mark: { type: "rect", filled: false, stroke: INK, strokeWidth: 1.5, aria: false },
      },
      ...(width / stocks.length > 38 ? [label] : []),
    ],
  };
}

export function limitsChart({ limits }) {
  const values = withPercent(limits).map((row) => ({
    ...row,
    shown: 100 * Math.min(row.limit, row.capacity),
  }));
  return {
    height: 260,
    layer: [
      {
        data: { values },
        mark: "bar",
        encoding: {
          y: nominal("stock", { axis: { labelLimit: 150, ticks: false } }),
          x: field("shown"),
          color: { condition: { test: "datum.isChoke", value: RED }, value: GREY },
          tooltip: LIMIT_TIPS,
        },
      },
      level("x", 100),
    ],
  };
}

// A step without a key is the total so far.
const STEPS = [
  ["Energy", "energy"],
  ["Repair", "repair"],
  ["Other variable", "other_variable"],
  ["Other fixed", "other_fixed"],
  ["GVA"],
  ["Labour", "wages"],
  ["Gross profit"],
  ["Depreciation", "depreciation"],
  ["Interest on capital", "opportunity_cost"],
  ["Net profit"],
];

export function waterfallChart(fleet) {
  let left = fleet.revenue;
  const steps = [{ step: "Revenue", from: 0, to: left, color: BLUE }];
  for (const [step, key] of STEPS) {
    const after = key ? left - fleet[key] : left;
    steps.push({
      step,
      from: key ? left : 0,
      to: after,
      color: key ? GREY : after < 0 ? RED : BLUE,
    });
    left = after;
  }
  const values = steps
    .filter(({ to }) => Number.isFinite(to))
    .map((one) => ({ ...one, amount: one.to - one.from }));
  return {
    height: 24 * Math.max(values.length, 1),
    data: { values },
    mark: "bar",
    encoding: {
      y: nominal("step", {
        axis: { ticks: false },
      }),
      x: field("from", { axis: MONEY_AXIS }),
      x2: { field: "to" },
      color: { field: "color", type: "nominal", scale: null },
      tooltip: [
        nominal("step", { title: "Item" }),
        field("amount", { title: "Amount", format: ",.3r" }),
      ],
    },
  };
}

export function courseChart(rows) {
  const values = rows.map((row) => ({ ...row, name: data.names[row.scenario] }));
  const domain = [...new Set(values.map((row) => row.name))];
  const legend = { direction: "vertical", labelLimit: 250 };
  const first = values.filter((row) => row.name === domain[0]);
  const courses = line(values, "estimate", { point: values.length === domain.length });
  courses.encoding = {
    x: YEAR,
    y: field("estimate", { axis: MONEY_AXIS }),
    color: nominal("name", { scale: { domain, range: [BLUE, RED, INK] }, legend }),
    strokeDash: nominal("name", { scale: { domain }, legend }),
    tooltip: [
      nominal("name", { title: "Scenario" }),
      ...tips({ year: "Year", ...BANDS, estimate: "Mean" }),
    ],
  };
  return { height: 260, layer: [band(first, "lower", "upper", BLUE), courses, level("y", 0)] };
}
