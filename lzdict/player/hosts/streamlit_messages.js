// What the app's components share: the event by which a lesson hands typed words to the address, and sending again.

/** Its `detail` has a change's `number` and `query`. streamlit_address.js cancels it, to say that it has heard. */
export const TYPED_EVENT = "lzdict-typed";

const PATIENCE_MS = 1500;
const BUSY = "[data-test-script-state=running], [data-test-script-state=rerunRequested]";

/**
 * Streamlit drops what is sent while it has no connection. So the returned function sends, and sends again for as long
 * as something waits for a server that is not at work on it.
 * @param {() => boolean} send Sends whatever waits for a reply, and returns whether anything did.
 */
export function persistent(send) {
  let timer = 0;
  const look = () => (document.querySelector(BUSY) ? void (timer = setTimeout(look, PATIENCE_MS)) : attempt());
  function attempt() {
    clearTimeout(timer);
    if (send()) timer = setTimeout(look, PATIENCE_MS);
  }
  return attempt;
}
