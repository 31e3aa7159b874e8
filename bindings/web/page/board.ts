// The floor and its beacons, and the work of keeping the regions and the verdict up with them.
//
//   an edit --> a new Case --+--> `drawer`: regions, travel --> a Frame
//                            +--> `judge`:  the verdict, stored in the Case itself
//
// A Case never changes its beacons, and the page takes beacons and verdict from one Case.
// So a verdict cannot be shown beside other beacons than its own.

import { Engine, Stopped, faultOf } from "./engine.js";
import type { Exact, Floor, Goal, Regions, Source, Spot, Travel, Verdict, Xy } from "./protocol.js";

/** After so long without a frame, the beacons are shown ahead of their regions. */
const PATIENCE_MS = 150;
/** A frame waits so long for a verdict that is expected, which would otherwise flicker. */
const GRACE_MS = 40;
/** A verdict on earlier beacons that has run so long is stopped. */
const OBSOLETE_MS = 400;
const MOST_UNDOS = 100;

export interface Case {
  readonly beacons: readonly Spot[];
  readonly goal: Goal;
  verdict: Verdict | null;
}

/** A point to follow. */
export interface Probe {
  readonly from: Spot;
  /** Without a target, it goes to a beacon. */
  readonly to?: Spot | undefined;
  /** Stands in for the beacons, to show how they fail when displaced. */
  readonly beacons?: readonly Spot[] | undefined;
}

export interface Frame {
  readonly of: Case;
  readonly first: number;
  readonly regions: Regions | null;
  readonly probe: Probe | null;
  readonly travel: Travel | null;
  /** Why there are no regions, or no travel. */
  readonly problem: string | null;
}

export function exactly(spots: readonly Spot[]): Exact[] {
  return spots.map((spot) => spot.exact);
}

function refused(error: unknown): Verdict {
  const text = faultOf(error).message;
  return { answer: "refused", text, evidence: [], displaced: null, missed: [], links: [] };
}

export class Board {
  floor: Floor | null = null;
  frame: Frame | null = null;
  /** The one beacon that is switched on, if any. */
  selected: number | null = null;
  probe: Probe | null = null;

  #case: Case = { beacons: [], goal: "cover", verdict: null };
  #history: (readonly Spot[])[] = [];
  /** The beacon that was touched last. Its region is drawn whole. */
  #first = 0;
  #isDirty = false;
  #isLate = false;
  #drawing: Promise<void> | null = null;
  #judging: { readonly of: Case; readonly since: number; readonly done: Promise<void> } | null = null;
  #lastVerdictMs = 0;
  readonly #drawer: Engine;
  readonly #judge: Engine;

  constructor(
    module: WebAssembly.Module,
    private readonly onChange: () => void,
  ) {
    this.#drawer = new Engine(module);
    this.#judge = new Engine(module);
  }

  /** The latest beacons, which may be a moment ahead of those that are shown. */
  get current(): Case {
    return this.#case;
  }

  get shown(): Case {
    return this.frame && !this.#isLate ? this.frame.of : this.#case;
  }

  get isBusy(): boolean {
    return this.#drawing !== null || this.#judging !== null;
  }

  get canUndo(): boolean {
    return this.#history.length > 0;
  }

  /** Starts afresh, without beacons. Nothing is worked out before the first edit. */
  reset(opened: { source: Source; floor: Floor } | null): void {
    this.#drawer.use(opened?.source ?? null);
    this.#judge.use(opened?.source ?? null);
    this.floor = opened?.floor ?? null;
    this.frame = this.selected = this.probe = null;
    this.#case = { beacons: [], goal: this.#case.goal, verdict: null };
    this.#history = [];
    this.#first = 0;
    this.#isDirty = false;
    this.onChange();
  }

  /** Resolves once the beacons are drawn. */
  setBeacons(beacons: readonly Spot[], touched = 0): Promise<void> {
    if (beacons.length !== this.#case.beacons.length) this.selected = null;
    if (this.probe?.beacons) this.probe = null;
    this.#case = { beacons, goal: this.#case.goal, verdict: null };
    this.#first = touched;
    return this.refresh();
  }

  setGoal(goal: Goal): void {
    this.#case = { beacons: this.#case.beacons, goal, verdict: null };
    this.probe = null;
    void this.refresh();
  }

  select(beacon: number | null): void {
    this.selected = beacon;
    this.#first = beacon ?? this.#first;
    void this.refresh();
  }

  follow(probe: Probe | null): void {
    this.probe = probe;
    void this.refresh();
  }

  /** Makes the present beacons the ones that `undo` returns to. */
  remember(): void {
    this.#history = [...this.#history.slice(1 - MOST_UNDOS), this.#case.beacons];
  }

  undo(): void {
    const earlier = this.#history.pop();
    if (earlier) void this.setBeacons(earlier);
  }

  /** The point of the floor for a place on the sheet: see src/sheet.rs. */
  snap(at: Xy, pixel: number, reach: number): Promise<Spot | null> {
    return this.#drawer.ask("snap", { at, pixel, reach });
  }

  spots(points: readonly string[]): Promise<readonly Spot[]> {
    return this.#drawer.ask("spots", { points });
  }

  stop(): void {
    this.#isDirty = false;
    this.#drawer.stop();
    this.#judge.stop();
  }

  /** Works out what is missing. Edits that come meanwhile are taken together. */
  refresh(): Promise<void> {
    this.onChange();
    if (!this.floor) return Promise.resolve();
    this.#isDirty = true;
    this.#drawing ??= this.#drawWhileDirty();
    return this.#drawing;
  }

  async #drawWhileDirty(): Promise<void> {
    while (this.#isDirty) {
      this.#isDirty = false;
      const timer = setTimeout(() => {
        this.#isLate = true;
        this.onChange();
      }, PATIENCE_MS);
      const floor = this.floor;
      const frame = await this.#nextFrame();
      clearTimeout(timer);
      if (floor === this.floor) this.frame = frame;
      // Once the beacons have run ahead, they must not jump back to an earlier frame.
      if (frame?.of === this.#case) this.#isLate = false;
      this.onChange();
    }
    this.#drawing = null;
  }

  /** Null if the work was stopped. */
  async #nextFrame(): Promise<Frame | null> {
    const { probe, selected } = this;
    const of = this.#case;
    const first = this.#first;
    const judged = this.#startVerdict();
    const isKnown = this.frame?.of.beacons === of.beacons && this.frame.first === first;
    let regions = isKnown ? (this.frame?.regions ?? null) : null;
    let travel: Travel | null = null;
    let problem: string | null = null;
    try {
      regions ??= await this.#drawer.ask("regions", { beacons: exactly(of.beacons), first });
      if (probe) {
        travel = await this.#drawer.ask("travel", {
          beacons: exactly(probe.beacons ?? of.beacons),
          first,
          only: selected !== null,
          from: probe.from.exact,
          to: probe.to?.exact ?? null,
        });
      }
    } catch (error) {
      if (error instanceof Stopped) return null;
      problem = faultOf(error).message;
    }
    if (this.#lastVerdictMs < GRACE_MS) {
      await Promise.race([judged, new Promise((resolve) => setTimeout(resolve, GRACE_MS))]);
    }
    return { of, first, regions, probe, travel, problem };
  }

  /** Has the current beacons judged: now, or as soon as the judge is free. */
  #startVerdict(): Promise<void> {
    const of = this.#case;
    const running = this.#judging;
    if (of.verdict || !this.floor) return Promise.resolve();
    if (running?.of === of) return running.done;
    if (running) {
      const left = running.since + OBSOLETE_MS - performance.now();
      const timer = setTimeout(() => {
        this.#judge.stop();
      }, left);
      return running.done.then(() => {
        clearTimeout(timer);
        return of === this.#case ? this.#startVerdict() : undefined;
      });
    }
    const since = performance.now();
    const done = this.#judgeCase(of).then(() => {
      this.#lastVerdictMs = performance.now() - since;
      this.#judging = null;
      this.onChange();
    });
    this.#judging = { of, since, done };
    return done;
  }

  async #judgeCase(of: Case): Promise<void> {
    try {
      of.verdict = await this.#judge.ask("verdict", { goal: of.goal, beacons: exactly(of.beacons) });
    } catch (error) {
      if (!(error instanceof Stopped)) of.verdict = refused(error);
    }
  }
}
