import { createRouter, createWebHashHistory, type Router } from "vue-router";
import ComparePage from "./compare/ComparePage.vue";
import HistoryPage from "./runs/HistoryPage.vue";
import RunPage from "./runs/RunPage.vue";
import HelpPage from "./shell/HelpPage.vue";
import AnalysisPage from "./wizard/AnalysisPage.vue";
import { beginDraft, draft } from "./wizard/draft";
import OptionsPage from "./wizard/OptionsPage.vue";
import ReadingPage from "./wizard/ReadingPage.vue";
import StartPage from "./wizard/StartPage.vue";

/** A step of the wizard is open only once the steps before it are done. */
const requires = (done: () => unknown) => () => (done() ? true : "/");

export function createAppRouter(): Router {
  return createRouter({
    history: createWebHashHistory(),
    scrollBehavior: (_to, _from, saved) => saved ?? { top: 0 },
    routes: [
      { path: "/", component: StartPage },
      { path: "/reading", component: ReadingPage, beforeEnter: requires(() => draft.dataset) },
      {
        // The desktop app comes here with a file that the system asked it to open.
        path: "/open/:datasetId(\\d+)/:name",
        redirect: ({ params }) => {
          beginDraft({
            dataset: { datasetId: Number(params.datasetId), name: String(params.name) },
          });
          return { path: "/reading" };
        },
      },
      { path: "/analysis", component: AnalysisPage, beforeEnter: requires(() => draft.kind) },
      { path: "/options", component: OptionsPage, beforeEnter: requires(() => draft.analysis) },
      { path: "/runs", component: HistoryPage },
      {
        path: "/runs/:runId(\\d+)",
        component: RunPage,
        props: ({ params }) => ({ runId: Number(params.runId) }),
      },
      {
        path: "/runs/:runId(\\d+)/compare",
        component: ComparePage,
        props: ({ params, query }) => ({
          runId: Number(params.runId),
          otherId: Number(query.with) || undefined,
        }),
      },
      { path: "/help", component: HelpPage },
      { path: "/:unknown(.*)", redirect: "/" },
    ],
  });
}
