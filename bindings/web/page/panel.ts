// The words on the page: the verdict, hints, progress, notes and errors.

import type { App } from "./app.js";
import { counted, element, make, part, sentence, setText } from "./dom.js";
import { isCompanion, takesCompanions } from "./files.js";
import { withFlagLinks } from "./form.js";
import type { Fault, Floor, PlanFile, Source } from "./protocol.js";

/** Quick work ends before its progress appears. */
const QUIET_MS = 300;
/** How much of a faulty line is shown on each side of the place. */
const EXCERPT_CHARACTERS = 32;
const SCALE_BAR_PX = 110;

const TITLES = {
  cover: { yes: "Covered", no: "Not covered" },
  route: { yes: "Routed", no: "Not routed" },
};

interface Headline {
  readonly state: string;
  readonly title: string;
  readonly text: string;
}

function headline({ board, editor, session }: App): Headline {
  const { beacons, goal, verdict } = board.shown;
  const count = counted(beacons.length, "beacon");
  if (editor.sketch) {
    const text = editor.sketch.hasOutline
      ? "Draw holes in the same way, or press Finish."
      : "Click the corners of the outline. Click the first one again to close it.";
    return { state: "idle", title: "Draw a polygon", text };
  }
  if (session.task && (!board.floor || beacons.length === 0)) {
    return { state: "busy", title: "Working…", text: "" };
  }
  if (!board.floor) return { state: "empty", title: "No floor", text: "Open a file or an example, or draw a polygon." };
  if (!verdict) {
    return board.isBusy
      ? { state: "busy", title: `Checking ${count}…`, text: "" }
      : { state: "unchecked", title: `${count}, not checked`, text: "There is no verdict yet." };
  }
  const text = sentence(verdict.text);
  if (verdict.answer === "refused") return { state: "refused", title: "No verdict", text };
  if (verdict.answer === "undecided") return { state: "undecided", title: `Undecided, with ${count}`, text };
  return { state: verdict.answer, title: `${TITLES[goal][verdict.answer]} by ${count}`, text };
}

function hint({ board, editor }: App): string {
  const { frame, selected, shown } = board;
  if (editor.sketch || !board.floor) return "";
  if (editor.remark !== null) return editor.remark;
  if (frame?.problem && shown.verdict?.answer !== "refused") return sentence(frame.problem);
  if (editor.tool === "add") return "Click the floor to add a beacon.";
  if (editor.tool === "remove") return "Click a beacon to remove it.";
  const told = frame?.travel && frame.of === shown ? `${sentence(frame.travel.text)} ` : "";
  if (selected !== null) {
    return told || `Only beacon ${selected + 1} is on. Click outside its colour to see a point get stuck.`;
  }
  if (shown.goal === "route") {
    return told + (board.probe && !board.probe.to ? "Now click a target." : "Click a start, and then a target.");
  }
  return `${told}Drag a beacon, or click the floor to release a point.`;
}

/** The faulty line, with a mark under the place. */
function excerpt({ file, position }: Fault, files: readonly PlanFile[]): string {
  const bytes = files.find(({ name }) => name === file)?.bytes;
  if (!bytes || !position) return "";
  const [line, column] = position;
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  const text = new TextDecoder(encoding).decode(bytes).split("\n", line)[line - 1] ?? "";
  const first = Math.max(column - 1 - EXCERPT_CHARACTERS, 0);
  // A column counts characters, and a character is at most two units of a string.
  const characters = Array.from(text.slice(0, 2 * (column + EXCERPT_CHARACTERS)));
  const shown = characters.slice(first, column + EXCERPT_CHARACTERS).join("");
  return `${shown.replace(/\p{Cc}/gu, " ")}\n${" ".repeat(column - 1 - first)}^`;
}

function facts(name: string, floor: Floor): string {
  const listed = [counted(floor.vertices, "vertex", "vertices")];
  if (floor.holes > 0) listed.push(counted(floor.holes, "hole"));
  if (floor.parts > 1) listed.push(counted(floor.parts, "part"));
  return `${name}: ${listed.join(", ")}`;
}

function notesOnUnused({ files, plan, flags }: Source): string[] {
  const used = [plan, flags.doors, flags.obstacles];
  const isUsed = (file: PlanFile): boolean => used.includes(file.name) || (isCompanion(file) && takesCompanions(plan));
  const names = files.filter((file) => !isUsed(file)).map(({ name }) => name);
  if (names.length === 0) return [];
  return [`not used: ${names.join(", ")}; a file can be the plan, the --doors or the --obstacles`];
}

export class Panel {
  #failure: object | null = null;
  #notes = "";
  #busySince: number | null = null;

  constructor(private readonly app: App) {}

  update(): void {
    const { board, editor, form, session } = this.app;
    const { state, title, text } = headline(this.app);
    part("verdict").dataset.state = state;
    setText("verdict-title", title);
    setText("verdict-text", text);
    setText("hint", hint(this.app));
    setText("facts", board.floor ? facts(form.source.plan, board.floor) : "");
    setText("place", board.current.goal === "cover" ? "Place a cover" : "Place a routing");
    part("why").hidden = state !== "no";
    part("recheck").hidden = state !== "unchecked";
    part("reopen").hidden = state !== "empty" || session.failure !== null || form.source.files.length === 0;
    part("tools").hidden = part("undo").hidden = editor.sketch !== null;
    part("sketch-tools").hidden = editor.sketch === null;
    part("legend-clearance").hidden = !board.floor?.trueWalls.length;
    part("legend-link").hidden = board.shown.goal !== "route" || board.shown.verdict?.links.length === 0;
    element("undo", HTMLButtonElement).disabled = !board.canUndo;
    element("finish", HTMLButtonElement).disabled = !editor.sketch?.canFinish;
    for (const control of document.querySelectorAll<HTMLButtonElement>("[data-needs-floor]")) {
      control.disabled = !board.floor || editor.sketch !== null;
    }
    this.#updateSelection();
    this.#updateFailure();
    this.#updateNotes();
    this.#updateScale();
    this.updateProgress();
  }

  updateProgress(): void {
    const { board, session } = this.app;
    const isBusy = session.task !== null || board.isBusy;
    this.#busySince = isBusy ? (this.#busySince ?? performance.now()) : null;
    const elapsed = this.#busySince === null ? 0 : performance.now() - this.#busySince;
    part("stage").ariaBusy = String(isBusy);
    // A drag keeps the board busy, but it is no long work while verdicts keep coming.
    if (!session.task && board.shown.verdict && board.frame?.of === board.shown) this.#busySince = null;
    part("progress").hidden = this.#busySince === null || elapsed < QUIET_MS;
    setText("progress-text", session.task?.text ?? "Checking the beacons");
    setText("progress-time", `${Math.floor(elapsed / 1000)} s`);
  }

  #updateSelection(): void {
    const { selected, shown } = this.app.board;
    const beacon = this.app.editor.sketch ? undefined : shown.beacons[selected ?? -1];
    part("selection").hidden = !beacon;
    if (!beacon || selected === null) return;
    setText("selection-name", `Beacon ${selected + 1}`);
    const input = element("selection-place", HTMLInputElement);
    const exact = beacon.label.includes("rounded") ? beacon.exact.join(", ") : beacon.label.slice(1, -1);
    if (document.activeElement !== input) input.value = exact;
  }

  #updateFailure(): void {
    const { failure } = this.app.session;
    if (failure === this.#failure) return;
    this.#failure = failure;
    part("failure").hidden = !failure;
    if (!failure) return;
    const { fault, files } = failure;
    part("failure-text").replaceChildren(fault.file ? `${fault.file}: ` : "", ...withFlagLinks(fault.message));
    setText("failure-place", excerpt(fault, files));
  }

  #updateNotes(): void {
    const { board, form, session } = this.app;
    const notes = [
      ...session.notes,
      ...(session.failure?.fault.notes ?? []),
      ...notesOnUnused(form.source),
      ...(board.floor?.notes ?? []),
    ];
    if (JSON.stringify(notes) === this.#notes) return;
    this.#notes = JSON.stringify(notes);
    part("notes").replaceChildren(...notes.map((note) => make("li", ...withFlagLinks(note))));
  }

  /** A bar whose length is 1, 2 or 5 times a power of ten. */
  #updateScale(): void {
    const { board, camera, editor } = this.app;
    const unitPx = editor.sketch ? 0 : (board.floor?.unitLength ?? 0) * camera.scale;
    part("scale").hidden = !(unitPx > 0 && Number.isFinite(unitPx));
    const power = 10 ** Math.floor(Math.log10(SCALE_BAR_PX / unitPx));
    const length = power * ([5, 2].find((digit) => digit * power * unitPx <= SCALE_BAR_PX) ?? 1);
    part("scale-bar").style.width = `${length * unitPx}px`;
    setText("scale-text", `${Number(length.toPrecision(1))} ${board.floor?.unit ?? ""}`);
  }
}
