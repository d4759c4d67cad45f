import { showProblem, sortIntoSlots, startChecking } from "./check.js";
import { byId } from "./dom.js";
import { cancel } from "./engine.js";
import { acceptDrops } from "./files.js";
import { showFamilyProblem, startGenerating, takeConfigOrBases } from "./generate.js";
import samples from "./samples.js";

function showView() {
  const generating = location.hash === "#generate";
  byId("check-view").hidden = generating;
  byId("generate-view").hidden = !generating;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = String((link.hash === "#generate") === generating);
  }
  if (generating) acceptDrops(document.documentElement, takeConfigOrBases, showFamilyProblem);
  else acceptDrops(document.documentElement, sortIntoSlots, showProblem);
}

startChecking(samples);
startGenerating(samples);
byId("cancel").onclick = cancel;
onhashchange = showView;
showView();
