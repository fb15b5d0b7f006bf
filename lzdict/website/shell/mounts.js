// The players and the board of the page that is shown. Stepping never waits for Python.

import { Board } from "../../player/widgets/board.js";
import { mount } from "../../player/hosts/mount.js";
import { indexOf } from "../../player/hosts/stage.js";
import { root } from "./address.js";
import { find } from "./dom.js";
import { fetchPacked, manifest } from "./manifest.js";
import { Python } from "./python.js";

/**
 * @import { Host, Lesson, Place } from "../../player/hosts/mount.js"
 * @import { Query } from "./manifest.js"
 * @typedef {{ element: HTMLElement, json: string, kind: string, lesson: Lesson }} Mounted
 */

const MARGIN = 10;

/** @type {ReturnType<typeof import("./coding/workbooks.js").default> | null} */
let workbooks = null;

/**
 * Fetch the script that the exercises, "Build it yourself" and homework need, unless it is there.
 * @param {(name: string, keywords: object) => Promise<any>} call Asks the page's Python.
 */
export async function loadWorkbooks(call) {
  if (workbooks) return;
  const script = new Blob([await fetchPacked(root, manifest.workbooks)], { type: "text/javascript" });
  const { default: start } = await import(URL.createObjectURL(script));
  const fetchEditor = () => fetchPacked(root, manifest.editor);
  workbooks ??= start({ newPython: () => new Python(() => {}), call, fetchEditor });
}

/**
 * Return the parameters that a place sets.
 * @param {Place} place
 */
export function definite(place) {
  return /** @type {Query} */ (Object.fromEntries(Object.entries(place).filter(([, value]) => value !== null)));
}

/**
 * A player has a shadow tree, as in the app, so that its styles and the page's keep apart.
 * @param {HTMLElement} element
 */
function shadowOf(element) {
  const shadow = element.shadowRoot ?? element.attachShadow({ mode: "open" });
  shadow.replaceChildren(/** @type {HTMLTemplateElement} */ (find(document, "#player-style")).content.cloneNode(true));
  return shadow;
}

/**
 * Mount a lesson in place of another, or have that one show the new data.
 * @param {HTMLElement} element
 * @param {string} json
 * @param {Host} host
 * @param {Mounted | undefined} old
 * @returns {Mounted}
 */
function replaced(element, json, host, old) {
  const data = JSON.parse(json);
  if (data.kind === "scene") data.step = indexOf(host.query?.step) ?? data.step;
  if (old?.lesson.update && old.kind === data.kind) {
    old.lesson.update(data, host.query ?? {});
    return { ...old, json };
  }
  old?.lesson.destroy();
  const lesson = mount(shadowOf(element), data, { ...host, coding: workbooks?.coding }, workbooks?.kinds);
  return { element, json, kind: data.kind, lesson };
}

export class Mounts {
  /** @param {HTMLElement} main */
  constructor(main) {
    this.main = main;
    /** @type {Mounted[]} */
    this.mounted = [];
    /** @type {WeakMap<Element, Board>} */
    this.boards = new WeakMap();
    new ResizeObserver(() => requestAnimationFrame(() => this.fillWindow())).observe(main);
  }

  /** Where the visitor is in the first player. */
  get place() {
    return definite(this.mounted[0]?.lesson.place ?? {});
  }

  /** @param {string[]} data */
  holds(data) {
    return this.mounted[0]?.json === data[0];
  }

  /**
   * Mount each player's data in its element, unless it is there already.
   * @param {string[]} data
   * @param {Host} host
   * @param {Query | null} place Where to send a player that stays.
   */
  show(data, host, place) {
    const elements = /** @type {HTMLElement[]} */ ([...this.main.querySelectorAll(".mount")]);
    const before = this.mounted;
    before.filter((old) => !elements.includes(old.element)).forEach((old) => old.lesson.destroy());
    this.fillWindow();
    this.mounted = elements.map((element, index) => {
      const old = before.find((other) => other.element === element);
      if (old?.json !== data[index]) return replaced(element, data[index], host, old);
      if (place) old.lesson.go(place);
      return old;
    });
    for (const { lesson } of this.mounted) lesson.settle?.();
  }

  /**
   * @param {string} html
   * @param {(changes: Query) => void} onGo
   */
  showBoard(html, onGo) {
    const element = /** @type {HTMLElement | null} */ (this.main.querySelector(".board"));
    if (!element) return;
    const board = this.boards.get(element) ?? new Board(shadowOf(element));
    this.boards.set(element, board);
    board.show(html, onGo);
  }

  /** The first player takes the rest of the first screen. */
  fillWindow() {
    const first = /** @type {HTMLElement | null} */ (this.main.querySelector(".mount"));
    if (document.fullscreenElement) return;
    first?.style.setProperty("--above", `${Math.round(first.getBoundingClientRect().top + scrollY) + MARGIN}px`);
  }
}
