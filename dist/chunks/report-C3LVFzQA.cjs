"use strict";const j=require("./rolldown-runtime-BCXQHXqu.cjs"),g=require("./commands.cjs"),d=require("./cli-engine-B69Xf5it.cjs"),$=require("./cli-engine-gauntlet-audit-KI96ljcV.cjs"),v=require("./grouping-B5jcQYRK.cjs"),t=require("./parts-Bwslv8IT.cjs"),_=require("./ladder-CAXvG9ru.cjs"),F=require("./cli-engine-gauntlet-D2vdfhnA.cjs"),L=4e3;function O(e,s,a,r){const{overview:n,listed:o}=A(e,s,r),l=s-320-Buffer.byteLength(n),c=t.firstThatFit(o.slice(0,r.maxFindings),l,h=>w(h,r.blobUrl)),i=c.filter((h,m)=>o[m]?.
state!=="existing"),u=c.filter((h,m)=>o[m]?.state==="existing"),f=i.slice(a),b=e.length-c.length,S=e.filter(({state:h})=>h==="existing").length,y=e.length-S-(i.length-f.length),p=({length:h},m,E)=>`${h<m?`${h} of `:""}${$.count(m,E)}`;return t.paragraphs([i.slice(0,a).join(`
`),f.length>0&&t.fold(p(f,y,a>0?"further finding":"finding"),f.join(`
`)),n,u.length>0&&t.fold(`${p(u,S,"finding")} that the base already had`,u.join(`
`)),b>0&&`${$.count(b,"more finding")} left out. The JSON report has them all.`])}function A(e,s,{all:a}){const r=e.filter(({state:i})=>i==="new");if(a||r.length<=25)return{overview:"",listed:e};const n=v.groupByRule(r),o=n.map(({rule:i,severity:u,findings:f})=>[t.codeField(i),u,String(f.length)]),l=t.fold(`All ${r.length}, by rule`,t.table(["Rule","Severity","Findings"],o)),c=n.filter(({severity:i})=>i==="error");return{overview:Buffer.byteLength(l)<s/4?l:"",listed:[...c.flatMap(i=>i.findings.slice(
0,1)),...c.flatMap(i=>i.findings.slice(1)),...n.flatMap(({severity:i,examples:u})=>i==="error"?[]:u),...e.filter(({state:i})=>i!=="new")]}}function w(e,s){const{headline:a,output:r}=d.splitMessage(e),n=e.state==="acknowledged"?`acknowledged ${e.severity}`:e.severity,o=e.acknowledgement?`Reason: ${t.field(e.acknowledgement)}`:`Fix: ${t.field(e.fix)}`,l=[`- **${n}** ${t.codeField(e.rule)} in ${t.place(e,s)}<br>${t.field(a)}<br>${o}`];return r&&l.push(g.markdownBlock(g.truncateBytes(r,L)).replace(/^/gm,
"  ")),l.join(`
`)}const N=25;function R(e,s){const a=e.map(k).join(`

`).split(`
`),r=t.firstThatFit(a,s,i=>i),n=a.length-r.length,o=t.paragraphs([r.join(`
`),n>0&&`${$.count(n,"more line")} of the ladder left out.`]);if(a.length<=N)return o;const l=e.flatMap(i=>i.artifacts),c=l.filter(({status:i})=>i==="PASS").length;return t.fold(`${$.count(e.length,"spec")}: ${c} of ${$.count(l.length,"artifact")} delivered`,o)}function k({path:e,title:s,artifacts:a,criteria:r}){const n=a.toSorted((o,l)=>+(o.status==="PASS")-+(l.status==="PASS")).map(({path:o,status:l,levels:c})=>{const i=F.LEVELS.map(u=>c[u]).filter(_.needsWords).map(({evidence:u})=>t.field(u));
return[t.codeField(o),...F.LEVELS.map(u=>_.LEVEL_WORDS[c[u].status]),[`**${l}**`,...i].join("<br>")]});return[`**Spec** ${t.codeField(e)}: ${t.field(s)}`,n.length>0&&t.table(["Artifact","Exists","Substantive","Wired","Functional","Result"],n),r.length>0&&t.table(["Criterion","Tests"],r.map(o=>[t.field(_.criterionText(o)),t.field(_.testsText(o))]))].filter(Boolean).join(`

`)}const B=10,C=5,q=12;function I(e,s,a,r){const n=M(e.improvements??[],r),o=s.recurring.slice(0,C).map(c=>`- ${t.codeField(c.rule)}: ${d.recurrenceOf(c,s)}`),l=t.partsThatFit([n&&`### Fixes that raise the score most

${n}`,`### Trend

${D(s.runs,d.targetOf(e))}`,o.length>0&&`### Rules that keep coming back

${o.join(`
`)}`],a/2);return[P(s,a-Buffer.byteLength(t.paragraphs(l)),r),...l]}function P(e,s,a){const r=(n,o,l,c)=>{const i=t.firstThatFit(o.slice(0,B),s*l,c),u=o.length-i.length;return o.length>0&&`**${n}**

${[...i,...u>0?[`- and ${u} more`]:[]].join(`
`)}`};return t.paragraphs(["### Since the last run",d.sinceLastRunLine(e),r("New",e.added,.5,n=>w(n,a)),r("Fixed",e.fixed,.2,n=>`- ${n.severity} ${t.codeField(n.rule)} in ${t.place(n,void 0)}`),r("Too many to follow one by one",e.counted,.1,({rule:n,before:o,after:l})=>`- ${t.codeField(n)}: from ${o} to ${l}`)])}function M(e,s){if(e.length===0)return"";const a=e.map(r=>[`**${d.gainOf(r)}**`,`${r.rules.map(t.codeField).join(", ")}<br>${$.count(r.findings,"finding")}`,r.examples.slice(0,1).map(n=>`\
In ${t.place(n,s)}: ${t.field(`${n.message??""} ${n.fix}`)}`).join("<br>"),String(r.score)]);return t.table(["Gain","Clear","Start with","Score then"],a)}function D(e,s){const a=Math.max(1,(e.length-1)/11),r=Array.from({length:Math.min(e.length,q)},(i,u)=>Math.round(u*a)).flatMap(i=>e[i]??[]),n=r.map(i=>d.dayOf(i).slice(5)),o=new Set(n).size===n.length,l=o?n:r.map(({run:i})=>String(i)),c=r.map(({score:i})=>i);return["```mermaid","---","config: { xyChart: { height: 260 }, themeVariables: { xyChar\
t: { plotColorPalette: '#2f81f7, #8b949e' } } }","---","xychart-beta",`  title "Score against the target of ${s}, ${[...new Set([r[0],r.at(-1)].flatMap(i=>i?d.dayOf(i):[]))].join(" to ")}"`,`  x-axis ${o?"":'"Run" '}[${l.map(i=>`"${i}"`).join(", ")}]`,`  y-axis "Score" ${d.scoreFloor([...c,s])} --> 100`,`  ${c.length>1?"line":"bar"} [${c.join(", ")}]`,`  line [${c.map(()=>s).join(", ")}]`,"```"].join(`
`)}var V=j.__exportAll({renderMarkdown:()=>T});const U=65535,X=10,G=5,W={pass:"\u2705",fail:"\u274C",error:"\u26A0\uFE0F"};function T(e,s={}){const a=g.withCaveats(`Sluice ${d.VERDICT_WORDS[e.verdict]}`,g.caveatsOf(e)),r=`## ${W[e.verdict]} ${a}

`,n=(s.maxBytes??Number.MAX_SAFE_INTEGER)-Buffer.byteLength(r)-1;return`${r}${x(e,{...s,maxBytes:n})}
`}function x(e,s={}){const{maxBytes:a=Number.MAX_SAFE_INTEGER,blobUrl:r}=s,{trend:n,structure:o}=e,l=a-320,c=[...d.reasonsOf(e).slice(0,G),...g.caveatNotes(e),...(n?.problems??[]).map(p=>`\u26A0\uFE0F ${p}`)],i=t.partsThatFit([t.firstThatFit(c,l/4,p=>`> ${t.field(p)}`).join(`
>
`),d.hasScore(e)&&Y(e),R(e.specs??[],l/4),...n?I(e,n,l*.6,r):[]],l),u=l-Buffer.byteLength(t.paragraphs(i))-2,f=n?"":M(d.shownImprovements(e),r),b=t.partsThatFit([f&&t.fold("Fixes that raise the score most",f),H(e),o&&J(o),z(e)],u/2),S=u+320-Buffer.byteLength(t.paragraphs(b))-2,y=O(e.findings,S,n?0:X,s);return t.paragraphs(t.partsThatFit([...i,y,...b],a+2))}function Y(e){const s=d.structureLine(e),a=d.inventoryLine(e),r=[["Score",`**${e.score.total}**/100`],...Object.entries(e.score.dimensions).slice(
0,8).map(([n,o])=>[g.markdownText(g.truncateBytes(n,40)),String(o)]),...s?[["Structure",s]]:[],...a?[["Agent files",a]]:[],["Findings",d.tally(e)]];return t.table(r.map(([n=""])=>n.charAt(0).toUpperCase()+n.slice(1)),[r.map(([,n=""])=>n)])}function H({checks:e}){if(e.length===0)return"";const s=["failed","error","passed","skipped"].map(r=>[e.filter(n=>n.status===r).length,r]).flatMap(([r,n])=>r>0?[`${r} ${n}`]:[]),a=e.map(({id:r,status:n,reason:o})=>[t.codeField(r),n,t.field(o??"")]);return t.fold(
`Checks: ${s.join(", ")}`,t.table(["Check","Result","Note"],a))}function z(e){const{pipelines:s=[]}=e;if(s.length===0)return"";const a=s.map(n=>[t.codeField(n.root),String(n.stages.length),d.pipelineLine(n,e),n.criteria.flatMap(({id:o,status:l})=>l==="fail"?t.codeField(o):[]).join(", ")]),r=s.slice(0,5).map(n=>d.pipelineLine(n,e));return t.fold(`Pipelines: ${r.join("; ")}`,t.table(["Pipeline","Stages","Score","Not met"],a))}function J({score:e,max:s,criteria:a,antiPatterns:r,metrics:n,topFixes:o}){
const l=[o.length>0&&`**Top fixes**

${o.map((c,i)=>`${i+1}. ${t.field(c)}`).join(`
`)}`,t.table(["Criterion","Result","Evidence"],a.map(({id:c,status:i,evidence:u})=>[t.codeField(c),i,t.field(u)])),r.length>0&&t.table(["Anti-pattern","Evidence"],r.map(({id:c,evidence:i})=>[t.codeField(c),t.field(i)])),t.table(["Metric","Value","Ideal"],n.map(c=>[t.codeField(c.id),t.field(d.metricValue(c)),t.field(c.ideal)]))];return t.fold(`Structure: ${e}/${s}`,t.paragraphs(l))}Object.defineProperty(exports,"COMMENT_LIMIT_BYTES",{enumerable:!0,get:function(){return U}}),Object.defineProperty(
exports,"renderMarkdown",{enumerable:!0,get:function(){return T}}),Object.defineProperty(exports,"renderMarkdownBody",{enumerable:!0,get:function(){return x}}),Object.defineProperty(exports,"report_exports",{enumerable:!0,get:function(){return V}});
