<script setup lang="ts">
import { NButton } from "naive-ui";
import { computed, onUnmounted, ref, shallowRef, watch } from "vue";
import { useRouter } from "vue-router";
import type { DatasetKind, PointMap } from "../../core/formats/dataset";
import type { OptionDescription, Settings } from "../../core/options";
import FailureAlert from "../common/FailureAlert.vue";
import LoadingNote from "../common/LoadingNote.vue";
import PageHeading from "../common/PageHeading.vue";
import WarningList from "../common/WarningList.vue";
import { capitalised } from "../common/wording";
import OptionField from "../options/OptionField.vue";
import OptionForm from "../options/OptionForm.vue";
import { mentions } from "../options/settings";
import { offerRemedies, soughtOption } from "../options/sought-option";
import { analysesFor, useCatalogue } from "../service/catalogue";
import { service } from "../service/client";
import { useResource } from "../service/requests";
import { chooseAnalysis, draft, suggest } from "./draft";
import OfferedChoices from "./OfferedChoices.vue";
import OtherFileButton from "./OtherFileButton.vue";
import { choicesAmong } from "./point-choices";
import PointChoices from "./PointChoices.vue";
import ReadingPreview from "./ReadingPreview.vue";
import WindowEditor from "./WindowEditor.vue";
import WizardStep from "./WizardStep.vue";

const TYPING_PAUSE_MILLISECONDS = 250;
/** Set beside the values that they change, and not among the corrections. */
const PREVIEW_OPTIONS = ["set", "sheet", "column", "log"];

const QUESTIONS: Partial<Record<string, string>> = {
  sheet: "Which sheet holds the data?",
  layer: "Which layer holds the points?",
  column: "Which column holds the measurements?",
};

const KIND_LABELS: Partial<Record<DatasetKind, string>> = {
  labels: "Labels on a grid",
  results: "Results of STRUCTURE",
};

const router = useRouter();
const catalogue = useCatalogue();
const kinds = Object.keys(catalogue.readingOptions) as DatasetKind[];

const kindOption: OptionDescription = {
  name: "kind",
  label: "Kind of data",
  help: "Change it if the file holds something else.",
  initial: "",
  control: {
    type: "choice",
    choices: kinds.map((value) => ({ value, label: KIND_LABELS[value] ?? capitalised(value) })),
  },
};

const {
  value: inspection,
  failure,
  loading,
  load,
} = useResource(() =>
  service.inspect(draft.dataset!.datasetId, {
    kind: draft.kind ?? undefined,
    reading: draft.reading,
    companions: draft.companions,
  }),
);

const kind = computed(
  () => draft.kind ?? failure.value?.understood?.kind ?? inspection.value?.summary.kind ?? null,
);
const options = computed(() => (kind.value ? catalogue.readingOptions[kind.value] : []));
const windowOption = computed(() => options.value.find(({ control }) => control.type === "window"));
const corrections = computed(() =>
  options.value.filter(
    (option) =>
      option !== windowOption.value &&
      !PREVIEW_OPTIONS.includes(option.name) &&
      !pointChoices.value.includes(option),
  ),
);

const offers = computed(() =>
  failure.value ? failure.value.understood?.offers : inspection.value?.offers,
);
const previewOptions = computed(() =>
  options.value.filter(
    ({ name }) =>
      PREVIEW_OPTIONS.includes(name) && offers.value?.[name === "log" ? "column" : name],
  ),
);
const pointChoices = computed(() =>
  windowOption.value ? choicesAmong(options.value, offers.value) : [],
);
// A file with several sheets or columns is not at fault: it raises a question.
const question = computed(() => {
  const fault = failure.value?.fault;
  if (fault === undefined || fault.line !== undefined) return undefined;
  const isOpen = (option: OptionDescription) =>
    (offers.value?.[option.name]?.length ?? 0) > 1 &&
    !draft.reading[option.name] &&
    mentions(fault, option);
  return QUESTIONS[[...previewOptions.value, ...pointChoices.value].find(isOpen)?.name ?? ""];
});

// The last map stays while a window is half typed.
const map = shallowRef<PointMap>();
watch([inspection, failure], ([read, failed]) => {
  map.value = failed ? (failed.understood?.map ?? map.value) : read?.preview.map;
});

const typing = ref(false);
let pause: ReturnType<typeof setTimeout> | undefined;
onUnmounted(() => clearTimeout(pause));
watch(
  // A file may be loaded again under the same name.
  [() => draft.reading, () => draft.companions],
  () => {
    typing.value = true;
    clearTimeout(pause);
    pause = setTimeout(() => {
      typing.value = false;
      void load();
    }, TYPING_PAUSE_MILLISECONDS);
  },
);
// Another file may be dropped on this very page.
watch(
  () => draft.dataset,
  () => {
    inspection.value = failure.value = null;
    correcting.value = false;
  },
);

const stale = computed(() => typing.value || loading.value);
const readable = computed(() => inspection.value !== null && failure.value === null);
const corrected = computed(() => Object.values(draft.reading).some(Boolean));

// A window, a sheet or a column is given in the preview, so that alone is no reason to unfold the corrections.
const correcting = ref(
  corrected.value && !["window", ...PREVIEW_OPTIONS].some((name) => draft.reading[name]),
);
watch(failure, (failed) => {
  const fault = failed?.fault;
  const isMendedThere = corrections.value.some((option) => mentions(fault, option));
  const hasControls =
    map.value !== undefined || question.value !== undefined || !!offers.value?.column?.length;
  // A bad line may come of a misjudged layout, but no correction mends an empty or missing file.
  correcting.value ||= isMendedThere || (fault?.line !== undefined && !hasControls);
});

// Which options are corrections is known only once the file has been read.
function showSought(): void {
  correcting.value ||= corrections.value.some(({ name }) => name === soughtOption.value);
}
watch([inspection, failure], showSought);
offerRemedies({ options: () => options.value, show: showSought });

function setKind(chosen: string | undefined): void {
  draft.kind = kinds.find((candidate) => candidate === chosen) ?? null;
  draft.reading = { sheet: draft.reading.sheet ?? "" };
}

/** What was set for one sheet does not hold for another. */
function choose(reading: Settings): void {
  draft.reading = reading.sheet === draft.reading.sheet ? reading : { sheet: reading.sheet };
}

function proceed(): void {
  if (!readable.value || stale.value) return;
  draft.kind = kind.value;
  suggest(inspection.value?.suggested ?? {});
  const fitting = analysesFor(catalogue, kind.value);
  const settled = fitting.find(({ id }) => fitting.length === 1 || id === draft.wanted);
  if (settled) chooseAnalysis(settled.id);
  void router.push(settled ? "/options" : "/analysis");
}
</script>

<template>
  <WizardStep :kind="kind" @submit="proceed">
    <PageHeading title="Check how the file was read">
      {{ draft.dataset?.name }}
      <template #actions>
        <NButton :aria-expanded="correcting" @click="correcting = !correcting">
          {{ correcting ? "Hide the corrections" : "Correct the reading" }}
        </NButton>
      </template>
    </PageHeading>

    <div class="panel kind">
      <OptionField
        :option="kindOption"
        :model-value="kind ?? undefined"
        @update:model-value="setKind"
      />
    </div>

    <div :class="{ 'side-by-side': correcting }">
      <div class="outcome">
        <ReadingPreview
          v-if="failure ? windowOption || previewOptions.length > 0 : inspection"
          :inspection="failure ? null : inspection"
          :question="question"
          :stale="stale"
        >
          <OfferedChoices
            v-if="offers"
            :model-value="draft.reading"
            :options="previewOptions"
            :offers="offers"
            :detected="failure ? undefined : inspection?.reading"
            @update:model-value="choose"
          />
          <PointChoices
            v-if="offers && pointChoices.length > 0"
            v-model="draft.reading"
            :options="pointChoices"
            :offers="offers"
            :detected="failure ? undefined : inspection?.reading"
          />
          <WindowEditor
            v-if="windowOption && !question"
            :key="draft.dataset?.datasetId"
            :option="windowOption"
            :map="map"
            :model-value="draft.reading[windowOption.name]"
            @update:model-value="
              draft.reading = { ...draft.reading, [windowOption.name]: $event ?? '' }
            "
          >
            <FailureAlert v-if="failure" :failure="failure" :retry="load" />
            <WarningList v-else-if="inspection" :warnings="inspection.summary.warnings" />
          </WindowEditor>
          <template v-else-if="!question">
            <FailureAlert v-if="failure" :failure="failure" :retry="load" />
            <WarningList v-else-if="inspection" :warnings="inspection.summary.warnings" />
          </template>
        </ReadingPreview>
        <div v-else-if="failure" class="stack">
          <FailureAlert :failure="failure" title="The file cannot be read" :retry="load" />
          <OtherFileButton />
        </div>
        <LoadingNote v-else>Reading the file…</LoadingNote>
      </div>

      <section v-if="correcting" class="panel stack" aria-label="Corrections">
        <div class="row spread">
          <h2>Corrections</h2>
          <NButton size="small" :disabled="!corrected" @click="draft.reading = {}"
            >Undo all</NButton
          >
        </div>
        <OptionForm
          v-if="kind"
          v-model="draft.reading"
          :options="corrections"
          :detected="failure ? undefined : inspection?.reading"
          :fault="failure?.fault"
        />
      </section>
    </div>

    <template #forward>
      <NButton type="primary" size="large" attr-type="submit" :disabled="!readable || stale">
        Continue
      </NButton>
    </template>
  </WizardStep>
</template>

<style scoped>
.kind {
  padding-block: 10px;
}

/* The choices fit on one line, and the preview starts higher. */
.kind :deep(.words) {
  flex: none;
}

.kind :deep(.words p) {
  display: none;
}

.side-by-side {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 340px;
  gap: 16px;
  align-items: start;
}

/* It stays in view, so that each correction can be seen to act. */
.side-by-side .outcome {
  position: sticky;
  top: 64px;
}
</style>
