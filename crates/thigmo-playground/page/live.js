// The run under way: what the planner's thread tells, as the replay's route.
/** The travel that is shown in a second. */
const SHOWN_SPEED = 2.5;
/** After so many milliseconds with no answer, the page says that the planner thinks. */
const PATIENCE = 400;
const live = { planner: null, asked: 0, owed: 0, isPainted: false, verdict: null };

function beginRun(settings) {
  live.planner?.end();
  Object.assign(live, { planner: new Planner(), owed: 0, isPainted: false, verdict: null });
  const isCover = settings.task === "cover";
  Object.assign(data, {
    radius: settings.radius, clearance: settings.clearance, leftOut: isCover, target: isCover ? null : floor.target,
  });
  // The last vertex is where the robot is now.
  const start = { at: floor.start, travel: 0, moves: 0, contacts: 0, jumps: 0 };
  route.splice(0, Infinity, start, start);
  touches.length = seen.length = 0;
  update({ time: 1, revision: state.revision + 1 });
  send({ ask: "begin", sheet: floor.sheet, settings: { ...settings, start: floor.start, target: floor.target } }, floor.cells.slice());
}

function advanceRun(seconds) {
  live.owed = Math.min(live.owed + seconds * SHOWN_SPEED, SHOWN_SPEED * element("speed").value / 4);
  if (live.planner.isBusy || live.owed === 0) return;
  if (live.isPainted) send({ ask: "paint" }, floor.cells.slice());
  send({ ask: "advance", travel: live.owed });
  Object.assign(live, { owed: 0, isPainted: false });
}

async function send(request, bytes) {
  live.asked = performance.now();
  try {
    const news = await live.planner.ask(request, bytes);
    if (news.halts) takeNews(news);
  } catch (fault) {
    live.verdict = { text: fault.message, isFault: true };
  }
  update({ playing: state.playing && (state.time < 1 || !live.verdict) });
}

function takeNews(news) {
  const extend = (vertex) => route.push({ ...last(), ...vertex, travel: last().travel + apart(last().at, vertex.at) });
  route.pop();
  for (const { touch, ...halt } of news.halts) {
    extend(halt);
    if (touch) touches.push(touchAt(touch[0], halt.moves, touch[1]));
  }
  extend({ at: news.at });
  for (const point of news.seen) seen.push(point);
  if (news.summary) live.verdict = verdictOf(JSON.parse(news.summary));
}

function verdictOf({ outcome, reason, seconds, trusted }) {
  const time = seconds < 120 ? `${Math.round(seconds)} seconds` : `${Math.round(seconds / 60)} minutes`;
  const text = {
    reached: "reached the target",
    covered: "covered all the floor that has room for the robot and its clearance",
    unreachable: "proved that no way has room for the robot and its clearance",
    stopped: `stopped: ${reason}`,
  }[outcome];
  const trust = trusted ? `, trusting its ${trusted.map((what) => (what === "prior" ? "map" : "lidar")).join(" and ")}` : "";
  const isFault = outcome === "stopped";
  return { text: isFault ? text : `${text}${trust}. A vacuum would have taken ${time}`, isFault };
}

function statusOfRun() {
  const thinks = live.planner.isBusy && performance.now() - live.asked > PATIENCE;
  return live.verdict ?? { text: thinks ? "the planner is thinking" : "draw a wall in the robot's way, or drag the start or the target" };
}

async function saveJournal() {
  const { journal } = await live.planner.ask({ ask: "journal" });
  const href = URL.createObjectURL(new Blob([journal], { type: "application/jsonl" }));
  Object.assign(document.createElement("a"), { href, download: "playground.jsonl" }).click();
}
