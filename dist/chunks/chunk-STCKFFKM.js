import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{d as f,e as u,g as i}from"./chunk-ORA6XUHH.js";import{h as g}from"./chunk-56I4ZLE3.js";var p=/\.(md|mdx|markdown|rst|adoc|csv|tsv|svg|ipynb)$/i;function a(t){return Buffer.from(t).toString().split("/").map(encodeURIComponent).join("/").replace(/[()'*]/g,n=>`%${n.charCodeAt(0).toString(16).toUpperCase()}`)}function d({path:t,line:e},n){if(!n||t==="."||t.length>1e3||t.split("/").includes(".."))return;let r=`${n}/${a(t)}`;return e?`${r}${p.test(t)?"?plain=1":""}#L${e}`:r}var m=1e3;function k(t){return u(i(t,m))}function l(t){return f(i(t,m))}function T(t,e){if(t.path===".")return"the repository";let[n,r]=[l(g(t)),d(t,e)];return r?`[${n}](${r})`:n}function F(t,e){return[t,t.map(()=>"---"),...e].map(n=>`| ${n.join(" | ")} |`).join(`
`)}function B(t,e){return`<details><summary>${t}</summary>

${e}

</details>`}function E(t){return t.filter(Boolean).join(`

`)}function L(t,e,n){let r=[],o=e;for(let c of t){let s=n(c);if(o-=Buffer.byteLength(s)+2,o<0)break;r.push(s)}return r}function b(t,e){let n=e;return t.flatMap(r=>!r||Buffer.byteLength(r)+2>n?[]:(n-=Buffer.byteLength(r)+2,[r]))}export{a,d as b,m as c,k as d,l as e,T as f,F as g,B as h,E as i,L as j,b as k};
