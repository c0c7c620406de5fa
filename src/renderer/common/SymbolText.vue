<script setup lang="ts">
import { withSubscripts } from "./symbols";

defineProps<{ text: string }>();
</script>

<template>
  <template v-for="({ base, subscript }, at) in withSubscripts(text)" :key="at"
    >{{ base }}<sub v-if="subscript">{{ subscript }}</sub></template
  >
</template>

<style scoped>
sub {
  line-height: 0;
}
</style>
