// Runs the C++ on a file system in memory, away from the page's own thread.

import { unzipSync, zipSync } from "./fflate.js";
import createProgram from "./tauplus.js";
import { instance as createGraphviz } from "./viz.js";

const ROOT = "/files";
const PROGRESS_INTERVAL_MS = 100;

let lastProgress = -Infinity;
function onProgress(progress, share) {
  if (performance.now() - lastProgress < PROGRESS_INTERVAL_MS) return;
  lastProgress = performance.now();
  postMessage({ progress, share });
}

/** The XML files of a workbook as text, by their paths, or else why there are none. */
function onUnzip(bytes, room) {
  const filter = ({ name, originalSize }) => /\.(xml|rels)$/.test(name) && (room -= originalSize) >= 0;
  try {
    const entries = Object.entries(unzipSync(bytes, { filter }));
    if (room < 0) return "too large";
    return Object.fromEntries(entries.map(([path, content]) => [path, new TextDecoder().decode(content)]));
  } catch {
    return "damaged";
  }
}

const ready = createGraphviz().then((graphviz) =>
  createProgram({
    onProgress,
    onUnzip,
    onGraph: ({ graph, options }) => graphviz.render(graph, options).output ?? "",
  }),
);

/** Every path below the folder, with each folder after its content. */
function walk(FS, folder) {
  const names = FS.readdir(folder).filter((name) => name !== "." && name !== "..");
  return names.sort().flatMap((name) => {
    const path = `${folder}/${name}`;
    return FS.isDir(FS.lstat(path).mode) ? [...walk(FS, path), { path, isFolder: true }] : { path };
  });
}

function empty(FS, folder) {
  FS.mkdirTree(folder);
  for (const { path, isFolder } of walk(FS, folder)) isFolder ? FS.rmdir(path) : FS.unlink(path);
}

function mount(FS, files) {
  empty(FS, ROOT);
  FS.chdir(ROOT);
  const reader = new FileReaderSync();
  for (const [index, { path, blob }] of files.entries()) {
    const whole = `${ROOT}/${path}`;
    FS.mkdirTree(whole.slice(0, whole.lastIndexOf("/")));
    try {
      FS.writeFile(whole, new Uint8Array(reader.readAsArrayBuffer(blob)), { canOwn: true });
    } catch (cause) {
      throw new Error(`cannot read ${path}; if it has changed, choose it again`, { cause });
    }
    onProgress(`loaded ${index + 1} of ${files.length}`, index / files.length);
  }
}

/** Takes a generated family out of the file system, as a zip with one folder in it. */
function pack(FS, folder, name) {
  const entries = {};
  for (const { path, isFolder } of walk(FS, folder)) {
    if (!isFolder) entries[name + path.slice(folder.length)] = FS.readFile(path);
  }
  postMessage({ progress: "packing" });
  const manifest = new TextDecoder().decode(entries[`${name}/manifest.csv`]);
  return { zip: new Blob([zipSync(entries)]), manifest };
}

onmessage = async ({ data: { request, files } }) => {
  try {
    const program = await ready;
    if (files) mount(program.FS, files);
    const text = program.stringToNewUTF8(JSON.stringify(request));
    // Addresses above 2 GB arrive as negative numbers.
    const answer = JSON.parse(program.UTF8ToString(program._tauplus_run(text) >>> 0));
    program._free(text);
    if (request.folder) {
      if (!answer.error) Object.assign(answer, pack(program.FS, request.folder, answer.name));
      empty(program.FS, request.folder);
    }
    postMessage({ answer });
  } catch (error) {
    postMessage({ crashed: error.message ?? String(error) });
  }
};
