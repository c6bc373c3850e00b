import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
function o(e,t){return e.endsWith("*")?t.startsWith(e.slice(0,-1)):e===t}function f(e,{rules:t}){let[r]=Object.keys(t).filter(n=>o(n,e.id)).sort((n,i)=>Number(n.endsWith("*"))-Number(i.endsWith("*"))||i.length-n.length);return r===void 0?void 0:t[r]}export{o as a,f as b};
