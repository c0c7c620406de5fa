<script setup lang="ts">
import { NInput, NRadio, NRadioGroup } from "naive-ui";
import { computed, useId } from "vue";
import { flagOf, type Choice, type OptionDescription } from "../../core/options";
import SymbolText from "../common/SymbolText.vue";
import { capitalised } from "../common/wording";
import FileButton from "./FileButton.vue";
import { settingLabel } from "./settings";
import { vSought } from "./sought-option";

const props = defineProps<{
  option: OptionDescription;
  /** What Demarc found in the file, which holds while the field is left alone. */
  detected?: string;
  error?: string;
  /** Messages are shared with the command line, so they name options by their flags. */
  showFlag?: boolean;
}>();
const setting = defineModel<string | undefined>();

const id = useId();
const labelledBy = { "aria-labelledby": `${id}-label`, "aria-describedby": `${id}-help` };
const isSwitch = computed(() => props.option.control.type === "switch");
const value = computed(() => setting.value ?? props.option.initial ?? "");

/** What a blank stands for. */
const blank = computed(() => {
  const { option, detected } = props;
  if (option.initial !== undefined) return option.initial;
  if (detected !== undefined && !setting.value)
    return `Detected: ${settingLabel(option, detected)}`;
  return capitalised(option.whenAbsent ?? (option.required ? "required" : "not set"));
});

const choices = computed((): readonly Choice[] => {
  const { control, initial } = props.option;
  if (control.type !== "choice") return [];
  return initial === undefined
    ? [{ value: "", label: blank.value }, ...control.choices]
    : control.choices;
});
</script>

<template>
  <div v-sought="option.name" class="field" :class="{ switch: isSwitch }">
    <div class="words">
      <div class="name">
        <label :id="`${id}-label`" :for="id"><SymbolText :text="option.label" /></label>
        <code v-if="showFlag" class="muted">{{ flagOf(option.name) }}</code>
      </div>
      <p :id="`${id}-help`" class="muted small"><SymbolText :text="option.help" /></p>
      <p v-if="error && isSwitch" class="error small" role="alert">{{ error }}</p>
    </div>
    <div class="control">
      <NRadioGroup
        v-if="option.control.type === 'choice'"
        v-bind="labelledBy"
        role="radiogroup"
        class="choices"
        :class="{ explained: choices.some((choice) => choice.help) }"
        :name="id"
        :value="value"
        @update:value="setting = $event"
      >
        <NRadio v-for="choice in choices" :key="choice.value" :value="choice.value">
          {{ choice.label }}
          <span v-if="choice.help" class="choice-help muted small"
            ><SymbolText :text="choice.help"
          /></span>
        </NRadio>
      </NRadioGroup>
      <input
        v-else-if="isSwitch"
        :id="id"
        v-bind="labelledBy"
        type="checkbox"
        :checked="(setting ?? detected ?? option.initial) === 'true'"
        @change="setting = String(($event.target as HTMLInputElement).checked)"
      />
      <NInput
        v-else
        class="typed"
        :value="value"
        :placeholder="blank"
        :status="error ? 'error' : undefined"
        :input-props="{ id, ...labelledBy, 'aria-invalid': error !== undefined, spellcheck: false }"
        @update:value="setting = $event"
      />
      <div v-if="option.takesFile" class="buttons">
        <FileButton @stored="setting = $event">
          {{ option.control.type === "window" ? "Load a polygon…" : "Load a file…" }}
        </FileButton>
        <slot />
      </div>
      <p v-if="error && !isSwitch" class="error small" role="alert">{{ error }}</p>
    </div>
  </div>
</template>

<style scoped>
.field {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 32px;
  line-height: 1.45;
}

/* Side by side where there is room, and otherwise stacked. */
.words {
  flex: 2 1 220px;
}

.control {
  flex: 3 1 330px;
  min-width: 0;
}

/* A tick box stands right before its label. */
.field.switch {
  flex-wrap: nowrap;
  column-gap: 10px;
}

.field.switch > .control {
  flex: none;
  order: -1;
}

[type="checkbox"] {
  width: 16px;
  height: 16px;
  margin: 2px 0 0;
  accent-color: var(--accent);
}

.name {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  column-gap: 8px;
}

label[for] {
  font-weight: 600;
}

code {
  font-size: 11.5px;
  white-space: nowrap;
}

.choices {
  display: flex;
  flex-wrap: wrap;
  gap: 6px 12px;
}

.explained {
  flex-direction: column;
}

.choice-help {
  display: block;
}

.typed {
  max-width: 360px;
}

.buttons {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin-top: 8px;
}

.error {
  margin-top: 4px;
  color: var(--error);
}
</style>
