<script setup lang="ts">
import type { Settings } from "../../core/options";
import type { ExportFormat } from "../../main/server/api";
import { service } from "../service/client";
import DownloadButton from "./DownloadButton.vue";

defineProps<{
  runId: number;
  item: { id: string; title: string };
  formats: ExportFormat[];
  query?: Settings;
}>();
</script>

<template>
  <div class="row">
    <DownloadButton
      v-for="format in formats"
      :key="format"
      size="tiny"
      :name="`${item.id}.${format}`"
      :fetch-file="() => service.exported(runId, item.id, format, query)"
      :aria-label="`Save ${item.title} as ${format.toUpperCase()}`"
    >
      {{ format.toUpperCase() }}
    </DownloadButton>
  </div>
</template>
