import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{createHash as a}from"node:crypto";function d({rule:t,path:e,message:i,identity:n}){let[r=""]=i.split(`
`,1),s=n??r.replace(/\b\d+\b/g,"0");return a("sha256").update(JSON.stringify([t,e,s])).digest("hex").slice(0,16)}export{d as a};
