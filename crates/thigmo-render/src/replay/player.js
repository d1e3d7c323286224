// The controls, and the loop that draws a frame whenever something has changed.
const element = (id) => document.getElementById(id);
const stage = element("stage");
const SECONDS = clamp(last.moves / 12, 5, 30);
const firstCamera = () => ({ zoom: 1, pan: [0, 0], yaw: 0.55, pitch: 0.62 });
const state = {
  time: 0, playing: false, known: false, prior: Boolean(data.priorWalls), camera: firstCamera(), axes: [0, 1, 2], cut: 1,
};
let previousFrame = null;
let frameIsDue = false;

function draw() {
  const screen = [stage.clientWidth, stage.clientHeight];
  if (screen.includes(0)) return;
  [stage.width, stage.height] = screen.map((length) => Math.round(length * devicePixelRatio));
  const pen = stage.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  const moment = momentAt(state.time);
  const view = (dimension === 2 ? drawFlat : drawOrbit)(pen, screen, state, moment);
  if (state.prior) drawMistakes(pen, view, moment);
  drawActors(pen, view, moment);
  drawScaleBar(pen, view, screen);
  const total = last.travel * data.step;
  const decimals = clamp(3 - Math.floor(Math.log10(total || 1)), 0, 12);
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  element("travel").textContent = (moment.travel * data.step).toLocaleString("en", digits);
  element("moves").textContent = moment.moves.toLocaleString("en");
  element("contacts").textContent = moment.contacts.toLocaleString("en");
}

function showControls() {
  element("scrub").value = state.time;
  element("cut").value = 1 - state.cut;
  element("play").textContent = state.playing ? "Pause" : state.time < 1 ? "Play" : "Replay";
  element("truth").setAttribute("aria-pressed", !state.known);
  element("known").setAttribute("aria-pressed", state.known);
  element("prior").setAttribute("aria-pressed", state.prior);
  document.querySelectorAll(".of-prior").forEach((key) => { key.hidden = !state.prior; });
  element("axes").querySelectorAll("select").forEach((select, k) => { select.value = state.axes[k]; });
}

function frame(now) {
  frameIsDue = false;
  if (state.playing) {
    const elapsed = Math.min((now - (previousFrame ?? now)) / 1000, 0.5);
    state.time = Math.min(state.time + elapsed * element("speed").value / SECONDS, 1);
    state.playing = state.time < 1;
  }
  previousFrame = state.playing ? now : null;
  draw();
  if (state.playing) update({}); else showControls();
}

function update(changes) {
  Object.assign(state, changes);
  showControls();
  if (!frameIsDue) requestAnimationFrame(frame);
  frameIsDue = true;
}

function togglePlay() {
  update({ playing: !state.playing, time: state.time < 1 ? state.time : 0 });
}

/** Zooms about a spot, given from the middle of the stage. */
function zoomBy(factor, about = [0, 0]) {
  const { camera } = state;
  const zoom = clamp(camera.zoom * factor, 0.2, 200);
  const pan = camera.pan.map((x, k) => about[k] + (x - about[k]) * zoom / camera.zoom);
  update({ camera: { ...camera, zoom, pan } });
}

function dragBy([dx, dy], pans) {
  const { camera } = state;
  const change = pans || dimension === 2
    ? { pan: [camera.pan[0] + dx, camera.pan[1] + dy] }
    : { yaw: camera.yaw + dx / 160, pitch: clamp(camera.pitch + dy / 160, -TAU / 4, TAU / 4) };
  update({ camera: { ...camera, ...change } });
}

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

function listenToPointer() {
  let from = null;
  stage.onpointerdown = (event) => {
    from = [event.clientX, event.clientY];
    stage.setPointerCapture(event.pointerId);
  };
  stage.onpointerup = stage.onpointercancel = () => { from = null; };
  stage.onpointermove = (event) => {
    if (!from) return;
    dragBy([event.clientX - from[0], event.clientY - from[1]], event.shiftKey);
    from = [event.clientX, event.clientY];
  };
  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    const about = [event.offsetX - stage.clientWidth / 2, event.offsetY - stage.clientHeight / 2];
    zoomBy(Math.exp(-clamp(event.deltaY, -120, 120) / 400), about);
  }, { passive: false });
}

function listenToControls() {
  element("play").onclick = togglePlay;
  element("scrub").oninput = (event) => update({ time: Number(event.target.value), playing: false });
  element("cut").oninput = (event) => update({ cut: 1 - event.target.value });
  element("truth").onclick = () => update({ known: false });
  element("known").onclick = () => update({ known: true });
  element("prior").onclick = () => update({ prior: !state.prior });
  element("zoom-in").onclick = () => zoomBy(1.5);
  element("zoom-out").onclick = () => zoomBy(1 / 1.5);
  element("fit").onclick = () => update({ camera: firstCamera() });
  document.onkeydown = (event) => {
    const step = { ArrowLeft: -0.01, ArrowRight: 0.01 }[event.key];
    if (event.target.matches("button, select")) return;
    if (event.key === " ") togglePlay();
    else if (step && !event.target.matches("input")) update({ time: clamp(state.time + step, 0, 1), playing: false });
  };
  new ResizeObserver(() => update({})).observe(stage);
}

if (dimension > 2) addAxisChoosers();
listenToPointer();
listenToControls();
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
const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
update({ known: !data.walls, playing: !calm, time: calm ? 1 : 0 });
