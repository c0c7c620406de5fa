<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed } from "vue";
import { useRouter } from "vue-router";
import FailureAlert from "../common/FailureAlert.vue";
import LoadingNote from "../common/LoadingNote.vue";
import PageHeading from "../common/PageHeading.vue";
import { dateAndTime } from "../common/wording";
import { draftFromRun } from "../runs/rerun";
import { titleOf } from "../runs/run-facts";
import { findAnalysis, useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { useResource } from "../service/requests";
import RunPair from "./RunPair.vue";

const props = defineProps<{ runId: number; otherId?: number }>();
const router = useRouter();
const catalogue = useCatalogue();

const {
  value: found,
  failure,
  load,
} = useResource(async () => {
  const [run, peers] = await Promise.all([service.run(props.runId), service.peers(props.runId)]);
  return { run, peers };
});

/** Unless one is chosen, the newest run of the same analysis. */
const partner = computed(() => {
  const { run, peers = [] } = found.value ?? {};
  const newest = peers.find(({ analysis }) => analysis === run?.analysis) ?? peers.at(0);
  return props.otherId ?? newest?.runId;
});

function choose({ target }: Event): void {
  void router.replace({ query: { with: (target as HTMLSelectElement).value } });
}

function runAgain(): void {
  const { run } = found.value!;
  draftFromRun(run, findAnalysis(catalogue, run.analysis));
  void router.push("/options");
}
</script>

<template>
  <div class="stack">
    <PageHeading title="Two runs side by side">
      {{ found?.run.datasetName }}
      <template #actions>
        <label v-if="found?.peers.length" class="row">
          Run {{ runId }} beside
          <select :value="partner" @change="choose">
            <option v-for="peer in found.peers" :key="peer.runId" :value="peer.runId">
              Run {{ peer.runId }}: {{ titleOf(catalogue, peer) }},
              {{ dateAndTime(peer.startedAt) }}
            </option>
          </select>
        </label>
      </template>
    </PageHeading>
    <FailureAlert
      v-if="failure"
      :failure="failure"
      title="This run cannot be opened"
      :retry="load"
    />
    <LoadingNote v-else-if="!found">Looking for runs on the same data…</LoadingNote>
    <RunPair v-else-if="partner !== undefined" :key="partner" :run-id="runId" :other-id="partner" />
    <div v-else class="empty panel stack">
      <h2>No other finished run uses this file</h2>
      <p class="muted">Run it again with other options, and then compare the two.</p>
      <NButton type="primary" @click="runAgain">Run again…</NButton>
    </div>
  </div>
</template>

<style scoped>
label {
  flex: none;
}

select {
  max-width: 380px;
  text-overflow: ellipsis;
}
</style>
