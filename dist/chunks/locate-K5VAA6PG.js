import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a}from"./chunk-7MJVSI2W.js";import"./chunk-ZEM5J6VH.js";import"./chunk-YLL53EPN.js";import"./chunk-H4TRCCSQ.js";import"./chunk-EAY6YPF2.js";import"./chunk-HHKEDDGK.js";import"./chunk-BC6RPMEB.js";import"./chunk-GYPJRJ75.js";import"./chunk-XKRO54O5.js";export{a as locate};
