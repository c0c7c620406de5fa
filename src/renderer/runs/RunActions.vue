<script setup lang="ts">
import { NButton, NInput } from "naive-ui";
import { ref, useTemplateRef, watch } from "vue";
import type { RunSummary } from "../../main/server/api";
import FailureAlert from "../common/FailureAlert.vue";
import { service } from "../service/client";
import { useAction } from "../service/requests";

const props = defineProps<{ run: RunSummary }>();
const emit = defineEmits<{ renamed: []; deleted: [] }>();

const asking = ref<"rename" | "delete" | null>(null);
const name = ref("");
const dialog = useTemplateRef("dialog");
watch(dialog, (shown) => shown?.showModal());
const { busy, failure, perform } = useAction(async () => {
  const { runId } = props.run;
  const isDeleting = asking.value === "delete";
  await (isDeleting ? service.deleteRun(runId) : service.renameRun(runId, name.value));
  dialog.value?.close();
  if (isDeleting) emit("deleted");
  else emit("renamed");
});

function ask(question: "rename" | "delete"): void {
  name.value = props.run.name ?? "";
  failure.value = null;
  asking.value = question;
}
</script>

<template>
  <div class="row actions">
    <NButton quaternary size="small" :aria-label="`Rename run ${run.runId}`" @click="ask('rename')">
      Rename
    </NButton>
    <NButton
      quaternary
      size="small"
      :aria-label="`Delete run ${run.runId}`"
      :disabled="run.status === 'running'"
      @click="ask('delete')"
    >
      Delete
    </NButton>
    <dialog
      v-if="asking"
      ref="dialog"
      class="panel"
      aria-labelledby="run-question"
      @close="asking = null"
    >
      <form class="stack" @submit.prevent="perform()">
        <template v-if="asking === 'rename'">
          <h2 id="run-question">Rename run {{ run.runId }}</h2>
          <NInput
            v-model:value="name"
            placeholder="No name"
            :input-props="{ 'aria-label': 'Name' }"
          />
        </template>
        <template v-else>
          <h2 id="run-question">Delete run {{ run.runId }}?</h2>
          <p>
            Its result goes for good, and so does the project's copy of its data if no other run
            uses it. Your own files stay as they are.
          </p>
        </template>
        <FailureAlert v-if="failure" :failure="failure" title="Nothing was changed" />
        <div class="row answers">
          <NButton @click="dialog?.close()">Cancel</NButton>
          <NButton
            :type="asking === 'rename' ? 'primary' : 'error'"
            attr-type="submit"
            :loading="busy"
          >
            {{ asking === "rename" ? "Save" : "Delete" }}
          </NButton>
        </div>
      </form>
    </dialog>
  </div>
</template>

<style scoped>
.actions {
  gap: 0;
}

dialog {
  width: 440px;
  color: inherit;
  white-space: normal;
}

dialog::backdrop {
  background: rgb(0 0 0 / 40%);
}

.answers {
  justify-content: flex-end;
}
</style>
