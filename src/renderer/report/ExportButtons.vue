<script setup lang="ts">
import { NButtonGroup } from "naive-ui";
import type { Settings } from "../../core/options";
import type { ExportFormat } from "../../main/server/api";
import { service } from "../service/client";
import DownloadButton from "./DownloadButton.vue";

defineProps<{
  runId: number;
  item: { id: string; title: string };
  formats: ExportFormat[];
  query?: Settings;
  disabled?: boolean;
}>();
</script>

<template>
  <!-- Joined, so that they leave a narrow figure room for its title. -->
  <NButtonGroup size="tiny">
    <DownloadButton
      v-for="(format, at) in formats"
      :key="format"
      :no-icon="at > 0"
      :disabled="disabled"
      :name="`${item.id}.${format}`"
      :fetch-file="() => service.exported(runId, item.id, format, query)"
      :aria-label="`Save ${item.title} as ${format.toUpperCase()}`"
    >
      {{ format.toUpperCase() }}
    </DownloadButton>
  </NButtonGroup>
</template>
