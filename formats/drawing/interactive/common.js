// What the views share. A user's text only ever enters the page as a text node.

const $ = selector => document.querySelector(selector);
const data = JSON.parse($("#data").textContent);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

// The parts that the picture hides are null in `data`, so that indices agree with the SVG's.
const activities = data.activities.filter(Boolean);
const lags = data.lags.filter(Boolean);
data.activities.forEach((activity, index) => {
  if (!activity) return;
  const finish = activity.start === null ? null : activity.start + activity.duration;
  Object.assign(activity, { index, finish, before: [], after: [] });
});
data.lags.forEach((lag, index) => {
  if (!lag) return;
  Object.assign(lag, { index, from: data.activities[lag.from], to: data.activities[lag.to] });
  lag.from.after.push(lag);
  lag.to.before.push(lag);
});

// What stands out in both views: a role for some activities and lags, and perhaps a span of time.
const emptyFocus = () => ({ activities: new Map(), lags: new Map(), span: null, resource: null });
let shown = emptyFocus();

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}
const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS($("#graph").namespaceURI, tag), attributes, children);
function fill(element, ...children) {
  element.replaceChildren();
  filled(element, {}, children);
}

// An arrow that leaves and arrives level; a direction of 1 is rightwards.
function link([x1, y1], [x2, y2], leaving, arriving, attributes) {
  const bend = clamp(Math.abs(x2 - x1) / 2, 9, 120);
  const base = x2 - 5 * arriving;
  const d = `M${x1} ${y1}C${x1 + bend * leaving} ${y1} ${base - bend * arriving} ${y2} ${base} ${y2}`;
  return svg("g", attributes, svg("path", { d }),
    svg("polygon", { points: `${x2},${y2} ${base},${y2 - 2.5} ${base},${y2 + 2.5}` }));
}

// Runs `work` once before the next frame, however often it is asked for.
function oncePerFrame(work) {
  let due = false;
  return () => {
    if (due) return;
    due = true;
    requestAnimationFrame(() => { due = false; work(); });
  };
}

function makeSwitch(group, value, onChange) {
  const press = chosen => {
    for (const button of group.children) button.setAttribute("aria-pressed", button.dataset.value === chosen);
  };
  press(value);
  group.addEventListener("click", ({ target }) => {
    if (!target.dataset.value) return;
    press(target.dataset.value);
    onChange(target.dataset.value);
  });
}

// The wheel, a drag and three buttons move a view, which has zoom(factor, x, y), pan(dx, dy) and fit().
function makeMovable(section, view) {
  const stage = section.querySelector(".stage");
  const zoomMiddle = factor => () => view.zoom(factor, stage.clientWidth / 2, stage.clientHeight / 2);
  fill(section.querySelector(".zoom"),
    html("button", { "aria-label": "Zoom out", click: zoomMiddle(1 / 1.6) }, "−"),
    html("button", { "aria-label": "Zoom in", click: zoomMiddle(1.6) }, "+"),
    html("button", { click: () => view.fit() }, "Fit"));
  stage.addEventListener("wheel", event => {
    event.preventDefault();
    const { left, top } = stage.getBoundingClientRect();
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) return view.pan(-event.deltaX, 0);
    const rate = event.deltaMode ? 0.06 : event.ctrlKey ? 0.01 : 0.002;
    view.zoom(Math.exp(clamp(-event.deltaY * rate, -0.7, 0.7)), event.clientX - left, event.clientY - top);
  }, { passive: false });

  let last = null;
  let dragged = false;
  stage.addEventListener("pointerdown", event => {
    last = event.button === 0 && event.target.closest("svg") ? event : null;
    dragged = false;
  });
  stage.addEventListener("pointermove", event => {
    if (!last || !event.buttons) return;
    const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
    if (!dragged && Math.hypot(dx, dy) < 4) return;
    dragged = true;
    stage.setPointerCapture(event.pointerId);
    last = event;
    view.pan(dx, dy);
  });
  stage.addEventListener("click", event => dragged && event.stopPropagation(), true);
}
