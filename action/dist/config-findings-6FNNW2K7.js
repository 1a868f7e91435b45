import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{checkChangedConfig,judgeStale,staleEntries}from"./chunk-F3MZQYPH.js";import"./chunk-BUBG43QC.js";import"./chunk-3DCWI6XO.js";import"./chunk-YJAQ3M54.js";import"./chunk-V36DDBPV.js";import"./chunk-22BRJBQM.js";import"./chunk-JFFIWTLI.js";import"./chunk-XB3YQJOG.js";import"./chunk-NNYHGMUM.js";import"./chunk-5PEKWSCV.js";import"./chunk-7PZ44P57.js";
import"./chunk-V4FZX3SB.js";export{checkChangedConfig,judgeStale,staleEntries};
