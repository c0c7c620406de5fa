<script setup lang="ts">
import { NAlert, NButton } from "naive-ui";
import { computed } from "vue";
import AdviceText from "../options/AdviceText.vue";
import type { Failure } from "../service/failure";
import { faultSentence } from "./wording";

const props = defineProps<{
  failure: Failure;
  /** What could not be done, for when the service refused it. */
  title?: string;
  retry?: () => unknown;
}>();

const heading = computed(
  () =>
    ({
      unreachable: "Demarc is not answering",
      unauthorised: "This page is not connected to Demarc",
      refused: props.title,
      unexpected: "Something went wrong in Demarc",
    })[props.failure.kind],
);
const mayPass = computed(() => ["unreachable", "unexpected"].includes(props.failure.kind));
</script>

<template>
  <NAlert type="error" :title="heading">
    <template v-if="failure.fault">
      <p><AdviceText :text="faultSentence(failure.fault)" /></p>
      <p><AdviceText :text="failure.fault.remedy" /></p>
    </template>
    <p v-else>{{ failure.message }}</p>
    <NButton v-if="retry && mayPass" class="retry" size="small" @click="retry()">Try again</NButton>
  </NAlert>
</template>

<style scoped>
.retry {
  margin-top: 10px;
}
</style>
