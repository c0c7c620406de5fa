<script setup lang="ts">
import { NButton, useMessage } from "naive-ui";
import { watch } from "vue";
import { useAction } from "../service/requests";
import { savedViews } from "./view-saving";

/** Long enough for a save dialog to have taken the file. */
const KEEP_MILLISECONDS = 60_000;

const props = defineProps<{ name: string; fetchFile: () => Promise<Blob>; noIcon?: boolean }>();

// Fetched rather than linked to, so that a failure can be told and the token is in no address.
const { busy, failure, perform } = useAction(async () => {
  await savedViews();
  const link = document.createElement("a");
  link.href = URL.createObjectURL(await props.fetchFile());
  link.download = props.name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
});

const message = useMessage();
watch(
  failure,
  (failed) => failed && message.error(`${props.name} was not saved. ${failed.message}`),
);
</script>

<template>
  <NButton :loading="busy" @click="perform()">
    <template v-if="!noIcon" #icon>
      <svg
        viewBox="0 0 16 16"
        fill="none"
        stroke="currentColor"
        stroke-width="1.4"
        aria-hidden="true"
      >
        <path d="M8 2.5v8M4.5 7 8 10.5 11.5 7M3 13.5h10" />
      </svg>
    </template>
    <slot />
  </NButton>
</template>
