import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{checkChangedConfig,judgeStale,staleEntries}from"./chunk-SEJPM5QX.js";import"./chunk-QPNLTYPV.js";import"./chunk-3DCWI6XO.js";import"./chunk-IS6R5EH7.js";import"./chunk-LNRTFVZ2.js";import"./chunk-22BRJBQM.js";import"./chunk-5S4YYAUZ.js";import"./chunk-XB3YQJOG.js";import"./chunk-QIB7NV76.js";import"./chunk-NNYHGMUM.js";import"./chunk-7PZ44P57.js";
import"./chunk-V4FZX3SB.js";export{checkChangedConfig,judgeStale,staleEntries};
