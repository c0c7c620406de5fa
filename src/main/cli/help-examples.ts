/** What `--help` ends with, by command: a purpose, and the words that follow `demarc`. */
export const helpExamples: Record<string, Record<string, string>> = {
  "": {
    "Open the app": "app",
    "See how a file is read": "inspect cats.str",
    "Estimate the number of populations, and export the figures":
      "structure cats.str --k 1-8 --out figures",
    "See a command's flags and examples": "structure --help",
  },
  inspect: {
    "Genotypes, with their sampling sites": "inspect panel.vcf.gz sites.tsv",
    "A table whose kind is not clear": "inspect trees.csv --as points",
  },
  structure: {
    "Compare 1 to 8 populations, and export the figures":
      "structure cats.str --k 1-8 --out figures",
    "Closely related populations that interbreed":
      "structure cats.str --model admixture --frequencies correlated",
    "Add ΔK and the other heuristics": "structure cats.str --compare",
  },
  pca: {
    "Plot the main axes": "pca cats.str --out figures",
    "Keep every tenth of many linked SNPs": "pca panel.vcf.gz sites.tsv --thin 10",
  },
  stock: {
    "The share of each river in a catch": "stock catch.str --baseline rivers.str",
    "Expect few of the rivers to contribute": "stock catch.str --baseline rivers.str --alpha 0.1",
  },
  import: { "ΔK and aligned plots from a folder of results": "import Results --out figures" },
  strauss: {
    "A rectangular plot, with the radius estimated": "strauss trees.csv --window 0,96,0,100",
    "One species in a polygon, at a known radius":
      "strauss trees.csv --window plot.geojson --mark oak --radius 7",
  },
  quadrat: { "Count on 4 by 4 quadrats": "quadrat trees.csv --window 0,96,0,100 --grid 4x4" },
  lattice: {
    "Estimate the patchiness": "lattice map.csv --out figures",
    "With equally common labels, and a Bayes factor": "lattice map.csv --no-field",
  },
  mixture: {
    "Compare one to three groups": "mixture fish.csv --column length --components 1-3",
    "Skewed values, in at most ten groups":
      "mixture fish.csv --column weight --log --max-components 10",
  },
  "simulate genotypes": {
    "Three populations": "simulate genotypes --individuals 200 --loci 20 --k 3 --output three.str",
  },
  "simulate strauss": {
    "A regular pattern in the unit square":
      "simulate strauss --beta 100 --gamma 0.2 --radius 0.05 --output points.csv",
  },
  "simulate lattice": {
    "A patchy map of two labels": "simulate lattice --size 32x32 --beta 0.7 --output map.csv",
  },
  convert: { "From VCF": "convert panel.vcf.gz sites.tsv --output panel.str" },
  "runs list": { "The runs of one project": "runs list --project study.demarc" },
  "runs show": { "Run 1 again, for a script": "runs show 1 --json" },
  "runs export": {
    "Figures for two columns of a journal": "runs export 1 --out paper --format pdf --width 170",
  },
  "runs resume": {
    "Finish a run that was stopped": "runs resume 1",
    "Take a finished run to a finer precision": "runs continue 1 --precision 0.03",
  },
  "runs compare": { "Weigh the models of runs 1 and 2": "runs compare 1 2" },
  "runs rename": { "Name run 1": 'runs rename 1 "Cats, no admixture"' },
  "runs delete": { "Delete two runs": "runs delete 2 3" },
  "project create": { "Start a project for one study": "project create study.demarc" },
  "project open": { "Look at its runs in the browser": "project open study.demarc" },
  "project copy": { "Back it up": "project copy backup.demarc --project study.demarc" },
  app: { "Open the app on one project": "app --project study.demarc" },
  serve: { "On a server, for a forwarded port": "serve --port 8080 --no-open" },
  shard: { "The first shard, by hand": "shard run-1.plan 0" },
};
