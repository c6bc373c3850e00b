import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a as n}from"./chunk-EAY6YPF2.js";function y(r,o){let t=async e=>o.get(await r.realPath(e)??e);return{...r,readBytes:async e=>await t(e)??r.readBytes(e),async read(e){let a=await t(e);return a?n(a):r.read(e)}}}export{y as a};
