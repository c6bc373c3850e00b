"use strict";const c=require("./gauntlet-DnLJhKA_.cjs"),a=require("./gauntlet-audit-C6iRPu_V.cjs");async function l(e,o,r){const n=c.languageOf(e);if(!n)return/\.(md|markdown)$/i.test(e)?m(o):void 0;const u=(await c.openSource(e,o,n,c.extractorFor(r))).all("comment");return(s,t)=>u.some(i=>i.line<=s&&s<=i.lastLine&&i.text.includes(t))}function m(e){const o=e.split(`
`),r=a.codeBlocksOf(e);return(n,u)=>{const[s=""]=(o[n-1]??"").split(u);return!r.some(t=>t.line<=n&&n<t.line+t.text.split(`
`).length)&&/(^|[^`])<!--\s*$|(^|\s)#\s*$/.test(s)}}exports.commentLookup=l;
