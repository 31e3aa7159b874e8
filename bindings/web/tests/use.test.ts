// The page as a thing to use: bad input, long work, keys and fingers.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import type { Xy } from "../page/protocol.js";
import { OFFICE, type Visit, closeSite, native, nativeJson, visit, written } from "./site.js";

after(closeSite);

/** The colour of the floor's layer at a point of the plan. */
async function colourAt(site: Visit, point: string): Promise<number[]> {
  return site.page.locator("#below").evaluate(
    (canvas: HTMLCanvasElement, [x, y]) => {
      const { left, top } = canvas.getBoundingClientRect();
      return [...(canvas.getContext("2d")?.getImageData(x - left, y - top, 1, 1).data ?? [])];
    },
    await site.placeOf(point),
  );
}

test("a bad file shows the program's message and the place", () =>
  visit(async (site) => {
    const bad = written("bad.wkt", "POLYGON ((0 0,\n  4 O, 0 3))");
    await site.drop(bad);
    const message = await site.text("failure-text");
    assert.match(message, /^bad\.wkt: line 2, column 5: /);
    assert.ok(native("info", bad).stderr.includes(message));
    assert.equal(await site.text("failure-place"), "  4 O, 0 3))\n    ^");
    assert.equal(await site.text("verdict-title"), "No floor");

    await site.drop(written("spike.wkt", "POLYGON ((0 0, 4 0, 6 0, 4 0, 4 3, 0 3))"));
    await site.page.locator("#failure").getByRole("button", { name: "--repair" }).click();
    await site.page.keyboard.press("Space");
    assert.match(await site.text("verdict-title"), /^Covered/);
    await site.fill("clearance", "wide");
    assert.match(await site.text("failure-text"), /--clearance/);
  }));

test("names from a file stay text", () =>
  visit(async (site) => {
    const markup = "<img src=x onerror=alert(1)>";
    const geometry = { type: "Polygon", coordinates: [[[0, 0], [400, 0], [0, 300], [0, 0]]] };
    const feature = { type: "Feature", properties: { [markup]: markup }, geometry };
    await site.drop(written(`${markup}.geojson`, JSON.stringify({ type: "FeatureCollection", features: [feature] })));
    assert.ok((await site.text("facts")).startsWith(markup));
    await site.page.getByText("Layers, walls and doors").click();
    await site.page.selectOption("#where", { index: 1 });
    assert.equal(await site.text("where-chips"), `${markup} = ${markup}`);
    assert.ok(!readFileSync(await site.save("svg"), "utf8").includes("<img"));
    await site.drop(written(`${markup}.wkt`, `POLYGON ((${markup}`));
    assert.ok((await site.text("failure")).includes(`((${markup}`));
    assert.equal(await site.page.locator("img[src=x]").count(), 0);
  }));

test("a beacon outside the floor gets no verdict", () =>
  visit(async (site) => {
    await site.click((await site.beacons())[0] ?? "");
    await site.fill("selection-place", "-5, 1/3");
    assert.equal(await site.text("verdict-title"), "No verdict");
    assert.match(await site.text("verdict-text"), /\(-5, 1\/3\) is outside/);
  }));

test("long work shows progress, and can be cancelled", () =>
  visit(async (site) => {
    await site.page.check("[value=route]");
    // Routing so large a plan takes far longer than a click.
    await site.drop(written("large.pol", native("generate", "maze", "--vertices", "20000").stdout));
    await site.page.locator("#progress-text", { hasText: "Placing beacons" }).waitFor();
    await site.page.click("#cancel");
    assert.equal(await site.text("verdict-title"), "0 beacons, not checked");
    assert.ok(await site.page.isHidden("#progress"));
    await site.page.check("[value=cover]");
    assert.equal(await site.text("verdict-title"), "Not covered by 0 beacons");
    await site.drop(OFFICE);
    assert.match(await site.text("verdict-title"), /^Covered/);
  }));

test("a polygon is drawn with a hole, and one that crosses itself comes back", () =>
  visit(async (site) => {
    const corners = async (...points: Xy[]): Promise<void> => {
      await site.settled();
      for (const point of points) {
        const [x, y] = await site.app.evaluate(({ camera }, at) => camera.toScreen(at), point);
        await site.page.click("#stage", { position: { x, y } });
      }
    };
    await site.page.click("#draw");
    await corners([-200, -120], [200, -120], [-200, 120], [200, 120]);
    await site.page.click("#finish");
    assert.match(await site.text("failure-text"), /\(10, 7\)/);
    await site.page.click("#sketch-undo");
    await site.page.click("#sketch-undo");
    await corners([200, 120], [-200, 120], [-200, -120], [-40, -40], [40, -40], [0, 40]);
    await site.page.click("#finish");
    assert.equal(await site.text("facts"), "drawing.wkt: 7 vertices, 1 hole");
    const same = written("same.wkt", "POLYGON ((5 10, 15 10, 15 4, 5 4), (9 8, 11 8, 10 6))");
    assert.deepEqual(await site.beacons(), nativeJson("cover", same).beacons);
  }));

test("regions and misses are painted, wherever and however small the plan is", () =>
  visit(async (site) => {
    const cup = [[0, 0], [9, 0], [9, 7], [6, 7], [6, 2], [3, 2], [3, 7], [0, 7]] as const;
    const placings = [(n: number) => `${n}`, (n: number) => `1${"0".repeat(30)}${n}`, (n: number) => `${n}e-400`];
    for (const number of placings) {
      const at = (x: number, y: number): string => `${number(x)},${number(y)}`;
      await site.drop(written("cup.wkt", `POLYGON ((${cup.map(([x, y]) => `${number(x)} ${number(y)}`).join()}))`));
      await site.settled();
      await site.page.setInputFiles("#load-input", written("one.csv", at(8, 4)));
      const [red = 0, , blue = 0] = await colourAt(site, at(7, 1));
      assert.ok(blue > red + 50, "the region is blue");
      const [missedRed = 0, , missedBlue = 0] = await colourAt(site, at(1, 6));
      assert.ok(missedRed > missedBlue, "what is missed is red");
      assert.deepEqual(await colourAt(site, at(5, 5)), [0, 0, 0, 0]);
    }
    assert.equal(readFileSync(await site.save("png"), "latin1").slice(1, 4), "PNG");
    assert.match(readFileSync(await site.save("svg"), "utf8"), /^<svg[^]*not covered/);
  }));

test("the mouse pans and zooms", () =>
  visit(async (site) => {
    const [held, other] = [await site.placeOf("10,10"), await site.placeOf("20,10")];
    await site.page.mouse.move(...held);
    await site.page.mouse.wheel(0, -300);
    assert.ok((await site.placeOf("20,10"))[0] > other[0] + 50);
    assert.ok(Math.abs((await site.placeOf("10,10"))[0] - held[0]) < 2);
    await site.drag("10,10", "12,10");
    assert.ok((await site.placeOf("10,10"))[0] > held[0] + 50);
    await site.page.click("#fit");
    assert.deepEqual(await site.placeOf("10,10"), held);
  }));

test("the keyboard alone moves, removes and adds a beacon, and releases a point", () =>
  visit(async (site) => {
    const press = async (...keys: string[]): Promise<void> => {
      for (const key of keys) {
        await site.page.keyboard.press(key);
        await site.settled();
      }
    };
    await site.example("A cup, where a point gets stuck");
    await site.page.focus("#stage");
    await press("n", "m", ...Array<string>(20).fill("ArrowDown"), "Enter");
    assert.equal(await site.text("verdict-title"), "Covered by 1 beacon");
    await press("Control+z");
    assert.deepEqual(await site.beacons(), [["8", "4"]]);
    await press("ArrowLeft", "ArrowLeft", "Enter");
    assert.match(await site.text("hint"), /reaches beacon 1/);
    await press("Delete");
    assert.deepEqual(await site.beacons(), []);
    await press("Tab", "ArrowRight", "Shift+Tab", "Enter");
    assert.equal(await site.text("verdict-title"), "Covered by 1 beacon");
  }));

test("on a phone, fingers drag a beacon, tap and pinch", () =>
  visit(
    async (site) => {
      const device = await site.page.context().newCDPSession(site.page);
      const gesture = async (...steps: Xy[][]): Promise<void> => {
        for (const [index, fingers] of steps.entries()) {
          const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
          await device.send("Input.dispatchTouchEvent", { type: index === 0 ? "touchStart" : "touchMove", touchPoints });
        }
        await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
      };
      assert.equal(await site.page.evaluate(() => document.documentElement.scrollWidth), 390);
      await site.example("A cup, where a point gets stuck");
      await site.page.locator("h1").scrollIntoViewIfNeeded();
      await gesture([await site.placeOf("8,4")], [await site.placeOf("8,3")], [await site.placeOf("7,1")]);
      assert.equal(await site.text("verdict-title"), "Covered by 1 beacon");
      await site.page.touchscreen.tap(...(await site.placeOf("4,1")));
      await site.settled();
      const label = await site.app.evaluate(({ board }) => board.frame?.probe?.from.label);
      assert.match(label ?? "", /^\((4|3\.9|4\.0)/);

      const scale = (): Promise<number> => site.app.evaluate(({ camera }) => camera.scale);
      const before = await scale();
      const [x, y] = await site.placeOf("4,4");
      await gesture([[x - 40, y], [x + 40, y]], [[x - 80, y], [x + 80, y]]);
      await site.settled();
      assert.ok(Math.abs((await scale()) / before - 2) < 0.05);
    },
    { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true },
  ));
