// The page's end of the planner's thread.
const compiled = (async () => {
  const packed = Uint8Array.from(atob(element("module").textContent), (letter) => letter.charCodeAt(0));
  const bytes = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
})();
const workerSource = URL.createObjectURL(new Blob([element("worker").textContent], { type: "text/javascript" }));

/** A thread of its own, which can be ended however long it thinks. */
class Planner {
  #worker = new Worker(workerSource);
  #ready = compiled.then((module) => this.#worker.postMessage({ module }));
  #waiting = [];

  constructor() {
    this.#worker.onmessage = ({ data: reply }) => this.#waiting.shift()?.(reply);
  }

  get isBusy() {
    return this.#waiting.length > 0;
  }

  /** Once it has ended, nothing is answered. */
  async ask(request, bytes) {
    const answered = new Promise((resolve) => { this.#waiting.push(resolve); });
    await this.#ready;
    this.#worker.postMessage({ request, bytes });
    const reply = await answered;
    if (reply.error) throw new Error(reply.error);
    return reply;
  }

  end() {
    this.#waiting = [];
    this.#worker.terminate();
  }
}
