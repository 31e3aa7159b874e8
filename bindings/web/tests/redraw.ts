// Measures how long the page takes to follow a dragged beacon: `npm run redraw -- [PLAN...]`.
//
// One step is the time from a pointer event until the regions, the missed set and the verdict
// of the moved beacon are all in the page, and the canvas has been rasterised.

import { basename, resolve } from "node:path";
import { type Visit, closeSite, native, visit, written } from "./site.js";

const VERTICES = 1000;
const BEACONS_DRAGGED = 10;
const STEPS = 12;
const STRIDE_PX = 9;

/** The times of the steps in which the beacon moved. */
async function measure(site: Visit): Promise<number[]> {
  const times = await site.app.evaluateHandle(({ board, editor }) => {
    const found: number[] = [];
    const time = async (event: PointerEvent): Promise<void> => {
      const before = board.shown;
      if (event.buttons === 0) return;
      // Asked for in a later task, our callback follows the page's own in the same frame.
      while (editor.isBusy || board.isBusy) await new Promise((done) => setTimeout(done));
      await new Promise(requestAnimationFrame);
      for (const canvas of document.querySelectorAll("canvas")) await createImageBitmap(canvas);
      if (board.shown !== before && board.shown.verdict) found.push(performance.now() - event.timeStamp);
    };
    addEventListener("pointermove", (event) => void time(event));
    return found;
  });
  const beacons = await site.beacons();
  for (let turn = 0; turn < BEACONS_DRAGGED; turn += 1) {
    const [x, y] = await site.placeOf(beacons[Math.floor((turn * beacons.length) / BEACONS_DRAGGED)] ?? "");
    await site.page.mouse.move(x, y);
    await site.page.mouse.down();
    for (let step = 1; step <= STEPS; step += 1) {
      await site.page.mouse.move(x + step * STRIDE_PX * Math.cos(turn), y + step * STRIDE_PX * Math.sin(turn));
      await site.settled();
    }
    await site.page.mouse.up();
    await site.page.click("#undo");
  }
  return (await times.jsonValue()).sort((a, b) => a - b);
}

const plans = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? "", path));
if (plans.length === 0) {
  for (const family of ["maze", "random", "comb"]) {
    plans.push(written(`${family}.pol`, native("generate", family, "--vertices", String(VERTICES)).stdout));
  }
}
console.log("| Plan | Verdict | Steps | Median, ms | 95%, ms |\n|---|---|--:|--:|--:|");
try {
  for (const plan of plans) {
    for (const goal of ["cover", "route"]) {
      await visit(async (site) => {
        await site.page.check(`[value=${goal}]`);
        await site.drop(plan);
        const about = [(await site.text("facts")) || basename(plan), await site.text("verdict-title")];
        const times = await measure(site);
        const quantiles = [0.5, 0.95].map((share) => times[Math.floor(share * times.length)]?.toFixed(0));
        console.log(`| ${[...about, times.length, ...quantiles].join(" | ")} |`);
      });
    }
  }
} finally {
  await closeSite();
}
