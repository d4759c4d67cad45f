// What the C++ may ask of the worker. Emscripten compiles this in; site/worker.js sets the hooks.
addToLibrary({
  tauplus_progress__sig: "vpd",
  tauplus_progress__deps: ["$UTF8ToString"],
  tauplus_progress: (text, share) => Module.onProgress(UTF8ToString(text), share),

  tauplus_graphviz__sig: "pp",
  tauplus_graphviz__deps: ["$UTF8ToString", "$stringToNewUTF8"],
  tauplus_graphviz: (job) => stringToNewUTF8(Module.onGraph(JSON.parse(UTF8ToString(job)))),

  tauplus_unzip__sig: "pppp",
  tauplus_unzip__deps: ["$stringToNewUTF8"],
  tauplus_unzip: (bytes, size, room) =>
    stringToNewUTF8(JSON.stringify(Module.onUnzip(HEAPU8.slice(bytes, bytes + size), room))),
});
