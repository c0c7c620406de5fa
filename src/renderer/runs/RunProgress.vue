<script setup lang="ts">
import { NButton, NProgress } from "naive-ui";
import { computed } from "vue";
import type { RunView } from "../../main/server/api";
import FailureAlert from "../common/FailureAlert.vue";
import { duration } from "../../core/wording";
import { useAction } from "../service/requests";

const props = defineProps<{ progress: RunView["progress"]; cancel: () => Promise<void> }>();
const { busy, failure, perform } = useAction(() => props.cancel());

const percentage = computed(() => Math.floor(100 * (props.progress?.fraction ?? 0)));
const timeLeft = computed(() => {
  const seconds = props.progress?.secondsLeft ?? null;
  if (seconds === null) return "estimating the time left";
  return `about ${duration(Math.max(1, seconds))} left`;
});
</script>

<template>
  <section class="panel stack" aria-label="Progress">
    <div class="row spread">
      <div>
        <h2>{{ progress?.message ?? "Working…" }}</h2>
        <p class="muted">
          {{ percentage }}% done, {{ timeLeft }}. The run goes on if you leave this page.
        </p>
      </div>
      <NButton :loading="busy" @click="perform()">Cancel run</NButton>
    </div>
    <NProgress :percentage="percentage" :show-indicator="false" aria-label="Work done" />
    <FailureAlert v-if="failure" :failure="failure" title="The run was not cancelled" />
  </section>
</template>
