<script setup lang="ts">
import type { Report } from "../../core/analyses/report";
import type { RunView } from "../../main/server/api";
import CopyButton from "../common/CopyButton.vue";
import WarningList from "../common/WarningList.vue";
import { service } from "../service/client";
import DownloadButton from "./DownloadButton.vue";
import ReportDownloads from "./ReportDownloads.vue";
import SectionLinks from "./SectionLinks.vue";
import SectionView from "./SectionView.vue";
import TrustNote from "./TrustNote.vue";

defineProps<{
  report: Report;
  warnings: string[];
  bundles: RunView["bundles"];
  /** The run to export from. Null while the report is provisional. */
  finishedRun: number | null;
}>();
</script>

<template>
  <section class="answer panel stack" aria-label="Answer">
    <p class="headline">{{ report.headline }}</p>
    <TrustNote :trust="report.trust" :provisional="finishedRun === null" />
    <div v-if="finishedRun !== null && report.attachments.length > 0" class="row">
      <DownloadButton
        v-for="{ name, title } in report.attachments"
        :key="name"
        type="primary"
        :name="name"
        :fetch-file="() => service.attachment(finishedRun!, name)"
      >
        {{ title }} ({{ name }})
      </DownloadButton>
    </div>
    <ReportDownloads v-if="finishedRun !== null" :run-id="finishedRun" />
  </section>
  <WarningList :warnings="warnings" />
  <SectionLinks
    v-if="finishedRun !== null && report.sections.length > 1"
    :titles="[...report.sections.map(({ title }) => title), 'Methods', 'Settings']"
  />

  <SectionView
    v-for="section in report.sections"
    :key="section.title"
    :section="section"
    :finished-run="finishedRun"
  >
    <slot v-if="section.controls" name="controls" :controls="section.controls" />
  </SectionView>

  <section
    v-if="finishedRun !== null && bundles.length > 0"
    class="panel stack"
    aria-label="Files for other programs"
  >
    <h2>Files for other programs</h2>
    <div class="row bundles">
      <DownloadButton
        v-for="{ id, title } in bundles"
        :key="id"
        :name="`${id}.zip`"
        :fetch-file="() => service.exported(finishedRun!, id, 'zip')"
      >
        {{ title }}
      </DownloadButton>
    </div>
  </section>

  <section v-if="finishedRun !== null" class="panel stack" aria-label="Methods">
    <div class="row spread">
      <h2>Methods</h2>
      <CopyButton :text="[report.methods, ...report.citations].join('\n\n')" what="methods" />
    </div>
    <p>{{ report.methods }}</p>
    <ul v-if="report.citations.length > 0" class="muted small" aria-label="References">
      <li v-for="citation in report.citations" :key="citation">{{ citation }}</li>
    </ul>
  </section>
</template>

<style scoped>
.answer {
  gap: 10px;
}

.bundles {
  flex-wrap: wrap;
}

ul {
  margin: 0;
  padding: 0;
  list-style: none;
}

li {
  padding-left: 20px;
  text-indent: -20px;
}
</style>
