import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
function o(t){return`sluice/${(Buffer.from(t).toString("latin1").replace(/[^a-z\d.-]/g,e=>`%${e.charCodeAt(0).toString(16)}`).match(new RegExp(".{1,200}","g"))??[]).join("/")}.json`}export{o as a};
