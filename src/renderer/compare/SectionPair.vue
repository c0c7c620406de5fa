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

/** The side that lacks the whole section, if one does. That is said once. */
const lacking = computed(() => props.sides.indexOf(undefined));
const lines = computed(() => {
  const all = rows.value.map(({ items }) => items.map((item, side) => ({ item, side })));
  return lacking.value < 0 ? all : [all.flat().filter(({ item }) => item)];
});

const ofRun = <Item extends Figure | Table>(item: Item, side: number): Item => ({
  ...item,
  title: `Run ${props.ids[side]}: ${item.title}`,
});
</script>

<template>
  <section class="panel stack" :aria-label="title">
    <h2>{{ title }}</h2>
    <p v-if="lacking >= 0" class="muted small">Run {{ ids[lacking] }} has nothing to match this.</p>
    <div v-for="(line, row) in lines" :key="row" class="line">
      <template v-for="({ item, side }, at) in line" :key="at">
        <p v-if="!item" class="muted small">Run {{ ids[side] }} has nothing to match this.</p>
        <FigureView v-else-if="'option' in item" :figure="ofRun(item, side)" :finished-run="null" />
        <TableView v-else :table="ofRun(item, side)" :finished-run="null" />
      </template>
    </div>
  </section>
</template>

<style scoped>
.line {
  display: flex;
  flex-wrap: wrap;
  gap: 16px;
}

/* Halves, but a table that is too wide for one takes a line of its own. */
.line > * {
  flex: 0 1 calc(50% - 8px);
}

.line > figure {
  min-width: 0;
}

.line > .table {
  flex-basis: auto;
  min-width: calc(50% - 8px);
}

.line :deep(:is(th, td)) {
  padding-inline: 5px;
}
</style>
