// The playground's own controls.
const form = element("settings");
/** Each with what it draws, and its half width in pixels. */
const BRUSHES = { wall: [WALL, 5], glass: [GLASS, 3], rub: [FREE, 14] };
/** A marker is picked up within so many pixels. */
const GRIP = 18;
let tool = "wall";
let isMovingMarker = false;
/** What was wrong with the last file, until the next run. */
let complaint = null;

function body() {
  return { radius: Number(form.radius.value), clearance: Number(form.clearance.value) };
}

function chosenSettings() {
  const [task, isFeeler] = [form.task.value, form.planner.value === "feeler"];
  form.changing.disabled = form.map.options[2].disabled = !isFeeler;
  if (form.map.selectedOptions[0].disabled) form.map.value = "believed";
  element("improvements").hidden = form.planner.value !== "boxes";
  form.with.forEach((box) => { box.disabled = !(box.dataset.tasks ?? task).includes(task); });
  const improvements = [...form.with].filter((box) => box.checked && !box.disabled && !element("improvements").hidden);
  return {
    ...body(), task, map: form.map.value, sensor: form.sensor.value, lidar: form.lidar.checked, error: Number(form.error.value),
    planner: [form.planner.value, ...improvements.map((box) => box.value)].join("+"),
    changing: isFeeler && form.changing.checked,
  };
}

function restart(playing = true) {
  complaint = null;
  beginRun(chosenSettings());
  update({ playing });
}

function openFloor(given, playing) {
  Object.assign(floor, given);
  state.camera = firstCamera();
  restart(playing);
  showFloor();
}

function complain(fault) {
  complaint = { text: fault.message, isFault: true };
  update({});
}

/** Where on the floor the pointer is, and how many pixels a metre has. */
function pointed(event) {
  const view = flatView(state.camera, [stage.clientWidth, stage.clientHeight]);
  const [[x, y], { left, top }] = [view.spot([0, 0]), stage.getBoundingClientRect()];
  return [[(event.clientX - left - x) / view.scale, (y + top - event.clientY) / view.scale], view.scale];
}

function dragMarker(name) {
  isMovingMarker = true;
  update({ playing: false, time: 1 });
  return (event) => {
    floor[name] = pointed(event)[0].map((x, axis) => Math.round(100 * clamp(x, 0, data.size[axis])) / 100);
    if (name === "target") data.target = floor.target;
    else route.splice(0, Infinity, { ...route[0], at: floor.start });
    update({});
  };
}

function dragBrush([kind, pixels], from) {
  return (event) => {
    const [to, scale] = pointed(event);
    brush(kind, [from, to], pixels / scale, last().at);
    [from, live.isPainted, state.known] = [to, true, false];
    showFloor();
  };
}

const player = {
  pass(seconds) {
    if (state.time < 1) replayFor(seconds);
    else if (live.verdict) state.playing = false;
    else advanceRun(seconds);
  },
  toggle() {
    update({ playing: !state.playing, time: state.time === 1 && live.verdict ? 0 : state.time });
  },
  show() {
    const { text, isFault } = complaint ?? statusOfRun();
    const sentence = `${text[0].toUpperCase()}${text.slice(1)}.`;
    if (element("status").textContent !== sentence) element("status").textContent = sentence;
    element("status").className = isFault ? "fault" : live.verdict ? "done" : "";
    element("play").textContent = state.playing ? "Pause" : state.time === 1 && live.verdict ? "Replay" : "Play";
    element("target-key").hidden = !data.target;
    element("left-out-key").hidden = !data.leftOut;
    element("seen-key").hidden = seen.length === 0;
    stage.style.cursor = BRUSHES[tool] ? "crosshair" : "";
    for (const button of element("tools").children) button.setAttribute("aria-pressed", button.value === tool);
  },
  grab(event) {
    const [place, scale] = pointed(event);
    const marker = ["start", ...(data.target ? ["target"] : [])].find((name) => apart(floor[name], place) * scale < GRIP);
    if (marker) return dragMarker(marker);
    if (!BRUSHES[tool] || event.shiftKey || event.button !== 0) return null;
    const drag = dragBrush(BRUSHES[tool], place);
    drag(event);
    return drag;
  },
  release() {
    if (isMovingMarker) restart();
    isMovingMarker = false;
  },
};

listenToControls();
for (const button of element("tools").children) button.onclick = () => { tool = button.value; update({}); };
form.onsubmit = (event) => event.preventDefault();
form.onchange = () => restart();
element("restart").onclick = () => restart();
element("flat").onclick = () => openFloor(flatFloor());
element("empty").onclick = () => openFloor(emptyFloor());
element("save").onclick = () => saveJournal().catch(complain);
element("open").onclick = () => element("files").click();
element("files").onchange = ({ target }) => {
  floorOfMap([...target.files], body()).then(openFloor, complain);
  target.value = "";
};
openFloor(flatFloor(), !prefersCalm);
