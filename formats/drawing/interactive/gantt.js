// The Gantt chart, drawn anew for each stretch of time.

function ganttView() {
  const chart = data.chart;
  const stage = $("#chart");
  const placed = activities.filter(activity => activity.start !== null);
  const label = (activity, most) => {
    const text = [...`${activity.id} ${activity.name}`.trim()];
    return text.length > most ? `${text.slice(0, most - 1).join("")}…` : text.join("");
  };
  let [from, to] = chart.window;
  let packed = chart.rows === "packed" || (chart.rows === "auto" && activities.length > 20);
  let wantedLags = chart.lags;
  const labelHeight = 9.5;
  let rows, idsBeside, rowCount, rowHeight, left, right;
  const x = time => left + ((time - from) * (right - left)) / (to - from);
  const cropped = time => clamp(x(time), left, right);
  const middle = activity => 4 + rowHeight * (rows.get(activity) + 0.5);

  const idWidth = activity => 5.8 * activity.id.length + 2;

  // First fit. With `idsBeside`, a bar that is too short for its id gets room for it after its end.
  function packRows() {
    const pixel = (chart.span[1] - chart.span[0]) / Math.max(stage.clientWidth - 80, 200);
    const takenUntil = [];
    for (const activity of [...placed].sort((a, b) => a.start - b.start)) {
      let row = takenUntil.findIndex(time => time <= activity.start);
      if (row < 0) row = takenUntil.length;
      const beside = idsBeside && activity.duration < idWidth(activity) * pixel;
      const extra = (beside ? idWidth(activity) + 6 : 0) + (activity.duration ? 0 : 8);
      takenUntil[row] = activity.finish + extra * pixel;
      rows.set(activity, row);
    }
    rowCount = takenUntil.length;
  }

  function assignRows() {
    rows = new Map(packed ? [] : activities.map((activity, row) => [activity, row]));
    rowCount = activities.length;
    if (!packed) return;
    idsBeside = true;
    packRows();
    if (rowCount * labelHeight <= 0.6 * stage.clientHeight - 30) return;
    idsBeside = false;
    packRows();
  }

  function ticks() {
    const least = ((to - from) * (40 + 7 * String(Math.round(to)).length)) / (right - left);
    const decade = 10 ** Math.max(0, Math.floor(Math.log10(least)));
    const step = [1, 2, 5, 10].map(factor => factor * decade).find(size => size >= least) ?? decade;
    const times = [];
    for (let time = Math.ceil(from / step) * step; time <= to; time += step) times.push(time);
    return times;
  }

  const upright = (time, height, kind) => time !== null && time >= from && time <= to &&
    svg("path", { class: kind, d: `M${x(time)} 0V${height}` });
  const strip = (begin, end, y, height, kind) => end > from && begin < to && svg("rect",
    { class: kind, x: cropped(begin), y, width: Math.max(1.5, cropped(end) - cropped(begin)), height });

  function task(activity) {
    const [y, half] = [middle(activity), Math.min(rowHeight / 2 - 0.75, 9)];
    const role = shown.activities.get(activity);
    const visible = activity.start !== null && activity.start <= to && activity.finish >= from;
    if (packed && !visible) return null;
    const group = svg("g", { class: `task ${activity.mark}`, "data-activity": activity.index, "data-role": role });
    const text = (at, content, anchor, kind) =>
      group.append(svg("text", { x: at, y: y + 3.5, "text-anchor": anchor, class: kind }, content));
    if (!packed) text(left - 8, label(activity, 24), "end");
    if (activity.start === null) text(left + 4, "no start", "start");
    if (!visible) return group;
    const [begin, end] = [cropped(activity.start), cropped(activity.finish)];
    const size = Math.min(half, 5);
    group.append(activity.duration
      ? svg("rect", { class: "shape", x: begin, y: y - half, width: Math.max(end - begin, 1.5), height: 2 * half, rx: 2 })
      : svg("path", { class: "shape", d: `M${begin - size} ${y}l${size} ${-size}l${size} ${size}l${-size} ${size}z` }));
    const room = Math.floor((end - begin - 2) / 5.8);
    if (packed && rowHeight >= labelHeight && room >= activity.id.length) {
      text((begin + end) / 2, room > activity.id.length + 4 ? label(activity, room) : activity.id, "middle", "inside");
    } else if (packed && idsBeside && activity.finish <= to) {
      text(end + (activity.duration ? 2 : 7), activity.id, "start");
    }
    for (const [time, inwards] of packed && !role ? [] : [[activity.release, 4], [activity.deadline, -4]]) {
      if (!(time >= from && time <= to)) continue;
      const d = `M${x(time) + inwards} ${y - half}h${-inwards}v${2 * half}h${inwards}`;
      group.append(svg("path", { class: "bracket", d }));
    }
    return group;
  }

  function arrow(lag) {
    const role = shown.lags.get(lag);
    const wanted = role || lag.mark || wantedLags === "all" || (wantedLags === "tight" && lag.slack === 0);
    if (!wanted || lag.slack === undefined) return null;
    const [leavesFinish, reachesFinish] = [...(lag.type ?? "FS")].map(end => end === "F");
    const begin = leavesFinish ? lag.from.finish : lag.from.start;
    const end = reachesFinish ? lag.to.finish : lag.to.start;
    if (Math.max(begin, end) < from || Math.min(begin, end) > to) return null;
    const kind = lag.mark ?? role ?? (lag.slack === 0 ? "tight" : "");
    return link([cropped(begin), middle(lag.from)], [cropped(end), middle(lag.to)], leavesFinish ? 1 : -1,
      reachesFinish ? -1 : 1, { class: `link ${kind}`, "data-role": role });
  }

  function panel(steps, resource, height) {
    const peak = steps.reduce((most, [, , use, capacity]) => Math.max(most, use, capacity), 1);
    const y = amount => height - 2 - ((height - 8) * amount) / peak;
    const visible = steps.filter(([begin, end]) => end > from && begin < to);
    const outline = (some, k) => some.map(step => `${cropped(step[0])},${y(step[k])} ${cropped(step[1])},${y(step[k])}`).join(" ");
    const excesses = visible.filter(([begin, , use, capacity]) => use > capacity && begin >= 0);
    return svg("g", { "data-resource": resource, transform: `translate(0 ${resource * height})` },
      svg("rect", { x: left, width: right - left, height, fill: "#fff" }),
      excesses.map(([begin, end]) => strip(begin, end, 3, height - 5, "overload")),
      ticks().map(time => upright(time, height, "grid")),
      svg("polygon", { class: "use", points: `${left},${y(0)} ${outline(visible, 2)} ${right},${y(0)}` }),
      excesses.map(([begin, end, use, capacity]) => strip(begin, end, y(use), y(capacity) - y(use), "excess")),
      svg("polyline", { class: "capacity", points: outline(visible.filter(([begin]) => begin >= 0), 3) }),
      shown.resource === resource && strip(...shown.span, 0, height, "band"),
      svg("text", { x: left - 8, y: height / 2 + 6, "text-anchor": "end", class: "name" },
        label({ id: data.resources[resource], name: "" }, 20)));
  }

  function draw() {
    if (!stage.clientWidth) return;
    const width = stage.clientWidth;
    const names = [...data.resources, ...(packed ? [] : activities.map(activity => label(activity, 24)))];
    left = 22 + 6.4 * names.reduce((most, name) => Math.max(most, Math.min(name.length, 24)), 2);
    right = Math.max(left + 20, width - 34);
    const paint = (element, height, ...children) => fill(filled(element, { width, height }, []), ...children);
    const panelHeight = clamp((0.36 * stage.clientHeight) / chart.levels.length, 26, 70);
    paint($("#levels svg"), panelHeight * chart.levels.length + 4,
      chart.levels.map((steps, resource) => panel(steps, resource, panelHeight)));
    paint($("#axis"), 18, ticks().map(time => svg("text", { x: x(time), y: 12, "text-anchor": "middle" }, String(time))));
    // Packed rows may be too low for labels while the whole is shown, and grow with the zoom.
    const zoom = (chart.span[1] - chart.span[0]) / (to - from);
    const room = $("#bars").clientHeight;
    rowHeight = clamp((room - 8) / rowCount, packed ? Math.min(3 * zoom ** 2, 13) : 13, 26);
    const height = Math.max(room, Math.floor(8 + rowHeight * rowCount));
    paint($("#bars svg"), height,
      packed ? [] : activities.filter((_, row) => row % 2 === 0).map(activity => svg("rect",
        { class: "stripe", y: middle(activity) - rowHeight / 2, width: right, height: rowHeight })),
      ticks().map(time => upright(time, height, "grid")), upright(chart.horizon, height, "horizon"),
      shown.span && strip(...shown.span, 0, height, "band"), [...rows.keys()].map(task), lags.map(arrow));
    $("#window").textContent = `time ${Math.round(from)} to ${Math.round(to)}`;
  }
  const redraw = oncePerFrame(draw);

  function setWindow(begin, length) {
    const [first, last] = chart.span;
    length = Math.min(length, last - first);
    from = clamp(begin, first, last - length);
    to = from + length;
    redraw();
  }
  const timeAt = pixel => from + ((pixel - left) * (to - from)) / (right - left);

  const view = {
    fit: () => setWindow(chart.span[0], Infinity),
    zoom(factor, pixel) {
      const [time, length] = [timeAt(pixel), Math.max((to - from) / factor, 4)];
      setWindow(time - ((time - from) * length) / (to - from), length);
    },
    pan(dx, dy) {
      $("#bars").scrollTop -= dy;
      setWindow(timeAt(left - dx), to - from);
    },
    show: draw,
    // Moves only if the activities, or the focus's span, are out of sight or, with `enlarge`, narrow.
    reveal(wanted, enlarge) {
      const some = wanted.filter(activity => activity.start !== null);
      if (!some.length || !stage.clientWidth) return;
      const times = [...some.flatMap(activity => [activity.start, activity.finish]), ...(shown.span ?? [])];
      const [begin, end] = [Math.min(...times), Math.max(...times)];
      if (begin < from || end > to || (enlarge && (x(end) - x(begin) < 24 || rowHeight < labelHeight))) {
        const longest = rowHeight < labelHeight ? (chart.span[1] - chart.span[0]) / 2.1 : to - from;
        const length = Math.max(1.3 * (end - begin), Math.min(longest, 8 * Math.max(end - begin, 5)));
        setWindow((begin + end - length) / 2, length);
        draw();
      }
      const bars = $("#bars");
      const y = middle(some[0]);
      if (y < bars.scrollTop || y > bars.scrollTop + bars.clientHeight) bars.scrollTop = y - bars.clientHeight / 2;
      if (shown.resource !== null) $(`[data-resource="${shown.resource}"]`).scrollIntoView({ block: "nearest" });
    },
    // The period under the pointer, and the resource's use and capacity in it.
    levelAt(resource, clientX) {
      const period = Math.floor(timeAt(clientX - stage.getBoundingClientRect().left));
      const step = chart.levels[resource].find(([begin, end]) => begin <= period && period < end);
      return step && { period, use: step[2], capacity: step[3] };
    },
  };
  assignRows();
  makeSwitch($("#rows"), packed ? "packed" : "each", value => {
    packed = value === "packed";
    assignRows();
    draw();
  });
  makeSwitch($("#lags"), wantedLags, value => {
    wantedLags = value;
    draw();
  });
  makeMovable($("#gantt"), view);
  new ResizeObserver(() => {
    assignRows();
    redraw();
  }).observe(stage);
  return view;
}
