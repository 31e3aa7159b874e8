// The controls that make a floor. Each is named after its flag on the command line.

import { button, element, make, part } from "./dom.js";
import { isCompanion } from "./files.js";
import type { Condition, PlanFile, Property, Source } from "./protocol.js";

/** Each selection, and the control that names the file which it selects in. */
export const SELECTIONS = { where: "plan", "doors-where": "doors", "obstacles-where": "obstacles" };

type Control = HTMLInputElement | HTMLSelectElement;

/** A list of conditions, and a menu that adds one. */
class Picker {
  conditions: readonly Condition[] = [];
  #offered: Condition[] = [];
  readonly #menu: HTMLSelectElement;

  constructor(
    private readonly id: string,
    private readonly onChange: () => void,
  ) {
    this.#menu = element(id, HTMLSelectElement);
    this.#menu.addEventListener("change", () => {
      const chosen = this.#offered[this.#menu.selectedIndex - 1];
      this.#menu.selectedIndex = 0;
      if (!chosen) return;
      const others = this.conditions.filter(([key, value]) => key !== chosen[0] || value !== chosen[1]);
      this.set([...others, chosen]);
      onChange();
    });
  }

  set(conditions: readonly Condition[]): void {
    this.conditions = conditions;
    const chips = conditions.map((condition) => {
      const chip = button(condition.join(" = "), () => {
        this.set(this.conditions.filter((other) => other !== condition));
        this.#menu.focus();
        this.onChange();
      });
      chip.ariaLabel = `Remove ${condition.join(" = ")}`;
      return chip;
    });
    part(`${this.id}-chips`).replaceChildren(...chips);
  }

  offer(properties: readonly Property[]): void {
    this.#offered = [];
    this.#menu.replaceChildren(new Option(properties.length > 0 ? "Add a condition…" : "Nothing to select by"));
    this.#menu.disabled = properties.length === 0;
    for (const { key, values } of properties) {
      const group = make("optgroup");
      group.label = key;
      for (const [value, count] of values) {
        this.#offered.push([key, value]);
        group.append(new Option(`${value} (${count})`));
      }
      this.#menu.append(group);
    }
  }
}

export class Form {
  #files: readonly PlanFile[] = [];
  readonly #plan = element("plan", HTMLSelectElement);
  readonly #controls = [...document.querySelectorAll<Control>("[data-flag]")];
  readonly #pickers = new Map<string, Picker>();

  constructor(onChange: (flag: string) => void) {
    for (const control of [this.#plan, ...this.#controls]) {
      control.addEventListener("change", () => {
        // Conditions on one file mean nothing for another.
        for (const [selection, file] of Object.entries(SELECTIONS)) {
          if (file === control.id) this.#pickers.get(selection)?.set([]);
        }
        onChange(control.id);
      });
    }
    for (const id of Object.keys(SELECTIONS)) {
      const picker = new Picker(id, () => {
        onChange(id);
      });
      this.#pickers.set(id, picker);
    }
  }

  get source(): Source {
    const flags: Record<string, string> = {};
    for (const control of this.#controls) {
      const isOff = control instanceof HTMLInputElement && control.type === "checkbox" && !control.checked;
      if (!isOff && control.value.trim() !== "") flags[control.id] = control.value;
    }
    const selections = Object.fromEntries([...this.#pickers].map(([id, picker]) => [id, picker.conditions]));
    return { files: this.#files, plan: this.#plan.value, flags, selections };
  }

  set source({ files, plan, flags, selections }: Source) {
    this.#files = files;
    const options = (listed: readonly PlanFile[]): HTMLOptionElement[] =>
      listed.map(({ name }) => new Option(name, name));
    const shapes = files.filter((file) => !isCompanion(file) || file.name === plan);
    this.#plan.replaceChildren(...options(shapes));
    this.#plan.value = plan;
    for (const id of ["doors", "obstacles"]) part(id).replaceChildren(new Option("None", ""), ...options(shapes));
    for (const control of this.#controls) {
      if (control instanceof HTMLInputElement && control.type === "checkbox") control.checked = control.id in flags;
      else control.value = flags[control.id] ?? "";
    }
    for (const [id, picker] of this.#pickers) {
      picker.set(selections[id] ?? []);
      picker.offer([]);
    }
  }

  offer(selection: string, properties: readonly Property[]): void {
    this.#pickers.get(selection)?.offer(properties);
  }
}

/** A message of the library, with each flag in it as a button that leads to its control. */
export function withFlagLinks(message: string): (Node | string)[] {
  return message.split(/(--[a-z-]+)/).map((piece) => {
    const control = piece.startsWith("--") ? document.getElementById(piece.slice(2)) : null;
    if (!control?.matches("[data-flag], .picker select")) return piece;
    const link = button(piece, () => {
      for (const details of document.querySelectorAll("details")) {
        if (details.contains(control)) details.open = true;
      }
      control.scrollIntoView({ block: "center" });
      control.focus();
    });
    link.className = "flag";
    return link;
  });
}
