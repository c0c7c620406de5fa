<script setup lang="ts">
import { computed } from "vue";
import { weighingTable } from "../../core/analyses/bayes-factors";
import CopyButton from "../common/CopyButton.vue";
import FailureAlert from "../common/FailureAlert.vue";
import LoadingNote from "../common/LoadingNote.vue";
import WarningList from "../common/WarningList.vue";
import { offerRemedies } from "../options/sought-option";
import TableView from "../report/TableView.vue";
import TrustNote from "../report/TrustNote.vue";
import { optionsOfRun, runFacts, titleOf } from "../runs/run-facts";
import { useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { useResource } from "../service/requests";
import AdviceText from "../options/AdviceText.vue";
import { paired } from "./pairing";
import SectionPair from "./SectionPair.vue";

const props = defineProps<{ runId: number; otherId: number }>();
const catalogue = useCatalogue();
const ids = [props.runId, props.otherId];
const { value: pair, failure, load } = useResource(() => service.sideBySide(ids[0], ids[1]));

const runs = computed(() => pair.value?.runs ?? []);
offerRemedies({
  options: () => runs.value.flatMap((run) => Object.values(optionsOfRun(catalogue, run)).flat()),
});

const factors = computed(() => pair.value && weighingTable(pair.value.weighing, ids));
const differences = computed(() =>
  paired(
    runs.value.map((run) => runFacts(catalogue, run)),
    ({ label }) => label,
  ).filter(({ items: [ours, theirs] }) => ours?.value !== theirs?.value),
);
const sections = computed(() =>
  paired(
    runs.value.map(({ report }) =>
      report.sections.filter(({ figures, tables }) => figures.length + tables.length > 0),
    ),
    ({ title }) => title,
  ),
);
</script>

<template>
  <FailureAlert
    v-if="failure"
    :failure="failure"
    title="These runs cannot be compared"
    :retry="load"
  />
  <LoadingNote v-else-if="!pair">Comparing the runs…</LoadingNote>
  <template v-else>
    <section class="panel stack" aria-label="Bayes factor">
      <div class="row spread">
        <p class="headline"><AdviceText :text="pair.weighing.headline" /></p>
        <CopyButton
          v-if="pair.weighing.bayesFactor"
          :text="pair.weighing.headline"
          what="verdict"
        />
      </div>
      <WarningList :warnings="pair.weighing.warnings" />
      <TableView v-if="factors" :table="factors" :finished-run="null" />
    </section>

    <div class="halves">
      <section
        v-for="(run, side) in runs"
        :key="side"
        class="panel stack"
        :aria-label="`Run ${run.runId}`"
      >
        <h2>
          <RouterLink :to="`/runs/${run.runId}`">
            Run {{ run.runId }}: {{ titleOf(catalogue, run) }}
          </RouterLink>
        </h2>
        <p class="answer">{{ run.report.headline }}</p>
        <TrustNote class="trust" :trust="run.report.trust" :provisional="false" />
        <div v-if="differences.length > 0">
          <h3>Settings that differ</h3>
          <p v-for="{ key, items } in differences" :key="key">
            <span class="muted">{{ key }}:</span> {{ items[side]?.value ?? "not set" }}
          </p>
        </div>
        <WarningList :warnings="run.warnings" />
      </section>
    </div>

    <SectionPair
      v-for="{ key, items } in sections"
      :key="key"
      :title="key"
      :sides="items"
      :ids="ids"
    />
    <p class="muted small">
      Each run has its own axes, and numbers and colours its groups by itself. Open a run for all
      its tables and exports.
    </p>
  </template>
</template>

<style scoped>
.answer {
  font-weight: 600;
}

.trust.trust {
  flex-direction: column;
  gap: 4px;
}
</style>
