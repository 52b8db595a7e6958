// Vega-Lite specifications: the parts that charts share, and the charts of status and forecast.

export const [INK, GREY, BLUE, RED] = ["#1c2630", "#8a959f", "#0072b2", "#d55e00"];
export const [GREEN, ORANGE, YELLOW] = ["#009e73", "#e69f00", "#f0e442"];
const CONFIG = {
  font: "system-ui, sans-serif",
  view: { stroke: null },
  axis: {
    labelFontSize: 12,
    titleFontSize: 12,
    titleFontWeight: 400,
    gridColor: "#edf0f3",
    tickCount: 5,
  },
  legend: { orient: "bottom", title: null, labelFontSize: 12 },
};

export const field = (name, more = {}) => ({
  field: name,
  type: "quantitative",
  title: null,
  ...more,
});
export const YEAR = field("year", {
  scale: { zero: false, nice: false },
  axis: { format: "d", grid: false, tickMinStep: 1, labelSeparation: 10 },
});
export const tips = (titles) =>
  Object.entries(titles).map(([name, title]) =>
    TEXT.has(name)
      ? { field: name, title }
      : field(name, { title, format: name.endsWith("year") ? "d" : ",.6~r" }),
  );

export const line = (values, y, style) => ({
  data: { values },
  mark: { type: "line", clip: true, ...style },
  encoding: { x: YEAR, y: field(y) },
});
export const band = (values, lower, upper, color) => ({
  data: { values },
  mark: { type: "area", color, opacity: 0.14, clip: true },
  encoding: { x: YEAR, y: field(lower), y2: { field: upper } },
});
export const fan = (values, color, strokeDash = []) => [
  band(values, "lower", "upper", color),
  band(values, "lower_50", "upper_50", color),
  line(values, "estimate", { color, strokeDash, strokeWidth: 2.5 }),
];
/** An unseen strip over each year, so that the pointer need not find a line. */
export const hover = (values, titles) => ({
  data: { values },
  mark: { type: "rule", strokeWidth: 22, opacity: 0.001, clip: true, aria: false },
  encoding: { x: YEAR, tooltip: tips({ year: "Year", ...titles }) },
});
export const level = (axis, datum, strokeDash = [5, 4]) => ({
  data: { values: [{}] },
  mark: { type: "rule", color: INK, strokeDash },
  encoding: { [axis]: { datum, type: "quantitative" } },
});
export const stockLevels = (stock = Object.keys(data.limits)[0]) => [
  level("y", 1),
  level("y", data.limits[stock], [1, 3]),
  {
    ...level("y", data.limits[stock]),
    mark: { type: "text", text: "Limit", x: 4, dy: -7, align: "left", color: INK },
  },
];
export const BANDS = { estimate: "Median", lower: "2.5%", upper: "97.5%" };

export async function draw(element, spec) {
  const sized = {
    width: "container",
    height: 210,
    autosize: { type: "fit-x", contains: "padding" },
    ...spec,
  };
  element.result?.finalize();
  element.result = await vegaEmbed(element, sized, {
    actions: false,
    renderer: "svg",
    config: CONFIG,
  });
  return element.result.view;
}

function forecast(stock, quantity) {
  const past = rowsOf("trajectory", { stock })
    .slice(-30)
    .filter((row) => Number.isFinite(row[quantity]));
  const [advice, today] = ["recommended", "current_catch"].map((rule) =>
    rowsOf("forecast", { stock, quantity, rule }),
  );
  const both = advice.map((row, n) => ({ ...row, today: today[n].estimate }));
  const isStock = quantity === "B_over_BMSY";
  const layer = [
    ...(isStock ? [band(past, "lower", "upper", GREY), ...stockLevels(stock)] : []),
    ...fan(today, RED, [6, 4]),
    ...fan(advice, BLUE),
    ...(past.length
      ? [line(past, quantity, { color: INK }), hover(past, { [quantity]: "Value" })]
      : []),
    hover(both, { ...BANDS, today: "Median at recent catch" }),
  ];
  const lines = [
    ...past.map((row) => row[quantity]),
    ...[...today, ...advice].map((row) => row.upper_50),
  ];
  return { layer: [upTo(1.25 * Math.max(Number(isStock), ...lines)), ...layer] };
}

/** The lines set the axis, since a wide band would flatten them. */
export const upTo = (top) => ({
  data: { values: [{ top }] },
  mark: { type: "point", opacity: 0, aria: false },
  encoding: { y: field("top", { scale: { domain: [0, top || 1], nice: false } }) },
});

function history(stock, middle, lower, upper, levels) {
  const path = rowsOf("trajectory", { stock }).filter((row) => row[middle] !== null);
  const [top, widest] = [middle, upper].map((name) => Math.max(...path.map((row) => row[name])));
  const layer = [
    band(path, lower, upper, BLUE),
    ...levels,
    line(path, middle, { color: BLUE }),
    hover(path, { [middle]: "Estimate", [lower]: "2.5%", [upper]: "97.5%", catch: "Catch" }),
  ];
  const axis = Math.max(Math.min(1.05 * widest, 1.5 * top), 1.05 * top, levels.length && 1.2);
  return { layer: middle === "process_deviation" ? layer : [upTo(axis), ...layer] };
}

export function quadrants([left, right], [bottom, top], scale = {}) {
  const values = [
    { x: left, x2: 1, y: 1, y2: top, colour: RED },
    { x: 1, x2: right, y: 1, y2: top, colour: ORANGE },
    { x: left, x2: 1, y: bottom, y2: 1, colour: YELLOW },
    { x: 1, x2: right, y: bottom, y2: 1, colour: GREEN },
  ];
  const axis = (name, title, domain) =>
    field(name, {
      title,
      scale: { domain, nice: false, ...scale },
      axis: { grid: false, format: "~g" },
    });
  return {
    data: { values },
    mark: { type: "rect", fillOpacity: 0.22, stroke: "white", aria: false },
    encoding: {
      x: axis("x", "Stock size, B / B_MSY", [left, right]),
      y: axis("y", "Fishing pressure, F / F_MSY", [bottom, top]),
      x2: { field: "x2" },
      y2: { field: "y2" },
      fill: { field: "colour", scale: null },
    },
  };
}
export const RATIOS = { B_over_BMSY: "B / B_MSY", F_over_FMSY: "F / F_MSY" };
export const AT_STATUS = {
  x: { field: "B_over_BMSY", type: "quantitative" },
  y: { field: "F_over_FMSY", type: "quantitative" },
};

function kobe(stock) {
  const path = rowsOf("trajectory", { stock }).filter((row) => row.F_over_FMSY !== null);
  const summary = (quantity) => rowsOf("summary", { stock, quantity })[0];
  const [right, top] = Object.keys(RATIOS).map(
    (name) => 1.2 * Math.max(2, 1.6 * summary(name).estimate, ...path.map((row) => row[name])),
  );
  const region = (outline) => ({
    data: { values: outline.map(([B_over_BMSY, F_over_FMSY]) => ({ B_over_BMSY, F_over_FMSY })) },
    mark: {
      type: "line",
      order: false,
      fill: BLUE,
      fillOpacity: 0.2,
      strokeWidth: 0,
      clip: true,
      aria: false,
    },
    encoding: AT_STATUS,
  });
  const corner = ([colour, isRight, isTop]) => ({
    data: {
      values: [
        { B_over_BMSY: right * (isRight ? 0.98 : 0.02), F_over_FMSY: top * (isTop ? 0.95 : 0.05) },
      ],
    },
    mark: {
      type: "text",
      text: `${Math.round(100 * summary(`P_${colour}`).estimate)}%`,
      align: isRight ? "right" : "left",
      fontSize: 14,
      fontWeight: 600,
    },
    encoding: AT_STATUS,
  });
  const along = (values, mark, more) => ({
    data: { values },
    mark: { color: INK, ...mark },
    encoding: { ...AT_STATUS, ...more },
  });
  const [ends, tooltip] = [[path[0], path.at(-1)], tips({ year: "Year", ...RATIOS })];
  const layer = [
    quadrants([0, right], [0, top]),
    ...(data.regions ?? []).map(region),
    ...[
      ["red", 0, 1],
      ["orange", 1, 1],
      ["yellow", 0, 0],
      ["green", 1, 0],
    ].map(corner),
    along(path, { type: "line", order: false, strokeWidth: 1 }),
    along(path, { type: "circle", size: 22, stroke: "transparent", strokeWidth: 8 }, { tooltip }),
    along(ends, { type: "point", fill: "white", size: 80, opacity: 1 }, { tooltip }),
    along(
      ends,
      { type: "text", dy: -13, fontWeight: 600, fontSize: 12 },
      { text: { field: "year" } },
    ),
  ];
  return { layer, height: 280 };
}

/** By the names that the templates give their `data-chart`. */
export const charts = {
  forecastStock: (stock) => forecast(stock, "B_over_BMSY"),
  forecastCatch: (stock) => forecast(stock, "catch"),
  forecastProfit: (stock) => forecast(stock, "profit"),
  kobe,
  status: (stock) => history(stock, "B_over_BMSY", "lower", "upper", stockLevels(stock)),
  pressure: (stock) => history(stock, "F_over_FMSY", "F_lower", "F_upper", [level("y", 1)]),
  biomass: (stock) => history(stock, "biomass", "biomass_lower", "biomass_upper", []),
  deviations: (stock) =>
    history(stock, "process_deviation", "deviation_lower", "deviation_upper", [level("y", 0)]),
};

export function drawAll(within, stock) {
  const known = [...within.querySelectorAll("[data-chart]")].filter(
    (one) => one.dataset.chart in charts,
  );
  return Promise.all(known.map((one) => draw(one, charts[one.dataset.chart](stock))));
}
