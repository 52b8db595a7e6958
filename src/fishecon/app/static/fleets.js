// The app's page for fleets.

import { ask, part, valuesOf, warn } from "./shared.js";

const form = part("fleets");

async function finished(inputs) {
  const uploads = {};
  for (const input of inputs.filter(({ files }) => files.length)) {
    const body = new FormData();
    for (const file of input.files) body.append("file", file);
    const answer = await ask("/uploads", body);
    if (answer.error) return answer;
    uploads[input.dataset.kind] = answer.upload;
  }
  const started = await ask("/fleets/runs", { uploads, options: valuesOf(form) });
  let progress = started;
  while (!progress.error && !progress.done) {
    await new Promise((wake) => setTimeout(wake, 200));
    progress = await ask(`/runs/${started.run}`);
    part("step").textContent = `${progress.step}.`;
  }
  return { ...started, ...progress };
}

async function run(inputs) {
  const buttons = [...form.querySelectorAll("button")];
  warn("run-error");
  part("results").hidden = part("stale").hidden = true;
  for (const button of buttons) button.disabled = true;
  const { error, run } = await finished(inputs);
  for (const button of buttons) button.disabled = false;
  part("step").textContent = "";
  if (error) return warn("run-error", error);
  for (const link of document.querySelectorAll("[data-result]"))
    link.href = `/runs/${run}/${link.dataset.result}`;
  part("results").hidden = false;
  document.querySelector("iframe").src = `/runs/${run}/report.html`;
  part("results").querySelector("h2").focus();
  part("results").scrollIntoView();
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  run([...form.querySelectorAll("[data-kind]")]);
});
part("example").addEventListener("click", () => run([]));
form.addEventListener("input", () => {
  part("stale").hidden = false;
});
