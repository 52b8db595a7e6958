// The fleets' page. Users' text reaches it only as text nodes.

const part = (id) => document.getElementById(id);
const [form, firstYear] = [document.querySelector(".controls"), fleetYear(data.model)];
const sliders = [...form.querySelectorAll("[data-for]")];
const courses = parse(data.courses);
const SAVED = ["effort", "catch", "revenue", "net_profit", "wages", "jobs", "p_break_even"];
const SIZES = [
  [1e9, " billion"],
  [1e6, " million"],
];
let fleets;
let drawing = Promise.resolve();
let turn = 0;

const known = (show) => (value) => (Number.isFinite(value) ? show(value).replace("-", "−") : "");
const amount = known((value) => {
  const [size, name] = SIZES.find(([size]) => Math.abs(value.toPrecision(3)) >= size) ?? [1, ""];
  return (value / size + 0).toLocaleString("en", { maximumSignificantDigits: 3 }) + name;
});
const change = known((share) => `${share >= 0.005 ? "+" : ""}${Math.round(100 * share) + 0}%`);
const likelihood = known((share) =>
  share < 0.005 ? "under 1%" : share >= 0.995 ? "over 99%" : `${Math.round(100 * share)}%`,
);
const CELLS = {
  Choke: ({ limits }) => {
    const { stock, share } = limits.find((one) => one.isChoke) ?? { stock: "none", share: 1 };
    return share < 0.95 ? `${stock} (${likelihood(share)})` : stock;
  },
  Effort: (fleet) => change(fleet.effortChange),
  Revenue: (fleet) => amount(fleet.revenue),
  "Revenue change": (fleet) => change(fleet.revenue / fleet.baseRevenue - 1),
  "Net profit": (fleet) => amount(fleet.net_profit),
  "Its 95% interval": ({ profit }) =>
    Number.isFinite(profit.lower) ? `${amount(profit.lower)} to ${amount(profit.upper)}` : "",
  Wages: (fleet) => amount(fleet.wages),
  Jobs: (fleet) => amount(fleet.jobs),
  "Chance of breaking even": (fleet) => likelihood(fleet.p_break_even),
};

function showNumbers() {
  const table = part("fleet-table").querySelector("table");
  const titles = [...table.tHead.rows[0].cells].slice(1).map((cell) => cell.textContent);
  table.tBodies[0].replaceChildren();
  for (const fleet of fleets) {
    const row = table.tBodies[0].insertRow();
    row.className = fleet.p_break_even < data.atRisk ? "risky" : "";
    row.append(
      Object.assign(document.createElement("th"), { scope: "row", textContent: fleet.fleet }),
    );
    for (const title of titles) row.insertCell().textContent = CELLS[title](fleet);
  }
  labelCells(table);
  for (const name of ["revenue", "net_profit", "wages", "jobs"]) {
    const total = fleets.reduce((sum, fleet) => sum + fleet[name], 0);
    part(`total-${name}`).value = amount(total);
    part(`total-${name}`).parentElement.hidden = Number.isNaN(total);
  }
  const judged = fleets.filter((fleet) => Number.isFinite(fleet.p_break_even));
  const risky = judged.filter((fleet) => fleet.p_break_even < data.atRisk);
  part("at-risk").value = `${risky.length} of ${judged.length}`;
  part("at-risk").parentElement.hidden = !judged.length;
}

/** A slider moves faster than charts are drawn, so only the latest request is met. */
function showCharts() {
  const asked = ++turn;
  drawing = drawing.then(async () => {
    await new Promise((wake) => setTimeout(wake));
    if (asked !== turn) return;
    const fleet = fleets[part("fleet").selectedIndex];
    const charts = {
      "all-limits": (element) => allLimitsChart(fleets, element.clientWidth),
      limits: () => limitsChart(fleet),
      waterfall: () => waterfallChart(fleet),
      course: () =>
        courseChart(courses.filter((row) => row.fleet === fleet.fleet && row.estimate !== null)),
    };
    for (const [id, spec] of Object.entries(charts)) {
      if (!part(id)) continue;
      part(id).style.minHeight = `${part(id).clientHeight}px`; // or the page would jump
      await draw(part(id), spec(part(id)));
    }
  });
  return drawing;
}

function update(event) {
  const moved = event?.target.dataset.for;
  if (moved) form.elements[moved].value = event.target.value;
  const isValid = form.checkValidity();
  part("problem").hidden = isValid;
  if (!isValid) return;
  for (const slider of sliders) slider.value = form.elements[slider.dataset.for].value;
  const given = Object.fromEntries(new FormData(form));
  for (const name of ["quota", "price", "fuel"]) given[name] = (given[name] ?? 0) / 100;
  fleets = firstYear(given);
  showNumbers();
  return showCharts();
}

/** As the library writes it, so that a spreadsheet runs no name as a formula. */
const quoted = (text) => `"${text.replace(/^(?='*\s*[=+\-@])/, "'").replaceAll('"', '""')}"`;

form.addEventListener("input", update);
form.addEventListener("reset", () => setTimeout(update));
form.addEventListener("submit", (event) => event.preventDefault());
part("fleet").addEventListener("change", showCharts);
part("download-tried").addEventListener("click", () => {
  const lines = fleets.map((fleet) => [
    quoted(fleet.fleet),
    ...SAVED.map((name) => (Number.isFinite(fleet[name]) ? fleet[name] : "")),
  ]);
  download("what_if", `${[["fleet", ...SAVED], ...lines].join("\n")}\n`);
});
await update();
document.body.dataset.ready = "";
