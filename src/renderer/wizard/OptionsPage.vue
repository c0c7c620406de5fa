<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, useTemplateRef, watch } from "vue";
import { useRouter } from "vue-router";
import FailureAlert from "../common/FailureAlert.vue";
import PageHeading from "../common/PageHeading.vue";
import OptionForm from "../options/OptionForm.vue";
import { parseSeed, seedOption } from "../options/seed";
import { optionAtFault, settingLabel, settingsToSend } from "../options/settings";
import { offerRemedies } from "../options/sought-option";
import { findAnalysis, useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { useAction } from "../service/requests";
import { draft, suggestionsInForce } from "./draft";
import RunForecast from "./RunForecast.vue";
import WizardStep from "./WizardStep.vue";

const router = useRouter();
const catalogue = useCatalogue();
const analysis = findAnalysis(catalogue, draft.analysis);
if (!analysis) void router.replace("/");
const options = [...(analysis?.options ?? []), seedOption];
offerRemedies({
  options: () => [...options, ...(draft.kind ? catalogue.readingOptions[draft.kind] : [])],
  show: (option) => options.includes(option) || router.push("/reading"),
});
const suggestions = options
  .filter(({ name }) => name in suggestionsInForce())
  .map((option) => `${option.label}: ${settingLabel(option, draft.suggested[option.name])}`);

function requestFor(id: string) {
  const { seed, ...settings } = settingsToSend(options, draft.settings);
  const request = {
    analysis: id,
    ...(draft.dataset && { datasetId: draft.dataset.datasetId, reading: draft.reading }),
    companions: draft.companions,
    settings,
  };
  return { request, seed };
}

const {
  busy,
  failure,
  perform: run,
} = useAction(async (id: string) => {
  const { request, seed } = requestFor(id);
  const { runId } = await service.startRun({ ...request, seed: parseSeed(seed) });
  await router.push(`/runs/${runId}`);
});

const shownAtField = computed(() => optionAtFault(options, failure.value?.fault) !== undefined);
watch([() => draft.settings, () => draft.companions], () => (failure.value = null));

const form = useTemplateRef("form");
watch(
  failure,
  () =>
    // A frame later, when a folded field has been unfolded.
    requestAnimationFrame(() => {
      form.value?.querySelector("[role=alert]")?.scrollIntoView({ block: "nearest" });
      form.value?.querySelector<HTMLElement>("[aria-invalid=true]")?.focus();
    }),
  { flush: "post" },
);
</script>

<template>
  <WizardStep v-if="analysis" @submit="run(analysis.id)">
    <PageHeading :title="analysis.title">
      <template v-if="draft.dataset">{{ draft.dataset.name }} · </template>{{ analysis.question }}
    </PageHeading>
    <div ref="form" class="stack">
      <p v-if="suggestions.length > 0" class="panel" role="note">
        Filled in from your parameter file. {{ suggestions.join(". ") }}.
      </p>
      <div class="panel">
        <OptionForm v-model="draft.settings" :options="options" :fault="failure?.fault" />
      </div>
      <FailureAlert
        v-if="failure && !shownAtField"
        :failure="failure"
        title="The analysis cannot start"
      />
    </div>
    <template #forward>
      <RunForecast :request="requestFor(analysis.id).request" />
      <NButton type="primary" size="large" attr-type="submit" :loading="busy">Run</NButton>
    </template>
  </WizardStep>
</template>
