import { computed, ref, watchEffect } from "vue";

export const THEMES = { system: "Automatic", light: "Light", dark: "Dark" };
type Theme = keyof typeof THEMES;

const KEPT_SECONDS = 400 * 24 * 3600;

// A cookie, because local storage belongs to one port, and every launch has another.
const saved = /(?:^|; )demarc-theme=(light|dark)/.exec(document.cookie)?.[1] as Theme | undefined;
export const chosenTheme = ref<Theme>(saved ?? "system");

const system = matchMedia("(prefers-color-scheme: dark)");
const systemIsDark = ref(system.matches);
system.addEventListener("change", ({ matches }) => (systemIsDark.value = matches));

export const isDark = computed(() =>
  chosenTheme.value === "system" ? systemIsDark.value : chosenTheme.value === "dark",
);

watchEffect(() => {
  document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
  document.cookie = `demarc-theme=${chosenTheme.value}; max-age=${KEPT_SECONDS}; samesite=strict`;
});
