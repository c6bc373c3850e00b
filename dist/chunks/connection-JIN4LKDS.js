import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{b as a}from"./chunk-74BIB75M.js";import"./chunk-BC6RPMEB.js";import"./chunk-XKRO54O5.js";export{a as connectRedis};
