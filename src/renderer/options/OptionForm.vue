<script setup lang="ts">
import { computed, useTemplateRef, watch } from "vue";
import type { InputFault } from "../../core/input-error";
import type { OptionDescription, Settings } from "../../core/options";
import OptionField from "./OptionField.vue";
import { applicable, folds, mentions, optionAtFault } from "./settings";

const props = defineProps<{
  options: OptionDescription[];
  detected?: Settings;
  fault?: InputFault;
}>();
const settings = defineModel<Settings>({ required: true });

const shown = computed(() => applicable(props.options, settings.value, props.detected));
const plain = computed(() => shown.value.filter((option) => !option.expert));
const folded = computed(() => folds(shown.value));
const atFault = computed(() => optionAtFault(shown.value, props.fault));

// A folded option must not hide a remedy, nor a value that changes the result.
const form = useTemplateRef("form");
const needsAttention = (option: OptionDescription) =>
  mentions(props.fault, option) ||
  (settings.value[option.name] || option.initial) !== option.initial;
watch(
  [form, () => folded.value.size, () => props.fault],
  () => {
    const contents = [...folded.value.values()];
    form.value?.querySelectorAll("details").forEach((fold, at) => {
      if (contents[at].some(needsAttention)) fold.open = true;
    });
  },
  { flush: "post" },
);

function field(option: OptionDescription) {
  return {
    option,
    detected: props.detected?.[option.name],
    error: option === atFault.value ? props.fault?.remedy : undefined,
    showFlag: option.expert || mentions(props.fault, option),
    modelValue: settings.value[option.name],
    "onUpdate:modelValue": (value = "") =>
      (settings.value = { ...settings.value, [option.name]: value }),
  };
}
</script>

<template>
  <div ref="form" class="stack">
    <OptionField v-for="option in plain" :key="option.name" v-bind="field(option)" />
    <details v-for="[title, expert] in folded" :key="title">
      <summary>{{ title }}</summary>
      <div class="stack">
        <OptionField v-for="option in expert" :key="option.name" v-bind="field(option)" />
      </div>
    </details>
  </div>
</template>

<style scoped>
details {
  padding-top: 14px;
  border-top: 1px solid var(--line);
}
</style>
