// The browser's part of the lab's pages: the cookie that says whose runs these are, and the guard on double clicks.

import { guardDoubleClicks } from "../widgets/double_click.js";

/**
 * @typedef {object} Component
 * @property {{name: string, token: string, pattern: string, seconds: number}} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

/** @type {AbortController | undefined} */
let guarding;

/**
 * Another tab may have set the cookie after this one connected. That cookie stays, and Python is told of it.
 * @param {Component} component
 */
export default function ({ data: { name, token, pattern, seconds }, setStateValue }) {
  const found = document.cookie.match(`(?:^|; )${name}=(${pattern})(?:;|$)`)?.[1] ?? token;
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `${name}=${found}; Path=/; Max-Age=${seconds}; SameSite=Strict${secure}`;
  if (found !== token) setStateValue("found", found);

  guarding?.abort();
  const own = (guarding = new AbortController());
  guardDoubleClicks(own.signal);
  return () => own.abort();
}
