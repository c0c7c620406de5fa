<script setup lang="ts">
import { computed } from "vue";
import type { Offers } from "../../core/formats/dataset";
import type { OptionDescription, Settings } from "../../core/options";
import OptionField from "../options/OptionField.vue";

const props = defineProps<{ options: OptionDescription[]; offers: Offers; detected?: Settings }>();
const settings = defineModel<Settings>({ required: true });

/** What the file offers is picked from a list, and a list of one needs no picking. */
const fields = computed(() =>
  props.options.flatMap((option): OptionDescription[] => {
    const choices = props.offers[option.name];
    if (choices === undefined) return [option];
    const initial = props.detected?.[option.name] ?? "";
    const isSettled = choices.length === 0 || (choices.length === 1 && initial !== "");
    return isSettled ? [] : [{ ...option, initial, control: { type: "choice", choices } }];
  }),
);
</script>

<template>
  <OptionField
    v-for="option in fields"
    :key="option.name"
    class="listed"
    :option="option"
    :model-value="settings[option.name]"
    @update:model-value="settings = { ...settings, [option.name]: $event ?? '' }"
  />
</template>

<style scoped>
.listed :deep(.choices) {
  flex-wrap: nowrap;
  max-height: 220px;
  padding: 2px;
  overflow-y: auto;
}

.listed :deep(.choice-help) {
  display: inline;
  margin-left: 8px;
}
</style>
