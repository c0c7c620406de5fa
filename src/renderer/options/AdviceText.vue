<script setup lang="ts">
// A message in which each option that is named leads to its field.
import type { OptionDescription } from "../../core/options";
import { inFormWords } from "./flag-words";
import { soughtOption, useRemedies } from "./sought-option";

defineProps<{ text: string }>();
const remedies = useRemedies();

function seek(option: OptionDescription): void {
  soughtOption.value = option.name;
  remedies.show?.(option);
}
</script>

<template>
  <template v-for="({ text: words, option }, at) in inFormWords(text, remedies.options())">
    <a v-if="option && remedies.show" :key="at" href="#" @click.prevent="seek(option)">{{
      words
    }}</a>
    <template v-else>{{ words }}</template>
  </template>
</template>
