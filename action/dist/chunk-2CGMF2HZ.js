import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
function option(description,schema,usual){return{description,schema,default:usual}}export{option};
