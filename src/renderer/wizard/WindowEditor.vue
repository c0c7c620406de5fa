<script setup lang="ts">
// The map of a pattern, beside the ways to give its window.
import { NButton } from "naive-ui";
import { ref, watch } from "vue";
import type { PointMap } from "../../core/formats/dataset";
import { ringsText } from "../../core/formats/points/window-text";
import type { OptionDescription } from "../../core/options";
import type { Vertex } from "../../core/spatial/window";
import OptionField from "../options/OptionField.vue";
import PatternMap from "./PatternMap.vue";

defineProps<{ option: OptionDescription; map?: PointMap }>();
const setting = defineModel<string | undefined>();

const corners = ref<Vertex[] | null>(null);
watch(setting, () => (corners.value = null));

function finish(): void {
  setting.value = ringsText([corners.value ?? []]);
  corners.value = null;
}
</script>

<template>
  <div class="editor">
    <PatternMap
      v-if="map"
      class="map"
      :map="map"
      :corners="corners"
      @corner="corners?.push($event)"
      @close="finish"
    />
    <div class="beside stack">
      <OptionField v-model="setting" :option="option">
        <template v-if="!corners">
          <NButton v-if="map" size="small" @click="corners = []">Draw on the map</NButton>
          <NButton v-if="setting" size="small" @click="setting = ''">Estimate it</NButton>
        </template>
      </OptionField>
      <div v-if="corners" class="stack" role="group" aria-label="Drawing">
        <p>Click the corners in order along the boundary, and then the first one again.</p>
        <div class="row">
          <NButton size="small" type="primary" :disabled="corners.length < 3" @click="finish">
            Finish
          </NButton>
          <NButton size="small" :disabled="corners.length === 0" @click="corners.pop()">
            Undo a corner
          </NButton>
          <NButton size="small" @click="corners = null">Cancel</NButton>
        </div>
      </div>
      <slot />
    </div>
  </div>
</template>

<style scoped>
.editor {
  display: flex;
  flex-wrap: wrap;
  gap: 12px 24px;
  align-items: start;
}

.map {
  flex: 1 1 320px;
  max-width: 380px;
}

.beside {
  flex: 1 1 260px;
  min-width: 0;
}
</style>
