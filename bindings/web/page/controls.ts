// Ties the buttons, menus and dropped files to what they do.

import type { App } from "./app.js";
import { element, part } from "./dom.js";
import type { Tool } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { download } from "./files.js";
import { ZOOM_STEP } from "./input.js";
import type { Goal } from "./protocol.js";
import { Sketch } from "./sketch.js";

function on(app: App, id: string, type: string, action: () => unknown): void {
  part(id).addEventListener(type, () => {
    void action();
    app.invalidate();
  });
}

/** A button that asks for files, through the hidden input beside it. */
function onFiles(app: App, id: string, action: (files: File[]) => Promise<void>): void {
  const input = element(`${id}-input`, HTMLInputElement);
  on(app, id, "click", () => {
    input.click();
  });
  on(app, input.id, "change", () => {
    const files = [...(input.files ?? [])];
    // Otherwise the same file, mended, could not be chosen again.
    input.value = "";
    if (files.length > 0) void action(files);
  });
}

function chosen(group: string): string {
  return document.querySelector<HTMLInputElement>(`#${group} :checked`)?.value ?? "";
}

export function connectPlanControls(app: App): void {
  const { board, editor, session } = app;
  const examples = element("examples", HTMLSelectElement);
  const openFiles = (files: File[]): Promise<void> => {
    editor.sketch = editor.remark = null;
    examples.selectedIndex = 0;
    return session.openFiles(files);
  };
  examples.append(...EXAMPLES.map(({ title }) => new Option(title)));
  examples.selectedIndex = 1;
  on(app, "examples", "change", () => {
    const example = EXAMPLES[examples.selectedIndex - 1];
    editor.sketch = editor.remark = null;
    return example && session.openExample(example);
  });
  onFiles(app, "open", openFiles);
  onFiles(app, "add-files", (files) => session.addFiles(files));

  on(app, "draw", "click", () => {
    session.stop();
    session.dismiss();
    editor.sketch = new Sketch();
    part("stage").focus();
  });
  on(app, "sketch-undo", "click", () => {
    editor.undo();
  });
  on(app, "sketch-cancel", "click", () => (editor.sketch = null));
  on(app, "finish", "click", async () => {
    const { sketch } = editor;
    if (!sketch) return;
    editor.sketch = null;
    examples.selectedIndex = 0;
    await session.openDrawn(sketch.toFile());
    // A drawing that is no polygon comes back, to be mended.
    if (!board.floor && session.failure) editor.sketch = sketch;
  });

  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", () => {
    document.body.classList.remove("dropping");
  });
  addEventListener("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    document.body.classList.remove("dropping");
    if (files.length === 0) return;
    event.preventDefault();
    void openFiles(files);
  });
}

export function connectBeaconControls(app: App): void {
  const { board, camera, editor, session } = app;
  on(app, "goal", "change", () => {
    session.setGoal(chosen("goal") as Goal);
  });
  on(app, "tool", "change", () => {
    editor.tool = chosen("tool") as Tool;
    editor.remark = null;
  });
  on(app, "place", "click", () => session.place());
  onFiles(app, "load", (files) => session.loadBeacons(files));
  on(app, "clear", "click", () => {
    session.beginEdit();
    return board.setBeacons([]);
  });
  on(app, "undo", "click", () => {
    editor.undo();
  });
  on(app, "selection-place", "change", () => {
    const { value } = element("selection-place", HTMLInputElement);
    if (board.selected !== null) editor.moveExactly(board.selected, value);
  });
  on(app, "selection-remove", "click", () => {
    if (board.selected !== null) editor.remove(board.selected);
    part("stage").focus();
  });
  on(app, "why", "click", () => {
    const { verdict } = board.current;
    const [from, to] = verdict?.evidence ?? [];
    if (!from) return;
    board.selected = editor.remark = null;
    camera.reveal(from.at);
    board.follow({ from, to, beacons: verdict?.displaced ?? undefined });
  });
  on(app, "recheck", "click", () => board.refresh());
  on(app, "reopen", "click", () => session.reopen(""));
}

export function connectViewControls(app: App): void {
  const { board, camera, session } = app;
  on(app, "zoom-in", "click", () => {
    camera.zoom(ZOOM_STEP);
  });
  on(app, "zoom-out", "click", () => {
    camera.zoom(1 / ZOOM_STEP);
  });
  on(app, "fit", "click", () => {
    camera.fit();
  });
  on(app, "cancel", "click", () => {
    session.stop();
    board.stop();
  });
  on(app, "dismiss", "click", () => {
    session.dismiss();
  });
  on(app, "save", "click", async () => {
    const format = element("save-format", HTMLSelectElement).value;
    if (format !== "png") return session.save(format);
    const picture = await app.snapshot();
    if (picture) download(session.nameFor(format), picture);
  });
}
