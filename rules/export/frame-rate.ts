import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";

export default defineRule({
  id: "export/frame-rate",
  input: "scene",
  severity: "off",
  summary: "Scenes run at the frame rate that the game plays animation at.",
  explanation: `
The IQM exporter writes one pose for each frame of the scene, and a raylib game usually shows one pose for each frame
that it draws. Animation made at 24 frames a second then plays two and a half times too fast at 60.

Set Output Properties > Frame Rate, and retime the actions. Set \`fps\` to the game's rate.

Files with no armature are not checked.
`,
  options: { fps: option("The frame rate that the game plays animation at.", (z) => z.number().positive(), 60) },
  presets: { iqm: "error" },
  check({ scene, options, report }) {
    if (!scene.objects.some(({ type }) => type === "ARMATURE")) return;
    for (const { name, fps } of scene.stages) {
      if (Math.abs(fps - options.fps) < 0.005) continue;
      report({
        subject: [name],
        message: `Scene ${quote(name)} runs at ${Number(fps.toFixed(2))} frames a second, not ${options.fps}, so its IQM animation will play too ${fps < options.fps ? "fast" : "slowly"}.`,
        help: `Set Output Properties > Frame Rate to ${options.fps}, and retime the actions.`,
      });
    }
  },
});
