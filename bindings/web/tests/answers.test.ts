// The page gives the answers of the native program.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { type Answer, EXAMPLES, OFFICE, type Visit, WEB, closeSite, native, nativeJson, visit, written } from "./site.js";

after(closeSite);

const LAB = join(EXAMPLES, "lab.yaml");
const CLINIC = join(EXAMPLES, "clinic.dxf");
const TWO_ROOMS = "MULTIPOLYGON (((0 0, 4 0, 4 3, 0 3, 0 0)), ((6 0, 9 0, 9 3, 8 3, 8 1, 7 1, 7 3, 6 3, 6 0)))";

async function assertPlacedAs(site: Visit, ...args: string[]): Promise<void> {
  const { beacons } = nativeJson(...args);
  assert.deepEqual(await site.beacons(), beacons);
  assert.match(await site.text("verdict-title"), new RegExp(`^(Covered|Routed) by ${beacons?.length ?? 0} beacon`));
}

/** The verdict on the page, with all its points, is that of `verify` on the saved beacons. */
async function assertVerdictAs(site: Visit, goal: string, ...plan: string[]): Promise<Answer> {
  const saved = await site.save("json");
  const file = JSON.parse(readFileSync(saved, "utf8")) as Answer;
  assert.deepEqual(file.beacons, await site.beacons());
  const expected = nativeJson("verify", goal, ...plan, "--beacons", saved);
  const verdict = await site.app.evaluate(({ board }) => board.shown.verdict);
  assert.equal(verdict?.answer, expected.holds ? "yes" : "no");
  assert.equal(file.holds, expected.holds);
  const evidence = [expected.witness, expected.source, expected.target].filter((point) => point !== undefined);
  assert.deepEqual(verdict.evidence.map(({ exact }) => exact), evidence);
  assert.deepEqual(verdict.displaced?.map(({ exact }) => exact), expected.displaced);
  if (goal === "cover" && !expected.displaced) await assertMissedAs(site, ...plan, "--beacons", saved);
  return expected;
}

/** The page finds what is missed in its own way, and must draw the corners of `--uncovered`. */
async function assertMissedAs(site: Visit, ...args: string[]): Promise<void> {
  const { uncovered = [] } = nativeJson("verify", "cover", ...args, "--uncovered");
  const corners = uncovered.flatMap(({ polygons }) => polygons.flatMap(({ outer, holes }) => [outer, ...holes].flat()));
  const spots = await site.app.evaluate(({ board }, points) => board.spots(points), corners.map(String));
  const missed = await site.app.evaluate(({ board }) => board.frame?.regions?.missed);
  const drawn = missed?.flatMap(({ rings }) => rings.flat());
  assert.deepEqual(drawn?.map(String).sort(), spots.map(({ at }) => String(at)).sort());
}

test("it opens on the office, covered, and then routes it", () =>
  visit(async (site) => {
    await assertPlacedAs(site, "cover", OFFICE);
    await site.page.check("[value=route]");
    assert.equal((await assertVerdictAs(site, "route", OFFICE)).holds, false);
    await site.page.click("#place");
    await assertPlacedAs(site, "route", OFFICE);
  }));

test("dropped plans are covered and routed as by the program", () =>
  visit(async (site) => {
    const plans = ["random", "polyomino", "maze", "pipes"].map((family) =>
      written(`${family}.pol`, native("generate", family, "--vertices", "200", "--seed", "3").stdout),
    );
    plans.push(written("slanted.wkt", "POLYGON ((0 0, 14 1/3, 13 9, 7 5, 0 9), (2 3, 4 4, 3 6), (8 1, 11 2, 10 5))"));
    for (const goal of ["cover", "route"]) {
      await site.page.check(`[value=${goal}]`);
      for (const plan of plans) {
        await site.drop(plan);
        await assertPlacedAs(site, goal, plan);
      }
    }
  }));

test("the verdict follows a beacon that is dragged, removed or added", () =>
  visit(async (site) => {
    const [first] = await site.beacons();
    assert.ok(first);
    await site.drag(first, "32,17");
    assert.equal((await assertVerdictAs(site, "cover", OFFICE)).holds, false);
    await site.page.click("#undo");
    await assertPlacedAs(site, "cover", OFFICE);

    await site.page.check("[value=remove]");
    await site.click(first);
    assert.equal((await assertVerdictAs(site, "cover", OFFICE)).holds, false);
    await site.page.check("[value=add]");
    await site.click("20,6.5");
    await site.drag((await site.beacons()).at(-1) ?? "", String(first));
    assert.deepEqual((await site.beacons()).at(-1), first);
    assert.equal((await assertVerdictAs(site, "cover", OFFICE)).holds, true);
  }));

test("in every frame of a drag, the verdict is that of the beacons in it", () =>
  visit(async (site) => {
    await site.example("A cup, where a point gets stuck");
    const frames = await site.app.evaluateHandle(({ board }) => {
      const seen = new Map<string, string>();
      new MutationObserver(() => {
        const beacons = JSON.stringify(board.shown.beacons.map(({ exact }) => exact));
        if (board.shown.verdict) seen.set(beacons, document.getElementById("verdict-title")?.textContent ?? "");
      }).observe(document.body, { subtree: true, attributes: true });
      return seen;
    });
    await site.drag("8,4", "7,1");
    await site.drag((await site.beacons())[0] ?? "", "1,6");
    const seen = await frames.evaluate((map) => [...map]);
    assert.deepEqual(new Set(seen.map(([, title]) => title)), new Set(["Covered by 1 beacon", "Not covered by 1 beacon"]));
    const cup = await site.save("floor");
    for (const [beacons, title] of seen) {
      const { holds } = nativeJson("verify", "cover", cup, "--beacons", written("frame.json", beacons));
      assert.equal(title.startsWith("Covered"), holds, beacons);
    }
  }));

test("a miss of one segment is a no, and is drawn", () =>
  visit(async (site) => {
    await site.example("A hook, where one segment is missed");
    assert.equal(await site.text("verdict-title"), "Not covered by 2 beacons");
    const missed = await site.app.evaluate(({ board }) => board.frame?.regions?.missed);
    assert.deepEqual(missed?.map(({ rings, segments }) => [rings.length, segments.length]), [[0, 1]]);
    await site.page.click("#why");
    assert.match(await site.text("hint"), /stuck/);
  }));

test("a point travels as by `path`", () =>
  visit(async (site) => {
    await site.example("A cup, where a point gets stuck");
    const cup = await site.save("floor");
    for (const [start, arrives] of [["1,6", false], ["1,0.5", true]] as const) {
      await site.click(start);
      const frame = await site.app.evaluate(({ board }) => board.frame);
      const expected = nativeJson("path", cup, "--from", String(frame?.probe?.from.exact), "--to", "8,4");
      assert.equal(expected.reached, arrives);
      assert.equal(frame?.travel?.reached, arrives);
      const spots = await site.app.evaluate(({ board }, path) => board.spots(path), expected.path?.map(String) ?? []);
      assert.deepEqual(frame.travel.path, spots.map(({ at }) => at));
    }
  }));

test("a ROS map comes piece by piece, and takes a clearance and a tolerance", () =>
  visit(async (site) => {
    await site.drop(LAB);
    assert.match(await site.text("failure-text"), /lab\.png.*not among the files/);
    await site.drop(join(EXAMPLES, "lab.png"));
    await site.settled();
    await site.fill("clearance", "0.2");
    await assertPlacedAs(site, "cover", LAB, "--clearance", "0.2");
    await site.fill("tolerance", "0.02");
    const terms = [LAB, "--clearance", "0.2", "--tolerance", "0.02"];
    await assertPlacedAs(site, "cover", ...terms);
    await site.page.check("[value=remove]");
    await site.click((await site.beacons())[0] ?? "");
    assert.ok((await assertVerdictAs(site, "cover", ...terms)).displaced);
  }));

test("a map with a yaw, and a plan in degrees, keep the user's coordinates", () =>
  visit(async (site) => {
    const image = written("lab.png", readFileSync(join(EXAMPLES, "lab.png")));
    const turned = written("turned.yaml", readFileSync(LAB, "utf8").replace("-1, 0]", "-1, 0.5]"));
    await site.drop(image, turned);
    await assertPlacedAs(site, "cover", turned);

    const ring = "10 60, 10.003 60, 10.003 60.001, 10.002 60.001, 10.002 60.0003, 10.001 60.0003, 10.001 60.001, 10 60.001";
    const degrees = written("degrees.wkt", `POLYGON ((${ring}))`);
    await site.drop(degrees);
    await site.settled();
    await site.page.getByText("Layers, walls and doors").click();
    await site.page.check("#lonlat");
    await assertPlacedAs(site, "cover", degrees, "--lonlat");
    await site.drag((await site.beacons())[0] ?? "", "10.0028,60.0009");
    assert.equal((await assertVerdictAs(site, "cover", degrees, "--lonlat")).holds, false);
  }));

test("a drawing takes its layers, walls and doors from the controls", () =>
  visit(async (site) => {
    await site.drop(CLINIC);
    await site.settled();
    await site.page.getByText("Layers, walls and doors").click();
    const choose = async (id: string, layer: string): Promise<void> => {
      const label = await site.page.locator(`#${id} option`, { hasText: layer }).textContent();
      await site.page.selectOption(`#${id}`, { label: label ?? "" });
      await site.settled();
    };
    await choose("where", "Walls");
    await site.fill("walls", "150");
    await choose("doors", "clinic.dxf");
    await choose("doors-where", "Doors");
    const flags = ["--where", "layer=Walls", "--walls", "150", "--doors", CLINIC, "--doors-where", "layer=Doors"];
    await assertPlacedAs(site, "cover", CLINIC, ...flags);

    await site.example("An architect's drawing");
    const more = ["--obstacles", CLINIC, "--obstacles-where", "layer=Furniture", "--clearance", "200"];
    await assertPlacedAs(site, "cover", CLINIC, ...flags, ...more);
  }));

test("a Shapefile is read with the files beside it", () =>
  visit(async (site) => {
    const shapes = written("rooms.shp", readFileSync(join(WEB, "../../fuzz/seeds/read_shp/hole.shp")));
    await site.drop(shapes);
    await assertPlacedAs(site, "cover", shapes);
    await site.drop(written("rooms.dbf", "not a table"));
    assert.match(await site.text("failure-text"), /\.dbf file is invalid/);
  }));

test("all parts are covered, and one is chosen to route", () =>
  visit(async (site) => {
    const rooms = written("rooms.wkt", TWO_ROOMS);
    await site.drop(rooms);
    await assertPlacedAs(site, "cover", rooms);
    await site.page.check("[value=route]");
    await site.page.click("#place");
    assert.match(await site.text("failure-text"), /2 parts/);
    await site.page.locator("#failure").getByRole("button", { name: "--part" }).click();
    await site.fill("part", "2");
    await assertPlacedAs(site, "route", rooms, "--part", "2");
  }));

test("a file of decimals holds the beacons that are then shown, whatever their verdict", () =>
  visit(async (site) => {
    const plan = written("thirds.wkt", "POLYGON ((0 0, 3 0, 3 3, 7/3 3, 7/3 1/3, 2/3 1/3, 2/3 3, 0 3))");
    await site.drop(plan);
    for (const [beacon, holds] of [["7/3,1/3", true], ["8/3,8/3", false]] as const) {
      for (const format of ["csv", "geojson", "wkt", "dxf"]) {
        await site.settled();
        await site.page.setInputFiles("#load-input", written("given.json", JSON.stringify([beacon.split(",")])));
        const saved = await site.save(format);
        const shown = await site.beacons();
        assert.notEqual(String(shown), beacon);
        assert.equal(nativeJson("verify", "cover", plan, "--beacons", saved).holds, holds);
        assert.equal(await site.page.getAttribute("#verdict", "data-state"), holds ? "yes" : "no");
        await site.page.click("#clear");
        await site.drop(saved);
        assert.deepEqual(await site.beacons(), shown);
      }
    }
  }));
