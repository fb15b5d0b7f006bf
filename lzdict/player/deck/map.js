// The tour's map: the parts of the dictionary, with the present one lit, and the size so far.

import { html } from "../engine/dom.js";

/**
 * A beat about other strings than the visitor's has no `sizes`.
 * @typedef {{lit: boolean[], sizes: string[] | null, total: string, totalName?: string}} MapState
 */

export class TourMap {
  #total = html("p", { class: "total" });

  /** @param {string[]} names */
  constructor(names) {
    this.parts = names.map((name) => html("li", {}, html("b", {}, name), html("span")));
    const list = html("ol", { "aria-label": "The parts of the dictionary" }, ...this.parts);
    this.element = html("div", { class: "map" }, list, this.#total);
  }

  /** @param {MapState} state */
  show({ lit, sizes, total, totalName = "" }) {
    for (const [index, part] of this.parts.entries()) {
      part.ariaCurrent = lit[index] ? "true" : null;
      part.classList.toggle("unbuilt", sizes !== null && !sizes[index]);
      part.children[1].textContent = sizes ? sizes[index] || "to come" : "\u00a0"; // A blank keeps the map's height.
    }
    this.#total.replaceChildren(...(total ? [html("span", {}, totalName), html("b", {}, total)] : []));
  }
}
