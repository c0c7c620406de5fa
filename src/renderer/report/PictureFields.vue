<script setup lang="ts">
import { pictureOptions } from "../../core/analyses/figures/picture-options";
import { pictureSettings, problemWith } from "./picture-settings";
</script>

<template>
  <div class="fields">
    <label
      v-for="({ label, help, control, initial, whenAbsent }, name) in pictureOptions"
      :key="name"
      :title="help"
    >
      {{ label }}
      <select
        v-if="control.type === 'choice'"
        :value="pictureSettings[name] ?? initial"
        @change="pictureSettings[name] = ($event.target as HTMLSelectElement).value"
      >
        <option v-for="choice in control.choices" :key="choice.value" :value="choice.value">
          {{ choice.label }}
        </option>
      </select>
      <input
        v-else
        v-model.trim="pictureSettings[name]"
        inputmode="decimal"
        :placeholder="initial ?? whenAbsent"
        :aria-invalid="!!problemWith(name)"
      />
      <span v-if="problemWith(name)" class="problem" role="alert">{{ problemWith(name) }}</span>
    </label>
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: 8px 12px;
}

label {
  display: flex;
  flex-direction: column;
}

.problem {
  color: var(--error);
}
</style>
