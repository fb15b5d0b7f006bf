// The verdict on a student's code. It comes from the worker that ran that code, so all of it is shown as text.

import { html } from "../engine/dom.js";
/** @import { Player } from "../engine/player.js" */
/** @import { SceneData } from "../engine/types.js" */

/** @typedef {{label: string, yours: string[], right: string[], differs: number}} Row */

/**
 * lessons/coding/running/checking.py makes it.
 * @typedef {object} Verdict
 * @property {boolean} passed
 * @property {string[]} messages
 * @property {[number, string]} [line]
 * @property {string} [call]
 * @property {Row[]} [rows]
 * @property {string} [printed]
 * @property {SceneData} [scene]
 * @property {number} [step]
 * @property {string} [legend]
 * @property {unknown[]} [commonOutputs] In homework, on the inputs that all students have.
 * @property {unknown[]} [outputs] In homework, on the student's own inputs.
 * @property {boolean} [isUnfinished] The check did not come to its end, so this says nothing about the code.
 */

export class VerdictView {
  element = html("div", { class: "outcome", role: "status" });
  /** Stands above the player. */
  caption = html("h3", { class: "replay", hidden: "" });

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
  }

  /** @param {string} [text] What is going on meanwhile. */
  clear(text = "") {
    this.element.replaceChildren(...(text ? [html("p", {}, text)] : []));
    this.element.dataset.status = "";
    this.player.pause();
    this.player.root.hidden = this.caption.hidden = true;
  }

  /** @param {Verdict} verdict */
  show({ passed, messages, line, call, rows, printed, scene, step, legend = "" }) {
    this.clear();
    const [first, ...others] = messages;
    const parts = [
      html("p", {}, html("strong", {}, passed ? "✓ Right. " : "✗ Not yet. "), first),
      ...others.map((message) => html("p", {}, message)),
      line && listing(`Line ${line[0]}`, line[1]),
      call && listing(passed ? "The example" : "The smallest failing call that the check found", call),
      rows && comparison(rows),
      printed && listing("Your code printed", printed),
      scene && html("p", { class: "aside" }, `Below, you can step through the right way on this input. ${legend}`),
    ];
    this.element.append(...parts.flatMap((part) => part || []));
    this.element.dataset.status = passed ? "right" : "wrong";
    if (!scene) return;
    this.caption.textContent = rows ? "The right way, at the first step where your result differs" : "The right way";
    this.player.root.hidden = this.caption.hidden = false;
    this.player.load(scene, step, false);
  }
}

/** @type {(caption: string, text: string) => HTMLElement} */
function listing(caption, text) {
  return html("figure", {}, html("figcaption", {}, caption), html("pre", { tabindex: 0 }, text));
}

/** @param {Row[]} rows */
function comparison(rows) {
  const head = html("tr", {}, html("td"), ...["Yours", "Right"].map((text) => html("th", { scope: "col" }, text)));
  const body = rows.map(({ label, yours, right, differs }) =>
    html("tr", {}, html("th", { scope: "row" }, label), cells(yours, differs, "wrong"), cells(right, differs, "right")),
  );
  return html("table", {}, html("thead", {}, head), html("tbody", {}, ...body));
}

/** @type {(texts: string[], differs: number, look: string) => HTMLElement} */
function cells(texts, differs, look) {
  const chips = texts.map((text, index) => html("bdi", { class: index === differs ? `chip ${look}` : "chip" }, text));
  const isMissing = differs >= texts.length && look === "wrong";
  return html("td", {}, ...chips, isMissing ? html("span", { class: `chip ${look} missing` }, "nothing") : "");
}
