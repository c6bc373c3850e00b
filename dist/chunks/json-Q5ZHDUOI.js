import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a,b}from"./chunk-MI23JBZJ.js";import"./chunk-XKRO54O5.js";export{a as jsonText,b as renderJson};
