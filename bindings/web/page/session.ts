// The long tasks: opening a plan, placing beacons, and saving. One runs at a time.

import { type Board, exactly } from "./board.js";
import { Engine, Stopped, faultOf } from "./engine.js";
import type { Example } from "./examples.js";
import { download, isCompanion, joined, likeliestPlan, load, takesCompanions } from "./files.js";
import { type Form, SELECTIONS } from "./form.js";
import type { Fault, Floor, Goal, PlanFile, Property, Source } from "./protocol.js";

/** The names that `nameFor` gives to beacons, also once a browser has numbered them. */
const SAVED_BEACONS = /-beacons( ?\(\d+\))?\.(json|geojson|csv|wkt|dxf)$/;

export interface Task {
  text: string;
  isPlacing: boolean;
}

/** Awaits one step of a task, and throws `Stopped` if the task was stopped meanwhile. */
type Step = <T>(work: Promise<T>) => Promise<T>;

export class Session {
  task: Task | null = null;
  /** Why the last task failed, with the files that its place is in. */
  failure: { readonly fault: Fault; readonly files: readonly PlanFile[] } | null = null;
  /** Those of the last task. The floor has its own. */
  notes: readonly string[] = [];
  /** The user's own beacons, which outlive a change of the floor. Placed ones do not. */
  #kept: readonly string[] | null = null;
  #hasOwnBeacons = false;
  readonly #engine: Engine;

  constructor(
    module: WebAssembly.Module,
    private readonly board: Board,
    private readonly form: Form,
    private readonly onChange: () => void,
  ) {
    this.#engine = new Engine(module);
    this.#engine.onProgress = (text) => {
      if (this.task) this.task.text = text;
      onChange();
    };
  }

  stop(): void {
    this.task = null;
    this.#engine.stop();
    this.onChange();
  }

  dismiss(): void {
    this.failure = null;
    this.onChange();
  }

  /** To be called before the user changes the beacons. */
  beginEdit(): void {
    this.stop();
    this.failure = null;
    this.notes = [];
    this.#hasOwnBeacons = true;
    this.board.remember();
  }

  openExample(example: Example): Promise<void> {
    return this.#run("Opening the example", async (step) => {
      const files = await step(example.files(this.#engine));
      const { flags = {}, selections = {} } = example;
      this.form.source = { files, plan: files[0]?.name ?? "", flags, selections };
      await this.#open(step, example.beacons ?? null);
      if (example.start === undefined) return;
      const [from] = await step(this.board.spots([example.start]));
      if (from) this.board.follow({ from });
    });
  }

  /** Opens a new plan. The pieces of a ROS map or a Shapefile may come one by one. */
  openFiles(given: readonly File[]): Promise<void> {
    if (this.board.floor && given.every(({ name }) => SAVED_BEACONS.test(name))) return this.loadBeacons(given);
    return this.#run("Reading the files", async (step) => {
      const loaded = await step(Promise.all(given.map(load)));
      const earlier = this.form.source;
      const isWaiting = earlier.files.every(isCompanion);
      if (loaded.every(isCompanion) && !isWaiting && takesCompanions(earlier.plan)) {
        this.form.source = { ...earlier, files: joined(earlier.files, loaded) };
      } else {
        const files = joined(isWaiting ? earlier.files : [], loaded);
        this.form.source = { files, plan: likeliestPlan(files)?.name ?? "", flags: {}, selections: {} };
      }
      await this.#open(step, null);
    });
  }

  /** Adds files of doors or obstacles to those that can be chosen. */
  addFiles(given: readonly File[]): Promise<void> {
    return this.#run("Reading the files", async (step) => {
      const loaded = await step(Promise.all(given.map(load)));
      const earlier = this.form.source;
      this.form.source = { ...earlier, files: joined(earlier.files, loaded) };
      await this.#open(step, this.#ownBeacons());
    });
  }

  openDrawn(file: PlanFile): Promise<void> {
    return this.#run("Reading the plan", (step) => {
      this.form.source = { files: [file], plan: file.name, flags: {}, selections: {} };
      return this.#open(step, null);
    });
  }

  /** Makes the floor again, after a control has changed. */
  reopen(flag: string): Promise<void> {
    const kept = flag === "plan" ? null : this.#ownBeacons();
    return this.#run("Making the floor", (step) => this.#open(step, kept));
  }

  setGoal(goal: Goal): void {
    this.board.setGoal(goal);
    // A plan that is still being read gets its beacons for the new goal anyway.
    if (this.task?.isPlacing) void this.place();
  }

  place(): Promise<void> {
    return this.#run("Placing beacons", (step) => this.#place(step));
  }

  loadBeacons(given: readonly File[]): Promise<void> {
    let files: PlanFile[] = [];
    const work = async (step: Step): Promise<void> => {
      files = await step(Promise.all(given.map(load)));
      const file = likeliestPlan(files)?.name ?? "";
      const { beacons, notes } = await step(this.#engine.ask("readBeacons", { file }, files));
      this.notes = notes;
      this.#hasOwnBeacons = true;
      this.board.remember();
      void this.board.setBeacons(beacons);
    };
    return this.#run("Reading the beacons", work, () => files);
  }

  /** `format` is an extension, or "floor" for the plan itself. */
  save(format: string): Promise<void> {
    return this.#run("Writing the file", async (step) => {
      await step(this.board.refresh());
      const { goal, beacons } = this.board.current;
      const saved = await step(this.#engine.ask("save", { goal, beacons: exactly(beacons), format }));
      this.notes = saved.notes;
      // A file of decimals may need beacons a little moved. The page shows what was saved.
      if (String(exactly(saved.beacons)) !== String(exactly(beacons))) {
        this.board.remember();
        await step(this.board.setBeacons(saved.beacons));
      }
      download(this.nameFor(format), new Blob([saved.text]));
    });
  }

  nameFor(format: string): string {
    const stem = this.form.source.plan.replace(/\.[^.]*$/, "");
    return format === "floor" ? `${stem}-floor.json` : `${stem}-beacons.${format}`;
  }

  #ownBeacons(): readonly string[] | null {
    if (!this.board.floor) return this.#kept;
    return this.#hasOwnBeacons ? exactly(this.board.current.beacons).map(String) : null;
  }

  async #open(step: Step, kept: readonly string[] | null): Promise<void> {
    const { source } = this.form;
    this.#kept = kept;
    this.#hasOwnBeacons = kept !== null;
    this.board.reset(null);
    let floor: Floor;
    try {
      floor = await step(this.#engine.open(source));
    } catch (error) {
      // A plan that is refused is often mended by a selection.
      if (!(error instanceof Stopped)) await this.#offerSelections(step, source, null);
      throw error;
    }
    await this.#offerSelections(step, source, floor);
    this.board.reset({ source, floor });
    if (kept) {
      void this.board.setBeacons(await step(this.board.spots(kept)));
    } else {
      await this.#place(step);
    }
  }

  async #offerSelections(step: Step, source: Source, floor: Floor | null): Promise<void> {
    for (const [selection, control] of Object.entries(SELECTIONS)) {
      const file = control === "plan" ? source.plan : source.flags[control];
      let properties: readonly Property[] = [];
      if (floor && file === source.plan) properties = floor.properties;
      else if (file !== undefined) properties = await step(this.#engine.ask("properties", { file }, source.files));
      this.form.offer(selection, properties);
    }
  }

  async #place(step: Step): Promise<void> {
    if (this.task) Object.assign(this.task, { text: "Placing beacons", isPlacing: true });
    const { beacons, notes } = await step(this.#engine.ask("place", { goal: this.board.current.goal }));
    this.notes = notes;
    this.#hasOwnBeacons = false;
    if (this.board.current.beacons.length > 0) this.board.remember();
    this.board.selected = null;
    void this.board.setBeacons(beacons);
  }

  async #run(
    text: string,
    work: (step: Step) => Promise<void>,
    files = (): readonly PlanFile[] => this.form.source.files,
  ): Promise<void> {
    this.stop();
    const task = (this.task = { text, isPlacing: false });
    this.failure = null;
    this.notes = [];
    const step: Step = async (pending) => {
      const result = await pending;
      if (this.task !== task) throw new Stopped();
      return result;
    };
    try {
      await work(step);
    } catch (error) {
      if (this.task === task && !(error instanceof Stopped)) this.failure = { fault: faultOf(error), files: files() };
    }
    if (this.task === task) this.task = null;
    this.onChange();
  }
}
