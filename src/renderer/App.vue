<script setup lang="ts">
import { NConfigProvider, NGlobalStyle, NMessageProvider } from "naive-ui";
import FailureAlert from "./common/FailureAlert.vue";
import LoadingNote from "./common/LoadingNote.vue";
import { provideCatalogue } from "./service/catalogue";
import AppBar from "./shell/AppBar.vue";
import { isDark } from "./shell/theme-choice";
import { darkLook, lightLook } from "./theme";
import FileDrop from "./wizard/FileDrop.vue";

const { value: catalogue, failure, load } = provideCatalogue();
</script>

<template>
  <NConfigProvider v-bind="isDark ? darkLook : lightLook">
    <NGlobalStyle />
    <NMessageProvider>
      <AppBar :project-name="catalogue?.projectName" />
      <main>
        <template v-if="catalogue">
          <RouterView :key="$route.path" />
          <FileDrop />
        </template>
        <FailureAlert v-else-if="failure" :failure="failure" :retry="load" />
        <LoadingNote v-else>Opening the project…</LoadingNote>
      </main>
    </NMessageProvider>
  </NConfigProvider>
</template>

<style scoped>
main {
  max-width: var(--page-width);
  margin: 0 auto;
  padding: 24px;
}
</style>
