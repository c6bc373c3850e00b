"use strict";const L=require("./rolldown-runtime-BCXQHXqu.cjs"),p=require("./commands.cjs"),f=require("./plans-ChRZ2fp4.cjs"),d=require("./cli-engine-B69Xf5it.cjs"),m=require("./cli-engine-gauntlet-audit-KI96ljcV.cjs"),j=require("./grouping-B5jcQYRK.cjs"),t=require("./parts-Bwslv8IT.cjs"),y=require("./cli-engine-gauntlet-D2vdfhnA.cjs"),x=4e3;function k(e,s,a,r){const{overview:n,listed:i}=v(e,s,r),l=s-320-Buffer.byteLength(n),c=t.firstThatFit(i.slice(0,r.maxFindings),l,g=>T(g,r.blobUrl)),o=c.filter((g,S)=>i[S]?.
state!=="existing"),u=c.filter((g,S)=>i[S]?.state==="existing"),h=o.slice(a),b=e.length-c.length,_=e.filter(({state:g})=>g==="existing").length,F=e.length-_-(o.length-h.length),$=({length:g},S,O)=>`${g<S?`${g} of `:""}${m.count(S,O)}`;return t.paragraphs([o.slice(0,a).join(`
`),h.length>0&&t.fold($(h,F,a>0?"further finding":"finding"),h.join(`
`)),n,u.length>0&&t.fold(`${$(u,_,"finding")} that the base already had`,u.join(`
`)),b>0&&`${m.count(b,"more finding")} left out. The JSON report has them all.`])}function v(e,s,{all:a}){const r=e.filter(({state:o})=>o==="new");if(a||r.length<=25)return{overview:"",listed:e};const n=j.groupByRule(r),i=n.map(({rule:o,severity:u,findings:h})=>[t.codeField(o),u,String(h.length)]),l=t.fold(`All ${r.length}, by rule`,t.table(["Rule","Severity","Findings"],i)),c=n.filter(({severity:o})=>o==="error");return{overview:Buffer.byteLength(l)<s/4?l:"",listed:[...c.flatMap(o=>o.findings.slice(
0,1)),...c.flatMap(o=>o.findings.slice(1)),...n.flatMap(({severity:o,examples:u})=>o==="error"?[]:u),...e.filter(({state:o})=>o!=="new")]}}function T(e,s){const{headline:a,output:r}=d.splitMessage(e),n=e.state==="acknowledged"?`acknowledged ${e.severity}`:e.severity,i=e.acknowledgement?`Reason: ${t.field(e.acknowledgement)}`:`Fix: ${t.field(e.fix)}`,l=[`- **${n}** ${t.codeField(e.rule)} in ${t.place(e,s)}<br>${t.field(a)}<br>${i}`];return r&&l.push(p.markdownBlock(p.truncateBytes(r,x)).replace(/^/gm,
"  ")),l.join(`
`)}const R=25;function A(e,s){const a=e.map(N).join(`

`).split(`
`),r=t.firstThatFit(a,s,o=>o),n=a.length-r.length,i=t.paragraphs([r.join(`
`),n>0&&`${m.count(n,"more line")} of the ladder left out.`]);if(a.length<=R)return i;const l=e.flatMap(o=>o.artifacts),c=l.filter(({status:o})=>o==="PASS").length;return t.fold(`${m.count(e.length,"spec")}: ${c} of ${m.count(l.length,"artifact")} delivered`,i)}function N({path:e,title:s,artifacts:a,criteria:r}){const n=a.toSorted((i,l)=>+(i.status==="PASS")-+(l.status==="PASS")).map(({path:i,status:l,levels:c})=>{const o=y.LEVELS.map(u=>c[u]).filter(f.needsWords).map(({evidence:u})=>t.field(u));
return[t.codeField(i),...y.LEVELS.map(u=>f.LEVEL_WORDS[c[u].status]),[`**${l}**`,...o].join("<br>")]});return[`**Spec** ${t.codeField(e)}: ${t.field(s)}`,n.length>0&&t.table(["Artifact","Exists","Substantive","Wired","Functional","Result"],n),r.length>0&&t.table(["Criterion","Met","Tests"],r.map(i=>[t.field(f.criterionText(i)),f.LEVEL_WORDS[f.criterionStatus(i)],t.field(f.testsText(i))]))].filter(Boolean).join(`

`)}const C=15;function B(e,s){const a=e.map(I).join(`

`).split(`
`),r=t.firstThatFit(a,s,l=>l),n=a.length-r.length,i=t.paragraphs([r.join(`
`),n>0&&`${m.count(n,"more line")} of tasks left out.`]);return a.length<=C?i:t.fold(f.tallyOf(e),i)}function I(e){const s=f.inOrder(e.tasks).map(a=>{const r=f.statusOf(a),n=a.files.map(({path:l,evidence:c})=>`${t.codeField(l)}: ${t.field(c)}`),i=r==="not-assessed"?f.TASK_WORDS[r]:`${f.LEVEL_WORDS[r]} ${f.TASK_WORDS[r]}`;return[t.field(f.taskText(a)),i,n.join("<br>")||"It names no file to check."]});return t.paragraphs([`**${t.field(e.tool)} plan** ${t.codeField(e.path)}: ${f.tallyOf([e])}`,t.table(
["Ticked task","Result","Files"],s)])}const q=10,D=5,P=12;function V(e,s,a,r){const n=w(e.improvements??[],r),i=s.recurring.slice(0,D).map(c=>`- ${t.codeField(c.rule)}: ${d.recurrenceOf(c,s)}`),l=t.partsThatFit([n&&`### Fixes that raise the score most

${n}`,`### Trend

${W(s.runs,d.targetOf(e))}`,i.length>0&&`### Rules that keep coming back

${i.join(`
`)}`],a/2);return[U(s,a-Buffer.byteLength(t.paragraphs(l)),r),...l]}function U(e,s,a){const r=(n,i,l,c)=>{const o=t.firstThatFit(i.slice(0,q),s*l,c),u=i.length-o.length;return i.length>0&&`**${n}**

${[...o,...u>0?[`- and ${u} more`]:[]].join(`
`)}`};return t.paragraphs(["### Since the last run",d.sinceLastRunLine(e),r("New",e.added,.5,n=>T(n,a)),r("Fixed",e.fixed,.2,n=>`- ${n.severity} ${t.codeField(n.rule)} in ${t.place(n,void 0)}`),r("Too many to follow one by one",e.counted,.1,({rule:n,before:i,after:l})=>`- ${t.codeField(n)}: from ${i} to ${l}`)])}function w(e,s){if(e.length===0)return"";const a=e.map(r=>[`**${d.gainOf(r)}**`,`${r.rules.map(t.codeField).join(", ")}<br>${m.count(r.findings,"finding")}`,r.examples.slice(0,1).map(n=>`\
In ${t.place(n,s)}: ${t.field(`${n.message??""} ${n.fix}`)}`).join("<br>"),String(r.score)]);return t.table(["Gain","Clear","Start with","Score then"],a)}function W(e,s){const a=Math.max(1,(e.length-1)/11),r=Array.from({length:Math.min(e.length,P)},(o,u)=>Math.round(u*a)).flatMap(o=>e[o]??[]),n=r.map(o=>d.dayOf(o).slice(5)),i=new Set(n).size===n.length,l=i?n:r.map(({run:o})=>String(o)),c=r.map(({score:o})=>o);return["```mermaid","---","config: { xyChart: { height: 260 }, themeVariables: { xyChar\
t: { plotColorPalette: '#2f81f7, #8b949e' } } }","---","xychart-beta",`  title "Score against the target of ${s}, ${[...new Set([r[0],r.at(-1)].flatMap(o=>o?d.dayOf(o):[]))].join(" to ")}"`,`  x-axis ${i?"":'"Run" '}[${l.map(o=>`"${o}"`).join(", ")}]`,`  y-axis "Score" ${d.scoreFloor([...c,s])} --> 100`,`  ${c.length>1?"line":"bar"} [${c.join(", ")}]`,`  line [${c.map(()=>s).join(", ")}]`,"```"].join(`
`)}var X=L.__exportAll({renderMarkdown:()=>M});const G=65535,Y=10,H=5,K={pass:"\u2705",fail:"\u274C",error:"\u26A0\uFE0F"};function M(e,s={}){const a=p.withCaveats(`Sluice ${d.VERDICT_WORDS[e.verdict]}`,p.caveatsOf(e)),r=`## ${K[e.verdict]} ${a}

`,n=(s.maxBytes??Number.MAX_SAFE_INTEGER)-Buffer.byteLength(r)-1;return`${r}${E(e,{...s,maxBytes:n})}
`}function E(e,s={}){const{maxBytes:a=Number.MAX_SAFE_INTEGER,blobUrl:r}=s,{trend:n,structure:i}=e,l=a-320,c=[...d.reasonsOf(e).slice(0,H),...p.caveatNotes(e),...(n?.problems??[]).map($=>`\u26A0\uFE0F ${$}`)],o=t.partsThatFit([t.firstThatFit(c,l/4,$=>`> ${t.field($)}`).join(`
>
`),d.hasScore(e)&&z(e),J(e),A(e.specs??[],l/4),B(e.plans??[],l/4),...n?V(e,n,l*.6,r):[]],l),u=l-Buffer.byteLength(t.paragraphs(o))-2,h=n?"":w(d.shownImprovements(e),r),b=t.partsThatFit([h&&t.fold("Fixes that raise the score most",h),Q(e),i&&ee(i),Z(e)],u/2),_=u+320-Buffer.byteLength(t.paragraphs(b))-2,F=k(e.findings,_,n?0:Y,s);return t.paragraphs(t.partsThatFit([...o,F,...b],a+2))}function z(e){const s=d.structureLine(e),a=d.inventoryLine(e),r=[["Score",`**${e.score.total}**/100`],...Object.entries(
e.score.dimensions).slice(0,8).map(([n,i])=>[p.markdownText(p.truncateBytes(n,40)),String(i)]),...s?[["Structure",s]]:[],...a?[["Agent files",a]]:[],["Findings",d.tally(e)]];return t.table(r.map(([n=""])=>n.charAt(0).toUpperCase()+n.slice(1)),[r.map(([,n=""])=>n)])}function J({proof:e}){if(!e)return"";const s=f.proofColumns(e),a=[s.map(([,r])=>r)];return t.paragraphs([`${f.proofSource(e)} ${t.codeField(e.command)}:`,t.table(s.map(([r])=>r),a)])}function Q({checks:e}){if(e.length===0)return"";const s=[
"failed","error","passed","skipped"].map(r=>[e.filter(n=>n.status===r).length,r]).flatMap(([r,n])=>r>0?[`${r} ${n}`]:[]),a=e.map(({id:r,status:n,reason:i})=>[t.codeField(r),n,t.field(i??"")]);return t.fold(`Checks: ${s.join(", ")}`,t.table(["Check","Result","Note"],a))}function Z(e){const{pipelines:s=[]}=e;if(s.length===0)return"";const a=s.map(n=>[t.codeField(n.root),String(n.stages.length),d.pipelineLine(n,e),n.criteria.flatMap(({id:i,status:l})=>l==="fail"?t.codeField(i):[]).join(", ")]),r=s.
slice(0,5).map(n=>d.pipelineLine(n,e));return t.fold(`Pipelines: ${r.join("; ")}`,t.table(["Pipeline","Stages","Score","Not met"],a))}function ee({score:e,max:s,criteria:a,antiPatterns:r,metrics:n,topFixes:i}){const l=[i.length>0&&`**Top fixes**

${i.map((c,o)=>`${o+1}. ${t.field(c)}`).join(`
`)}`,t.table(["Criterion","Result","Evidence"],a.map(({id:c,status:o,evidence:u})=>[t.codeField(c),o,t.field(u)])),r.length>0&&t.table(["Anti-pattern","Evidence"],r.map(({id:c,evidence:o})=>[t.codeField(c),t.field(o)])),t.table(["Metric","Value","Ideal"],n.map(c=>[t.codeField(c.id),t.field(d.metricValue(c)),t.field(c.ideal)]))];return t.fold(`Structure: ${e}/${s}`,t.paragraphs(l))}Object.defineProperty(exports,"COMMENT_LIMIT_BYTES",{enumerable:!0,get:function(){return G}}),Object.defineProperty(
exports,"renderMarkdown",{enumerable:!0,get:function(){return M}}),Object.defineProperty(exports,"renderMarkdownBody",{enumerable:!0,get:function(){return E}}),Object.defineProperty(exports,"report_exports",{enumerable:!0,get:function(){return X}});
