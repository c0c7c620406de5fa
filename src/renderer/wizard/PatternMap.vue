<script setup lang="ts">
import { computed, useTemplateRef } from "vue";
import type { FileMap } from "../../core/formats/points/map";
import type { Vertex } from "../../core/spatial/window";
import { counted, grouped } from "../../core/wording";
import { SIDE, viewOf } from "./map-view";

const props = defineProps<{
  map: FileMap;
  /** The corners of a window that is being drawn. */
  corners: Vertex[] | null;
}>();
const emit = defineEmits<{ corner: [place: Vertex]; close: [] }>();

/** A click within this many pixels of a corner means that corner. */
const REACH = 8;
/** Room for the labels. */
const EDGE = 20;

const view = computed(() => viewOf(props.map));
const shown = computed(() => props.map.inside.length + props.map.outside.length);
const at = (place: Vertex) =>
  view.value
    .toPixels(place)
    .map((pixel) => pixel.toFixed(1))
    .join(" ");
const line = (places: readonly Vertex[]) => `M${places.map(at).join("L")}`;
const dots = (places: readonly Vertex[]) => places.map((place) => `M${at(place)}h0`).join("");
const paths = computed(() => ({
  window: props.map.rings.map((ring) => `${line(ring)}Z`).join(""),
  inside: dots(props.map.inside),
  outside: props.map.outside.map((place) => `M${at(place)}m-3-3l6 6m0-6l-6 6`).join(""),
}));

const svg = useTemplateRef("svg");
function click({ clientX, clientY }: MouseEvent): void {
  const matrix = svg.value?.getScreenCTM();
  if (props.corners === null || !matrix) return;
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(matrix.inverse());
  const isNear = (corner: Vertex | undefined) => {
    const pixels = corner && view.value.toPixels(corner);
    return pixels !== undefined && Math.hypot(pixels[0] - x, pixels[1] - y) < REACH;
  };
  if (props.corners.length > 2 && isNear(props.corners[0])) emit("close");
  else if (!isNear(props.corners.at(-1))) emit("corner", view.value.toPlace([x, y]));
}
</script>

<template>
  <figure>
    <svg
      ref="svg"
      role="img"
      :aria-label="`Map of ${counted(map.count, 'point')} and their window`"
      :viewBox="`${-EDGE} -1 ${SIDE + EDGE + 1} ${SIDE + EDGE + 1}`"
      :class="{ drawing: corners }"
      @click="click"
    >
      <rect class="frame" :width="SIDE" :height="SIDE" />
      <g v-for="{ value, pixel } in view.ticks(0)" :key="value" :transform="`translate(${pixel})`">
        <path class="frame" :d="`M0 0V${SIDE}`" />
        <text :y="SIDE + 15">{{ value }}</text>
      </g>
      <g
        v-for="{ value, pixel } in view.ticks(1)"
        :key="value"
        :transform="`translate(0 ${pixel})`"
      >
        <path class="frame" :d="`M0 0H${SIDE}`" />
        <text y="-6" transform="rotate(-90)">{{ value }}</text>
      </g>
      <path class="window" :class="{ estimated: map.isEstimated }" :d="paths.window" />
      <path class="points" :d="paths.inside" :stroke-width="shown > 1000 ? 2 : 5" />
      <path class="outside" :d="paths.outside" />
      <template v-if="corners?.length">
        <path class="sketch" :d="line(corners)" />
        <path class="corners" :d="dots(corners)" />
      </template>
    </svg>
    <figcaption class="muted small">
      <template v-if="map.aspect">The axes, and a typed window, are in degrees. </template>
      <template v-if="map.outside.length > 0">Red crosses lie outside the window. </template>
      <template v-if="shown < map.count">
        {{ grouped(shown) }} of the {{ grouped(map.count) }} points are shown.
      </template>
    </figcaption>
  </figure>
</template>

<style scoped>
svg {
  display: block;
  fill: none;
  user-select: none;
}

text {
  fill: var(--muted);
  font-size: 12px;
  text-anchor: middle;
}

.frame {
  stroke: var(--line);
}

.window,
.sketch {
  fill: color-mix(in srgb, var(--accent) 9%, transparent);
  fill-rule: evenodd;
  stroke: var(--accent);
  stroke-width: 1.5;
}

.estimated {
  stroke-dasharray: 6 4;
}

.drawing {
  cursor: crosshair;
}

.drawing .window {
  opacity: 0.25;
}

.points {
  stroke: var(--ink);
  stroke-linecap: round;
}

.outside {
  stroke: var(--error);
  stroke-width: 1.6;
}

.corners {
  stroke: var(--accent);
  stroke-linecap: square;
  stroke-width: 8;
}
</style>
