"use strict";const u=require("./commands.cjs"),l=require("./links-CVtb2jMq.cjs"),s=require("./cli-engine-B69Xf5it.cjs"),i=1e3;function b(e){return u.markdownMessage(u.truncateBytes(e,i))}function c(e){return u.markdownCode(u.truncateBytes(e,i))}function d(e,r){if(e.path===".")return"the repository";const[n,t]=[c(s.locationOf(e)),l.linkTo(e,r)];return t?`[${n}](${t})`:n}function m(e,r){return[e,e.map(()=>"---"),...r].map(n=>`| ${n.join(" | ")} |`).join(`
`)}function p(e,r){return`<details><summary>${e}</summary>

${r}

</details>`}function y(e){return e.filter(Boolean).join(`

`)}function g(e,r,n){const t=[];let o=r;for(const a of e){const f=n(a);if(o-=Buffer.byteLength(f)+2,o<0)break;t.push(f)}return t}function j(e,r){let n=r;return e.flatMap(t=>!t||Buffer.byteLength(t)+2>n?[]:(n-=Buffer.byteLength(t)+2,[t]))}Object.defineProperty(exports,"MAX_FIELD_BYTES",{enumerable:!0,get:function(){return i}}),Object.defineProperty(exports,"codeField",{enumerable:!0,get:function(){return c}}),Object.defineProperty(exports,"field",{enumerable:!0,get:function(){return b}}),Object.defineProperty(
exports,"firstThatFit",{enumerable:!0,get:function(){return g}}),Object.defineProperty(exports,"fold",{enumerable:!0,get:function(){return p}}),Object.defineProperty(exports,"paragraphs",{enumerable:!0,get:function(){return y}}),Object.defineProperty(exports,"partsThatFit",{enumerable:!0,get:function(){return j}}),Object.defineProperty(exports,"place",{enumerable:!0,get:function(){return d}}),Object.defineProperty(exports,"table",{enumerable:!0,get:function(){return m}});
