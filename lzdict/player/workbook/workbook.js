// What practice, "Build it yourself" and homework share: a checklist beside the item that is open.

import { button, html, setAttributes } from "../engine/dom.js";
import { guardDoubleClicks } from "../widgets/double_click.js";
import { merge } from "./merging.js";
import { UndoNotices } from "./undo.js";
/** @import { Host, Place } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { Store, Work } from "./store.js" */

/** @typedef {{name: string, title: string}} Item */
/** @typedef {{isDone: boolean, remark?: string}} Progress */

const KEPT = "Your work is kept in this browser.";
const MAY_GO = "Safari may delete it after a week without a visit.";
const NOT_KEPT = "This browser does not keep your work, so it is gone after a reload.";

/** @template {Item} I */
export class Workbook {
  /** @type {I | null} */
  item = null;
  /** @type {Store | null} */
  store = null;
  /** Under the checklist. */
  tools = html("div", { class: "tools" });
  /** How to keep the work safe, if there is a way. */
  backup = "";
  #undo = new UndoNotices();
  /** @type {Map<I, HTMLElement>} */
  #entries = new Map();
  #count = html("p", { class: "count" });
  #storage = html("p", { class: "aside" });

  /**
   * @param {Player} player
   * @param {{workbook: string, items?: I[]}} data `workbook` is the style sheet.
   * @param {Host} host
   */
  constructor(player, { workbook, items = [] }, host) {
    this.player = player;
    this.host = host;
    this.items = items;
    for (const item of items)
      this.#entries.set(
        item,
        button("", () => this.open(item)),
      );
    const list = html("ol", {}, ...[...this.#entries.values()].map((entry) => html("li", {}, entry)));
    this.checklist = html("nav", { "aria-label": "Checklist" }, this.#count, list, this.tools, this.#storage);
    this.pane = html("div", { class: "pane" });
    this.root = html("div", { class: "lz-workbook lz-lesson" }, html("style", {}, workbook), this.checklist, this.pane);
    this.root.append(this.#undo.element);
    player.root.replaceWith(this.root);
    this.pane.append(player.root);
    const { signal } = player.lifetime;
    guardDoubleClicks(signal);
    // A tab that slept, or that Back returns to, has missed the storage's events.
    for (const type of ["storage", "focus", "pageshow"]) addEventListener(type, () => this.refresh(), { signal });
  }

  /** Show the stored work, which another tab or an undo may have changed. Each kind of workbook shows its own part. */
  refresh() {
    this.showProgress();
  }

  /**
   * Each kind of workbook says how far an item is.
   * @type {(item: I) => Progress}
   */
  progressOf = () => ({ isDone: false });

  /**
   * Whether an item is among those that the checklist counts.
   * @type {(item: I) => boolean}
   */
  isCounted = () => true;

  /** @param {I} item Each kind of workbook also shows it. */
  open(item) {
    this.item = item;
    this.showProgress();
    this.host.onPlace?.(this.place, false);
  }

  showProgress() {
    for (const [item, entry] of this.#entries) {
      const { isDone, remark = "" } = this.progressOf(item);
      const mark = html(
        "span",
        { class: "mark", role: "img", "aria-label": isDone ? "Done:" : "To do:" },
        isDone ? "✓" : "",
      );
      entry.replaceChildren(mark, html("span", {}, item.title, html("small", {}, remark)));
      entry.className = isDone ? "done" : "";
      entry.ariaCurrent = String(item === this.item);
    }
    const counted = this.items.filter((item) => this.isCounted(item));
    const done = counted.filter((item) => this.progressOf(item).isDone);
    this.#count.textContent = `${done.length} of ${counted.length} done`;
    const kept = this.backup ? `${KEPT} ${MAY_GO} ${this.backup}` : KEPT;
    this.#storage.textContent = this.store?.isKept ? kept : NOT_KEPT;
  }

  /**
   * Erase some of the work at once, and offer to undo that.
   * @param {string} message Says what is gone.
   * @param {(section: string, name: string) => boolean} [isToGo] By default, all of it is.
   * @param {() => void} [afterUndo]
   */
  erase(message, isToGo = () => true, afterUndo = () => this.refresh()) {
    const { store } = this;
    const erased = store?.remove(isToGo) ?? {};
    if (!store || !Object.keys(erased).length) return;
    this.refresh();
    this.#undo.offer(message, async () => {
      const isBack = await this.bringIn(store, erased, "Before you erased it");
      if (isBack) afterUndo();
      return isBack;
    });
  }

  /**
   * Add work to a store, and ask where that has other work already. Return false if the learner cancels.
   * @param {Store} store
   * @param {Work} work
   * @param {string} origin Says where the work comes from.
   */
  bringIn(store, work, origin) {
    return merge(store, work, { items: this.items, origin, parent: this.root });
  }

  /** @returns {Place} */
  get place() {
    return { part: this.item?.name ?? null };
  }

  /**
   * @param {Place} query
   * @param {string} [otherwise] The item to open if the query names none.
   */
  go(query, otherwise) {
    const named = (/** @type {string | null | undefined} */ wanted) => this.items.find(({ name }) => name === wanted);
    const item = named(query.part) ?? this.item ?? named(otherwise) ?? this.items[0];
    if (item && item !== this.item) this.open(item);
  }

  destroy() {
    this.player.destroy();
    this.root.remove();
  }
}

/**
 * Return a button on which a double click acts only once.
 * @type {typeof button}
 */
export const singlePress = (label, action, style) => setAttributes(button(label, action, style), { "data-once": "" });

/** @type {(name: string, text: string, type: string) => void} */
export function saveFile(name, text, type) {
  html("a", { href: URL.createObjectURL(new Blob([text], { type })), download: name }).click();
}
