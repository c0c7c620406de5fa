<script setup lang="ts">
import { NAlert, NButton } from "naive-ui";
import { computed } from "vue";
import type { RunView } from "../../main/server/api";
import FailureAlert from "../common/FailureAlert.vue";
import { service } from "../service/client";
import { useAction } from "../service/requests";

const props = defineProps<{ run: RunView; reload: () => Promise<void> }>();
const { busy, failure, perform } = useAction(async () => {
  await service.resumeRun(props.run.runId);
  await props.reload();
});

const look = computed(() => {
  const { status } = props.run;
  if (status === "failed") return { type: "error", title: "This run failed" } as const;
  const type = status === "cancelled" ? "info" : "warning";
  return { type, title: `This run was ${status}` } as const;
});
</script>

<template>
  <NAlert v-bind="look">
    <p v-if="run.error">{{ run.error }}</p>
    <p v-if="!run.keepsWork">
      Another build of Demarc worked on it, so resuming computes it afresh.
    </p>
    <p v-else-if="run.status !== 'failed'">
      Its work so far is saved. Resuming gives the numbers that an undisturbed run would have given.
    </p>
    <NButton class="resume" type="primary" :loading="busy" @click="perform()">Resume</NButton>
  </NAlert>
  <FailureAlert v-if="failure" :failure="failure" title="The run was not resumed" />
</template>

<style scoped>
.resume {
  margin-top: 10px;
}
</style>
