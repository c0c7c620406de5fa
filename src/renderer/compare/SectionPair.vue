<script setup lang="ts">
import { computed } from "vue";
import type { Figure, Section, Table } from "../../core/analyses/report";
import FigureView from "../report/FigureView.vue";
import TableView from "../report/TableView.vue";
import { paired } from "./pairing";

const props = defineProps<{ title: string; sides: (Section | undefined)[]; ids: number[] }>();

const rows = computed(() =>
  paired<Figure | Table>(
    props.sides.map((section) => [...(section?.figures ?? []), ...(section?.tables ?? [])]),
    (item) => `${"option" in item ? "figure" : "table"} ${item.id}`,
    // A figure that one run folds away is shown only to match the other's.
  ).filter(({ items }) => items.some((item) => item && !("folded" in item && item.folded))),
);

const ofRun = <Item extends Figure | Table>(item: Item, side: number): Item => ({
  ...item,
  title: `Run ${props.ids[side]}: ${item.title}`,
});
</script>

<template>
  <section class="panel stack" :aria-label="title">
    <h2>{{ title }}</h2>
    <div v-for="{ key, items } in rows" :key="key" class="halves">
      <template v-for="(item, side) in items" :key="side">
        <p v-if="!item" class="muted small">Run {{ ids[side] }} has nothing to match this.</p>
        <FigureView v-else-if="'option' in item" :figure="ofRun(item, side)" :finished-run="null" />
        <TableView v-else :table="ofRun(item, side)" :finished-run="null" />
      </template>
    </div>
  </section>
</template>

<style scoped>
.halves :deep(th) {
  white-space: normal;
}

.halves :deep(:is(th, td)) {
  padding-inline: 5px;
}
</style>
