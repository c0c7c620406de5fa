<script setup lang="ts">
import { useRouter } from "vue-router";
import ChoiceCard from "../common/ChoiceCard.vue";
import PageHeading from "../common/PageHeading.vue";
import { analysesFor, useCatalogue } from "../service/catalogue";
import { chooseAnalysis, draft } from "./draft";
import WizardStep from "./WizardStep.vue";

const router = useRouter();
const analyses = analysesFor(useCatalogue(), draft.kind);

function choose(id: string): void {
  draft.wanted = null;
  chooseAnalysis(id);
  void router.push("/options");
}
</script>

<template>
  <WizardStep>
    <PageHeading title="What would you like to know?">{{ draft.dataset?.name }}</PageHeading>
    <ChoiceCard
      v-for="analysis in analyses"
      :key="analysis.id"
      :title="analysis.question"
      :description="analysis.title"
      @click="choose(analysis.id)"
    />
  </WizardStep>
</template>
