import { onUnmounted } from "vue";

/** Each is pressed with Ctrl, or with ⌘ on a Mac. The desktop app's menus repeat them. */
export const SHORTCUTS = {
  I: "Open a data file",
  Enter: "Continue, or run",
  "1": "New analysis",
  "2": "Run history",
  "/": "Help",
};

const isMac = /Mac/.test(navigator.userAgent);
export const MODIFIER = isMac ? "⌘" : "Ctrl";

/** Acts on a shortcut for as long as the calling component is shown. */
export function onShortcut(key: keyof typeof SHORTCUTS, act: () => unknown): void {
  function listener(event: KeyboardEvent): void {
    // AltGr reads as Ctrl and Alt.
    if (!(isMac ? event.metaKey : event.ctrlKey) || event.altKey || event.repeat) return;
    // Some layouts need Shift for digits and the slash, but with a letter it is another shortcut.
    if (event.key.toUpperCase() !== key.toUpperCase() || (event.shiftKey && key === "I")) return;
    if (document.querySelector("dialog[open]")) return;
    event.preventDefault();
    act();
  }
  // While capturing, so that a field does not also take the key.
  window.addEventListener("keydown", listener, true);
  onUnmounted(() => window.removeEventListener("keydown", listener, true));
}
