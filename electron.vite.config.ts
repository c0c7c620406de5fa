import vue from "@vitejs/plugin-vue";
import { defineConfig } from "electron-vite";

export default defineConfig({
  main: {
    build: {
      // Packages are bundled, because a few large files start faster than many small ones.
      externalizeDeps: false,
      rolldownOptions: {
        // These look for files of their own at run time, or are loaded by the service alone.
        external: [
          "better-sqlite3",
          "piscina",
          "@resvg/resvg-wasm",
          "pdfkit",
          "svg-to-pdfkit",
          /^write-excel-file/,
          "open",
          /^@?fastify/,
        ],
        input: {
          desktop: "src/main/desktop/main.ts",
          cli: "src/main/cli/main.ts",
          worker: "src/main/jobs/worker.ts",
          "export-worker": "src/main/export/worker.ts",
        },
        // Chunks lie beside the entries: see src/main/installation.ts.
        output: { chunkFileNames: "[name]-[hash].js" },
      },
    },
  },
  renderer: {
    plugins: [vue()],
    build: { minify: true, chunkSizeWarningLimit: 2000 },
  },
});
