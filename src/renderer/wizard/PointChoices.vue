<script setup lang="ts">
// What a file of points leaves open, as lists: it may have hundreds of marks.
import { useId } from "vue";
import type { Offers } from "../../core/formats/dataset";
import type { OptionDescription, Settings } from "../../core/options";
import { vSought } from "../options/sought-option";
import { withChoice } from "./point-choices";

const props = defineProps<{ options: OptionDescription[]; offers: Offers; detected?: Settings }>();
const settings = defineModel<Settings>({ required: true });

const id = useId();
const valueOf = (name: string) =>
  settings.value[name] || (name === "mark" ? "" : (props.detected?.[name] ?? ""));

function choicesOf(name: string) {
  const [value, offered] = [valueOf(name), props.offers[name]];
  const all = name === "mark" ? [{ value: "", label: "All, pooled" }, ...offered] : offered;
  const isListed = all.some((choice) => choice.value === value);
  return isListed ? all : [{ value, label: value || "Choose…" }, ...all];
}

function choose(name: string, { target }: Event): void {
  const { value } = target as HTMLSelectElement;
  settings.value = withChoice(settings.value, props.detected ?? {}, name, value);
}
</script>

<template>
  <div class="choices">
    <div v-for="{ name, label } in options" :key="name" v-sought="name">
      <label :for="`${id}-${name}`">{{ label }}</label>
      <select :id="`${id}-${name}`" :value="valueOf(name)" @change="choose(name, $event)">
        <option v-for="choice in choicesOf(name)" :key="choice.value" :value="choice.value">
          {{ choice.label }}
        </option>
      </select>
    </div>
  </div>
</template>

<style scoped>
.choices {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 24px;
}

label {
  display: block;
  font-weight: 600;
}

select {
  min-width: 140px;
  max-width: 300px;
  padding: 6px 8px;
}
</style>
