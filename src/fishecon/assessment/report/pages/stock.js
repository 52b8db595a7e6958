// One stock's page.

function addFigure(parent, title, spec) {
  const [figure, caption, strong, chart] = ["figure", "figcaption", "strong", "div"].map((tag) =>
    document.createElement(tag),
  );
  strong.textContent = title;
  chart.className = "chart";
  caption.append(strong);
  figure.append(caption, chart);
  document.querySelector(parent).append(figure);
  return draw(chart, spec);
}

const distinct = (table, column) => [...new Set(rowsOf(table).map((row) => row[column]))];

await Promise.all([
  data.model && startControls(),
  drawAll(document, rowsOf("verdicts")[0].stock),
  ...distinct("fitted", "series").map((name) =>
    addFigure("[data-series]", name, seriesChart(name)),
  ),
  ...distinct("priors", "quantity").map((quantity) => {
    const rows = rowsOf("priors", { quantity });
    const title = `${data.names.parameters[quantity] ?? quantity}: ${Math.round(100 * rows[0].learnt)}%`;
    return addFigure("[data-priors]", title, priorChart(rows));
  }),
]);
dispatchEvent(new Event("resize")); // a chart that was drawn before its neighbours came is too wide
document.body.dataset.ready = "";
