// node assemble.mjs BUILD_FOLDER EMSCRIPTEN_FOLDER
// Puts all that is not compiled into BUILD_FOLDER/site: the page, its two JavaScript libraries, the
// samples, and the licence notices of everything that the site holds.

import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const [build, emscripten] = process.argv.slice(2);
const site = join(build, "site");
const modules = join(build, "npm/node_modules");
const read = (...parts) => readFileSync(join(...parts), "utf8");

cpSync(join(root, "web/site"), site, { recursive: true });
cpSync(join(modules, "@viz-js/viz/dist/viz.js"), join(site, "viz.js"));
cpSync(join(modules, "fflate/esm/browser.js"), join(site, "fflate.js"));

const samples = readdirSync(join(root, "samples"), { recursive: true })
  .filter((path) => /^bases\/|^[^/]+\.(yaml|csv)$/.test(path))
  .sort()
  .map((path) => [path, read(root, "samples", path)]);
writeFileSync(join(site, "samples.js"), `export default ${JSON.stringify(Object.fromEntries(samples))};\n`);

/** Debian's notices refer to the common licences by their paths, so those are added. */
function debianNotice(file) {
  const text = read(file);
  const cited = new Set(text.match(/\/usr\/share\/common-licenses\/(Apache-2\.0|MPL-1\.1)/g));
  return [text, ...[...cited].map((path) => read(path))].join("\n");
}
const installed = (name) => debianNotice(`/usr/share/doc/${name}/copyright`);
const boost = readdirSync("/usr/share/doc").find((name) => /^libboost[\d.]+-dev$/.test(name));
// It lists every file of Boost, in 2 MB, before the licence.
const boostNotice = installed(boost);
const vizFile = read(modules, "@viz-js/viz/dist/viz.js");
const graphviz = read(modules, "@viz-js/viz/lib/metadata.js").match(/graphvizVersion = "(.*?)"/)[1];
const fflate = read(modules, "fflate/LICENSE");

const notices = {
  tauplus: read(root, "LICENSE"),
  Emscripten: read(emscripten, "LICENSE"),
  musl: read(emscripten, "system/lib/libc/musl/COPYRIGHT"),
  "libc++, libc++abi, libunwind and compiler-rt": read(emscripten, "system/lib/libcxx/LICENSE.TXT"),
  Boost: boostNotice.slice(boostNotice.lastIndexOf("License: BSL-1.0\n ")).split("\n\n")[0],
  Highway: installed("libhwy-dev"),
  "nlohmann-json": installed("nlohmann-json3-dev"),
  fflate,
  // Its package names the MIT licence, and has no file with the terms.
  "Viz.js": vizFile.slice(4, vizFile.indexOf("*/")) + "\n" + fflate.slice(fflate.indexOf("Permission")),
  "Graphviz, inside Viz.js":
    `This is Graphviz ${graphviz}, under the Eclipse Public License. Its source code and the terms for\n` +
    "that version are at https://graphviz.org. This notice is from the system's own package.\n\n" +
    installed("graphviz"),
  "Expat, inside Viz.js": installed("libexpat1"),
};
for (const name of readdirSync(join(build, "sources"))) {
  notices[name] = debianNotice(join(build, "sources", name, "debian/copyright"));
}
const rule = "=".repeat(79);
const sections = Object.entries(notices).map(([name, text]) => `${rule}\n${name}\n${rule}\n\n${text}\n`);
// The byte-order mark tells browsers the encoding, whatever the server says.
writeFileSync(join(site, "notices.txt"), "\ufeff" + sections.join("\n"));
