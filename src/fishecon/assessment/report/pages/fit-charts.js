// Charts of the fit, its checks, and the rules in other worlds.

const named = (name) => ({
  field: name,
  type: "nominal",
  title: null,
  sort: null,
  axis: { labelLimit: 150, ticks: false, domain: false, labelPadding: 6 },
});

export function seriesChart(series) {
  const values = rowsOf("fitted", { series });
  const points = {
    ...line(values, "observed"),
    mark: { type: "circle", color: INK, size: 26, opacity: 1 },
  };
  const titles = {
    observed: "Observed",
    fitted: "Fitted",
    residual: "Residual, in standard deviations",
  };
  return {
    layer: [
      band(values, "lower", "upper", BLUE),
      line(values, "fitted", { color: BLUE }),
      points,
      hover(values, titles),
    ],
    height: 180,
  };
}

export function priorChart(values) {
  const x = field("value", {
    scale: { type: "log", nice: false },
    axis: {
      grid: false,
      format: values[0].value > 100 ? "~s" : "~g",
      labelOverlap: "greedy",
      labelSeparation: 8,
    },
  });
  const curve = (name, mark) => ({ mark, encoding: { x, y: field(name, { axis: null }) } });
  const tooltip = tips({ value: "Value", prior: "Prior density", posterior: "Posterior density" });
  const layer = [
    curve("prior", { type: "area", color: GREY, opacity: 0.4 }),
    curve("posterior", { type: "line", color: BLUE }),
    {
      mark: { type: "rule", strokeWidth: 12, opacity: 0.001, aria: false },
      encoding: { x, tooltip },
    },
  ];
  return { data: { values }, layer, height: 90 };
}

function worlds(measure, format) {
  const values = rowsOf("evaluation").map((row) => ({
    ...row,
    world: data.names.worlds[row.world],
    rule: data.names.rules[row.rule],
  }));
  const byRule = (range) => ({
    field: "rule",
    sort: null,
    scale: { range },
    legend: { columns: 1 },
  });
  const encoding = {
    x: field(measure, { axis: { format } }),
    y: named("world"),
    color: byRule([BLUE, RED, GREEN, ORANGE]),
    shape: byRule(["circle", "square", "diamond", "triangle-up"]),
    tooltip: tips({
      world: "World",
      rule: "Rule",
      risk: "Risk",
      mean_catch: "Mean catch",
      mean_change: "Yearly change",
    }),
  };
  return {
    data: { values },
    mark: { type: "point", filled: true, size: 110 },
    encoding,
    height: 20 + 8 * values.length,
  };
}

Object.assign(charts, {
  worldRisk: () => worlds("risk", ".0%"),
  worldCatch: () => worlds("mean_catch", ",~r"),
  retrospective(stock) {
    const [peels, path] = [rowsOf("retrospective"), rowsOf("trajectory", { stock })];
    const peeled = line(peels, "B_over_BMSY", { color: BLUE, strokeWidth: 1 });
    peeled.encoding.detail = { field: "last_year" };
    const ends = line(
      peels.filter((row) => row.year === row.last_year),
      "B_over_BMSY",
    );
    ends.mark = { type: "circle", color: BLUE, size: 50 };
    ends.encoding.tooltip = tips({ last_year: "Data up to", B_over_BMSY: "B / B_MSY" });
    return { layer: [peeled, line(path, "B_over_BMSY", { color: INK }), ends] };
  },
  sensitivity() {
    const values = rowsOf("sensitivity");
    const tooltip = tips({ case: "Case", ...RATIOS, MSY: "MSY" });
    const at = (name) => ({ x: field(name, { title: "B / B_MSY" }), y: named("case"), tooltip });
    const ranged = values.filter((row) => row.lower !== null);
    const layer = [
      {
        data: { values },
        mark: { type: "circle", color: BLUE, size: 90, opacity: 1 },
        encoding: at("B_over_BMSY"),
      },
      ...(ranged.length
        ? [
            {
              data: { values: ranged },
              mark: { type: "rule", color: BLUE, strokeWidth: 2 },
              encoding: { ...at("lower"), x2: { field: "upper" } },
            },
          ]
        : []),
      level("x", 1),
    ];
    return { layer, height: 20 + 32 * values.length };
  },
});
