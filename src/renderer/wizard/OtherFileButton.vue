<script setup lang="ts">
// The way on from a file that cannot be read. The question that it was opened for is kept.
import { NButton } from "naive-ui";
import { useTemplateRef } from "vue";
import FailureAlert from "../common/FailureAlert.vue";
import { takeFiles } from "../common/picked-files";
import { findAnalysis, useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { draft } from "./draft";
import { purposeOf, useOpening } from "./opening";

const catalogue = useCatalogue();
const picker = useTemplateRef("picker");
const { busy, failure, perform: open } = useOpening();

function openPicked(): void {
  const files = takeFiles(picker.value!);
  const purpose = purposeOf(findAnalysis(catalogue, draft.wanted));
  if (files.length > 0) void open(() => service.upload(files), purpose);
}
</script>

<template>
  <div>
    <NButton :loading="busy" @click="picker?.click()">Choose another file…</NButton>
    <input ref="picker" type="file" multiple hidden @change="openPicked" />
  </div>
  <FailureAlert v-if="failure" :failure="failure" title="The file was not opened" />
</template>
