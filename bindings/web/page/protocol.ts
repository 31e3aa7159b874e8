// The messages between the page and the WebAssembly module. src/request.rs has their twins.

/** A point of the plan in the user's coordinates, as two exact numbers. */
export type Exact = readonly [string, string];

/** A place on the sheet, where the plan is centred and y runs down. It is only for drawing. */
export type Xy = readonly [number, number];

export type Line = readonly Xy[];

export interface Spot {
  readonly exact: Exact;
  readonly at: Xy;
  /** The point for a person. It says so if it is rounded. */
  readonly label: string;
}

/** A set of points. Its segments and points are the parts without area. */
export interface Shape {
  readonly rings: readonly Line[];
  readonly segments: readonly Line[];
  readonly points: Line;
}

export type Goal = "cover" | "route";

export interface PlanFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type Condition = readonly [key: string, value: string];

/** Flags of the command line, by their names. A switch that is on has the value "on". */
export type Flags = Readonly<Record<string, string>>;

/** All that makes a floor. */
export interface Source {
  readonly files: readonly PlanFile[];
  /** The name of the file that is the plan. */
  readonly plan: string;
  readonly flags: Flags;
  /** For `where`, `doors-where` and `obstacles-where`. */
  readonly selections: Readonly<Record<string, readonly Condition[]>>;
}

export interface Property {
  readonly key: string;
  readonly values: readonly (readonly [value: string, count: number])[];
}

export interface Floor {
  readonly walls: readonly Line[];
  /** What a clearance has cut the floor from. */
  readonly trueWalls: readonly Line[];
  readonly size: Xy;
  /** The plan's unit of length, on the sheet. Null if no double is near it. */
  readonly unitLength: number | null;
  readonly unit: string | null;
  /** On the sheet. */
  readonly tolerance: number;
  readonly vertices: number;
  readonly holes: number;
  readonly parts: number;
  readonly properties: readonly Property[];
  readonly notes: readonly string[];
}

/** A beacon has one in each part that it serves. */
export interface Share {
  readonly beacon: number;
  readonly shape: Shape;
}

export interface Regions {
  /** What each beacon but the top one attracts, and no earlier one of these does. */
  readonly shares: readonly Share[];
  /** All that the top one attracts. It hides the others' shares. */
  readonly top: readonly Share[];
  readonly missed: readonly Shape[];
}

export interface Verdict {
  readonly answer: "yes" | "no" | "undecided" | "refused";
  readonly text: string;
  /** The witness, a source and a target, or the point in doubt. */
  readonly evidence: readonly Spot[];
  /** For a no under a tolerance: where the beacons fail, and what they miss there. */
  readonly displaced: readonly Spot[] | null;
  readonly missed: readonly Shape[];
  /** The paths between beacons, for a routing. */
  readonly links: readonly Line[];
}

export interface Travel {
  readonly path: Line;
  readonly reached: boolean;
  /** What pulls the point last. */
  readonly pull: Xy;
  /** Each place where the point can get stuck. */
  readonly stuck: Line;
  readonly text: string;
}

export interface Beacons {
  readonly beacons: readonly Spot[];
  readonly notes: readonly string[];
}

/** A file to save, with the beacons as it holds them. */
export interface Saved extends Beacons {
  readonly text: string;
}

/** Why a request has no answer. */
export interface Fault {
  readonly message: string;
  readonly notes?: readonly string[];
  readonly file?: string | null;
  readonly position?: readonly [line: number, column: number] | null;
}

interface Asked {
  readonly goal: Goal;
  readonly beacons: readonly Exact[];
}

export interface Operations {
  open: { request: Omit<Source, "files">; answer: Floor };
  properties: { request: { file: string }; answer: readonly Property[] };
  generate: { request: { family: string; vertices: number }; answer: string };
  readBeacons: { request: { file: string }; answer: Beacons };
  spots: { request: { points: readonly string[] }; answer: readonly Spot[] };
  snap: { request: { at: Xy; pixel: number; reach: number }; answer: Spot | null };
  place: { request: { goal: Goal }; answer: Beacons };
  regions: { request: { beacons: readonly Exact[]; first: number }; answer: Regions };
  verdict: { request: Asked; answer: Verdict };
  travel: {
    request: { beacons: readonly Exact[]; first: number; only: boolean; from: Exact; to: Exact | null };
    answer: Travel;
  };
  save: { request: Asked & { format: string }; answer: Saved };
}

export type ToWorker =
  | { readonly module: WebAssembly.Module }
  | { readonly request: object; readonly files: readonly PlanFile[] };

/** A request gets any number of `progress`, and then one of the others. */
export type FromWorker =
  | { readonly progress: string }
  | { readonly answer: unknown }
  | { readonly fault: Fault }
  | { readonly crash: string };
