<script setup lang="ts">
import type { Table } from "../../core/analyses/report";
import PagedTable from "../common/PagedTable.vue";
import SymbolText from "../common/SymbolText.vue";
import ExportButtons from "./ExportButtons.vue";

defineProps<{ table: Table; finishedRun: number | null }>();
</script>

<template>
  <div class="table stack">
    <div class="row spread">
      <slot name="title">
        <h3><SymbolText :text="table.title" /></h3>
      </slot>
      <ExportButtons
        v-if="finishedRun !== null"
        :run-id="finishedRun"
        :item="table"
        :formats="['csv', 'xlsx']"
      />
    </div>
    <PagedTable :key="table.id" :label="table.title" :columns="table.columns" :rows="table.rows" />
    <p class="muted small"><SymbolText :text="table.caption" /></p>
  </div>
</template>

<style scoped>
.table {
  gap: 6px;
  width: fit-content;
  min-width: 60%;
  max-width: 100%;
}

/* The caption wraps to the table, rather than widening it. */
p {
  contain: inline-size;
}
</style>
