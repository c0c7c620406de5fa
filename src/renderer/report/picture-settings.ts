import { computed, reactive } from "vue";
import { pictureOptions } from "../../core/analyses/figures/picture-options";
import type { Settings } from "../../core/options";

/** The size and resolution of saved figures. They hold for all runs until the window is closed. */
export const pictureSettings = reactive<Settings>({});

type PictureName = keyof typeof pictureOptions;

export function problemWith(name: PictureName): string | undefined {
  const text = pictureSettings[name]?.trim();
  const { schema, expects } = pictureOptions[name];
  return text && !schema.safeParse(text).success ? `Give ${expects}.` : undefined;
}

/** The label of the first setting that cannot be used. */
export const faultyPictureLabel = computed(() => {
  const name = (Object.keys(pictureOptions) as PictureName[]).find(problemWith);
  return name && pictureOptions[name].label;
});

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
