/** A bed from above, with its sleeper in a posture. */
import { svg } from "./dom.js";
import { colour } from "./postures.js";

const SIDE = { head: [50, 27], trunk: "M47 48Q42 62 45 78", limbs: "M46 80L65 95L54 120M44 82L55 103L42 126", arms: "M49 49L62 62L72 48", face: "M54 25h2M60 27l2 2-2 1" };

/** Someone on their left side faces the viewer's right. */
const POSES = {
  supine: { head: [50, 26], trunk: "M47 48V78M53 48V78", limbs: "M44 82L42 128M56 82L58 128", arms: "M39 45L30 64L29 82M61 45L70 64L71 82", face: "M44 25q2 2 4 0M52 25q2 2 4 0M48 31h4" },
  prone: { head: [50, 26], trunk: "M47 48V78M53 48V78", limbs: "M44 82L42 128M56 82L63 104L59 127", arms: "M40 46L23 39L31 19M60 46L77 39L69 19", face: "M50 47V73" },
  left: SIDE,
  right: { ...SIDE, mirrored: true },
  sitting: { head: [60, 48], trunk: "M60 70V90", limbs: "M61 93H88V122", arms: "M62 68L70 81L82 83", face: "M64 46h2M70 48l2 2-2 1" },
};
POSES.lying = POSES.supine;

/** @param {string} posture @param {string} [label] what a screen reader says; nothing by default */
export function picture(posture, label) {
  const pose = POSES[posture];
  const stroke = (d, width) => svg("path", { d, "stroke-width": width });
  return svg("svg", { class: "picture", viewBox: "0 0 100 144", role: "img", "aria-label": label, "aria-hidden": !label && "true" },
    svg("rect", { class: "mattress", x: 10, y: 3, width: 80, height: 138, rx: 11 }),
    svg("rect", { class: "pillow", x: 26, y: 12, width: 48, height: 25, rx: 8 }),
    posture === "empty" && svg("path", { class: "pillow", d: "M10 52H66L90 76V130q0 11-11 11H21q-11 0-11-11zM66 52V76H90" }),
    posture === "unknown" && svg("text", { x: 50, y: 104 }, "?"),
    pose && svg("g", { class: "sleeper", style: { color: colour(posture) }, transform: pose.mirrored && "matrix(-1 0 0 1 100 0)" },
      stroke(pose.limbs, 10), stroke(pose.trunk, 18), stroke(pose.arms, 7),
      svg("circle", { cx: pose.head[0], cy: pose.head[1], r: 10.5 }),
      svg("path", { class: "face", d: pose.face })));
}
