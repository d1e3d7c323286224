// The planner's thread. It gets the compiled module first, and then answers each request in turn.
"use strict";
let planner;

function answer({ buffer, ask, memory }, request, bytes = []) {
  const line = new TextEncoder().encode(`${JSON.stringify(request)}\n`);
  // A call may grow the memory, so that is looked at afterwards.
  const view = (length) => {
    const start = buffer(length) >>> 0;
    return new Uint8Array(memory.buffer, start, length);
  };
  const room = view(line.length + bytes.length);
  room.set(line);
  room.set(bytes, line.length);
  return JSON.parse(new TextDecoder().decode(view(ask())));
}

onmessage = ({ data: { module, request, bytes } }) => {
  if (module) {
    planner = new WebAssembly.Instance(module).exports;
    return;
  }
  try {
    postMessage(answer(planner, request, bytes));
  } catch (fault) {
    postMessage({ error: `the planner crashed (${fault.message}), which is a bug in thigmo; restart the run` });
  }
};
