import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{unpackWhole,unpackedSize}from"./chunk-SDYOZO6L.js";import"./chunk-VO5LMKBV.js";import"./chunk-76GZQG7T.js";import"./chunk-NNYHGMUM.js";import"./chunk-7PZ44P57.js";import"./chunk-V4FZX3SB.js";export{unpackWhole,unpackedSize};
