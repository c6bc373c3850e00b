import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a}from"./chunk-6CQTHEFL.js";import"./chunk-6PTGZ2CN.js";import"./chunk-C4TJNDHX.js";import"./chunk-XKRO54O5.js";export{a as scopeOf};
