// What users drop or choose. An item is a file or a folder: {name, files: [{path, blob}]}, where
// each path is the name or begins with it.

import { button, counted, element, row } from "./dom.js";
import { unzipSync } from "./fflate.js";

const MOST_UNZIPPED_BYTES = 2 ** 30;

const topOf = (path) => path.split("/")[0];

export const within = (folder, files) =>
  files.map(({ path, blob }) => ({ path: `${folder}/${path}`, blob }));

/** Several items as one, in a folder of this name. */
export const together = (name, items) =>
  items.length > 1 ? { name, files: within(name, items.flatMap((item) => item.files)) } : items[0];

/** A zip stands for the one folder in it, or else for a folder of its own name. */
export async function unzipped(name, blob) {
  let bytes = 0;
  const filter = (entry) => {
    if ((bytes += entry.originalSize) > MOST_UNZIPPED_BYTES) throw new Error("it holds over 1 GB");
    return !/[/\\]$|^__MACOSX\//.test(entry.name);
  };
  let entries;
  try {
    entries = Object.entries(unzipSync(new Uint8Array(await blob.arrayBuffer()), { filter }));
  } catch (cause) {
    throw new Error(`${name}: cannot unpack: ${cause.message}`, { cause });
  }
  if (entries.length === 0) throw new Error(`${name}: the archive is empty`);
  const files = entries.map(([path, content]) => ({
    path: path.split(/[/\\]/).filter((part) => !/^\.{0,2}$/.test(part)).join("/"),
    blob: new Blob([content]),
  }));
  const top = topOf(files[0].path);
  if (files.every(({ path }) => topOf(path) === top)) return { name: top, files };
  const stem = name.slice(0, -".zip".length) || "archive";
  return { name: stem, files: within(stem, files) };
}

export const fileItem = (name, blob) => ({ name, files: [{ path: name, blob }] });

const chosenItem = (file) => (/\.zip$/i.test(file.name) ? unzipped : fileItem)(file.name, file);

async function filesBelow(entry) {
  if (entry.isFile) {
    return [{ path: entry.fullPath.slice(1), blob: await new Promise(entry.file.bind(entry)) }];
  }
  const reader = entry.createReader();
  const found = [];
  // A reader gives a folder's entries a batch at a time.
  for (let batch; (batch = await new Promise(reader.readEntries.bind(reader))).length > 0; ) {
    found.push(await Promise.all(batch.map(filesBelow)));
  }
  return found.flat(2);
}

async function folderItem(entry) {
  const files = await filesBelow(entry);
  if (files.length === 0) throw new Error(`${entry.name}: the folder is empty`);
  return { name: entry.name, files };
}

function droppedItems(transfer) {
  const dropped = [...transfer.items].filter((item) => item.kind === "file");
  return dropped.map((item) => {
    const entry = item.webkitGetAsEntry();
    return entry?.isDirectory ? folderItem(entry) : chosenItem(item.getAsFile());
  });
}

function chosenItems([...files]) {
  if (!files[0]?.webkitRelativePath) return files.map(chosenItem);
  const found = files.map((blob) => ({ path: blob.webkitRelativePath, blob }));
  return [{ name: topOf(found[0].path), files: found }];
}

const deliver = (items, take, fail) =>
  items.length > 0 && Promise.all(items).then(take, (error) => fail({ error: error.message }));

/** `take` gets the items that are dropped on `target`, and `fail` gets {error}. */
export function acceptDrops(target, take, fail) {
  target.ondragover = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    target.classList.add("over");
  };
  target.ondragleave = () => target.classList.remove("over");
  target.ondrop = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    target.classList.remove("over");
    deliver(droppedItems(event.dataTransfer), take, fail);
  };
}

/** A box that holds one item, or none. */
export class Slot {
  #box;
  #label = element("p", { className: "chosen" });
  item = undefined;

  constructor(box, changed, fail) {
    this.#box = box;
    const take = (items) => {
      this.set(items);
      changed();
    };
    const chooser = (label, properties) => {
      const input = element("input", { type: "file", hidden: true, ...properties });
      input.onchange = () => {
        deliver(chosenItems(input.files), take, fail);
        input.value = "";
      };
      return [input, button(label, () => input.click(), "link")];
    };
    box.append(
      this.#label,
      row(
        chooser("Choose files", { multiple: true }),
        chooser("Choose a folder", { webkitdirectory: true }),
        button("Remove", () => take([]), "link remove"),
      ),
    );
    acceptDrops(box, take, fail);
  }

  set(items) {
    this.item = together(this.#box.id, items);
    this.#box.classList.toggle("filled", items.length > 0);
    if (!this.item) return;
    const { name, files } = this.item;
    const count = counted(files.length, "file");
    const alone = files[0].path === name ? name : `${name} (${count})`;
    this.#label.textContent = items.length > 1 ? count : alone;
  }
}
