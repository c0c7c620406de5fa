import { computed, reactive } from "vue";
import type { Settings } from "../../core/options";

/** The size and resolution of saved figures. They hold for all runs until the window is closed. */
export const pictureSettings = reactive<Settings>({});

/** Empty while they are the defaults. */
export const sizeInWords = computed(() => {
  const { width, height, dpi } = pictureSettings;
  const size =
    width && height
      ? `${width} × ${height} mm`
      : width
        ? `${width} mm wide`
        : height && `${height} mm high`;
  return [size, dpi && `${dpi} dpi`].filter(Boolean).join(", ");
});
