import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{a as i}from"./chunk-ORA6XUHH.js";function n({stdout:t,system:{env:e}}){return t.isTTY===!0&&!e.NO_COLOR&&e.TERM!=="dumb"}function s({stderr:t,system:e}){return r=>{t.isTTY&&e.env.TERM!=="dumb"&&t.write(`\r\x1B[K${r&&`${r}\u2026`}`)}}function m({stdout:t},...e){for(let r of e)t.write(`${i(r)}
`)}export{n as a,s as b,m as c};
