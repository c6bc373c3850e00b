import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
var i=["diff-index","--cached","--raw","-z","--no-abbrev"];function p(t){let n=[];for(let r=0;r<t.length;){let[,a="",,o="",e=""]=(t[r++]??"").split(" "),s=e.startsWith("R")?t[r++]:void 0;n.push({letter:e.charAt(0),mode:a,blob:o,path:t[r++]??"",previousPath:s})}return n}export{i as a,p as b};
