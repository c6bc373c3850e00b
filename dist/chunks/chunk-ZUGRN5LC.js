import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{d as J}from"./chunk-CTCBBTGE.js";import{a as W,b as q}from"./chunk-HMSW62IL.js";import{d as K}from"./chunk-IUM5NERF.js";import{d as m,e as h,f as M,g as u,h as d,i as g,j as S,k as x}from"./chunk-STCKFFKM.js";import{c as I,d as $,f as k,g as F}from"./chunk-ORA6XUHH.js";import{a as A,b as B,f as C,g as N,i as P,j as U,k as E,l as D,m as G,n as L,o as X,p as V,q as Y,r as H,s as z}from"./chunk-56I4ZLE3.js";import{b as w}from"./chunk-NPWBEQ7G.js";var nt=4e3,O=320;function Q(t,r,o,n){let{overview:e,listed:s}=rt(t,r,n),l=r-O-Buffer.byteLength(e),c=S(s.slice(0,n.maxFindings),l,p=>_(p,n.blobUrl)),i=c.filter((p,y)=>s[y]?.state!=="existing"),a=c.filter((p,y)=>s[y]?.state==="existing"),f=i.slice(o),R=t.length-c.length,T=t.filter(({state:p})=>p==="existing").length,v=t.length-T-(i.length-f.length),b=({length:p},y,et)=>`${p<y?`${p} of `:""}${w(y,et)}`;return g([i.slice(0,o).join(`
`),f.length>0&&d(b(f,v,o>0?"further finding":"finding"),f.join(`
`)),e,a.length>0&&d(`${b(a,T,"finding")} that the base already had`,a.join(`
`)),R>0&&`${w(R,"more finding")} left out. The JSON report has them all.`])}function rt(t,r,{all:o}){let n=t.filter(({state:i})=>i==="new");if(o||n.length<=W)return{overview:"",listed:t};let e=q(n),s=e.map(({rule:i,severity:a,findings:f})=>[h(i),a,String(f.length)]),l=d(`All ${n.length}, by rule`,u(["Rule","Severity","Findings"],s)),c=e.filter(({severity:i})=>i==="error");return{overview:Buffer.byteLength(l)<r/4?l:"",listed:[...c.flatMap(i=>i.findings.slice(0,1)),...c.flatMap(i=>i.findings.slice(
1)),...e.flatMap(({severity:i,examples:a})=>i==="error"?[]:a),...t.filter(({state:i})=>i!=="new")]}}function _(t,r){let{headline:o,output:n}=P(t),e=t.state==="acknowledged"?`acknowledged ${t.severity}`:t.severity,s=t.acknowledgement?`Reason: ${m(t.acknowledgement)}`:`Fix: ${m(t.fix)}`,l=[`- **${e}** ${h(t.rule)} in ${M(t,r)}<br>${m(o)}<br>${s}`];return n&&l.push(k(F(n,nt)).replace(/^/gm,"  ")),l.join(`
`)}var ot=10,st=5,Z=12;function tt(t,r,o,n){let e=j(t.improvements??[],n),s=r.recurring.slice(0,st).map(c=>`- ${h(c.rule)}: ${Y(c,r)}`),l=x([e&&`### Fixes that raise the score most

${e}`,`### Trend

${at(r.runs,J(t))}`,s.length>0&&`### Rules that keep coming back

${s.join(`
`)}`],o/2);return[it(r,o-Buffer.byteLength(g(l)),n),...l]}function it(t,r,o){let n=(e,s,l,c)=>{let i=S(s.slice(0,ot),r*l,c),a=s.length-i.length;return s.length>0&&`**${e}**

${[...i,...a>0?[`- and ${a} more`]:[]].join(`
`)}`};return g(["### Since the last run",V(t),n("New",t.added,.5,e=>_(e,o)),n("Fixed",t.fixed,.2,e=>`- ${e.severity} ${h(e.rule)} in ${M(e,void 0)}`),n("Too many to follow one by one",t.counted,.1,({rule:e,before:s,after:l})=>`- ${h(e)}: from ${s} to ${l}`)])}function j(t,r){if(t.length===0)return"";let o=t.map(n=>[`**${X(n)}**`,`${n.rules.map(h).join(", ")}<br>${w(n.findings,"finding")}`,n.examples.slice(0,1).map(e=>`In ${M(e,r)}: ${m(`${e.message??""} ${e.fix}`)}`).join("<br>"),String(n.score)]);
return u(["Gain","Clear","Start with","Score then"],o)}function at(t,r){let o=Math.max(1,(t.length-1)/(Z-1)),n=Array.from({length:Math.min(t.length,Z)},(a,f)=>Math.round(f*o)).flatMap(a=>t[a]??[]),e=n.map(a=>L(a).slice(5)),s=new Set(e).size===e.length,l=s?e:n.map(({run:a})=>String(a)),c=n.map(({score:a})=>a),i=[...new Set([n[0],n.at(-1)].flatMap(a=>a?L(a):[]))].join(" to ");return["```mermaid","---","config: { xyChart: { height: 260 }, themeVariables: { xyChart: { plotColorPalette: '#2f81f7, #8b\
949e' } } }","---","xychart-beta",`  title "Score against the target of ${r}, ${i}"`,`  x-axis ${s?"":'"Run" '}[${l.map(a=>`"${a}"`).join(", ")}]`,`  y-axis "Score" ${H([...c,r])} --> 100`,`  ${c.length>1?"line":"bar"} [${c.join(", ")}]`,`  line [${c.map(()=>r).join(", ")}]`,"```"].join(`
`)}var kt=65535,ct=10,lt=5,mt={pass:"\u2705",fail:"\u274C",error:"\u26A0\uFE0F"};function At(t,r={}){let o=`## ${mt[t.verdict]} Sluice ${A[t.verdict]}

`,n=(r.maxBytes??Number.MAX_SAFE_INTEGER)-Buffer.byteLength(o)-1;return`${o}${ft(t,{...r,maxBytes:n})}
`}function ft(t,r={}){let{maxBytes:o=Number.MAX_SAFE_INTEGER,blobUrl:n}=r,{trend:e,structure:s}=t,l=o-O,c=[...N(t).slice(0,lt),...(e?.problems??[]).map(b=>`\u26A0\uFE0F ${b}`)],i=x([S(c,l/4,b=>`> ${m(b)}`).join(`
>
`),B(t)&&ut(t),K(t.specs??[],l/4),...e?tt(t,e,l*.6,n):[]],l),a=l-Buffer.byteLength(g(i))-2,f=e?"":j(z(t),n),R=x([f&&d("Fixes that raise the score most",f),gt(t),s&&pt(s),dt(t)],a/2),T=a+O-Buffer.byteLength(g(R))-2,v=Q(t.findings,T,e?0:ct,r);return g(x([...i,v,...R],o+2))}function ut(t){let r=U(t),o=D(t),n=[["Score",`**${t.score.total}**/100`],...Object.entries(t.score.dimensions).slice(0,8).map(([e,s])=>[I(F(e,40)),String(s)]),...r?[["Structure",r]]:[],...o?[["Agent files",o]]:[],["Findings",C(t)]];
return u(n.map(([e=""])=>e.charAt(0).toUpperCase()+e.slice(1)),[n.map(([,e=""])=>e)])}function gt({checks:t}){if(t.length===0)return"";let r=["failed","error","passed","skipped"].map(n=>[t.filter(e=>e.status===n).length,n]).flatMap(([n,e])=>n>0?[`${n} ${e}`]:[]),o=t.map(({id:n,status:e,reason:s})=>[$(n),e,m(s??"")]);return d(`Checks: ${r.join(", ")}`,u(["Check","Result","Note"],o))}function dt(t){let{pipelines:r=[]}=t;if(r.length===0)return"";let o=r.map(e=>[$(e.root),String(e.stages.length),E(e,
t),e.criteria.flatMap(({id:s,status:l})=>l==="fail"?$(s):[]).join(", ")]),n=r.slice(0,5).map(e=>E(e,t));return d(`Pipelines: ${n.join("; ")}`,u(["Pipeline","Stages","Score","Not met"],o))}function pt({score:t,max:r,criteria:o,antiPatterns:n,metrics:e,topFixes:s}){let l=[s.length>0&&`**Top fixes**

${s.map((c,i)=>`${i+1}. ${m(c)}`).join(`
`)}`,u(["Criterion","Result","Evidence"],o.map(({id:c,status:i,evidence:a})=>[$(c),i,m(a)])),n.length>0&&u(["Anti-pattern","Evidence"],n.map(({id:c,evidence:i})=>[$(c),m(i)])),u(["Metric","Value","Ideal"],e.map(c=>[$(c.id),m(G(c)),m(c.ideal)]))];return d(`Structure: ${t}/${r}`,g(l))}export{kt as a,At as b,ft as c};
