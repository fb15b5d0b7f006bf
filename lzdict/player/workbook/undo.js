// Erasing asks no question. It happens at once, and a notice offers to undo it.

import { button, html } from "../engine/dom.js";

export class UndoNotices {
  element = html("div", { class: "undoable", role: "status" });

  /**
   * The notice stays until it is used or closed, or the page is left.
   * @param {string} message What was done.
   * @param {() => Promise<boolean>} undo Tells whether it went through.
   */
  offer(message, undo) {
    const close = button("×", () => notice.remove());
    close.ariaLabel = "Close this notice";
    const takeBack = button("Undo", async () => (await undo()) && notice.remove(), "primary");
    const notice = html("div", { class: "buttons" }, html("span", {}, message), takeBack, close);
    this.element.append(notice);
  }
}
