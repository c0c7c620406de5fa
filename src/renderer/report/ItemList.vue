<script setup lang="ts">
import { computed, nextTick, reactive, useTemplateRef, watch } from "vue";
import { joinNames, joinRenamings, splitNames, splitRenamings } from "../../core/option-lists";
import type { OptionDescription, Settings } from "../../core/options";

const props = defineProps<{
  items: string[];
  order?: OptionDescription;
  renaming?: OptionDescription;
}>();
const settings = defineModel<Settings>({ required: true });

const settingOf = (option?: OptionDescription) => (option && settings.value[option.name]) ?? "";
const set = ({ name }: OptionDescription, text: string) =>
  (settings.value = { ...settings.value, [name]: text });

const ordered = computed(() => [
  ...new Set([...splitNames(settingOf(props.order)), ...props.items]),
]);

/** As typed: the setting has lost the space before a word that is still to come. */
const typed = reactive(splitRenamings(settingOf(props.renaming)) ?? new Map<string, string>());
watch(
  () => settingOf(props.renaming),
  (text) => text === "" && typed.clear(),
);

function rename(item: string, name: string): void {
  typed.set(item, name);
  set(props.renaming!, joinRenamings(new Map([...typed].filter(([, to]) => to.trim() !== ""))));
}

const list = useTemplateRef("list");
async function move(from: number, to: number): Promise<void> {
  if (to < 0 || to >= ordered.value.length) return;
  const focused = document.activeElement as HTMLElement | null;
  const moved = ordered.value.toSpliced(from, 1).toSpliced(to, 0, ordered.value[from]);
  set(props.order!, joinNames(moved));
  // Moving an element takes the focus from it, and a second key press should move it again.
  await nextTick();
  if (list.value?.contains(focused)) focused?.focus();
}

let dragged: number | undefined;
function drop(at: number): void {
  if (dragged !== undefined) void move(dragged, at);
  dragged = undefined;
}
const drag = (at: number) => (dragged = at);
</script>

<template>
  <div class="items">
    <h3>{{ [order?.label, renaming?.label].filter(Boolean).join(" · ") }}</h3>
    <ol ref="list">
      <li
        v-for="(item, at) in ordered"
        :key="item"
        class="row"
        @dragover.prevent
        @drop.prevent="drop(at)"
      >
        <span class="name" :title="item" :draggable="!!order" @dragstart="drag(at)">
          <span v-if="order" class="muted" aria-hidden="true">⠿ </span>{{ item }}
        </span>
        <input
          v-if="renaming"
          :value="typed.get(item) ?? ''"
          :placeholder="item"
          :aria-label="`New name of ${item}`"
          spellcheck="false"
          @input="rename(item, ($event.target as HTMLInputElement).value)"
        />
        <template v-if="order">
          <button type="button" :aria-label="`Move ${item} earlier`" @click="move(at, at - 1)">
            ↑
          </button>
          <button type="button" :aria-label="`Move ${item} later`" @click="move(at, at + 1)">
            ↓
          </button>
        </template>
      </li>
    </ol>
  </div>
</template>

<style scoped>
.items {
  flex: 0 0 62%;
  min-width: 0;
}

ol {
  max-height: 250px;
  margin: 6px 0 0;
  padding: 0 4px 0 0;
  overflow-y: auto;
}

li {
  gap: 4px;
  padding: 2px;
}

.name {
  flex: 0 0 45%;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}

[draggable="true"] {
  cursor: grab;
}

input,
button {
  padding: 1px 7px;
  border: 1px solid var(--control-line);
  border-radius: 4px;
  background: var(--surface);
  color: inherit;
  font: inherit;
}

input::placeholder {
  color: var(--muted);
}

input {
  flex: 1;
  min-width: 0;
}
</style>
