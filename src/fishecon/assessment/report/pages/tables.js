// The page's data, and its tables as rows and as downloads.
// The scripts of a page are joined into one module, so each can use the names of those before it.

export const data = JSON.parse(document.getElementById("data").textContent);

const TEXT = new Set([
  "stock",
  "series",
  "case",
  "quantity",
  "rule",
  "world",
  "verdict",
  "fleet",
  "scenario",
]);
const parsed = new Map();

function cellOf(column, text) {
  // An apostrophe protects text that a spreadsheet would run as a formula.
  if (TEXT.has(column)) return text.replace(/^'(?='*\s*[=+\-@])/, "");
  return Number.isFinite(Number.parseFloat(text)) ? Number(text) : null;
}

/** Only for the library's own CSV, in which every line ends with a newline. */
function parse(text) {
  const lines = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*))([,\n])/g)) {
    lines.at(-1).push(plain ?? quoted.replaceAll('""', '"'));
    if (end === "\n") lines.push([]);
  }
  const [header, ...rows] = lines.slice(0, -1);
  return rows.map((row) =>
    Object.fromEntries(header.map((name, n) => [name, cellOf(name, row[n])])),
  );
}

/** The rows of a table whose named columns have the given values. */
export function rowsOf(name, equal = {}) {
  if (!parsed.has(name)) parsed.set(name, parse(data.tables[name] ?? ""));
  const wanted = Object.entries(equal);
  return parsed.get(name).filter((row) => wanted.every(([key, value]) => row[key] === value));
}

export function download(name, text) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.download = `${name}.csv`;
  link.click();
}

for (const button of document.querySelectorAll("[data-download]")) {
  const name = button.dataset.download;
  button.addEventListener("click", () => download(name, data.tables[name]));
}

/** On a phone, each row of a wide table is a card, whose cells must name their columns. */
export function labelCells(table) {
  const titles = [...table.tHead.rows[0].cells].map((cell) => cell.textContent);
  for (const cell of table.querySelectorAll("td")) cell.dataset.label = titles[cell.cellIndex];
}
document.querySelectorAll(".stacked").forEach(labelCells);

addEventListener("beforeprint", () => {
  for (const details of document.querySelectorAll("details")) details.open = true;
});
