import { z } from "zod";
import {
  choiceOption,
  numberOption,
  numberSchema,
  POSITIVE,
  positiveOption,
  textOption,
  type ValuesOf,
} from "../../options";

const forPomm = { expert: true, appliesWhen: { sampler: ["pomm"] } };

export const straussOptions = {
  radius: positiveOption({
    label: "Range of repulsion (R)",
    help: "Points closer than this, in the units of the coordinates, repel each other.",
    whenAbsent: "estimated",
    argument: "R",
  }),
  betaMax: positiveOption({
    label: "Largest β",
    help: "The prior of β, per unit area, is uniform from 0 to this.",
    whenAbsent: "chosen from the data",
    argument: "B",
    expert: true,
  }),
  sampler: choiceOption(
    [
      { value: "auto", label: "Automatic", help: "Exchange where exact draws can be had." },
      { value: "exchange", label: "Exchange", help: "Murray et al. (2006), with exact draws." },
      {
        value: "approximate",
        label: "Approximate",
        help: "Exchange with Metropolis draws, for dense patterns.",
      },
      {
        value: "poisson",
        label: "Auxiliary Poisson",
        help: "Berthelsen and Møller (2004), for comparison; it mixes slowly.",
      },
      {
        value: "fixed-strauss",
        label: "Auxiliary Strauss",
        help: "Berthelsen and Møller (2004), with a fixed Strauss density.",
      },
      {
        value: "pomm",
        label: "Auxiliary POMM",
        help: "Berthelsen and Møller (2004), with a partially ordered Markov model.",
      },
    ],
    { label: "Sampler", help: "How the posterior is sampled.", initial: "auto", expert: true },
  ),
  iterations: numberOption(
    { min: 100, max: 2e7, integer: true },
    {
      label: "Iterations",
      help: "The length of the chain, over all its parts, after burn-in.",
      whenAbsent: "until the effective sample size is 1,000",
      argument: "N",
      expert: true,
    },
  ),
  steps: textOption(
    z
      .string()
      .transform((text) => text.split(",").map((part) => part.trim()))
      .pipe(z.tuple([numberSchema(POSITIVE), numberSchema(POSITIVE)])),
    "two positive numbers, such as 2,0.05",
    {
      label: "Proposal steps",
      help: "Standard deviations of independent normal proposals for β and γ.",
      whenAbsent: "tuned by a pilot",
      argument: "B,G",
      expert: true,
    },
  ),
  pommMap: choiceOption(
    [
      { value: "mle", label: "Fitted", help: "Its parameters are fitted to exact patterns." },
      { value: "identity", label: "Identity", help: "Its parameters are β and γ themselves." },
    ],
    { label: "POMM parameters", help: "How they follow from β and γ.", initial: "mle", ...forPomm },
  ),
  pommCells: numberOption(
    { min: 1, max: 1000, integer: true },
    {
      label: "POMM cells per side",
      help: "Finer cells mimic the Strauss process better, and cost more.",
      whenAbsent: "cells of a tenth of the radius, up to 400 per side",
      argument: "N",
      ...forPomm,
    },
  ),
  simulations: numberOption(
    { min: 0, max: 9999, integer: true },
    {
      label: "Simulations for the check of fit",
      help: "Patterns drawn for the envelopes; 0 skips the check.",
      initial: "999",
      argument: "N",
      expert: true,
    },
  ),
};

export type StraussOptions = ValuesOf<typeof straussOptions>;
