<script setup lang="ts">
import type { Report } from "../../core/analyses/report";
import PageHeading from "../common/PageHeading.vue";
import TrustNote from "../report/TrustNote.vue";
import { useCatalogue } from "../service/catalogue";
import { MODIFIER, SHORTCUTS } from "./shortcuts";

const { version } = useCatalogue();

const LABELS: Report["trust"][] = [
  {
    exactness: "exact",
    converged: true,
    text: "A formula, a sum over every case, or independent draws from the true posterior.",
  },
  {
    exactness: "mcmc",
    converged: true,
    text: "An estimate that reached its precision and passed its checks. Report it with its error.",
  },
  {
    exactness: "approximate",
    converged: true,
    text: "A longer run would not remove all of its error. The result says why; say so when you report it.",
  },
  {
    exactness: "mcmc",
    converged: false,
    text: "It missed its precision or failed a check. Follow its warnings before you use it.",
  },
];

const FILES = {
  Genotypes:
    "STRUCTURE, MavericK, Genepop, FSTAT, GENETIX, GenAlEx, VCF, or all the files of a PLINK set.",
  Points:
    "A table with columns of x and y, or of longitude and latitude; GeoJSON; or all the files of a shapefile.",
  Measurements: "A column of numbers, in a text file or a workbook.",
  "Labels on a grid": "A table with one cell for each square of the map.",
  "Results of STRUCTURE": "The files that end in _f, all at once.",
};

const TERMS = {
  Evidence: "How probable the data are under a model. It allows for the model's complexity.",
  "Bayes factor":
    "One model's evidence divided by another's. From 3 it is positive support, from 20 strong, and from 150 very strong.",
  "Posterior probability":
    "How probable an answer is after seeing the data, among the answers that were tried.",
  "Standard error":
    "Beside an evidence, how much it would change with another seed. It says nothing of whether the model suits the data.",
  "K and Q": "The number of populations, and each individual's share in each of them.",
  Mode: "One of several groupings that fit the data. The main mode is the one found most often.",
  Sweep: "One pass of the computation over all the data.",
  "Effective draws": "How many independent draws a Monte Carlo sample is worth.",
};
</script>

<template>
  <div class="stack">
    <PageHeading title="Help">Demarc {{ version }}</PageHeading>
    <section class="panel stack">
      <h2>From a file to a figure</h2>
      <ol>
        <li>Drop your file in the window, and check that it was read as you meant.</li>
        <li>Choose your question and run it. The options can stay as they are.</li>
        <li>Read the answer and its warnings. An option that a warning names is a link.</li>
        <li>
          Above a figure, <b>Edit</b> sets its words, colours and size, and <b>SVG</b>,
          <b>PNG</b> or <b>PDF</b> saves it.
        </li>
      </ol>
    </section>
    <section class="panel stack">
      <h2>Files that are read</h2>
      <dl>
        <template v-for="(formats, kind) in FILES" :key="kind">
          <dt>{{ kind }}</dt>
          <dd>{{ formats }}</dd>
        </template>
      </dl>
    </section>
    <section class="panel stack">
      <h2>How far a result can be trusted</h2>
      <TrustNote v-for="trust in LABELS" :key="trust.text" :trust="trust" :provisional="false" />
    </section>
    <section class="panel stack">
      <h2>Keyboard</h2>
      <dl>
        <template v-for="(action, key) in SHORTCUTS" :key="key">
          <dt>
            <kbd>{{ MODIFIER }}</kbd> + <kbd>{{ key }}</kbd>
          </dt>
          <dd>{{ action }}</dd>
        </template>
      </dl>
      <p class="muted">Tab reaches every control, and the arrow keys move among choices.</p>
    </section>
    <section class="panel stack">
      <h2>Words in the results</h2>
      <dl>
        <template v-for="(meaning, term) in TERMS" :key="term">
          <dt>{{ term }}</dt>
          <dd>{{ meaning }}</dd>
        </template>
      </dl>
    </section>
  </div>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: 190px 1fr;
  gap: 8px 16px;
}

ol {
  margin: 0;
  padding-left: 22px;
}

b,
dt {
  font-weight: 600;
}

kbd {
  padding: 1px 6px;
  border: 1px solid var(--control-line);
  border-radius: 4px;
  font: inherit;
}
</style>
