// The first screen of a homework: a student gives their name, or a file that they downloaded earlier.

import { button, html } from "../engine/dom.js";

/** @typedef {{kind: "homework-name", student: string} | {kind: "homework-file", file: string}} Arrival */

const ABOUT =
  "Type your name or student number. It decides which questions you get, so type it the same way each time. " +
  "When you are done, download one file, and hand that in as your lecturer says.";

/**
 * @param {{title: string, longestName: number, mostBytes: number}} homework
 * @param {(arrival: Arrival) => Promise<string>} enter Gives what is wrong with the name or the file, if anything is.
 */
export function entrance({ title, longestName, mostBytes }, enter) {
  const name = html("input", { type: "text", required: "", maxlength: longestName, autocomplete: "off" });
  const file = html("input", { type: "file", accept: ".json,application/json" });
  const problem = html("p", { class: "problem", role: "alert" });
  const arrive = async (/** @type {Arrival} */ arrival) => (problem.textContent = await enter(arrival));
  const start = () => arrive({ kind: "homework-name", student: name.value });
  name.addEventListener("keydown", ({ key }) => key === "Enter" && start());
  file.addEventListener("change", async () => {
    const text = await file.files?.[0]?.slice(0, mostBytes + 1).text();
    file.value = "";
    if (text !== undefined) arrive({ kind: "homework-file", file: text });
  });
  return html(
    "section",
    { class: "entrance" },
    html("h2", {}, title || "Your homework"),
    html("p", {}, ABOUT),
    html(
      "div",
      { class: "buttons" },
      html("label", {}, "Your name or student number", name),
      button("Start", start, "primary"),
    ),
    problem,
    html("label", {}, "Or go on from a file that you downloaded earlier", file),
  );
}
