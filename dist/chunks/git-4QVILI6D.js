import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a,b,c}from"./chunk-ZEM5J6VH.js";import"./chunk-BC6RPMEB.js";import"./chunk-XKRO54O5.js";export{b as complaintOf,a as gitIn,c as records};
