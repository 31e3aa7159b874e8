// The parts of the page, and the loop that shows them. Words and picture change in one frame.

import { Board, type Probe } from "./board.js";
import { Camera } from "./camera.js";
import { element, make, part } from "./dom.js";
import { Editor } from "./editor.js";
import { Form } from "./form.js";
import { lengthOf, paintBeacons, paintCursor, paintFloor, paintTravel } from "./paint.js";
import { Panel } from "./panel.js";
import { PAPER, Pen, contextOf } from "./pen.js";
import type { Xy } from "./protocol.js";
import { Session } from "./session.js";
import { SKETCH_SIZE } from "./sketch.js";

const TRAVEL_PX_PER_MS = 0.22;
const LONGEST_TRAVEL_MS = 5000;
const PROGRESS_TICK_MS = 200;

export class App {
  readonly camera = new Camera();
  readonly board: Board;
  readonly form: Form;
  readonly session: Session;
  readonly editor: Editor;
  readonly #panel = new Panel(this);
  readonly #below = element("below", HTMLCanvasElement);
  readonly #above = element("above", HTMLCanvasElement);
  #isStale = false;
  #isScheduled = false;
  #isTravelling = false;
  /** All that the picture on the screen depends on. */
  #painted: readonly unknown[] = [];
  /** What the camera was last fitted to. */
  #fitted = "";
  #released: { readonly probe: Probe; readonly at: number } | null = null;

  constructor(module: WebAssembly.Module) {
    const onChange = (): void => {
      this.invalidate();
    };
    this.board = new Board(module, onChange);
    this.form = new Form((flag) => void this.session.reopen(flag));
    this.session = new Session(module, this.board, this.form, onChange);
    this.editor = new Editor(this.board, this.session, this.camera, onChange);
    new ResizeObserver(onChange).observe(part("stage"));
    setInterval(() => {
      if (this.session.task ?? this.board.isBusy) this.#panel.updateProgress();
    }, PROGRESS_TICK_MS);
  }

  invalidate(): void {
    this.#isStale = true;
    this.#schedule();
  }

  /** The picture as it is on the screen. */
  snapshot(): Promise<Blob | null> {
    const copy = make("canvas");
    copy.width = this.#below.width;
    copy.height = this.#below.height;
    const context = contextOf(copy);
    context.fillStyle = PAPER;
    context.fillRect(0, 0, copy.width, copy.height);
    context.drawImage(this.#below, 0, 0);
    context.drawImage(this.#above, 0, 0);
    return new Promise((resolve) => {
      copy.toBlob(resolve);
    });
  }

  #schedule(): void {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    requestAnimationFrame(() => {
      this.#isScheduled = false;
      if (this.#isStale) this.#showWords();
      this.#isStale = false;
      const isNew = this.#hasPictureChanged();
      if (isNew) this.#showFloor();
      if (isNew || this.#isTravelling) this.#showMarks();
    });
  }

  #showWords(): void {
    const { board, camera, editor } = this;
    const stage = part("stage");
    camera.size = [stage.clientWidth, stage.clientHeight];
    if (editor.sketch) this.#fitOnce("sketch", SKETCH_SIZE);
    else if (board.floor) this.#fitOnce(this.form.source.plan, board.floor.size);
    this.#panel.update();
  }

  /** Most changes during a drag are to the words alone, and painting is the larger cost. */
  #hasPictureChanged(): boolean {
    const { board, camera, editor } = this;
    const view = String([camera.size, camera.scale, camera.toScreen([0, 0]), devicePixelRatio, editor.cursor]);
    const before = this.#painted;
    this.#painted = [view, board.floor, board.frame, board.shown, board.shown.verdict, board.selected, editor.sketch];
    return editor.sketch !== null || this.#painted.some((input, index) => input !== before[index]);
  }

  #showFloor(): void {
    const { board, camera, editor } = this;
    const pen = new Pen(this.#below, camera);
    if (editor.sketch) editor.sketch.paint(pen, editor.cursor ?? editor.pointer);
    else if (board.floor) paintFloor(pen, board, board.floor);
  }

  /** The view stays when the same floor is made again, as for another tolerance. */
  #fitOnce(name: string, size: Xy): void {
    const content = `${name} ${String(size)}`;
    if (content === this.#fitted) return;
    this.#fitted = content;
    this.camera.fit(size);
    this.editor.cursor = null;
  }

  #showMarks(): void {
    const { board, editor } = this;
    const pen = new Pen(this.#above, this.camera);
    this.#isTravelling = false;
    if (board.floor && !editor.sketch) {
      const { frame } = board;
      if (frame?.travel && frame.probe && frame.of === board.shown) {
        const fraction = this.#travelled(frame.probe, lengthOf(frame.travel.path));
        // A witness has a caption of its own.
        paintTravel(pen, frame.travel, fraction, frame.probe.from !== frame.of.verdict?.evidence[0]);
        this.#isTravelling = fraction < 1;
        if (this.#isTravelling) this.#schedule();
      }
      paintBeacons(pen, board, board.floor);
    }
    if (editor.cursor) paintCursor(pen, editor.cursor);
  }

  /** How much of its way a point has gone. It travels once, and then its path just follows. */
  #travelled(probe: Probe, length: number): number {
    if (matchMedia("(prefers-reduced-motion: reduce)").matches) return 1;
    if (this.#released?.probe !== probe) this.#released = { probe, at: performance.now() };
    const duration = Math.min((length * this.camera.scale) / TRAVEL_PX_PER_MS, LONGEST_TRAVEL_MS);
    const elapsed = performance.now() - this.#released.at;
    if (elapsed < duration) return elapsed / duration;
    this.#released = { probe, at: -Infinity };
    return 1;
  }
}
