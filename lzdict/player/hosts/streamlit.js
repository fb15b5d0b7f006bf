// Mounts a lesson as a Streamlit component. Stepping never waits for the server.

import { answerIn } from "./messages.js";
import { mount } from "./mount.js";
import { persistent, TYPED_EVENT } from "./streamlit_messages.js";
import { addressQuery, urlAt, writeAddress } from "./url.js";
import { WORKBOOKS } from "../workbook/kinds.js";
/** @import { LessonRequest, Reply } from "./messages.js" */
/** @import { Host, Lesson, Query } from "./mount.js" */

/**
 * The data of ui/player.py. `lesson` is JSON, only a scene has a `start` and a `step`, and `replies` are to the last
 * requests. `seen` and `entries` are those of ui/address.py.
 * @typedef {{id: string, cue: string, lesson: string, start?: number, step?: number, linked: boolean}} Shown
 * @typedef {{page: string, seen: number, entries: number, hasChosenWords: boolean}} Visit
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {Shown & Visit & {replies: Record<string, Reply>}} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/**
 * Follows a lesson's link to another page of the app as Forward would, without loading the app anew.
 * @param {MouseEvent} event
 */
function followInPlace(event) {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement);
  if (!link?.href || link.target || link.download || link.origin !== location.origin) return;
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  if (link.href === location.href) return; // the second click of a double click
  writeAddress(link.href, true);
  dispatchEvent(new PopStateEvent("popstate"));
}

class Mount {
  id = "";
  cue = "";
  kind = "";
  reported = "";
  entries = 0;
  /** The number of the last change that was typed. */
  typed = 0;
  /** A workbook has no exports, so Python never needs its place. A lesson that follows the typing has no place. */
  isWorkbook = false;
  page = location.pathname;
  lifetime = new AbortController();
  /** @type {Lesson | null} */
  lesson = null;
  /** @type {Map<string, {request: LessonRequest, resolve: (reply: Reply) => void}>} */
  waiting = new Map();

  /** @param {Component} component */
  constructor(component) {
    this.component = component;
    const { signal } = this.lifetime;
    for (const type of ["pointermove", "pointerdown", "focusin"]) {
      document.addEventListener(type, (event) => this.report(event), { signal, capture: true });
    }
    addEventListener("popstate", () => this.linked && this.lesson?.go(addressQuery()), { signal });
    component.parentElement.addEventListener("click", followInPlace, { signal });
    this.resizes = new ResizeObserver(() => requestAnimationFrame(() => this.fillWindow()));
    this.resizes.observe(document.querySelector("[data-testid=stMainBlockContainer]") ?? document.body);
  }

  /** Whether the URL is this lesson's to read and write. */
  get linked() {
    return this.component.data.linked && this.page === location.pathname;
  }

  /** @param {Component} component */
  update(component) {
    this.component = component;
    const { id, cue, step, replies, seen, entries } = component.data;
    if (id !== this.id) this.load();
    else if (cue !== this.cue) this.lesson?.player.seek(step ?? 0);
    if (cue !== this.cue) this.reported = JSON.stringify(step === undefined ? {} : this.lesson?.place);
    Object.assign(this, { id, cue, entries });
    for (const [number, reply] of Object.entries(replies)) {
      this.waiting.get(number)?.resolve(reply);
      this.waiting.delete(number);
    }
    if (seen >= this.typed) this.lesson?.settle?.();
    this.fillWindow();
  }

  load() {
    const { data, parentElement } = this.component;
    const lesson = { start: data.start, step: data.step, ...JSON.parse(data.lesson) };
    const hasOtherWords = this.lesson && data.entries !== this.entries;
    const query = data.linked ? { ...addressQuery(), ...(hasOtherWords && { step: null, beat: null }) } : {};
    this.waiting.clear();
    this.isWorkbook = "workbook" in lesson;
    if (this.lesson?.update && lesson.kind === this.kind) return this.lesson.update(lesson, query);
    this.lesson?.destroy();
    /** @type {Host} */
    const host = {
      query,
      hasChosenWords: data.hasChosenWords,
      ask: (request) => this.ask(request),
      onPlace: data.linked ? (place, isNew) => this.linked && writeAddress(urlAt(place), isNew) : undefined,
      onTyped: (typed) => this.handOver(typed),
      hrefOf: (link) => new URL(link, location.href).href,
    };
    this.kind = lesson.kind;
    this.lesson = mount(parentElement, lesson, host, WORKBOOKS);
    this.lesson.root.style.setProperty("--covered", "3.75rem"); // Streamlit's header
  }

  /**
   * The address takes typed words to the server. It may be mounted a moment after the lesson, and then has not listened.
   * @param {Query} query
   * @param {number} number
   */
  handOver(query, number = (this.typed = performance.now())) {
    if (!this.linked || number !== this.typed || this.lifetime.signal.aborted) return;
    const isUnheard = dispatchEvent(new CustomEvent(TYPED_EVENT, { detail: { query, number }, cancelable: true }));
    if (isUnheard) requestAnimationFrame(() => this.handOver(query, number));
  }

  /** @param {LessonRequest} asked */
  async ask(asked) {
    const request = { ...asked, page: this.component.data.page };
    /** @type {Reply} */
    const reply = await new Promise((resolve) => {
      this.waiting.set(String(Math.random()), { request, resolve });
      this.sendRequests();
    });
    return answerIn(reply, request);
  }

  /** All open requests are sent each time, because Streamlit drops a run that a later one overtakes. */
  sendRequests = persistent(() => {
    if (!this.waiting.size || !this.linked || this.lifetime.signal.aborted) return false;
    const requests = Object.fromEntries([...this.waiting].map(([number, { request }]) => [number, request]));
    this.component.setStateValue("asked", { id: this.component.data.id, requests, sent: performance.now() });
    return true;
  });

  /** The lesson takes the rest of the first screen. */
  fillWindow() {
    if (!this.lesson || this.lesson.player.presenting) return;
    const scrolled = document.querySelector("[data-testid=stMain]")?.scrollTop ?? 0;
    const top = Math.round(this.lesson.root.getBoundingClientRect().top + scrolled);
    this.lesson.root.style.setProperty("--rest-of-window", `calc(100vh - ${top + 10}px)`);
    this.lesson.root.style.setProperty("--height", "min(var(--rest-of-window), max(600px, 50vw))");
  }

  /**
   * Python learns the place only when the visitor turns to something else on the page, such as an export.
   * Links are left out: a rerun that is asked for just as a link is clicked cancels the change of page.
   * @param {Event} event
   */
  report(event) {
    if (!this.lesson || this.isWorkbook || this.lesson.settle || this.lesson.player.playing) return;
    const { place, root } = this.lesson;
    const onLink = event.target instanceof Element && event.target.closest("a, header");
    if (JSON.stringify(place) === this.reported || onLink || event.composedPath().includes(root)) return;
    this.reported = JSON.stringify(place);
    this.component.setStateValue("at", { cue: this.cue, place });
  }

  destroy() {
    this.lifetime.abort();
    this.resizes.disconnect();
    this.lesson?.destroy();
  }
}

/** @type {WeakMap<HTMLElement, Mount>} */
const mounts = new WeakMap();

/** @param {Component} component */
export default function (component) {
  const parent = component.parentElement;
  if (!mounts.has(parent)) mounts.set(parent, new Mount(component));
  mounts.get(parent)?.update(component);
  return () => {
    mounts.get(parent)?.destroy();
    mounts.delete(parent);
  };
}
