// The second view: from a config to a family's zip.

import { show } from "./check.js";
import { button, byId, card, counted, download, element, fill, list, problem, row } from "./dom.js";
import { run } from "./engine.js";
import { Slot, unzipped, within } from "./files.js";

const MOST_ROWS = 500;

export function showFamilyProblem(answer) {
  fill(byId("family"), card(element("h2", {}, "Not generated"), problem(answer)));
}

const bases = new Slot(byId("bases"), () => {}, showFamilyProblem);

/** The cells of a line of the manifest, in which no cell spans lines. */
const cellsOf = (line) =>
  [...`${line},`.matchAll(/("(?:[^"]|"")*"|[^,]*),/g)].map(([, cell]) =>
    cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell);

function manifestTable(manifest) {
  const [heading, ...lines] = manifest.trim().split("\n", MOST_ROWS + 1).map(cellsOf);
  const worthShowing = (k) =>
    !/^(file|seed|sha256|fingerprint)$/.test(heading[k]) && lines.some((cells) => cells[k] !== "");
  const columns = [...heading.keys()].filter(worthShowing);
  const line = (tag, cells) => element("tr", {}, columns.map((k) => element(tag, {}, cells[k])));
  return element("div", { className: "scroll" },
    element("table", {}, line("th", heading), lines.map((cells) => line("td", cells))));
}

function showFamily({ name, instances, dropped, warnings, zip, manifest }) {
  const inspect = async () => {
    location.hash = "check";
    await unzipped(`${name}.zip`, zip).then((item) => show([item], []));
  };
  const easy = dropped > 0 ? `; ${dropped} dropped as too easy` : "";
  fill(byId("family"),
    card(
      row(
        element("h2", { className: "grow" }, `${name}: ${counted(instances, "instance")}${easy}`),
        button("Download the zip", () => download(`${name}.zip`, zip), "primary"),
        instances > 0 && button("Draw and solve them", inspect),
      ),
      list(warnings, "notes"),
    ),
    manifestTable(manifest),
    instances > MOST_ROWS && element("p", { className: "help" }, `The first ${MOST_ROWS} rows of manifest.csv`),
  );
}

async function generate(sampleBases) {
  const own = bases.item ? within("given", bases.item.files) : [];
  const files = [{ path: "config.yaml", blob: new Blob([byId("config").value]) }, ...sampleBases, ...own];
  const request = {
    operation: "generate",
    config: "config.yaml",
    bases: bases.item ? [`given/${bases.item.name}`.replace(/[*?[\\]/g, "\\$&")] : [],
    folder: "/family",
  };
  fill(byId("family"));
  const answer = await run("Generating", request, files);
  if (answer.error) showFamilyProblem(answer);
  else showFamily(answer);
}

/** For items that were dropped beside the slot: a YAML file alone is a config. */
export async function takeConfigOrBases(items) {
  const [{ name, files }] = items;
  if (items.length === 1 && files[0].path === name && /\.ya?ml$/i.test(name)) {
    byId("config").value = await files[0].blob.text();
    byId("sample").selectedIndex = -1;
  } else {
    bases.set(items);
  }
}

export function startGenerating(samples) {
  const paths = Object.keys(samples);
  const isFamily = (path) => /^base:/m.test(samples[path]) && !/^evolve:/m.test(samples[path]);
  const sampleBases = paths
    .filter((path) => path.startsWith("bases/"))
    .map((path) => ({ path, blob: new Blob([samples[path]]) }));
  const choice = fill(byId("sample"), paths.filter(isFamily).map((path) => new Option(path)));
  choice.value = "quickstart.yaml";
  choice.onchange = () => (byId("config").value = samples[choice.value]);
  choice.onchange();
  byId("make").onclick = () => generate(sampleBases);
}
