// The keyboard. The player that was used last takes the keys, unless another control needs them.

const TYPING = "input, textarea, select, [contenteditable], [role=dialog], [role=menu], [role=listbox], [role=slider]";
const ARROW_GROUPS = "[role=radiogroup], [role=tablist], [role=toolbar], [role=grid]";
const PRESSABLE = "button, summary, a";

const livePlayers = [];

function listenForKeys(player, signal) {
  let tabbing = false; // A control that was only clicked does not need the arrows or the space bar.
  const activate = () => livePlayers.unshift(...livePlayers.splice(livePlayers.indexOf(player), 1));
  livePlayers.push(player);
  signal.addEventListener("abort", () => livePlayers.splice(livePlayers.indexOf(player), 1));
  player.root.addEventListener("pointerdown", activate);
  player.root.addEventListener("focusin", activate);
  document.addEventListener("pointerdown", () => (tabbing = false), { signal, capture: true });

  const onKey = (event) => {
    tabbing ||= event.key === "Tab";
    if (livePlayers.find((other) => other.root.checkVisibility()) !== player) return;
    if (event.ctrlKey || event.metaKey || event.altKey || neededElsewhere(event, player, tabbing)) return;
    if (!actOnKey(player, event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  document.addEventListener("keydown", onKey, { signal, capture: true });
}

function neededElsewhere(event, player, tabbing) {
  const target = event.composedPath()[0];
  if (target === player.controls.scrubber || (player.presenting && event.key.startsWith("Page"))) return false;
  if (!tabbing && player.root.contains(target)) return false;
  if (target.closest(TYPING)) return true;
  return tabbing && Boolean(target.closest(event.key === " " ? PRESSABLE : ARROW_GROUPS));
}

function actOnKey(player, event) {
  const path = event.composedPath();
  const panel = player.panels.find(({ frame }) => frame === path[0]);
  if (panel?.onKey(event)) return true;
  const stride = (direction) => (event.shiftKey ? player.jump(direction) : player.move(direction));
  const actions = {
    ArrowLeft: () => stride(-1),
    ArrowRight: () => stride(1),
    " ": () => player.togglePlay(),
    Home: () => player.seek(0),
    End: () => player.seek(Infinity),
    f: () => player.togglePresenting(),
  };
  if (player.presenting || path.includes(player.root)) {
    actions.PageUp = () => player.move(-1);
    actions.PageDown = () => player.move(1);
    actions.Escape = () => (player.presenting ? player.togglePresenting() : player.pointing.pick(null));
  }
  if (panel) {
    actions.ArrowUp = () => player.pointing.pickNext(panel, -1);
    actions.ArrowDown = () => player.pointing.pickNext(panel, 1);
  }
  actions[event.key]?.();
  return event.key in actions;
}
