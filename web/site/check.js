// The first view: from the files to the list of verdicts.

import { Detail } from "./detail.js";
import { button, byId, card, counted, download, element, fill, list, problem, row } from "./dom.js";
import { run } from "./engine.js";
import { Slot, fileItem, within } from "./files.js";
import { currentOptions, followRemedy, keepOptions, watchOptions } from "./options.js";

/** Longer lists are slow to show, and the downloads have every row. */
const MOST_ENTRIES = 2000;

const instances = new Slot(byId("instances"), filesChanged, showProblem);
const schedules = new Slot(byId("schedules"), filesChanged, showProblem);
let revision = 0;

function clear() {
  Detail.current = null;
  for (const id of ["overview", "verdict", "picture"]) fill(byId(id));
  byId("welcome").hidden = true;
}

async function chooseReading(options) {
  if (await followRemedy(options)) check();
}

export function showProblem(answer) {
  clear();
  const heading = answer.readings ? "How should this be read?" : "Not checked";
  fill(byId("verdict"), card(
    element("h2", {}, heading),
    problem(answer, chooseReading),
    answer.cancelled && row(button("Check again", check)),
  ));
}

/** The files as the worker gets them, and the paths that stand for the two slots. */
function layOut() {
  const [first, second] = [instances.item, schedules.item];
  if (!second) return { files: first.files, paths: { instances: first.name } };
  const folder = first.name === second.name && `schedules of ${first.name}`;
  return {
    files: [...first.files, ...(folder ? within(folder, second.files) : second.files)],
    paths: { instances: first.name, schedules: folder ? `${folder}/${second.name}` : second.name },
  };
}

function entry(verdict, open) {
  const { outcome, makespan, schedule } = verdict.report ?? {};
  const word = outcome === "valid" ? `valid, ${makespan}` : outcome?.replace("_", " ");
  const made = button(
    [element("span", {}, verdict.instance), element("span", { className: outcome ?? "" }, word)],
    () => {
      for (const other of made.parentNode.children) other.ariaCurrent = String(other === made);
      open();
    },
    "entry",
  );
  made.title = schedule ?? verdict.file;
  return made;
}

function showOverview({ rows, summary, csv, warnings }, reports, open) {
  const isValid = (number) => rows[number].report?.outcome === "valid";
  const order = [...rows.keys()].sort((a, b) => isValid(a) - isValid(b)).slice(0, MOST_ENTRIES);
  const entries = order.map((number) => entry(rows[number], () => open(number)));
  fill(byId("overview"),
    element("strong", { id: "summary" }, summary ?? counted(rows.length, "instance")),
    warnings.length > 0 &&
      element("details", { open: warnings.join().length < 200 },
        element("summary", {}, counted(warnings.length, "note")), list(warnings, "notes")),
    csv && row(
      button("Verdicts as CSV", () => download("verdicts.csv", csv), "link"),
      button("as JSON", () => download("verdicts.jsonl", reports), "link"),
    ),
    element("div", { className: "scroll" }, entries),
    rows.length > order.length && element("p", {}, `and ${rows.length - order.length} more`),
  );
  entries[0]?.click();
}

async function check() {
  clear();
  ++revision;
  byId("welcome").hidden = Boolean(instances.item);
  if (!instances.item) return;
  const { files, paths } = layOut();
  // The worker keeps the verdicts for as long as this stays the same.
  const asked = { ...paths, options: currentOptions(), revision };
  const ask = (doing, request) => run(doing, { ...request, check: asked }, files);
  const answer = await ask("Checking", { operation: "check" });
  if (asked.revision !== revision) return;
  if (answer.error) return showProblem(answer);

  const reports = answer.rows.map((verdict) => verdict.report).join("");
  for (const verdict of answer.rows) verdict.report &&= JSON.parse(verdict.report);
  const open = (number) =>
    new Detail(answer.rows[number], {
      ask: (doing, request) => ask(doing, { ...request, row: number }),
      notes: answer.single ? answer.warnings : [],
      report: answer.single && reports,
      chooseReading,
    });
  if (answer.single) open(0);
  else showOverview(answer, reports, open);
}

/** How one file was read says nothing about the next. */
function filesChanged() {
  keepOptions("gap", "modes", "capacity", "column");
  return check();
}

export function show(instanceItems, scheduleItems) {
  instances.set(instanceItems);
  schedules.set(scheduleItems);
  return filesChanged();
}

/** For items that were dropped beside the slots: each goes where its content says. */
export async function sortIntoSlots(items) {
  const request = { operation: "sort", paths: items.map(({ name }) => name), options: currentOptions() };
  const answer = await run("Reading", request, items.flatMap((item) => item.files));
  if (answer.superseded) return;
  if (answer.error) return showProblem(answer);
  const found = items.filter((_, k) => answer.are_instances[k]);
  const others = items.filter((_, k) => !answer.are_instances[k]);
  // What should have been an instance is read as one, so that its error is shown.
  if (found.length === 0 && !instances.item) found.push(others.shift());
  // New instances come with their own schedules, or with none.
  if (others.length > 0 || instances.item) schedules.set(others);
  if (found.length > 0) instances.set(found);
  return filesChanged();
}

export function startChecking(samples) {
  watchOptions(check);
  const sample = (name) => [fileItem(name, new Blob([samples[name]]))];
  byId("example").onclick = () => show(sample("example.yaml"), sample("example.broken.csv"));
}
