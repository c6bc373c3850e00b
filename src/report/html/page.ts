import type { RuleInfo } from "../../rules/rule.ts";
import { count } from "../../text/words.ts";
import { caveatNotes, caveatPhrases, caveatsOf, withCaveats } from "../caveats.ts";
import type { Report } from "../model.ts";
import { hasScore, reasonsOf, VERDICT_WORDS } from "../summary.ts";
import { checksSection, findingsSection } from "./findings.ts";
import { framed } from "./frame.ts";
import { html, prose } from "./markup.ts";
import { fixesSection, overview } from "./overview.ts";
import { pill, VERDICT_TONES } from "./parts.ts";
import { pipelinesSection } from "./pipelines.ts";
import { plansSection } from "./plans.ts";
import { proofSection } from "./proof.ts";
import { structureSection } from "./rubric.ts";
import { specsSection } from "./specs.ts";
import { trendSection } from "./trend.ts";

export interface HtmlOptions {
  /** The repository or folder. */
  name?: string;
  /** The address of the head's files. */
  blobUrl?: string;
  /** For each rule's reason. */
  rules?: readonly RuleInfo[];
}

/** One page that needs no other file and no network. */
export function renderHtml(
  report: Report,
  { name = "Report", blobUrl, rules = [] }: HtmlOptions = {},
): string {
  const { verdict } = report;
  const reasons = reasonsOf(report);
  const caveats = caveatsOf(report);
  const notes = caveatNotes(report);
  const sections = [
    fixesSection(report, blobUrl),
    trendSection(report, blobUrl),
    proofSection(report),
    specsSection(report, blobUrl),
    plansSection(report, blobUrl),
    hasScore(report) && findingsSection(report, rules, blobUrl),
    pipelinesSection(report),
    structureSection(report),
    checksSection(report),
  ].flatMap((section) => section || []);
  return framed({
    title: withCaveats(`${name}: Sluice ${VERDICT_WORDS[verdict]}`, caveats),
    heading: html`${name} ${pill(VERDICT_TONES[verdict], VERDICT_WORDS[verdict])}${caveatPhrases(caveats).map((phrase) => html` ${pill("fair", phrase)}`)}`,
    facts: html`${factsOf(report).join(" · ")}`,
    navigation: html`<nav aria-label="Sections">${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>`,
    content: html`
      ${reasons.length > 0 && html`<div class="note ${VERDICT_TONES[verdict]}">${reasons.map((reason) => html`<p>${prose(reason)}</p>`)}</div>`}
      ${notes.length > 0 && html`<div class="note fair">${notes.map((note) => html`<p>${prose(note)}</p>`)}</div>`}
      ${hasScore(report) && overview(report)}
      ${sections.map(({ id, title, content }) => html`<section id="${id}" aria-labelledby="${id}-title"><h2 id="${id}-title">${title}</h2>${content}</section>`)}`,
  });
}

function factsOf({ mode, head, base, changedFiles, pullRequest }: Report): string[] {
  return [
    `Sluice ${mode ?? "report"}`,
    pullRequest && `pull request ${pullRequest.number} into ${pullRequest.baseRef}`,
    head && `commit ${head.slice(0, 12)}`,
    changedFiles !== undefined &&
      `${count(changedFiles, "file")} changed${base ? ` since ${base.slice(0, 12)}` : ""}`,
  ].flatMap((fact) => fact || []);
}
