// Works the playground as a visitor would. Each scene gives the outcome that its journal must prove.
const said = () => element("status").textContent;

function expect(holds, what) {
  if (!holds) throw new Error(`${what}; the page says: ${said()}`);
}

async function until(what, holds) {
  for (let tries = 0; !holds(); tries++) {
    expect(tries < 12000, `it never came to pass that ${what}`);
    await new Promise((resolve) => { setTimeout(resolve, 10); });
  }
}

const ended = () => until("the run has ended", () => element("play").textContent === "Replay");
const drawn = async () => {
  for (let count = 0; count < 3; count++) await new Promise(requestAnimationFrame);
};

function choose(values) {
  for (const [name, value] of Object.entries(values)) {
    const input = form[name] ?? element(name);
    input[typeof value === "boolean" ? "checked" : "value"] = value;
    input.dispatchEvent(new Event(name === "scrub" ? "input" : "change", { bubbles: true }));
  }
}

/** With this tool, through these places on the floor. */
function drag(name, ...places) {
  document.querySelector(`#tools [value=${name}]`).click();
  stage.setPointerCapture = () => {};
  const [view, { left, top }] = [flatView(state.camera, [stage.clientWidth, stage.clientHeight]), stage.getBoundingClientRect()];
  const types = ["pointerdown", ...places.slice(1).map(() => "pointermove"), "pointerup"];
  [...places, places.at(-1)].map(view.spot).forEach(([x, y], k) => {
    stage.dispatchEvent(new PointerEvent(types[k], { clientX: left + x, clientY: top + y }));
  });
}

async function changes(what, act) {
  await drawn();
  const before = stage.toDataURL();
  act();
  await drawn();
  expect(stage.toDataURL() !== before, `${what} changes nothing`);
}

function openFiles(files) {
  const chosen = new DataTransfer();
  for (const [name, text] of Object.entries(files)) chosen.items.add(new File([text], name));
  element("files").files = chosen.files;
  element("files").dispatchEvent(new Event("change"));
}

async function firstMove() {
  await until("the robot moves", () => last().travel > 0);
  return Math.round(performance.now());
}

async function pose() {
  choose({ speed: 16 });
  await ended();
  expect(document.documentElement.scrollWidth <= innerWidth, "the page is wider than the screen");
}

const SCENES = [
  async function view() {
    await pose();
    for (const id of ["zoom-in", "zoom-out", "known", "truth"]) await changes(id, () => element(id).click());
    await changes("panning", () => drag("pan", [3, 3], [5, 3]));
    await changes("the wheel", () => stage.dispatchEvent(new WheelEvent("wheel", { deltaY: 50 })));
    await changes("fitting", () => element("fit").click());
    await changes("looking back", () => choose({ scrub: 0.5 }));
    await changes("playing", () => element("play").click());
    expect(performance.getEntriesByType("resource").length === 0, "the page loads other files");
    return "reached";
  },
  async function wallWhileItRuns() {
    choose({ speed: 0.25 });
    element("empty").click();
    await until("the robot moves", () => last().travel > 0.2);
    element("play").click();
    drag("wall", [7.5, 7.2], [7.5, 4.5], [10.2, 4.5]);
    element("play").click();
    choose({ speed: 256 });
    return "unreachable";
  },
  async function rubOut() {
    drag("rub", [7.5, 6.8], [7.5, 5.2]);
    element("restart").click();
    return "reached";
  },
  async function glassAndMarkers() {
    element("empty").click();
    drag("glass", [5, 0], [5, 6]);
    drag("wall", floor.start, [1, 3]);
    drag("wall", floor.target, [8, 3]);
    choose({ lidar: true, sensor: "contact" });
    await ended();
    expect(touches.some(({ at }) => Math.abs(at[0] - 5) < 0.2) && seen.length > 0, "the lidar saw the glass, or nothing");
    expect(apart(route[0].at, [1, 3]) < 0.05 && apart(last().at, [8, 3]) < 0.1, "the markers have not moved");
    return "reached";
  },
  async function coverWithAMap() {
    element("flat").click();
    choose({ task: "cover", map: "trusted", lidar: false, sensor: "bumper", error: 0.03 });
    return "covered";
  },
  async function searchAfterARefusal() {
    choose({ task: "search", map: "believed", changing: false });
    await until("the error is refused", () => said().includes("tolerance"));
    choose({ error: 0, sensor: "stop", radius: 0.25, clearance: 0.2 });
    return "reached";
  },
  async function boxes() {
    choose({ task: "nav", planner: "boxes", sensor: "contact", map: "none" });
    await ended();
    const plain = last().travel;
    [...form.with].filter((box) => box.value !== "sampling").forEach((box) => box.click());
    await ended();
    expect(last().travel !== plain, "the improvements change nothing");
    return "reached";
  },
  async function rosMap() {
    const grey = (x, y) => (x % 59 === 0 || y % 39 === 0 || (x === 30 && y < 25) ? 0 : 254);
    const pixels = Array.from({ length: 60 * 40 }, (_, k) => grey(k % 60, Math.floor(k / 60)));
    const yaml = "image: m.pgm\nresolution: 0.1\norigin: [-2, 3, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";
    openFiles({ "m.yaml": yaml });
    await until("one file is refused", () => said().includes("two files"));
    openFiles({ "m.yaml": yaml, "m.pgm": "<b>no image</b>" });
    await until("the image is refused", () => said().includes("image") && !said().includes("two files"));
    openFiles({ "m.pgm": `P2 60 40 255 ${pixels.join(" ")}`, "m.yaml": yaml });
    await until("the map is shown", () => Math.abs(data.size[0] - 6) < 1e-9);
    choose({ planner: "dstar-lite" });
    element("restart").click();
    return "reached";
  },
];

async function play(number) {
  const outcome = await SCENES[number]();
  await ended();
  element("save").click();
  return outcome;
}
