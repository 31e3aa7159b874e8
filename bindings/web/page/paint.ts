// The picture of a board, in two layers: the floor, and what stands or moves on it.

import type { Board } from "./board.js";
import { between, distance } from "./camera.js";
import { ALARM, GREY, INK, PAPER, type Pen } from "./pen.js";
import type { Floor, Line, Shape, Share, Travel, Verdict, Xy } from "./protocol.js";

/** Six of Paul Tol's light scheme for colour-blind readers. Its orange would look like `ALARM`. */
const COLOURS = ["#77aadd", "#eedd88", "#44bb99", "#ffaabb", "#99ddff", "#bbcc33", "#c3aee6"];
const CLEARANCE_GREY = "#d5d9de";
const FADED = 0.25;
/** With more beacons than this on the screen, numbers would hide the floor. */
const MOST_NUMBERED = 60;
/** More walls than this are drawn thin. */
const MOST_BOLD_VERTICES = 600;

const CROSS = new Path2D("M-6-6L6 6M-6 6L6-6");
const DIAMOND = new Path2D("M0-8L8 0L0 8L-8 0Z");
const CROSSHAIR = new Path2D("M-14 0H-4M4 0H14M0-14V-4M0 4V14");
const CLEAR = "transparent";

function colourOf(beacon: number): string {
  return COLOURS[beacon % COLOURS.length] ?? PAPER;
}

export function paintFloor(pen: Pen, board: Board, floor: Floor): void {
  const { frame, shown, selected } = board;
  pen.fill(floor.trueWalls, CLEARANCE_GREY);
  pen.fill(floor.walls, PAPER);
  const isCurrent = frame?.of.beacons === shown.beacons;
  const paintShare = ({ beacon, shape }: Share): void => {
    const isOn = isCurrent && (selected === null || selected === beacon);
    pen.opacity = isOn ? 0.8 : FADED;
    pen.fill(shape.rings, colourOf(beacon));
    // A seam parts neighbours of like colour.
    pen.outline(shape.rings, PAPER, 1);
    pen.opacity = 1;
  };
  for (const share of frame?.regions?.shares ?? []) paintShare(share);
  for (const share of frame?.regions?.top ?? []) {
    pen.fill(share.shape.rings, PAPER);
    paintShare(share);
  }
  const missed = [...(isCurrent ? (frame.regions?.missed ?? []) : []), ...(shown.verdict?.missed ?? [])];
  for (const shape of missed) pen.hatch(shape.rings);

  const width = floor.vertices > MOST_BOLD_VERTICES ? 1 : 2;
  pen.outline(floor.trueWalls, INK, width);
  if (floor.trueWalls.length > 0) pen.outline(floor.walls, GREY, 1);
  else pen.outline(floor.walls, INK, width);
  for (const shape of missed) paintThinParts(pen, shape);
  pen.opacity = 0.55;
  pen.lines(shown.verdict?.links ?? [], INK, 1);
}

/** A mere segment or point that is missed must be as plain as an area. */
function paintThinParts(pen: Pen, shape: Shape): void {
  pen.lines(shape.segments, PAPER, 7);
  pen.lines(shape.segments, ALARM, 4);
  for (const point of shape.points) pen.disc(point, 3.5, ALARM, PAPER, 1);
}

export function paintBeacons(pen: Pen, board: Board, floor: Floor): void {
  const { beacons, verdict } = board.shown;
  const { camera } = pen;
  const isOnScreen = (at: Xy): boolean => {
    const [x, y] = camera.toScreen(at);
    return x >= 0 && y >= 0 && x <= camera.size[0] && y <= camera.size[1];
  };
  const isNumbered = beacons.filter(({ at }) => isOnScreen(at)).length <= MOST_NUMBERED;
  const half = floor.tolerance * camera.scale;
  const square = new Path2D();
  square.rect(-half, -half, 2 * half, 2 * half);
  for (const [index, { at }] of beacons.entries()) {
    const isSelected = index === board.selected;
    const radius = isNumbered || isSelected ? 10 : 4.5;
    if (half > 0) pen.symbol(at, square, "#ffffff80", INK, 1);
    if (isSelected) pen.disc(at, radius + 5, "#ffffffb0", INK, 1);
    pen.disc(at, radius, colourOf(index), INK, isNumbered ? 2 : 1.2);
    if (isNumbered || isSelected) pen.number(at, index + 1);
  }
  if (verdict) paintEvidence(pen, verdict);
}

function paintEvidence(pen: Pen, verdict: Verdict): void {
  for (const { at } of verdict.displaced ?? []) pen.disc(at, 13, CLEAR, ALARM, 2);
  const single = verdict.answer === "undecided" ? "in doubt" : "missed";
  const names = verdict.evidence.length === 2 ? ["no route from here", "to here"] : [single];
  for (const [index, { at }] of verdict.evidence.entries()) {
    pen.symbol(at, DIAMOND, ALARM, PAPER, 2);
    pen.caption(at, names[index] ?? "", ALARM);
  }
}

export function lengthOf(path: Line): number {
  let length = 0;
  for (const [index, at] of path.entries()) length += distance(path[index - 1] ?? at, at);
  return length;
}

/** The first so much of a path. */
function beginning(path: Line, length: number): Line {
  const walked: Xy[] = [];
  let left = length;
  for (const at of path) {
    const last = walked.at(-1) ?? at;
    const step = distance(last, at);
    if (step > left) return [...walked, between(last, at, left / step)];
    walked.push(at);
    left -= step;
  }
  return walked;
}

/** The point, once it has gone this fraction of its way. */
export function paintTravel(pen: Pen, travel: Travel, fraction: number, isNamed: boolean): void {
  const isOver = fraction >= 1;
  const walked = isOver ? travel.path : beginning(travel.path, fraction * lengthOf(travel.path));
  const [start] = walked;
  const head = walked.at(-1);
  if (!start || !head) return;
  if (!travel.reached) pen.lines([[head, travel.pull]], INK, 1.5, [1, 6]);
  pen.lines([walked], PAPER, 6);
  pen.lines([walked], INK, 2.5);
  pen.disc(start, 4.5, PAPER, INK, 2);
  if (isNamed) pen.caption(start, "start", INK);
  if (!isOver || travel.reached) pen.disc(head, 6, INK, PAPER, 2);
  if (!isOver) return;
  for (const end of travel.stuck) {
    pen.symbol(end, CROSS, CLEAR, PAPER, 7);
    pen.symbol(end, CROSS, CLEAR, ALARM, 3.5);
    pen.caption(end, "stuck", ALARM);
  }
}

export function paintCursor(pen: Pen, at: Xy): void {
  pen.symbol(at, CROSSHAIR, CLEAR, PAPER, 5);
  pen.symbol(at, CROSSHAIR, CLEAR, INK, 2);
}
