// The plans that the page offers. `build` copies their files from the crate's examples.

import type { Engine } from "./engine.js";
import { fetchOwn } from "./files.js";
import type { PlanFile, Source } from "./protocol.js";

export interface Example extends Partial<Pick<Source, "flags" | "selections">> {
  readonly title: string;
  /** The plan comes first. */
  readonly files: (engine: Engine) => Promise<PlanFile[]>;
  /** Without these, beacons are placed. */
  readonly beacons?: readonly string[];
  /** A point that travels at once, to show what a beacon does. */
  readonly start?: string;
}

function fetched(...names: readonly string[]): Example["files"] {
  return () => Promise.all(names.map(async (name) => ({ name, bytes: await fetchOwn(`examples/${name}`) })));
}

function textFile(name: string, text: string): PlanFile[] {
  return [{ name, bytes: new TextEncoder().encode(text) }];
}

function written(name: string, text: string): Example["files"] {
  return () => Promise.resolve(textFile(name, text));
}

function generated(family: string, vertices: number): Example["files"] {
  return async (engine) => textFile(`${family}.pol`, await engine.ask("generate", { family, vertices }));
}

export const OFFICE: Example = { title: "An office", files: fetched("office.wkt"), start: "25,11" };

export const EXAMPLES: readonly Example[] = [
  OFFICE,
  {
    title: "A cup, where a point gets stuck",
    files: written("cup.wkt", "POLYGON ((0 0, 9 0, 9 7, 6 7, 6 2, 3 2, 3 7, 0 7, 0 0))"),
    beacons: ["8,4"],
    start: "0.5,6.5",
  },
  {
    title: "A hook, where one segment is missed",
    files: written("hook.wkt", "POLYGON ((0 0, 2 0, 2 -2, 3 -2, 3 1, -1 1, -1 -5, 4 -5, 4 -4, 0 -4, 0 0))"),
    beacons: ["2,-2", "4,-4"],
  },
  {
    title: "A robot's laser map",
    files: fetched("lab.yaml", "lab.png"),
    flags: { clearance: "0.2", tolerance: "0.02" },
  },
  {
    title: "An architect's drawing",
    files: fetched("clinic.dxf"),
    flags: { walls: "150", doors: "clinic.dxf", obstacles: "clinic.dxf", clearance: "200" },
    selections: {
      where: [["layer", "Walls"]],
      "doors-where": [["layer", "Doors"]],
      "obstacles-where": [["layer", "Furniture"]],
    },
  },
  { title: "A maze of 1,000 vertices", files: generated("maze", 1000) },
];
