<script setup lang="ts">
// A result is several screens long. Each link finds the region that has its title as a label.
defineProps<{ titles: string[] }>();

function jumpTo(title: string): void {
  const section = document.querySelector<HTMLElement>(`section[aria-label="${CSS.escape(title)}"]`);
  if (section === null) return;
  section.tabIndex = -1;
  section.focus({ preventScroll: true });
  section.scrollIntoView();
}
</script>

<template>
  <nav class="row small" aria-label="On this page">
    <span class="muted">On this page:</span>
    <a v-for="title in titles" :key="title" href="#" @click.prevent="jumpTo(title)">{{ title }}</a>
  </nav>
</template>

<style scoped>
nav {
  flex-wrap: wrap;
  gap: 4px 14px;
}
</style>
