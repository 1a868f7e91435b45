import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
var NONE=[],fitted=list=>list.length>0?list.slice():NONE;function appended(list,item){return list.length===0?[item]:list.length===1?[list[0],item]:(list.push(item),list)}export{NONE,fitted,appended};
