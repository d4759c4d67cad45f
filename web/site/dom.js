// Elements are only ever built from text nodes, so that what users wrote cannot become markup.

export const byId = (id) => document.getElementById(id);

/** Children may be strings, elements or arrays of them; falsy ones are left out. */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  return fill(made, ...children);
}

export function fill(parent, ...children) {
  parent.replaceChildren();
  for (const child of children.flat(Infinity)) if (child) parent.append(child);
  return parent;
}

export const button = (label, onclick, className = "") =>
  element("button", { type: "button", onclick, className }, label);

export const row = (...children) => element("div", { className: "row" }, children);
export const card = (...children) => element("div", { className: "card" }, children);

export const list = (lines, className = "") =>
  lines?.length > 0 && element("ul", { className }, lines.map((line) => element("li", {}, line)));

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** An error, with a button for each reading that options can select. `choose` gets those. */
export function problem({ error, readings = [], warnings }, choose) {
  // The message spells the readings out on lines of its own, which the buttons replace.
  const message = readings.length > 0 ? error.split("\n  if ")[0] : error;
  const offer = ({ description, options }) =>
    Object.keys(options).length > 0
      ? button(description[0].toUpperCase() + description.slice(1), () => choose(options))
      : element("p", {}, `If ${description}`);
  return [
    element("p", { className: readings.length > 0 ? "" : "error", role: "alert" }, message),
    readings.length > 0 && element("div", { className: "readings" }, readings.map(offer)),
    list(warnings, "notes"),
  ];
}
