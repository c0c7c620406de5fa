<script setup lang="ts">
import { NTag, type TagProps } from "naive-ui";
import { computed } from "vue";
import type { Report } from "../../core/analyses/report";
import { trustLabel } from "../../core/analyses/trust-label";

const props = defineProps<{ trust: Report["trust"]; provisional: boolean }>();

interface Label {
  words: string;
  type: TagProps["type"];
}

const label = computed((): Label => {
  if (props.provisional) return { words: "Provisional", type: "info" };
  const { words, warns } = trustLabel(props.trust);
  return { words, type: warns ? "warning" : "success" };
});
</script>

<template>
  <div class="trust">
    <NTag round :bordered="false" :type="label.type" strong>{{ label.words }}</NTag>
    <p class="muted">
      {{ provisional ? "The run has not finished, so these numbers may change." : trust.text }}
    </p>
  </div>
</template>

<style scoped>
.trust {
  display: flex;
  align-items: baseline;
  gap: 12px;
}
</style>
