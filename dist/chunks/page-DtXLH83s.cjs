"use strict";const p=require("./cli-engine-gauntlet-audit-KI96ljcV.cjs"),y=require("./commands.cjs"),m=require("./cli-engine-B69Xf5it.cjs"),w=require("./cli-engine-gauntlet-D2vdfhnA.cjs"),t=require("./parts-CCPLrTIz.cjs"),_=require("./ladder-CAXvG9ru.cjs"),k=({status:e,points:i})=>i??+(e==="pass");function V(e){return e.status==="not-assessed"?["muted","not assessed"]:e.status==="pass"?["good","met"]:k(e)>0?["fair","partly met"]:["bad","not met"]}function I(e,i){return[...p.groupBy(e,({id:s})=>s.split("/")[0]??
"")].map(([s,l])=>{const n=l.filter(({status:c})=>c!=="not-assessed"),a=Math.round(p.sum(n.map(k))*10)/10,r=t.html`${t.wordsOf(s)} <small>${n.length>0?`${a} of ${n.length}`:"not assessed"}</small>`,o=l.map(N);return i?t.html`<div class="card"><h3>${r}</h3><ul class="signed">${o}</ul></div>`:t.html`<div><h4>${r}</h4><ul class="signed">${o}</ul></div>`})}function N(e){const{id:i,evidence:s}=e;return b(t.sign(...V(e)),t.wordsOf(i.slice(i.indexOf("/")+1)),s)}function b(e,i,s){return t.html`<li>${e}<div><b>${i}</b>${s&&
t.html`<p class="quiet">${t.prose(s)}</p>`}</div></li>`}function D({structure:e}){if(!e)return;const{criteria:i,antiPatterns:s,metrics:l,topFixes:n}=e,a=l.map(c=>b(c.withinIdeal===null?t.sign("muted","not assessed"):t.sign(c.withinIdeal?"good":"fair",`${c.withinIdeal?"within":"outside"} the ideal`),t.wordsOf(c.id),`${t.wordsOf(m.metricValue(c))}; the ideal is ${c.ideal}.`)),r=s.map(({id:c,evidence:$})=>b(t.sign("bad","found"),t.wordsOf(c),$)),o=(c,$)=>t.html`<div class="card"><h3>${c}</h3>${$}</div>`;
return{id:"structure",title:"Structure",content:t.html`<div class="columns">
      ${I(i,!0)}
      ${n.length>0&&o("To raise the grade",t.html`<ol class="steps">${n.map(c=>t.html`<li>${t.prose(c)}</li>`)}</ol>`)}
      ${o("Anti-patterns",r.length>0?t.html`<ul class="signed">${r}</ul>`:t.html`<p class="quiet">None was found.</p>`)}
      ${l.length>0&&o("Metrics",t.html`<ul class="signed">${a}</ul>`)}
    </div>`}}function C({findings:e},i,s){const l={id:"findings",title:"Findings"};return e.length===0?{...l,content:t.html`<p class="card quiet">There are none.</p>`}:{...l,content:t.html`<div class="card">
      ${B(e,i)}
      <ol id="list">${e.map((n,a)=>j(n,a>=10,s))}</ol>
      <button id="more" class="scripted" type="button" hidden></button>
    </div>`}}function B(e,i){const s=p.groupBy(e,({severity:o})=>o),l=w.SEVERITIES.filter(o=>s.has(o)).map(o=>t.html`<label><input type="checkbox" name="severity" value="${o}" checked> ${p.count(s.get(o)?.length??0,o)}</label>`),n=[...p.groupBy(e,({rule:o})=>o)].sort(([o],[c])=>p.compareText(o,c)).map(([o,{length:c}])=>{const $=i.find(g=>g.id===o)?.reason.replaceAll("`","");return t.html`<option value="${o}" data-reason="${$}">${o} (${c})</option>`}),a=[...p.groupBy(e,({state:o})=>o)],r=a.map(([
o,{length:c}])=>t.html`<option value="${o}">${o} (${c})</option>`);return t.html`<form id="filters" class="scripted" role="search" autocomplete="off">
    <input type="search" name="words" aria-label="Search the findings" aria-keyshortcuts="/" placeholder="Search paths, rules and messages">
    <select name="rule" aria-label="Rule"><option value="">Every rule</option>${n}</select>
    ${a.length>1&&t.html`<select name="state" aria-label="State"><option value="">Every state</option>${r}</select>`}
    <div role="group" aria-label="Severity">${l}</div>
    <p id="status" class="quiet" role="status"></p>
  </form>`}function j(e,i,s){const{rule:l,severity:n,state:a,fix:r,acknowledgement:o}=e,{headline:c,output:$}=m.splitMessage(e),g=a==="new"?t.pill(t.SEVERITY_TONES[n],n):t.pill("muted",`${a} ${n}`);return t.html`<li data-rule="${l}" data-severity="${n}" data-state="${a}"${i&&t.html` class="later"`}>
    <p>${g} ${t.place(e,s)} <code class="rule">${l}</code></p>
    <p>${t.prose(c)}</p>${$&&t.preformatted($)}
    <p class="quiet">${o?"Reason":"Fix"}: ${t.prose(o??r)}</p>
  </li>`}const F={error:"fair",failed:"bad",passed:"good",skipped:"muted"};function H({checks:e}){if(e.length===0)return;const i=Object.entries(F).flatMap(([s,l])=>e.filter(n=>n.status===s).map(({id:n,reason:a})=>b(t.sign(l,s),n,a)));return{id:"checks",title:"Checks",content:t.html`<ul class="card signed checks">${i}</ul>`}}function W(e){const{score:i,structure:s}=e,l=e.baseline?.structure,n=m.targetOf(e),a=Object.entries(i.dimensions).map(([r,o])=>t.html`<div><dt>${t.wordsOf(r)}</dt><dd>${t.bar(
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
    ${P(e)}
  </section>`}function P(e){const i=w.SEVERITIES.map(l=>{const n=m.amountOf(e,l);return t.html`<li class="${n>0?t.SEVERITY_TONES[l]:"muted"}"><b>${n}</b> ${l}${n!==1&&"s"}</li>`}),s=m.inventoryLine(e);return t.html`<div class="card tally">
    <h2>${e.base?"New findings":"Open findings"} <small>${m.excusedCounts(e).join(", ")}</small></h2>
    <ul>${i}</ul>
    ${s&&t.html`<p class="quiet">Agent files: ${s}</p>`}
  </div>`}function G(e,i){const s=m.shownImprovements(e).map(l=>{const{rules:n,findings:a,score:r,examples:[o]}=l;return t.html`<li class="card">
      <p><b class="gain">${m.gainOf(l)}</b> <span class="quiet">to ${r}, by clearing ${p.count(a,"finding")}</span></p>
      <p><code class="rule">${n.join(", ")}</code></p>
      ${o&&t.html`<p>${t.prose(o.message??"")} ${t.prose(o.fix)}</p>
        <p class="quiet">${a>1?"Start in":"In"} ${t.place(o,i)}</p>`}
    </li>`});if(s.length!==0)return{id:"fixes",title:"Best fixes",content:t.html`<ol class="fixes">${s}</ol>`}}const E={broken:{tone:"bad",meaning:"broken"},doubtful:{tone:"fair",meaning:"in doubt"},feedback:{tone:"info",meaning:"feedback"},ok:{tone:"good",meaning:"sound"}},f={width:210,height:50,gap:44},A=22,X=24;function R(e){const i=({status:s})=>Object.keys(E).indexOf(s);return e.toSorted((s,l)=>i(s)-i(l))}const v=e=>e*(f.height+f.gap);function Y({stages:e,handoffs:i=[]}){const s=h=>e.findIndex(
u=>u.name===h),l=p.uniqueBy(R(i).map(({from:h,to:u,status:d})=>({from:s(h),to:s(u),status:d})),({from:h,to:u})=>`${h} ${u}`).filter(({from:h,to:u})=>h>=0&&u>=0),n=z(l.filter(({from:h,to:u})=>u!==h+1)),a=[...l.filter(({from:h,to:u})=>u===h+1).map(K),...n.flatMap((h,u)=>h.map(d=>J(d,u)))],r=e.map(({name:h,inputs:u,outputs:d},S)=>t.html`<g class="stage" transform="translate(0 ${v(S)})">
      <title>${h}</title><rect width="${f.width}" height="${f.height}" rx="8"/>
      <text class="name" x="12" y="21">${p.excerpt(h,X)}</text>
      <text x="12" y="39">${p.count(u.length,"input")}, ${p.count(d.length,"output")}</text>
    </g>`),o=f.width+(n.length+1)*A,c=Math.max(0,v(e.length)-f.gap)+2,$=`${p.count(e.length,"stage")} in order: ${e.map(({name:h})=>h).join(", ")}`,g=a.toSorted((h,u)=>+(h.status!=="ok")-+(u.status!=="ok"));return t.html`<svg class="diagram" width="${o}" viewBox="-1 -1 ${o} ${c}" role="img" aria-label="${$}">${r}${g.map(Q)}</svg>`}function z(e){const i=({from:n,to:a})=>Math.min(n,a),s=({from:n,to:a})=>Math.max(n,a),l=[];for(const n of e.toSorted((a,r)=>s(a)-i(a)-(s(r)-i(r)))){const a=l.find(r=>r.
every(o=>s(o)<i(n)||i(o)>s(n)));a?a.push(n):l.push([n])}return l}function K({from:e,to:i,status:s}){const[l,n,a]=[f.width/2,v(e)+f.height,v(i)];return{status:s,line:`M${l} ${n}V${a-7}`,head:`M${l} ${a}l-5 -8h10z`,middle:[l,n+18]}}function J({from:e,to:i,status:s},l){const n=f.width+(l+1)*A+2,a=Math.sign(i-e),r=a>0?16:-5,o=v(e)+f.height/2+r,c=v(i)+f.height/2-r;return{status:s,line:`M${f.width} ${o}H${n-8}q8 0 8 ${a*8}V${c-a*8}q0 ${a*8} -8 ${a*8}H${f.width+7}`,head:`M${f.width} ${c}l8 -5v10z`,middle:[
n,a>0?v(i)-f.gap/2:v(i)+f.height+f.gap/2]}}function Q({status:e,line:i,head:s,middle:[l,n]}){const{tone:a}=E[e];return t.html`<g class="arrow ${e} ${e==="ok"?"muted":a}"><path class="line" d="${i}"/><path d="${s}"/>
    ${e!=="ok"&&t.html`<circle cx="${l}" cy="${n}" r="9"/><text x="${l}" y="${n+4}">${t.SIGNS[a]}</text>`}</g>`}function Z(e){const{pipelines:i=[]}=e;if(i.length!==0)return{id:"pipelines",title:"Pipelines",content:t.html`${i.map(s=>U(s,e))}`}}function U(e,i){const{root:s,stages:l,grade:n,criteria:a,handoffs:r=[]}=e,o=r.filter(({status:u})=>u==="broken").length,c=R(r).map(({from:u,to:d,file:S,status:x})=>{const{tone:T,meaning:q}=E[x],L=t.html`${u} → ${d} ${x!=="ok"&&t.pill(T,q)}`;return t.html`<li>${t.
sign(T,q)}<div><b>${L}</b><p class="quiet"><code>${S}</code></p></div></li>`}),$=a.filter(({status:u})=>u==="fail"),g=u=>u.map(d=>`\`${d.replaceAll("`","'")}\``).join(", ")||"nothing declared",h=l.map(({name:u,inputs:d,outputs:S},x)=>b(t.html`<span class="sign muted">${x+1}</span>`,u,`Reads ${g(d)}. Writes ${g(S)}.`));return t.html`<article class="card pipeline">
    <h3>${s==="."?"At the root":s} ${t.pill(t.GRADE_TONES[n],m.pipelineLine(e,i))}
      ${o>0&&t.pill("bad",p.count(o,"broken hand-off"))}</h3>
    <div class="flow">
      ${Y(e)}
      <div><h4>Hand-offs</h4>${c.length>0?t.html`<ul class="signed">${c}</ul>`:t.html`<p class="quiet">No stage names a file from another.</p>`}</div>
      ${$.length>0&&t.html`<div><h4>Criteria not met</h4><ul class="signed">${$.map(N)}</ul></div>`}
    </div>
    <details><summary>What each stage reads and writes</summary><ul class="signed">${h}</ul></details>
    ${a.length>0&&t.html`<details><summary>The whole rubric</summary>
        <div class="columns">${I(a,!1)}</div></details>`}
  </article>`}const tt={PASS:"good",PARTIAL:"fair",FAIL:"bad"},M={pass:["good","holds"],fail:["bad","fails"],skipped:["muted","skipped"],"not-assessed":["muted","not assessed"],"not-run":["muted","not run"]};function et({specs:e=[]},i){if(e.length!==0)return{id:"specs",title:"Specs",content:t.html`${e.map(s=>st(s,i))}`}}function st(e,i){const s=e.criteria.map(l=>{const n=l.tests.map((a,r)=>t.html`${r>0&&", "}${t.place(a,i)}`);return t.html`<li>${n.length>0?t.sign("good","tested"):t.sign("fair","\
not tested")}
      <div>${t.prose(_.criterionText(l))}<p class="quiet">${n.length>0?n:"No test names it."}</p></div></li>`});return t.html`<article class="card">
    <h3>${e.title} <small>${t.place(e,i)}</small></h3>
    ${e.artifacts.length>0&&t.html`<ul class="artifacts">${e.artifacts.map(l=>nt(l,i))}</ul>`}
    ${s.length>0&&t.html`<h4>Acceptance criteria</h4><ul class="signed">${s}</ul>`}
  </article>`}function nt({path:e,status:i,levels:s},l){const n=w.LEVELS.map(r=>{const[o,c]=M[s[r].status];return t.html`<li class="${o}">${t.sign(o,c)}${t.wordsOf(r)}</li>`}),a=w.LEVELS.filter(r=>_.needsWords(s[r])).map(r=>t.html`<p class="quiet">${t.wordsOf(r)}, ${M[s[r].status][1]}: ${t.prose(s[r].evidence)}</p>`);return t.html`<li>
    <div><p>${t.pill(tt[i],i)} ${t.place({path:e},i==="FAIL"?void 0:l)}</p>${a}</div>
    <ol class="ladder">${n}</ol>
  </li>`}const O=5,it=40;function lt(e,i){const{trend:s}=e;if(s)return{id:"trend",title:"Trend",content:t.html`
      ${s.problems.map(l=>t.html`<div class="note fair"><p>${t.prose(l)}</p></div>`)}
      <div class="card">
        <p>${m.sinceLastRunLine(s)}</p>
        ${s.runs.length>1&&t.html`${at(s.runs,m.targetOf(e))}
          <div class="columns">${ot(s,i)}</div>
          ${rt(s.runs)}`}
      </div>`}}function at(e,i){const[s,l]=[e[0],e.at(-1)];if(!s||!l)return t.html``;const n=m.scoreFloor([...e.map(({score:d})=>d),i]),a=d=>Math.round(d*100)/100,r=({run:d})=>l.run>s.run?a((d-s.run)/(l.run-s.run)*100):50,o=d=>a((100-d)/(100-n)*100),c=e.map(d=>`${r(d)},${o(d.score)}`).join(" "),$=(d,S)=>t.html`<line class="${S}" x2="100%" y1="${o(d)}%" y2="${o(d)}%"/>`,g=[n,(n+100)/2,100].map(d=>t.html`${$(d,"grid")}<text x="-10" y="${o(d)}%" dy="4" text-anchor="end">${d}</text>`),h=(e.length>it?
[l]:e).map(d=>t.html`<circle class="${d.errors>0&&"failing"}" cx="${r(d)}%" cy="${o(d.score)}%" r="4"><title>${m.dayOf(d)}: ${d.score}, ${p.count(d.errors,"error")}</title></circle>`),u=`The score over ${p.count(e.length,"run")}, from ${s.score} on ${m.dayOf(s)} to ${l.score} on ${m.dayOf(l)}`;return t.html`<div class="chart"><svg role="img" aria-label="${u}">
    ${g}${$(i,"target")}
    <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon points="${r(s)},100 ${c} ${r(l)},100"/><polyline points="${c}"/></svg>
    ${h}
    <text y="100%" dy="20">${m.dayOf(s)}</text>
    <text x="${r(l)}%" y="100%" dy="20" text-anchor="end">${m.dayOf(l)}</text>
  </svg></div>
  <p class="legend quiet"><span class="target">target, ${i}</span><span class="failing">a run with errors</span></p>`}function ot(e,i){const s=(n,a,r)=>a.length>0&&t.html`<div><h3>${n} <small>${a.length}</small></h3><ul class="signed">${a.slice(0,O).map(r)}</ul>
      ${a.length>O&&t.html`<details><summary>${a.length-O} more</summary><ul class="signed">${a.slice(O).map(r)}</ul></details>`}</div>`,l=(n,a,r)=>t.html`<li>${n}<div><code class="rule">${a}</code><p class="quiet">${r}</p></div></li>`;return t.html`
    ${s("New",e.added,n=>l(t.sign(t.SEVERITY_TONES[n.severity],n.severity,"+"),n.rule,t.place(n,i)))}
    ${s("Fixed",e.fixed,n=>l(t.sign("good","fixed"),n.rule,t.place(n,void 0)))}
    ${s("Too many to follow one by one",e.counted,({rule:n,before:a,after:r})=>l(t.sign("muted","counted"),n,`from ${a} to ${r}`))}
    ${s("Rules that keep coming back",e.recurring,n=>l(t.sign("info","recurring"),n.rule,m.recurrenceOf(n,e)))}`}function rt(e){const i=e.slice(-100).reverse().map(s=>t.html`<tr><th scope="row">${m.dayOf(s)}</th><td>${s.score}</td><td>${s.structure?.grade}</td><td>${s.errors}</td><td>${s.warnings}</td></tr>`);return t.html`<details><summary>The last ${p.count(i.length,"run")}, as a table</summary><table>
    <thead><tr><th>Date</th><th>Score</th><th>Grade</th><th>Errors</th><th>Warnings</th></tr></thead><tbody>${i}</tbody>
  </table></details>`}function ct(e,{name:i="Report",blobUrl:s,rules:l=[]}={}){const{verdict:n}=e,a=m.reasonsOf(e),r=y.caveatsOf(e),o=y.caveatNotes(e),c=[G(e,s),lt(e,s),et(e,s),m.hasScore(e)&&C(e,l,s),Z(e),D(e),H(e)].flatMap($=>$||[]);return t.framed({title:y.withCaveats(`${i}: Sluice ${m.VERDICT_WORDS[n]}`,r),heading:t.html`${i} ${t.pill(t.VERDICT_TONES[n],m.VERDICT_WORDS[n])}${y.caveatPhrases(r).map($=>t.html` ${t.pill("fair",$)}`)}`,facts:t.html`${dt(e).join(" \xB7 ")}`,navigation:t.html`<nav aria-label="Sections">${c.
map(({id:$,title:g})=>t.html`<a href="#${$}">${g}</a>`)}</nav>`,content:t.html`
      ${a.length>0&&t.html`<div class="note ${t.VERDICT_TONES[n]}">${a.map($=>t.html`<p>${t.prose($)}</p>`)}</div>`}
      ${o.length>0&&t.html`<div class="note fair">${o.map($=>t.html`<p>${t.prose($)}</p>`)}</div>`}
      ${m.hasScore(e)&&W(e)}
      ${c.map(({id:$,title:g,content:h})=>t.html`<section id="${$}" aria-labelledby="${$}-title"><h2 id="${$}-title">${g}</h2>${h}</section>`)}`})}function dt({mode:e,head:i,base:s,changedFiles:l,pullRequest:n}){return[`Sluice ${e??"report"}`,n&&`pull request ${n.number} into ${n.baseRef}`,i&&`commit ${i.slice(0,12)}`,l!==void 0&&`${p.count(l,"file")} changed${s?` since ${s.slice(0,12)}`:""}`].flatMap(a=>a||[])}exports.renderHtml=ct;
