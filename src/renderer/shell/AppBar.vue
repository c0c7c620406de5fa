<script setup lang="ts">
import { computed } from "vue";
import { useRoute, useRouter } from "vue-router";
import logo from "../logo.svg?no-inline";
import { onShortcut } from "./shortcuts";
import { chosenTheme, THEMES } from "./theme-choice";

/** Without a project there is nowhere to go. */
defineProps<{ projectName?: string }>();
const route = useRoute();
const router = useRouter();

const PLACES = [
  { path: "/", title: "New analysis", key: "1" },
  { path: "/runs", title: "Run history", key: "2" },
  { path: "/help", title: "Help", key: "/" },
] as const;
for (const { key, path } of PLACES) onShortcut(key, () => router.push(path));
const current = computed(() => PLACES.findLast(({ path }) => route.path.startsWith(path)));
</script>

<template>
  <header>
    <div class="bar">
      <span class="brand row"><img :src="logo" alt="" width="24" height="24" />Demarc</span>
      <nav v-if="projectName" aria-label="Main">
        <RouterLink
          v-for="place in PLACES"
          :key="place.path"
          :to="place.path"
          :class="{ current: place === current }"
        >
          {{ place.title }}
        </RouterLink>
      </nav>
      <span class="project muted small" :title="projectName">
        <template v-if="projectName">Project: {{ projectName }}</template>
      </span>
      <label class="row muted small">
        Theme
        <select v-model="chosenTheme">
          <option v-for="(label, theme) in THEMES" :key="theme" :value="theme">{{ label }}</option>
        </select>
      </label>
    </div>
  </header>
</template>

<style scoped>
header {
  position: sticky;
  top: 0;
  z-index: 10;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}

.bar {
  display: flex;
  align-items: center;
  gap: 24px;
  max-width: var(--page-width);
  min-height: 50px;
  margin: 0 auto;
  padding: 0 24px;
  white-space: nowrap;
}

.brand {
  font-size: 17px;
  font-weight: 700;
}

nav {
  display: flex;
  gap: 24px;
}

nav a {
  padding: 14px 0 12px;
  border-bottom: 2px solid transparent;
  color: var(--muted);
  text-decoration: none;
  outline-offset: -2px;
}

nav a:hover,
nav a.current {
  color: var(--accent);
}

nav a.current {
  border-color: var(--accent);
}

.project {
  margin-left: auto;
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
