// The form of options. Its fields have the names that the C++ gives to options.

import { byId, element } from "./dom.js";
import { askAside } from "./engine.js";

const form = document.querySelector("#options form");

/** The field for one row of the C++'s table of reading options. */
function fieldFor({ name, kind, values, help }) {
  const label = name.replaceAll("_", " ");
  if (kind === "flag") {
    return element("label", { className: "switch", title: help }, element("input", { type: "checkbox", name }), ` ${label}`);
  }
  // The first choice is the default, and so sets nothing.
  const choices = values.split("|").map((word, k) => element("option", { value: k > 0 ? word : "" }, word));
  const field =
    kind === "choice" ? element("select", { name }, choices)
    : kind === "several" ? element("textarea", { name, rows: 3, placeholder: `${values}, one on a line` })
    : element("input", { name, placeholder: values });
  return element("label", { title: help }, `${label} `, field);
}

async function addReadingFields() {
  const { options = [] } = await askAside({ operation: "options" });
  form.querySelector("[type=reset]").before(
    element("h3", {}, "Reading a table"),
    ...options.filter((option) => option.for_instance).map(fieldFor),
    element("h3", {}, "Reading the schedule"),
    ...options.filter((option) => !option.for_instance).map(fieldFor),
  );
}

const fieldsAdded = addReadingFields();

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

function setOptions(options) {
  for (const [name, value] of Object.entries(options)) {
    const field = form.elements[name];
    field[field.type === "checkbox" ? "checked" : "value"] = value;
  }
  showSet();
}

/**
 * Sets the options of a remedy, beside what a field for several values has already. False if one
 * has a placeholder in capitals, which is then selected for the user to replace.
 */
export async function followRemedy(options) {
  await fieldsAdded;
  let complete = true;
  for (const [name, value] of Object.entries(options)) {
    const field = form.elements[name];
    const earlier = field.type === "textarea" && field.value ? `${field.value.trimEnd()}\n` : "";
    setOptions({ [name]: value === true || earlier + value });
    const gap = /^(NAME|TEXT|RULE|ROLE)\b|(?<==)(N|HEADING)$/m.exec(value);
    if (!gap || !complete) continue;
    complete = false;
    byId("options").open = true;
    field.focus();
    field.setSelectionRange?.(earlier.length + gap.index, earlier.length + gap.index + gap[0].length);
  }
  return complete;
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
