<script setup lang="ts">
import { NButton } from "naive-ui";
import { markRaw, onWatcherCleanup, ref, shallowRef, watch } from "vue";
import type { Figure } from "../../core/analyses/report";
import SymbolText from "../common/SymbolText.vue";
import { VChart } from "./echarts";
import ExportButtons from "./ExportButtons.vue";
import { useFigureEditing } from "./figure-editing";
import FigureEditor from "./FigureEditor.vue";
import { faultyPictureLabel, pictureSettings, sizeInWords } from "./picture-settings";

const INIT_OPTIONS = { renderer: "svg" } as const;
const UPDATE_OPTIONS = { notMerge: true };

const props = defineProps<{
  figure: Figure;
  /** The figures that it is shown among, itself included. */
  siblings?: Figure[];
  finishedRun: number | null;
}>();

const editing = useFigureEditing();
const isEditing = ref(false);

// Each poll brings new objects. Comparing them as text redraws only the figures that changed.
const option = shallowRef<Figure["option"]>();
watch(
  () => JSON.stringify(props.figure.option),
  () => {
    // Each figure is drawn in a turn of its own, so that the page responds between large ones.
    const turn = setTimeout(() => (option.value = markRaw(props.figure.option)));
    onWatcherCleanup(() => clearTimeout(turn));
  },
  { immediate: true },
);
</script>

<template>
  <figure :style="{ width: `${figure.width}px` }" :aria-label="figure.title">
    <div class="row spread">
      <h3><SymbolText :text="figure.title" /></h3>
      <div v-if="finishedRun !== null" class="row actions">
        <NButton
          v-if="editing"
          size="tiny"
          :aria-label="`Edit ${figure.title}`"
          :aria-expanded="isEditing"
          @click="isEditing = !isEditing"
          >Edit</NButton
        >
        <ExportButtons
          :run-id="finishedRun"
          :item="figure"
          :formats="['svg', 'png', 'pdf']"
          :query="pictureSettings"
          :disabled="faultyPictureLabel !== undefined"
        />
      </div>
    </div>
    <template v-if="finishedRun !== null">
      <p v-if="faultyPictureLabel" class="small size faulty">
        To save, correct “{{ faultyPictureLabel }}” under Edit
      </p>
      <p v-else-if="sizeInWords" class="muted small size">Will be saved at {{ sizeInWords }}</p>
    </template>
    <div class="scroller">
      <VChart
        :key="`${figure.width}x${figure.height}`"
        role="img"
        :aria-label="figure.title"
        :style="{ width: `${figure.width}px`, height: `${figure.height}px` }"
        :option="option"
        :init-options="INIT_OPTIONS"
        :update-options="UPDATE_OPTIONS"
      />
    </div>
    <FigureEditor
      v-if="editing && isEditing"
      :figure="figure"
      :siblings="siblings ?? []"
      :editing="editing"
    />
    <figcaption class="muted small"><SymbolText :text="figure.caption" /></figcaption>
  </figure>
</template>

<style scoped>
figure {
  max-width: 100%;
}

h3 {
  min-width: 0;
}

.actions {
  flex: none;
}

.size {
  text-align: right;
}

.faulty {
  color: var(--error);
}

.scroller {
  margin-block: 4px;
  overflow: auto hidden;
}

figcaption {
  line-height: 1.45;
}
</style>
