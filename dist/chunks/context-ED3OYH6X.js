import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a,b}from"./chunk-CWEHOJY7.js";import"./chunk-6PTGZ2CN.js";import"./chunk-IHVFH42I.js";import"./chunk-C4TJNDHX.js";import"./chunk-HHKEDDGK.js";import"./chunk-XKRO54O5.js";export{a as auditContext,b as perAudit};
