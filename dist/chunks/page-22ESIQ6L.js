import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a as r,b as h,c as ct,d as S,e as A,f as R,g as C,h as F,i as y,j as dt,k as $,l as pt,m as V,n as v,o as ut}from"./chunk-CMJBMFKF.js";import{d as O}from"./chunk-CTCBBTGE.js";import{a as at,b as lt}from"./chunk-IUM5NERF.js";import"./chunk-WETFHVSW.js";import"./chunk-DI56KVZZ.js";import"./chunk-STCKFFKM.js";import"./chunk-ORA6XUHH.js";import{a as q,b as P,d as z,e as J,g as Q,i as U,k as Z,l as tt,m as et,n as w,o as nt,p as rt,q as ot,r as it,s as st}from"./chunk-56I4ZLE3.js";
import{b as I,f as _}from"./chunk-RNEWF76E.js";import"./chunk-VBZHP2S3.js";import{b as g,f as G,g as X}from"./chunk-NPWBEQ7G.js";import{a as M,g as K,i as Y}from"./chunk-GYPJRJ75.js";import"./chunk-XKRO54O5.js";var mt=({status:t,points:o})=>o??+(t==="pass");function Mt(t){return t.status==="not-assessed"?["muted","not assessed"]:t.status==="pass"?["good","met"]:mt(t)>0?["fair","partly met"]:["bad","not met"]}function j(t,o){return[...M(t,({id:e})=>e.split("/")[0]??"")].map(([e,i])=>{let n=i.filter(({status:c})=>c!=="not-assessed"),s=Math.round(Y(n.map(mt))*10)/10,l=r`${S(e)} <small>${n.length>0?`${s} of ${n.length}`:"not assessed"}</small>`,a=i.map(B);return o?r`<div class="card"><h3>${l}</h3><ul class="signed">${a}</ul></div>`:
r`<div><h4>${l}</h4><ul class="signed">${a}</ul></div>`})}function B(t){let{id:o,evidence:e}=t;return E($(...Mt(t)),S(o.slice(o.indexOf("/")+1)),e)}function E(t,o,e){return r`<li>${t}<div><b>${o}</b>${e&&r`<p class="quiet">${h(e)}</p>`}</div></li>`}function $t({structure:t}){if(!t)return;let{criteria:o,antiPatterns:e,metrics:i,topFixes:n}=t,s=i.map(c=>{let m=c.withinIdeal===null?$("muted","not assessed"):$(c.withinIdeal?"good":"fair",`${c.withinIdeal?"within":"outside"} the ideal`);return E(m,S(
c.id),`${S(et(c))}; the ideal is ${c.ideal}.`)}),l=e.map(({id:c,evidence:m})=>E($("bad","found"),S(c),m)),a=(c,m)=>r`<div class="card"><h3>${c}</h3>${m}</div>`;return{id:"structure",title:"Structure",content:r`<div class="columns">
      ${j(o,!0)}
      ${n.length>0&&a("To raise the grade",r`<ol class="steps">${n.map(c=>r`<li>${h(c)}</li>`)}</ol>`)}
      ${a("Anti-patterns",l.length>0?r`<ul class="signed">${l}</ul>`:r`<p class="quiet">None was found.</p>`)}
      ${i.length>0&&a("Metrics",r`<ul class="signed">${s}</ul>`)}
    </div>`}}function ft({findings:t},o,e){let i={id:"findings",title:"Findings"};return t.length===0?{...i,content:r`<p class="card quiet">There are none.</p>`}:{...i,content:r`<div class="card">
      ${Tt(t,o)}
      <ol id="list">${t.map((n,s)=>It(n,s>=10,e))}</ol>
      <button id="more" class="scripted" type="button" hidden></button>
    </div>`}}function Tt(t,o){let e=M(t,({severity:a})=>a),i=I.filter(a=>e.has(a)).map(a=>r`<label><input type="checkbox" name="severity" value="${a}" checked> ${g(e.get(a)?.length??0,a)}</label>`),n=[...M(t,({rule:a})=>a)].sort(([a],[c])=>G(a,c)).map(([a,{length:c}])=>{let m=o.find(b=>b.id===a)?.reason.replaceAll("`","");return r`<option value="${a}" data-reason="${m}">${a} (${c})</option>`}),s=[...M(t,({state:a})=>a)],l=s.map(([a,{length:c}])=>r`<option value="${a}">${a} (${c})</option>`);return r`<form id="filters" class="scripted" role="search" autocomplete="off">
    <input type="search" name="words" aria-label="Search the findings" aria-keyshortcuts="/" placeholder="Search paths, rules and messages">
    <select name="rule" aria-label="Rule"><option value="">Every rule</option>${n}</select>
    ${s.length>1&&r`<select name="state" aria-label="State"><option value="">Every state</option>${l}</select>`}
    <div role="group" aria-label="Severity">${i}</div>
    <p id="status" class="quiet" role="status"></p>
  </form>`}function It(t,o,e){let{rule:i,severity:n,state:s,fix:l,acknowledgement:a}=t,{headline:c,output:m}=U(t),b=s==="new"?y(R[n],n):y("muted",`${s} ${n}`);return r`<li data-rule="${i}" data-severity="${n}" data-state="${s}"${o&&r` class="later"`}>
    <p>${b} ${v(t,e)} <code class="rule">${i}</code></p>
    <p>${h(c)}</p>${m&&ct(m)}
    <p class="quiet">${a?"Reason":"Fix"}: ${h(a??l)}</p>
  </li>`}var Ot={error:"fair",failed:"bad",passed:"good",skipped:"muted"};function gt({checks:t}){if(t.length===0)return;let o=Object.entries(Ot).flatMap(([e,i])=>t.filter(n=>n.status===e).map(({id:n,reason:s})=>E($(i,e),n,s)));return{id:"checks",title:"Checks",content:r`<ul class="card signed checks">${o}</ul>`}}function ht(t){let{score:o,structure:e}=t,i=t.baseline?.structure,n=O(t),s=Object.entries(o.dimensions).map(([l,a])=>r`<div><dt>${S(l)}</dt><dd>${pt(a/100,F(a,n))}<b>${a}</b></dd></div>`);return r`<section class="overview" aria-label="Scores">
    <div class="card score">
      <h2>Score <small>target ${n}</small></h2>
      ${V(o.total/100,F(o.total,n),String(o.total),"of 100")}
      ${s.length>0?r`<dl>${s}</dl>`:r`<p class="quiet">No file was examined.</p>`}
    </div>
    ${e&&r`<div class="card grade">
        <h2>Structure</h2>
        ${V(e.score/(e.max||1),A[e.grade],e.grade,`${e.score} of ${e.max}`)}
        ${i&&r`<p class="quiet">Base: ${i.score} of ${i.max}</p>`}
      </div>`}
    ${At(t)}
  </section>`}function At(t){let o=I.map(i=>{let n=z(t,i);return r`<li class="${n>0?R[i]:"muted"}"><b>${n}</b> ${i}${n!==1&&"s"}</li>`}),e=tt(t);return r`<div class="card tally">
    <h2>${t.base?"New findings":"Open findings"} <small>${J(t).join(", ")}</small></h2>
    <ul>${o}</ul>
    ${e&&r`<p class="quiet">Agent files: ${e}</p>`}
  </div>`}function St(t,o){let e=st(t).map(i=>{let{rules:n,findings:s,score:l,examples:[a]}=i;return r`<li class="card">
      <p><b class="gain">${nt(i)}</b> <span class="quiet">to ${l}, by clearing ${g(s,"finding")}</span></p>
      <p><code class="rule">${n.join(", ")}</code></p>
      ${a&&r`<p>${h(a.message??"")} ${h(a.fix)}</p>
        <p class="quiet">${s>1?"Start in":"In"} ${v(a,o)}</p>`}
    </li>`});if(e.length!==0)return{id:"fixes",title:"Best fixes",content:r`<ol class="fixes">${e}</ol>`}}var N={broken:{tone:"bad",meaning:"broken"},doubtful:{tone:"fair",meaning:"in doubt"},feedback:{tone:"info",meaning:"feedback"},ok:{tone:"good",meaning:"sound"}},f={width:210,height:50,gap:44},yt=22,Nt=24;function D(t){let o=({status:e})=>Object.keys(N).indexOf(e);return t.toSorted((e,i)=>o(e)-o(i))}var x=t=>t*(f.height+f.gap);function vt({stages:t,handoffs:o=[]}){let e=u=>t.findIndex(p=>p.name===u),i=K(D(o).map(({from:u,to:p,status:d})=>({from:e(u),to:e(p),status:d})),({from:u,to:p})=>`${u} ${p}`).
filter(({from:u,to:p})=>u>=0&&p>=0),n=Lt(i.filter(({from:u,to:p})=>p!==u+1)),s=[...i.filter(({from:u,to:p})=>p===u+1).map(_t),...n.flatMap((u,p)=>u.map(d=>qt(d,p)))],l=t.map(({name:u,inputs:p,outputs:d},k)=>r`<g class="stage" transform="translate(0 ${x(k)})">
      <title>${u}</title><rect width="${f.width}" height="${f.height}" rx="8"/>
      <text class="name" x="12" y="21">${X(u,Nt)}</text>
      <text x="12" y="39">${g(p.length,"input")}, ${g(d.length,"output")}</text>
    </g>`),a=f.width+(n.length+1)*yt,c=Math.max(0,x(t.length)-f.gap)+2,m=`${g(t.length,"stage")} in order: ${t.map(({name:u})=>u).join(", ")}`,b=s.toSorted((u,p)=>+(u.status!=="ok")-+(p.status!=="ok"));return r`<svg class="diagram" width="${a}" viewBox="-1 -1 ${a} ${c}" role="img" aria-label="${m}">${l}${b.map(Pt)}</svg>`}function Lt(t){let o=({from:n,to:s})=>Math.min(n,s),e=({from:n,to:s})=>Math.max(n,s),i=[];for(let n of t.toSorted((s,l)=>e(s)-o(s)-(e(l)-o(l)))){let s=i.find(l=>l.every(a=>e(a)<
o(n)||o(a)>e(n)));s?s.push(n):i.push([n])}return i}function _t({from:t,to:o,status:e}){let[i,n,s]=[f.width/2,x(t)+f.height,x(o)];return{status:e,line:`M${i} ${n}V${s-7}`,head:`M${i} ${s}l-5 -8h10z`,middle:[i,n+18]}}function qt({from:t,to:o,status:e},i){let n=f.width+(i+1)*yt+2,s=Math.sign(o-t),l=s>0?16:-5,a=x(t)+f.height/2+l,c=x(o)+f.height/2-l;return{status:e,line:`M${f.width} ${a}H${n-8}q8 0 8 ${s*8}V${c-s*8}q0 ${s*8} -8 ${s*8}H${f.width+7}`,head:`M${f.width} ${c}l8 -5v10z`,middle:[n,s>0?x(o)-
f.gap/2:x(o)+f.height+f.gap/2]}}function Pt({status:t,line:o,head:e,middle:[i,n]}){let{tone:s}=N[t];return r`<g class="arrow ${t} ${t==="ok"?"muted":s}"><path class="line" d="${o}"/><path d="${e}"/>
    ${t!=="ok"&&r`<circle cx="${i}" cy="${n}" r="9"/><text x="${i}" y="${n+4}">${dt[s]}</text>`}</g>`}function bt(t){let{pipelines:o=[]}=t;if(o.length!==0)return{id:"pipelines",title:"Pipelines",content:r`${o.map(e=>Ct(e,t))}`}}function Ct(t,o){let{root:e,stages:i,grade:n,criteria:s,handoffs:l=[]}=t,a=l.filter(({status:p})=>p==="broken").length,c=D(l).map(({from:p,to:d,file:k,status:T})=>{let{tone:H,meaning:W}=N[T],Et=r`${p} → ${d} ${T!=="ok"&&y(H,W)}`;return r`<li>${$(H,W)}<div><b>${Et}</b><p class="quiet"><code>${k}</code></p></div></li>`}),m=s.filter(({status:p})=>p==="fail"),b=p=>p.map(d=>`\
\`${d.replaceAll("`","'")}\``).join(", ")||"nothing declared",u=i.map(({name:p,inputs:d,outputs:k},T)=>E(r`<span class="sign muted">${T+1}</span>`,p,`Reads ${b(d)}. Writes ${b(k)}.`));return r`<article class="card pipeline">
    <h3>${e==="."?"At the root":e} ${y(A[n],Z(t,o))}
      ${a>0&&y("bad",g(a,"broken hand-off"))}</h3>
    <div class="flow">
      ${vt(t)}
      <div><h4>Hand-offs</h4>${c.length>0?r`<ul class="signed">${c}</ul>`:r`<p class="quiet">No stage names a file from another.</p>`}</div>
      ${m.length>0&&r`<div><h4>Criteria not met</h4><ul class="signed">${m.map(B)}</ul></div>`}
    </div>
    <details><summary>What each stage reads and writes</summary><ul class="signed">${u}</ul></details>
    ${s.length>0&&r`<details><summary>The whole rubric</summary>
        <div class="columns">${j(s,!1)}</div></details>`}
  </article>`}var Ft={PASS:"good",PARTIAL:"fair",FAIL:"bad"},xt={pass:["good","holds"],fail:["bad","fails"],skipped:["muted","skipped"],"not-assessed":["muted","not assessed"],"not-run":["muted","not run"]};function kt({specs:t=[]},o){if(t.length!==0)return{id:"specs",title:"Specs",content:r`${t.map(e=>Vt(e,o))}`}}function Vt(t,o){let e=t.criteria.map(i=>{let n=i.tests.map((s,l)=>r`${l>0&&", "}${v(s,o)}`);return r`<li>${n.length>0?$("good","tested"):$("fair","not tested")}
      <div>${h(at(i))}<p class="quiet">${n.length>0?n:"No test names it."}</p></div></li>`});return r`<article class="card">
    <h3>${t.title} <small>${v(t,o)}</small></h3>
    ${t.artifacts.length>0&&r`<ul class="artifacts">${t.artifacts.map(i=>jt(i,o))}</ul>`}
    ${e.length>0&&r`<h4>Acceptance criteria</h4><ul class="signed">${e}</ul>`}
  </article>`}function jt({path:t,status:o,levels:e},i){let n=_.map(l=>{let[a,c]=xt[e[l].status];return r`<li class="${a}">${$(a,c)}${S(l)}</li>`}),s=_.filter(l=>lt(e[l])).map(l=>r`<p class="quiet">${S(l)}, ${xt[e[l].status][1]}: ${h(e[l].evidence)}</p>`);return r`<li>
    <div><p>${y(Ft[o],o)} ${v({path:t},o==="FAIL"?void 0:i)}</p>${s}</div>
    <ol class="ladder">${n}</ol>
  </li>`}var L=5,Bt=40,Dt=100;function wt(t,o){let{trend:e}=t;if(e)return{id:"trend",title:"Trend",content:r`
      ${e.problems.map(i=>r`<div class="note fair"><p>${h(i)}</p></div>`)}
      <div class="card">
        <p>${rt(e)}</p>
        ${e.runs.length>1&&r`${Ht(e.runs,O(t))}
          <div class="columns">${Wt(e,o)}</div>
          ${Gt(e.runs)}`}
      </div>`}}function Ht(t,o){let[e,i]=[t[0],t.at(-1)];if(!e||!i)return r``;let n=it([...t.map(({score:d})=>d),o]),s=d=>Math.round(d*100)/100,l=({run:d})=>i.run>e.run?s((d-e.run)/(i.run-e.run)*100):50,a=d=>s((100-d)/(100-n)*100),c=t.map(d=>`${l(d)},${a(d.score)}`).join(" "),m=(d,k)=>r`<line class="${k}" x2="100%" y1="${a(d)}%" y2="${a(d)}%"/>`,b=[n,(n+100)/2,100].map(d=>r`${m(d,"grid")}<text x="-10" y="${a(d)}%" dy="4" text-anchor="end">${d}</text>`),u=(t.length>Bt?[i]:t).map(d=>r`<circle class="${d.
errors>0&&"failing"}" cx="${l(d)}%" cy="${a(d.score)}%" r="4"><title>${w(d)}: ${d.score}, ${g(d.errors,"error")}</title></circle>`),p=`The score over ${g(t.length,"run")}, from ${e.score} on ${w(e)} to ${i.score} on ${w(i)}`;return r`<div class="chart"><svg role="img" aria-label="${p}">
    ${b}${m(o,"target")}
    <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon points="${l(e)},100 ${c} ${l(i)},100"/><polyline points="${c}"/></svg>
    ${u}
    <text y="100%" dy="20">${w(e)}</text>
    <text x="${l(i)}%" y="100%" dy="20" text-anchor="end">${w(i)}</text>
  </svg></div>
  <p class="legend quiet"><span class="target">target, ${o}</span><span class="failing">a run with errors</span></p>`}function Wt(t,o){let e=(n,s,l)=>s.length>0&&r`<div><h3>${n} <small>${s.length}</small></h3><ul class="signed">${s.slice(0,L).map(l)}</ul>
      ${s.length>L&&r`<details><summary>${s.length-L} more</summary><ul class="signed">${s.slice(L).map(l)}</ul></details>`}</div>`,i=(n,s,l)=>r`<li>${n}<div><code class="rule">${s}</code><p class="quiet">${l}</p></div></li>`;return r`
    ${e("New",t.added,n=>i($(R[n.severity],n.severity,"+"),n.rule,v(n,o)))}
    ${e("Fixed",t.fixed,n=>i($("good","fixed"),n.rule,v(n,void 0)))}
    ${e("Too many to follow one by one",t.counted,({rule:n,before:s,after:l})=>i($("muted","counted"),n,`from ${s} to ${l}`))}
    ${e("Rules that keep coming back",t.recurring,n=>i($("info","recurring"),n.rule,ot(n,t)))}`}function Gt(t){let o=t.slice(-Dt).reverse().map(e=>r`<tr><th scope="row">${w(e)}</th><td>${e.score}</td><td>${e.structure?.grade}</td><td>${e.errors}</td><td>${e.warnings}</td></tr>`);return r`<details><summary>The last ${g(o.length,"run")}, as a table</summary><table>
    <thead><tr><th>Date</th><th>Score</th><th>Grade</th><th>Errors</th><th>Warnings</th></tr></thead><tbody>${o}</tbody>
  </table></details>`}function Ye(t,{name:o="Report",blobUrl:e,rules:i=[]}={}){let{verdict:n}=t,s=Q(t),l=[St(t,e),wt(t,e),kt(t,e),P(t)&&ft(t,i,e),bt(t),$t(t),gt(t)].flatMap(a=>a||[]);return ut({title:`${o}: Sluice ${q[n]}`,heading:r`${o} ${y(C[n],q[n])}`,facts:r`${Xt(t).join(" \xB7 ")}`,navigation:r`<nav aria-label="Sections">${l.map(({id:a,title:c})=>r`<a href="#${a}">${c}</a>`)}</nav>`,content:r`
      ${s.length>0&&r`<div class="note ${C[n]}">${s.map(a=>r`<p>${h(a)}</p>`)}</div>`}
      ${P(t)&&ht(t)}
      ${l.map(({id:a,title:c,content:m})=>r`<section id="${a}" aria-labelledby="${a}-title"><h2 id="${a}-title">${c}</h2>${m}</section>`)}`})}function Xt({mode:t,head:o,base:e,changedFiles:i,pullRequest:n}){return[`Sluice ${t??"report"}`,n&&`pull request ${n.number} into ${n.baseRef}`,o&&`commit ${o.slice(0,12)}`,i!==void 0&&`${g(i,"file")} changed${e?` since ${e.slice(0,12)}`:""}`].flatMap(s=>s||[])}export{Ye as renderHtml};
