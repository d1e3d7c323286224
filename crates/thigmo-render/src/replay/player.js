// What only the replay of a finished run has.
const player = {
  pass(seconds) {
    state.playing = replayFor(seconds);
  },
  toggle() {
    update({ playing: !state.playing, time: state.time < 1 ? state.time : 0 });
  },
  show() {
    element("cut").value = 1 - state.cut;
    element("play").textContent = state.playing ? "Pause" : state.time < 1 ? "Play" : "Replay";
    element("prior").setAttribute("aria-pressed", state.prior);
    document.querySelectorAll(".of-prior").forEach((key) => { key.hidden = !state.prior; });
    element("axes").querySelectorAll("select").forEach((select, k) => { select.value = state.axes[k]; });
  },
};

/** A roof would hide a run indoors, so walls are cut off just above the route. */
function firstCut(axes) {
  const hasRoofs = dimension === 3 && [world, prior, keepOuts].some(({ boxes, polygons }) => boxes.length + polygons.length > 0);
  return hasRoofs ? clamp(data.reach[axes[2]] / data.size[axes[2]], 0.05, 1) : 1;
}

function chooseAxis(slot, axis) {
  const axes = state.axes.map((old, k) => (k === slot ? axis : old === axis ? state.axes[slot] : old));
  update({ axes, cut: firstCut(axes) });
}

function addAxisChoosers() {
  ["First axis", "Second axis", "Upward axis"].forEach((label, slot) => {
    const select = document.createElement("select");
    select.setAttribute("aria-label", label);
    select.append(...data.axes.map((name, axis) => new Option(name, axis)));
    select.onchange = () => chooseAxis(slot, Number(select.value));
    element("axes").append(select);
  });
  element("axes").hidden = false;
  element("cutter").hidden = !data.walls && !data.priorWalls && !hasKeepOuts;
  state.cut = firstCut(state.axes);
}

if (dimension > 2) addAxisChoosers();
listenToControls();
element("cut").oninput = (event) => update({ cut: 1 - event.target.value });
element("prior").onclick = () => update({ prior: !state.prior });
element("target-key").hidden = !data.target;
element("left-out-key").hidden = !data.leftOut;
element("seen-key").hidden = seen.length === 0;
element("hunch-key").hidden = hunches.length === 0;
element("zone-key").hidden = toCover.length === 0;
element("to-cross-key").hidden = toCross.length === 0;
element("keep-out-key").hidden = keptOut.length === 0 && !hasKeepOuts;
element("truth").disabled = element("truth").hidden = !data.walls;
element("prior-switch").hidden = !data.priorWalls;
element("note").textContent = [
  dimension === 2 ? "drag to pan, scroll to zoom" : "drag to orbit, shift-drag to pan, scroll to zoom",
  dimension > 3 && (data.walls || data.priorWalls) && "obstacles are sliced where the robot is on the other axes",
  data.simplified && "this long route is simplified",
  data.world.partial && "only part of this large world is drawn",
  data.prior.partial && "only part of this large prior is drawn",
].filter(Boolean).join(" · ");
update({ known: !data.walls, playing: !prefersCalm, time: prefersCalm ? 1 : 0 });
