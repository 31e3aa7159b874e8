// Which part of the sheet is on the screen. Screen places are CSS pixels from the stage's corner.

import type { Xy } from "./protocol.js";

const MARGIN_PX = 30;
const LEAST_ZOOM = 0.25;
/** A canvas draws in single precision, which has no more to give. */
const MOST_ZOOM = 5000;

export class Camera {
  size: Xy = [1, 1];
  #content: Xy = [1, 1];
  #centre: Xy = [0, 0];
  /** 1 shows all of the content. */
  #zoom = 1;

  /** Pixels in a unit of the sheet. */
  get scale(): number {
    const across = Math.max(this.size[0] - 2 * MARGIN_PX, 1) / this.#content[0];
    const down = Math.max(this.size[1] - 2 * MARGIN_PX, 1) / this.#content[1];
    return Math.min(across, down) * this.#zoom;
  }

  get middle(): Xy {
    return [this.size[0] / 2, this.size[1] / 2];
  }

  fit(content: Xy = this.#content): void {
    this.#content = content;
    this.#centre = [0, 0];
    this.#zoom = 1;
  }

  toScreen([x, y]: Xy): Xy {
    const { scale, middle } = this;
    return [(x - this.#centre[0]) * scale + middle[0], (y - this.#centre[1]) * scale + middle[1]];
  }

  toSheet([x, y]: Xy): Xy {
    const { scale, middle } = this;
    return [(x - middle[0]) / scale + this.#centre[0], (y - middle[1]) / scale + this.#centre[1]];
  }

  /** Moves the picture by so many pixels. */
  pan([right, down]: Xy): void {
    this.#centre = [this.#centre[0] - right / this.scale, this.#centre[1] - down / this.scale];
  }

  /** What is at `fixed` on the screen stays there. */
  zoom(factor: number, fixed: Xy = this.middle): void {
    const held = this.toSheet(fixed);
    this.#zoom = Math.min(Math.max(this.#zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    this.pan(difference(fixed, this.toScreen(held)));
  }

  /** Pans as little as will show a place of the sheet. */
  reveal(at: Xy): void {
    const [x, y] = this.toScreen(at);
    const within = (value: number, size: number): number =>
      Math.min(Math.max(value, MARGIN_PX / 2), size - MARGIN_PX / 2);
    this.pan([within(x, this.size[0]) - x, within(y, this.size[1]) - y]);
  }
}

export function difference(a: Xy, b: Xy): Xy {
  return [a[0] - b[0], a[1] - b[1]];
}

export function distance(a: Xy, b: Xy): number {
  return Math.hypot(...difference(a, b));
}

/** The place at this fraction of the way from a to b. */
export function between(a: Xy, b: Xy, fraction: number): Xy {
  return [a[0] + (b[0] - a[0]) * fraction, a[1] + (b[1] - a[1]) * fraction];
}
