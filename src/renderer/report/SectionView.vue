<script setup lang="ts">
import { computed, ref } from "vue";
import type { Section } from "../../core/analyses/report";
import FigureView from "./FigureView.vue";
import TableView from "./TableView.vue";

const props = defineProps<{ section: Section; finishedRun: number | null }>();

/** More tables than this are shown one at a time. */
const MOST_TABLES = 2;

const shown = computed(() => props.section.figures.filter(({ folded }) => !folded));
const folded = computed(() => props.section.figures.filter(({ folded }) => folded));
const isUnfolded = ref(false);

const chosenId = ref<string>();
const chosen = computed(
  () => props.section.tables.find(({ id }) => id === chosenId.value) ?? props.section.tables[0],
);
</script>

<template>
  <section class="panel stack" :aria-label="section.title">
    <h2>{{ section.title }}</h2>
    <slot />
    <div v-if="shown.length > 0" class="figures">
      <FigureView
        v-for="figure in shown"
        :key="figure.id"
        :figure="figure"
        :siblings="shown"
        :finished-run="finishedRun"
      />
    </div>
    <details
      v-if="folded.length > 0"
      @toggle="isUnfolded = ($event.target as HTMLDetailsElement).open"
    >
      <summary>More figures: {{ folded.map(({ title }) => title).join(", ") }}</summary>
      <div v-if="isUnfolded" class="figures">
        <FigureView
          v-for="figure in folded"
          :key="figure.id"
          :figure="figure"
          :siblings="folded"
          :finished-run="finishedRun"
        />
      </div>
    </details>
    <TableView
      v-if="section.tables.length > MOST_TABLES"
      :table="chosen"
      :finished-run="finishedRun"
    >
      <template #title>
        <label class="row">
          Table
          <select
            :value="chosen.id"
            @change="chosenId = ($event.target as HTMLSelectElement).value"
          >
            <option v-for="table in section.tables" :key="table.id" :value="table.id">
              {{ table.title }}
            </option>
          </select>
        </label>
      </template>
    </TableView>
    <template v-else>
      <TableView
        v-for="table in section.tables"
        :key="table.id"
        :table="table"
        :finished-run="finishedRun"
      />
    </template>
  </section>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 24px 32px;
  margin-bottom: 6px;
}

label {
  font-weight: 600;
}
</style>
