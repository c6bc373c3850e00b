"use strict";const p=require("./cli-engine-gauntlet-audit-KI96ljcV.cjs"),w=require("./project-nakshIqB.cjs"),E=require("./names-DpbsCT0b.cjs"),J=require("./dist-Dlp59GHI.cjs"),N=require("./gauntlet-audit-C6iRPu_V.cjs");let O=require("node:path"),B=require("node:fs");const $=require("./audit-BfwIo3iO.cjs"),I=require("./gauntlet-DnLJhKA_.cjs"),P=require("./engine-BpQfCbv8.cjs"),g=require("./commands.cjs"),_=require("./cli-engine-gauntlet-D2vdfhnA.cjs"),x=require("./write-plan-0pUdpWZx.cjs"),k=require("./ask-Cg3e9TQw.cjs"),
v=/(?<!\$)\{\{([A-Z][A-Z\d_]*)(?::([^{}\n]*))?\}\}/g,H=/^---[ \t]*\n([\s\S]*?\n)??---[ \t]*(?=\n|$)/,z=/^(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][a-z\d-]*$/i;function L({text:e}){return[...e.matchAll(v)].map(([,n="",t])=>({name:n,isRequired:t===void 0}))}function Z(e,n){return p.unique(L(e).flatMap(({name:t,isRequired:o})=>o&&!n.has(t)?t:[]))}const C=e=>e.replace(/\s*[\r\n\u0085\u2028\u2029]\s*/g," ");function Q(e,n){const{name:t,text:o}=e,s=(r,a)=>r.replace(v,(c,d,u)=>{const h=n.get(d);return h===
void 0?u??c:a(h)});if(t.endsWith(".json")||t.endsWith(".toml"))return se(t,s(o,te));if(t.endsWith(".at"))return s(o,r=>C(r).replace(/["\\{}]/g,a=>ee[a]??a));const[i="",l]=H.exec(o)??[];return(l===void 0?i:`---
${ne({name:t,text:l},n)}---`)+s(o.slice(i.length),r=>r)}const ee={'"':"'","\\":"/","{":"(","}":")"},te=e=>JSON.stringify(e).slice(1,-1).replaceAll("\x7F","\\u007f");function ne({name:e,text:n},t){let o="token";for(;[n,...t.values()].some(h=>h.includes(o));)o=`z${o}`;const s=[],i=n.replace(v,(h,f,m)=>!t.has(f)&&/^(\d+(\.\d+)?|true|false)$/.test(m??"")?m??"":`${o}${s.push(t.get(f)??m??h)-1}x`);if(s.length===0)return i;const l=new RegExp(`${o}(\\d+)x`,"g"),r=(h,f=m=>m)=>h.replace(l,(m,T)=>f(s[Number(
T)]??"")),{parseDocument:a,Scalar:c,visit:d}=p.library("yaml"),u=a(i,{logLevel:"silent",prettyErrors:!1});if(u.errors[0])throw S(e,`its front matter is not valid YAML: ${u.errors[0].message}`);return d(u,{Scalar(h,f){if(typeof f.value!="string"||!f.value.includes(o))return;const m=r(f.value);Object.assign(f,{value:m,type:z.test(m)?c.PLAIN:c.QUOTE_DOUBLE})}}),r(u.toString({lineWidth:0,doubleQuotedAsJSON:!0,flowCollectionPadding:!1}),C)}function se(e,n){try{e.endsWith(".toml")&&J.parse(n)}catch(o){
throw S(e,`it is not valid TOML: ${p.messageOf(o).split(`
`)[0]}`)}const t=e.endsWith(".json")?N.parseJson(n):void 0;if(t&&"problem"in t)throw S(e,`it is not valid JSON at line ${t.line}: ${t.problem}`);return n}function S(e,n){return new p.UserError(`The template ${e} cannot be filled in, since ${n}.`,"Mend it. In JSON and TOML, a token stands inside double quotes.")}const A=`Your job: {{DESCRIPTION}}

## Process

1. Read the request, and the files that it names.
2. Do that job and no other. If the request is for another, say so and stop.
3. Check the result before you answer.

## Answer

Give the result first, then the evidence for it, then what you could not check.
For example: "Two problems, in src/a.ts:12 and src/b.ts:40. The tests were not run."
`,oe={claude:`---
name: {{NAME}}
description: {{DESCRIPTION}}
tools: {{TOOLS:Read, Grep, Glob}}
---

${A}`,opencode:`---
description: {{DESCRIPTION}}
mode: subagent
permission:
  edit: {{EDIT:deny}}
  bash: ask
  skill:
    "*": deny
---

${A}`,codex:`name = "{{NAME}}"
description = "{{DESCRIPTION}}"
sandbox_mode = "{{SANDBOX:read-only}}"
developer_instructions = """
${A}"""
`},ie=`---
name: {{NAME}}
description: {{DESCRIPTION}}
---

# {{TITLE}}

{{DESCRIPTION}}

## Steps

<!-- Replace these with the steps that an agent gets wrong without this skill. -->

1. Find out what is asked for, and read the files that it concerns.
2. Do the work in the way that the code around it does.
3. Check the result, and say what you could not check.
`,ae=`---
description: {{DESCRIPTION}}
---

{{DESCRIPTION}}

Apply this to: $ARGUMENTS
`,re=`{
  "name": "{{NAME}}",
  "version": "{{VERSION:0.1.0}}",
  "description": "{{DESCRIPTION}}"
}
`,ce=`topology {{NAME}} : [pipeline] {
  meta {
    version: "{{VERSION:0.1.0}}"
    description: "{{DESCRIPTION:A builder does the work, and a reviewer checks it.}}"
  }

  orchestrator {
    model: {{MODEL:sonnet}}
    handles: [intake, done]
  }

  action intake {
    kind: inline
    description: "Take the request"
  }

  agent builder {
    model: {{MODEL:sonnet}}
    description: "Makes the change that is asked for. Use when a request is ready to be built."
    tools: [Read, Grep, Glob, Edit, Write]
    prompt {
      Make the change that is asked for, with its tests.
      If the reviewer has sent it back, mend each point of the review.
    }
  }

  agent reviewer {
    model: {{MODEL:sonnet}}
    description: "Reviews the builder's change. Use when the builder has finished."
    tools: [Read, Grep, Glob]
    outputs: {
      verdict: approve | revise
    }
    prompt {
      Read the change against the request.
      Answer approve, or revise with the points to mend.
    }
  }

  action done {
    kind: report
    description: "Report the result"
  }

  flow {
    intake -> builder -> reviewer
    reviewer -> builder [when reviewer.verdict == revise, max 2]
    reviewer -> done [when reviewer.verdict == approve]
  }
}
`,b={research:`# {{TITLE}}

{{DESCRIPTION:<!-- The question that this research answers. -->}}

## Summary

<!-- What you conclude, in a few sentences. -->

## Findings

<!-- What you learned from the code and elsewhere, one finding to a bullet. -->

## Sources

<!-- Three or more that you read, one to a bullet: files, documents, links. -->

## Risks

<!-- What could go wrong, and what you still do not know. -->
`,design:`# {{TITLE}}

{{DESCRIPTION:<!-- The problem that this design solves. -->}}

## Approach

<!-- What you will build, and how it fits into the code that is there. -->

## Alternatives

<!-- Each option that you turned down, with the reason, one to a bullet. -->
`,spec:`---
title: {{TITLE}}
# The files that the change adds or changes. The gauntlet checks that each exists, is real,
# is wired in and passes its tests. Write each as a path, or with what it must export:
#   - src/export.ts
#   - { path: src/route.ts, exports: [exportRoute], test: tests/route.test.ts }
artifacts: []
---

# {{TITLE}}

{{DESCRIPTION:<!-- What the change does, as its user sees it. -->}}

## Acceptance criteria

<!-- One testable statement to a bullet, such as "- AC1: A comma in a cell is quoted."
Put each id in the name of the test that covers it, or in a comment there. -->
`,plan:`# {{TITLE}}

{{DESCRIPTION:<!-- The work that this plan covers. -->}}

## Goal

<!-- What is true when the work is finished. -->

## Steps

<!-- A numbered list. Each step leaves the tests passing. -->

## Verification

<!-- The commands that show that it works. -->

## Risks

<!-- What could go wrong, and how you would notice. -->
`,tasks:`# {{TITLE}}

{{DESCRIPTION:<!-- The spec or plan that these tasks carry out. -->}}

## Tasks

<!-- One box to a task, in order, with the files that it touches: "- [ ] T1: Add the route (src/route.ts)". -->

## Done when

<!-- The checks that must pass at the end. -->
`};function le(e){return[`# {{TITLE}}
`,`{{DESCRIPTION:<!-- What this document is about. -->}}
`,...e.map(n=>`## ${n}

<!-- Write this section. -->
`)].join(`
`)}const U=99,ue=`# {{TITLE}}

{{DESCRIPTION:A pipeline of stages that hand their work on as files.}}

Run one stage at a time, in order, by its contract. A person reviews each output before the next stage starts.

## Routing

| Task | Go to |
| --- | --- |
{{ROUTES}}

Settings that every stage shares are in \`_config/\`, which is read-only during a run.
`,de=`# Stage {{NUMBER}}: {{STAGE_TITLE}}

## Inputs

- Working: {{INPUT}}
- Reference: \`../_config/conventions.md\`

## Process

<!-- Replace these with this stage's own steps. Keep it to one job. -->

1. Read the working input, and note what it asks of this stage.
2. Do this stage's work on it, by the conventions.
3. Write the result to the output file.

## Outputs

- \`{{OUTPUT}}\`

## Review Checkpoint

- [ ] The output covers the whole of the working input.
- [ ] It follows the conventions.
`,he=`# Conventions

What holds for every run of this pipeline.

- Write each output in Markdown, so that it can be read without the earlier ones.
- Mark a guess as a guess.
`;function pe(e){const n=e.split(",").map(o=>E.requireKebabCase(o.trim(),"stage name"));if(n.length<2||n.length>U)throw new p.UserError(`A pipeline has from 2 to ${U} stages.`,"List them as in --stages research,draft,review.");const t=n.find((o,s)=>n.indexOf(o)!==s);if(t)throw new p.UserError(`The stage name \`${t}\` is taken twice.`,"Give each stage its own.");return n}function fe(e,n){const t=n.map((s,i)=>{const l=String(i+1).padStart(2,"0");return{name:s,number:l,folder:`${l}_${s}`,output:`ou\
tput/${l}-result.md`}}),o=t.map(({name:s,number:i,folder:l})=>`| Stage ${i}: ${E.titleOf(s)} | \`${l}/CONTEXT.md\` |`);return[{path:`${e}/CONTEXT.md`,template:"pipeline.md",text:ue,values:{ROUTES:o.join(`
`)}},{path:`${e}/_config/conventions.md`,template:"conventions.md",text:he},...t.flatMap(({name:s,number:i,folder:l,output:r},a)=>{const c=t[a-1],d={STAGE:s,STAGE_TITLE:E.titleOf(s),NUMBER:i,INPUT:c?`\`../${c.folder}/${c.output}\``:"the request, as the user gave it",OUTPUT:r};return[{path:`${e}/${l}/CONTEXT.md`,template:"stage.md",text:de,values:d},{path:`${e}/${l}/output/.gitkeep`,text:""}]})]}const me={claude:".claude",opencode:".opencode",codex:".agents"};function q({kind:e,name:n,runtime:t}){
return e==="skill"?`${me[t]}/skills/${n}`:e==="plugin"||e==="pipeline"?`${e}s/${n}`:void 0}function W(e,n){const{kind:t,name:o,runtime:s}=e,i=q(e)??"",l=r=>({path:`${r}/SKILL.md`,template:"skill.md",text:ie});switch(t){case"research":case"design":case"spec":{const{folder:r,sections:a}=n.documents[t],c=a?le(a):b[t];return[{path:O.posix.join(r,`${o}.md`),template:`${t}.md`,text:c}]}case"plan":return[{path:`docs/plans/${o}.md`,template:"plan.md",text:b.plan}];case"tasks":return[{path:`docs/tasks/${o}\
.md`,template:"tasks.md",text:b.tasks}];case"skill":return[l(i)];case"agent":{const r=s==="codex"?"toml":"md",a=s==="claude"?"agent.md":`agent-${s}.${r}`;return[{path:`.${s}/agents/${o}.${r}`,template:a,text:oe[s]}]}case"command":if(s==="codex")throw new p.UserError("Codex loads no commands from a repository.",`Make a skill: \`sluice new skill ${o} --runtime codex\`.`);return[{path:`.${s}/commands/${o}.md`,template:"command.md",text:ae}];case"plugin":return[l(`${i}/skills/${o}`),{path:`${i}/.cla\
ude-plugin/plugin.json`,template:"plugin.json",text:re}];case"pipeline":return fe(i,e.stages);case"topology":return[{path:`topologies/${o}.at`,template:"topology.at",text:ce}]}}const y=["Task","Agent","File"],R=/\b(sub-?)?agents?\b|\bdelegate\b/i,G=/\b(files?|paths?|go ?to|location|definition|read)\b/i,M=/\b(tasks?|when|use|description|purpose|role|job|does|requests?|for|triggers?)\b/i;function we(e,n,t){const o=n.audit.routing&&O.posix.normalize(n.audit.routing),s=o?[w.openEditable(e,o)].filter(
h=>h!==void 0):w.openMaps(e),i=s.find(j)??s[0],l=i?.path??o??"AGENTS.md",r=h=>ge(h,{...t,path:O.posix.relative(`/${p.folderOf(l)}`,`/${t.path}`)}),a=["## Agents","",D(y),D(y.map(()=>"---")),r(y)];if(!i)return{path:l,content:`${a.join(`
`)}
`};const c=j(i);if(!c)return i.edit([w.appended(i.text,a)]);if(c.rows.some(({cells:h})=>h.some(({text:f})=>f.replace(/^@/,"")===t.name)))return i.edit([]);const d=c.rows.at(-1)?.line??c.line+1,u=/^[\s>]*/.exec(w.linesOf(i.text)[d-1]??"")?.[0]??"";return i.edit([{line:d+1,remove:0,insert:[u+r(c.header.map(({text:h})=>h))]}])}function j({text:e}){let n="";return N.parseMarkdown(e).find(t=>{if(t.kind==="heading"&&(n=t.text),t.kind!=="table")return!1;const o=t.header.map(s=>s.text);return o.some(s=>R.
test(s))||R.test(n)&&o.some(F)})}const F=e=>/^name$/i.test(e),D=e=>`| ${e.join(" | ")} |`;function ge(e,{name:n,description:t,path:o}){const s=e.map(()=>""),i=(r,...a)=>{const c=a.map(d=>e.findIndex((u,h)=>s[h]===""&&d(u))).find(d=>d!==-1);c!==void 0&&(s[c]=r)},l=r=>R.test(r);return i(`\`${n}\``,r=>l(r)&&!M.test(r)&&!G.test(r),F,l),i(`\`${o}\``,r=>G.test(r)&&!M.test(r)),i(w.cell(t),r=>M.test(r),()=>!0),D(s)}const K=".workflow/templates";function Te(e,n,t,o){const{kind:s,name:i}=t,l=W(t,n).map(({
path:c,template:d,text:u,values:h})=>{const f=d&&w.openEditable(e.root,`${K}/${d}`);if(f&&f.text.trim()==="")throw new p.UserError(`The template ${f.path} is empty.`,"Write it, or delete it to get the built-in one.");const m=f?{name:`${K}/${d}`,text:f.text}:{name:c,text:u},T={NAME:i,TITLE:E.titleOf(i),DATE:o,...h};return{path:c,source:m,valuesWith:Y=>new Map([...Object.entries(T),...Y])}}),r=l.flatMap(({source:c})=>L(c).map(d=>d.name)),a=c=>p.unique(l.flatMap(({source:d,valuesWith:u})=>Z(d,u(c))));
return{missing:a,unused:c=>[...c.keys()].filter(d=>!r.includes(d)&&!(s==="agent"&&d==="DESCRIPTION")),async fill(c){if(a(c).length>0)throw Ee(a(c));const d=await Promise.all(l.map(async({path:h,source:f,valuesWith:m})=>{const T=Q(f,m(c));return{path:h,content:h.endsWith(".json")?await w.formatJson(e,h,T):T}}));if(s!=="agent")return d;const u={name:i,description:c.get("DESCRIPTION")??E.titleOf(i),path:d[0]?.path??""};return[...d,we(e.root,n,u)]}}}function Ee(e){const n=e.map(t=>t==="DESCRIPTION"?
'--description "TEXT"':`--set ${t}=VALUE`);return new p.UserError(`The template has no value for ${p.listOf(e.map(t=>`{{${t}}}`),20)}.`,`Add ${n.join(" ")}.`)}async function $e(e,n,t,o){const{kind:s,name:i}=t,[{path:l}={path:""}]=W(t,n),r=q(t)??l,a=(u,h)=>new p.UserError(`The name \`${i}\` is taken by ${u}.`,h);if(!o&&(0,B.existsSync)((0,O.join)(e.root,r)))throw a(r,"Choose another, or add --force to overwrite.");if(s!=="agent"&&s!=="skill"&&s!=="command")return;const c=l.split("/")[0],d=(await $.
listComponents($.auditContext({tree:e.tree,config:n}))).find(u=>u.path!==l&&p.folderOf(u.home)===c&&u.kind==="agent"==(s==="agent")&&(u.kind!=="command"&&$.textOf(u,"name")||$.fileNameOf(u))===i);if(d)throw a(`the ${d.kind} ${d.path}`,"Choose another: only one of the two would load.")}function Oe(e,n,t){if(g.isPhase(e)&&g.isDocumentPhase(e))return I.unmetNeeds(e,n,t).map(({message:i,fix:l})=>`${i} ${l}`);if(e!=="plan"&&e!=="tasks")return[];const{body:o}=I.readFrontMatter(n),s=o.split(`
`);return I.partsOf(N.parseMarkdown(o)).filter(({blocks:i})=>I.entriesOf(i).length===0).map(({line:i})=>`The \`${s[i-1]?.replace(/^#+\s*/,"")}\` section is not filled in.`)}async function Ie({root:e,tree:n},t,o){const s=new Map(t.map(({path:a,content:c})=>[a,Buffer.from(c)])),i=_.createTree({entries:new Map([...n.paths.map(a=>[a,n.kindOf(a)??"file"]),...t.map(({path:a})=>[a,"file"])]),load:async a=>s.get(a)??_.loadFromDisk(e,a),search:async a=>[...await n.search(a),...s.keys()]}),{runs:l}=await $.
auditTree({tree:i,config:o}),r=a=>t.some(c=>c.path===a&&c.ifPresent!=="update");return(await P.settle(l,await P.openAcknowledgements(i),o)).flatMap(({findings:a})=>a).filter(({path:a,rule:c,state:d})=>r(a)&&d==="new"&&!c.startsWith("structure/"))}const ke=["agent","skill","command"];function Ne({set:e=[],description:n}){const t=new Map;for(const o of e){const[,s,i]=/^([A-Z][A-Z\d_]*)=(.*)$/s.exec(o)??[];if(s===void 0||i===void 0)throw new p.UserError(`\`--set ${o}\` is not KEY=VALUE.`,"Write the\
 key in capitals, as in --set OWNER=ana.");if(s==="NAME")throw new p.UserError("{{NAME}} cannot be set.","It is the name that follows the kind.");t.set(s,i)}return n!==void 0&&t.set("DESCRIPTION",n),t.get("DESCRIPTION")?.trim()===""&&t.delete("DESCRIPTION"),t}async function ve(e,n){async function t(a,c,d,u){const h=a??(k.isInteractive(n)?await k.ask(n,d):"");if(h==="")throw new p.UserError(`The ${c} is missing.`,u);return h}const o=`Run \`sluice new KIND NAME\`, where KIND is one of ${g.KINDS.join(
", ")}.`,s=await t(e.kind,"kind",`What kind (${g.KINDS.join(", ")})?`,o),i=g.KINDS.find(a=>a===s);if(!i)throw new p.UserError(`There is no kind \`${s}\`.`,o);if(e.stages!==void 0&&i!=="pipeline")throw new p.UserError(`--stages is for a pipeline, not for \`${i}\`.`,"Leave it out.");if(e.runtime!==void 0&&!ke.includes(i))throw new p.UserError(`--runtime is for an agent, a skill or a command, not for \`${i}\`.`,"Leave it out.");const l=E.requireKebabCase(await t(e.name,"name","Its name, in kebab-ca\
se:",`Run \`sluice new ${i} NAME\`.`)),r=i==="pipeline"?pe(await t(e.stages,"list of stages","Its stages, as a,b,c:","Add --stages a,b,c.")):[];return{kind:i,name:l,runtime:e.runtime??"claude",stages:r}}const V=["research","design","spec","plan","tasks"],Se={agent:"Write its process into it. It can only read; widen that if it must edit.",skill:"Replace its steps with your own.",command:"Write the prompt that it sends.",plugin:"Replace its skill's steps with your own.",pipeline:"Write each stage'\
s process into its CONTEXT.md. `sluice stage status` shows where a run stands.",topology:"Declare your own agents and flow. `sluice topology graph FILE` draws it."};async function Ae(e,n){const t=Ne(e),o=await ve(e,n);await w.withProject(n.cwd,n.system,async s=>{const i=await s.readConfig();await $e(s,i,o,e.force===!0);const l=Te(s,i,o,new Date().toISOString().slice(0,10));for(const u of k.isInteractive(n)?l.missing(t):[]){const h=await k.ask(n,u==="DESCRIPTION"?"What does it do, and when should\
 it be used?":`${u}:`);h&&t.set(u,h)}const r=await l.fill(t),a=V.includes(o.kind)?[]:await Ie(s,r,i);be(a);const c=x.writePlan(s.root,r,e),d=[...l.unused(t).map(u=>`the template has no {{${u}}}, so that value is not used.`),...(await w.ignoredAmong(s,r)).map(u=>`git ignores ${u}, so it will not be committed or checked.`)];for(const u of d)g.tell(n,`warning: ${u}`);g.say(n,...c.map(u=>x.describeOutcome(u,e))),a.length>0&&g.say(n,"","The audit says:",...a.map(X)),e.dryRun||g.say(n,"",...ye(o.kind,
r,i))})}const X=({severity:e,path:n,rule:t,message:o,fix:s})=>`  ${e} ${n} ${t}: ${o} ${s}`;function be(e){const n=e.filter(({severity:t})=>t==="error");if(n.length!==0)throw new p.UserError("The result would fail Sluice's audit, so nothing was written.",`Mend the template or the values:
${n.map(X).join(`
`)}`)}function ye(e,[n],t){if(!V.includes(e))return[`Next: ${Se[e]} Then run \`sluice audit\`.`];const o=Oe(e,String(n?.content),t),s=e==="plan"||e==="tasks"?[]:["Then `sluice phase status` says whether it counts, and what comes next."];return o.length>0?["Still to write:",...o.map(i=>`  - ${i}`),...s]:["It has every part that it needs."]}exports.runNew=Ae;
