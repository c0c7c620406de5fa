<script setup lang="ts">
import { NButton } from "naive-ui";
import { useTemplateRef } from "vue";
import { useRouter } from "vue-router";
import type { AnalysisDescription } from "../../main/server/api";
import ChoiceCard from "../common/ChoiceCard.vue";
import FailureAlert from "../common/FailureAlert.vue";
import PageHeading from "../common/PageHeading.vue";
import { takeFiles } from "../common/picked-files";
import RecentRuns from "../runs/RecentRuns.vue";
import { useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { beginDraft } from "./draft";
import { purposeOf, useOpening } from "./opening";
import { groupByTheme, KINDS } from "./themes";

const router = useRouter();
const catalogue = useCatalogue();
const groups = groupByTheme(catalogue.analyses);
const kinds = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(
  Object.keys(catalogue.readingOptions),
);

const picker = useTemplateRef("picker");
const { busy, failure, perform: open } = useOpening();

/** The analysis whose card opened the picker. */
let wanted: AnalysisDescription | undefined;

function pickFor(analysis?: AnalysisDescription): void {
  wanted = analysis;
  picker.value?.click();
}

function openPicked(): void {
  const files = takeFiles(picker.value!);
  if (files.length > 0) void open(() => service.upload(files), purposeOf(wanted));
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
      tune. Begin with a file, an example or a question.
    </PageHeading>
    <FailureAlert v-if="failure" :failure="failure" title="The file was not opened" />

    <div class="drop-zone">
      <h2>Drop a file of {{ kinds }} here</h2>
      <NButton type="primary" size="large" :loading="busy" @click="pickFor()">
        Choose a file…
      </NButton>
      <p class="muted small">
        Its layout is detected. Give files that belong together at once, such as a PLINK set, a
        shapefile, a population map or mainparams. A copy is kept in your project.
      </p>
      <input ref="picker" type="file" multiple hidden @change="openPicked" />
    </div>

    <RecentRuns />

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

    <section v-for="{ theme, analyses } in groups" :key="theme" class="stack" :aria-label="theme">
      <h2>{{ theme }}</h2>
      <div class="cards">
        <template v-for="analysis in analyses" :key="analysis.id">
          <ChoiceCard
            v-if="analysis.accepts"
            :title="analysis.question"
            :description="analysis.title"
            :footnote="`Choose a file with ${KINDS[analysis.accepts].needs}…`"
            @click="pickFor(analysis)"
          />
          <ChoiceCard
            v-else
            :title="analysis.title"
            :description="analysis.question"
            @click="beginWithoutFile(analysis.id)"
          />
        </template>
      </div>
    </section>
  </div>
</template>

<style scoped>
.drop-zone {
  display: grid;
  justify-items: center;
  gap: 10px;
  padding: 24px;
  text-align: center;
  border: 2px dashed var(--control-line);
  border-radius: 10px;
  background: var(--surface);
}

.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(260px, 1fr));
  gap: 12px;
  margin-top: -8px;
}
</style>
