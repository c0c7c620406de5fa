type Parameters = Record<string, string>;

/** What defines a model. Step sizes, lengths of chains and what is printed do not. */
function namesInForce(parameters: Parameters): string[] {
  const isOn = (name: string) => parameters[name] === "1";
  const when = (holds: boolean, ...names: string[]) => (holds ? names : []);
  const hasAlpha = !isOn("NOADMIX");
  const infersAlpha = hasAlpha && isOn("INFERALPHA");
  return [
    ...["NOADMIX", "LINKAGE", "FREQSCORR", "USEPOPINFO", "LOCPRIOR", "PFROMPOPFLAGONLY"],
    ...["INFERLAMBDA", "PLOIDY"],
    isOn("INFERLAMBDA") ? "POPSPECIFICLAMBDA" : "LAMBDA",
    ...when(hasAlpha, "INFERALPHA"),
    ...when(hasAlpha && !infersAlpha, "ALPHA"),
    ...when(infersAlpha, "POPALPHAS", "UNIFPRIORALPHA"),
    ...when(infersAlpha && isOn("UNIFPRIORALPHA"), "ALPHAMAX"),
    ...when(infersAlpha && !isOn("UNIFPRIORALPHA"), "ALPHAPRIORA", "ALPHAPRIORB"),
    ...when(isOn("FREQSCORR"), "ONEFST", "FPRIORMEAN", "FPRIORSD"),
    ...when(isOn("USEPOPINFO"), "GENSBACK", "MIGRPRIOR"),
    ...when(isOn("LOCPRIOR"), "LOCISPOP", "MAXLOCPRIOR"),
    ...when(isOn("LINKAGE"), "PHASED", "MARKOVPHASE"),
  ];
}

/** Numbers are spelled one way, since versions print different numbers of digits. */
export function modelOf(parameters: Parameters): Parameters {
  const spelled = (text: string) => (Number.isNaN(Number(text)) ? text : String(Number(text)));
  const stated = namesInForce(parameters).filter((name) => name in parameters);
  return Object.fromEntries(stated.map((name) => [name, spelled(parameters[name])]));
}

/** Such as "admixture, correlated allele frequencies". */
export function describeModel(model: Parameters): string {
  if (model.NOADMIX === undefined) return "a model that the files do not state";
  const isOn = (name: string) => model[name] === "1";
  return [
    isOn("LINKAGE") ? "linkage" : isOn("NOADMIX") ? "no admixture" : "admixture",
    `${isOn("FREQSCORR") ? "correlated" : "independent"} allele frequencies`,
    ...["LOCPRIOR", "USEPOPINFO", "PFROMPOPFLAGONLY"].filter(isOn),
  ].join(", ");
}
