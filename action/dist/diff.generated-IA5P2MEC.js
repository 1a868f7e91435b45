import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{changeText,usePhrases}from"./chunk-JYQDX7TR.js";import{nameOf}from"./chunk-PGUMX2M3.js";import{option}from"./chunk-2CGMF2HZ.js";import"./chunk-3Z5BOWWH.js";import"./chunk-N6FN63SA.js";import"./chunk-U6KDNP24.js";import"./chunk-PIOJEBUL.js";import"./chunk-P3T2W6HN.js";import"./chunk-YH3PTV54.js";import{groupBy}from"./chunk-5PEKWSCV.js";
import{count,examples,join,quote}from"./chunk-7PZ44P57.js";import"./chunk-V4FZX3SB.js";var MARK_INTENDED='If it is meant, mark a commit or the title as breaking, as in "feat!: \u2026".',WHEN_QUIET="The rule runs only against a base, in a pull request or with `--base`. It stays quiet when a\ncommit or the title is marked as breaking, with `!` or a `BREAKING CHANGE` footer. The diff lists the change either way.",MAX_FILES_NAMED=3;function reportBreaking({changes,intended,report},kind,describe){
if(intended)return;let found=changes.filter(change=>change.kind===kind);for(let[,group]of groupBy(found,({subject})=>subject.length>1?subject[0]:"")){let{subject}=group[0],[owner=""]=subject,names=group.map(nameOf),{what,harm,repair}=describe({owner,changes:group,names}),users=usePhrases(group,MAX_FILES_NAMED),bones=group.map(change=>kind==="bone-renamed"?change.to??"":nameOf(change));report({subject:group.
length===1?subject:subject.slice(0,-1),message:`${what}, so ${harm}.${users.length>0?` Still used by ${users.join("; and by ")}.`:""}`,help:`${repair} ${MARK_INTENDED}`,items:names,...kind.startsWith("bone-")&&{marks:[{object:owner,bones}]}})}}function theyWere(thing,{owner,names,changes}){let place=changes[0].subject.length>1?` of ${quote(owner)}`:"";return names.length>1?`${count(names.length,thing)}${place}\
 (${examples(names)}) were`:`${thing.charAt(0).toUpperCase()}${thing.slice(1)} ${examples(names)}${place} was`}var itOrThem=({names})=>names.length>1?"them":"it";var action_removed_default={id:"diff/action-removed",input:"diff",severity:"warning",summary:"Removing an action must be marked as a breaking change.",explanation:`Files that link an action, and games that play it by name, lose the animation when it is gone. Often nobody
deleted it: Blender does not save an action that nothing plays unless it has a fake user.

Append the action from the old version of the file, and give it a fake user with the shield button. An action with a
new name and the same keys is a rename, which \`diff/name-in-use\` reports if another file links it.

${WHEN_QUIET}`,check(context){reportBreaking(context,"action-removed",found=>({what:`${theyWere("action",found)} removed`,harm:`whatever plays ${itOrThem(found)} loses the animation`,repair:`Append ${itOrThem(found)} from the old file and set a fake user.`}))}};var bone_removed_default={id:"diff/bone-removed",input:"diff",severity:"warning",summary:"Removing a bone must be marked as a breaking change.",explanation:`Actions, vertex groups, constraints, drivers and game code find a bone by its name. When the bone is gone,
its curves do nothing and the vertices weighted to it stay behind. The finding names what still uses it, in this file
and in the files that link the rig.

Restore the bone, or move its weights and animation to another one. A bone that only changed its name is reported by
\`diff/bone-renamed\`.

${WHEN_QUIET}`,check(context){reportBreaking(context,"bone-removed",found=>({what:`${theyWere("bone",found)} removed`,harm:`animation, weights and attachments that name ${itOrThem(found)} stop working`,repair:`Restore ${itOrThem(found)}, or move what used ${itOrThem(found)} to other bones.`}))}};var bone_renamed_default={id:"diff/bone-renamed",input:"diff",severity:"warning",summary:"Renaming a bone must be marked as a breaking change.",explanation:`When a bone is renamed, Blender updates the vertex groups, constraints and drivers of the open file, and the
actions that the rig is playing. It does not update other actions, the files that link the rig, or an engine's bone
maps: they keep the old name and lose the bone. The finding names what still uses the old name.

Restore the name, or update what uses it; \`rigcheck fix\` retargets curves when the new name is unambiguous. A rename
is recognised by the bone's place and hierarchy.

${WHEN_QUIET}`,check(context){reportBreaking(context,"bone-renamed",found=>{let[{subject,to=""},...others]=found.changes,example=others.length>0?`, such as ${quote(subject[1]??"")}`:"";return{what:`${theyWere("bone",found)} renamed${example} to ${quote(to)}`,harm:`actions and files that use the old ${others.length>0?"names":"name"} lose ${itOrThem(found)}`,repair:`Rename ${itOrThem(found)} back, o\
r update what uses ${itOrThem(found)}.`}})}};var bone_reparented_default={id:"diff/bone-reparented",input:"diff",severity:"warning",summary:"Giving a bone another parent must be marked as a breaking change.",explanation:`A bone's keys are relative to its parent. Under another parent the same keys give another pose, so every
action made for the rig plays differently, and engines that address bones by their path no longer find it.

Restore the parent, or check and export the animation again. The children of a removed bone, which Blender hands to
that bone's parent, belong to \`diff/bone-removed\`.

${WHEN_QUIET}`,check(context){reportBreaking(context,"bone-reparented",found=>{let[{from,to},...others]=found.changes,parent=name=>name===void 0?"no parent":quote(name);return{what:`${theyWere("bone",found)} reparented${others.length>0?"":` from ${parent(from)} to ${parent(to)}`}`,harm:`existing animation poses ${itOrThem(found)} differently`,repair:"Restore the hierarchy, or check the animation t\
hat uses the rig."}})}};var ELSEWHERE=/^(bone-|action-removed|shape-key-removed)/,name_in_use_default={id:"diff/name-in-use",input:"diff",severity:"warning",summary:"A name that other files or actions use must not go away unmarked.",explanation:`A file links an object, collection or action by its name. When that name is gone from the library,
Blender shows a placeholder in its place. Likewise, an action that nothing was playing keeps a renamed shape key's old
name.

Restore the name, or relink the files that the finding names. Removing or renaming something that nothing in the
project uses is not reported.

${WHEN_QUIET}`,check({changes,intended,report}){for(let change of intended?[]:changes){if(!change.uses||ELSEWHERE.test(change.kind))continue;let what=changeText({...change,details:[]}).replace(/ (removed|renamed to ".*")$/s," was $1");report({subject:change.subject,message:`The ${what}, which breaks ${join(usePhrases([change],3))}.`,help:`Restore the name, or update what uses it. ${MARK_INTENDED}`,
items:[...new Set(change.uses.map(({file,subject})=>file??subject.join(" ")))]})}}};var VERSION=/^(\d+)(?:\.(\d+))?(?:\.\d+)?(?: LTS)?$/;function parseVersion(version){let[,major="0",minor="0"]=VERSION.exec(String(version))??[];return[Number(major),Number(major==="2"?minor.padEnd(2,"0"):minor)]}var newer_blender_default={id:"diff/newer-blender",input:"diff",severity:"warning",summary:"A file must not be saved by a newer Blender than the team's pinned version.",explanation:`An old\
er Blender drops what it does not know from a newer file, and may not open it at all. One save
with a newer Blender is enough to lock the rest of the team out, and nothing in the rig shows it.

Pin the team's version:

\`\`\`yaml
rules:
  diff/newer-blender: { version: "4.2" }
\`\`\`

Make the edit again in that version, starting from the old file. Nothing is reported until a version is pinned, nor for
a file that was already newer and has no rig change.

${WHEN_QUIET}`,options:{version:option("The newest Blender, as major.minor, that may save the project's files.",z=>z.union([z.string(),z.number()]).refine(version=>VERSION.test(String(version)),'must be a Blender version, such as "4.2"'))},check({before,after,changes,intended,options,report}){if(intended||options.version===void 0)return;let[major,minor]=parseVersion(options.version);if((after.version[0]-
major||after.version[1]-minor)<=0)return;let[saved,pinned]=[after.version.join("."),`${major}.${minor}`];!(before.ids.length===0)&&changes.length===0&&before.version.join(".")===saved||report({subject:[`Blender ${saved}`],message:`The file was saved by Blender ${saved}, but the team uses ${pinned}, which may lose data from it or fail to open it.`,help:`Make the edit again in Blender ${pinned}, or \
raise the pinned version. ${MARK_INTENDED}`})}};var rest_pose_moved_default={id:"diff/rest-pose-moved",input:"diff",severity:"warning",summary:"Changing the rest pose must be marked as a breaking change.",explanation:`Keys are offsets from the rest pose. When a bone's head, tail or roll changes in Edit Mode, every existing
action puts it somewhere else, and meshes bound in other files no longer fit.

Restore the rest pose, or check and export the animation again. Posing a bone is no change. Nor is the rounding that
Edit Mode leaves behind: a shift under 0.05% of the bone's length, or a roll under 0.25\xB0.

${WHEN_QUIET}`,check(context){reportBreaking(context,"bone-moved",found=>({what:`${theyWere("bone",found)} moved in the rest pose`,harm:`existing animation puts ${itOrThem(found)} somewhere else`,repair:"Restore the rest pose, or check the animation that uses the rig."}))}};var shape_key_removed_default={id:"diff/shape-key-removed",input:"diff",severity:"warning",summary:"Removing a shape key must be marked as a breaking change.",explanation:`Actions, drivers, lip-sync tools and game code find a shape key by its name, and do nothing when it is gone.
The finding names the actions and drivers that still use it.

Restore the shape key, or update what uses it. The keys of an object that is itself removed are not reported.

${WHEN_QUIET}`,check(context){reportBreaking(context,"shape-key-removed",found=>({what:`${theyWere("shape key",found)} removed`,harm:`animation and code that set ${itOrThem(found)} do nothing`,repair:`Restore ${itOrThem(found)}, or update what uses ${itOrThem(found)}.`}))}};var diff_generated_default={diff:[action_removed_default,bone_removed_default,bone_renamed_default,bone_reparented_default,name_in_use_default,newer_blender_default,rest_pose_moved_default,shape_key_removed_default]};export{diff_generated_default as default};
