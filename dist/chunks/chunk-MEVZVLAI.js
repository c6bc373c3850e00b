import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{h as e}from"./chunk-PBPXKBZT.js";import{c as t,d as R}from"./chunk-QM3R363D.js";import{a as o,b as r}from"./chunk-WXXDNNT7.js";var n={Gauntlet:[...t,...R],Audit:e,"Every run":[...o,r]},p=Object.values(n).flat();export{n as a,p as b};
