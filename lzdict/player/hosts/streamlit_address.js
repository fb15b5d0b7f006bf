// The app's address, which owns the words and the place. ui/address.py is the server's side.
// A change that starts in the browser waits here until the server has seen it, even across a change of page.

import { persistent, TYPED_EVENT } from "./streamlit_messages.js";
import { addressQuery, urlAt, writeAddress } from "./url.js";
/** @import { Place, Query } from "./mount.js" */

/**
 * `Change` and `Address` in ui/address.py say what the fields mean.
 * @typedef {{kind: "moved" | "typed", page: string, number: number, query: Query}} Change
 * @typedef {{page: string, pages: string[], words: Place, options: Place}} Shown
 * @typedef {object} Component
 * @property {Shown & {session: string, seen: number, entries: number}} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

const PLACE_FOR_OTHER_WORDS = { step: null, detail: null, beat: null };

/** @type {Component | null} */
let component = null;
/** @type {Change | null} */
let waiting = null;

/** Whether the address names the page that the server drew last. It does not while another is on its way. */
function isOnPage() {
  const name = location.pathname.split("/").findLast(Boolean) ?? "";
  return component?.data.page === (component?.data.pages.includes(name) ? name : "home");
}

const send = persistent(() => {
  if (waiting && isOnPage()) component?.setStateValue("change", { ...waiting, sent: performance.now() });
  return waiting !== null;
});

/** @type {(kind: Change["kind"], query: Query, number?: number) => void} */
function tell(kind, query, number = performance.now()) {
  waiting = { kind, page: component?.data.page ?? "", number, query };
  send();
}

/** @type {(query: Query, number?: number) => void} */
function takeTyped(query, number) {
  const emptied = Object.fromEntries(Object.entries(query).map(([name, value]) => [name, value || null]));
  const noWords = Object.fromEntries(Object.keys(component?.data.words ?? {}).map((name) => [name, null]));
  writeAddress(urlAt({ ...noWords, ...emptied }), false);
  if (waiting?.kind === "moved") tell("moved", addressQuery(), number);
  else tell("typed", query, number);
}

/** A link from the static site has its parameters after "#", where no server sees them. Open it with them in front. */
function opensFragment() {
  if (!location.hash.includes("=")) return false;
  const url = new URL(urlAt(Object.fromEntries(new URLSearchParams(location.hash.slice(1)))));
  url.hash = "";
  history.replaceState(history.state, "", url);
  location.reload();
  return true;
}

/** Streamlit itself takes the address of another page to the server. */
function onHistoryMove() {
  waiting = null;
  if (!opensFragment() && isOnPage()) tell("moved", addressQuery());
}

addEventListener("popstate", onHistoryMove);
addEventListener(TYPED_EVENT, (event) => {
  if (!component) return;
  event.preventDefault();
  const { query, number } = /** @type {CustomEvent} */ (event).detail;
  takeTyped(query, number);
});

/** @param {Component} next */
export default function (next) {
  const [before, { page, words, options, session, seen, entries }] = [component?.data, next.data];
  component = next;
  if (opensFragment() || !isOnPage()) return;
  if (waiting && seen >= waiting.number) waiting = null;
  if (waiting && waiting.page !== page) {
    // The visitor went on before the server had their words.
    takeTyped(Object.fromEntries(Object.entries(waiting.query).filter(([name]) => name in words)));
  } else if (before?.page === page && before.session !== session) {
    tell("moved", addressQuery());
  } else if (!waiting) {
    const isNew = before?.page === page && before.entries !== entries;
    writeAddress(urlAt({ ...words, ...options, ...(isNew && PLACE_FOR_OTHER_WORDS) }), isNew);
  }
}
