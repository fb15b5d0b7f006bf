// One coding task: its text and hints beside the student's code, and the check. Only the site can run code.

import { button, html } from "../engine/dom.js";
import { VerdictView } from "./verdict.js";
import { singlePress } from "./workbook.js";
/** @import { Store } from "./store.js" */
/** @import { Verdict } from "./verdict.js" */
/** @import { Progress, Workbook } from "./workbook.js" */

/** @typedef {{type: "task", name: string, title: string, html: string, hints: string[], starter: string}} Task */
/** @typedef {{type: "finale", name: string, title: string, html: string, query: string}} Finale */
/** @typedef {{text: string, setText: (text: string) => void, destroy: () => void}} Editor */

/**
 * What a host that runs code offers.
 * @typedef {object} Coding
 * @property {(parent: HTMLElement, text: string, onChange: () => void, onRun: () => void) => Promise<Editor>} edit
 * @property {(call: "run_task" | "run_finale", keywords: object) => Promise<Verdict>} run
 * @property {() => void} stop
 * @property {(texts: Record<string, string>) => Promise<string>} asOneFile Joins each task's code into mine.py.
 */

const KEYS = "Ctrl+Enter checks. Tab indents; to leave the editor by keyboard, press Escape and then Tab.";
const CHANGED_SINCE = "The code has changed since it was checked. Press Check again.";
const NEWER_ELSEWHERE = "Another tab has newer code for this task. It is shown here now, without your last key.";
const ONLY_ON_YOUR_COMPUTER =
  "This server never runs a visitor's code. Press “All tasks as mine.py”, write your functions in that " +
  "file, and check them on your own computer with: lzdict check mine.py";

/** @type {(store: Store, task: Task) => Progress} */
export function taskProgress(store, task) {
  const saved = store.entries("code")[task.name];
  const remark = saved?.isChecked ? "not right yet" : "changed since the last check";
  return { isDone: saved?.passed === true, remark: saved && saved.passed !== true ? remark : "" };
}

/** @type {(store: Store, task: Task) => string} */
export function codeOf(store, task) {
  return String(store.entries("code")[task.name]?.text ?? task.starter);
}

/**
 * Version 0.3 checked fewer calls than grading does now, so what passed then is checked once more.
 * @type {(store: Store, task: Task) => boolean}
 */
function needsCheck(store, task) {
  const saved = store.entries("code")[task.name];
  return saved?.isChecked === false || (saved?.passed === true && !saved.commonOutputs);
}

export class CodingPane {
  element = html("div", { class: "coding", hidden: "" });
  /** What to say in place of the editor, where code cannot run. */
  cannotRun = ONLY_ON_YOUR_COMPUTER;
  /**
   * The task in the editor. `known` is its stored code as this tab last saw it.
   * @type {{task: Task, store: Store, editor: Editor, known: string} | null}
   */
  #editing = null;
  #isFollowingStore = false;
  /** Counts what was shown, so that a late answer is not shown with another task. */
  #shown = 0;
  /** Whether a run that the student started here is going on. */
  #isRunning = false;
  /** One Python does all runs, so each waits for the one before. @type {Promise<unknown>} */
  #lastRun = Promise.resolve();
  #stop = button("Stop", () => this.coding?.stop());
  /** How many hints each task shows. @type {Map<Task, number>} */
  #hints = new Map();

  /** @param {Workbook<any>} workbook */
  constructor(workbook) {
    const { player, host } = workbook;
    this.workbook = workbook;
    this.coding = host.coding;
    this.verdict = new VerdictView(player);
    this.#stop.hidden = player.controls.link.hidden = true;
    player.root.before(this.element, this.verdict.caption);
  }

  /**
   * @param {Task} task
   * @param {Store} store
   * @param {number | null} seed A homework's, whose own inputs are checked too.
   */
  async showTask(task, store, seed = null) {
    const known = codeOf(store, task);
    const box = html("div", { class: "editor" }, html("pre", { tabindex: 0 }, known));
    if (!this.coding) return this.#layOut(task, [this.#hintsOf(task)], [html("p", {}, this.cannotRun), box]);
    const check = () => {
      this.refresh();
      this.#runAndShow(() => this.#check(task, store, seed));
    };
    /** @type {(section: string, name: string) => boolean} */
    const isThisTask = (section, name) => section === "code" && name === task.name;
    const startOver = () => this.workbook.erase(`Your code for “${task.title}” is erased.`, isThisTask);
    const again = singlePress("Start this task over", startOver, "quiet");
    const actions = html("div", { class: "buttons" }, button("Check", check, "primary"), this.#stop, again);
    this.#layOut(
      task,
      [this.#hintsOf(task)],
      [box, actions, this.verdict.element, html("p", { class: "aside" }, KEYS)],
    );
    const shown = this.#shown;
    try {
      const editor = await this.coding.edit(box, known, () => this.#edited(), check);
      if (shown !== this.#shown) return editor.destroy();
      this.#editing = { task, store, editor, known };
      this.refresh();
    } catch (error) {
      this.verdict.clear(`The editor could not be loaded. Check your connection, and open the task again. ${error}`);
    }
  }

  /** Put the stored code into the editor if something else has changed it, and return whether that was so. */
  refresh() {
    const editing = this.#editing;
    if (!editing || codeOf(editing.store, editing.task) === editing.known) return false;
    editing.known = codeOf(editing.store, editing.task);
    this.#isFollowingStore = true;
    editing.editor.setText(editing.known);
    this.#isFollowingStore = false;
    this.verdict.clear();
    return true;
  }

  /**
   * Check each task whose stored verdict is not about its present code.
   * @param {Task[]} tasks
   * @param {Store} store
   * @param {number} seed
   */
  async checkChanged(tasks, store, seed) {
    await this.#lastRun;
    for (const task of this.coding ? tasks : []) {
      if (!needsCheck(store, task)) continue;
      const verdict = await this.#check(task, store, seed);
      if (this.#editing?.task === task && this.#editing.store === store) this.#show(verdict);
    }
  }

  #edited() {
    const editing = this.#editing;
    if (!editing || this.#isFollowingStore) return;
    if (this.refresh()) return this.verdict.clear(NEWER_ELSEWHERE);
    editing.known = editing.editor.text;
    editing.store.put("code", editing.task.name, { text: editing.known, passed: false, outputs: [], isChecked: false });
    if (this.verdict.element.dataset.status === "right") this.verdict.clear(CHANGED_SINCE);
    this.workbook.showProgress();
  }

  /**
   * Check the stored code, and store the verdict with it.
   * @type {(task: Task, store: Store, seed: number | null) => Promise<Verdict>}
   */
  async #check(task, store, seed) {
    const text = codeOf(store, task);
    const verdict = await this.#run("run_task", { task: task.name, text, seed });
    if (verdict.isUnfinished) return verdict;
    if (text !== codeOf(store, task)) return { passed: false, isUnfinished: true, messages: [CHANGED_SINCE] };
    const { passed, outputs = [], commonOutputs = [] } = verdict;
    store.put("code", task.name, { text, passed, outputs, commonOutputs, isChecked: true });
    this.workbook.showProgress();
    return verdict;
  }

  /**
   * @param {Finale} finale
   * @param {Record<string, string>} texts Each task's code.
   * @param {string[]} unfinished The titles of the tasks that have not passed.
   * @param {(verdict: Verdict) => void} onVerdict
   */
  showFinale(finale, texts, unfinished, onVerdict) {
    const waiting = `This needs all five tasks. Still to pass: ${unfinished.join(", ")}.`;
    if (!this.coding)
      return this.#layOut(finale, [], [html("p", {}, "lzdict check does this once all five tasks pass.")]);
    if (unfinished.length) return this.#layOut(finale, [], [html("p", {}, waiting)]);
    const field = html("input", { type: "text", value: finale.query, spellcheck: false, maxlength: 200 });
    const run = () =>
      this.#runAndShow(async () => {
        const verdict = await this.#run("run_finale", { texts, query: field.value });
        if (!verdict.isUnfinished) onVerdict(verdict);
        return verdict;
      });
    field.addEventListener("keydown", ({ key }) => key === "Enter" && run());
    const actions = html("div", { class: "buttons" }, button("Build it and look up", run, "primary"), this.#stop);
    this.#layOut(finale, [], [html("label", {}, "A town to look up", field), actions, this.verdict.element]);
  }

  hide() {
    this.#shown++;
    this.#editing?.editor.destroy();
    this.#editing = null;
    if (this.#isRunning) this.coding?.stop();
    this.verdict.clear();
    this.element.hidden = true;
  }

  /** @type {(item: Task | Finale, left: HTMLElement[], right: HTMLElement[]) => void} */
  #layOut(item, left, right) {
    this.hide();
    const text = html("div");
    text.innerHTML = item.html; // the project's own text
    const about = html("section", { class: "about" }, html("h2", {}, item.title), text, ...left);
    this.element.replaceChildren(about, html("section", { class: "work", "aria-label": "Your code" }, ...right));
    this.element.hidden = false;
  }

  /** @param {Task} task */
  #hintsOf(task) {
    const list = html("ol", { "aria-live": "polite" });
    /** @param {number} count */
    const show = (count) => {
      this.#hints.set(task, count);
      list.append(...task.hints.slice(list.children.length, count).map((hint) => html("li", {}, hint)));
      more.textContent = `Show hint ${count + 1} of ${task.hints.length}`;
      more.hidden = count >= task.hints.length;
    };
    const more = button("", () => show(list.children.length + 1));
    show(this.#hints.get(task) ?? 0);
    return html("div", { class: "hints" }, list, more);
  }

  /** @type {Coding["run"]} */
  #run(call, keywords) {
    const coding = /** @type {Coding} */ (this.coding);
    const verdict = this.#lastRun.then(() => coding.run(call, keywords));
    this.#lastRun = verdict;
    return verdict;
  }

  /** @param {() => Promise<Verdict>} run Its verdict is shown, unless another item is open by then. */
  async #runAndShow(run) {
    if (this.#isRunning) return;
    const shown = this.#shown;
    this.verdict.clear("Running your code…");
    this.#isRunning = true;
    this.#stop.hidden = false;
    const verdict = await run();
    this.#isRunning = false;
    this.#stop.hidden = true;
    if (shown === this.#shown) this.#show(verdict);
  }

  /** @param {Verdict} verdict */
  #show(verdict) {
    if (verdict.isUnfinished) this.verdict.clear(verdict.messages[0]);
    else this.verdict.show(verdict);
    this.verdict.element.scrollIntoView({ block: "nearest" });
  }
}
