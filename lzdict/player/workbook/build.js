// "Build it yourself": the five coding tasks, and the five functions at work together.

import { codeOf, CodingPane, taskProgress } from "./coding.js";
import { Store } from "./store.js";
import { saveFile, singlePress, Workbook } from "./workbook.js";
/** @import { Host } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { Finale, Task } from "./coding.js" */

/** @extends {Workbook<Task | Finale>} */
export class Build extends Workbook {
  store = new Store("build");
  backup = "Download your code as a backup.";
  #tasks = this.items.filter((item) => item.type === "task");
  /** The stored code as it was when "Put it together" was opened, as JSON. */
  #finaleShownFor = "";

  /**
   * @param {Player} player
   * @param {{workbook: string, items: (Task | Finale)[], file: {name: string, starter: string}}} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    super(player, data, host);
    this.coding = new CodingPane(this);
    this.root.classList.toggle("read-only", !host.coding);
    this.tools.append(singlePress(`All tasks as ${data.file.name}`, () => this.#download(data.file)));
    if (host.coding)
      this.tools.append(singlePress("Erase all my code", () => this.erase("All your code is erased."), "quiet"));
    this.go(host.query ?? {}, this.items.find((item) => !this.progressOf(item).isDone)?.name);
  }

  /** @param {Task | Finale} item */
  isCounted = (item) => item.type === "task";

  /** @param {Task | Finale} item */
  progressOf = (item) =>
    item.type === "task"
      ? taskProgress(this.store, item)
      : { isDone: this.store.entries("finale").run?.passed === true };

  /** @param {Task | Finale} item */
  open(item) {
    super.open(item);
    if (item.type === "task") return void this.coding.showTask(item, this.store);
    this.#finaleShownFor = JSON.stringify(this.store.entries("code"));
    const unfinished = this.#tasks.filter((task) => !this.progressOf(task).isDone).map(({ title }) => title);
    this.coding.showFinale(item, this.#texts(), unfinished, ({ passed }) => {
      this.store.put("finale", "run", { passed });
      this.showProgress();
    });
  }

  refresh() {
    this.coding.refresh();
    if (this.item?.type === "finale" && this.#finaleShownFor !== JSON.stringify(this.store.entries("code")))
      this.open(this.item);
    super.refresh();
  }

  #texts() {
    return Object.fromEntries(this.#tasks.map((task) => [task.name, codeOf(this.store, task)]));
  }

  /** @param {{name: string, starter: string}} file */
  async #download({ name, starter }) {
    const hasCode = this.#tasks.some((task) => codeOf(this.store, task) !== task.starter);
    const text = hasCode && this.host.coding ? await this.host.coding.asOneFile(this.#texts()) : starter;
    saveFile(name, text, "text/x-python");
  }

  destroy() {
    this.coding.hide();
    super.destroy();
  }
}
