<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, onMounted, useTemplateRef } from "vue";
import type { Figure } from "../../core/analyses/report";
import FailureAlert from "../common/FailureAlert.vue";
import type { FigureEditing, PairsName } from "./figure-editing";
import PictureFields from "./PictureFields.vue";

const props = defineProps<{ figure: Figure; siblings: Figure[]; editing: FigureEditing }>();

// It opens below the figure, which may fill the window.
const panel = useTemplateRef("panel");
onMounted(() => panel.value?.scrollIntoView({ block: "nearest" }));

/** A name in the key has both words and a colour. An axis has only words. */
const rows = computed(() => {
  const { labels = [], colours = [] } = props.figure;
  return [...new Set([...labels, ...colours.map(({ name }) => name)])].map((name) => ({
    name,
    isLabel: labels.includes(name),
    colour: colours.find((entry) => entry.name === name)?.colour,
  }));
});

const set = (name: PairsName, key: string, { target }: Event) =>
  props.editing.set(name, key, (target as HTMLInputElement).value);

const place = computed(() => props.siblings.findIndex(({ id }) => id === props.figure.id));
function move(by: number): void {
  const others = props.siblings.toSpliced(place.value, 1);
  props.editing.arrange(others.toSpliced(place.value + by, 0, props.figure).map(({ id }) => id));
}

function restore(): void {
  props.editing.set("figureTitles", props.figure.id, "");
  for (const { name } of rows.value) {
    props.editing.set("figureLabels", name, "");
    props.editing.set("figureColours", name, "");
  }
}
</script>

<template>
  <div
    ref="panel"
    class="editor stack small"
    role="group"
    :aria-label="`Edits of ${figure.defaultTitle ?? figure.title}`"
  >
    <label class="row">
      <b>Title</b>
      <input
        :value="editing.valueOf('figureTitles', figure.id)"
        :placeholder="figure.defaultTitle ?? figure.title"
        @input="set('figureTitles', figure.id, $event)"
      />
    </label>
    <div v-if="rows.length > 0">
      <h4>Labels and colours</h4>
      <ul>
        <li v-for="{ name, isLabel, colour } in rows" :key="name" class="row">
          <input
            v-if="colour"
            type="color"
            :value="editing.valueOf('figureColours', name) || colour"
            :aria-label="`Colour of ${name}`"
            @input="set('figureColours', name, $event)"
          />
          <input
            v-if="isLabel"
            :value="editing.valueOf('figureLabels', name)"
            :placeholder="name"
            :title="name"
            :aria-label="`New label for ${name}`"
            @input="set('figureLabels', name, $event)"
          />
          <span v-else>{{ name }}</span>
        </li>
      </ul>
      <p class="muted">
        Saved with the run. A label or colour changes in every figure that has it.
      </p>
    </div>
    <FailureAlert
      v-if="editing.failure.value"
      :failure="editing.failure.value"
      title="The change was not saved"
      :retry="editing.save"
    />
    <div class="row">
      <template v-if="siblings.length > 1">
        <NButton size="small" :disabled="place === 0" @click="move(-1)">Move earlier</NButton>
        <NButton size="small" :disabled="place === siblings.length - 1" @click="move(1)"
          >Move later</NButton
        >
      </template>
      <NButton size="small" @click="restore">Restore the look</NButton>
    </div>
    <div class="size">
      <h4>Size of saved figures</h4>
      <PictureFields />
      <p class="muted">One column of a journal is about 85 mm wide, and two are about 170 mm.</p>
    </div>
  </div>
</template>

<style scoped>
.editor {
  gap: 10px;
  margin-block: 8px;
  padding: 14px 16px;
  border-radius: 8px;
  background: var(--page);
}

b,
h4 {
  margin: 0;
  font-weight: 600;
}

ul {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(180px, 1fr));
  gap: 4px 12px;
  max-height: 190px;
  margin: 2px -4px;
  padding: 4px;
  overflow-y: auto;
}

li {
  gap: 4px;
}

.size {
  display: grid;
  gap: 6px;
  padding-top: 10px;
  border-top: 1px solid var(--line);
}

.editor :deep(:is(input, select)) {
  box-sizing: border-box;
  width: 100%;
  min-width: 0;
  height: 28px;
  padding: 2px 7px;
  border: 1px solid var(--muted);
  border-radius: 4px;
  background: var(--surface);
  color: inherit;
  font: inherit;
}

.editor :deep(::placeholder) {
  color: var(--muted);
}

.editor li input[type="color"] {
  flex: none;
  width: 32px;
  padding: 0 2px;
  cursor: pointer;
}
</style>
