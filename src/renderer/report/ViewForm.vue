<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref, watch } from "vue";
import type { ViewControl } from "../../core/analyses/report";
import type { OptionDescription, Settings } from "../../core/options";
import type { RunView } from "../../main/server/api";
import FailureAlert from "../common/FailureAlert.vue";
import OptionForm from "../options/OptionForm.vue";
import { optionAtFault } from "../options/settings";
import ItemList from "./ItemList.vue";
import { useViewSaving } from "./view-saving";

const props = defineProps<{
  runId: number;
  saved: Settings;
  options: OptionDescription[];
  controls: ViewControl[];
}>();
const emit = defineEmits<{ changed: [run: RunView] }>();

const offered = computed(() =>
  props.controls.flatMap(({ name, items }) => {
    const option = props.options.find((candidate) => candidate.name === name);
    return option ? [{ ...option, items }] : [];
  }),
);
const fields = computed(() => offered.value.filter(({ items }) => !items));
/** An order and a renaming of the same items share one list. */
const lists = computed(() =>
  [...Map.groupBy(offered.value, ({ items }) => JSON.stringify(items)).values()].flatMap((same) => {
    const ofType = (type: string) => same.find(({ control }) => control.type === type);
    const { items, name } = same[0];
    return items ? [{ name, items, order: ofType("order"), renaming: ofType("renaming") }] : [];
  }),
);

const settings = ref<Settings>({ ...props.saved });
const { failure, save, saveSoon } = useViewSaving(
  () => props.runId,
  () => Object.fromEntries(offered.value.map(({ name }) => [name, settings.value[name] ?? ""])),
  (run) => emit("changed", run),
);
watch(settings, saveSoon);

const isOpen = ref(false);
</script>

<template>
  <details @toggle="isOpen = ($event.target as HTMLDetailsElement).open">
    <summary>Arrange the figures</summary>
    <div v-if="isOpen" class="stack form" role="group" aria-label="Arrangement">
      <div class="columns">
        <OptionForm
          v-if="fields.length > 0"
          v-model="settings"
          :options="fields"
          :fault="failure?.fault"
        />
        <ItemList
          v-for="{ name, items, order, renaming } in lists"
          :key="name"
          v-model="settings"
          :items="items"
          :order="order"
          :renaming="renaming"
        />
      </div>
      <FailureAlert
        v-if="failure && !optionAtFault(fields, failure.fault)"
        :failure="failure"
        title="The change was not saved"
        :retry="save"
      />
      <div class="row spread">
        <p class="muted small">Changes are saved with the run, and hold in its exports.</p>
        <NButton size="small" @click="settings = {}">Restore the defaults</NButton>
      </div>
    </div>
  </details>
</template>

<style scoped>
.form {
  gap: 10px;
  padding: 14px 16px;
  border-radius: 8px;
  background: var(--page);
}

.columns {
  display: flex;
  gap: 24px;
}

.columns > :first-child {
  flex: 1;
  gap: 10px;
}

/* Compact, so that the figure below stays in view. */
.columns :deep(.field) {
  column-gap: 16px;
}

.columns :deep(.control) {
  flex: 1 1 190px;
}
</style>
