// The search, the details and the violations, and how they steer the two views.

const mostMatches = 40;
$("#title").textContent = data.title;
$("#subtitle").textContent = data.subtitle;
$("#omissions").textContent = data.omissions.length
  ? `${data.omissions.join(" ")} Click an activity for more.` : "";
$("#views").hidden = $("#gantt").hidden = !data.chart;
const gantt = data.chart && ganttView();
const views = [networkView(), gantt].filter(Boolean);

function facts(rows) {
  return html("dl", {}, rows.filter(([, value]) => value !== undefined).flatMap(
    ([name, value]) => [html("dt", {}, name), html("dd", {}, String(value))]));
}

function describe(activity) {
  const times = activity.start === null ? "no start" : `${activity.start} to ${activity.finish}`;
  return [
    html("h3", { class: "activity" }, activity.id, activity.name && html("span", {}, activity.name)),
    facts([
      ["time", data.chart ? times : undefined],
      ["duration", activity.mode || !activity.durations ? activity.duration : undefined],
      ["mode", activity.mode],
      ["durations by mode", activity.durations],
      ["release date", activity.release],
      ["deadline", activity.deadline],
      ...activity.requests.map(([resource, amount]) => [data.resources[resource], amount]),
    ]),
  ];
}

const chip = (activity, role, note) => html("button", { "data-role": role, click: () => choose(activity, true) },
  activity.id, note && html("small", {}, note));

function setFocus(parts, details, toReveal = []) {
  shown = { ...emptyFocus(), ...parts };
  document.body.classList.toggle("focused", shown.activities.size > 0);
  for (const button of document.querySelectorAll(".violation")) button.setAttribute("aria-pressed", false);
  fill($("#details"), details ?? [
    html("p", { class: "hint" }, "Click an activity to see its predecessors and successors."),
    html("p", { class: "hint" }, "Scroll to zoom, and drag to move. Esc clears the selection."),
  ]);
  for (const view of views) {
    view.show();
    view.reveal(toReveal, true);
  }
}

function choose(activity, reveal) {
  const parts = emptyFocus();
  const details = describe(activity);
  for (const [role, heading, end] of [["before", "Predecessors", "from"], ["after", "Successors", "to"]]) {
    for (const lag of activity[role]) {
      parts.activities.set(lag[end], role);
      parts.lags.set(lag, role);
    }
    details.push(html("h3", { class: role }, `${heading} (${new Set(activity[role].map(lag => lag[end])).size})`),
      html("div", { class: `chips ${role}` }, activity[role].map(lag => chip(lag[end], role, lag.label))));
  }
  parts.activities.set(activity, "chosen");
  setFocus(parts, details, reveal ? [activity] : []);
}

function showViolation(violation, button) {
  const involved = violation.activities.map(index => data.activities[index]).filter(Boolean);
  const broken = violation.isLag && involved.length === 2
    ? involved[0].after.filter(lag => lag.to === involved[1] && lag.mark === "broken") : [];
  setFocus({
    activities: new Map(involved.map(activity => [activity, "involved"])),
    lags: new Map(broken.map(lag => [lag, "broken"])),
    span: violation.span ?? null,
    resource: violation.resource ?? null,
  }, involved.length ? [html("h3", {}, "Involved"),
    html("div", { class: "chips" }, involved.map(activity => chip(activity, "involved")))] : null, involved);
  button.setAttribute("aria-pressed", true);
}

// An exact id comes first.
function matches() {
  const query = $("#search").value.trim().toLowerCase();
  const has = text => query !== "" && text.toLowerCase().includes(query);
  const inexact = activity => activity.id.toLowerCase() !== query;
  return activities.filter(({ id, name }) => has(id) || has(name)).sort((a, b) => inexact(a) - inexact(b));
}

function search() {
  const found = matches();
  const heading = found.length === 1 ? "1 match" : `${found.length || "No"} matches`;
  fill($("#matches"), $("#search").value.trim() && [html("h3", {}, heading),
    html("div", { class: "chips" }, found.slice(0, mostMatches).map(activity => chip(activity, "match", activity.name)))]);
  setFocus({ activities: new Map(found.map(activity => [activity, "match"])) }, found.length ? [] : null,
    found.length === 1 ? found : []);
}

const activityAt = target => data.activities[target.closest("[data-activity]")?.dataset.activity];

function hover(event) {
  const activity = event.buttons ? null : activityAt(event.target);
  const resource = event.target.closest("[data-resource]")?.dataset.resource;
  const level = resource && gantt.levelAt(resource, event.clientX);
  for (const part of document.querySelectorAll(".hovered")) part.classList.remove("hovered");
  const tip = $("#tip");
  tip.hidden = !activity && !level;
  if (tip.hidden) return;
  if (activity) {
    for (const part of document.querySelectorAll(`[data-activity="${activity.index}"]`)) part.classList.add("hovered");
  }
  fill(tip, activity ? describe(activity) : [html("h3", {}, data.resources[resource]), facts(Object.entries(level))]);
  const beside = (at, size, room) => `${at + size + 20 > room ? Math.max(0, at - size - 12) : at + 14}px`;
  tip.style.left = beside(event.clientX, tip.offsetWidth, innerWidth);
  tip.style.top = beside(event.clientY, tip.offsetHeight, innerHeight);
}

function listFindings() {
  const count = data.violationCount;
  const unlisted = count - data.violations.length;
  fill($("#findings"),
    count === 0 && html("h3", { class: "valid" }, "✓ The schedule is valid"),
    count > 0 && html("h3", { class: "invalid" }, count === 1 ? "1 violation" : `${count} violations`),
    data.violations.map(violation => html("button",
      { class: "violation", click: event => showViolation(violation, event.currentTarget) }, violation.text)),
    unlisted > 0 && html("p", { class: "hint" }, `and ${unlisted} more`),
    data.notes.length > 0 && html("h3", {}, "Notes"),
    data.notes.map(note => html("p", { class: "hint" }, note)));
}

for (const stage of document.querySelectorAll(".stage")) {
  stage.addEventListener("pointermove", hover);
  stage.addEventListener("pointerleave", hover);
  stage.addEventListener("click", ({ target }) => {
    const activity = activityAt(target);
    $("#tip").hidden = true;
    if (!activity) return setFocus({});
    choose(activity, false);
    // The view that was clicked stays put.
    views[stage.id === "chart" ? 0 : 1]?.reveal([activity], false);
  });
}
$("#search").addEventListener("input", search);
$("#search").addEventListener("keydown", ({ key }) => {
  if (key === "Enter" && matches().length) choose(matches()[0], true);
});
addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  $("#search").value = "";
  search();
});
makeSwitch($("#views"), "both", value => { $("main").dataset.view = value; });
listFindings();
setFocus({});
