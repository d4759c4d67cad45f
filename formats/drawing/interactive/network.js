// Moves the finished picture of the network, and draws the focus over it.

function networkView() {
  const stage = $("#network .stage");
  const whole = { x: 0, y: 0, width: +$("#graph").dataset.width, height: +$("#graph").dataset.height };
  const camera = { x: 0, y: 0, scale: 1 };
  let fitted = true;
  const parts = kind => new Map([...document.querySelectorAll(`#drawn ${kind}`)].map(
    group => [+(group.dataset.activity ?? group.dataset.lag), group]));
  const nodes = parts("[data-activity]");
  const arcs = parts(".edge:not(.pale)");
  for (const title of document.querySelectorAll("#drawn title")) title.remove();
  // Every node has the same ancestors, and so the same transform.
  const first = nodes.values().next().value;
  const toWorld = first && $("#world").getCTM().inverse().multiply(first.getCTM());
  const boxes = new Map([...nodes].map(([index, node]) => {
    const { x, y, width, height } = node.getBBox();
    return [index, { x: x + toWorld.e, y: y + toWorld.f, width, height }];
  }));

  const scaleFor = box => Math.max(0.001,
    Math.min((stage.clientWidth - 28) / box.width, (stage.clientHeight - 16) / box.height));
  function move() {
    $("#world").setAttribute("transform", `translate(${camera.x} ${camera.y}) scale(${camera.scale})`);
  }
  function centre(box, scale) {
    camera.scale = scale;
    camera.x = stage.clientWidth / 2 - scale * (box.x + box.width / 2);
    camera.y = stage.clientHeight / 2 - scale * (box.y + box.height / 2);
    move();
  }

  // A lag that the picture left out gets an arc of its own.
  function raisedLag(lag, role) {
    const attributes = { class: `link ${lag.mark ?? role}`, "data-lag": lag.index };
    const drawn = arcs.get(lag.index);
    if (drawn) {
      return svg("g", { ...attributes, transform: `translate(${toWorld.e} ${toWorld.f})` },
        [...drawn.querySelectorAll("path, polygon")].map(shape => svg(shape.tagName,
          { d: shape.getAttribute("d") ?? undefined, points: shape.getAttribute("points") ?? undefined })));
    }
    const [from, to] = [boxes.get(lag.from.index), boxes.get(lag.to.index)];
    const way = from.x <= to.x ? 1 : -1;
    const side = (box, sign) => [box.x + (box.width * (1 + sign)) / 2, box.y + box.height / 2];
    return link(side(from, way), side(to, -way), way, way, attributes);
  }

  const view = {
    fit() {
      fitted = true;
      centre(whole, Math.min(scaleFor(whole), 1.5));
    },
    zoom(factor, x, y) {
      const scale = clamp(camera.scale * factor, Math.min(scaleFor(whole), 1) / 2, 6);
      camera.x = x - ((x - camera.x) * scale) / camera.scale;
      camera.y = y - ((y - camera.y) * scale) / camera.scale;
      camera.scale = scale;
      view.pan(0, 0);
    },
    pan(dx, dy) {
      fitted = false;
      camera.x += dx;
      camera.y += dy;
      move();
    },
    show() {
      fill($("#raised"), [...shown.lags].map(([lag, role]) => raisedLag(lag, role)),
        [...shown.activities].map(([{ index }, role]) => filled(nodes.get(index).cloneNode(true),
          { "data-role": role, transform: `translate(${toWorld.e} ${toWorld.f})` }, [])));
    },
    // Moves only if one of the activities is out of sight or, with `enlarge`, too small to read.
    reveal(wanted, enlarge) {
      const some = wanted.map(({ index }) => boxes.get(index));
      if (!some.length || !stage.clientWidth) return;
      const [x, y] = [Math.min(...some.map(box => box.x)), Math.min(...some.map(box => box.y))];
      const width = Math.max(...some.map(box => box.x + box.width)) - x;
      const height = Math.max(...some.map(box => box.y + box.height)) - y;
      const { scale } = camera;
      const inside = camera.x + scale * x >= 0 && camera.x + scale * (x + width) <= stage.clientWidth &&
        camera.y + scale * y >= 0 && camera.y + scale * (y + height) <= stage.clientHeight;
      if (inside && (scale >= 0.65 || !enlarge)) return;
      fitted = false;
      centre({ x, y, width, height }, Math.min(scaleFor({ width, height }), Math.max(scale, 1)));
    },
  };
  makeMovable($("#network"), view);
  new ResizeObserver(() => fitted && view.fit()).observe(stage);
  return view;
}
