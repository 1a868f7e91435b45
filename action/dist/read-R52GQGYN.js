import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{readLibraries,readScene,unpackedSize}from"./chunk-LPDRPHCM.js";import"./chunk-QCVWUDLZ.js";import"./chunk-NMWE7RUL.js";import"./chunk-NNYHGMUM.js";import"./chunk-C66ZGX34.js";import"./chunk-7PZ44P57.js";import"./chunk-V4FZX3SB.js";export{readLibraries,readScene,unpackedSize};
