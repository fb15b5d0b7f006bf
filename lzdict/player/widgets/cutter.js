// The home page's box: beside each line that is typed, the phrases that Python cuts it into, and its ID.

import { html } from "../engine/dom.js";
import { WordField } from "./word_field.js";
/** @import { Host, Place } from "../hosts/mount.js" */
/** @import { Player } from "../engine/player.js" */
/** @import { FieldData } from "./word_field.js" */

/**
 * There is a row for each of the field's words.
 * @typedef {{id: number, phrases: {text: string, hue: number | null}[]}} Row
 * @typedef {{kind: "cutter", field: FieldData, rows: Row[], sentence: string}} CutterData
 */

const FEWEST_LINES = 8;
const ONWARD = "See how they are stored: the LZ78 parse, two tries and the bit vectors.";

/** @param {Row | undefined} row */
function rowElement(row) {
  if (!row) return html("li", { "aria-hidden": true });
  const phrases = row.phrases.map(({ text, hue }) => html("bdi", { class: `hue-${hue ?? "none"}` }, text));
  return html("li", {}, html("span", {}, ...phrases), html("b", {}, String(row.id)));
}

export class Cutter {
  /** @type {Place} */
  place = {};
  #rows = html("ol", { "aria-label": "Their phrases and IDs" });
  #sentence = html("p", { role: "status" });
  #explore = html("a", {}, "Explore these words");

  /**
   * @param {Player} player It has no steps to show, so the box takes its place.
   * @param {CutterData} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    this.player = player;
    this.data = data;
    this.host = host;
    /** @type {WordField} */
    this.field = new WordField("Words to cut", data.field, (hasNewWords) => {
      if (hasNewWords) host.onTyped?.(this.field.link);
      this.#show();
    });
    const headings = ["Type here", "Cut into phrases", "ID"].map((heading) => html("span", {}, heading));
    this.root = html(
      "div",
      { class: "lz-lesson lz-cutter" },
      html("div", { class: "headings" }, ...headings),
      html("div", { class: "lines" }, this.field.element, this.#rows),
      this.#sentence,
      html("p", { class: "onward" }, html("span", {}, ONWARD), this.#explore),
    );
    player.root.before(this.root);
    player.destroy();
    this.#show();
  }

  /** @param {CutterData} data */
  update(data) {
    this.data = data;
    this.field.data = data.field;
    this.#show();
  }

  settle() {
    this.field.settle();
    this.#show();
  }

  #show() {
    const { field, data } = this;
    const indexes = field.lineIndexes;
    field.element.rows = Math.max(indexes.length, FEWEST_LINES);
    this.#rows.replaceChildren(...(field.problem ? [] : indexes.map((index) => rowElement(data.rows[index]))));
    this.#rows.setAttribute("aria-busy", String(!field.isCurrent));
    this.#sentence.textContent = field.problem || (field.isCurrent ? data.sentence : "Cutting…");
    const link = `explore?${new URLSearchParams(field.link)}`;
    if (field.problem) this.#explore.removeAttribute("href"); // It would lead to the words before.
    else this.#explore.href = this.host.hrefOf?.(link) ?? link;
  }

  go() {}

  destroy() {
    this.root.remove();
  }
}
