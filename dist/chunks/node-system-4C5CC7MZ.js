import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a,b}from"./chunk-653WFZBG.js";import"./chunk-BC6RPMEB.js";import"./chunk-XKRO54O5.js";export{b as blockingSystem,a as nodeSystem};
