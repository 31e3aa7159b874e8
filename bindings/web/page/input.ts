// Turns the mouse, fingers and keys on the stage into actions of the editor and the camera.

import type { App } from "./app.js";
import { between, difference, distance } from "./camera.js";
import type { Xy } from "./protocol.js";
import { SQUARE } from "./sketch.js";

/** In pixels: how near a beacon must be to be taken, and how far a click may wander. */
const MOUSE = { reach: 13, slack: 4 };
const FINGER = { reach: 24, slack: 9 };
const KEY_STEP_PX = 10;
const ZOOM_PER_WHEEL_PX = 0.002;
const WHEEL_LINE_PX = 30;
export const ZOOM_STEP = 1.5;

const ARROWS: Readonly<Record<string, Xy>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Press {
  readonly start: Xy;
  last: Xy;
  beacon: number | null;
  isDrag: boolean;
}

export function listenToPointers(stage: HTMLElement, app: App): void {
  const { camera, editor, session } = app;
  const presses = new Map<number, Press>();
  const sizes = (event: PointerEvent): typeof MOUSE => (event.pointerType === "touch" ? FINGER : MOUSE);
  const placeOf = (event: MouseEvent): Xy => {
    const { left, top } = stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  stage.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    stage.setPointerCapture(event.pointerId);
    const start = placeOf(event);
    const beacon = editor.beaconAt(camera.toSheet(start), sizes(event).reach);
    presses.set(event.pointerId, { start, last: start, beacon, isDrag: false });
    if (presses.size > 1) {
      // Two fingers pinch, whatever is under them.
      for (const press of presses.values()) Object.assign(press, { beacon: null, isDrag: true });
    }
    editor.cursor = null;
  });

  function drag(press: Press, here: Xy): void {
    const other = [...presses.values()].find((each) => each !== press);
    if (other) {
      const spread = Math.max(distance(here, other.last), 1) / Math.max(distance(press.last, other.last), 1);
      const middle = between(here, other.last, 0.5);
      camera.pan(difference(middle, between(press.last, other.last, 0.5)));
      camera.zoom(spread, middle);
      app.invalidate();
    } else if (press.beacon === null) {
      camera.pan(difference(here, press.last));
      app.invalidate();
    } else {
      editor.move(press.beacon, camera.toSheet(here));
    }
    press.last = here;
  }

  stage.addEventListener("pointermove", (event) => {
    const here = placeOf(event);
    const press = presses.get(event.pointerId);
    editor.pointer = camera.toSheet(here);
    if (!press) {
      stage.classList.toggle("on-beacon", editor.beaconAt(editor.pointer, MOUSE.reach) !== null);
      if (editor.sketch) app.invalidate();
      return;
    }
    if (!press.isDrag && distance(here, press.start) > sizes(event).slack) {
      press.isDrag = true;
      if (press.beacon !== null) session.beginEdit();
    }
    if (press.isDrag) drag(press, here);
  });

  stage.addEventListener("pointerup", (event) => {
    const press = presses.get(event.pointerId);
    presses.delete(event.pointerId);
    if (press && !press.isDrag) editor.click(camera.toSheet(press.start), press.beacon);
  });
  stage.addEventListener("pointercancel", (event) => presses.delete(event.pointerId));

  function wheel(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PX);
    camera.zoom(Math.exp(-pixels * ZOOM_PER_WHEEL_PX), placeOf(event));
    app.invalidate();
  }
  stage.addEventListener("wheel", wheel, { passive: false });
}

export function listenToKeys(stage: HTMLElement, app: App): void {
  const { board, camera, editor, session } = app;
  /** The beacon that the arrows are carrying. One undo takes back the whole way. */
  let carried: number | null = null;

  const selectedPlace = (): Xy | undefined => board.current.beacons[board.selected ?? -1]?.at;
  const cursor = (): Xy => editor.cursor ?? selectedPlace() ?? camera.toSheet(camera.middle);

  function step([right, down]: Xy, isFine: boolean): void {
    const length = editor.sketch ? SQUARE : (isFine ? 1 : KEY_STEP_PX) / camera.scale;
    const [x, y] = cursor();
    editor.cursor = [x + right * length, y + down * length];
    camera.reveal(editor.cursor);
    if (carried !== null && carried === board.selected) editor.move(carried, editor.cursor, isFine ? 0 : undefined);
  }

  function selectNext(by: number): void {
    const count = board.current.beacons.length;
    if (count === 0 || editor.sketch) return;
    const from = board.selected ?? (by > 0 ? -1 : 0);
    board.select((from + by + count) % count);
    editor.cursor = selectedPlace() ?? null;
    camera.reveal(cursor());
  }

  function toggleCarrying(): void {
    carried = carried === null ? board.selected : null;
    if (carried === null) return;
    session.beginEdit();
    editor.cursor = selectedPlace() ?? null;
  }

  /** Whether the key is one of ours. */
  function press(event: KeyboardEvent): boolean {
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const arrow = ARROWS[key];
    if (arrow) {
      step(arrow, event.shiftKey);
      return true;
    }
    if (key === "m") {
      toggleCarrying();
      return true;
    }
    const wasCarrying = carried !== null;
    if (key !== "Shift") carried = null;
    switch (key) {
      case "Enter":
      case " ":
        editor.cursor = cursor();
        if (!wasCarrying) editor.click(editor.cursor, editor.beaconAt(editor.cursor, KEY_STEP_PX * 0.7));
        return true;
      case "n":
      case "p":
        selectNext(key === "n" ? 1 : -1);
        return true;
      case "Delete":
      case "Backspace":
        if (editor.sketch) editor.undo();
        else if (board.selected !== null) editor.remove(board.selected);
        return true;
      case "+":
      case "=":
      case "-":
        camera.zoom(key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP, camera.toScreen(cursor()));
        return true;
      case "0":
        camera.fit();
        return true;
      case "Escape":
        board.selected = null;
        board.follow(null);
        return true;
      default:
        return false;
    }
  }

  stage.addEventListener("keydown", (event) => {
    const isChord = event.ctrlKey || event.metaKey || event.altKey;
    if (isChord && event.key === "z") editor.undo();
    else if (isChord || !press(event)) return;
    event.preventDefault();
    app.invalidate();
  });
}
