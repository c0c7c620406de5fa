<script setup lang="ts">
// How long the run will take. A faulty setting shows nothing here: running reports it at its field.
import { onUnmounted, watch } from "vue";
import type { RunRequest } from "../../main/server/api";
import { service } from "../service/client";
import { useResource } from "../service/requests";

const TYPING_PAUSE_MILLISECONDS = 300;

const props = defineProps<{ request: RunRequest }>();
const { value: forecast, failure, load } = useResource(() => service.forecast(props.request));

let pause: ReturnType<typeof setTimeout> | undefined;
onUnmounted(() => clearTimeout(pause));
watch(
  () => props.request,
  () => {
    clearTimeout(pause);
    pause = setTimeout(load, TYPING_PAUSE_MILLISECONDS);
  },
);
</script>

<template>
  <span class="forecast" aria-live="polite">{{ failure ? "" : forecast?.text }}</span>
</template>

<style scoped>
.forecast {
  flex: 1;
  text-align: right;
}
</style>
