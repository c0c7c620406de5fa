<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { useRouter } from "vue-router";
import type { RunView } from "../../main/server/api";
import FailureAlert from "../common/FailureAlert.vue";
import LoadingNote from "../common/LoadingNote.vue";
import PageHeading from "../common/PageHeading.vue";
import WarningList from "../common/WarningList.vue";
import { duration } from "../../core/wording";
import { dateAndTime } from "../common/wording";
import { offerRemedies } from "../options/sought-option";
import { offerFigureEditing } from "../report/figure-editing";
import ReportView from "../report/ReportView.vue";
import ViewForm from "../report/ViewForm.vue";
import { findAnalysis, useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { useResource } from "../service/requests";
import ContinueForm from "./ContinueForm.vue";
import { draftFromRun } from "./rerun";
import { optionsOfRun, titleOf } from "./run-facts";
import RunActions from "./RunActions.vue";
import RunProgress from "./RunProgress.vue";
import RunRecord from "./RunRecord.vue";
import StoppedRun from "./StoppedRun.vue";

const props = defineProps<{ runId: number }>();
const router = useRouter();
const catalogue = useCatalogue();

const {
  value: run,
  failure,
  load,
} = useResource(
  () => service.run(props.runId),
  ({ status }) => status === "running",
);
offerFigureEditing(run);
const analysis = computed(() => findAnalysis(catalogue, run.value?.analysis ?? null));
const isRefining = ref(false);

function subtitle({ name, datasetName, runId, startedAt, status, seconds }: RunView): string {
  const took = status === "done" && seconds !== null && `took ${duration(seconds)}`;
  const title = name !== null && analysis.value?.title;
  return [title, datasetName, `Run ${runId}`, dateAndTime(startedAt), took]
    .filter(Boolean)
    .join(" · ");
}

async function cancel(): Promise<void> {
  await service.cancelRun(props.runId);
  await load();
}

function runAgain(step = "/options"): void {
  draftFromRun(run.value!, analysis.value);
  void router.push(step);
}

const options = computed(() => optionsOfRun(catalogue, run.value));
offerRemedies({
  options: () => [...options.value.own, ...options.value.reading],
  show: (option) => runAgain(options.value.own.includes(option) ? "/options" : "/reading"),
});
</script>

<template>
  <div v-if="run" class="stack">
    <PageHeading :title="titleOf(catalogue, run)">
      {{ subtitle(run) }}
      <template #actions>
        <div class="row">
          <RunActions :run="run" @renamed="load" @deleted="router.replace('/runs')" />
          <NButton
            v-if="run.goals.length > 0"
            :aria-expanded="isRefining"
            @click="isRefining = !isRefining"
          >
            Refine…
          </NButton>
          <NButton v-if="analysis && run.status !== 'running'" @click="runAgain()">
            Run again…
          </NButton>
          <NButton
            v-if="analysis?.accepts && run.status === 'done'"
            @click="router.push(`/runs/${runId}/compare`)"
          >
            Compare…
          </NButton>
        </div>
      </template>
    </PageHeading>
    <FailureAlert v-if="failure" :failure="failure" :retry="load" />

    <RunProgress v-if="run.status === 'running'" :progress="run.progress" :cancel="cancel" />
    <StoppedRun v-else-if="run.status !== 'done'" :run="run" :reload="load" />
    <ContinueForm v-else-if="analysis && isRefining" :run="run" :options="analysis.options" />

    <ReportView
      v-if="run.report"
      :report="run.report"
      :warnings="run.warnings"
      :finished-run="run.status === 'done' ? run.runId : null"
      :bundles="run.bundles"
    >
      <template #controls="{ controls }">
        <ViewForm
          v-if="analysis && run.status === 'done'"
          :run-id="run.runId"
          :saved="run.view"
          :options="analysis.viewOptions"
          :controls="controls"
          @changed="run = $event"
        />
      </template>
    </ReportView>
    <WarningList v-else :warnings="run.warnings" />
    <RunRecord :run="run" />
  </div>
  <div v-else-if="failure" class="stack">
    <PageHeading :title="`Run ${runId}`" />
    <FailureAlert :failure="failure" title="This run cannot be opened" :retry="load" />
    <RouterLink to="/runs">See all runs</RouterLink>
  </div>
  <LoadingNote v-else>Loading the run…</LoadingNote>
</template>
