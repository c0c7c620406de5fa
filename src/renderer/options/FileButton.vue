<script setup lang="ts">
// Uploads the file that an option is to name.
import { NButton } from "naive-ui";
import { useTemplateRef } from "vue";
import { takeFiles } from "../common/picked-files";
import { service } from "../service/client";
import { useAction } from "../service/requests";
import { addCompanion } from "../wizard/draft";

const emit = defineEmits<{ stored: [name: string] }>();
const picker = useTemplateRef("picker");

const {
  busy,
  failure,
  perform: upload,
} = useAction(async (input: HTMLInputElement) => {
  const files = takeFiles(input);
  if (files.length === 0) return;
  const { datasetId, name } = await service.upload(files);
  addCompanion(datasetId);
  emit("stored", name);
});
</script>

<template>
  <div>
    <NButton size="small" :loading="busy" @click="picker?.click()"><slot /></NButton>
    <input ref="picker" type="file" multiple hidden @change="upload(picker!)" />
    <p v-if="failure" class="small" role="alert">{{ failure.message }}</p>
  </div>
</template>

<style scoped>
p {
  color: var(--error);
}
</style>
