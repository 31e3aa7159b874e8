// A worker that holds one floor and answers requests in order.
//
// A plain static server sends no headers that would allow shared memory, so running work
// cannot see a flag. To stop it we end the worker, and the next one opens the floor again.

import type { Fault, Floor, FromWorker, Operations, PlanFile, Source, ToWorker } from "./protocol.js";

/** The request was stopped before its answer. */
export class Stopped extends Error {}

export class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

export function faultOf(error: unknown): Fault {
  if (error instanceof Refusal) return error.fault;
  return { message: error instanceof Error ? error.message : String(error) };
}

interface Pending {
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: Error) => void;
}

export class Engine {
  onProgress: (text: string) => void = () => undefined;
  #worker: Worker | null = null;
  #pending: Pending[] = [];
  #source: Source | null = null;
  #isOpen = false;

  constructor(private readonly module: WebAssembly.Module) {}

  /** Later requests are about this floor. It is opened with the first of them. */
  use(source: Source | null): void {
    this.stop();
    this.#source = source;
    this.#isOpen = false;
  }

  async open(source: Source): Promise<Floor> {
    this.use(null);
    const floor = await this.#open(source);
    this.#source = source;
    this.#isOpen = true;
    return floor;
  }

  ask<Name extends keyof Operations>(
    name: Name,
    request: Operations[Name]["request"],
    files: readonly PlanFile[] = [],
  ): Promise<Operations[Name]["answer"]> {
    if (this.#source && !this.#isOpen) {
      this.#isOpen = true;
      // If this fails, the module has no floor, and refuses the request that follows.
      this.#open(this.#source).catch(() => undefined);
    }
    return this.#post({ [name]: request }, files) as Promise<Operations[Name]["answer"]>;
  }

  /** Rejects all that is pending with `Stopped`. */
  stop(): void {
    if (this.#pending.length > 0) this.#end(new Stopped());
  }

  #open({ files, ...open }: Source): Promise<Floor> {
    return this.#post({ open }, files) as Promise<Floor>;
  }

  #post(request: object, files: readonly PlanFile[]): Promise<unknown> {
    const worker = (this.#worker ??= this.#start());
    return new Promise((resolve, reject) => {
      this.#pending.push({ resolve, reject });
      worker.postMessage({ request, files } satisfies ToWorker);
    });
  }

  #start(): Worker {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (worker === this.#worker) this.#receive(data);
    };
    worker.onerror = () => {
      if (worker === this.#worker) this.#receive({ crash: "the worker could not be started" });
    };
    worker.postMessage({ module: this.module } satisfies ToWorker);
    return worker;
  }

  #receive(message: FromWorker): void {
    if ("progress" in message) {
      this.onProgress(message.progress);
    } else if ("answer" in message) {
      this.#pending.shift()?.resolve(message.answer);
    } else if ("fault" in message) {
      this.#pending.shift()?.reject(new Refusal(message.fault));
    } else {
      // A module that has trapped is in no state to go on.
      this.#end(new Refusal({ message: message.crash }));
    }
  }

  #end(reason: Error): void {
    this.#worker?.terminate();
    this.#worker = null;
    this.#isOpen = false;
    for (const { reject } of this.#pending.splice(0)) reject(reason);
  }
}
