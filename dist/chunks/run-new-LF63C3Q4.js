import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a as oe,b as I,c as ie,d as re,e as ae,f as pe,g as de,h as me,i as ue}from"./chunk-WCLRU7J4.js";import{b as le,d as ce}from"./chunk-DWNSCCKC.js";import{b as N}from"./chunk-T7CJAOWO.js";import{a as R,b as A}from"./chunk-OLVO7P64.js";import"./chunk-AY2WVCOA.js";import"./chunk-S4KNXVN3.js";import{a as Z}from"./chunk-P4M5SVJD.js";import{a as V}from"./chunk-ACD55A7U.js";import"./chunk-MEVCTFCE.js";import"./chunk-LXUYNKRE.js";import"./chunk-7ISVL5M5.js";
import{c as Y}from"./chunk-HOPD7GO5.js";import{a as k}from"./chunk-WQWEBHY7.js";import{c as y}from"./chunk-DRUQUAP3.js";import"./chunk-PBPXKBZT.js";import"./chunk-BWWBVXAJ.js";import"./chunk-MWY3KBM4.js";import"./chunk-6QEQQDKQ.js";import"./chunk-MVUC7DFD.js";import"./chunk-LM6M73L7.js";import"./chunk-2FGNGYHI.js";import"./chunk-RF2QFLWR.js";import"./chunk-PIT43R5U.js";import{B as H,u as J,z as B}from"./chunk-MAZWZ5PB.js";
import"./chunk-O4HOEHL7.js";import{b as q}from"./chunk-MF7L5GQU.js";import"./chunk-F3OHRNF3.js";import"./chunk-A652E2V5.js";import"./chunk-DVROHICO.js";import"./chunk-7MJVSI2W.js";import"./chunk-ZEM5J6VH.js";import"./chunk-XC6U63KS.js";import{a as X}from"./chunk-CWEHOJY7.js";import"./chunk-VU254LCY.js";import{d as K}from"./chunk-YLL53EPN.js";import"./chunk-PI3JRRPP.js";import{f as ne,i as se}from"./chunk-KMQ7VRUM.js";import{
e as te}from"./chunk-QMGFMQNU.js";import{b as Q,c as ee}from"./chunk-RVKVNGM3.js";import{a as z}from"./chunk-YOGT2JQB.js";import"./chunk-Z4M2M2KU.js";import"./chunk-T3QNUBFW.js";import{a as Fe}from"./chunk-YOXHXSWU.js";import"./chunk-6CQTHEFL.js";import{a as $}from"./chunk-SWXBL25H.js";import"./chunk-6PTGZ2CN.js";import"./chunk-IHVFH42I.js";import"./chunk-C4TJNDHX.js";import{c as j}from"./chunk-H4TRCCSQ.js";import"./chunk-EAY6YPF2.js";
import{d as O}from"./chunk-HHKEDDGK.js";import{a as f,b as U}from"./chunk-BC6RPMEB.js";import"./chunk-FFV6DWOC.js";import"./chunk-JGM6EEYM.js";import{a as F}from"./chunk-ORA6XUHH.js";import"./chunk-RNEWF76E.js";import"./chunk-VBZHP2S3.js";import{c as G}from"./chunk-NPWBEQ7G.js";import{b as E}from"./chunk-GYPJRJ75.js";import{e as Ue}from"./chunk-XKRO54O5.js";var fe=99,Ge=`# {{TITLE}}

{{DESCRIPTION:A pipeline of stages that hand their work on as files.}}

Run one stage at a time, in order, by its contract. A person reviews each output before the next stage starts.

## Routing

| Task | Go to |
| --- | --- |
{{ROUTES}}

Settings that every stage shares are in \`_config/\`, which is read-only during a run.
`,je=`# Stage {{NUMBER}}: {{STAGE_TITLE}}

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
`,Ke=`# Conventions

What holds for every run of this pipeline.

- Write each output in Markdown, so that it can be read without the earlier ones.
- Mark a guess as a guess.
`;function he(e){let n=e.split(",").map(o=>N(o.trim(),"stage name"));if(n.length<2||n.length>fe)throw new f(`A pipeline has from 2 to ${fe} stages.`,"List them as in --stages research,draft,review.");let t=n.find((o,s)=>n.indexOf(o)!==s);if(t)throw new f(`The stage name \`${t}\` is taken twice.`,"Give each stage its own.");return n}function w(e){return e.charAt(0).toUpperCase()+e.slice(1).replaceAll("-"," ")}function ge(e,n){let t=n.map((s,i)=>{let d=String(i+1).padStart(2,"0");return{name:s,number:d,
folder:`${d}_${s}`,output:`output/${d}-result.md`}}),o=t.map(({name:s,number:i,folder:d})=>`| Stage ${i}: ${w(s)} | \`${d}/CONTEXT.md\` |`);return[{path:`${e}/CONTEXT.md`,template:"pipeline.md",text:Ge,values:{ROUTES:o.join(`
`)}},{path:`${e}/_config/conventions.md`,template:"conventions.md",text:Ke},...t.flatMap(({name:s,number:i,folder:d,output:c},r)=>{let a=t[r-1],p={STAGE:s,STAGE_TITLE:w(s),NUMBER:i,INPUT:a?`\`../${a.folder}/${a.output}\``:"the request, as the user gave it",OUTPUT:c};return[{path:`${e}/${d}/CONTEXT.md`,template:"stage.md",text:je,values:p},{path:`${e}/${d}/output/.gitkeep`,text:""}]})]}import{existsSync as Qe}from"node:fs";import{join as et}from"node:path";var h=Ue(Fe(),1);var x=/(?<!\$)\{\{([A-Z][A-Z\d_]*)(?::([^{}\n]*))?\}\}/g,Ve=/^---[ \t]*\n([\s\S]*?\n)??---[ \t]*(?=\n|$)/,qe=/^(?!(y|n|yes|no|on|off|true|false|null)$)[a-z][a-z\d-]*$/i;function v({text:e}){return[...e.matchAll(x)].map(([,n="",t])=>({name:n,isRequired:t===void 0}))}function we(e,n){return E(v(e).flatMap(({name:t,isRequired:o})=>o&&!n.has(t)?t:[]))}var Te=e=>e.replace(/\s*[\r\n\u0085\u2028\u2029]\s*/g," ");function Ee(e,n){let{name:t,text:o}=e,s=(r,a)=>r.replace(x,(p,l,m)=>{let u=n.get(l);return u===
void 0?m??p:a(u)});if(t.endsWith(".json")||t.endsWith(".toml"))return Be(t,s(o,Ye));if(t.endsWith(".at"))return s(o,r=>Te(r).replace(/["\\{}]/g,a=>Xe[a]??a));let[i="",d]=Ve.exec(o)??[];return(d===void 0?i:`---
${Je({name:t,text:d},n)}---`)+s(o.slice(i.length),r=>r)}var Xe={'"':"'","\\":"/","{":"(","}":")"},Ye=e=>JSON.stringify(e).slice(1,-1).replaceAll("\x7F","\\u007f");function Je({name:e,text:n},t){let o="token";for(;[n,...t.values()].some(a=>a.includes(o));)o=`z${o}`;let s=[],i=n.replace(x,(a,p,l)=>!t.has(p)&&/^(\d+(\.\d+)?|true|false)$/.test(l??"")?l??"":`${o}${s.push(t.get(p)??l??a)-1}x`);if(s.length===0)return i;let d=new RegExp(`${o}(\\d+)x`,"g"),c=(a,p=l=>l)=>a.replace(d,(l,m)=>p(s[Number(m)]??
"")),r=(0,h.parseDocument)(i,{logLevel:"silent",prettyErrors:!1});if(r.errors[0])throw b(e,`its front matter is not valid YAML: ${r.errors[0].message}`);return(0,h.visit)(r,{Scalar(a,p){if(typeof p.value!="string"||!p.value.includes(o))return;let l=c(p.value);Object.assign(p,{value:l,type:qe.test(l)?h.Scalar.PLAIN:h.Scalar.QUOTE_DOUBLE})}}),c(r.toString({lineWidth:0,doubleQuotedAsJSON:!0,flowCollectionPadding:!1}),Te)}function Be(e,n){try{e.endsWith(".toml")&&Y(n)}catch(o){throw b(e,`it is not v\
alid TOML: ${U(o).split(`
`)[0]}`)}let t=e.endsWith(".json")?q(n):void 0;if(t&&"problem"in t)throw b(e,`it is not valid JSON at line ${t.line}: ${t.problem}`);return n}function b(e,n){return new f(`The template ${e} cannot be filled in, since ${n}.`,"Mend it. In JSON and TOML, a token stands inside double quotes.")}import{posix as He}from"node:path";var S=`Your job: {{DESCRIPTION}}

## Process

1. Read the request, and the files that it names.
2. Do that job and no other. If the request is for another, say so and stop.
3. Check the result before you answer.

## Answer

Give the result first, then the evidence for it, then what you could not check.
For example: "Two problems, in src/a.ts:12 and src/b.ts:40. The tests were not run."
`,Oe={claude:`---
name: {{NAME}}
description: {{DESCRIPTION}}
tools: {{TOOLS:Read, Grep, Glob}}
---

${S}`,opencode:`---
description: {{DESCRIPTION}}
mode: subagent
permission:
  edit: {{EDIT:deny}}
  bash: ask
  skill:
    "*": deny
---

${S}`,codex:`name = "{{NAME}}"
description = "{{DESCRIPTION}}"
sandbox_mode = "{{SANDBOX:read-only}}"
developer_instructions = """
${S}"""
`},ye=`---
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
`,$e=`---
description: {{DESCRIPTION}}
---

{{DESCRIPTION}}

Apply this to: $ARGUMENTS
`,Ie=`{
  "name": "{{NAME}}",
  "version": "{{VERSION:0.1.0}}",
  "description": "{{DESCRIPTION}}"
}
`,ke=`topology {{NAME}} : [pipeline] {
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
`;var P={research:`# {{TITLE}}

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
`};function Ne(e){return[`# {{TITLE}}
`,`{{DESCRIPTION:<!-- What this document is about. -->}}
`,...e.map(t=>`## ${t}

<!-- Write this section. -->
`)].join(`
`)}var ze={claude:".claude",opencode:".opencode",codex:".agents"};function M({kind:e,name:n,runtime:t}){return e==="skill"?`${ze[t]}/skills/${n}`:e==="plugin"||e==="pipeline"?`${e}s/${n}`:void 0}function C(e,n){let{kind:t,name:o,runtime:s}=e,i=M(e)??"",d=c=>({path:`${c}/SKILL.md`,template:"skill.md",text:ye});switch(t){case"research":case"design":case"spec":{let{folder:c,sections:r}=n.documents[t],a=r?Ne(r):P[t];return[{path:He.join(c,`${o}.md`),template:`${t}.md`,text:a}]}case"plan":return[{path:`\
docs/plans/${o}.md`,template:"plan.md",text:P.plan}];case"tasks":return[{path:`docs/tasks/${o}.md`,template:"tasks.md",text:P.tasks}];case"skill":return[d(i)];case"agent":{let c=s==="codex"?"toml":"md",r=s==="claude"?"agent.md":`agent-${s}.${c}`;return[{path:`.${s}/agents/${o}.${c}`,template:r,text:Oe[s]}]}case"command":if(s==="codex")throw new f("Codex loads no commands from a repository.",`Make a skill: \`sluice new skill ${o} --runtime codex\`.`);return[{path:`.${s}/commands/${o}.md`,template:"\
command.md",text:$e}];case"plugin":return[d(`${i}/skills/${o}`),{path:`${i}/.claude-plugin/plugin.json`,template:"plugin.json",text:Ie}];case"pipeline":return ge(i,e.stages);case"topology":return[{path:`topologies/${o}.at`,template:"topology.at",text:ke}]}}import{posix as Pe}from"node:path";var L=["Task","Agent","File"],_=/\b(sub-?)?agents?\b|\bdelegate\b/i,Re=/\b(files?|paths?|go ?to|location|definition|read)\b/i,D=/\b(tasks?|when|use|description|purpose|role|job|does|requests?|for|triggers?)\b/i;function be(e,n,t){let o=n.audit.routing&&Pe.normalize(n.audit.routing),s=o?[I(e,o)].filter(u=>u!==void 0):me(e),i=s.find(Ae)??s[0],d=i?.path??o??de,c=u=>Ze(u,{...t,path:Pe.relative(`/${O(d)}`,`/${t.path}`)}),r=["## Agents","",W(L),W(L.map(()=>"---")),c(L)];if(!i)return{path:d,content:`${r.
join(`
`)}
`};let a=Ae(i);if(!a)return i.edit([re(i.text,r)]);if(a.rows.some(({cells:u})=>u.some(({text:g})=>g.replace(/^@/,"")===t.name)))return i.edit([]);let l=a.rows.at(-1)?.line??a.line+1,m=/^[\s>]*/.exec(ie(i.text)[l-1]??"")?.[0]??"";return i.edit([{line:l+1,remove:0,insert:[m+c(a.header.map(({text:u})=>u))]}])}function Ae({text:e}){let n="";return $(e).find(t=>{if(t.kind==="heading"&&(n=t.text),t.kind!=="table")return!1;let o=t.header.map(s=>s.text);return o.some(s=>_.test(s))||_.test(n)&&o.some(xe)})}
var xe=e=>/^name$/i.test(e),W=e=>`| ${e.join(" | ")} |`;function Ze(e,{name:n,description:t,path:o}){let s=e.map(()=>""),i=(c,...r)=>{let p=r.map(l=>e.findIndex((m,u)=>s[u]===""&&l(m))).find(l=>l!==-1);p!==void 0&&(s[p]=c)},d=c=>_.test(c);return i(`\`${n}\``,c=>d(c)&&!D.test(c)&&!Re.test(c),xe,d),i(`\`${o}\``,c=>Re.test(c)&&!D.test(c)),i(ue(t),c=>D.test(c),()=>!0),W(s)}var ve=".workflow/templates";function Se(e,n,t,o){let{kind:s,name:i}=t,d=C(t,n).map(({path:a,template:p,text:l,values:m})=>{let u=p&&I(e.root,`${ve}/${p}`);if(u&&u.text.trim()==="")throw new f(`The template ${u.path} is empty.`,"Write it, or delete it to get the built-in one.");let g=u?{name:`${ve}/${p}`,text:u.text}:{name:a,text:l},T={NAME:i,TITLE:w(i),DATE:o,...m};return{path:a,source:g,valuesWith:We=>new Map([...Object.entries(T),...We])}}),c=d.flatMap(({source:a})=>v(a).map(p=>p.name)),r=a=>E(
d.flatMap(({source:p,valuesWith:l})=>we(p,l(a))));return{missing:r,unused:a=>[...a.keys()].filter(p=>!c.includes(p)&&!(s==="agent"&&p==="DESCRIPTION")),async fill(a){if(r(a).length>0)throw tt(r(a));let p=await Promise.all(d.map(async({path:m,source:u,valuesWith:g})=>{let T=Ee(u,g(a));return{path:m,content:m.endsWith(".json")?await pe(e,m,T):T}}));if(s!=="agent")return p;let l={name:i,description:a.get("DESCRIPTION")??w(i),path:p[0]?.path??""};return[...p,be(e.root,n,l)]}}}function tt(e){let n=e.
map(t=>t==="DESCRIPTION"?'--description "TEXT"':`--set ${t}=VALUE`);return new f(`The template has no value for ${G(e.map(t=>`{{${t}}}`),20)}.`,`Add ${n.join(" ")}.`)}async function Me(e,n,t,o){let{kind:s,name:i}=t,[{path:d}={path:""}]=C(t,n),c=M(t)??d,r=(l,m)=>new f(`The name \`${i}\` is taken by ${l}.`,m);if(!o&&Qe(et(e.root,c)))throw r(c,"Choose another, or add --force to overwrite.");if(s!=="agent"&&s!=="skill"&&s!=="command")return;let a=d.split("/")[0],p=(await J(X({tree:e.tree,config:n}))).
find(l=>l.path!==d&&O(l.home)===a&&l.kind==="agent"==(s==="agent")&&(l.kind!=="command"&&B(l,"name")||H(l))===i);if(p)throw r(`the ${p.kind} ${p.path}`,"Choose another: only one of the two would load.")}function Ce(e,n,t){if(ne(e)&&se(e))return te(e,n,t).map(({message:i,fix:d})=>`${i} ${d}`);if(e!=="plan"&&e!=="tasks")return[];let{body:o}=z(n),s=o.split(`
`);return ee($(o)).filter(({blocks:i})=>Q(i).length===0).map(({line:i})=>`The \`${s[i-1]?.replace(/^#+\s*/,"")}\` section is not filled in.`)}async function Le({root:e,tree:n},t,o){let s=new Map(t.map(({path:r,content:a})=>[r,Buffer.from(a)])),i=j({entries:new Map([...n.paths.map(r=>[r,n.kindOf(r)??"file"]),...t.map(({path:r})=>[r,"file"])]),load:async r=>s.get(r)??K(e,r),search:async r=>[...await n.search(r),...s.keys()]}),{runs:d}=await Z({tree:i,config:o}),c=r=>t.some(a=>a.path===r&&a.ifPresent!==
"update");return(await V(d,i,o)).flatMap(({findings:r})=>r).filter(({path:r,rule:a,state:p})=>c(r)&&p==="new"&&!a.startsWith("structure/"))}var De=["research","design","spec","plan","tasks"],nt=["agent","skill","command"],st={agent:"Write its process into it. It can only read; widen that if it must edit.",skill:"Replace its steps with your own.",command:"Write the prompt that it sends.",plugin:"Replace its skill's steps with your own.",pipeline:"Write each stage's process into its CONTEXT.md. `sluice stage status` shows where a run stands.",topology:"Declare your own agents and flow. `sluice topology graph FILE` draws it."};async function fn(e,n){
let t=ot(e),o=await it(e,n);await oe(n.cwd,n.system,async s=>{let i=await s.readConfig();await Me(s,i,o,e.force===!0);let d=Se(s,i,o,new Date().toISOString().slice(0,10));for(let l of R(n)?d.missing(t):[]){let m=await A(n,l==="DESCRIPTION"?"What does it do, and when should it be used?":`${l}:`);m&&t.set(l,m)}let c=await d.fill(t),r=De.includes(o.kind)?[]:await Le(s,c,i);rt(r);let a=le(s.root,c,e),p=[...d.unused(t).map(l=>`the template has no {{${l}}}, so that value is not used.`),...(await ae(s,
c)).map(l=>`git ignores ${l}, so it will not be committed or checked.`)];for(let l of p)n.stderr.write(`sluice: warning: ${F(l)}
`);y(n,...a.map(l=>ce(l,e))),r.length>0&&y(n,"","The audit says:",...r.map(_e)),e.dryRun||y(n,"",...at(o.kind,c,i))})}function ot({set:e=[],description:n}){let t=new Map;for(let o of e){let[,s,i]=/^([A-Z][A-Z\d_]*)=(.*)$/s.exec(o)??[];if(s===void 0||i===void 0)throw new f(`\`--set ${o}\` is not KEY=VALUE.`,"Write the key in capitals, as in --set OWNER=ana.");if(s==="NAME")throw new f("{{NAME}} cannot be set.","It is the name that follows the kind.");t.set(s,i)}return n!==void 0&&t.set("DESCRIPTI\
ON",n),t.get("DESCRIPTION")?.trim()===""&&t.delete("DESCRIPTION"),t}async function it(e,n){async function t(r,a,p,l){let m=r??(R(n)?await A(n,p):"");if(m==="")throw new f(`The ${a} is missing.`,l);return m}let o=`Run \`sluice new KIND NAME\`, where KIND is one of ${k.join(", ")}.`,s=await t(e.kind,"kind",`What kind (${k.join(", ")})?`,o),i=k.find(r=>r===s);if(!i)throw new f(`There is no kind \`${s}\`.`,o);if(e.stages!==void 0&&i!=="pipeline")throw new f(`--stages is for a pipeline, not for \`${i}\
\`.`,"Leave it out.");if(e.runtime!==void 0&&!nt.includes(i))throw new f(`--runtime is for an agent, a skill or a command, not for \`${i}\`.`,"Leave it out.");let d=N(await t(e.name,"name","Its name, in kebab-case:",`Run \`sluice new ${i} NAME\`.`)),c=i==="pipeline"?he(await t(e.stages,"list of stages","Its stages, as a,b,c:","Add --stages a,b,c.")):[];return{kind:i,name:d,runtime:e.runtime??"claude",stages:c}}var _e=({severity:e,path:n,rule:t,message:o,fix:s})=>`  ${e} ${n} ${t}: ${o} ${s}`;function rt(e){
let n=e.filter(({severity:t})=>t==="error");if(n.length!==0)throw new f("The result would fail Sluice's audit, so nothing was written.",`Mend the template or the values:
${n.map(_e).join(`
`)}`)}function at(e,[n],t){if(!De.includes(e))return[`Next: ${st[e]} Then run \`sluice audit\`.`];let o=Ce(e,String(n?.content),t),s=e==="plan"||e==="tasks"?[]:["Then `sluice phase status` says whether it counts, and what comes next."];return o.length>0?["Still to write:",...o.map(i=>`  - ${i}`),...s]:["It has every part that it needs."]}export{fn as runNew};
