// The page's side of the worker. One task runs at a time, and a new one cancels the last.

import { byId } from "./dom.js";

/** A new worker must load and check all files again, so a short task may finish first. */
const GRACE_MS = 1500;
const CANCELLED = { error: "Cancelled.", cancelled: true };
const SUPERSEDED = { ...CANCELLED, superseded: true };

let worker = null;
/** The files that the worker holds. */
let held = null;
/** The running task's answer, and what settles it. */
let running = null;
let settle = null;
let tasksAsked = 0;

function showProgress(text, share) {
  byId("doing").textContent = text;
  const bar = document.querySelector("#busy progress");
  if (share === undefined) bar.removeAttribute("value");
  else bar.value = share;
}

function finish(answer) {
  byId("busy").hidden = true;
  settle?.(answer);
  settle = null;
}

/** C++ cannot be interrupted from outside, so the worker is ended and the next task starts another. */
function stop(answer) {
  worker?.terminate();
  worker = held = null;
  finish(answer);
}

/** Answers a request that needs no files, in a worker of its own, so that no task gives way to it. */
export function askAside(request) {
  const aside = new Worker("worker.js", { type: "module" });
  aside.postMessage({ request, files: null });
  return new Promise((resolve) => {
    aside.onmessage = ({ data }) => {
      aside.terminate();
      resolve(data.answer ?? {});
    };
  });
}

export function cancel() {
  ++tasksAsked;
  stop(CANCELLED);
}

/**
 * Runs a request of web/operations.hpp among `files`, a list of {path, blob}. The answer has
 * `error` if it failed, and `superseded` if it gave way to a later task.
 */
export async function run(doing, request, files) {
  const number = ++tasksAsked;
  if (settle) await Promise.race([running, new Promise((done) => setTimeout(done, GRACE_MS))]);
  if (number !== tasksAsked) return SUPERSEDED;
  if (settle) stop(SUPERSEDED);
  worker ??= new Worker("worker.js", { type: "module" });
  worker.onmessage = ({ data }) => {
    if (data.progress) showProgress(`${doing}: ${data.progress}`, data.share);
    else if (data.crashed) stop({ error: `The work could not be finished: ${data.crashed}` });
    else finish(data.answer);
  };
  worker.onerror = () => stop({ error: "The program did not load. It needs a browser from 2023 or later." });
  worker.postMessage({ request, files: files === held ? null : files });
  held = files;
  showProgress(doing);
  byId("busy").hidden = false;
  running = new Promise((resolve) => (settle = resolve));
  return running;
}
