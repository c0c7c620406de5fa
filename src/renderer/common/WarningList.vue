<script setup lang="ts">
import { NAlert } from "naive-ui";
import AdviceText from "../options/AdviceText.vue";

defineProps<{ warnings: string[] }>();
</script>

<template>
  <NAlert
    v-if="warnings.length > 0"
    type="warning"
    :title="warnings.length === 1 ? 'Warning' : `${warnings.length} warnings`"
  >
    <p v-if="warnings.length === 1"><AdviceText :text="warnings[0]" /></p>
    <ul v-else>
      <li v-for="(warning, index) in warnings" :key="index"><AdviceText :text="warning" /></li>
    </ul>
  </NAlert>
</template>

<style scoped>
ul {
  margin: 0;
  padding-left: 18px;
}
</style>
