"use strict";const p=require("./cli-engine-gauntlet-audit-KI96ljcV.cjs"),O=require("./commands.cjs"),m=require("./cli-engine-B69Xf5it.cjs"),w=require("./cli-engine-gauntlet-D2vdfhnA.cjs"),t=require("./parts-CCPLrTIz.cjs"),v=require("./plans-ChRZ2fp4.cjs"),I=({status:e,points:l})=>l??+(e==="pass");function V(e){return e.status==="not-assessed"?["muted","not assessed"]:e.status==="pass"?["good","met"]:I(e)>0?["fair","partly met"]:["bad","not met"]}function N(e,l){return[...p.groupBy(e,({id:s})=>s.split("/")[0]??
"")].map(([s,i])=>{const n=i.filter(({status:c})=>c!=="not-assessed"),a=Math.round(p.sum(n.map(I))*10)/10,r=t.html`${t.wordsOf(s)} <small>${n.length>0?`${a} of ${n.length}`:"not assessed"}</small>`,o=i.map(A);return l?t.html`<div class="card"><h3>${r}</h3><ul class="signed">${o}</ul></div>`:t.html`<div><h4>${r}</h4><ul class="signed">${o}</ul></div>`})}function A(e){const{id:l,evidence:s}=e;return x(t.sign(...V(e)),t.wordsOf(l.slice(l.indexOf("/")+1)),s)}function x(e,l,s){return t.html`<li>${e}<div><b>${l}</b>${s&&
t.html`<p class="quiet">${t.prose(s)}</p>`}</div></li>`}function D({structure:e}){if(!e)return;const{criteria:l,antiPatterns:s,metrics:i,topFixes:n}=e,a=i.map(c=>x(c.withinIdeal===null?t.sign("muted","not assessed"):t.sign(c.withinIdeal?"good":"fair",`${c.withinIdeal?"within":"outside"} the ideal`),t.wordsOf(c.id),`${t.wordsOf(m.metricValue(c))}; the ideal is ${c.ideal}.`)),r=s.map(({id:c,evidence:$})=>x(t.sign("bad","found"),t.wordsOf(c),$)),o=(c,$)=>t.html`<div class="card"><h3>${c}</h3>${$}</div>`;
return{id:"structure",title:"Structure",content:t.html`<div class="columns">
      ${N(l,!0)}
      ${n.length>0&&o("To raise the grade",t.html`<ol class="steps">${n.map(c=>t.html`<li>${t.prose(c)}</li>`)}</ol>`)}
      ${o("Anti-patterns",r.length>0?t.html`<ul class="signed">${r}</ul>`:t.html`<p class="quiet">None was found.</p>`)}
      ${i.length>0&&o("Metrics",t.html`<ul class="signed">${a}</ul>`)}
    </div>`}}function C({findings:e},l,s){const i={id:"findings",title:"Findings"};return e.length===0?{...i,content:t.html`<p class="card quiet">There are none.</p>`}:{...i,content:t.html`<div class="card">
      ${B(e,l)}
      <ol id="list">${e.map((n,a)=>j(n,a>=10,s))}</ol>
      <button id="more" class="scripted" type="button" hidden></button>
    </div>`}}function B(e,l){const s=p.groupBy(e,({severity:o})=>o),i=w.SEVERITIES.filter(o=>s.has(o)).map(o=>t.html`<label><input type="checkbox" name="severity" value="${o}" checked> ${p.count(s.get(o)?.length??0,o)}</label>`),n=[...p.groupBy(e,({rule:o})=>o)].sort(([o],[c])=>p.compareText(o,c)).map(([o,{length:c}])=>{const $=l.find(g=>g.id===o)?.reason.replaceAll("`","");return t.html`<option value="${o}" data-reason="${$}">${o} (${c})</option>`}),a=[...p.groupBy(e,({state:o})=>o)],r=a.map(([
o,{length:c}])=>t.html`<option value="${o}">${o} (${c})</option>`);return t.html`<form id="filters" class="scripted" role="search" autocomplete="off">
    <input type="search" name="words" aria-label="Search the findings" aria-keyshortcuts="/" placeholder="Search paths, rules and messages">
    <select name="rule" aria-label="Rule"><option value="">Every rule</option>${n}</select>
    ${a.length>1&&t.html`<select name="state" aria-label="State"><option value="">Every state</option>${r}</select>`}
    <div role="group" aria-label="Severity">${i}</div>
    <p id="status" class="quiet" role="status"></p>
  </form>`}function j(e,l,s){const{rule:i,severity:n,state:a,fix:r,acknowledgement:o}=e,{headline:c,output:$}=m.splitMessage(e),g=a==="new"?t.pill(t.SEVERITY_TONES[n],n):t.pill("muted",`${a} ${n}`);return t.html`<li data-rule="${i}" data-severity="${n}" data-state="${a}"${l&&t.html` class="later"`}>
    <p>${g} ${t.place(e,s)} <code class="rule">${i}</code></p>
    <p>${t.prose(c)}</p>${$&&t.preformatted($)}
    <p class="quiet">${o?"Reason":"Fix"}: ${t.prose(o??r)}</p>
  </li>`}const F={error:"fair",failed:"bad",passed:"good",skipped:"muted"};function H({checks:e}){if(e.length===0)return;const l=Object.entries(F).flatMap(([s,i])=>e.filter(n=>n.status===s).map(({id:n,reason:a})=>x(t.sign(i,s),n,a)));return{id:"checks",title:"Checks",content:t.html`<ul class="card signed checks">${l}</ul>`}}function W(e){const{score:l,structure:s}=e,i=e.baseline?.structure,n=m.targetOf(e),a=Object.entries(l.dimensions).map(([r,o])=>t.html`<div><dt>${t.wordsOf(r)}</dt><dd>${t.bar(
o/100,t.scoreTone(o,n))}<b>${o}</b></dd></div>`);return t.html`<section class="overview" aria-label="Scores">
    <div class="card score">
      <h2>Score <small>target ${n}</small></h2>
      ${t.ring(l.total/100,t.scoreTone(l.total,n),String(l.total),"of 100")}
      ${a.length>0?t.html`<dl>${a}</dl>`:t.html`<p class="quiet">No file was examined.</p>`}
    </div>
    ${s&&t.html`<div class="card grade">
        <h2>Structure</h2>
        ${t.ring(s.score/(s.max||1),t.GRADE_TONES[s.grade],s.grade,`${s.score} of ${s.max}`)}
        ${i&&t.html`<p class="quiet">Base: ${i.score} of ${i.max}</p>`}
      </div>`}
    ${P(e)}
  </section>`}function P(e){const l=w.SEVERITIES.map(i=>{const n=m.amountOf(e,i);return t.html`<li class="${n>0?t.SEVERITY_TONES[i]:"muted"}"><b>${n}</b> ${i}${n!==1&&"s"}</li>`}),s=m.inventoryLine(e);return t.html`<div class="card tally">
    <h2>${e.base?"New findings":"Open findings"} <small>${m.excusedCounts(e).join(", ")}</small></h2>
    <ul>${l}</ul>
    ${s&&t.html`<p class="quiet">Agent files: ${s}</p>`}
  </div>`}function G(e,l){const s=m.shownImprovements(e).map(i=>{const{rules:n,findings:a,score:r,examples:[o]}=i;return t.html`<li class="card">
      <p><b class="gain">${m.gainOf(i)}</b> <span class="quiet">to ${r}, by clearing ${p.count(a,"finding")}</span></p>
      <p><code class="rule">${n.join(", ")}</code></p>
      ${o&&t.html`<p>${t.prose(o.message??"")} ${t.prose(o.fix)}</p>
        <p class="quiet">${a>1?"Start in":"In"} ${t.place(o,l)}</p>`}
    </li>`});if(s.length!==0)return{id:"fixes",title:"Best fixes",content:t.html`<ol class="fixes">${s}</ol>`}}const T={broken:{tone:"bad",meaning:"broken"},doubtful:{tone:"fair",meaning:"in doubt"},feedback:{tone:"info",meaning:"feedback"},ok:{tone:"good",meaning:"sound"}},f={width:210,height:50,gap:44},R=22,K=24;function L(e){const l=({status:s})=>Object.keys(T).indexOf(s);return e.toSorted((s,i)=>l(s)-l(i))}const S=e=>e*(f.height+f.gap);function X({stages:e,handoffs:l=[]}){const s=h=>e.findIndex(
u=>u.name===h),i=p.uniqueBy(L(l).map(({from:h,to:u,status:d})=>({from:s(h),to:s(u),status:d})),({from:h,to:u})=>`${h} ${u}`).filter(({from:h,to:u})=>h>=0&&u>=0),n=Y(i.filter(({from:h,to:u})=>u!==h+1)),a=[...i.filter(({from:h,to:u})=>u===h+1).map(z),...n.flatMap((h,u)=>h.map(d=>J(d,u)))],r=e.map(({name:h,inputs:u,outputs:d},b)=>t.html`<g class="stage" transform="translate(0 ${S(b)})">
      <title>${h}</title><rect width="${f.width}" height="${f.height}" rx="8"/>
      <text class="name" x="12" y="21">${p.excerpt(h,K)}</text>
      <text x="12" y="39">${p.count(u.length,"input")}, ${p.count(d.length,"output")}</text>
    </g>`),o=f.width+(n.length+1)*R,c=Math.max(0,S(e.length)-f.gap)+2,$=`${p.count(e.length,"stage")} in order: ${e.map(({name:h})=>h).join(", ")}`,g=a.toSorted((h,u)=>+(h.status!=="ok")-+(u.status!=="ok"));return t.html`<svg class="diagram" width="${o}" viewBox="-1 -1 ${o} ${c}" role="img" aria-label="${$}">${r}${g.map(Q)}</svg>`}function Y(e){const l=({from:n,to:a})=>Math.min(n,a),s=({from:n,to:a})=>Math.max(n,a),i=[];for(const n of e.toSorted((a,r)=>s(a)-l(a)-(s(r)-l(r)))){const a=i.find(r=>r.
every(o=>s(o)<l(n)||l(o)>s(n)));a?a.push(n):i.push([n])}return i}function z({from:e,to:l,status:s}){const[i,n,a]=[f.width/2,S(e)+f.height,S(l)];return{status:s,line:`M${i} ${n}V${a-7}`,head:`M${i} ${a}l-5 -8h10z`,middle:[i,n+18]}}function J({from:e,to:l,status:s},i){const n=f.width+(i+1)*R+2,a=Math.sign(l-e),r=a>0?16:-5,o=S(e)+f.height/2+r,c=S(l)+f.height/2-r;return{status:s,line:`M${f.width} ${o}H${n-8}q8 0 8 ${a*8}V${c-a*8}q0 ${a*8} -8 ${a*8}H${f.width+7}`,head:`M${f.width} ${c}l8 -5v10z`,middle:[
n,a>0?S(l)-f.gap/2:S(l)+f.height+f.gap/2]}}function Q({status:e,line:l,head:s,middle:[i,n]}){const{tone:a}=T[e];return t.html`<g class="arrow ${e} ${e==="ok"?"muted":a}"><path class="line" d="${l}"/><path d="${s}"/>
    ${e!=="ok"&&t.html`<circle cx="${i}" cy="${n}" r="9"/><text x="${i}" y="${n+4}">${t.SIGNS[a]}</text>`}</g>`}function Z(e){const{pipelines:l=[]}=e;if(l.length!==0)return{id:"pipelines",title:"Pipelines",content:t.html`${l.map(s=>U(s,e))}`}}function U(e,l){const{root:s,stages:i,grade:n,criteria:a,handoffs:r=[]}=e,o=r.filter(({status:u})=>u==="broken").length,c=L(r).map(({from:u,to:d,file:b,status:y})=>{const{tone:k,meaning:_}=T[y],M=t.html`${u} → ${d} ${y!=="ok"&&t.pill(k,_)}`;return t.html`<li>${t.
sign(k,_)}<div><b>${M}</b><p class="quiet"><code>${b}</code></p></div></li>`}),$=a.filter(({status:u})=>u==="fail"),g=u=>u.map(d=>`\`${d.replaceAll("`","'")}\``).join(", ")||"nothing declared",h=i.map(({name:u,inputs:d,outputs:b},y)=>x(t.html`<span class="sign muted">${y+1}</span>`,u,`Reads ${g(d)}. Writes ${g(b)}.`));return t.html`<article class="card pipeline">
    <h3>${s==="."?"At the root":s} ${t.pill(t.GRADE_TONES[n],m.pipelineLine(e,l))}
      ${o>0&&t.pill("bad",p.count(o,"broken hand-off"))}</h3>
    <div class="flow">
      ${X(e)}
      <div><h4>Hand-offs</h4>${c.length>0?t.html`<ul class="signed">${c}</ul>`:t.html`<p class="quiet">No stage names a file from another.</p>`}</div>
      ${$.length>0&&t.html`<div><h4>Criteria not met</h4><ul class="signed">${$.map(A)}</ul></div>`}
    </div>
    <details><summary>What each stage reads and writes</summary><ul class="signed">${h}</ul></details>
    ${a.length>0&&t.html`<details><summary>The whole rubric</summary>
        <div class="columns">${N(a,!1)}</div></details>`}
  </article>`}const tt={pass:"good",fail:"bad","not-assessed":"muted"};function et({plans:e=[]},l){if(e.length!==0)return{id:"plans",title:"Ticked tasks",content:t.html`${e.map(s=>st(s,l))}`}}function st(e,l){const s=v.inOrder(e.tasks).map(i=>{const n=v.statusOf(i),a=i.files.map(({path:r,evidence:o,levels:c})=>t.html`<p class="quiet">${t.place({path:r},c&&l)} ${t.prose(o)}</p>`);return t.html`<li>${t.sign(tt[n],v.TASK_WORDS[n])}
      <div>${v.taskText(i)}${a.length>0?a:t.html`<p class="quiet">${v.NO_FILE}</p>`}</div></li>`});return t.html`<article class="card">
    <h3>${e.tool} plan <small>${t.place(e,l)}</small></h3>
    <p>${v.tallyOf([e])}</p>
    <ul class="signed">${s}</ul>
  </article>`}function nt({proof:e}){if(!e)return;const l=v.proofColumns(e).map(([s,i])=>t.html`<tr><th scope="row">${s}</th><td>${i}</td></tr>`);return{id:"proof",title:"Proof",content:t.html`<div class="card"><p>${v.proofSource(e)} <code>${e.command}</code></p><table><tbody>${l}</tbody></table></div>`}}const lt={PASS:"good",PARTIAL:"fair",FAIL:"bad"},q={pass:["good","holds"],fail:["bad","fails"],skipped:["muted","skipped"],"not-assessed":["muted","not assessed"],"not-run":["muted","not run"]};
function it({specs:e=[]},l){if(e.length!==0)return{id:"specs",title:"Specs",content:t.html`${e.map(s=>at(s,l))}`}}function at(e,l){const s=e.criteria.map(i=>{const n=i.tests.map((o,c)=>t.html`${c>0&&", "}${t.place(o,l)}`),[a,r]=q[v.criterionStatus(i)];return t.html`<li>${n.length>0?t.sign(a,r):t.sign("fair","not tested")}
      <div>${t.prose(v.criterionText(i))}<p class="quiet">${n.length>0?t.html`${n}${v.resultText(i)}`:"No test names it."}</p></div></li>`});return t.html`<article class="card">
    <h3>${e.title} <small>${t.place(e,l)}</small></h3>
    ${e.artifacts.length>0&&t.html`<ul class="artifacts">${e.artifacts.map(i=>ot(i,l))}</ul>`}
    ${s.length>0&&t.html`<h4>Acceptance criteria</h4><ul class="signed">${s}</ul>`}
  </article>`}function ot({path:e,status:l,levels:s},i){const n=w.LEVELS.map(r=>{const[o,c]=q[s[r].status];return t.html`<li class="${o}">${t.sign(o,c)}${t.wordsOf(r)}</li>`}),a=w.LEVELS.filter(r=>v.needsWords(s[r])).map(r=>t.html`<p class="quiet">${t.wordsOf(r)}, ${q[s[r].status][1]}: ${t.prose(s[r].evidence)}</p>`);return t.html`<li>
    <div><p>${t.pill(lt[l],l)} ${t.place({path:e},l==="FAIL"?void 0:i)}</p>${a}</div>
    <ol class="ladder">${n}</ol>
  </li>`}const E=5,rt=40;function ct(e,l){const{trend:s}=e;if(s)return{id:"trend",title:"Trend",content:t.html`
      ${s.problems.map(i=>t.html`<div class="note fair"><p>${t.prose(i)}</p></div>`)}
      <div class="card">
        <p>${m.sinceLastRunLine(s)}</p>
        ${s.runs.length>1&&t.html`${dt(s.runs,m.targetOf(e))}
          <div class="columns">${$t(s,l)}</div>
          ${ut(s.runs)}`}
      </div>`}}function dt(e,l){const[s,i]=[e[0],e.at(-1)];if(!s||!i)return t.html``;const n=m.scoreFloor([...e.map(({score:d})=>d),l]),a=d=>Math.round(d*100)/100,r=({run:d})=>i.run>s.run?a((d-s.run)/(i.run-s.run)*100):50,o=d=>a((100-d)/(100-n)*100),c=e.map(d=>`${r(d)},${o(d.score)}`).join(" "),$=(d,b)=>t.html`<line class="${b}" x2="100%" y1="${o(d)}%" y2="${o(d)}%"/>`,g=[n,(n+100)/2,100].map(d=>t.html`${$(d,"grid")}<text x="-10" y="${o(d)}%" dy="4" text-anchor="end">${d}</text>`),h=(e.length>rt?
[i]:e).map(d=>t.html`<circle class="${d.errors>0&&"failing"}" cx="${r(d)}%" cy="${o(d.score)}%" r="4"><title>${m.dayOf(d)}: ${d.score}, ${p.count(d.errors,"error")}</title></circle>`),u=`The score over ${p.count(e.length,"run")}, from ${s.score} on ${m.dayOf(s)} to ${i.score} on ${m.dayOf(i)}`;return t.html`<div class="chart"><svg role="img" aria-label="${u}">
    ${g}${$(l,"target")}
    <svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon points="${r(s)},100 ${c} ${r(i)},100"/><polyline points="${c}"/></svg>
    ${h}
    <text y="100%" dy="20">${m.dayOf(s)}</text>
    <text x="${r(i)}%" y="100%" dy="20" text-anchor="end">${m.dayOf(i)}</text>
  </svg></div>
  <p class="legend quiet"><span class="target">target, ${l}</span><span class="failing">a run with errors</span></p>`}function $t(e,l){const s=(n,a,r)=>a.length>0&&t.html`<div><h3>${n} <small>${a.length}</small></h3><ul class="signed">${a.slice(0,E).map(r)}</ul>
      ${a.length>E&&t.html`<details><summary>${a.length-E} more</summary><ul class="signed">${a.slice(E).map(r)}</ul></details>`}</div>`,i=(n,a,r)=>t.html`<li>${n}<div><code class="rule">${a}</code><p class="quiet">${r}</p></div></li>`;return t.html`
    ${s("New",e.added,n=>i(t.sign(t.SEVERITY_TONES[n.severity],n.severity,"+"),n.rule,t.place(n,l)))}
    ${s("Fixed",e.fixed,n=>i(t.sign("good","fixed"),n.rule,t.place(n,void 0)))}
    ${s("Too many to follow one by one",e.counted,({rule:n,before:a,after:r})=>i(t.sign("muted","counted"),n,`from ${a} to ${r}`))}
    ${s("Rules that keep coming back",e.recurring,n=>i(t.sign("info","recurring"),n.rule,m.recurrenceOf(n,e)))}`}function ut(e){const l=e.slice(-100).reverse().map(s=>t.html`<tr><th scope="row">${m.dayOf(s)}</th><td>${s.score}</td><td>${s.structure?.grade}</td><td>${s.errors}</td><td>${s.warnings}</td></tr>`);return t.html`<details><summary>The last ${p.count(l.length,"run")}, as a table</summary><table>
    <thead><tr><th>Date</th><th>Score</th><th>Grade</th><th>Errors</th><th>Warnings</th></tr></thead><tbody>${l}</tbody>
  </table></details>`}function ht(e,{name:l="Report",blobUrl:s,rules:i=[]}={}){const{verdict:n}=e,a=m.reasonsOf(e),r=O.caveatsOf(e),o=O.caveatNotes(e),c=[G(e,s),ct(e,s),nt(e),it(e,s),et(e,s),m.hasScore(e)&&C(e,i,s),Z(e),D(e),H(e)].flatMap($=>$||[]);return t.framed({title:O.withCaveats(`${l}: Sluice ${m.VERDICT_WORDS[n]}`,r),heading:t.html`${l} ${t.pill(t.VERDICT_TONES[n],m.VERDICT_WORDS[n])}${O.caveatPhrases(r).map($=>t.html` ${t.pill("fair",$)}`)}`,facts:t.html`${mt(e).join(" \xB7 ")}`,navigation:t.
html`<nav aria-label="Sections">${c.map(({id:$,title:g})=>t.html`<a href="#${$}">${g}</a>`)}</nav>`,content:t.html`
      ${a.length>0&&t.html`<div class="note ${t.VERDICT_TONES[n]}">${a.map($=>t.html`<p>${t.prose($)}</p>`)}</div>`}
      ${o.length>0&&t.html`<div class="note fair">${o.map($=>t.html`<p>${t.prose($)}</p>`)}</div>`}
      ${m.hasScore(e)&&W(e)}
      ${c.map(({id:$,title:g,content:h})=>t.html`<section id="${$}" aria-labelledby="${$}-title"><h2 id="${$}-title">${g}</h2>${h}</section>`)}`})}function mt({mode:e,head:l,base:s,changedFiles:i,pullRequest:n}){return[`Sluice ${e??"report"}`,n&&`pull request ${n.number} into ${n.baseRef}`,l&&`commit ${l.slice(0,12)}`,i!==void 0&&`${p.count(i,"file")} changed${s?` since ${s.slice(0,12)}`:""}`].flatMap(a=>a||[])}exports.renderHtml=ht;
