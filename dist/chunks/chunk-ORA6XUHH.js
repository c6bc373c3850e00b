import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
var i=/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu,o=/^(?!.*(?:::|##\[))[^`|<>\\@]+$/;function r(n){return n.replace(i,t=>t==="	"?" ":t===`
`?"\\n":`\\u${t.charCodeAt(0).toString(16).padStart(4,"0")}`)}function l(n){return n.replace(/^(\s*:)(?=:)|#(?=#\[)/gm,"$&\u200B")}function s(n){return r(n).replace(/[\\`*_[\]|~$]|^[-+=]/g,"\\$&").replace(/^(\s*\d+)([.)]\s)/,"$1\\$2").replace(/@|#|:(?=\S)|www(?=\.)|\bgh(?=-\d)/gi,"$&\u200B").replaceAll("&","&amp;").replaceAll("<","&lt;").replaceAll(">","&gt;")}function u(n){let t=r(n);return o.test(t)?`\`${t}\``:`<code>${s(t)}</code>`}function g(n){return n.replace(/^(?=\s)/,"\u200B").split(/`([^`]+)`/).
map((t,e)=>e%2===1?u(t):s(t)).join("")}function p(n){return`\`\`\`text
${n.split(`
`).map(r).join(`
`).replace(/<(?=!--)|:(?=:)|#(?=#\[)|`(?=``)|^(?=\s*\/sluice)/gm,"$&\u200B")}
\`\`\``}function a(n,t){let e=Buffer.from(n);return e.length<=t?n:`${e.subarray(0,Math.max(0,t-Buffer.byteLength("\u2026"))).toString().replace(/\uFFFD+$/,"")}\u2026`}export{r as a,l as b,s as c,u as d,g as e,p as f,a as g};
