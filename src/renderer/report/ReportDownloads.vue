<script setup lang="ts">
import { service } from "../service/client";
import DownloadButton from "./DownloadButton.vue";
import { pictureSettings } from "./picture-settings";

defineProps<{ runId: number }>();

const FILES = [
  { item: "report", format: "html", label: "Report (HTML)" },
  { item: "tables", format: "xlsx", label: "All tables (XLSX)" },
  { item: "all", format: "zip", label: "Everything (ZIP)" },
] as const;
</script>

<template>
  <div class="row downloads" role="group" aria-label="Save the result">
    <DownloadButton
      v-for="{ item, format, label } in FILES"
      :key="item"
      size="small"
      :name="`run-${runId}-${item}.${format}`"
      :fetch-file="
        () => service.exported(runId, item, format, format === 'zip' ? pictureSettings : {})
      "
    >
      {{ label }}
    </DownloadButton>
  </div>
</template>

<style scoped>
.downloads {
  flex-wrap: wrap;
}
</style>
