<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, ref } from "vue";
import { useRouter } from "vue-router";
import type { OptionDescription, Settings } from "../../core/options";
import type { RunView } from "../../main/server/api";
import FailureAlert from "../common/FailureAlert.vue";
import OptionForm from "../options/OptionForm.vue";
import { service } from "../service/client";
import { useAction } from "../service/requests";

const props = defineProps<{ run: RunView; options: OptionDescription[] }>();
const router = useRouter();

const fields = computed(() =>
  props.run.goals.map(({ name, reached }): OptionDescription => {
    const { appliesWhen: _, ...option } = props.options.find((each) => each.name === name)!;
    const figure = Number.isInteger(reached) ? reached : Number(reached.toPrecision(2));
    const help = `${option.help} So far: ${figure.toLocaleString("en")}.`;
    return { ...option, help, expert: false, initial: undefined, whenAbsent: "as before" };
  }),
);

const goals = ref<Settings>({});
const { busy, failure, perform } = useAction(async () => {
  const { runId } = await service.continueRun(props.run.runId, goals.value);
  await router.push(`/runs/${runId}`);
});
</script>

<template>
  <form class="panel stack" aria-label="Refine" @submit.prevent="perform()">
    <div>
      <h2>Refine this result</h2>
      <p class="muted">
        {{
          run.keepsWork
            ? "A new run goes on from the work that this one has done."
            : "Another build of Demarc computed this run, so a new run does its work again first."
        }}
        This one is kept as it is.
      </p>
    </div>
    <OptionForm v-model="goals" :options="fields" :fault="failure?.fault" />
    <FailureAlert v-if="failure" :failure="failure" title="The run cannot be continued" />
    <div><NButton type="primary" attr-type="submit" :loading="busy">Continue the run</NButton></div>
  </form>
</template>
