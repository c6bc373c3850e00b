"use strict";const o=require("./cli-engine-B69Xf5it.cjs"),l=require("./commands.cjs"),w=require("./links-CVtb2jMq.cjs");let v=require("node:crypto");function n(e,...r){return{source:e.map((t,a)=>t.replace(/\n\s*/g,`
`)+s(r[a])).join("")}}function s(e){return e===!1||e===void 0?"":typeof e!="object"?d(String(e)):"source"in e?e.source:e.map(s).join("")}function d(e){return l.visible(e).replace(/[&<>"']|:(?=:)|#(?=#\[)/g,r=>`&#${r.charCodeAt(0)};`)}function y(e){return n`${e.split(/`([^`]+)`/).map((r,t)=>t%2===1?n`<code>${r}</code>`:r)}`}function x(e){return n`<pre>${{source:e.split(`
`).map(d).join(`
`)}}</pre>`}function k(e){return e.charAt(0).toUpperCase()+e.slice(1).replaceAll("-"," ")}const i=100,m=`
const byId = (id) => document.getElementById(id);

const systemDark = matchMedia("(prefers-color-scheme: dark)");
const root = document.documentElement;
const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : systemDark.matches);
const showTheme = () => byId("theme").setAttribute("aria-pressed", isDark());
byId("theme").addEventListener("click", () => {
  root.dataset.theme = isDark() ? "light" : "dark";
  showTheme();
});
systemDark.addEventListener("change", showTheme);
showTheme();

const form = byId("filters");
if (form) {
  const plain = (text) => text.normalize("NFD").replace(/\\p{M}/gu, "").toLowerCase();
  const rows = [...byId("list").children].map((item) => ({ item, ...item.dataset }));
  const more = byId("more");
  let matching = rows;
  let shown = rows.slice(0, 10);

  const show = (amount) => {
    for (const { item } of shown) item.classList.add("later");
    shown = matching.slice(0, amount);
    for (const { item } of shown) item.classList.remove("later");
    const left = matching.length - shown.length;
    more.hidden = left === 0;
    more.textContent = "Show " + Math.min(left, ${i}) + " more" + (left > ${i} ? " of " + left : "");
    const reason = form.elements.rule.selectedOptions[0].dataset.reason;
    const total = rows.length + (rows.length === 1 ? " finding." : " findings.");
    const found = matching.length === rows.length ? total : (matching.length || "None") + " of " + total;
    byId("status").textContent = reason ? found + " " + reason : found;
  };

  const filter = () => {
    const data = new FormData(form);
    const [rule, state, severities] = [data.get("rule"), data.get("state"), data.getAll("severity")];
    const words = plain(data.get("words")).split(/\\s+/).filter(Boolean);
    matching = rows.filter(
      (row) =>
        (!rule || row.rule === rule) &&
        (!state || row.state === state) &&
        severities.includes(row.severity) &&
        words.every((word) => (row.text ??= plain(row.item.textContent)).includes(word)),
    );
    show(10);
  };

  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  more.addEventListener("click", () => {
    const { item } = matching[shown.length];
    show(shown.length + ${i});
    item.tabIndex = -1;
    item.focus();
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target.matches("[type=search], select")) return;
    event.preventDefault();
    form.elements.words.focus();
  });
  filter();
}
`,z=`color-scheme: light; --page: #f4f6f8; --card: #fff; --line: #dce1e7; --wash: #eef1f4; --text: #1b232c;
  --muted: #57626e; --good: #14702f; --fair: #875a00; --bad: #bd1c28; --info: #0a5cc2;
  --good-fill: #2a9d4f; --fair-fill: #d08a00;`,c=`color-scheme: dark; --page: #0e1217; --card: #171d24; --line: #2e3742; --wash: #232b35; --text: #e4eaf0;
  --muted: #9fabb8; --good: #56d07a; --fair: #e5b445; --bad: #ff8a84; --info: #74b6ff;
  --good-fill: var(--good); --fair-fill: var(--fair);`,f=`
:root { ${z} --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace; }
@media screen { :root[data-theme=dark] { ${c} } }
@media screen and (prefers-color-scheme: dark) { :root:not([data-theme=light]) { ${c} } }
.good { --tone: var(--good); --fill: var(--good-fill); }
.fair { --tone: var(--fair); --fill: var(--fair-fill); }
.bad { --tone: var(--bad); --fill: var(--bad); }
.info { --tone: var(--info); --fill: var(--info); }
.muted { --tone: var(--muted); --fill: var(--muted); }

* { box-sizing: border-box; min-width: 0; }
html { scroll-padding-top: 3.5rem; }
body { max-width: 72rem; margin: 0 auto; padding: 0 1.25rem; background: var(--page); color: var(--text);
  font: 0.9375rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
h1, h2, h3, h4, p, ol, ul, dl, dd, pre { margin: 0; }
ol, ul { padding: 0; list-style: none; }
h1 { font-size: 1.625rem; line-height: 1.3; }
h2 { font-size: 1.125rem; margin: 1.75rem 0 0.625rem; }
h3, .card h2 { font-size: 0.9375rem; margin: 0 0 0.625rem; }
h4 { margin: 1rem 0 0.5rem; }
b { font-weight: 600; }
small, .quiet, .facts, footer { color: var(--muted); font-size: 0.8125rem; font-weight: 400; }
small { display: inline-block; margin-left: 0.25rem; }
a { color: var(--info); }
code, pre, .place { font: 0.8125rem/1.5 var(--mono); }
code { padding: 0.05rem 0.25rem; border-radius: 4px; background: var(--wash); }
.quiet code, .quiet .place { font-size: 0.75rem; }
code.rule { padding: 0; background: none; font-weight: 600; }
pre { margin: 0.375rem 0; padding: 0.625rem; border-radius: 6px; background: var(--wash); white-space: pre-wrap; }
button, select, input[type=search] { height: 2.25rem; padding: 0 0.75rem; border: 1px solid var(--line); border-radius: 8px;
  background: var(--card); color: inherit; font: inherit; font-size: 0.875rem; }
button, summary, label { cursor: pointer; }
button:hover, nav a:hover { background: var(--wash); }
::placeholder { color: var(--muted); }
:focus-visible { outline: 2px solid var(--info); outline-offset: 2px; }
details { margin-top: 0.625rem; }
summary { padding: 0.125rem 0; color: var(--info); font-size: 0.875rem; }
details[open] > summary { margin-bottom: 0.375rem; }
table { width: 100%; border-collapse: collapse; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.4rem 0.5rem; border-top: 1px solid var(--line); text-align: left; overflow-wrap: normal; }
thead th { border: 0; color: var(--muted); font-size: 0.8125rem; }
tbody th { font-weight: 400; }

header { display: grid; grid-template-columns: 1fr auto; column-gap: 1rem; align-items: start; padding: 1.5rem 0 0.5rem; }
.facts { grid-column: 1 / -1; }
h1 .pill { font-size: 0.875rem; vertical-align: 0.25rem; }
#theme::before { content: "\u25D0 " / ""; }
#theme[aria-pressed=true] { background: var(--wash); }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; margin: 0 -0.625rem 0.375rem; padding: 0.375rem 0;
  background: var(--page); }
nav a { padding: 0.3rem 0.625rem; border-radius: 8px; color: inherit; font-size: 0.875rem; text-decoration: none; }
footer { padding: 2rem 0; text-align: center; }

.card { padding: 1rem 1.125rem; border: 1px solid var(--line); border-radius: 12px; background: var(--card); }
article + article { margin-top: 0.75rem; }
.columns, .fixes { display: grid; gap: 0.75rem; grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr)); }
.pill, .sign, .note, .ladder li { background: color-mix(in srgb, var(--fill) 12%, var(--card)); }
.note { margin-bottom: 0.75rem; padding: 0.625rem 1rem; border-left: 4px solid var(--tone); border-radius: 8px; }
.pill { display: inline-block; padding: 0.05rem 0.55rem; border-radius: 1rem; color: var(--tone); font-size: 0.75rem; font-weight: 600; }
.sign { flex: none; width: 1.25rem; height: 1.25rem; border-radius: 50%; color: var(--tone); font-size: 0.75rem;
  font-weight: 700; line-height: 1.25rem; text-align: center; }
.signed { display: grid; gap: 0.5rem; align-content: start; font-size: 0.875rem; }
.signed > li { display: flex; gap: 0.5rem; }
.checks { grid-template-columns: repeat(auto-fill, minmax(min(15rem, 100%), 1fr)); }
.steps { display: grid; gap: 0.5rem; padding-left: 1.375rem; list-style: decimal; font-size: 0.875rem; }

.overview { display: flex; flex-wrap: wrap; gap: 0.75rem; }
.score { flex: 5 1 26rem; display: grid; grid-template-columns: auto 1fr; column-gap: 1.5rem; align-items: center; align-content: start; }
.score h2 { grid-column: 1 / -1; }
.score dl { display: grid; gap: 0.375rem; font-size: 0.875rem; }
.score dl div { display: grid; grid-template-columns: 7rem 1fr; }
.score dd, .ranking .total { display: grid; grid-template-columns: 1fr 2rem; gap: 0.5rem; align-items: center; text-align: right; }
.grade { flex: 1 1 9.5rem; }
.grade p { margin-top: 0.25rem; text-align: center; }
.tally { flex: 2 1 10rem; }
.tally li { display: flex; gap: 0.5rem; align-items: baseline; }
.tally b { min-width: 2ch; color: var(--tone); font-size: 1.375rem; line-height: 1.4; text-align: right; }
.tally p { margin-top: 0.25rem; }
.ring { display: block; width: 7.5rem; margin: 0 auto; text-anchor: middle; }
.ring circle { fill: none; stroke: var(--fill); stroke-width: 10; stroke-linecap: round; }
.ring .track { stroke: var(--wash); }
.ring .figure { fill: var(--text); font-size: 32px; font-weight: 700; }
.ring .caption { fill: var(--muted); font-size: 12px; }
.bar { width: 100%; height: 8px; border-radius: 4px; background: var(--wash); fill: var(--fill); }
.fixes li { font-size: 0.875rem; }
.fixes p + p { margin-top: 0.25rem; }
.gain { color: var(--good); font-size: 1.375rem; }

.chart { height: 12.5rem; padding: 1.25rem 0.5rem 1.75rem 2.25rem; }
.chart svg { width: 100%; height: 100%; overflow: visible; }
.chart text { fill: var(--muted); font-size: 12px; }
.chart .grid { stroke: var(--line); }
.chart .target { stroke: var(--good); stroke-dasharray: 5 4; }
.chart polygon { fill: var(--info); opacity: 0.1; }
.chart polyline { fill: none; stroke: var(--info); stroke-width: 2; stroke-linejoin: round; vector-effect: non-scaling-stroke; }
.chart circle { fill: var(--info); stroke: var(--info); stroke-width: 2; }
.chart .failing { fill: var(--card); stroke: var(--bad); }
.legend { display: flex; flex-wrap: wrap; gap: 0 1rem; justify-content: center; margin-bottom: 0.75rem; }
.legend ::before { content: ""; display: inline-block; margin-right: 0.375rem; vertical-align: middle; }
.legend .target::before { width: 1.25rem; border-top: 1px dashed var(--good); }
.legend .failing::before { width: 6px; height: 6px; border: 2px solid var(--bad); border-radius: 50%; }

.flow { display: flex; flex-wrap: wrap; gap: 1rem 2rem; align-items: start; margin: 1rem 0; }
.flow > div { flex: 1 1 18rem; }
.flow h4 { margin-top: 0; }
.diagram { max-width: 100%; }
.stage rect { fill: var(--wash); stroke: var(--line); }
.stage text { fill: var(--muted); font-size: 12px; }
.stage .name { fill: var(--text); font: 600 13px var(--mono); }
.arrow { fill: var(--tone); }
.arrow .line { fill: none; stroke: var(--tone); stroke-width: 1.5; }
.arrow:not(.ok) .line { stroke-width: 2; stroke-dasharray: 4 3; }
.arrow text { fill: var(--card); font-size: 11px; font-weight: 700; text-anchor: middle; }

.artifacts > li { display: flex; flex-wrap: wrap; gap: 0.5rem 1rem; align-items: start; padding: 0.625rem 0; border-top: 1px solid var(--line); }
.artifacts > li > div { flex: 1 1 18rem; }
.ladder { flex: 0 1 32rem; display: grid; grid-template-columns: repeat(4, 1fr); gap: 3px; font-size: 0.8125rem; }
.ladder li { display: flex; gap: 0.125rem; padding: 0.25rem; border-bottom: 2px solid var(--tone); border-radius: 4px 4px 0 0; }

#filters, #filters div { display: flex; flex-wrap: wrap; gap: 0.5rem 0.75rem; align-items: center; }
#filters [type=search] { flex: 1 1 16rem; }
#filters select { flex: 0 1 14rem; }
#filters label { padding: 0.25rem 0; font-size: 0.875rem; }
#filters [type=checkbox] { accent-color: var(--info); }
#status { flex-basis: 100%; min-height: 1.25rem; margin-bottom: 0.5rem; }
#list > li { padding: 0.625rem 0; border-top: 1px solid var(--line); font-size: 0.875rem; }
#list p:first-child { display: flex; flex-wrap: wrap; gap: 0.125rem 0.5rem; align-items: baseline; margin-bottom: 0.125rem; }
#list .place { font-weight: 600; }
#list .rule { margin-left: auto; color: var(--muted); font-weight: 400; }
#more { width: 100%; }
.ranking { overflow-x: auto; }
.ranking td { white-space: nowrap; }
.ranking tbody th { min-width: 10rem; font-weight: 600; overflow-wrap: anywhere; }
.ranking td.fix { min-width: 10rem; white-space: normal; }
.ranking .total { width: 8rem; }

@media (scripting: enabled) { .later { display: none; } }
@media (scripting: none) { .scripted, #filters { display: none; } }
@media (max-width: 40rem) {
  body { padding: 0 0.75rem; }
  h1 { font-size: 1.25rem; }
  nav { position: static; }
  .card { padding: 0.875rem; }
  .score { column-gap: 1rem; }
  .score dl div { display: block; line-height: 1.15; }
  .ring { width: 6.5rem; }
  #trend th, #trend td { padding-inline: 0.125rem; font-size: 0.75rem; }
  .ladder { flex-grow: 1; grid-template-columns: 1fr 1fr; }
  #filters select { flex: 1 1 8rem; }
  #filters [type=search], #filters select { font-size: 1rem; }
  #list .rule { margin-left: 0; }
  .ranking thead, .ranking .fix:empty { display: none; }
  .ranking table, .ranking tbody { display: block; }
  .ranking tbody tr { display: grid; grid-template-columns: 1.75rem 1fr 1fr 1fr; gap: 0.375rem 0.25rem; padding: 0.625rem 0; }
  .ranking tr + tr { border-top: 1px solid var(--line); }
  .ranking tbody :is(th, td) { padding: 0; border: 0; }
  .ranking td:first-child { grid-row: 1 / 4; }
  .ranking tbody th, .ranking .fix { grid-column: 2 / -1; }
  .ranking th + td { grid-column: 2 / 4; }
  .ranking .total { width: auto; }
  .ranking .verdict { grid-area: 2 / 4; justify-self: end; }
  .ranking [data-title]::before { content: attr(data-title); display: block; color: var(--muted); font-size: 0.75rem; }
}
@media print { nav, #theme, #filters > :not(p) { display: none; } .card { break-inside: avoid; } }
`;function O(e,r){return r||(r=e.slice(0)),Object.freeze(Object.defineProperties(e,{raw:{value:Object.freeze(r)}}))}var g;const p=e=>`'sha256-${(0,v.createHash)("sha256").update(e).digest("base64")}'`;function $({title:e,heading:r,facts:t,navigation:a,content:h}){const b=`default-src 'none'; img-src data:; style-src ${p(f)}; script-src ${p(m)}; base-uri 'none'; form-action 'none'`;return n(g||(g=O([`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="`,`">
    <title>`,`</title>
    <link rel="icon" href="data:,">
    <style>`,`</style>
    </head>
    <body>
    <header>
      <h1>`,`</h1>
      <button id="theme" class="scripted" type="button" aria-pressed="false" aria-label="Dark theme">Dark</button>
      <p class="facts">`,`</p>
    </header>
    `,`
    <main>`,`</main>
    <footer>Sluice `,`</footer>
    <script>`,`</script>
    </body>
    </html>
  `])),{source:b},e,{source:f},r,t,a,h,l.version,{source:m}).source}const j={A:"good",B:"good",C:"fair",F:"bad"},E={error:"bad",warning:"fair",notice:"info"},T={pass:"good",fail:"bad",error:"fair"},S=60;function P(e,r){return e>=r?"good":e>=S?"fair":"bad"}function D(e,r){return n`<span class="pill ${e}">${r}</span>`}const u={good:"\u2713",fair:"!",bad:"\u2715",info:"\u21BA",muted:"\u2013"};function I(e,r,t=u[e]){return n`<span class="sign ${e}" role="img" aria-label="${r}" title="${r}">${t}</span>`}
function _(e,r){return n`<svg class="bar ${r}" aria-hidden="true"><rect width="${Math.round(e*100)}%" height="100%" rx="4"/></svg>`}function C(e,r,t,a){return n`<svg class="ring ${r}" viewBox="0 0 120 120" role="img" aria-label="${t} ${a}">
    <circle class="track" cx="60" cy="60" r="52"/>
    ${e>0&&n`<circle cx="60" cy="60" r="52" pathLength="100" stroke-dasharray="${Math.round(e*100)} 100" transform="rotate(-90 60 60)"/>`}
    <text class="figure" x="60" y="65">${t}</text><text class="caption" x="60" y="83">${a}</text>
  </svg>`}function L(e,r){if(e.path===".")return n`<span class="place">the repository</span>`;const t=w.linkTo(e,r);return t?n`<a class="place" href="${t}">${o.locationOf(e)}</a>`:n`<span class="place">${o.locationOf(e)}</span>`}Object.defineProperty(exports,"GRADE_TONES",{enumerable:!0,get:function(){return j}}),Object.defineProperty(exports,"SEVERITY_TONES",{enumerable:!0,get:function(){return E}}),Object.defineProperty(exports,"SIGNS",{enumerable:!0,get:function(){return u}}),Object.defineProperty(
exports,"VERDICT_TONES",{enumerable:!0,get:function(){return T}}),Object.defineProperty(exports,"bar",{enumerable:!0,get:function(){return _}}),Object.defineProperty(exports,"framed",{enumerable:!0,get:function(){return $}}),Object.defineProperty(exports,"html",{enumerable:!0,get:function(){return n}}),Object.defineProperty(exports,"pill",{enumerable:!0,get:function(){return D}}),Object.defineProperty(exports,"place",{enumerable:!0,get:function(){return L}}),Object.defineProperty(exports,"prefor\
matted",{enumerable:!0,get:function(){return x}}),Object.defineProperty(exports,"prose",{enumerable:!0,get:function(){return y}}),Object.defineProperty(exports,"ring",{enumerable:!0,get:function(){return C}}),Object.defineProperty(exports,"scoreTone",{enumerable:!0,get:function(){return P}}),Object.defineProperty(exports,"sign",{enumerable:!0,get:function(){return I}}),Object.defineProperty(exports,"wordsOf",{enumerable:!0,get:function(){return k}});
