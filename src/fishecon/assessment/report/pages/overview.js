// The overview of several stocks: sort, search, and open one.

const body = document.querySelector("#stocks tbody");
const search = document.getElementById("search");
const lines = [...body.rows];
const cellValue = ({ dataset, textContent }) =>
  "value" in dataset ? Number.parseFloat(dataset.value) : textContent.trim();

for (const header of document.querySelectorAll("#stocks thead th")) {
  header.querySelector("button").addEventListener("click", () => {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const order = (one, other) => {
      const [a, b] = [one, other].map((row) => cellValue(row.cells[header.cellIndex]));
      if (typeof a === "string") return sign * a.localeCompare(b, undefined, { numeric: true });
      return Number.isNaN(a) - Number.isNaN(b) || sign * (a - b) || 0; // blanks go last either way
    };
    body.append(...[...lines].sort(order));
  });
}

async function drawStocks() {
  const values = lines
    .filter((row) => !row.hidden && row.cells[2].dataset.value)
    .map((row) => {
      const [stock, verdict, B_over_BMSY, F_over_FMSY] = [...row.cells].map(cellValue);
      return { stock, verdict, B_over_BMSY, F_over_FMSY, link: row.querySelector("a").hash };
    });
  const [across, up] = Object.keys(RATIOS).map((name) => {
    const all = values.map((row) => row[name]);
    return [Math.max(Math.min(0.5, ...all), 0.01) / 1.3, 1.3 * Math.max(2, ...all)];
  });
  const byVerdict = (range) => ({
    field: "verdict",
    scale: { domain: ["accepted", "caution"], range },
  });
  const points = {
    data: { values },
    mark: { type: "point", filled: true, size: 80, opacity: 0.8, cursor: "pointer" },
    encoding: {
      ...AT_STATUS,
      color: byVerdict([BLUE, INK]),
      shape: byVerdict(["circle", "triangle-up"]),
      tooltip: tips({ stock: "Stock", verdict: "Verdict", ...RATIOS }),
    },
  };
  // Name as many points as fit, from the outside in.
  const element = document.querySelector("[data-chart=allStocks]");
  const room = [110 / element.clientWidth, 0.04];
  const place = (row) =>
    [
      [row.B_over_BMSY, across],
      [row.F_over_FMSY, up],
    ].map(([value, [low, high]]) => Math.log(Math.max(value, low)) / Math.log(high / low));
  const named = [];
  for (const row of values.toSorted((a, b) => Math.hypot(...place(b)) - Math.hypot(...place(a)))) {
    const isApart = (other) => place(row).some((at, n) => Math.abs(at - place(other)[n]) > room[n]);
    if (named.every(isApart)) named.push(row);
  }
  const labels = {
    data: { values: named },
    mark: { type: "text", dy: -10, fontSize: 10, limit: 105, color: INK, aria: false },
    encoding: { ...AT_STATUS, text: { field: "stock" } },
  };
  // A log axis has no place for a closed fishery, so the clamp puts it on the edge.
  const layer = [
    quadrants(across, up, { type: "log", clamp: true }),
    ...(values.length ? [labels, points] : []),
  ];
  const view = await draw(element, { layer, height: 420 });
  view.addEventListener("click", (_, item) => {
    if (item?.datum?.link) location.hash = item.datum.link;
  });
}

search.addEventListener("input", () => {
  const wanted = search.value.trim().toLowerCase();
  for (const row of lines) {
    row.hidden = !`${row.cells[0].textContent} ${row.cells[1].textContent}`
      .toLowerCase()
      .includes(wanted);
  }
  const shown = lines.filter((row) => !row.hidden).length;
  document.getElementById("count").textContent = `${shown} of ${lines.length}`;
  drawStocks();
});

async function route(event) {
  const chosen = /^#stock-\d+$/.test(location.hash) && document.querySelector(location.hash);
  const shown = chosen || document.getElementById("overview");
  for (const part of document.querySelectorAll("#overview, article")) part.hidden = part !== shown;
  if (event) {
    shown.querySelector("h1").focus();
    scrollTo(0, 0);
  }
  await (chosen ? drawAll(chosen, chosen.dataset.stock) : drawStocks());
}

addEventListener("hashchange", route);
await route();
document.body.dataset.ready = "";
