import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{checkChangedConfig,judgeStale,staleEntries}from"./chunk-MRNXD4BJ.js";import"./chunk-7OCRWKPP.js";import"./chunk-3DCWI6XO.js";import"./chunk-IS6R5EH7.js";import"./chunk-A7P7S2UL.js";import"./chunk-22BRJBQM.js";import"./chunk-ZRYIIUBO.js";import"./chunk-NNYHGMUM.js";import"./chunk-XB3YQJOG.js";import"./chunk-C66ZGX34.js";import"./chunk-7PZ44P57.js";
import"./chunk-V4FZX3SB.js";export{checkChangedConfig,judgeStale,staleEntries};
