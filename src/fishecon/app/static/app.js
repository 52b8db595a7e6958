// The app's page. Users' text reaches it only as text nodes.

import { ask, make, part, valuesOf, warn } from "./shared.js";

// `turn` counts the questions about columns, so that a late answer to an old one is dropped.
const state = { upload: null, corrections: {}, reading: null, turn: 0, isRunning: false };

const priorInputs = () =>
  [...document.querySelectorAll("[data-prior]")].map((set) => [
    set.dataset.prior,
    [...set.elements],
  ]);

function fill(settings) {
  for (const form of document.forms) form.reset();
  for (const input of part("options").querySelectorAll("[name]")) {
    const value = settings[input.name];
    if (input.type === "checkbox") input.checked = Boolean(value);
    else if (value !== undefined)
      input.value = input.type === "number" ? value * input.dataset.scale : value;
  }
  for (const [name, inputs] of priorInputs()) {
    for (const [n, input] of inputs.entries()) input.value = settings.priors?.[name]?.[n] ?? "";
  }
}

function roleChooser({ header, role, meaning }, roles) {
  const names = roles.includes(role) ? roles : [role, ...roles];
  const select = make(
    "select",
    { name: header },
    ...names.map((name) => new Option(name || "choose…", name)),
  );
  select.value = role;
  select.setAttribute("aria-label", header);
  select.addEventListener("change", async () => {
    state.corrections[header] = select.value;
    await readColumns();
    [...part("roles").querySelectorAll("select")].find((one) => one.name === header)?.focus();
  });
  const more = meaning.startsWith(role) ? meaning.slice(role.length + 2) : "";
  return make("label", {}, header, select, make("span", { className: "note" }, more));
}

function sheetTable({ title, count, rows, marked }, error) {
  const width = Math.max(0, ...rows.map(([, cells]) => cells.length));
  const lines = rows.flatMap(([number, cells]) => {
    const filled = Array.from({ length: width }, (_, n) => make("td", {}, cells[n] ?? ""));
    const line = make(
      "tr",
      { className: marked.includes(number) ? "faulty" : "" },
      make("th", { scope: "row" }, number),
      ...filled,
    );
    if (number !== marked[0]) return [line];
    return [line, make("tr", {}, make("td", { colSpan: width + 1, className: "message" }, error))];
  });
  const caption = make(
    "figcaption",
    {},
    make("strong", {}, title),
    ` ${rows.length} of its ${count} rows`,
  );
  return make(
    "figure",
    {},
    caption,
    make("div", { className: "scroll", tabIndex: 0 }, make("table", {}, ...lines)),
  );
}

/** One series against the years, with a gap where a value is missing. */
function plot({ title, first, values }) {
  const shape = (tag, attributes, ...children) => {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  };
  const [top, last] = [Math.max(...values), values.findLastIndex((value) => value !== null)];
  const at = (value, n) => [55 + (235 * n) / (last || 1), 100 - (90 * value) / top];
  const known = [...values.entries()].filter(([, value]) => value !== null);
  const steps = known.map(
    ([n, value]) => `${(values[n - 1] ?? null) === null ? "M" : "L"}${at(value, n)}`,
  );
  const label = (x, y, text, anchor) => shape("text", { x, y, "text-anchor": anchor }, text);
  const drawing = shape(
    "svg",
    { viewBox: "0 0 300 120", role: "img", "aria-label": title },
    shape("path", { d: "M55,10V100H290", class: "axis" }),
    shape("path", { d: steps.join("") }),
    ...known.map(([n, value]) => {
      const [cx, cy] = at(value, n);
      return shape("circle", { cx, cy, r: 2 }, shape("title", {}, `${first + n}: ${value}`));
    }),
    label(
      50,
      14,
      top.toLocaleString("en", { notation: "compact", maximumSignificantDigits: 3 }),
      "end",
    ),
    label(50, 103, 0, "end"),
    label(55, 115, first, "start"),
    label(290, 115, first + last, "end"),
  );
  return make("figure", {}, make("figcaption", {}, make("strong", {}, title)), drawing);
}

const everyField = () => [...document.querySelectorAll("form input, form select")];

/** For this tab alone, so that a reload loses nothing. */
function remember() {
  const { upload, files, corrections, run } = state;
  const fields = everyField().map((one) => (one.type === "checkbox" ? one.checked : one.value));
  const isStale = !part("stale").hidden;
  sessionStorage.setItem(
    "state",
    JSON.stringify({ upload, files, corrections, run, fields, isStale }),
  );
}

async function restore() {
  const { fields, isStale, ...kept } = JSON.parse(sessionStorage.getItem("state") ?? "{}");
  if (!kept.upload) return;
  Object.assign(state, kept);
  for (const [n, one] of everyField().entries()) {
    one[one.type === "checkbox" ? "checked" : "value"] = fields[n];
  }
  part("stale").hidden = !isStale;
  await readColumns();
  if (state.run && state.reading) await follow(state.upload);
}

function allowRun() {
  part("run").disabled = state.isRunning || !state.reading;
}

async function readColumns() {
  const turn = ++state.turn;
  state.reading = null;
  allowRun();
  const question = { options: valuesOf(part("reading")), corrections: state.corrections };
  const found = await ask(`/uploads/${state.upload}/columns`, question);
  if (turn !== state.turn) return;
  const { columns = [], sheets = [], notes = [], plots = [], error } = found;
  part("plots").replaceChildren(...plots.map(plot));
  part("roles").replaceChildren(...columns.map((column) => roleChooser(column, found.roles)));
  part("sheets").replaceChildren(...sheets.map((sheet) => sheetTable(sheet, error)));
  part("notes").replaceChildren(...notes.map((note) => make("li", {}, note)));
  const isBeside = sheets.some((sheet) => sheet.marked.length);
  warn(
    "read-error",
    isBeside
      ? "The file has a fault, which is marked below. Mend it and choose the file again, or change how it is read."
      : error,
  );
  if (/“(Worksheet|Decimal mark|Fill gaps|Encoding)”/.test(error))
    part("reading").parentElement.open = true;
  state.reading = error ? null : found.options;
  part("columns").hidden = false;
  part("settings").hidden = Boolean(error);
  allowRun();
}

async function upload(name, values) {
  const body = new FormData();
  for (const value of values) body.append(name, value);
  const answer = await ask("/uploads", body);
  warn("upload-error", answer.error);
  warn("run-error");
  for (const id of ["columns", "results"]) part(id).hidden = true;
  if (answer.error) {
    part("settings").hidden = true;
    return;
  }
  // A mended file keeps what was typed for it. Another stock must not inherit it.
  const files = JSON.stringify(answer.files);
  if (name === "example" || files !== state.files) fill(answer.settings);
  Object.assign(state, { upload: answer.upload, files, corrections: {}, run: null });
  await readColumns();
  part("columns").querySelector("h2").focus();
}

async function run(event) {
  event.preventDefault();
  const given = priorInputs().filter(([, inputs]) => inputs.some((input) => input.value));
  if (given.some(([, inputs]) => inputs.some((input) => !input.value))) {
    return warn("run-error", "A prior needs both its median and its log standard deviation.");
  }
  const priors = Object.fromEntries(
    given.map(([name, inputs]) => [name, inputs.map((input) => Number(input.value))]),
  );
  const [source, options] = [state.upload, { ...state.reading, ...valuesOf(event.target), priors }];
  warn("run-error");
  state.isRunning = true;
  allowRun();
  part("results").hidden = part("stale").hidden = true;
  const started = await ask(`/uploads/${source}/runs`, { options });
  state.run = started.run;
  await follow(source, started);
}

/** Show a run's progress, and then its results. */
async function follow(source, started = { run: state.run }) {
  let progress = started;
  state.isRunning = true;
  allowRun();
  while (!progress.error && !progress.done) {
    await new Promise((wake) => setTimeout(wake, 200));
    progress = await ask(`/runs/${started.run}`);
    part("running").hidden = false;
    part("running").querySelector("progress").value = progress.share ?? 0;
    if (part("step").textContent !== `${progress.step}.`)
      part("step").textContent = `${progress.step}.`;
  }
  state.isRunning = false;
  allowRun();
  part("running").hidden = true;
  if (source !== state.upload) return; // other data were chosen meanwhile
  if (progress.error) return warn("run-error", progress.error);
  for (const link of document.querySelectorAll("[data-result]"))
    link.href = `/runs/${started.run}/${link.dataset.result}`;
  part("results").hidden = false;
  document.querySelector("iframe").src = `/runs/${started.run}/report.html`;
  part("results").querySelector("h2").focus();
  part("results").scrollIntoView();
}

part("file").addEventListener("change", async ({ target }) => {
  if (target.files.length) await upload("file", target.files);
  target.value = ""; // so that the same file, once mended, counts as a change
});
for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    event.preventDefault();
    part("drop").classList.toggle("over", kind === "dragover");
    if (kind === "drop" && event.dataTransfer.files.length)
      upload("file", event.dataTransfer.files);
  });
}
for (const button of document.querySelectorAll("[data-example]")) {
  button.addEventListener("click", () => upload("example", [button.dataset.example]));
}
part("reading").addEventListener("change", readColumns);
part("reading").addEventListener("submit", (event) => event.preventDefault());
part("options").addEventListener("submit", run);
document.addEventListener("input", () => {
  part("stale").hidden = false;
});
addEventListener("pagehide", remember);
restore();
