// The form of options. Its fields have the names that the C++ gives to options.

import { byId } from "./dom.js";

const form = document.querySelector("#options form");

/** Those that are set: true for a switch, else the text. */
export function currentOptions() {
  const set = [...new FormData(form)].filter(([, value]) => value !== "");
  const isSwitch = (name) => form.elements[name].type === "checkbox";
  return Object.fromEntries(set.map(([name, value]) => [name, isSwitch(name) || value]));
}

/** A verdict rests on these, so they stay in sight when the form is closed. */
function showSet() {
  const words = Object.entries(currentOptions()).map(
    ([name, value]) => name.replaceAll("_", " ") + (value === true ? "" : `: ${value}`),
  );
  byId("options-set").textContent = words.join(", ");
}

export function setOptions(options) {
  for (const [name, value] of Object.entries(options)) {
    const field = form.elements[name];
    field[field.type === "checkbox" ? "checked" : "value"] = value;
  }
  showSet();
}

/** Keeps these options and clears the rest. */
export function keepOptions(...names) {
  for (const name of Object.keys(currentOptions())) {
    if (!names.includes(name)) setOptions({ [name]: "" });
  }
}

export function watchOptions(changed) {
  form.onsubmit = (event) => event.preventDefault();
  form.onchange = () => {
    showSet();
    changed();
  };
  form.onreset = (event) => {
    event.preventDefault();
    keepOptions();
    changed();
  };
  showSet();
}
