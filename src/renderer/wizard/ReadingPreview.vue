<script setup lang="ts">
import type { Inspection } from "../../core/formats/dataset";
import FactList from "../common/FactList.vue";
import PagedTable from "../common/PagedTable.vue";

/** Without an inspection, the slot says what stands in the way. */
defineProps<{ inspection: Inspection | null; stale: boolean; question?: string }>();
</script>

<template>
  <section class="panel stack" :aria-busy="stale" aria-label="Preview">
    <h2 aria-live="polite">
      {{ inspection?.preview.headline ?? question ?? "The reading needs a correction" }}
    </h2>
    <slot />
    <template v-if="inspection">
      <FactList :facts="inspection.preview.facts" />
      <div>
        <h3>The first rows, as understood</h3>
        <PagedTable
          label="The first rows, as understood"
          :columns="inspection.preview.firstRows.columns.map((label) => ({ label }))"
          :rows="inspection.preview.firstRows.rows"
        />
      </div>
    </template>
  </section>
</template>

<style scoped>
/* Fading it would leave its small print too faint to read. */
[aria-busy="true"] {
  color: var(--muted);
  border-style: dashed;
  cursor: progress;
}

h3 {
  margin-bottom: 6px;
}
</style>
