// A double click on a button counts as one press.

const CONTROLS = "button, a, input, label, summary";

/** What the first click was on. It outlasts a guard, which that click may replace. @type {Element | undefined} */
let first;

/**
 * The first click may change the page, and put another control under the pointer: the next run's Delete, or Undo.
 * So a second click is dropped, unless it is on the same button. A button with `data-once` never takes it.
 * @param {AbortSignal} signal Ends this.
 */
export function guardDoubleClicks(signal) {
  /** @param {MouseEvent} event Its `detail` counts the quick clicks in one place, and is 0 for a key. */
  const onClick = (event) => {
    const control = event
      .composedPath()
      .filter((node) => node instanceof Element)
      .find((element) => element.matches(CONTROLS));
    if (event.detail === 1) first = control;
    // If the first click came before this guard, the second one's own control has to tell.
    if (event.detail < 2 || !(first ?? control)?.matches("button")) return;
    if (control === first && !first?.hasAttribute("data-once")) return;
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener("click", onClick, { signal, capture: true });
}
