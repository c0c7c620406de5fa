<script setup lang="ts">
import { NButton } from "naive-ui";
import { useTemplateRef } from "vue";
import { useRouter } from "vue-router";
import ChoiceCard from "../common/ChoiceCard.vue";
import FailureAlert from "../common/FailureAlert.vue";
import PageHeading from "../common/PageHeading.vue";
import { analysesFor, useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { beginDraft } from "./draft";
import { useOpening } from "./opening";

const router = useRouter();
const catalogue = useCatalogue();
const withoutFile = analysesFor(catalogue, null);
const kinds = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
  Object.keys(catalogue.readingOptions),
);

const picker = useTemplateRef("picker");
const { busy, failure, perform: open } = useOpening();

function openPicked(): void {
  const files = [...(picker.value?.files ?? [])];
  // Emptied, so that picking the same file again is noticed.
  if (picker.value) picker.value.value = "";
  if (files.length > 0) void open(() => service.upload(files));
}

function beginWithoutFile(analysis: string): void {
  beginDraft({ analysis });
  void router.push("/options");
}
</script>

<template>
  <div class="stack">
    <PageHeading title="Start with your data">
      Demarc reads your file, shows what it understood, and works out the answer with nothing to
      tune.
    </PageHeading>
    <FailureAlert v-if="failure" :failure="failure" title="The file was not opened" />

    <div class="drop-zone">
      <h2>Drop a file of {{ kinds }} here</h2>
      <NButton type="primary" size="large" :loading="busy" @click="picker?.click()">
        Choose a file…
      </NButton>
      <p class="muted small">
        Its layout is detected. Give files that belong together at once, such as a PLINK set, a
        shapefile, a population map or mainparams. A copy is kept in your project.
      </p>
      <input ref="picker" type="file" multiple hidden @change="openPicked" />
    </div>

    <template v-if="catalogue.examples.length > 0">
      <h2>Try an example</h2>
      <div class="cards">
        <ChoiceCard
          v-for="example in catalogue.examples"
          :key="example.id"
          :title="example.title"
          :description="example.description"
          :footnote="example.credit"
          @click="open(() => service.openExample(example.id), example)"
        />
      </div>
    </template>

    <template v-if="withoutFile.length > 0">
      <h2>Start without a file</h2>
      <div class="cards">
        <ChoiceCard
          v-for="analysis in withoutFile"
          :key="analysis.id"
          :title="analysis.title"
          :description="analysis.question"
          @click="beginWithoutFile(analysis.id)"
        />
      </div>
    </template>
  </div>
</template>

<style scoped>
.drop-zone {
  display: grid;
  justify-items: center;
  gap: 10px;
  padding: 24px;
  text-align: center;
  border: 2px dashed #b4c3d0;
  border-radius: 10px;
  background: var(--surface);
}

.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(280px, 1fr));
  gap: 12px;
  margin-top: -8px;
}
</style>
