// The address bar: which page it names, under which root, with which parameters.
// A browser sends the query to the host, but never the fragment. So whatever a visitor typed goes after "#".

import { manifest } from "./manifest.js";

/** @import { Query } from "./manifest.js" */

const INDEX = "index.html";
/** A host that was asked for index.html by name may not serve folders. */
const fileName = location.pathname.endsWith(`/${INDEX}`) ? INDEX : "";
let hasTyped = location.hash.includes("=");

export const root = findRoot();

function findRoot() {
  const folder = location.pathname.slice(0, location.pathname.length - fileName.length).replace(/\/?$/, "/");
  const here = Object.assign(new URL(location.href), { pathname: singleSlashes(folder) });
  return new URL(document.documentElement.dataset.page === "home" ? "." : "..", here);
}

/** @param {string} path A host takes a doubled slash for one, but at the start of a URL it would name another host. */
function singleSlashes(path) {
  return path.replace(/\/{2,}/g, "/");
}

export function keepFromHost() {
  hasTyped = true;
}

/** @param {string} text */
export function parseQuery(text) {
  return Object.fromEntries(new URLSearchParams(text));
}

/**
 * Split a link of the app, such as "queries?q=ab".
 * @param {string} link
 */
export function parseLink(link) {
  const url = new URL(link, root);
  const name = singleSlashes(url.pathname).slice(root.pathname.length).split("/")[0];
  const fragment = url.hash.includes("=") ? parseQuery(url.hash.slice(1)) : {};
  const page = Object.hasOwn(manifest.pages, name) ? name : "home";
  return { page, query: { ...parseQuery(url.search), ...fragment } };
}

/**
 * @param {string} page
 * @param {Query} query
 */
export function hrefOf(page, query) {
  const parameters = String(new URLSearchParams(query));
  const isPrivate = hasTyped || Object.keys(query).some((name) => name.endsWith("words"));
  const path = page === "home" ? fileName : `${page}/${fileName}`;
  return root.href + path + (parameters && (isPrivate ? "#" : "?") + parameters);
}

/**
 * @param {Query} query
 * @param {readonly string[]} names
 * @returns {Query}
 */
export function without(query, names) {
  return Object.fromEntries(Object.entries(query).filter(([name]) => !names.includes(name)));
}

/**
 * @param {Query} query
 * @param {readonly string[]} names
 * @returns {Query}
 */
export function only(query, names) {
  return Object.fromEntries(Object.entries(query).filter(([name]) => names.includes(name)));
}
