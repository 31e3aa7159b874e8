// Runs the WebAssembly module, one request at a time. src/lib.rs describes its interface.

import type { FromWorker, PlanFile, ToWorker } from "./protocol.js";

interface Exports {
  readonly memory: WebAssembly.Memory;
  reserve(length: number): number;
  run(requestLength: number): void;
}

const STOPPED = "the work ran out of memory, or met a bug";

let instance: Promise<Exports> | undefined;

async function start(module: WebAssembly.Module): Promise<Exports> {
  // Addresses above 2 GiB arrive as negative numbers.
  function send(address: number, length: number): void {
    const bytes = new Uint8Array(exports.memory.buffer, address >>> 0, length >>> 0);
    postMessage(JSON.parse(new TextDecoder().decode(bytes)));
  }
  const started = await WebAssembly.instantiate(module, { page: { send } });
  const exports = started.exports as unknown as Exports;
  return exports;
}

function run(exports: Exports, request: object, files: readonly PlanFile[]): void {
  const listed = files.map((file) => ({ name: file.name, length: file.bytes.length }));
  const head = new TextEncoder().encode(JSON.stringify({ request, files: listed }));
  const pieces = [head, ...files.map((file) => file.bytes)];
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  let address = exports.reserve(length) >>> 0;
  for (const piece of pieces) {
    new Uint8Array(exports.memory.buffer).set(piece, address);
    address += piece.length;
  }
  exports.run(head.length);
}

function crashed(error: unknown): void {
  const message: FromWorker = { crash: `${STOPPED} (${String(error)})` };
  postMessage(message);
}

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    instance = start(data.module);
    return;
  }
  instance
    ?.then((exports) => {
      run(exports, data.request, data.files);
    })
    .catch(crashed);
});
