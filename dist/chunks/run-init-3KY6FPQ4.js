import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a as dt,b as y,c as b,d as ht,e as gt,f as j,g as wt,h as kt,i as bt}from"./chunk-WCLRU7J4.js";import{b as D,c as A,d as yt}from"./chunk-DWNSCCKC.js";import{a as $t,b as K,c as q}from"./chunk-OLVO7P64.js";import"./chunk-AY2WVCOA.js";import{c as mt}from"./chunk-VESY4TKT.js";import"./chunk-TQOZDFK4.js";import"./chunk-S4KNXVN3.js";import"./chunk-MEVCTFCE.js";import{c as ut}from"./chunk-HOPD7GO5.js";import{c as $}from"./chunk-DRUQUAP3.js";
import"./chunk-2FGNGYHI.js";import"./chunk-RF2QFLWR.js";import"./chunk-PIT43R5U.js";import{b as E,c as H,d,e as lt,f as k}from"./chunk-MF7L5GQU.js";import"./chunk-F3OHRNF3.js";import"./chunk-A652E2V5.js";import"./chunk-DVROHICO.js";import"./chunk-7MJVSI2W.js";import"./chunk-ZEM5J6VH.js";import{e as ct,f as pt}from"./chunk-XC6U63KS.js";import"./chunk-CWEHOJY7.js";import{b as T}from"./chunk-YLL53EPN.js";import{b as G}from"./chunk-PI3JRRPP.js";
import{d as ft}from"./chunk-KMQ7VRUM.js";import"./chunk-YOGT2JQB.js";import"./chunk-Z4M2M2KU.js";import{c as nt}from"./chunk-T3QNUBFW.js";import{a as ot}from"./chunk-YOXHXSWU.js";import"./chunk-SWXBL25H.js";import"./chunk-6PTGZ2CN.js";import{a as st,b as it,c as rt,d as C,e as at}from"./chunk-IHVFH42I.js";import"./chunk-C4TJNDHX.js";import{d as et}from"./chunk-H4TRCCSQ.js";import"./chunk-EAY6YPF2.js";import{d as O,e as tt,f as M,i as L}from"./chunk-HHKEDDGK.js";
import{a as g}from"./chunk-BC6RPMEB.js";import"./chunk-ORA6XUHH.js";import"./chunk-VBZHP2S3.js";import{c as P}from"./chunk-NPWBEQ7G.js";import{a as x,b as w,f as F,h as Z}from"./chunk-GYPJRJ75.js";import{e as X}from"./chunk-XKRO54O5.js";import{join as ze,relative as Je}from"node:path";import{existsSync as ie,realpathSync as xt,statSync as re}from"node:fs";import{isAbsolute as ae,join as vt,relative as Ot,resolve as Pt,sep as Tt}from"node:path";var N="sluice hook git || [ $? -ne 1 ] || exit 1",ce=/^#!.*\b(ba|da|z|k|a)?sh\b/;async function Ct(t){let[e,n]=await Promise.all([t.ask(["rev-parse","--git-path","hooks"]),t.ask(["rev-parse","--git-common-dir"])]),o=/(^|\/)\.husky\/_\/?$/.test(e??""),r=St(vt(St(Pt(t.root,e??"",o?"..":".")),"pre-commit")),s=[xt.native(Pt(t.root,n??".git")),t.root].find(i=>pe(i,r));if(!s)return{obstacle:`it would lie outside this repository, at ${r}`};let c=Ot(s,r).replaceAll(Tt,"/");try{let i=y(s,c);if(!i)return{
root:s,file:{path:c,content:`#!/bin/sh
${N}
`,executable:!0}};if(/^[^#\n]*\bhook git\b/m.test(i.text))return{root:s,file:i.edit([])};let p=i.text.startsWith("#!");return p&&!ce.test(i.text)?{obstacle:"your pre-commit hook is no shell script"}:!o&&process.platform!=="win32"&&!(re(vt(s,c)).mode&64)?{obstacle:"your pre-commit hook is switched off, by not being executable"}:{root:s,file:i.edit([{line:p?2:1,remove:0,insert:[N]}])}}catch(i){if(i instanceof g)return{obstacle:i.problem.replace(/\.$/,"")};throw i}}var St=t=>ie(t)?xt.native(t):t;function pe(t,e){
let n=Ot(t,e);return!ae(n)&&n.split(Tt)[0]!==".."}import{existsSync as le}from"node:fs";import{delimiter as ue,join as fe}from"node:path";var Et=X(ot(),1);var h="OWNER/sluice@REF",At=".github/workflows/sluice-audit.yml",jt=/^[\w-]+\/[\w.-]+(\/[\w./-]+)?@[\w][\w./+-]*$/;function z(t){if(jt.test(t))return t;throw new g(`\`${t}\` is not OWNER/REPO@REF.`,"Name your copy of Sluice and a commit or tag of it, such as acme/sluice@v1.")}function Nt(t){let e=/^ *- id: sluice\n *uses: (\S+)/m.exec(t)?.[1];return e!==h&&jt.test(e??"")?e:void 0}var R=t=>`\${{ ${t} }}`,Rt=`      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false`;function _t(t,e,n){let o=(0,Et.stringify)(e,{lineWidth:0,aliasDuplicateObjects:!1}),r=`    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
${Rt}
${e.length>0?o.replace(/^(?=.)/gm,"      "):""}      - id: sluice
        uses: ${t}`,a=`name: Sluice

on:
  pull_request:
    # A change of base arrives as an edit.
    types: [opened, synchronize, reopened, edited]`;return n?`${a}

permissions:
  contents: read

# The bot reads the report and owns the required check, so this job passes whatever it finds.
jobs:
  gauntlet:
    if: github.event.action != 'edited' || github.event.changes.base
${r}
        with:
          fail-on: never
          comment: false
      - if: ${R("!cancelled() && steps.sluice.outputs.report-file")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-report
          path: ${R("steps.sluice.outputs.report-file")}
          overwrite: true
`:`${a}
  merge_group:

permissions:
  contents: read
  pull-requests: write # for the comment

jobs:
  check:
${r}
`}function It(t){let e=`${R("runner.temp")}/sluice-report.html`;return`name: Sluice audit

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
${Rt}
      - uses: ${t}
        with:
          mode: audit
          issue: true
          fail-on: never
          html-file: ${e}
      - if: ${R("!cancelled()")}
        uses: actions/upload-artifact@v7
        with:
          name: sluice-audit
          path: ${e}
          overwrite: true
`}async function Wt(t,e){let n=await gt(t,e.plan);return[...me(t,e),...de(t,e),...n.map(o=>`git ignores ${o}. To share it, run \`git add --force ${o}\`.`),...he(e),"For a task, run `git switch -c TASK` and `sluice phase begin TASK`. Each command prints the next step."]}function me({root:t},{config:e,choices:n}){let o=y(t,e.workflow)?.text??"";return o.includes(h)?["Say where you keep your copy of Sluice on GitHub: `sluice init --action OWNER/REPO@REF`. The workflows cannot run until you do."]:[...n.
action===h||o.includes(n.action)?[]:[`use ${n.action}`],...n.bot&&!/fail-on: *["']?never/.test(o)?["hand its report to the bot"]:[]].map(a=>`Your ${e.workflow} does not ${a}. Edit it, or delete it and run this again.`)}function de({system:{env:t}},{hook:e}){if(!e)return[];let n=(t.PATH??t.Path??"").split(ue).some(o=>o&&le(fe(o,"sluice")));return[..."obstacle"in e?[`The git hook is not installed, since ${e.obstacle}. Have a pre-commit hook run: ${N}`]:[],...n?[]:["Put `sluice` on the PATH: run `n\
pm install --global .` in your copy of Sluice. Until then the hooks let everything through."]]}function he({found:{test:t},choices:e,isFirstTime:n,outcomes:o}){return n?[t?`See that \`${t}\` passes here: the gauntlet will run it on every change. If it needs a build or a service first, add that to the workflow.`:"Set `commands.test` in the config, so that the gauntlet runs your tests.","Commit these files, and merge them into the default branch: a change is judged by its base's config.",e.bot?"In\
stall the bot's GitHub App on the repository. After its first green check, require `Sluice`, with the app as its source.":"After the workflow's first run, make its `check` job a required status check."]:A(o)?["Commit what changed."]:[]}import{posix as Pe}from"node:path";var v=".claude/settings.json",Ut={matcher:mt.join("|"),hooks:[{type:"command",command:"sluice hook claude"}]},ge=/\bhook claude\b/;async function Ft(t){let e=y(t.root,v);if(!e?.text.trim()){let l=`${JSON.stringify({hooks:{PreToolUse:[Ut]}},void 0,2)}
`;return{path:v,content:await j(t,v,l),ifPresent:"update"}}let n=(l,f)=>new g(`${v}:${l}: The hook cannot be added: ${f}.`,"Mend the file, and run the command again."),o=E(e.text);if("problem"in o)throw n(o.line,`it is not valid JSON (${o.problem})`);if(!H(o.value))throw n(1,"the file does not hold an object");let{hooks:r={}}=o.value;if(!H(r))throw n(o.lineOf(["hooks"]),"`hooks` is not an object");let{PreToolUse:a=[]}=r;if(!Array.isArray(a))throw n(o.lineOf(["hooks","PreToolUse"]),"`PreToolUse` \
is not a list");if(a.flatMap(l=>lt(d(l).hooks)).map(l=>k(d(l).command)).some(l=>ge.test(l)))return e.edit([]);let c=/^[ \t]+(?=")/m.exec(e.text)?.[0]??"  ",i={insertSpaces:c!=="	",tabSize:c.length,eol:`
`},p=pt(e.text,ct(e.text,["hooks","PreToolUse",-1],Ut,{formattingOptions:i})),u=await j(t,v,e.text)===e.text,m=b(u?await j(t,v,p):p);return e.edit([{line:1,remove:b(e.text).length,insert:m}])}var Lt=X(ot(),1),Mt=t=>(0,Lt.stringify)(t,{lineWidth:0,blockQuote:!1,version:"1.1"}).trimEnd();function Gt({folders:t,endings:e,manifests:n,test:o},r){let a=e.length>1?`**/*.{${e.join(",")}}`:`**/*.${e[0]}`,s=[...t.toSorted().map(c=>`${c}/**`),a,...n,"!**/*.md"];return["# Sluice's settings. Every key is optional, and a pull request is judged by its base's copy.","","# What the gauntlet reads, and what the phases lock.",...e.length>0?["source:",...s.map(c=>`  - ${Mt(c)}`)]:["# By default, that is\
 everything but docs and Markdown.","# source: [src/**]"],"","# The gauntlet fails if this does. The workflow must install what it needs.",...o?["commands:",`  test: ${Mt(o)}`]:["# commands:","#   test: make test"],"","# `sluice explain` lists the rules.","# rules: { wire/unused-symbol: error }",...r?["","# Who opens the gates. By default, anyone with write access but the author.","# approvers: { users: [LOGIN], allow-self: false }"]:[],""].join(`
`)}import{posix as ye}from"node:path";var J="<!-- sluice:start",Ht="<!-- sluice:end -->",we=["CLAUDE.md",".claude/CLAUDE.md"],ke=8,B=(t,e)=>ye.join(t.documents[e].folder,"/");function be(t){let e=["research","design","spec"].map(n=>`\`${B(t,n)}\``);return[`${J} (\`sluice init\` rewrites this section) -->`,"","## How to make a change","",`- A fix of up to ${t.tracks.patch["max-lines"]} source lines needs no phases. For a larger change, run \`sluice phase begin TASK\` on a new branch.`,"- The phases are research, design, spec, impleme\
nt, wire, document and verify. `sluice phase status` prints the next step, and `sluice phase advance` moves on.","- Source is open only in implement and wire. If an edit or a commit is blocked, do what the message says, and do not work around it.",`- \`sluice new research|design|spec TASK\` starts a phase's document, in ${P(e)}. Its file name is kebab-case.`,"- Only a person approves. At a gate, stop and ask them.","- Before you say that work is done, run `sluice check` and fix what it finds. Ne\
ver skip or weaken a test to pass.","- Do not edit `.github/sluice.yml`, `.github/workflows/` or `.workflow/` unless you are asked to.","",Ht]}function Dt(t,e,n,o){let r=be(e),a=kt(t),s=a.length>0?a.map(i=>$e(i,r)):[{path:wt,content:`${[...ve(n),...r].join(`
`)}
`}];return o&&!we.some(i=>T(t,i))?[...s,{path:"CLAUDE.md",content:`@${s[0]?.path}
`}]:s}function $e(t,e){let n=b(t.text).map(a=>a.trim()),o=n.findIndex(a=>a.startsWith(J)),r=n.indexOf(Ht);if(o===-1&&r===-1)return t.edit([ht(t.text,e)]);if(o!==-1&&r>o&&n.findLastIndex((a,s)=>s<r&&a.startsWith(J))===o)return t.edit([{line:o+1,remove:r-o+1,insert:e}]);throw new g(`${t.path}:${(o===-1?r:o)+1}: Sluice's section has lost one of its two markers, so its extent cannot be told.`,"Delete the section with the marker that is left, and run the command again.")}function ve({languages:t,folders:e,
test:n}){let o=s=>/^(tests?|specs?|e2e|__tests__)$|-tests$/i.test(s),r=e.slice(0,ke).map(s=>`| ${o(s)?"Add or change tests":`Work on ${bt(s)}`} | \`${s}/\` |`);return["# Guide for agents","",`The project in this repository ${t.length>0?`is written in ${P(t.slice(0,2))}`:"is checked by Sluice"}.${n&&!n.includes("`")?` Its tests run with \`${n}\`.`:""}`,"","| Task | Go to |","| --- | --- |",...r,"| Change how pull requests are checked | `.github/workflows/` |",""]}var[Se=""]=G,V=({root:t})=>G.find(e=>T(t,e));function Kt(t,e){return e?nt:t.readConfig()}async function qt(t,e,n,o){let{action:r,bot:a,hooks:s,force:c}=o,i=V(t),u=[{path:i&&(i.startsWith(".github/")||!c)?i:Se,content:Gt(n,a)},{path:Pe.normalize(e.workflow),content:_t(r,n.steps,a)},{path:At,content:It(r)}],m=w(ft.map(l=>B(e,l))).filter(l=>!t.tree.hasFolder(l.slice(0,-1))).map(l=>({path:`${l}.gitkeep`,content:""}));return[...[...u,...m].map(l=>!c&&xe(t,l.path,r)||{...l,ifPresent:"keep"}),...Dt(t.root,
e,n,s),...s?[await Ft(t)]:[]]}function xe({root:t},e,n){let o=n!==h&&/\.ya?ml$/.test(e)?y(t,e):void 0,r=b(o?.text??"").flatMap((a,s)=>a.includes(`uses: ${h}`)?{line:s+1,remove:1,insert:[a.replace(h,n)]}:[]);return r.length>0?o?.edit(r):void 0}var zt="js jsx mjs cjs ts tsx mts cts vue svelte astro",Oe=[{name:"TypeScript",endings:"ts tsx mts cts",family:zt},{name:"JavaScript",endings:"js jsx mjs cjs vue svelte astro",family:zt},{name:"Python",endings:"py pyi"},{name:"Go",endings:"go"},{name:"Rust",endings:"rs"},{name:"GDScript",endings:"gd",family:"gd tscn tres"},{name:"Java",endings:"java"},{name:"Kotlin",endings:"kt kts"},{name:"C#",endings:"cs"},{name:"C or C++",endings:"c h cc cpp hpp"},{name:"Ruby",endings:"rb"},{name:"PHP",endings:"\
php"},{name:"Swift",endings:"swift"},{name:"Shell",endings:"sh"}],Jt=new Map(Oe.flatMap(t=>t.endings.split(" ").map(e=>[`.${e}`,t]))),Te=/^[\p{L}\d_][\p{L}\d_. -]*$/u,Ce=.25;function Bt(t){let e=t.filter(i=>!C(i)&&!at(i)&&!it(i)&&!i.startsWith(".")),n=e.filter(i=>Jt.has(M(i))),o=i=>[...i].toSorted(([,p],[,u])=>u.length-p.length),r=i=>O(i).split("/")[0]??"",a=x(e,r),s=o(x(n,i=>Jt.get(M(i)))).flatMap(([i])=>i??[]),c=(i,p)=>/^(src|lib|app|packages)$/.test(i)||p.length>=(/^docs?$/.test(i)?2:1)*Ce*(a.
get(i)?.length??0);return{languages:s.map(({name:i})=>i),folders:o(x(n,r)).flatMap(([i,p])=>Te.test(i)&&c(i,p)?i:[]),isAtRoot:n.filter(i=>r(i)==="").length*4>n.length,endings:w(s.flatMap(({endings:i,family:p=i})=>p.split(" ")))}}var Vt={manifests:["go.mod"],async setUp(t,e){let n=t.has("go.sum")?{"cache-dependency-path":e("go.sum")}:{cache:!1};return{tool:"go",steps:[{uses:"actions/setup-go@v6",with:{"go-version-file":e("go.mod"),...n}},{run:"go mod download"}],test:"go test ./..."}}},Yt={manifests:["Cargo.toml"],async setUp(t){let e=t.has("Cargo.lock")?" --locked":"",n=/^\s*\[workspace[\].]/m.test(await t.read("Cargo.toml")??"");return{tool:"cargo",steps:[{run:`rustup toolchain install${t.has("rust-toolchain.toml")||t.
has("rust-toolchain")?"":" stable"} --no-self-update`},{run:"rustup component add clippy rustfmt"},{run:`cargo fetch${e}`}],test:`cargo test${n?" --workspace":""}${e}`}}};var Ee=24,Y={pnpm:["pnpm-lock.yaml"],yarn:["yarn.lock"],bun:["bun.lock","bun.lockb"],npm:["package-lock.json","npm-shrinkwrap.json"]},Ae={5:7,6:8},je=10,Ne=["test:unit","test-unit","unit"],Qt={manifests:["package.json"],async setUp(t,e){let n=E(await t.read("package.json")??""),o=d("value"in n&&n.value),r=Object.keys(Y),a=r.find(f=>k(o.packageManager).startsWith(`${f}@`)),s=a??r.find(f=>Y[f].some(t.has))??"npm",c=Y[s].find(t.has),i=c&&await t.read(c)||"",p=await Re(t,e,o);c&&(s==="npm"||s==="pnp\
m")&&(p.cache=s),c&&p.cache&&e(c)!==c&&(p["cache-dependency-path"]=e(c));let u={uses:"actions/setup-node@v6",with:p},m=f=>({run:`${s} install${c?` ${f}`:""}`});return{tool:s,steps:{npm:()=>[u,{run:c?"npm ci":"npm install --no-package-lock"}],bun:()=>[u,{uses:"oven-sh/setup-bun@v2"},m("--frozen-lockfile")],pnpm(){let f=Ae[/^lockfileVersion: ['"]?(\d+)/.exec(i)?.[1]??""]??je;return[{uses:"pnpm/action-setup@v6",with:a?{package_json_file:e("package.json")}:{version:f}},u,m("--frozen-lockfile")]},yarn(){
let f=a?k(o.packageManager).startsWith("yarn@1."):!t.has(".yarnrc.yml")&&!i.includes(`
__metadata:`);return[u,...f?[]:[{run:"npm install --global --force corepack"}],m(f?"--frozen-lockfile":"--immutable")]}}[s](),..._e(s,o)}}};async function Re(t,e,n){let o=/^node(js)?\s/m.test(await t.read(".tool-versions")??""),r=[".nvmrc",".node-version"].find(t.has)??(o?".tool-versions":k(d(n.engines).node)&&"package.json");return r?{"node-version-file":e(r)}:{"node-version":Ee}}function _e(t,e){let n=d(e.scripts),o=(p,u=2)=>{let m=k(n[p]).split(/\s+/),l=u>0?m.filter(f=>f!==p&&Object.hasOwn(n,
f)):[];return[...m,...l.map(f=>o(f,u-1))].join(" ")},r=p=>/\b(playwright|cypress|e2e)\b/.test(o(p))?"seems to need a browser or a server":/--watch(All)?(?![=\w-])/.test(o(p))?"watches, and never ends":void 0,a=["test",...Ne].filter(p=>o(p).trim()&&!/no test specified/.test(o(p))),s=a.find(p=>!r(p)),c=p=>p==="test"&&t!=="bun"?`${t} test`:`${t} run ${p}`,i=a[0]&&a[0]!==s?`\`${c(a[0])}\` ${r(a[0])}, so it is not used.`:void 0;return{test:s&&c(s),note:i}}var Ie=/^(requirements([-_.](dev|tests?|testing))?|(dev|tests?)[-_]requirements|requirements\/(base|dev|tests?))\.txt$/,_="-m pytest",We=["pyproject.toml","setup.py","setup.cfg","tox.ini","Pipfile"],Zt={manifests:["pyproject.toml","setup.py","requirements.txt","Pipfile"],needsNoManifest:({paths:t})=>t.some(e=>/^(tests?\/)?test_[^/]*\.py$/.test(e)),async setUp(t,e){let n=await Ue(t,e);return t.has("uv.lock")?Fe(n):t.has("poetry.lock")||"poetry"in d(n.pyproject.tool)?Q(n,"poetry","install --no-int\
eraction --all-extras"):t.has("pdm.lock")?Q(n,"pdm","sync"):t.has("Pipfile")?Q(n,"pipenv",t.has("Pipfile.lock")?"sync --dev":"install --dev"):Me(n)}};async function Ue(t,e){let n=await Le(t),o=d(n.project),r=t.paths.filter(p=>Ie.test(p)),a=await F([...We,...r],async p=>(await t.read(p))?.includes("pytest")),s=await Ge(t,a),c=[".python-version",...o["requires-python"]?["pyproject.toml"]:[]].find(t.has),i=c?{"python-version-file":e(c)}:{"python-version":"3.x"};return{tree:t,pyproject:n,requirements:r,
runner:s,lacksPytest:s===_&&!a,extra:Xt(o["optional-dependencies"]),group:Xt(n["dependency-groups"]),setUpPython:{uses:"actions/setup-python@v6",with:i}}}function Fe({runner:t,lacksPytest:e,extra:n,group:o}){let r=o?` --group ${o}`:n&&` --extra ${n}`,a=o==="dev"?"":r??"";return{tool:"uv",steps:[{uses:"astral-sh/setup-uv@v8.3.2"},{run:`uv sync --locked${a}`}],test:t&&`uv run${a}${e?" --with pytest":""} python ${t}`}}function Q({runner:t,lacksPytest:e,setUpPython:n},o,r){let a=[`pipx install --pyt\
hon python ${o}`,`${o} ${r}`,...e?[`${o} run python -m pip install pytest`]:[]];return{tool:o,steps:[n,...a.map(s=>({run:s}))],test:t&&`${o} run python ${t}`}}function Me({tree:t,pyproject:e,requirements:n,runner:o,extra:r,group:a,setUpPython:s}){let c=t.has("setup.py")||"build-system"in e||"project"in e,i=a!==void 0&&!r,p=[...n.map(l=>`-r ${l}`),...c?[r?`-e ".[${r}]"`:"-e ."]:[],...i?[`--group ${a}`]:[],...o===_?["pytest"]:[]],u=[...i?["--upgrade pip"]:[],...p.length>0?[p.join(" ")]:[]];return{
tool:"pip",steps:[s,...u.map(l=>({run:`python -m pip install ${l}`}))],test:o&&`python3 ${o}`}}async function Le(t){try{return ut(await t.read("pyproject.toml")??"")}catch{return{}}}function Xt(t){return Object.entries(d(t)).find(([e,n])=>/^[\w.-]+$/.test(e)&&Array.isArray(n)&&n.some(o=>/^pytest\b/.test(String(o))))?.[0]}async function Ge(t,e){let n=t.paths.filter(s=>s.endsWith(".py")&&st(s)&&!s.endsWith("conftest.py")),[o]=n;if(!o)return;if(e||t.has("pytest.ini"))return _;if(t.has("manage.py"))
return"manage.py test";let r=await F(n,async s=>!(await t.read(s))?.includes("TestCase")),a=/^tests?(?=\/[^/]+$)/.exec(o)?.[0];return r?_:a&&!t.has(`${a}/__init__.py`)?`-m unittest discover -s ${a}`:"-m unittest"}var He=[Qt,Zt,Vt,Yt],De=/^\w[\w.-]*$/,Ke=/^(docs?|examples?|samples?|demos?|bench(marks?|es)?|fuzz|scripts|tools|playground|(web)?site|www)$/i;async function te(t){let e=He.flatMap(s=>qe(t,s).map(c=>({toolchain:s,folder:c}))),n=await Z(e,async({toolchain:s,folder:c})=>{let i=await s.setUp(et(t,c),u=>L(c,u));if(c==="")return i;let p=i.steps.map(u=>u.run?{...u,"working-directory":c}:u);return{...i,steps:p,test:i.test&&`(cd ${c} && ${i.test})`}}),o=n.flatMap(({test:s})=>s??[]),r=n.flatMap(({note:s})=>s??
[]),a=r.length===0&&/^test\s*:(?!=)/m.test(await t.read("Makefile")??"");return{...Bt(t.paths),tools:w(n.map(({tool:s})=>s)),manifests:e.flatMap(({toolchain:s,folder:c})=>s.manifests.map(i=>L(c,i))).filter(t.has),steps:n.flatMap(({steps:s})=>s),test:o.join(" && ")||(a?"make test":void 0),notes:r}}function qe(t,{manifests:e,needsNoManifest:n}){if(e.some(t.has))return[""];let o=t.paths.filter(a=>e.includes(tt(a))&&!rt(a)&&!C(a)),r=w(o.map(O)).filter(a=>De.test(a)&&!Ke.test(a));return r.length===0&&
n?.(t)?[""]:r}async function ko(t,e){t.action!==void 0&&z(t.action),await dt(e.cwd,e.system,async n=>{let{root:o,git:r,tree:a}=n;if(!r)throw new g(`${o} is not in a git repository.`,"Run `git init` first.");let{force:s=!1,bot:c=!1,hooks:i=!1}=t,p=await Kt(n,s),u=await te(a);$(e,...Be(u),"");let l={action:t.action??Nt(await a.read(p.workflow)??"")??h,bot:c,hooks:i,force:s},f=s||!V(n);f&&!t.yes&&$t(e)&&await Ve(u,l,e);let S=await qt(n,p,u,l),I=l.hooks?await Ct(r):void 0;ee(o,I,!0);let W=[...D(o,S,t),...ee(o,I,t.
dryRun)];if($(e,...W.map(U=>yt(U,t)),""),t.dryRun)return $(e,"This was a dry run: nothing was changed.");let ne=await Wt(n,{config:p,found:u,choices:l,isFirstTime:f,plan:S,hook:I,outcomes:W}),oe=A(W)?"Next:":"Sluice is already set up, so nothing was changed. Next:";$(e,oe,...ne.map((U,se)=>`  ${se+1}. ${U}`))})}function ee(t,e,n){if(!e||!("file"in e))return[];let o=Je(t,ze(e.root,e.file.path));return D(e.root,[e.file],{dryRun:n}).map(r=>({...r,path:o}))}function Be({languages:t,folders:e,isAtRoot:n,
tools:o,test:r,notes:a}){let s=[...n?["the root"]:[],...e.map(i=>`${i}/`)],c=(i,p)=>P(i,8)||p;return[`Languages:  ${c(t,"none found")}`,`Source:     ${c(s,t.length>0?"wherever there is code":"everything but docs")}`,`Install:    ${c(o,"no package manager found")}`,`Tests:      ${r??"no command found"}`,...a.map(i=>`            ${i}`)]}async function Ve(t,e,n){let o=await K(n,'The command that runs the tests, or "none":',t.test??"none");if(t.test=o==="none"?void 0:o,e.action===h){let r=await K(n,
"Where you keep your copy of Sluice, as OWNER/REPO@REF, or nothing to say later:");r&&(e.action=z(r))}e.bot||=await q(n,"Will the Sluice bot run on this repository?"),e.hooks||=await q(n,"Add the hooks for Claude Code and git?"),$(n,"")}export{ko as runInit};
