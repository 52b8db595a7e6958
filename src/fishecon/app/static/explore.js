// The page that explores the papers. Every number comes from the library; this only shows them.

import { BLUE, draw, field, GREEN, GREY, INK, level, RED } from "./charts.js";
import { ask, make, part, warn } from "./shared.js";

const form = part("controls");
const boxes = [...form.querySelectorAll("[name]")];
const sliderOf = (box) => box.nextElementSibling;
// The app's policy allows no eval and no inline styles, so Vega interprets, and adds no sheets.
const usermeta = { embedOptions: { ast: true, defaultStyle: false, tooltip: false } };
const padding = { left: 4, right: 16, top: 8, bottom: 4 };
const SOLID = [1, 0];
const RULE_STYLES = [
  [BLUE, SOLID],
  [RED, [6, 4]],
];
const state = { study: null, start: null, shown: null, isBusy: false, isStale: false };

/** Each series is a name, its points, a colour and a dash. */
function lines(series, x, y) {
  const values = series.flatMap(([name, points]) => points.map((point) => ({ ...point, name })));
  const style = (place) => ({
    field: "name",
    scale: { domain: series.map(([name]) => name), range: series.map((one) => one[place]) },
    legend: { columns: 1, symbolType: "stroke", symbolSize: 400, labelLimit: 200 },
  });
  const axis = { format: ",~r", labelOverlap: "greedy", labelSeparation: 12 };
  return {
    data: { values },
    mark: { type: "line", clip: true, strokeWidth: 2.2 },
    encoding: {
      x: field("x", { axis: { ...axis, grid: false }, ...x }),
      y: field("y", { axis, ...y }),
      color: style(2),
      strokeDash: style(3),
    },
  };
}

const dots = (values) => ({
  data: { values },
  mark: { type: "circle", color: INK, size: 70, opacity: 1, aria: false },
  encoding: { x: field("x", { title: undefined }), y: field("y", { title: undefined }) },
});

/** Each state's name has a row of its own above the plot, so that near states stay apart. */
function flags(states, from, to) {
  const along = ({ place }) => (place === null ? 1 : (place - from) / (to - from));
  const height = (one) => (one.place === null ? -1 : along(one));
  const [poles, labels] = [[], []];
  for (const [row, one] of states.sort((a, b) => height(b) - height(a)).entries()) {
    const y = -8 - 15 * row;
    const at = (mark) => ({ ...level("x", one.place ?? to), mark });
    const side = along(one) > 0.55 ? { align: "right", dx: -6 } : { align: "left", dx: 6 };
    const text = one.place === null ? `${one.name} →` : one.name;
    const label = { type: "text", text, y, ...side, fontSize: 12, fontWeight: 600, fill: INK };
    labels.push(at({ ...label, stroke: "white", strokeWidth: 5, aria: false }), at(label));
    if (one.place === null) continue;
    const pole = { type: "rule", color: GREY, y, y2: "height", aria: false };
    labels.push(at({ type: "square", y, size: 30, color: INK, opacity: 1, aria: false }));
    poles.push(at(pole), dots([{ x: one.place, y: one.revenue }]));
  }
  return [...poles, ...labels];
}

function diagram({ revenue, cost, states, units }) {
  const [from, to] = [revenue[0].x, revenue.at(-1).x];
  const series = [
    ["Sustainable revenue", revenue, BLUE, SOLID],
    ["Cost", cost, RED, [6, 4]],
  ];
  const x = {
    title: units.effort ? `Effort (${units.effort})` : `Stock (${units.weight})`,
    scale: { domain: [from, to], nice: false, zero: false },
  };
  const top = 1.2 * Math.max(cost[0].y, ...revenue.map(({ y }) => y));
  const y = { title: `Million ${units.currency} a year`, scale: { domain: [0, top], nice: false } };
  const layer = [lines(series, x, y), ...flags(Object.values(states), from, to)];
  return { layer, height: 240, description: "Revenue and cost. The table below has the marks." };
}

/** The chosen values' lines, over the first of the starting values' once that differs. */
function withStart(answer, key) {
  const series = answer[key].map((one, n) => [...one, ...RULE_STYLES[n]]);
  const [[, before]] = state.start[key];
  const isSame = JSON.stringify(before) === JSON.stringify(series[0]?.[1]);
  return isSame ? series : [["At the starting values", before, GREY, SOLID], ...series];
}

function rule(answer) {
  const { units, states, growth } = answer;
  const series = [...withStart(answer, "rules"), ["Sustainable catch", growth, GREEN, [2, 3]]];
  const x = { title: `Stock (${units.weight})`, scale: { nice: false } };
  const optimum = dots([{ x: states.optimum.biomass, y: states.optimum.catch }]);
  const layer = [lines(series, x, { title: `Catch (${units.weight} a year)` }), optimum];
  return { layer, description: "Catch against stock, with a dot at the optimum." };
}

function path(answer) {
  const [[, years]] = state.start.paths;
  const optimum = years.map(({ x }) => ({ x, y: answer.states.optimum.biomass }));
  const series = [...withStart(answer, "paths"), ["Discounted optimum", optimum, INK, [1, 4]]];
  const y = { title: `Stock (${answer.units.weight})` };
  const layer = [lines(series, { title: "Years ahead" }, y)];
  return { layer, description: "The stock in each year, and the optimum." };
}

function drawCharts() {
  const charts = Object.entries({ diagram, rule, path });
  return Promise.all(
    charts.map(([id, spec]) => draw(part(id), { ...spec(state.shown), usermeta, padding })),
  );
}

/** Whole tonnes, as the papers print them, and four figures of a small number. */
function written(value, digits) {
  if (value === null) return "–";
  const figures = { maximumSignificantDigits: digits ?? 4 };
  const format = !digits && Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : figures;
  return value.toLocaleString("en-GB", format).replace("-", "−");
}

function showTable({ states, printed, units }) {
  const [, ...heads] = part("states").tHead.rows[0].cells;
  const titles = [
    `Stock (${units.weight})`,
    `Catch (${units.weight} a year)`,
    `Rent (million ${units.currency} a year)`,
  ];
  for (const [n, head] of heads.entries()) head.textContent = titles[n];
  const row = (one, className) =>
    make(
      "tr",
      { className },
      make("th", { scope: "row" }, one.name),
      ...[one.biomass, one.catch].map((value) => make("td", {}, written(value, units.digits))),
      make("td", {}, written(one.rent ?? null, 3)),
    );
  const rows = ["open_access", "msy", "mey", "optimum"].flatMap((key) => [
    row(states[key], key === "optimum" ? "chosen" : ""),
    ...(printed?.state === key ? [row(printed, "aside")] : []),
  ]);
  part("states").tBodies[0].replaceChildren(...rows);
}

function showPaper({ texts, controls }) {
  for (const element of document.querySelectorAll("[data-text]")) {
    element.textContent = texts[element.dataset.text];
    element.hidden = !element.textContent;
  }
  for (const box of boxes) {
    const { label, start, low, high, step, first_notch, assumed } = controls[box.name];
    box.labels[0].textContent = label;
    Object.assign(box, { min: low, max: high, value: start });
    Object.assign(sliderOf(box), { min: first_notch, max: high, step, value: start });
    const source = assumed ? "Assumed" : "The paper's";
    part(`${box.name}-start`).textContent = `${source}: ${written(start, 6)}`;
    box.parentElement.classList.toggle("assumed", assumed);
  }
  form.hidden = false;
}

async function answerOnce() {
  const study = part("paper").value;
  const isNew = study !== state.study;
  const values = Object.fromEntries(boxes.map((box) => [box.name, box.valueAsNumber]));
  const answer = await ask(`/explore/${study}`, { values: isNew ? {} : values });
  if (study !== part("paper").value) return;
  const old = state.shown ? " The results are for the last values that had an answer." : "";
  warn("problem", answer.error && answer.error + old);
  if (answer.error) return;
  if (isNew) {
    Object.assign(state, { study, start: answer });
    showPaper(answer);
  }
  state.shown = answer;
  part("headline").textContent = answer.headline;
  const banners = answer.warnings.map((text) => make("p", { className: "banner orange" }, text));
  part("warnings").replaceChildren(...banners);
  part("lessons").replaceChildren(...answer.lessons.map((text) => make("li", {}, text)));
  showTable(answer);
  part("answer").hidden = false;
  await drawCharts();
}

/** One question at a time: a dragged slider then asks only for where it has got to. */
async function update() {
  state.isStale = true;
  if (state.isBusy) return;
  state.isBusy = part("answer").ariaBusy = true;
  try {
    while (state.isStale) {
      state.isStale = false;
      await answerOnce();
    }
  } finally {
    state.isBusy = part("answer").ariaBusy = false;
  }
}

form.addEventListener("input", ({ target }) => {
  const box = target.parentElement.querySelector("[name]");
  if (target !== box) box.value = target.value;
  else if (box.value) sliderOf(box).value = box.value;
  update();
});
form.addEventListener("submit", (event) => event.preventDefault());
part("restart").addEventListener("click", () => {
  showPaper(state.start);
  update();
});
part("paper").addEventListener("change", update);
update();
