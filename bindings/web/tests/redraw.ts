// Measures how long the page takes to follow a dragged beacon: `npm run redraw -- [PLAN...]`.
//
// A step is the time from a pointer event until the regions, the missed set and the verdict
// of the moved beacon are all in the page, and the canvases have been rasterised. Its CPU
// time is that of all the browser's processes, which other load on the machine changes little.

import { resolve } from "node:path";
import { type Visit, browserCpuMs, closeSite, native, visit, written } from "./site.js";

const VERTICES = 1000;
const BEACONS_DRAGGED = 6;
const STEPS = 10;
const STRIDE_PX = 9;

interface Step {
  readonly ms: number;
  readonly cpuMs: number;
}

/** The steps in which the beacon moved. Against a wall, it may stay where it is. */
async function measure(site: Visit): Promise<Step[]> {
  const timer = await site.app.evaluateHandle(({ board, editor }) => {
    const time = async (event: PointerEvent): Promise<number | null> => {
      const before = board.shown;
      // The page asks for each frame before we do, so it has drawn when we look.
      do await new Promise(requestAnimationFrame);
      while (editor.isBusy || board.isBusy);
      for (const canvas of document.querySelectorAll("canvas")) canvas.getContext("2d")?.getImageData(0, 0, 1, 1);
      return board.shown !== before && board.shown.verdict ? performance.now() - event.timeStamp : null;
    };
    const timer = { last: Promise.resolve<number | null>(null) };
    addEventListener("pointermove", (event) => {
      timer.last = time(event);
    });
    return timer;
  });
  const steps: Step[] = [];
  const beacons = await site.beacons();
  for (let turn = 0; turn < BEACONS_DRAGGED; turn += 1) {
    const [x, y] = await site.placeOf(beacons[Math.floor((turn * beacons.length) / BEACONS_DRAGGED)] ?? "");
    await site.page.mouse.move(x, y);
    await site.page.mouse.down();
    for (let step = 1; step <= STEPS; step += 1) {
      const before = await browserCpuMs();
      await site.page.mouse.move(x + step * STRIDE_PX * Math.cos(turn), y + step * STRIDE_PX * Math.sin(turn));
      const ms = await timer.evaluate(({ last }) => last);
      if (ms !== null) steps.push({ ms, cpuMs: (await browserCpuMs()) - before });
    }
    await site.page.mouse.up();
    await site.page.click("#undo");
  }
  return steps;
}

/** The median, the 95th percentile and the mean CPU time, which is counted in coarse ticks. */
function figures(steps: readonly Step[]): string[] {
  const times = steps.map(({ ms }) => ms).sort((a, b) => a - b);
  const quantiles = [0.5, 0.95].map((share) => times[Math.floor(share * times.length)] ?? NaN);
  const cpuMs = steps.reduce((sum, step) => sum + step.cpuMs, 0) / steps.length;
  return [...quantiles, cpuMs].map((ms) => ms.toFixed(0));
}

const plans = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? "", path));
if (plans.length === 0) {
  for (const family of ["maze", "random", "comb"]) {
    plans.push(written(`${family}.pol`, native("generate", family, "--vertices", String(VERTICES)).stdout));
  }
}
console.log("| Plan | Beacons | Median, ms | 95%, ms | CPU, ms |\n|---|---|--:|--:|--:|");
try {
  for (const plan of plans) {
    for (const goal of ["cover", "route"]) {
      await visit(async (site) => {
        await site.page.check(`[value=${goal}]`);
        await site.drop(plan);
        const about = [await site.text("facts"), await site.text("verdict-title")];
        console.log(`| ${[...about, ...figures(await measure(site))].join(" | ")} |`);
      });
    }
  }
} finally {
  await closeSite();
}
