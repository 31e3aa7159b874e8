// Strokes, fills and symbols on a canvas. Places are on the sheet, and sizes in pixels.

import type { Camera } from "./camera.js";
import type { Line, Xy } from "./protocol.js";

export const INK = "#1c2733";
export const PAPER = "#ffffff";
export const GREY = "#66727f";
export const ALARM = "#c2340e";

const HATCH_PX = 8;

/** The lists of an answer never change, so their paths are made once. */
const paths = new WeakMap<readonly Line[], Path2D>();

function pathOf(lines: readonly Line[], isClosed: boolean): Path2D {
  let path = paths.get(lines);
  if (path) return path;
  path = new Path2D();
  for (const line of lines) {
    // In Chromium, closePath takes time in proportion to the whole path so far.
    const piece = new Path2D();
    for (const [x, y] of line) piece.lineTo(x, y);
    if (isClosed) piece.closePath();
    path.addPath(piece);
  }
  paths.set(lines, path);
  return path;
}

/** Stripes tell what is missed from any colour, for any eyes. */
function hatchTile(density: number): HTMLCanvasElement {
  const tile = document.createElement("canvas");
  const size = (tile.width = tile.height = Math.round(HATCH_PX * density));
  const context = contextOf(tile);
  context.fillStyle = "#fff4ef";
  context.fillRect(0, 0, size, size);
  context.strokeStyle = ALARM;
  context.lineWidth = size / 5;
  for (const shift of [-size, 0, size]) {
    context.moveTo(shift - size, 2 * size);
    context.lineTo(shift + 2 * size, -size);
  }
  context.stroke();
  return tile;
}

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw on a canvas");
  return context;
}

export class Pen {
  readonly #context: CanvasRenderingContext2D;
  readonly #density = devicePixelRatio;
  #stripes: CanvasPattern | null = null;

  /** Starts on a clear canvas. */
  constructor(
    canvas: HTMLCanvasElement,
    readonly camera: Camera,
  ) {
    const width = Math.round(camera.size[0] * this.#density);
    const height = Math.round(camera.size[1] * this.#density);
    if (canvas.width !== width || canvas.height !== height) {
      canvas.width = width;
      canvas.height = height;
    }
    this.#context = contextOf(canvas);
    this.#context.resetTransform();
    this.#context.clearRect(0, 0, width, height);
    this.#context.lineJoin = this.#context.lineCap = "round";
    this.opacity = 1;
  }

  set opacity(value: number) {
    this.#context.globalAlpha = value;
  }

  fill(rings: readonly Line[], style: string | CanvasPattern): void {
    this.#onSheet().fillStyle = style;
    this.#context.fill(pathOf(rings, true), "evenodd");
  }

  hatch(rings: readonly Line[]): void {
    this.#stripes ??= this.#context.createPattern(hatchTile(this.#density), "repeat");
    // The stripes keep their width on the screen, at any zoom.
    this.#stripes?.setTransform(this.#onSheet().getTransform().inverse());
    this.fill(rings, this.#stripes ?? ALARM);
  }

  outline(rings: readonly Line[], colour: string, width: number): void {
    this.#stroke(pathOf(rings, true), colour, width, []);
  }

  lines(lines: readonly Line[], colour: string, width: number, dashes: readonly number[] = []): void {
    this.#stroke(pathOf(lines, false), colour, width, dashes);
  }

  disc(at: Xy, radius: number, fill: string, edge: string, width = 1.5): void {
    const circle = new Path2D();
    circle.arc(0, 0, radius, 0, 2 * Math.PI);
    this.symbol(at, circle, fill, edge, width);
  }

  /** `shape` is in pixels, round the origin. */
  symbol(at: Xy, shape: Path2D, fill: string, edge: string, width: number): void {
    const context = this.#onScreen(this.camera.toScreen(at));
    context.fillStyle = fill;
    context.fill(shape);
    context.strokeStyle = edge;
    context.lineWidth = width;
    context.stroke(shape);
  }

  /** Centred on a place. */
  number(at: Xy, value: number): void {
    const context = this.#onScreen(this.camera.toScreen(at));
    context.font = `700 ${value > 99 ? 9 : 12}px system-ui, sans-serif`;
    context.textAlign = "center";
    context.textBaseline = "middle";
    context.fillStyle = INK;
    context.fillText(String(value), 0, 0.5);
  }

  /** Above a place, with a halo that keeps it readable on anything. */
  caption(at: Xy, text: string, colour: string): void {
    const context = this.#onScreen(this.camera.toScreen(at));
    context.font = "600 12px system-ui, sans-serif";
    context.textAlign = "center";
    context.textBaseline = "bottom";
    context.strokeStyle = PAPER;
    context.lineWidth = 4;
    context.strokeText(text, 0, -11);
    context.fillStyle = colour;
    context.fillText(text, 0, -11);
  }

  #stroke(path: Path2D, colour: string, width: number, dashes: readonly number[]): void {
    const { scale } = this.camera;
    const context = this.#onSheet();
    context.strokeStyle = colour;
    context.lineWidth = width / scale;
    context.setLineDash(dashes.map((length) => length / scale));
    context.stroke(path);
    context.setLineDash([]);
  }

  #onSheet(): CanvasRenderingContext2D {
    const context = this.#onScreen(this.camera.toScreen([0, 0]));
    context.scale(this.camera.scale, this.camera.scale);
    return context;
  }

  #onScreen([x, y]: Xy): CanvasRenderingContext2D {
    const density = this.#density;
    this.#context.setTransform(density, 0, 0, density, x * density, y * density);
    return this.#context;
  }
}
