<script setup lang="ts">
// The frame of every step: where the user is, and the way back and on.
import { NButton, NStep, NSteps } from "naive-ui";
import { computed } from "vue";
import { useRoute } from "vue-router";
import type { DatasetKind } from "../../core/formats/dataset";
import { analysesFor, useCatalogue } from "../service/catalogue";
import { onShortcut } from "../shell/shortcuts";
import { draft } from "./draft";

/** The kind of the data, on the step where it is not yet settled. */
const props = defineProps<{ kind?: DatasetKind | null }>();
const emit = defineEmits<{ submit: [] }>();
const catalogue = useCatalogue();
const route = useRoute();

onShortcut("Enter", () => emit("submit"));

const steps = computed(() => {
  const hasFile = draft.dataset !== null;
  const kind = props.kind ?? draft.kind;
  const hasChoice = hasFile && kind && analysesFor(catalogue, kind).length > 1;
  return [
    { title: "Start", path: "/" },
    ...(hasFile ? [{ title: "Check the data", path: "/reading" }] : []),
    ...(hasChoice ? [{ title: "Question", path: "/analysis" }] : []),
    { title: "Options", path: "/options" },
    { title: "Result", path: "/runs" },
  ];
});
const position = computed(() => steps.value.findIndex((step) => step.path === route.path));
</script>

<template>
  <form class="stack" novalidate @submit.prevent="emit('submit')">
    <NSteps size="small" :current="position + 1" aria-hidden="true">
      <NStep v-for="step in steps" :key="step.path" :title="step.title" />
    </NSteps>
    <slot />
    <div class="actions row spread">
      <NButton size="large" @click="$router.push(steps[position - 1]?.path ?? '/')">Back</NButton>
      <slot name="forward" />
    </div>
  </form>
</template>

<style scoped>
.n-steps {
  margin-bottom: 4px;
}

.n-step:last-child {
  flex: none;
}

.actions {
  position: sticky;
  bottom: 0;
  z-index: 5;
  margin-bottom: -24px;
  padding: 12px 0;
  border-top: 1px solid var(--line);
  background: var(--page);
}
</style>
