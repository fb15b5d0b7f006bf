// A scene as a lesson. Its place is its step, and the detail that is unfolded from it.

/** @import { Player } from "../engine/player.js" */
/** @import { SceneData } from "../engine/types.js" */
/** @import { Host, Place } from "./mount.js" */

/**
 * A link without a step opens at `start`. The scene is first shown at `step`.
 * @typedef {{kind: "scene", scene: SceneData, start: number, step: number}} StageData
 */

/**
 * Returns an index for a number in a URL, which counts from 1, or null if it is none.
 * @param {string | null | undefined} number
 */
export function indexOf(number) {
  return /^\d+$/.test(number ?? "") ? Math.max(0, Number(number) - 1) : null;
}

export class Stage {
  #start = 0;

  /**
   * @param {Player} player
   * @param {StageData} data
   * @param {Host} host
   */
  constructor(player, data, host) {
    this.player = player;
    this.root = player.root;
    player.on("step", () => host.onPlace?.(this.place, false));
    this.update(data, host.query ?? {});
  }

  get place() {
    const { step, detail } = this.player;
    const goesWithoutSaying = step === 0 && this.#start === 0 && detail < 0;
    return { step: goesWithoutSaying ? null : String(step + 1), detail: detail < 0 ? null : String(detail + 1) };
  }

  /**
   * One scene follows another in the same player, which keeps its settings.
   * @param {StageData} data
   * @param {Place} query
   */
  update({ scene, start, step }, query) {
    this.#start = start;
    const detail = indexOf(query.step) === step ? indexOf(query.detail) : null;
    this.player.load(scene, step, step > 0, detail ?? -1);
  }

  /** @param {Place} query */
  go(query) {
    this.player.seek(indexOf(query.step) ?? this.#start, indexOf(query.detail) ?? -1);
  }

  destroy() {
    this.player.destroy();
  }
}
