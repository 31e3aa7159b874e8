// A polygon that is being drawn on a grid. The module judges whether it is valid.

import { GREY, INK, PAPER, type Pen } from "./pen.js";
import type { Line, PlanFile, Xy } from "./protocol.js";

/** The side of a grid square, on the sheet. */
export const SQUARE = 40;
const COLUMNS = 20;
const ROWS = 14;
export const SKETCH_SIZE: Xy = [COLUMNS * SQUARE, ROWS * SQUARE];

function gridLines(): Line[] {
  const [right, bottom] = [SKETCH_SIZE[0] / 2, SKETCH_SIZE[1] / 2];
  const lines: Line[] = [];
  for (let x = -right; x <= right; x += SQUARE) lines.push([[x, -bottom], [x, bottom]]);
  for (let y = -bottom; y <= bottom; y += SQUARE) lines.push([[-right, y], [right, y]]);
  return lines;
}

function onGrid([x, y]: Xy): Xy {
  return [Math.round(x / SQUARE) * SQUARE, Math.round(y / SQUARE) * SQUARE];
}

export class Sketch {
  /** The outline, and then the holes. */
  #closed: Xy[][] = [];
  #open: Xy[] = [];

  get hasOutline(): boolean {
    return this.#closed.length > 0;
  }

  get canFinish(): boolean {
    return this.hasOutline || this.#open.length >= 3;
  }

  /** Adds a corner. The first corner, taken again, closes the ring. */
  add(at: Xy): void {
    const corner = onGrid(at);
    const isAt = (other: Xy | undefined): boolean => other?.[0] === corner[0] && other[1] === corner[1];
    if (isAt(this.#open[0]) && this.#open.length >= 3) {
      this.#closed.push(this.#open);
      this.#open = [];
    } else if (!isAt(this.#open.at(-1))) {
      this.#open.push(corner);
    }
  }

  undo(): void {
    if (this.#open.length > 0) this.#open.pop();
    else this.#open = this.#closed.pop() ?? [];
  }

  /** With the origin at the grid's lower left corner. A ring that is open is closed. */
  toFile(): PlanFile {
    const rings = this.#open.length > 0 ? [...this.#closed, this.#open] : this.#closed;
    const corner = ([x, y]: Xy): string => `${x / SQUARE + COLUMNS / 2} ${ROWS / 2 - y / SQUARE}`;
    const ring = (corners: Line): string => `(${[...corners, ...corners.slice(0, 1)].map(corner).join(", ")})`;
    const text = `POLYGON (${rings.map(ring).join(",\n  ")})\n`;
    return { name: "drawing.wkt", bytes: new TextEncoder().encode(text) };
  }

  paint(pen: Pen, pointer: Xy | null): void {
    const closed = [...this.#closed];
    pen.lines(gridLines(), "#cfd5dc", 1);
    pen.fill(closed, "#77aadd66");
    pen.outline(closed, INK, 2);
    pen.lines([this.#open], INK, 2);
    if (pointer) {
      pen.lines([[...this.#open.slice(-1), onGrid(pointer)]], GREY, 1.5, [4, 5]);
      pen.disc(onGrid(pointer), 4, GREY, PAPER);
    }
    for (const [index, corner] of this.#open.entries()) {
      if (index === 0) pen.disc(corner, 7, PAPER, INK, 2);
      else pen.disc(corner, 4, INK, PAPER);
    }
  }
}
