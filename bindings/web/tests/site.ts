// A copy of the built site under a sub-path of a plain server, and a browser that visits it.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFile, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { basename, delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BrowserContextOptions, type JSHandle, type Page, chromium } from "playwright-core";
import type { App } from "../page/app.js";
import type { Exact, Xy } from "../page/protocol.js";

/** This file runs from target/js/tests. */
export const WEB = fileURLToPath(new URL("../../..", import.meta.url));
export const EXAMPLES = join(WEB, "../../examples");
export const OFFICE = join(EXAMPLES, "office.wkt");

/** Only the types that a browser insists on. The module is served as mere bytes. */
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};
const PATIENCE_MS = 120_000;

function findChromium(): string {
  if (process.env.CHROMIUM) return process.env.CHROMIUM;
  for (const name of ["chromium", "chromium-browser", "google-chrome"]) {
    for (const folder of (process.env.PATH ?? "").split(delimiter)) {
      if (existsSync(join(folder, name))) return join(folder, name);
    }
  }
  throw new Error("no Chromium is on the PATH; set CHROMIUM");
}

export const folder = mkdtempSync(join(tmpdir(), "beaconry-web-"));
cpSync(join(WEB, "dist"), join(folder, "some/where"), { recursive: true });

const server = createServer((request, response) => {
  const path = join(folder, new URL(request.url ?? "", "http://localhost").pathname.replace(/\/$/, "/index.html"));
  readFile(path, (error, bytes) => {
    response.writeHead(error ? 404 : 200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" });
    response.end(bytes);
  });
});
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/some/where/`;

const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"],
});

export async function closeSite(): Promise<void> {
  await browser.close();
  server.close();
  rmSync(folder, { recursive: true });
}

/** The CPU time of all of the browser's processes so far, in milliseconds. */
export async function browserCpuMs(): Promise<number> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  await session.detach();
  return 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** Writes a file for a test, and gives its path. */
export function written(name: string, contents: string | Uint8Array): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

/** Runs the native program. */
export function native(...args: string[]): { status: number | null; stdout: string; stderr: string } {
  const program = process.env.BEACONRY ?? join(WEB, "../../target/debug/beaconry");
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The keys of the program's JSON that the tests read. */
export interface Answer {
  beacons?: Exact[];
  holds?: boolean | null;
  witness?: Exact;
  source?: Exact;
  target?: Exact;
  displaced?: Exact[];
  reached?: boolean;
  path?: Exact[];
  uncovered?: { polygons: { outer: Exact[]; holes: Exact[][] }[] }[];
}

export function nativeJson(...args: string[]): Answer {
  const { status, stdout, stderr } = native(...args, "--json");
  assert.ok(status === 0 || status === 1, stderr);
  return JSON.parse(stdout) as Answer;
}

/** One tab. Tests act as a user does, and read `app` only to see what the canvas shows. */
export class Visit {
  constructor(
    readonly page: Page,
    readonly app: JSHandle<App>,
  ) {}

  /** Waits until no work is left, and the page has been drawn. */
  async settled(): Promise<void> {
    await this.app.evaluate(async ({ board, editor, session }) => {
      for (let quiet = 0; quiet < 2; ) {
        await new Promise(requestAnimationFrame);
        quiet = session.task || board.isBusy || editor.isBusy ? 0 : quiet + 1;
      }
    });
  }

  async text(id: string): Promise<string> {
    await this.settled();
    return this.page.locator(`#${id}`).innerText();
  }

  async beacons(): Promise<Exact[]> {
    await this.settled();
    return this.app.evaluate(({ board }) => board.shown.beacons.map(({ exact }) => exact));
  }

  /** Where in the window a point of the plan is, such as "1,2". */
  async placeOf(point: string | Exact): Promise<Xy> {
    await this.settled();
    return this.app.evaluate(async ({ board, camera }, text) => {
      const [spot] = await board.spots([text]);
      const stage = document.getElementById("stage")?.getBoundingClientRect();
      if (!spot || !stage) throw new Error(`no place for ${text}`);
      const [x, y] = camera.toScreen(spot.at);
      return [x + stage.left, y + stage.top] as const;
    }, String(point));
  }

  async click(point: string | Exact): Promise<void> {
    await this.page.mouse.click(...(await this.placeOf(point)));
    await this.settled();
  }

  async drag(from: string | Exact, to: string): Promise<void> {
    const [start, end] = [await this.placeOf(from), await this.placeOf(to)];
    await this.page.mouse.move(...start);
    await this.page.mouse.down();
    await this.page.mouse.move(...end, { steps: 6 });
    await this.page.mouse.up();
    await this.settled();
  }

  /** Drops files on the page, and does not wait for the result. */
  async drop(...paths: string[]): Promise<void> {
    const files = paths.map((path) => ({ name: basename(path), base64: readFileSync(path, "base64") }));
    await this.page.evaluate((listed) => {
      const dataTransfer = new DataTransfer();
      for (const { name, base64 } of listed) {
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
      }
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, files);
  }

  async fill(id: string, value: string): Promise<void> {
    await this.page.fill(`#${id}`, value);
    await this.page.press(`#${id}`, "Enter");
    await this.settled();
  }

  async example(label: string): Promise<void> {
    await this.page.selectOption("#examples", { label });
    await this.settled();
  }

  /** Saves a file, and gives its path. */
  async save(format: string): Promise<string> {
    await this.settled();
    await this.page.selectOption("#save-format", format);
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click("#save")]);
    const path = join(folder, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }
}

/** Visits the site. Any error in the page, or request beyond the site's folder, fails the visit. */
export async function visit(use: (visit: Visit) => Promise<void>, options: BrowserContextOptions = {}): Promise<void> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, reducedMotion: "reduce", ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const faults: string[] = [];
  context.on("request", (request) => {
    if (!request.url().replace(/^blob:/, "").startsWith(address)) faults.push(`request for ${request.url()}`);
  });
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(message.text());
  });
  // A page that never settles must fail, and not hang.
  const watchdog = setTimeout(() => void context.close(), PATIENCE_MS);
  try {
    const page = await context.newPage();
    await page.goto(address);
    const app = await page.evaluateHandle(async (url) => ((await import(url)) as { app: App }).app, `${address}main.js`);
    const opened = new Visit(page, app);
    await opened.settled();
    await use(opened);
    assert.deepEqual(faults, []);
  } finally {
    clearTimeout(watchdog);
    await context.close();
  }
}
