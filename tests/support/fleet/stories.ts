// Lives of pull requests whose ends do not depend on when the bot looks. Each step sends one webhook.
import { madeUpReport } from "../scenario/deeds.ts";
import { CSV, DESIGN, RESEARCH, SPEC } from "../scenario/samples.ts";

const open = (github, life) => {
  life.pull = github.open({ head: life.commits[0] });
};
const push = (github, { pull, commits }) => github.push(pull, { head: commits[1] });
const say = (by, body) => (github, life) => github.comment(life.pull, { by, body });
const review = (by, state) => (github, life) => github.review(life.pull, { by, state });
const start = (github, life) => {
  life.run = github.startRun(life.pull);
};
const finish = (findings) => (github, life) =>
  github.finishRun(life.run, { report: madeUpReport(life.pull, { findings }) });
/** From this step on, a green check on the head is honest. */
const earning = (step) => (github, life) => {
  step(github, life);
  life.earned = life.pull.head;
};

const [pass, fail] = [finish([]), finish([{ rule: "wire/orphan-file" }])];
const approve = review("ana", "approved");
const source = (name) => ({ [`src/${name}.ts`]: CSV });
const documents = (name) => ({
  [`docs/research/${name}.md`]: RESEARCH,
  [`docs/designs/${name}.md`]: DESIGN,
  [`docs/specs/${name}.md`]: SPEC,
});
const TO_VERIFY = [
  open,
  approve,
  approve,
  say("dev", "/sluice advance"),
  push,
  say("dev", "/sluice advance verify"),
  start,
  pass,
];
const PATH = "research design spec implement wire document verify";

export const CHATTER = say("bob", "I am following this.");
export const startsRun = (step) => step === start;

/** `paths` are the sequences of phases that the log may show. */
export const STORIES = [
  {
    name: "patch",
    files: [source],
    steps: [open, start, earning(pass)],
    conclusion: "success",
    paths: ["verify done"],
  },
  {
    name: "evolve",
    files: [documents, source],
    steps: [...TO_VERIFY, earning(approve)],
    conclusion: "success",
    paths: [`${PATH} done`],
  },
  {
    name: "mended",
    files: [source, (name) => source(`${name}-more`)],
    steps: [open, start, fail, push, start, earning(pass)],
    conclusion: "success",
    paths: ["verify done"],
  },
  {
    name: "objected to",
    files: [source],
    steps: [open, start, earning(pass), review("ana", "changes_requested")],
    conclusion: "action_required",
    paths: ["verify", "verify done verify"],
  },
  {
    name: "failing",
    files: [source],
    steps: [open, start, fail, say("dev", "/sluice waive wire/orphan-file trust me")],
    conclusion: "failure",
    paths: ["verify"],
  },
  {
    name: "unapproved",
    files: [documents, source],
    steps: [...TO_VERIFY, review("bob", "approved")],
    conclusion: "action_required",
    paths: [PATH],
    labels: ["needs-approval"],
  },
];
