// What the app's components share: the event by which a lesson hands typed words to the address, and sending again.

/** Its `detail` has the `number` and the `query` of a change. streamlit_address.js cancels it, to say that it has heard. */
export const TYPED_EVENT = "lzdict-typed";

const RESEND_MS = 1500;

/**
 * Streamlit drops what is sent while it has no connection. So call `send` whenever the server is idle, or away.
 * @param {() => void} send Sends again whatever still waits for a reply.
 * @param {AbortSignal} [signal]
 */
export function keepSending(send, signal) {
  const isBusy = () => document.querySelector("[data-test-script-state=running], [data-test-script-state=rerunRequested]");
  const timer = setInterval(() => isBusy() || send(), RESEND_MS);
  signal?.addEventListener("abort", () => clearInterval(timer));
}
