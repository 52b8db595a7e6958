// The controls, and all that they update.

const CHANCES = {
  p_B_above_BMSY: "Stock above B_MSY",
  p_F_below_FMSY: "Fishing below F_MSY",
  p_both: "Both",
};
const threeFigures = { maximumSignificantDigits: 3 };
const inWords = { ...threeFigures, notation: "compact", compactDisplay: "long" };
const amount = (value) =>
  value.toLocaleString("en", value >= 999_500 ? inWords : threeFigures).replace("-", "−");
function percent(share) {
  if (share < 0.0005 || share >= 0.995) return share < 0.5 ? "under 0.1%" : "over 99%";
  return `${(100 * share).toFixed(share < 0.1 ? 1 : 0)}%`;
}

/** The layers read the rows that each change of a control puts under the name "tried". */
const live = (layers) => layers.map((layer) => ({ ...layer, data: { name: "tried" } }));

function triedCharts(start) {
  const byChance = (range) => ({
    field: "chance",
    scale: { domain: Object.values(CHANCES), range },
    legend: { columns: 1, symbolType: "stroke", symbolSize: 500, symbolStrokeWidth: 2.5 },
  });
  const chances = {
    transform: [
      { fold: Object.keys(CHANCES) },
      { calculate: `${JSON.stringify(CHANCES)}[datum.key]`, as: "chance" },
    ],
    mark: { type: "line", strokeWidth: 2.5 },
    encoding: {
      x: YEAR,
      y: field("value", { scale: { domain: [0, 1] }, axis: { format: ".0%" } }),
      color: byChance([BLUE, ORANGE, INK]),
      strokeDash: byChance([
        [7, 4],
        [2, 3],
        [1, 0],
      ]),
    },
  };
  const banded = live([...fan([], BLUE), hover([], BANDS)]);
  return {
    triedStock: ["stock", [upTo(Math.max(3, 1.25 * start.upper_50)), ...stockLevels(), ...banded]],
    triedKobe: ["years", live([chances, hover([], CHANCES)])],
    ...(data.model.money && { triedProfit: ["profits", banded] }),
  };
}

function showNumbers(years) {
  const show = (id, text) => document.getElementById(id)?.replaceChildren(text);
  show("risk", percent(Math.max(...years.map((row) => row.risk))));
  show("green", percent(years.at(-1).p_both));
  if (data.model.money) {
    show("profit", amount(years[0].profit));
    show("value", amount(years.at(-1).present_value));
  }
  const body = document.querySelector("#years tbody");
  body.replaceChildren();
  for (const row of years) {
    const line = body.insertRow();
    for (const [name, value] of Object.entries(row)) {
      const format = name === "year" ? String : /^(risk|p_)/.test(name) ? percent : amount;
      line.insertCell().textContent = format(value);
    }
  }
  labelCells(body.parentElement);
}

export async function startControls() {
  const [form, project] = [document.querySelector(".controls"), projector(data.model)];
  const sliders = [...form.querySelectorAll("[data-for]")];
  const views = [];
  let outcome;

  function update(event) {
    const moved = event?.target.dataset.for;
    if (moved) form.elements[moved].value = event.target.value;
    const isValid = form.checkValidity();
    document.getElementById("problem").hidden = isValid;
    if (!isValid) return;
    for (const slider of sliders) slider.value = form.elements[slider.dataset.for].value;
    const given = Object.fromEntries(
      [...new FormData(form)].map(([name, text]) => [name, Number(text)]),
    );
    outcome = project({ ...given, discount: given.discount / 100 });
    showNumbers(outcome.years);
    for (const [part, view] of views)
      view.data("tried", structuredClone(outcome[part])).resize().runAsync();
  }

  update();
  form.addEventListener("input", update);
  form.addEventListener("reset", () => setTimeout(update));
  form.addEventListener("submit", (event) => event.preventDefault());
  document.getElementById("download-tried").addEventListener("click", () => {
    const lines = [Object.keys(outcome.years[0]), ...outcome.years.map(Object.values)];
    download("what_if", `${lines.join("\n")}\n`);
  });
  for (const [name, [part, layer]] of Object.entries(triedCharts(outcome.stock[0]))) {
    const datasets = { tried: structuredClone(outcome[part]) };
    views.push([
      part,
      await draw(document.querySelector(`[data-chart=${name}]`), { layer, datasets }),
    ]);
  }
  update();
}
