"use strict";let m=require("node:path");const h=require("./cli-engine-gauntlet-audit-KI96ljcV.cjs");let b=require("node:fs");const R=require("./cli-gauntlet-D1qI_olp.cjs"),d=require("./project-nakshIqB.cjs"),$=require("./write-plan-0pUdpWZx.cjs"),V=require("./engine-gauntlet-CI522hAQ.cjs"),N=require("./engine-BpQfCbv8.cjs"),w=require("./commands.cjs"),P=require("./cli-engine-gauntlet-D2vdfhnA.cjs"),X=require("./claude-BPQe7PH_.cjs"),g=require("./gauntlet-audit-C6iRPu_V.cjs"),Z=require("./detect-D74SMWWf.cjs"),
_=require("./engine-gauntlet-audit-ggb4fle1.cjs"),O=require("./ask-Cg3e9TQw.cjs");function I(e,t){return new RegExp(`^[^#\\n]*(sluice|dist[/\\\\]cli\\.c?js)\\S*\\s+hook ${t}\\b`,"im").test(e)}const T="sluice hook git || [ $? -ne 1 ] || exit 1",ee=/^#!.*\b(ba|da|z|k|a)?sh\b/;async function te(e){const[t,n]=await Promise.all([e.ask(["rev-parse","--git-path","hooks"]),e.ask(["rev-parse","--git-common-dir"])]),s=/(^|\/)\.husky\/_\/?$/.test(t??""),a=q((0,m.join)(q((0,m.resolve)(e.root,t??"",s?"..":".")),
"pre-commit")),i=[b.realpathSync.native((0,m.resolve)(e.root,n??".git")),e.root].find(r=>R.pathWithin(r,a)),c=i&&R.pathWithin(i,a);if(!i||!c)return{obstacle:`it would lie outside this repository, at ${a}`};try{const r=d.openEditable(i,c);if(!r)return{root:i,file:{path:c,content:`#!/bin/sh
${T}
`,executable:!0}};if(I(r.text,"git"))return{root:i,file:r.edit([])};const o=r.text.startsWith("#!");return o&&!ee.test(r.text)?{obstacle:"your pre-commit hook is no shell script"}:!s&&process.platform!=="win32"&&!((0,b.statSync)((0,m.join)(i,c)).mode&64)?{obstacle:"your pre-commit hook is switched off, by not being executable"}:{root:i,file:r.edit([{line:o?2:1,remove:0,insert:[T]}])}}catch(r){if(r instanceof h.UserError)return{obstacle:r.problem.replace(/\.$/,"")};throw r}}const q=e=>(0,b.existsSync)(
e)?b.realpathSync.native(e):e,W="OWNER/sluice@REF",C=".github/workflows/sluice-audit.yml",F=/^[\w-]+\/[\w.-]+(\/[\w./-]+)?@[\w][\w./+-]*$/;function U(e){if(F.test(e))return e;throw new h.UserError(`\`${e}\` is not OWNER/REPO@REF.`,"Name your copy of Sluice and a commit or tag of it, such as acme/sluice@v1.")}function se(e){const[,t]=/^ *- id: sluice\n *uses: (\S+)/m.exec(e)??/^[ -]*uses: (\S+\/sluice@\S+)/im.exec(e)??[];return t!=="OWNER/sluice@REF"&&F.test(t??"")?t:void 0}const v=e=>`\${{ ${e} \
}}`,j=`      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false`;function ne(e,t,n){const s=h.library("yaml").stringify(t,{lineWidth:0,aliasDuplicateObjects:!1}),a=`    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
${j}
${t.length>0?s.replace(/^(?=.)/gm,"      "):""}      - id: sluice
        uses: ${e}`,i=`name: Sluice

on:
  pull_request:
    # A change of base arrives as an edit.
    types: [opened, synchronize, reopened, edited]`;return n?`${i}

permissions:
  contents: read

# The bot reads the report and owns the required check, so this job passes whatever it finds.
jobs:
  gauntlet:
    if: github.event.action != 'edited' || github.event.changes.base
${a}
        with:
          fail-on: never
          comment: false
      - if: ${v("!cancelled() && steps.sluice.outputs.report-file")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-report
          path: ${v("steps.sluice.outputs.report-file")}
          overwrite: true
`:`${i}
  merge_group:

permissions:
  contents: read
  pull-requests: write # for the comment

jobs:
  check:
${a}
`}function oe(e){const t=`${v("runner.temp")}/sluice-report.html`;return`name: Sluice audit

on:
  schedule:
    - cron: 17 5 * * 1
  workflow_dispatch:

permissions:
  contents: read
  issues: write # for the tracking issue

# The history lives in the issue, so two runs must not write it at once.
concurrency:
  group: sluice-audit

jobs:
  audit:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
${j}
      - uses: ${e}
        with:
          mode: audit
          issue: true
          fail-on: never
          html-file: ${t}
      - if: ${v("!cancelled()")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-audit
          path: ${t}
          overwrite: true
`}const ie="Say where you keep your copy of Sluice on GitHub: `sluice init --action OWNER/REPO@REF`. The workflows cannot run until you do.";async function ae(e,t){const n=await d.ignoredAmong(e,t.plan);return[...re(e,t),...ce(e,t),...n.map(s=>`git ignores ${s}. To share it, run \`git add --force ${s}\`.`),...ue(t),"For a task, run `git switch -c TASK` and `sluice phase begin TASK`. Each command prints the next step."]}function re({root:e},{config:t,found:n,choices:s,isFirstTime:a}){const[i="",c=""]=[
t.workflow,C].map(l=>d.openEditable(e,l)?.text),r=[i,c].some(l=>l.includes(W)),o=a?n.test:t.commands.test,u=o&&n.steps.some(({run:l})=>l)&&!/\brun:/.test(i),f=[...s.action==="OWNER/sluice@REF"||i.includes(s.action)?[]:[`use ${s.action}`],...s.bot&&!/fail-on: *["']?never/.test(i)?["hand its report to the bot"]:[],...u?[`install the project, which \`${o}\` needs`]:[]];return[...r?[ie]:[],...f.map(l=>`Your ${t.workflow} does not ${l}. Edit it, or delete it and run this again.`)]}function ce({system:{
env:e}},{hook:t}){if(!t)return[];const n=(e.PATH??e.Path??"").split(m.delimiter).some(s=>s&&(0,b.existsSync)((0,m.join)(s,"sluice")));return[..."obstacle"in t?[`The git hook is not installed, since ${t.obstacle}. Have a pre-commit hook run: ${T}`]:[],...n?[]:["Put `sluice` on the PATH: run `npm install --global .` in your copy of Sluice. Until then the hooks let everything through."]]}function ue({found:{test:e},choices:t,isFirstTime:n,outcomes:s}){return n?[e?`See that \`${e}\` passes here: the \
gauntlet will run it on every change. If it needs a build or a service first, add that to the workflow.`:"Set `commands.test` in the config, so that the gauntlet runs your tests.","Commit these files, and merge them into the default branch: a change is judged by its base's config.",t.bot?"Install the bot's GitHub App on the repository. After its first green check, require `Sluice`, with the app as its source.":"After the workflow's first run, make its `check` job a required status check."]:$.changesAnything(
s)?["Commit what changed."]:[]}const y=".claude/settings.json",H={matcher:X.EDITING_TOOLS.join("|"),hooks:[{type:"command",command:"sluice hook claude"}]};async function le(e){const t=d.openEditable(e.root,y);if(!t?.text.trim()){const p=`${JSON.stringify({hooks:{PreToolUse:[H]}},void 0,2)}
`;return{path:y,content:await d.formatJson(e,y,p),ifPresent:"update"}}const n=(p,k)=>new h.UserError(`${y}:${p}: The hook cannot be added: ${k}.`,"Mend the file, and run the command again."),s=g.parseJson(t.text);if("problem"in s)throw n(s.line,`it is not valid JSON (${s.problem})`);if(!g.isRecord(s.value))throw n(1,"the file does not hold an object");const{hooks:a={}}=s.value;if(!g.isRecord(a))throw n(s.lineOf(["hooks"]),"`hooks` is not an object");const{PreToolUse:i=[]}=a;if(!Array.isArray(i))
throw n(s.lineOf(["hooks","PreToolUse"]),"`PreToolUse` is not a list");if(i.flatMap(p=>g.arrayOf(g.recordOf(p).hooks)).map(p=>g.stringOf(g.recordOf(p).command)).some(p=>I(p,"claude")))return t.edit([]);const c=/^[ \t]+(?=")/m.exec(t.text)?.[0]??"  ",r={insertSpaces:c!=="	",tabSize:c.length,eol:`
`},{applyEdits:o,modify:u}=h.library("jsonc-parser"),f=o(t.text,u(t.text,["hooks","PreToolUse",-1],H,{formattingOptions:r})),l=await d.formatJson(e,y,t.text)===t.text,S=d.linesOf(l?await d.formatJson(e,y,f):f);return t.edit([{line:1,remove:d.linesOf(t.text).length,insert:S}])}const L=e=>h.library("yaml").stringify(e,{lineWidth:0,blockQuote:!1,version:"1.1"}).trimEnd();function he({folders:e,endings:t,manifests:n,test:s,typecheck:a},i){const c=t.length>1?`**/*.{${t.join(",")}}`:`**/*.${t[0]}`,r=[
...e.toSorted().map(u=>`${u}/**`),c,...n,"!**/*.md"],o=Object.entries({test:s,typecheck:a}).flatMap(([u,f])=>f?`  ${u}: ${L(f)}`:[]);return["# Sluice's settings. Every key is optional, and a pull request is judged by its base's copy.","","# What the gauntlet reads, and what the phases lock.",...t.length>0?["source:",...r.map(u=>`  - ${L(u)}`)]:["# By default, that is everything but docs and Markdown.","# source: [src/**]"],"","# The gauntlet fails if these do. The workflow must install what they\
 need.",...o.length>0?["commands:",...o]:["# commands:","#   test: make test"],"","gauntlet:","  # Run the tests against the base and against small faults, to see that they bite.","  prove: true",...i?[]:["  # A `sluice-ignore` comment counts only once it is merged, so no change excuses itself. `any` counts all.","  acknowledgements: base-only"],"","# `sluice explain` lists the rules.","# rules: { wire/unused-symbol: error }",...i?["","# Who opens the gates. By default, anyone with write access \
but the author.","# approvers: { users: [LOGIN], allow-self: false }"]:[],""].join(`
`)}const A="<!-- sluice:start",D="<!-- sluice:end -->",de=["CLAUDE.md",".claude/CLAUDE.md"],fe=8,M=(e,t)=>m.posix.join(e.documents[t].folder,"/");function pe(e){const t=["research","design","spec"].map(n=>`\`${M(e,n)}\``);return[`${A} (\`sluice init\` rewrites this section) -->`,"","## How to make a change","",`- A fix of up to ${e.tracks.patch["max-lines"]} source lines needs no phases. For a larger change, run \`sluice phase begin TASK\` on a new branch.`,"- The phases are research, design, sp\
ec, implement, wire, document and verify. `sluice phase status` prints the next step, and `sluice phase advance` moves on.","- Source is open only in implement and wire. If an edit or a commit is blocked, do what the message says, and do not work around it.",`- \`sluice new research|design|spec TASK\` starts a phase's document, in ${h.listOf(t)}. Its file name is kebab-case.`,"- Only a person approves. At a gate, stop and ask them.","- Before you say that work is done, run `sluice check` and fix\
 what it finds. Never skip or weaken a test to pass.","- Do not edit `.github/sluice.yml`, `.github/workflows/` or `.workflow/` unless you are asked to.","",D]}function me(e,t,n,s){const a=pe(t),i=d.openMaps(e),c=i.length>0?i.map(r=>ge(r,a)):[{path:d.NEW_MAP,content:`${[...we(n),...a].join(`
`)}
`}];return s&&!de.some(r=>P.kindOnDisk(e,r))?[...c,{path:"CLAUDE.md",content:`@${c[0]?.path}
`}]:c}function ge(e,t){const n=d.linesOf(e.text).map(i=>i.trim()),s=n.findIndex(i=>i.startsWith(A)),a=n.indexOf(D);if(s===-1&&a===-1)return e.edit([d.appended(e.text,t)]);if(s!==-1&&a>s&&n.findLastIndex((i,c)=>c<a&&i.startsWith(A))===s)return e.edit([{line:s+1,remove:a-s+1,insert:t}]);throw new h.UserError(`${e.path}:${(s===-1?a:s)+1}: Sluice's section has lost one of its two markers, so its extent cannot be told.`,"Delete the section with the marker that is left, and run the command again.")}function we({
languages:e,folders:t,test:n}){const s=i=>/^(tests?|specs?|e2e|__tests__)$|-tests$/i.test(i),a=t.slice(0,fe).map(i=>`| ${s(i)?"Add or change tests":`Work on ${d.cell(i)}`} | \`${i}/\` |`);return["# Guide for agents","",`The project in this repository ${e.length>0?`is written in ${h.listOf(e.slice(0,2))}`:"is checked by Sluice"}.${n&&!n.includes("`")?` Its tests run with \`${n}\`.`:""}`,"","| Task | Go to |","| --- | --- |",...a,"| Change how pull requests are checked | `.github/workflows/` |",""]}
const[ye=""]=N.CONFIG_PATHS,G=({root:e})=>N.CONFIG_PATHS.find(t=>P.kindOnDisk(e,t));function ke(e,t){return t?V.DEFAULT_CONFIG:e.readConfig()}async function be(e,t,n,s){const{action:a,bot:i,hooks:c,force:r}=s,o=G(e),u=[{path:o&&(o.startsWith(".github/")||!r)?o:ye,content:he(n,i)},{path:m.posix.normalize(t.workflow),content:ne(a,n.steps,i)},{path:C,content:oe(a)}],f=h.unique(w.DOCUMENT_PHASES.map(l=>M(t,l))).filter(l=>!e.tree.hasFolder(l.slice(0,-1))).map(l=>({path:`${l}.gitkeep`,content:""}));return[
...[...u,...f].map(l=>!r&&$e(e,l.path,a)||{...l,ifPresent:"keep"}),...me(e.root,t,n,c),...c?[await le(e)]:[]]}function $e({root:e},t,n){const s=n!=="OWNER/sluice@REF"&&/\.ya?ml$/.test(t)?d.openEditable(e,t):void 0,a=d.linesOf(s?.text??"").flatMap((i,c)=>i.includes("uses: OWNER/sluice@REF")?{line:c+1,remove:1,insert:[i.replace(W,n)]}:[]);return a.length>0?s?.edit(a):void 0}const K="js jsx mjs cjs ts tsx mts cts vue svelte astro",J=new Map([{name:"TypeScript",endings:"ts tsx mts cts",family:K},{name:"\
JavaScript",endings:"js jsx mjs cjs vue svelte astro",family:K},{name:"Python",endings:"py pyi"},{name:"Go",endings:"go"},{name:"Rust",endings:"rs"},{name:"GDScript",endings:"gd",family:"gd tscn tres"},{name:"Java",endings:"java"},{name:"Kotlin",endings:"kt kts"},{name:"C#",endings:"cs"},{name:"C or C++",endings:"c h cc cpp hpp"},{name:"Ruby",endings:"rb"},{name:"PHP",endings:"php"},{name:"Swift",endings:"swift"},{name:"Shell",endings:"sh"}].flatMap(e=>e.endings.split(" ").map(t=>[`.${t}`,e]))),
Oe=/^[\p{L}\d_][\p{L}\d_. -]*$/u,Se=.25;function ve(e){const t=e.filter(o=>!_.isVendoredPath(o)&&!_.isGeneratedPath(o)&&!_.isFixturePath(o)&&!o.startsWith(".")),n=t.filter(o=>J.has(h.extensionOf(o))),s=o=>[...o].toSorted(([,u],[,f])=>f.length-u.length),a=o=>h.folderOf(o).split("/")[0]??"",i=h.groupBy(t,a),c=s(h.groupBy(n,o=>J.get(h.extensionOf(o)))).flatMap(([o])=>o??[]),r=(o,u)=>/^(src|lib|app|packages)$/.test(o)||u.length>=(/^docs?$/.test(o)?2:1)*Se*(i.get(o)?.length??0);return{languages:c.map(
({name:o})=>o),folders:s(h.groupBy(n,a)).flatMap(([o,u])=>Oe.test(o)&&r(o,u)?o:[]),isAtRoot:n.filter(o=>a(o)==="").length*4>n.length,endings:h.unique(c.flatMap(({endings:o,family:u=o})=>u.split(" ")))}}async function Ee(e){return{...ve(e.paths),...await Z.detectSetUp(e)}}async function xe(e,t){e.action!==void 0&&U(e.action),await d.withProject(t.cwd,t.system,async n=>{const{root:s,git:a,tree:i}=n;if(!a)throw new h.UserError(`${s} is not in a git repository.`,"Run `git init` first.");const{force:c=!1,
bot:r=!1,hooks:o=!1}=e,u=await ke(n,c),f=await Ee(i);w.say(t,..._e(f),"");const l={action:e.action??se(await i.read(u.workflow)??"")??"OWNER/sluice@REF",bot:r,hooks:o,force:c},S=c||!G(n);S&&!e.yes&&O.isInteractive(t)&&await Te(f,l,t);const p=await be(n,u,f,l),k=l.hooks?await te(a):void 0;B(s,k,!0);const E=[...$.writePlan(s,p,e),...B(s,k,e.dryRun)];if(w.say(t,...E.map(x=>$.describeOutcome(x,e)),""),e.dryRun)return w.say(t,"This was a dry run: nothing was changed.");const z=await ae(n,{config:u,found:f,
choices:l,isFirstTime:S,plan:p,hook:k,outcomes:E}),Y=$.changesAnything(E)?"Next:":"Sluice is already set up, so nothing was changed. Next:";w.say(t,Y,...z.map((x,Q)=>`  ${Q+1}. ${x}`))})}function B(e,t,n){if(!t||!("file"in t))return[];const s=(0,m.relative)(e,(0,m.join)(t.root,t.file.path));return $.writePlan(t.root,[t.file],{dryRun:n}).map(a=>({...a,path:s}))}function _e({languages:e,folders:t,isAtRoot:n,tools:s,test:a,notes:i}){const c=[...n?["the root"]:[],...t.map(o=>`${o}/`)],r=(o,u)=>h.listOf(
o,8)||u;return[`Languages:  ${r(e,"none found")}`,`Source:     ${r(c,e.length>0?"wherever there is code":"everything but docs")}`,`Install:    ${r(s,"no package manager found")}`,`Tests:      ${a??"no command found"}`,...i.map(o=>`            ${o}`)]}async function Te(e,t,n){const s=await O.ask(n,'The command that runs the tests, or "none":',e.test??"none");if(e.test=s==="none"?void 0:s,t.action==="OWNER/sluice@REF"){const a=await O.ask(n,"Where you keep your copy of Sluice, as OWNER/REPO@REF, o\
r nothing to say later:");a&&(t.action=U(a))}t.bot||=await O.confirm(n,"Will the Sluice bot run on this repository?"),t.hooks||=await O.confirm(n,"Add the hooks for Claude Code and git?"),w.say(n,"")}exports.runInit=xe;
