<script setup lang="ts">
// A file dropped anywhere in the window opens, where a browser would otherwise leave the app for it.
// So does one that is picked after the shortcut.
import { useMessage } from "naive-ui";
import { onUnmounted, ref, useTemplateRef, watch } from "vue";
import { takeFiles } from "../common/picked-files";
import { service } from "../service/client";
import { onShortcut } from "../shell/shortcuts";
import { useOpening } from "./opening";

const { busy, failure, perform: open } = useOpening();
const message = useMessage();
watch(failure, (failed) => failed && message.error(`The file was not opened. ${failed.message}`));

/** Entering and leaving are reported for every element on the way, so they are counted. */
const depth = ref(0);
const listening = new AbortController();
onUnmounted(() => listening.abort());

function onFiles(
  type: `drag${"enter" | "over" | "leave"}` | "drop",
  react?: (files: File[]) => void,
) {
  const listener = (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    react?.([...event.dataTransfer.files]);
  };
  window.addEventListener(type, listener, { signal: listening.signal });
}

onFiles("dragover");
onFiles("dragenter", () => depth.value++);
onFiles("dragleave", () => depth.value--);
onFiles("drop", (files) => {
  depth.value = 0;
  if (files.length > 0) void open(() => service.upload(files));
});

const picker = useTemplateRef("picker");
onShortcut("I", () => picker.value?.click());

function openPicked(input: HTMLInputElement): void {
  const files = takeFiles(input);
  if (files.length > 0) void open(() => service.upload(files));
}
</script>

<template>
  <input ref="picker" type="file" multiple hidden @change="openPicked(picker!)" />
  <div v-if="depth > 0 || busy" class="veil" role="status">
    {{ busy ? "Opening the file…" : "Drop the file to open it" }}
  </div>
</template>

<style scoped>
.veil {
  position: fixed;
  inset: 12px;
  z-index: 20;
  display: grid;
  place-items: center;
  border: 2px dashed var(--accent);
  border-radius: 12px;
  background: color-mix(in srgb, var(--accent-wash) 94%, transparent);
  color: var(--accent);
  font-size: 20px;
  pointer-events: none;
}
</style>
