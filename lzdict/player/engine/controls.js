// The bar of buttons above the drawing.

import { html, svg } from "./dom.js";
/** @import { Player } from "./player.js" */
/** @import { Timeline } from "./timeline.js" */
/** @import { SceneData } from "./types.js" */

/** @type {Record<string, string>} */
const ICONS = {
  first: "M6 5v14M19 5l-9 7 9 7z",
  jumpBack: "M12 6l-6 6 6 6M19 6l-6 6 6 6",
  back: "M15 5l-7 7 7 7",
  play: "M7 4.5l12 7.5-12 7.5z",
  pause: "M8 5v14M16 5v14",
  next: "M9 5l7 7-7 7",
  jump: "M5 6l6 6-6 6M12 6l6 6-6 6",
  last: "M18 5v14M5 5l9 7-9 7z",
  plus: "M12 6v12M6 12h12",
  minus: "M6 12h12",
  fit: "M5 9V5h4M15 5h4v4M19 15v4h-4M9 19H5v-4",
  code: "M9 7l-5 5 5 5M15 7l5 5-5 5",
  link: "M10 14l4-4M9 10l-3 3a3.5 3.5 0 005 5l3-3M15 14l3-3a3.5 3.5 0 00-5-5l-3 3",
  present: "M3 5h18v11H3zM12 16v4M8 20h8",
};
const SPEEDS = [0.5, 1, 2, 4, 16, 64];

/**
 * @param {string} icon The name of an icon, or the path of one on a grid of 24.
 * @param {string} label
 * @param {() => void} action
 * @param {string} key
 */
export function iconButton(icon, label, action, key = "") {
  const picture = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": true }, svg("path", { d: ICONS[icon] ?? icon }));
  const attributes = { class: icon in ICONS ? `icon ${icon}` : "icon", title: key ? `${label} (${key})` : label };
  const button = html("button", { type: "button", "aria-label": label, ...attributes }, picture);
  button.addEventListener("click", action);
  return button;
}

/** @type {(label: string, ...options: HTMLOptionElement[]) => HTMLSelectElement} */
const chooser = (label, ...options) => html("select", { "aria-label": label, title: label }, ...options);

/** @param {Player} player */
async function copyLink({ host, step, note }) {
  try {
    await navigator.clipboard.writeText(host.linkTo?.(step) ?? location.href);
    note.textContent = "Link copied. It opens this page with these words, as you see it now.";
  } catch {
    note.textContent = "Copy the address from the browser's address bar: it opens what you see now.";
  }
}

export class Controls {
  scrubber = html("input", { type: "range", min: 1, "aria-label": "Step" });
  counter = html("span", { class: "counter" });
  /** The name of the setting whose values the steps are, in a scene that has one. */
  setting = html("b", { class: "setting" });
  /** @type {SceneData["slider"]} */
  slider = null;
  level = chooser("Jump by");
  speed = chooser("Speed", ...SPEEDS.map((speed) => new Option(`${speed}×`, String(speed), false, speed === 1)));
  details = html("button", { type: "button", class: "details", title: "Unfold or fold this step (D)", hidden: "" });

  /** @param {Player} player */
  constructor(player) {
    this.scrubber.addEventListener("input", () => player.seek(this.scrubber.valueAsNumber - 1));
    this.details.addEventListener("click", () => player.toggleDetails());
    this.play = iconButton("play", "Play", () => player.togglePlay(), "space");
    this.code = iconButton("code", "Pseudocode", () => player.toggleCode());
    this.link = iconButton("link", "Copy a link to this step", () => copyLink(player));
    this.link.hidden = !player.host.linkTo;
    this.present = iconButton("present", "Present", () => player.togglePresenting(), "F");
    /** The last group of buttons, to which a lesson can add. */
    this.tools = html("div", { class: "group" }, this.code, this.link, this.present);
    const transport = [
      iconButton("first", "First step", () => player.seek(0), "Home"),
      iconButton("back", "Back", () => player.move(-1), "←"),
      this.play,
      iconButton("next", "Next", () => player.move(1), "→"),
      iconButton("last", "Last step", () => player.seek(Infinity), "End"),
    ];
    const jumps = [
      iconButton("jumpBack", "Jump back", () => player.jump(-1), "shift ←"),
      this.level,
      iconButton("jump", "Jump ahead", () => player.jump(1), "shift →"),
    ];
    this.element = html(
      "div",
      { class: "controls", role: "group", "aria-label": "Player controls" },
      html("div", { class: "group transport" }, ...transport, this.speed),
      html("div", { class: "group scrub" }, this.setting, this.scrubber, this.counter),
      html("div", { class: "group jumps" }, ...jumps),
      this.tools,
    );
  }

  /** @param {SceneData} scene */
  load({ steps, levels, code, slider }) {
    this.slider = slider;
    this.setting.textContent = slider?.name ?? "";
    this.scrubber.setAttribute("aria-label", slider?.name ?? "Step");
    this.element.classList.toggle("sets-a-value", Boolean(slider));
    this.scrubber.max = String(steps.length);
    const offered = [...levels.keys()].filter((level) => steps.some((step) => step.level === level));
    this.level.replaceChildren(...offered.map((level) => new Option(`by ${levels[level]}`, String(level))));
    this.level.selectedIndex = Math.max(0, offered.findIndex((level) => level > 0));
    this.code.hidden = code.length === 0;
    this.counter.style.minWidth = `${2 * String(steps.length).length + 3}ch`;
  }

  /** @param {Timeline} timeline */
  show({ step, steps, detail, details }) {
    this.scrubber.valueAsNumber = step + 1;
    this.counter.textContent = this.slider?.values[step] ?? `${step + 1} / ${steps.length}`;
    this.scrubber.ariaValueText = this.slider?.values[step] ?? null;
    this.details.hidden = details.length === 0;
    const part = `Part ${detail + 1} of ${details.length} ▾`;
    this.details.textContent = detail < 0 ? `${steps[step].details_title ?? ""} ▸` : part;
    this.details.setAttribute("aria-expanded", String(detail >= 0));
  }

  /** @param {boolean} playing */
  showPlaying(playing) {
    this.play.querySelector("path")?.setAttribute("d", playing ? ICONS.pause : ICONS.play);
    this.play.setAttribute("aria-label", playing ? "Pause" : "Play");
  }
}
