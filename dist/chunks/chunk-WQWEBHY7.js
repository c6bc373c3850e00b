import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
var e=["research","design","spec","plan","tasks","skill","agent","command","plugin","pipeline","topology"],n=["claude","opencode","codex"];export{e as a,n as b};
