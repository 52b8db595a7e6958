// What the app's pages share.

export const part = (id) => document.getElementById(id);

export function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function warn(id, message) {
  part(id).textContent = message ?? "";
  part(id).hidden = !message;
}

/** The server's answer, or an object with an `error`. */
export async function ask(path, body) {
  const asJson = { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  try {
    const sent = body && { method: "POST", ...(body instanceof FormData ? { body } : asJson) };
    return await (await fetch(path, sent)).json();
  } catch {
    return {
      error: "The app did not answer. If it has stopped, start it again with: fishecon app",
    };
  }
}

export function valuesOf(form) {
  const values = {};
  for (const input of form.querySelectorAll("[name]")) {
    if (input.type === "checkbox") values[input.name] = input.checked;
    else if (input.value === "") continue;
    else if (input.type === "number") values[input.name] = input.value / input.dataset.scale;
    else values[input.name] = input.value;
  }
  return values;
}
