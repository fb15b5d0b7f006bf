// What a lesson can ask of Python, and the form of every reply. lessons/messages.py says what the fields mean.

/** @typedef {{text?: string, picks?: number[], words?: string[]}} Picked */

/**
 * The host adds the `page`.
 * @typedef {{kind: "tour-part", stop: string, part: string}
 *   | {kind: "practice-question", topic: string, number: number}
 *   | {kind: "practice-reply", topic: string, number: number} & Picked
 *   | {kind: "homework-name", student: string}
 *   | {kind: "homework-file", file: string}
 *   | {kind: "homework-question", student: string, topic: string, saved?: string}
 *   | {kind: "homework-reply", student: string, topic: string} & Picked} LessonRequest
 */

/** @typedef {{page: string, kind: string, answer: any}} Reply */

/**
 * Returns the answer in a reply. Throws Python's reason if it has refused.
 * @param {Reply} reply
 * @param {{page: string, kind: string}} request
 */
export function answerIn({ page, kind, answer }, request) {
  if (kind === "refused") throw new Error(answer);
  if (kind !== request.kind || page !== request.page) throw new Error(`The reply was to ${kind} on the page ${page}.`);
  return answer;
}
