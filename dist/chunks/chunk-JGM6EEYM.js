import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
function n(e){return e.split("/")[0]??e}export{n as a};
