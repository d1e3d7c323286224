// Works the controls of the replay of a run that has this `summary`.
function probe(summary) {
  const expect = (holds, what) => {
    if (!holds) throw new Error(what);
  };
  const control = (id) => document.getElementById(id);
  const count = (id) => Number(control(id).textContent.replaceAll(",", ""));
  // Frames are driven from here, on a clock of our own, so that no check depends on timing.
  let now = 0;
  const look = () => {
    frame(now += 200);
    return control("stage").toDataURL();
  };
  const changes = (what, act) => {
    const before = look();
    act();
    expect(look() !== before, `${what} changes nothing`);
  };
  const set = (input, value, event) => {
    input.value = value;
    input.dispatchEvent(new Event(event));
  };

  changes("playing", () => {});
  control("play").click();
  expect(look() === look(), "pausing does not pause");

  changes("scrubbing", () => set(control("scrub"), 1, "input"));
  expect(count("moves") === summary.moves, "the moves differ from the summary's");
  expect(count("contacts") === summary.contacts, "the contacts differ from the summary's");
  expect(Math.abs(count("travel") / summary.travel - 1) < 1e-3, "the travel differs from the summary's");
  set(control("scrub"), 0.8, "input");

  changes("the zoom button", () => control("zoom-in").click());
  changes("the wheel", () => control("stage").dispatchEvent(new WheelEvent("wheel", { deltaY: 50 })));
  changes("dragging", () => {
    control("stage").setPointerCapture = () => {};
    for (const [type, clientX] of [["pointerdown", 300], ["pointermove", 380], ["pointerup", 380]]) {
      control("stage").dispatchEvent(new PointerEvent(type, { clientX, clientY: 300 }));
    }
  });
  changes("fitting", () => control("fit").click());
  if (!control("truth").hidden) {
    changes("showing what the robot knows", () => control("known").click());
    changes("showing the true world", () => control("truth").click());
  }
  expect(control("prior-switch").hidden === !summary.hasPrior, "the prior's switch is there without it, or missing");
  if (summary.hasPrior) {
    const marks = (time) => {
      let count = 0;
      drawMistakes(control("stage").getContext("2d"), { spot: () => [count++, 0] }, momentAt(time));
      return count;
    };
    expect(marks(0) === 0 && marks(1) > 0, "the prior's mistakes do not appear as they are found");
    changes("hiding the prior", () => control("prior").click());
    expect(document.querySelector(".of-prior").hidden, "the legend keeps the hidden prior");
    changes("showing the prior", () => control("prior").click());
  }
  if (data.arm) {
    // The page's own kinematics must put the hand where the route is.
    const { at, ...moment } = momentAt(0.6);
    const hand = limbFrames(poseAt(moment)).at(-1).origin;
    expect(Math.hypot(...hand.map((x, k) => x - at[k])) * data.step < 0.1, "the arm is not where its route is");
    expect(hunches.length > 0 && !control("hunch-key").hidden, "the arm believes nothing");
  }
  const chooser = control("axes").querySelector("select");
  if (chooser) {
    changes("another axis", () => set(chooser, chooser.length - 1, "change"));
    changes("the first axis", () => set(chooser, 0, "change"));
  }
  expect(performance.getEntriesByType("resource").length === 0, "the page loads other files");
}
