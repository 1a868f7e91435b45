import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{checkChangedConfig,judgeStale,staleEntries}from"./chunk-FECTUL5M.js";import"./chunk-MG45EUVJ.js";import"./chunk-3DCWI6XO.js";import"./chunk-YJAQ3M54.js";import"./chunk-ELJTY2PE.js";import"./chunk-22BRJBQM.js";import"./chunk-XQNMHBVY.js";import"./chunk-XB3YQJOG.js";import"./chunk-NNYHGMUM.js";import"./chunk-WHS74BAF.js";import"./chunk-7PZ44P57.js";
import"./chunk-V4FZX3SB.js";export{checkChangedConfig,judgeStale,staleEntries};
