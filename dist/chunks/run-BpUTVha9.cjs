"use strict";let y=require("node:path");const d=require("./cli-engine-gauntlet-audit-KI96ljcV.cjs");let v=require("node:fs");const R=require("./cli-gauntlet-DebCw_TF.cjs"),g=require("./project-CAIV6urJ.cjs"),O=require("./write-plan-lcAwAWDY.cjs"),et=require("./engine-gauntlet-Cxsu9G-A.cjs"),q=require("./engine-D9laZ6yV.cjs"),w=require("./commands.cjs"),I=require("./cli-engine-gauntlet-D2vdfhnA.cjs"),st=require("./claude-DkIvfbxl.cjs"),h=require("./gauntlet-audit-B_wzqXTp.cjs"),k=require("./engine-gauntlet-audit-C3y-aGmC.cjs"),
nt=require("./audit-ypn6mpmB.cjs"),ot=require("./dist-Dlp59GHI.cjs"),_=require("./ask-Cg3e9TQw.cjs");function C(t,e){return new RegExp(`^[^#\\n]*(sluice|dist[/\\\\]cli\\.c?js)\\S*\\s+hook ${e}\\b`,"im").test(t)}const P="sluice hook git || [ $? -ne 1 ] || exit 1",it=/^#!.*\b(ba|da|z|k|a)?sh\b/;async function at(t){const[e,s]=await Promise.all([t.ask(["rev-parse","--git-path","hooks"]),t.ask(["rev-parse","--git-common-dir"])]),n=/(^|\/)\.husky\/_\/?$/.test(e??""),i=W((0,y.join)(W((0,y.resolve)(t.root,
e??"",n?"..":".")),"pre-commit")),o=[v.realpathSync.native((0,y.resolve)(t.root,s??".git")),t.root].find(c=>R.pathWithin(c,i)),a=o&&R.pathWithin(o,i);if(!o||!a)return{obstacle:`it would lie outside this repository, at ${i}`};try{const c=g.openEditable(o,a);if(!c)return{root:o,file:{path:a,content:`#!/bin/sh
${P}
`,executable:!0}};if(C(c.text,"git"))return{root:o,file:c.edit([])};const r=c.text.startsWith("#!");return r&&!it.test(c.text)?{obstacle:"your pre-commit hook is no shell script"}:!n&&process.platform!=="win32"&&!((0,v.statSync)((0,y.join)(o,a)).mode&64)?{obstacle:"your pre-commit hook is switched off, by not being executable"}:{root:o,file:c.edit([{line:r?2:1,remove:0,insert:[P]}])}}catch(c){if(c instanceof d.UserError)return{obstacle:c.problem.replace(/\.$/,"")};throw c}}const W=t=>(0,v.existsSync)(
t)?v.realpathSync.native(t):t,U="OWNER/sluice@REF",F=".github/workflows/sluice-audit.yml",M=/^[\w-]+\/[\w.-]+(\/[\w./-]+)?@[\w][\w./+-]*$/;function L(t){if(M.test(t))return t;throw new d.UserError(`\`${t}\` is not OWNER/REPO@REF.`,"Name your copy of Sluice and a commit or tag of it, such as acme/sluice@v1.")}function rt(t){const[,e]=/^ *- id: sluice\n *uses: (\S+)/m.exec(t)??/^[ -]*uses: (\S+\/sluice@\S+)/im.exec(t)??[];return e!=="OWNER/sluice@REF"&&M.test(e??"")?e:void 0}const E=t=>`\${{ ${t} \
}}`,D=`      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false`;function ct(t,e,s){const n=d.library("yaml").stringify(e,{lineWidth:0,aliasDuplicateObjects:!1}),i=`    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
${D}
${e.length>0?n.replace(/^(?=.)/gm,"      "):""}      - id: sluice
        uses: ${t}`,o=`name: Sluice

on:
  pull_request:
    # A change of base arrives as an edit.
    types: [opened, synchronize, reopened, edited]`;return s?`${o}

permissions:
  contents: read

# The bot reads the report and owns the required check, so this job passes whatever it finds.
jobs:
  gauntlet:
    if: github.event.action != 'edited' || github.event.changes.base
${i}
        with:
          fail-on: never
          comment: false
      - if: ${E("!cancelled() && steps.sluice.outputs.report-file")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-report
          path: ${E("steps.sluice.outputs.report-file")}
          overwrite: true
`:`${o}
  merge_group:

permissions:
  contents: read
  pull-requests: write # for the comment

jobs:
  check:
${i}
`}function ut(t){const e=`${E("runner.temp")}/sluice-report.html`;return`name: Sluice audit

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
${D}
      - uses: ${t}
        with:
          mode: audit
          issue: true
          fail-on: never
          html-file: ${e}
      - if: ${E("!cancelled()")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-audit
          path: ${e}
          overwrite: true
`}const lt="Say where you keep your copy of Sluice on GitHub: `sluice init --action OWNER/REPO@REF`. The workflows cannot run until you do.";async function pt(t,e){const s=await g.ignoredAmong(t,e.plan);return[...dt(t,e),...ht(t,e),...s.map(n=>`git ignores ${n}. To share it, run \`git add --force ${n}\`.`),...ft(e),"For a task, run `git switch -c TASK` and `sluice phase begin TASK`. Each command prints the next step."]}function dt({root:t},{config:e,found:s,choices:n,isFirstTime:i}){const[o="",a=""]=[
e.workflow,F].map(p=>g.openEditable(t,p)?.text),c=[o,a].some(p=>p.includes(U)),r=i?s.test:e.commands.test,u=r&&s.steps.some(({run:p})=>p)&&!/\brun:/.test(o),l=[...n.action==="OWNER/sluice@REF"||o.includes(n.action)?[]:[`use ${n.action}`],...n.bot&&!/fail-on: *["']?never/.test(o)?["hand its report to the bot"]:[],...u?[`install the project, which \`${r}\` needs`]:[]];return[...c?[lt]:[],...l.map(p=>`Your ${e.workflow} does not ${p}. Edit it, or delete it and run this again.`)]}function ht({system:{
env:t}},{hook:e}){if(!e)return[];const s=(t.PATH??t.Path??"").split(y.delimiter).some(n=>n&&(0,v.existsSync)((0,y.join)(n,"sluice")));return[..."obstacle"in e?[`The git hook is not installed, since ${e.obstacle}. Have a pre-commit hook run: ${P}`]:[],...s?[]:["Put `sluice` on the PATH: run `npm install --global .` in your copy of Sluice. Until then the hooks let everything through."]]}function ft({found:{test:t},choices:e,isFirstTime:s,outcomes:n}){return s?[t?`See that \`${t}\` passes here: the \
gauntlet will run it on every change. If it needs a build or a service first, add that to the workflow.`:"Set `commands.test` in the config, so that the gauntlet runs your tests.","Commit these files, and merge them into the default branch: a change is judged by its base's config.",e.bot?"Install the bot's GitHub App on the repository. After its first green check, require `Sluice`, with the app as its source.":"After the workflow's first run, make its `check` job a required status check."]:O.changesAnything(
n)?["Commit what changed."]:[]}const $=".claude/settings.json",H={matcher:st.EDITING_TOOLS.join("|"),hooks:[{type:"command",command:"sluice hook claude"}]};async function mt(t){const e=g.openEditable(t.root,$);if(!e?.text.trim()){const m=`${JSON.stringify({hooks:{PreToolUse:[H]}},void 0,2)}
`;return{path:$,content:await g.formatJson(t,$,m),ifPresent:"update"}}const s=(m,b)=>new d.UserError(`${$}:${m}: The hook cannot be added: ${b}.`,"Mend the file, and run the command again."),n=h.parseJson(e.text);if("problem"in n)throw s(n.line,`it is not valid JSON (${n.problem})`);if(!h.isRecord(n.value))throw s(1,"the file does not hold an object");const{hooks:i={}}=n.value;if(!h.isRecord(i))throw s(n.lineOf(["hooks"]),"`hooks` is not an object");const{PreToolUse:o=[]}=i;if(!Array.isArray(o))
throw s(n.lineOf(["hooks","PreToolUse"]),"`PreToolUse` is not a list");if(o.flatMap(m=>h.arrayOf(h.recordOf(m).hooks)).map(m=>h.stringOf(h.recordOf(m).command)).some(m=>C(m,"claude")))return e.edit([]);const a=/^[ \t]+(?=")/m.exec(e.text)?.[0]??"  ",c={insertSpaces:a!=="	",tabSize:a.length,eol:`
`},{applyEdits:r,modify:u}=d.library("jsonc-parser"),l=r(e.text,u(e.text,["hooks","PreToolUse",-1],H,{formattingOptions:c})),p=await g.formatJson(t,$,e.text)===e.text,f=g.linesOf(p?await g.formatJson(t,$,l):l);return e.edit([{line:1,remove:g.linesOf(e.text).length,insert:f}])}const G=t=>d.library("yaml").stringify(t,{lineWidth:0,blockQuote:!1,version:"1.1"}).trimEnd();function gt({folders:t,endings:e,manifests:s,test:n},i){const o=e.length>1?`**/*.{${e.join(",")}}`:`**/*.${e[0]}`,a=[...t.toSorted().
map(c=>`${c}/**`),o,...s,"!**/*.md"];return["# Sluice's settings. Every key is optional, and a pull request is judged by its base's copy.","","# What the gauntlet reads, and what the phases lock.",...e.length>0?["source:",...a.map(c=>`  - ${G(c)}`)]:["# By default, that is everything but docs and Markdown.","# source: [src/**]"],"","# The gauntlet fails if this does. The workflow must install what it needs.",...n?["commands:",`  test: ${G(n)}`]:["# commands:","#   test: make test"],"","# `sluice\
 explain` lists the rules.","# rules: { wire/unused-symbol: error }",...i?["","# Who opens the gates. By default, anyone with write access but the author.","# approvers: { users: [LOGIN], allow-self: false }"]:["","# A `sluice-ignore` comment counts only once it is merged, so no change excuses itself. `any` counts all.","gauntlet:","  acknowledgements: base-only"],""].join(`
`)}const A="<!-- sluice:start",K="<!-- sluice:end -->",yt=["CLAUDE.md",".claude/CLAUDE.md"],wt=8,z=(t,e)=>y.posix.join(t.documents[e].folder,"/");function kt(t){const e=["research","design","spec"].map(s=>`\`${z(t,s)}\``);return[`${A} (\`sluice init\` rewrites this section) -->`,"","## How to make a change","",`- A fix of up to ${t.tracks.patch["max-lines"]} source lines needs no phases. For a larger change, run \`sluice phase begin TASK\` on a new branch.`,"- The phases are research, design, sp\
ec, implement, wire, document and verify. `sluice phase status` prints the next step, and `sluice phase advance` moves on.","- Source is open only in implement and wire. If an edit or a commit is blocked, do what the message says, and do not work around it.",`- \`sluice new research|design|spec TASK\` starts a phase's document, in ${d.listOf(e)}. Its file name is kebab-case.`,"- Only a person approves. At a gate, stop and ask them.","- Before you say that work is done, run `sluice check` and fix\
 what it finds. Never skip or weaken a test to pass.","- Do not edit `.github/sluice.yml`, `.github/workflows/` or `.workflow/` unless you are asked to.","",K]}function $t(t,e,s,n){const i=kt(e),o=g.openMaps(t),a=o.length>0?o.map(c=>bt(c,i)):[{path:g.NEW_MAP,content:`${[...vt(s),...i].join(`
`)}
`}];return n&&!yt.some(c=>I.kindOnDisk(t,c))?[...a,{path:"CLAUDE.md",content:`@${a[0]?.path}
`}]:a}function bt(t,e){const s=g.linesOf(t.text).map(o=>o.trim()),n=s.findIndex(o=>o.startsWith(A)),i=s.indexOf(K);if(n===-1&&i===-1)return t.edit([g.appended(t.text,e)]);if(n!==-1&&i>n&&s.findLastIndex((o,a)=>a<i&&o.startsWith(A))===n)return t.edit([{line:n+1,remove:i-n+1,insert:e}]);throw new d.UserError(`${t.path}:${(n===-1?i:n)+1}: Sluice's section has lost one of its two markers, so its extent cannot be told.`,"Delete the section with the marker that is left, and run the command again.")}function vt({
languages:t,folders:e,test:s}){const n=o=>/^(tests?|specs?|e2e|__tests__)$|-tests$/i.test(o),i=e.slice(0,wt).map(o=>`| ${n(o)?"Add or change tests":`Work on ${g.cell(o)}`} | \`${o}/\` |`);return["# Guide for agents","",`The project in this repository ${t.length>0?`is written in ${d.listOf(t.slice(0,2))}`:"is checked by Sluice"}.${s&&!s.includes("`")?` Its tests run with \`${s}\`.`:""}`,"","| Task | Go to |","| --- | --- |",...i,"| Change how pull requests are checked | `.github/workflows/` |",""]}
const[Ot=""]=q.CONFIG_PATHS,J=({root:t})=>q.CONFIG_PATHS.find(e=>I.kindOnDisk(t,e));function _t(t,e){return e?et.DEFAULT_CONFIG:t.readConfig()}async function Et(t,e,s,n){const{action:i,bot:o,hooks:a,force:c}=n,r=J(t),u=[{path:r&&(r.startsWith(".github/")||!c)?r:Ot,content:gt(s,o)},{path:y.posix.normalize(e.workflow),content:ct(i,s.steps,o)},{path:F,content:ut(i)}],l=d.unique(w.DOCUMENT_PHASES.map(p=>z(e,p))).filter(p=>!t.tree.hasFolder(p.slice(0,-1))).map(p=>({path:`${p}.gitkeep`,content:""}));return[
...[...u,...l].map(p=>!c&&St(t,p.path,i)||{...p,ifPresent:"keep"}),...$t(t.root,e,s,a),...a?[await mt(t)]:[]]}function St({root:t},e,s){const n=s!=="OWNER/sluice@REF"&&/\.ya?ml$/.test(e)?g.openEditable(t,e):void 0,i=g.linesOf(n?.text??"").flatMap((o,a)=>o.includes("uses: OWNER/sluice@REF")?{line:a+1,remove:1,insert:[o.replace(U,s)]}:[]);return i.length>0?n?.edit(i):void 0}const B="js jsx mjs cjs ts tsx mts cts vue svelte astro",V=new Map([{name:"TypeScript",endings:"ts tsx mts cts",family:B},{name:"\
JavaScript",endings:"js jsx mjs cjs vue svelte astro",family:B},{name:"Python",endings:"py pyi"},{name:"Go",endings:"go"},{name:"Rust",endings:"rs"},{name:"GDScript",endings:"gd",family:"gd tscn tres"},{name:"Java",endings:"java"},{name:"Kotlin",endings:"kt kts"},{name:"C#",endings:"cs"},{name:"C or C++",endings:"c h cc cpp hpp"},{name:"Ruby",endings:"rb"},{name:"PHP",endings:"php"},{name:"Swift",endings:"swift"},{name:"Shell",endings:"sh"}].flatMap(t=>t.endings.split(" ").map(e=>[`.${e}`,t]))),
Tt=/^[\p{L}\d_][\p{L}\d_. -]*$/u,xt=.25;function Pt(t){const e=t.filter(r=>!k.isVendoredPath(r)&&!k.isGeneratedPath(r)&&!k.isFixturePath(r)&&!r.startsWith(".")),s=e.filter(r=>V.has(d.extensionOf(r))),n=r=>[...r].toSorted(([,u],[,l])=>l.length-u.length),i=r=>d.folderOf(r).split("/")[0]??"",o=d.groupBy(e,i),a=n(d.groupBy(s,r=>V.get(d.extensionOf(r)))).flatMap(([r])=>r??[]),c=(r,u)=>/^(src|lib|app|packages)$/.test(r)||u.length>=(/^docs?$/.test(r)?2:1)*xt*(o.get(r)?.length??0);return{languages:a.map(
({name:r})=>r),folders:n(d.groupBy(s,i)).flatMap(([r,u])=>Tt.test(r)&&c(r,u)?r:[]),isAtRoot:s.filter(r=>i(r)==="").length*4>s.length,endings:d.unique(a.flatMap(({endings:r,family:u=r})=>u.split(" ")))}}const At={manifests:["go.mod"],async setUp(t,e){const s=t.has("go.sum")?{"cache-dependency-path":e("go.sum")}:{cache:!1};return{tool:"go",steps:[{uses:"actions/setup-go@v6",with:{"go-version-file":e("go.mod"),...s}},{run:"go mod download"}],test:"go test ./..."}}},Nt={manifests:["Cargo.toml"],async setUp(t){
const e=t.has("Cargo.lock")?" --locked":"",s=/^\s*\[workspace[\].]/m.test(await t.read("Cargo.toml")??"");return{tool:"cargo",steps:[{run:`rustup toolchain install${t.has("rust-toolchain.toml")||t.has("rust-toolchain")?"":" stable"} --no-self-update`},{run:"rustup component add clippy rustfmt"},{run:`cargo fetch${e}`}],test:`cargo test${s?" --workspace":""}${e}`}}},jt=24,N={pnpm:["pnpm-lock.yaml"],yarn:["yarn.lock"],bun:["bun.lock","bun.lockb"],npm:["package-lock.json","npm-shrinkwrap.json"]},Rt={
5:7,6:8},qt=10,It=["test:unit","test-unit","unit"],Ct={manifests:["package.json"],async setUp(t,e){const s=h.parseJson(await t.read("package.json")??""),n=h.recordOf("value"in s&&s.value),i=Object.keys(N),o=i.find(f=>h.stringOf(n.packageManager).startsWith(`${f}@`)),a=o??i.find(f=>N[f].some(t.has))??"npm",c=N[a].find(t.has),r=c&&await t.read(c)||"",u=await Wt(t,e,n);c&&(a==="npm"||a==="pnpm")&&(u.cache=a),c&&u.cache&&e(c)!==c&&(u["cache-dependency-path"]=e(c));const l={uses:"actions/setup-node@v\
6",with:u},p=f=>({run:`${a} install${c?` ${f}`:""}`});return{tool:a,steps:{npm:()=>[l,{run:c?"npm ci":"npm install --no-package-lock"}],bun:()=>[l,{uses:"oven-sh/setup-bun@v2"},p("--frozen-lockfile")],pnpm(){const f=Rt[/^lockfileVersion: ['"]?(\d+)/.exec(r)?.[1]??""]??qt;return[{uses:"pnpm/action-setup@v6",with:o?{package_json_file:e("package.json")}:{version:f}},l,p("--frozen-lockfile")]},yarn(){const f=o?h.stringOf(n.packageManager).startsWith("yarn@1."):!t.has(".yarnrc.yml")&&!r.includes(`
__metadata:`);return[l,...f?[]:[{run:"npm install --global --force corepack"}],p(f?"--frozen-lockfile":"--immutable")]}}[a](),...Ut(a,n)}}};async function Wt(t,e,s){const n=/^node(js)?\s/m.test(await t.read(".tool-versions")??""),i=[".nvmrc",".node-version"].find(t.has)??(n?".tool-versions":h.stringOf(h.recordOf(s.engines).node)&&"package.json");return i?{"node-version-file":e(i)}:{"node-version":jt}}function Ut(t,e){const s=h.recordOf(e.scripts),n=(u,l=2)=>{const p=h.stringOf(s[u]).split(/\s+/),
f=l>0?p.filter(m=>m!==u&&Object.hasOwn(s,m)):[];return[...p,...f.map(m=>n(m,l-1))].join(" ")},i=u=>/\b(playwright|cypress|e2e)\b/.test(n(u))?"seems to need a browser or a server":/--watch(All)?(?![=\w-])/.test(n(u))?"watches, and never ends":void 0,o=["test",...It].filter(u=>n(u).trim()&&!/no test specified/.test(n(u))),a=o.find(u=>!i(u)),c=u=>u==="test"&&t!=="bun"?`${t} test`:`${t} run ${u}`,r=o[0]&&o[0]!==a?`\`${c(o[0])}\` ${i(o[0])}, so it is not used.`:void 0;return{test:a&&c(a),note:r}}const Ft=/^(requirements([-_.](dev|tests?|testing))?|(dev|tests?)[-_]requirements|requirements\/(base|dev|tests?))\.txt$/,
S="-m pytest",Mt=["pyproject.toml","setup.py","setup.cfg","tox.ini","Pipfile"];async function Lt(t,e){const s=await Gt(t),n=h.recordOf(s.project),i=t.paths.filter(u=>Ft.test(u)),o=await d.someAsync([...Mt,...i],async u=>(await t.read(u))?.includes("pytest")),a=await Kt(t,o),c=[".python-version",...n["requires-python"]?["pyproject.toml"]:[]].find(t.has),r=c?{"python-version-file":e(c)}:{"python-version":"3.x"};return{tree:t,pyproject:s,requirements:i,runner:a,lacksPytest:a===S&&!o,extra:Y(n["opti\
onal-dependencies"]),group:Y(s["dependency-groups"]),setUpPython:{uses:"actions/setup-python@v6",with:r}}}function Dt({runner:t,lacksPytest:e,extra:s,group:n}){const i=n?` --group ${n}`:s&&` --extra ${s}`,o=n==="dev"?"":i??"";return{tool:"uv",steps:[{uses:"astral-sh/setup-uv@v8.3.2"},{run:`uv sync --locked${o}`}],test:t&&`uv run${o}${e?" --with pytest":""} python ${t}`}}function j({runner:t,lacksPytest:e,setUpPython:s},n,i){return{tool:n,steps:[s,...[`pipx install --python python ${n}`,`${n} ${i}`,
...e?[`${n} run python -m pip install pytest`]:[]].map(o=>({run:o}))],test:t&&`${n} run python ${t}`}}function Ht({tree:t,pyproject:e,requirements:s,runner:n,extra:i,group:o,setUpPython:a}){const c=t.has("setup.py")||"build-system"in e||"project"in e,r=o!==void 0&&!i,u=[...s.map(l=>`-r ${l}`),...c?[i?`-e ".[${i}]"`:"-e ."]:[],...r?[`--group ${o}`]:[],...n===S?["pytest"]:[]];return{tool:"pip",steps:[a,...[...r?["--upgrade pip"]:[],...u.length>0?[u.join(" ")]:[]].map(l=>({run:`python -m pip instal\
l ${l}`}))],test:n&&`python3 ${n}`}}async function Gt(t){try{return ot.parse(await t.read("pyproject.toml")??"")}catch{return{}}}function Y(t){return Object.entries(h.recordOf(t)).find(([e,s])=>/^[\w.-]+$/.test(e)&&Array.isArray(s)&&s.some(n=>/^pytest\b/.test(String(n))))?.[0]}async function Kt(t,e){const s=t.paths.filter(a=>a.endsWith(".py")&&k.isTestFile(a)&&!a.endsWith("conftest.py")),[n]=s;if(!n)return;if(e||t.has("pytest.ini"))return S;if(t.has("manage.py"))return"manage.py test";const i=await d.
someAsync(s,async a=>!(await t.read(a))?.includes("TestCase")),o=/^tests?(?=\/[^/]+$)/.exec(n)?.[0];return i?S:o&&!t.has(`${o}/__init__.py`)?`-m unittest discover -s ${o}`:"-m unittest"}const zt=[Ct,{manifests:["pyproject.toml","setup.py","requirements.txt","Pipfile"],needsNoManifest:({paths:t})=>t.some(e=>/^(tests?\/)?test_[^/]*\.py$/.test(e)),async setUp(t,e){const s=await Lt(t,e);return t.has("uv.lock")?Dt(s):t.has("poetry.lock")||"poetry"in h.recordOf(s.pyproject.tool)?j(s,"poetry","install \
--no-interaction --all-extras"):t.has("pdm.lock")?j(s,"pdm","sync"):t.has("Pipfile")?j(s,"pipenv",t.has("Pipfile.lock")?"sync --dev":"install --dev"):Ht(s)}},At,Nt],Jt=/^\w[\w.-]*$/,Bt=/^(docs?|examples?|samples?|demos?|bench(marks?|es)?|fuzz|scripts|tools|playground|(web)?site|www)$/i;async function Vt(t){const e=zt.flatMap(a=>Yt(t,a).map(c=>({toolchain:a,folder:c}))),s=await d.collect(e,async({toolchain:a,folder:c})=>{const r=await a.setUp(nt.subtree(t,c),l=>d.childOf(c,l));if(c==="")return r;
const u=r.steps.map(l=>l.run?{...l,"working-directory":c}:l);return{...r,steps:u,test:r.test&&`cd ${c} && ${r.test} && cd ..`}}),n=s.flatMap(({test:a})=>a??[]),i=s.flatMap(({note:a})=>a??[]),o=i.length===0&&/^test\s*:(?!=)/m.test(await t.read("Makefile")??"");return{...Pt(t.paths),tools:d.unique(s.map(({tool:a})=>a)),manifests:e.flatMap(({toolchain:a,folder:c})=>a.manifests.map(r=>d.childOf(c,r))).filter(t.has),steps:s.flatMap(({steps:a})=>a),test:n.join(" && ")||(o?"make test":void 0),notes:i}}
function Yt(t,{manifests:e,needsNoManifest:s}){if(e.some(t.has))return[""];const n=t.paths.filter(o=>e.includes(d.nameOf(o))&&!k.isTestPath(o)&&!k.isVendoredPath(o)),i=d.unique(n.map(d.folderOf)).filter(o=>Jt.test(o)&&!Bt.test(o));return i.length===0&&s?.(t)?[""]:i}async function Qt(t,e){t.action!==void 0&&L(t.action),await g.withProject(e.cwd,e.system,async s=>{const{root:n,git:i,tree:o}=s;if(!i)throw new d.UserError(`${n} is not in a git repository.`,"Run `git init` first.");const{force:a=!1,bot:c=!1,
hooks:r=!1}=t,u=await _t(s,a),l=await Vt(o);w.say(e,...Xt(l),"");const p={action:t.action??rt(await o.read(u.workflow)??"")??"OWNER/sluice@REF",bot:c,hooks:r,force:a},f=a||!J(s);f&&!t.yes&&_.isInteractive(e)&&await Zt(l,p,e);const m=await Et(s,u,l,p),b=p.hooks?await at(i):void 0;Q(n,b,!0);const T=[...O.writePlan(n,m,t),...Q(n,b,t.dryRun)];if(w.say(e,...T.map(x=>O.describeOutcome(x,t)),""),t.dryRun)return w.say(e,"This was a dry run: nothing was changed.");const X=await pt(s,{config:u,found:l,choices:p,
isFirstTime:f,plan:m,hook:b,outcomes:T}),Z=O.changesAnything(T)?"Next:":"Sluice is already set up, so nothing was changed. Next:";w.say(e,Z,...X.map((x,tt)=>`  ${tt+1}. ${x}`))})}function Q(t,e,s){if(!e||!("file"in e))return[];const n=(0,y.relative)(t,(0,y.join)(e.root,e.file.path));return O.writePlan(e.root,[e.file],{dryRun:s}).map(i=>({...i,path:n}))}function Xt({languages:t,folders:e,isAtRoot:s,tools:n,test:i,notes:o}){const a=[...s?["the root"]:[],...e.map(r=>`${r}/`)],c=(r,u)=>d.listOf(r,8)||
u;return[`Languages:  ${c(t,"none found")}`,`Source:     ${c(a,t.length>0?"wherever there is code":"everything but docs")}`,`Install:    ${c(n,"no package manager found")}`,`Tests:      ${i??"no command found"}`,...o.map(r=>`            ${r}`)]}async function Zt(t,e,s){const n=await _.ask(s,'The command that runs the tests, or "none":',t.test??"none");if(t.test=n==="none"?void 0:n,e.action==="OWNER/sluice@REF"){const i=await _.ask(s,"Where you keep your copy of Sluice, as OWNER/REPO@REF, or noth\
ing to say later:");i&&(e.action=L(i))}e.bot||=await _.confirm(s,"Will the Sluice bot run on this repository?"),e.hooks||=await _.confirm(s,"Add the hooks for Claude Code and git?"),w.say(s,"")}exports.runInit=Qt;
