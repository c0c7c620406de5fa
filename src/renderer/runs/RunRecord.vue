<script setup lang="ts">
import type { RunView } from "../../main/server/api";
import CopyButton from "../common/CopyButton.vue";
import FactList from "../common/FactList.vue";
import { useCatalogue } from "../service/catalogue";
import { runFacts } from "./run-facts";

defineProps<{ run: RunView }>();
const catalogue = useCatalogue();
</script>

<template>
  <section class="panel stack" aria-label="Settings">
    <h2>Settings</h2>
    <FactList :facts="runFacts(catalogue, run)" />
    <div>
      <div class="row spread">
        <h3>The command that repeats this run</h3>
        <CopyButton :text="run.command" what="command" />
      </div>
      <code>
        <span v-for="(part, at) in run.command.split(/(?<= )(?=--)/)" :key="at">{{ part }}</span>
      </code>
    </div>
  </section>
</template>

<style scoped>
code {
  display: block;
  margin-top: 6px;
  padding: 10px 12px;
  border-radius: 6px;
  background: var(--page);
  font-size: 12.5px;
}

/* A line must not break inside a flag, nor between it and its value. */
span {
  display: inline-block;
  max-width: 100%;
  white-space: pre-wrap;
}
</style>
