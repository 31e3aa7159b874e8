// What a click, a drag or a key does to the board or the sketch.

import type { Board } from "./board.js";
import { type Camera, distance } from "./camera.js";
import { Stopped, faultOf } from "./engine.js";
import type { Spot, Xy } from "./protocol.js";
import type { Session } from "./session.js";
import type { Sketch } from "./sketch.js";

export type Tool = "follow" | "add" | "remove";

/** A beacon that comes so near to a corner, in pixels, goes into it. */
const SNAP_PX = 7;

export class Editor {
  tool: Tool = "follow";
  /** While this is set, it takes the place of the board. */
  sketch: Sketch | null = null;
  /** Where the keyboard points, once it is used. */
  cursor: Xy | null = null;
  /** Where the mouse is. */
  pointer: Xy | null = null;
  /** Says why the last action did nothing. */
  remark: string | null = null;
  #wanted: { readonly beacon: number; readonly at: Xy; readonly reach: number } | null = null;
  #isMoving = false;
  #actionsUnderWay = 0;

  constructor(
    private readonly board: Board,
    private readonly session: Session,
    private readonly camera: Camera,
    private readonly onChange: () => void,
  ) {}

  get isBusy(): boolean {
    return this.#actionsUnderWay > 0;
  }

  /** The nearest beacon within so many pixels. */
  beaconAt(at: Xy, pixels: number): number | null {
    if (this.sketch) return null;
    let nearest: number | null = null;
    let least = pixels / this.camera.scale;
    for (const [index, beacon] of this.board.current.beacons.entries()) {
      if (distance(beacon.at, at) > least) continue;
      least = distance(beacon.at, at);
      nearest = index;
    }
    return nearest;
  }

  click(at: Xy, beacon: number | null): void {
    this.remark = null;
    if (this.sketch) {
      this.session.dismiss();
      this.sketch.add(at);
    } else if (beacon !== null && this.tool === "remove") {
      this.remove(beacon);
    } else if (beacon !== null) {
      this.board.select(beacon === this.board.selected ? null : beacon);
    } else if (this.board.floor && this.tool !== "remove") {
      void this.#attempt(() => this.#clickFloor(at));
    }
    this.onChange();
  }

  remove(beacon: number): void {
    this.session.beginEdit();
    void this.board.setBeacons(this.board.current.beacons.filter((_, index) => index !== beacon));
  }

  undo(): void {
    this.session.stop();
    if (this.sketch) this.sketch.undo();
    else this.board.undo();
  }

  /** Leads a beacon toward a place. Only the latest place counts, so that none queue up. */
  move(beacon: number, at: Xy, reach = SNAP_PX): void {
    this.#wanted = { beacon, at, reach };
    if (this.#isMoving) return;
    this.#isMoving = true;
    void this.#attempt(async () => {
      try {
        await this.#moveWhileWanted();
      } finally {
        this.#isMoving = false;
      }
    });
  }

  /** Puts a beacon at a point that was typed. */
  moveExactly(beacon: number, text: string): void {
    void this.#attempt(async () => {
      const [spot] = await this.board.spots([text]);
      this.session.beginEdit();
      if (spot) await this.#replace(beacon, spot);
    });
  }

  async #moveWhileWanted(): Promise<void> {
    while (this.#wanted) {
      const { beacon, at, reach } = this.#wanted;
      this.#wanted = null;
      const before = this.board.current;
      const spot = await this.board.snap(at, 1 / this.camera.scale, reach);
      // After another edit, the number may stand for another beacon.
      if (spot && before === this.board.current) await this.#replace(beacon, spot);
    }
  }

  async #replace(beacon: number, spot: Spot): Promise<void> {
    const { beacons } = this.board.current;
    if (!beacons[beacon] || String(beacons[beacon].exact) === String(spot.exact)) return;
    await this.board.setBeacons(beacons.with(beacon, spot), beacon);
  }

  async #clickFloor(at: Xy): Promise<void> {
    const { board, tool } = this;
    const pixel = 1 / this.camera.scale;
    const spot = await board.snap(at, pixel, tool === "add" ? SNAP_PX : 0);
    if (!spot || distance(spot.at, at) > 2 * SNAP_PX * pixel) {
      this.remark = "That place is not on the floor.";
      board.selected = null;
      board.follow(null);
    } else if (tool === "add") {
      this.session.beginEdit();
      const { beacons } = board.current;
      await board.setBeacons([...beacons, spot], beacons.length);
    } else if (board.current.goal === "route" && board.selected === null && board.probe && !board.probe.to) {
      board.follow({ from: board.probe.from, to: spot });
    } else {
      board.follow({ from: spot });
    }
  }

  async #attempt(action: () => Promise<void>): Promise<void> {
    this.remark = null;
    this.#actionsUnderWay += 1;
    try {
      await action();
    } catch (error) {
      if (!(error instanceof Stopped)) this.remark = faultOf(error).message;
    }
    this.#actionsUnderWay -= 1;
    this.onChange();
  }
}
