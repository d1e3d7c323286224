// The controls, and the loop that draws a frame whenever something has changed. The replay and the
// playground share them, and each has a `player` that says what it is to play.
const element = (id) => document.getElementById(id);
const stage = element("stage");
const firstCamera = () => ({ zoom: 1, pan: [0, 0], yaw: 0.55, pitch: 0.62 });
const state = {
  time: 0, playing: false, known: false, prior: Boolean(data.priorWalls), camera: firstCamera(), axes: [0, 1, 2], cut: 1,
  // It counts the changes to the world.
  revision: 0,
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
  const total = last().travel * data.step;
  const decimals = clamp(3 - Math.floor(Math.log10(total || 1)), 0, 12);
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  element("travel").textContent = (moment.travel * data.step).toLocaleString("en", digits);
  element("moves").textContent = moment.moves.toLocaleString("en");
  element("contacts").textContent = moment.contacts.toLocaleString("en");
}

function showControls() {
  element("scrub").value = state.time;
  element("truth").setAttribute("aria-pressed", !state.known);
  element("known").setAttribute("aria-pressed", state.known);
  player.show();
}

/** Moves on through the route so far. Returns whether there is more of it. */
function replayFor(seconds) {
  state.time = Math.min(state.time + seconds / clamp(last().moves / 12, 5, 30), 1);
  return state.time < 1;
}

function frame(now) {
  frameIsDue = false;
  if (state.playing) player.pass(Math.min((now - (previousFrame ?? now)) / 1000, 0.5) * element("speed").value);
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

function listenToPointer() {
  let drag = null;
  stage.onpointerdown = (event) => {
    let from = event;
    drag = player.grab?.(event) ?? ((to) => {
      dragBy([to.clientX - from.clientX, to.clientY - from.clientY], to.shiftKey);
      from = to;
    });
    stage.setPointerCapture(event.pointerId);
  };
  stage.onpointerup = stage.onpointercancel = () => {
    drag = null;
    player.release?.();
  };
  stage.onpointermove = (event) => drag?.(event);
  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    const about = [event.offsetX - stage.clientWidth / 2, event.offsetY - stage.clientHeight / 2];
    zoomBy(Math.exp(-clamp(event.deltaY, -120, 120) / 400), about);
  }, { passive: false });
}

function listenToControls() {
  listenToPointer();
  element("play").onclick = player.toggle;
  element("scrub").oninput = (event) => update({ time: Number(event.target.value), playing: false });
  element("truth").onclick = () => update({ known: false });
  element("known").onclick = () => update({ known: true });
  element("zoom-in").onclick = () => zoomBy(1.5);
  element("zoom-out").onclick = () => zoomBy(1 / 1.5);
  element("fit").onclick = () => update({ camera: firstCamera() });
  document.onkeydown = (event) => {
    const step = { ArrowLeft: -0.01, ArrowRight: 0.01 }[event.key];
    if (event.target.matches("button, select, form *")) return;
    if (event.key === " ") player.toggle();
    else if (step && !event.target.matches("input")) update({ time: clamp(state.time + step, 0, 1), playing: false });
  };
  new ResizeObserver(() => update({})).observe(stage);
}

const prefersCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
