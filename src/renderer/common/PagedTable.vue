<script setup lang="ts">
import { computed } from "vue";
import { cellText } from "../../core/analyses/cell-text";
import type { Table } from "../../core/analyses/report";
import PageTurner from "./PageTurner.vue";
import { usePaging } from "./paging";
import SymbolText from "./SymbolText.vue";

const props = defineProps<{ label: string; columns: Table["columns"]; rows: Table["rows"] }>();

const { page, shown, size } = usePaging(() => props.rows, 12);
const numeric = computed(() =>
  props.columns.map((_, column) => props.rows.some((row) => typeof row[column] === "number")),
);
</script>

<template>
  <div>
    <div class="scroller" tabindex="0" role="group" :aria-label="label">
      <table :aria-label="label">
        <thead>
          <tr>
            <th v-for="(column, at) in columns" :key="at" :class="{ numeric: numeric[at] }">
              <SymbolText :text="column.label" />
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in shown" :key="index">
            <td v-for="(cell, at) in row" :key="at" :class="{ numeric: numeric[at] }">
              {{ cellText(cell, columns[at]) }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <PageTurner v-model="page" :size="size" :total="rows.length" noun="Rows" />
  </div>
</template>

<style scoped>
/* A shadow marks a side with more columns, since many systems hide their scroll bars. */
.scroller {
  overflow-x: auto;
  animation-name: more-columns;
  animation-timeline: scroll(self inline);
}

@keyframes more-columns {
  from {
    box-shadow: inset -12px 0 10px -10px var(--muted);
  }
  to {
    box-shadow: inset 12px 0 10px -10px var(--muted);
  }
}

table {
  width: 100%;
  border-block: 1.5px solid var(--muted);
  border-collapse: collapse;
  font-size: 13px;
  font-variant-numeric: tabular-nums;
  white-space: nowrap;
}

th,
td {
  padding: 3px 10px;
  text-align: left;
}

th {
  border-bottom: 1px solid var(--muted);
  font-weight: 600;
}

tbody tr:hover {
  background: var(--accent-wash);
}

.numeric {
  text-align: right;
}
</style>
