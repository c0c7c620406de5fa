<script setup lang="ts">
// A way back into recent work. The run history reports what goes wrong in listing it.
import { dateAndTime } from "../common/wording";
import { useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { useResource } from "../service/requests";
import { titleOf } from "./run-facts";
import StatusTag from "./StatusTag.vue";

const SHOWN = 3;
const catalogue = useCatalogue();
const { value: listing } = useResource(
  () => service.someRuns(0, SHOWN),
  ({ runs }) => runs.some(({ status }) => status === "running"),
);
</script>

<template>
  <section v-if="listing?.total" class="panel" aria-label="Recent runs">
    <h2>Recent runs</h2>
    <p v-for="run in listing.runs" :key="run.runId" class="row">
      <RouterLink :to="`/runs/${run.runId}`">{{ titleOf(catalogue, run) }}</RouterLink>
      <span class="muted file">{{ run.datasetName }}</span>
      <span class="muted small">Run {{ run.runId }} · {{ dateAndTime(run.startedAt) }}</span>
      <StatusTag :status="run.status" />
    </p>
  </section>
</template>

<style scoped>
section {
  padding-block: 12px;
}

p {
  margin-top: 6px;
  white-space: nowrap;
}

a,
.file {
  overflow: hidden;
  text-overflow: ellipsis;
}

.file {
  flex: 1;
}
</style>
