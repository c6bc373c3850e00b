"use strict";const p=require("./cli-engine-gauntlet-audit-CRTkhCc7.cjs"),h=require("./cli-engine-BhUvazcS.cjs"),y=require("./cli-engine-gauntlet-Ba4fLjkb.cjs"),t=require("./parts-DDOfWqHM.cjs"),k=require("./ladder-o9T8vuSq.cjs"),q=({status:e,points:i})=>i??+(e==="pass");function L(e){return e.status==="not-assessed"?["muted","not assessed"]:e.status==="pass"?["good","met"]:q(e)>0?["fair","partly met"]:["bad","not met"]}function I(e,i){return[...p.groupBy(e,({id:s})=>s.split("/")[0]??"")].map(([s,l])=>{const n=l.
filter(({status:c})=>c!=="not-assessed"),a=Math.round(p.sum(n.map(q))*10)/10,r=t.html`${t.wordsOf(s)} <small>${n.length>0?`${a} of ${n.length}`:"not assessed"}</small>`,o=l.map(_);return i?t.html`<div class="card"><h3>${r}</h3><ul class="signed">${o}</ul></div>`:t.html`<div><h4>${r}</h4><ul class="signed">${o}</ul></div>`})}function _(e){const{id:i,evidence:s}=e;return b(t.sign(...L(e)),t.wordsOf(i.slice(i.indexOf("/")+1)),s)}function b(e,i,s){return t.html`<li>${e}<div><b>${i}</b>${s&&t.html`<p class="quiet">${t.
prose(s)}</p>`}</div></li>`}function V({structure:e}){if(!e)return;const{criteria:i,antiPatterns:s,metrics:l,topFixes:n}=e,a=l.map(c=>b(c.withinIdeal===null?t.sign("muted","not assessed"):t.sign(c.withinIdeal?"good":"fair",`${c.withinIdeal?"within":"outside"} the ideal`),t.wordsOf(c.id),`${t.wordsOf(h.metricValue(c))}; the ideal is ${c.ideal}.`)),r=s.map(({id:c,evidence:m})=>b(t.sign("bad","found"),t.wordsOf(c),m)),o=(c,m)=>t.html`<div class="card"><h3>${c}</h3>${m}</div>`;return{id:"structure",
title:"Structure",content:t.html`<div class="columns">
      ${I(i,!0)}
      ${n.length>0&&o("To raise the grade",t.html`<ol class="steps">${n.map(c=>t.html`<li>${t.prose(c)}</li>`)}</ol>`)}
      ${o("Anti-patterns",r.length>0?t.html`<ul class="signed">${r}</ul>`:t.html`<p class="quiet">None was found.</p>`)}
      ${l.length>0&&o("Metrics",t.html`<ul class="signed">${a}</ul>`)}
    </div>`}}function D({findings:e},i,s){const l={id:"findings",title:"Findings"};return e.length===0?{...l,content:t.html`<p class="card quiet">There are none.</p>`}:{...l,content:t.html`<div class="card">
      ${B(e,i)}
      <ol id="list">${e.map((n,a)=>C(n,a>=10,s))}</ol>
      <button id="more" class="scripted" type="button" hidden></button>
    </div>`}}function B(e,i){const s=p.groupBy(e,({severity:o})=>o),l=y.SEVERITIES.filter(o=>s.has(o)).map(o=>t.html`<label><input type="checkbox" name="severity" value="${o}" checked> ${p.count(s.get(o)?.length??0,o)}</label>`),n=[...p.groupBy(e,({rule:o})=>o)].sort(([o],[c])=>p.compareText(o,c)).map(([o,{length:c}])=>{const m=i.find(f=>f.id===o)?.reason.replaceAll("`","");return t.html`<option value="${o}" data-reason="${m}">${o} (${c})</option>`}),a=[...p.groupBy(e,({state:o})=>o)],r=a.map(([
o,{length:c}])=>t.html`<option value="${o}">${o} (${c})</option>`);return t.html`<form id="filters" class="scripted" role="search" autocomplete="off">
    <input type="search" name="words" aria-label="Search the findings" aria-keyshortcuts="/" placeholder="Search paths, rules and messages">
    <select name="rule" aria-label="Rule"><option value="">Every rule</option>${n}</select>
    ${a.length>1&&t.html`<select name="state" aria-label="State"><option value="">Every state</option>${r}</select>`}
    <div role="group" aria-label="Severity">${l}</div>
    <p id="status" class="quiet" role="status"></p>
  </form>`}function C(e,i,s){const{rule:l,severity:n,state:a,fix:r,acknowledgement:o}=e,{headline:c,output:m}=h.splitMessage(e),f=a==="new"?t.pill(t.SEVERITY_TONES[n],n):t.pill("muted",`${a} ${n}`);return t.html`<li data-rule="${l}" data-severity="${n}" data-state="${a}"${i&&t.html` class="later"`}>
    <p>${f} ${t.place(e,s)} <code class="rule">${l}</code></p>
    <p>${t.prose(c)}</p>${m&&t.preformatted(m)}
    <p class="quiet">${o?"Reason":"Fix"}: ${t.prose(o??r)}</p>
  </li>`}const j={error:"fair",failed:"bad",passed:"good",skipped:"muted"};function F({checks:e}){if(e.length===0)return;const i=Object.entries(j).flatMap(([s,l])=>e.filter(n=>n.status===s).map(({id:n,reason:a})=>b(t.sign(l,s),n,a)));return{id:"checks",title:"Checks",content:t.html`<ul class="card signed checks">${i}</ul>`}}function H(e){const{score:i,structure:s}=e,l=e.baseline?.structure,n=h.targetOf(e),a=Object.entries(i.dimensions).map(([r,o])=>t.html`<div><dt>${t.wordsOf(r)}</dt><dd>${t.bar(
o/100,t.scoreTone(o,n))}<b>${o}</b></dd></div>`);return t.html`<section class="overview" aria-label="Scores">
    <div class="card score">
      <h2>Score <small>target ${n}</small></h2>
      ${t.ring(i.total/100,t.scoreTone(i.total,n),String(i.total),"of 100")}
      ${a.length>0?t.html`<dl>${a}</dl>`:t.html`<p class="quiet">No file was examined.</p>`}
    </div>
    ${s&&t.html`<div class="card grade">
        <h2>Structure</h2>
        ${t.ring(s.score/(s.max||1),t.GRADE_TONES[s.grade],s.grade,`${s.score} of ${s.max}`)}
        ${l&&t.html`<p class="quiet">Base: ${l.score} of ${l.max}</p>`}
      </div>`}
    ${W(e)}
  </section>`}function W(e){const i=y.SEVERITIES.map(l=>{const n=h.amountOf(e,l);return t.html`<li class="${n>0?t.SEVERITY_TONES[l]:"muted"}"><b>${n}</b> ${l}${n!==1&&"s"}</li>`}),s=h.inventoryLine(e);return t.html`<div class="card tally">
    <h2>${e.base?"New findings":"Open findings"} <small>${h.excusedCounts(e).join(", ")}</small></h2>
    <ul>${i}</ul>
    ${s&&t.html`<p class="quiet">Agent files: ${s}</p>`}
  </div>`}function G(e,i){const s=h.shownImprovements(e).map(l=>{const{rules:n,findings:a,score:r,examples:[o]}=l;return t.html`<li class="card">
      <p><b class="gain">${h.gainOf(l)}</b> <span class="quiet">to ${r}, by clearing ${p.count(a,"finding")}</span></p>
      <p><code class="rule">${n.join(", ")}</code></p>
      ${o&&t.html`<p>${t.prose(o.message??"")} ${t.prose(o.fix)}</p>
        <p class="quiet">${a>1?"Start in":"In"} ${t.place(o,i)}</p>`}
    </li>`});if(s.length!==0)return{id:"fixes",title:"Best fixes",content:t.html`<ol class="fixes">${s}</ol>`}}const O={broken:{tone:"bad",meaning:"broken"},doubtful:{tone:"fair",meaning:"in doubt"},feedback:{tone:"info",meaning:"feedback"},ok:{tone:"good",meaning:"sound"}},g={width:210,height:50,gap:44},N=22,P=24;function A(e){const i=({status:s})=>Object.keys(O).indexOf(s);return e.toSorted((s,l)=>i(s)-i(l))}const v=e=>e*(g.height+g.gap);function X({stages:e,handoffs:i=[]}){const s=u=>e.findIndex(
$=>$.name===u),l=p.uniqueBy(A(i).map(({from:u,to:$,status:d})=>({from:s(u),to:s($),status:d})),({from:u,to:$})=>`${u} ${$}`).filter(({from:u,to:$})=>u>=0&&$>=0),n=Y(l.filter(({from:u,to:$})=>$!==u+1)),a=[...l.filter(({from:u,to:$})=>$===u+1).map(z),...n.flatMap((u,$)=>u.map(d=>K(d,$)))],r=e.map(({name:u,inputs:$,outputs:d},S)=>t.html`<g class="stage" transform="translate(0 ${v(S)})">
      <title>${u}</title><rect width="${g.width}" height="${g.height}" rx="8"/>
      <text class="name" x="12" y="21">${p.excerpt(u,P)}</text>
      <text x="12" y="39">${p.count($.length,"input")}, ${p.count(d.length,"output")}</text>
    </g>`),o=g.width+(n.length+1)*N,c=Math.max(0,v(e.length)-g.gap)+2,m=`${p.count(e.length,"stage")} in order: ${e.map(({name:u})=>u).join(", ")}`,f=a.toSorted((u,$)=>+(u.status!=="ok")-+($.status!=="ok"));return t.html`<svg class="diagram" width="${o}" viewBox="-1 -1 ${o} ${c}" role="img" aria-label="${m}">${r}${f.map(J)}</svg>`}function Y(e){const i=({from:n,to:a})=>Math.min(n,a),s=({from:n,to:a})=>Math.max(n,a),l=[];for(const n of e.toSorted((a,r)=>s(a)-i(a)-(s(r)-i(r)))){const a=l.find(r=>r.
every(o=>s(o)<i(n)||i(o)>s(n)));a?a.push(n):l.push([n])}return l}function z({from:e,to:i,status:s}){const[l,n,a]=[g.width/2,v(e)+g.height,v(i)];return{status:s,line:`M${l} ${n}V${a-7}`,head:`M${l} ${a}l-5 -8h10z`,middle:[l,n+18]}}function K({from:e,to:i,status:s},l){const n=g.width+(l+1)*N+2,a=Math.sign(i-e),r=a>0?16:-5,o=v(e)+g.height/2+r,c=v(i)+g.height/2-r;return{status:s,line:`M${g.width} ${o}H${n-8}q8 0 8 ${a*8}V${c-a*8}q0 ${a*8} -8 ${a*8}H${g.width+7}`,head:`M${g.width} ${c}l8 -5v10z`,middle:[
n,a>0?v(i)-g.gap/2:v(i)+g.height+g.gap/2]}}function J({status:e,line:i,head:s,middle:[l,n]}){const{tone:a}=O[e];return t.html`<g class="arrow ${e} ${e==="ok"?"muted":a}"><path class="line" d="${i}"/><path d="${s}"/>
    ${e!=="ok"&&t.html`<circle cx="${l}" cy="${n}" r="9"/><text x="${l}" y="${n+4}">${t.SIGNS[a]}</text>`}</g>`}function Q(e){const{pipelines:i=[]}=e;if(i.length!==0)return{id:"pipelines",title:"Pipelines",content:t.html`${i.map(s=>Z(s,e))}`}}function Z(e,i){const{root:s,stages:l,grade:n,criteria:a,handoffs:r=[]}=e,o=r.filter(({status:$})=>$==="broken").length,c=A(r).map(({from:$,to:d,file:S,status:x})=>{const{tone:E,meaning:T}=O[x],M=t.html`${$} → ${d} ${x!=="ok"&&t.pill(E,T)}`;return t.html`<li>${t.
sign(E,T)}<div><b>${M}</b><p class="quiet"><code>${S}</code></p></div></li>`}),m=a.filter(({status:$})=>$==="fail"),f=$=>$.map(d=>`\`${d.replaceAll("`","'")}\``).join(", ")||"nothing declared",u=l.map(({name:$,inputs:d,outputs:S},x)=>b(t.html`<span class="sign muted">${x+1}</span>`,$,`Reads ${f(d)}. Writes ${f(S)}.`));return t.html`<article class="card pipeline">
    <h3>${s==="."?"At the root":s} ${t.pill(t.GRADE_TONES[n],h.pipelineLine(e,i))}
      ${o>0&&t.pill("bad",p.count(o,"broken hand-off"))}</h3>
    <div class="flow">
      ${X(e)}
      <div><h4>Hand-offs</h4>${c.length>0?t.html`<ul class="signed">${c}</ul>`:t.html`<p class="quiet">No stage names a file from another.</p>`}</div>
      ${m.length>0&&t.html`<div><h4>Criteria not met</h4><ul class="signed">${m.map(_)}</ul></div>`}
    </div>
    <details><summary>What each stage reads and writes</summary><ul class="signed">${u}</ul></details>
    ${a.length>0&&t.html`<details><summary>The whole rubric</summary>
        <div class="columns">${I(a,!1)}</div></details>`}
  </article>`}const U={PASS:"good",PARTIAL:"fair",FAIL:"bad"},R={pass:["good","holds"],fail:["bad","fails"],skipped:["muted","skipped"],"not-assessed":["muted","not assessed"],"not-run":["muted","not run"]};function tt({specs:e=[]},i){if(e.length!==0)return{id:"specs",title:"Specs",content:t.html`${e.map(s=>et(s,i))}`}}function et(e,i){const s=e.criteria.map(l=>{const n=l.tests.map((a,r)=>t.html`${r>0&&", "}${t.place(a,i)}`);return t.html`<li>${n.length>0?t.sign("good","tested"):t.sign("fair","n\
ot tested")}
      <div>${t.prose(k.criterionText(l))}<p class="quiet">${n.length>0?n:"No test names it."}</p></div></li>`});return t.html`<article class="card">
    <h3>${e.title} <small>${t.place(e,i)}</small></h3>
    ${e.artifacts.length>0&&t.html`<ul class="artifacts">${e.artifacts.map(l=>st(l,i))}</ul>`}
    ${s.length>0&&t.html`<h4>Acceptance criteria</h4><ul class="signed">${s}</ul>`}
  </article>`}function st({path:e,status:i,levels:s},l){const n=y.LEVELS.map(r=>{const[o,c]=R[s[r].status];return t.html`<li class="${o}">${t.sign(o,c)}${t.wordsOf(r)}</li>`}),a=y.LEVELS.filter(r=>k.needsWords(s[r])).map(r=>t.html`<p class="quiet">${t.wordsOf(r)}, ${R[s[r].status][1]}: ${t.prose(s[r].evidence)}</p>`);return t.html`<li>
    <div><p>${t.pill(U[i],i)} ${t.place({path:e},i==="FAIL"?void 0:l)}</p>${a}</div>
    <ol class="ladder">${n}</ol>
  </li>`}const w=5,nt=40;function it(e,i){const{trend:s}=e;if(s)return{id:"trend",title:"Trend",content:t.html`
      ${s.problems.map(l=>t.html`<div class="note fair"><p>${t.prose(l)}</p></div>`)}
      <div class="card">
        <p>${h.sinceLastRunLine(s)}</p>
        ${s.runs.length>1&&t.html`${lt(s.runs,h.targetOf(e))}
          <div class="columns">${at(s,i)}</div>
          ${ot(s.runs)}`}
      </div>`}}function lt(e,i){const[s,l]=[e[0],e.at(-1)];if(!s||!l)return t.html``;const n=h.scoreFloor([...e.map(({score:d})=>d),i]),a=d=>Math.round(d*100)/100,r=({run:d})=>l.run>s.run?a((d-s.run)/(l.run-s.run)*100):50,o=d=>a((100-d)/(100-n)*100),c=e.map(d=>`${r(d)},${o(d.score)}`).join(" "),m=(d,S)=>t.html`<line class="${S}" x2="100%" y1="${o(d)}%" y2="${o(d)}%"/>`,f=[n,(n+100)/2,100].map(d=>t.html`${m(d,"grid")}<text x="-10" y="${o(d)}%" dy="4" text-anchor="end">${d}</text>`),u=(e.length>nt?
[l]:e).map(d=>t.html`<circle class="${d.errors>0&&"failing"}" cx="${r(d)}%" cy="${o(d.score)}%" r="4"><title>${h.dayOf(d)}: ${d.score}, ${p.count(d.errors,"error")}</title></circle>`),$=`The score over ${p.count(e.length,"run")}, from ${s.score} on ${h.dayOf(s)} to ${l.score} on ${h.dayOf(l)}`;return t.html`<div class="chart"><svg role="img" aria-label="${$}">
    ${f}${m(i,"target")}
    <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon points="${r(s)},100 ${c} ${r(l)},100"/><polyline points="${c}"/></svg>
    ${u}
    <text y="100%" dy="20">${h.dayOf(s)}</text>
    <text x="${r(l)}%" y="100%" dy="20" text-anchor="end">${h.dayOf(l)}</text>
  </svg></div>
  <p class="legend quiet"><span class="target">target, ${i}</span><span class="failing">a run with errors</span></p>`}function at(e,i){const s=(n,a,r)=>a.length>0&&t.html`<div><h3>${n} <small>${a.length}</small></h3><ul class="signed">${a.slice(0,w).map(r)}</ul>
      ${a.length>w&&t.html`<details><summary>${a.length-w} more</summary><ul class="signed">${a.slice(w).map(r)}</ul></details>`}</div>`,l=(n,a,r)=>t.html`<li>${n}<div><code class="rule">${a}</code><p class="quiet">${r}</p></div></li>`;return t.html`
    ${s("New",e.added,n=>l(t.sign(t.SEVERITY_TONES[n.severity],n.severity,"+"),n.rule,t.place(n,i)))}
    ${s("Fixed",e.fixed,n=>l(t.sign("good","fixed"),n.rule,t.place(n,void 0)))}
    ${s("Too many to follow one by one",e.counted,({rule:n,before:a,after:r})=>l(t.sign("muted","counted"),n,`from ${a} to ${r}`))}
    ${s("Rules that keep coming back",e.recurring,n=>l(t.sign("info","recurring"),n.rule,h.recurrenceOf(n,e)))}`}function ot(e){const i=e.slice(-100).reverse().map(s=>t.html`<tr><th scope="row">${h.dayOf(s)}</th><td>${s.score}</td><td>${s.structure?.grade}</td><td>${s.errors}</td><td>${s.warnings}</td></tr>`);return t.html`<details><summary>The last ${p.count(i.length,"run")}, as a table</summary><table>
    <thead><tr><th>Date</th><th>Score</th><th>Grade</th><th>Errors</th><th>Warnings</th></tr></thead><tbody>${i}</tbody>
  </table></details>`}function rt(e,{name:i="Report",blobUrl:s,rules:l=[]}={}){const{verdict:n}=e,a=h.reasonsOf(e),r=[G(e,s),it(e,s),tt(e,s),h.hasScore(e)&&D(e,l,s),Q(e),V(e),F(e)].flatMap(o=>o||[]);return t.framed({title:`${i}: Sluice ${h.VERDICT_WORDS[n]}`,heading:t.html`${i} ${t.pill(t.VERDICT_TONES[n],h.VERDICT_WORDS[n])}`,facts:t.html`${ct(e).join(" \xB7 ")}`,navigation:t.html`<nav aria-label="Sections">${r.map(({id:o,title:c})=>t.html`<a href="#${o}">${c}</a>`)}</nav>`,content:t.html`
      ${a.length>0&&t.html`<div class="note ${t.VERDICT_TONES[n]}">${a.map(o=>t.html`<p>${t.prose(o)}</p>`)}</div>`}
      ${h.hasScore(e)&&H(e)}
      ${r.map(({id:o,title:c,content:m})=>t.html`<section id="${o}" aria-labelledby="${o}-title"><h2 id="${o}-title">${c}</h2>${m}</section>`)}`})}function ct({mode:e,head:i,base:s,changedFiles:l,pullRequest:n}){return[`Sluice ${e??"report"}`,n&&`pull request ${n.number} into ${n.baseRef}`,i&&`commit ${i.slice(0,12)}`,l!==void 0&&`${p.count(l,"file")} changed${s?` since ${s.slice(0,12)}`:""}`].flatMap(a=>a||[])}exports.renderHtml=rt;
