<script setup lang="ts">
import { NButton } from "naive-ui";
import { ref, watch } from "vue";
import FailureAlert from "../common/FailureAlert.vue";
import LoadingNote from "../common/LoadingNote.vue";
import PageHeading from "../common/PageHeading.vue";
import PageTurner from "../common/PageTurner.vue";
import { dateAndTime } from "../common/wording";
import DownloadButton from "../report/DownloadButton.vue";
import { useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { useResource } from "../service/requests";
import { titleOf } from "./run-facts";
import RunActions from "./RunActions.vue";
import StatusTag from "./StatusTag.vue";

const catalogue = useCatalogue();
const SIZE = 20;
const page = ref(0);
const {
  value: listing,
  failure,
  load,
} = useResource(
  () => service.someRuns(page.value * SIZE, SIZE),
  ({ runs }) => runs.some((run) => run.status === "running"),
);
watch(page, load);
// The last page may have been emptied by deleting.
watch(listing, (now) => {
  if (now?.runs.length === 0) page.value = Math.max(0, Math.ceil(now.total / SIZE) - 1);
});
</script>

<template>
  <div class="stack">
    <PageHeading title="Run history">
      Every run is saved in the project, whether it began here or on the command line.
      <template #actions>
        <DownloadButton
          :name="`Copy of ${catalogue.projectName}`"
          :fetch-file="service.projectCopy"
        >
          Save a copy of the project
        </DownloadButton>
      </template>
    </PageHeading>
    <FailureAlert v-if="failure" :failure="failure" :retry="load" />
    <LoadingNote v-else-if="!listing">Loading the runs…</LoadingNote>

    <div v-if="listing?.total === 0" class="empty panel stack">
      <h2>No runs yet</h2>
      <p class="muted">Open a file or try an example, and the result will be kept here.</p>
      <NButton type="primary" @click="$router.push('/')">Start an analysis</NButton>
    </div>
    <div v-else-if="listing">
      <ul class="panel" aria-label="Runs">
        <li v-for="run in listing.runs" :key="run.runId">
          <RouterLink :to="`/runs/${run.runId}`">
            <span class="row">
              <span class="title">
                {{ titleOf(catalogue, run) }}
              </span>
              <span class="file">{{ run.datasetName }}</span>
              <span class="muted small"
                >Run {{ run.runId }} · {{ dateAndTime(run.startedAt) }}</span
              >
              <StatusTag :status="run.status" />
            </span>
            <span v-if="run.headline" class="muted">{{ run.headline }}</span>
          </RouterLink>
          <RunActions :run="run" @renamed="load" @deleted="load" />
        </li>
      </ul>
      <PageTurner v-model="page" :size="SIZE" :total="listing.total" noun="Runs" />
    </div>
  </div>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0;
  overflow: hidden;
  list-style: none;
}

li {
  display: flex;
  align-items: center;
  padding-right: 10px;
}

li + li {
  border-top: 1px solid var(--line);
}

a {
  flex: 1;
  min-width: 0;
  padding: 12px 20px;
  color: inherit;
  text-decoration: none;
  outline-offset: -2px;
}

li:hover {
  background: var(--accent-wash);
}

.row {
  white-space: nowrap;
}

.title {
  overflow: hidden;
  text-overflow: ellipsis;
  color: var(--accent);
  font-weight: 600;
}

.file {
  flex: 1;
  overflow: hidden;
  text-overflow: ellipsis;
}
</style>
