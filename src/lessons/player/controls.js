// Buttons, keys and dragging.

const timeline = new Timeline();
const lastStep = lesson.steps.length - 1;
const chapterStarts = lesson.steps.flatMap((step, index) => (step.chapter ? [index] : []));
const GLIDE_MILLISECONDS = 450;
let pointedOut = [];
let timer = null;
let frame = null;
// The pose that the camera has or is on its way to, apart from steps that zoom out.
let wanted = null;
// Only there if the points are not numbered as the rows of the file are.
let rowPanel = null;

const redraw = () => drawPicture(timeline, pointedOut);
const panels = lesson.arrays.map((array) => new ArrayPanel(array, pointOut));

function pointOut(marks) {
  pointedOut = marks;
  redraw();
}

function moveCamera(pose, glides) {
  cancelAnimationFrame(frame);
  const [from, start] = [camera.pose ?? pose, performance.now()];
  const isStill = !glides || matchMedia("(prefers-reduced-motion: reduce)").matches;
  const isThere = from.zoom === pose.zoom && norm(minus(from.centre, pose.centre)) === 0;
  const tick = () => {
    const time = isStill || isThere ? 1 : Math.min((performance.now() - start) / GLIDE_MILLISECONDS, 1);
    const share = time * (2 - time);
    const centre = plus(from.centre, times(minus(pose.centre, from.centre), share));
    camera.pose = time < 1 ? { centre, zoom: from.zoom + (pose.zoom - from.zoom) * share } : pose;
    camera.closeness = Math.exp(camera.home().zoom - camera.pose.zoom);
    redraw();
    if (time < 1) frame = requestAnimationFrame(tick);
  };
  tick();
}

function aim(glides) {
  const { marks, wide } = timeline.step;
  const places = (isWanted) => marks.flatMap(([kind, tone, of]) => (isWanted(kind, tone) ? of.flat().map(placeOf) : []));
  const inHand = places((kind, tone) => tone !== "quiet" && kind !== "grid");
  const focus = places((kind, tone) => tone === "current" && kind === "dots");
  moveCamera(wide ? camera.home(lesson.points) : { ...camera.following(wanted, inHand, focus) }, glides);
}

function goTo(index, glides = true) {
  timeline.seek(Math.max(0, Math.min(index, lastStep)));
  const { routine, why } = timeline.step;
  byId("routine").textContent = routine;
  byId("why").textContent = why;
  const source = lesson.sources[routine];
  byId("reading").replaceChildren(`${source.section} · `, element("code", {}, source.function), ` in ${source.file}`);
  byId("chapter").textContent = timeline.chapter;
  byId("count").textContent = `Step ${timeline.index + 1} of ${lastStep + 1}`;
  byId("scrub").value = timeline.index + 1;
  for (const id of ["earlier", "back"]) byId(id).ariaDisabled = timeline.index === 0;
  for (const id of ["later", "forward"]) byId(id).ariaDisabled = timeline.index === lastStep;
  for (const panel of panels) panel.show(timeline.arrays[panel.name], timeline.before[panel.name], timeline.triangles);
  rowPanel?.show(timeline.remaining(lesson.rows));
  revealChanges();
  pointedOut = [];
  aim(glides);
}

function setPlaying(isPlaying) {
  clearTimeout(timer);
  timer = null;
  byId("play").ariaPressed = isPlaying;
  // A screen reader cannot keep up with a running lesson.
  byId("why").ariaLive = isPlaying ? "off" : "polite";
  if (!isPlaying) return remember();
  timer = setTimeout(() => {
    goTo(timeline.index + 1);
    setPlaying(timeline.index < lastStep);
  }, Number(byId("speed").value));
}

// Keeps the step in the address, so that a link leads to it.
function remember() {
  try {
    history.replaceState(null, "", `#${timeline.index + 1}`);
  } catch {
    // Browsers refuse this in some frames, and when it comes too often.
  }
}

function stepTo(index) {
  goTo(index);
  setPlaying(false);
}

function look(change, glides) {
  wanted = { ...wanted, ...change };
  moveCamera({ ...wanted }, glides);
}

const ACTIONS = {
  back: () => stepTo(timeline.index - 1),
  forward: () => stepTo(timeline.index + 1),
  earlier: () => stepTo(chapterStarts.findLast((start) => start < timeline.index) ?? 0),
  later: () => stepTo(chapterStarts.find((start) => start > timeline.index) ?? lastStep),
  play() {
    if (timer === null) goTo(timeline.index === lastStep ? 0 : timeline.index + 1);
    setPlaying(timer === null);
  },
  closer: () => look({ zoom: wanted.zoom - 0.4 }, true),
  further: () => look({ zoom: wanted.zoom + 0.4 }, true),
  fit: () => look(camera.home(), true),
  theme: () => setTheme(document.documentElement.dataset.theme !== "dark"),
};
for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;

addEventListener("keydown", (event) => {
  const action = {
    ArrowLeft: event.shiftKey ? ACTIONS.earlier : ACTIONS.back,
    ArrowRight: event.shiftKey ? ACTIONS.later : ACTIONS.forward,
    // What a presenter's remote control sends.
    PageUp: ACTIONS.back,
    PageDown: ACTIONS.forward,
    Home: () => stepTo(0),
    End: () => stepTo(lastStep),
    " ": event.target.matches?.("button:focus-visible") ? null : ACTIONS.play,
    "+": ACTIONS.closer,
    "-": ACTIONS.further,
    0: ACTIONS.fit,
  }[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target === byId("speed")) return;
  event.preventDefault();
  action();
});

// A clicked button does not keep the focus, so that the space bar goes on meaning play.
for (const button of document.querySelectorAll("button")) button.onmousedown = (event) => event.preventDefault();

byId("scrub").max = lastStep + 1;
byId("scrub").oninput = (event) => stepTo(event.target.valueAsNumber - 1);
byId("speed").onchange = (event) => event.target.blur();

let grip = null;
byId("picture").onpointerdown = (event) => {
  grip = [event.clientX, event.clientY];
  byId("picture").setPointerCapture(event.pointerId);
};
byId("picture").onlostpointercapture = () => (grip = null);
byId("picture").onpointermove = (event) => {
  if (!grip) return;
  const pointer = [event.clientX, event.clientY];
  look({ ...camera.pose, centre: camera.dragged(minus(pointer, grip)) }, false);
  grip = pointer;
};

function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
}

function fitPicture() {
  const { width, height } = byId("picture").getBoundingClientRect();
  camera.size = [width, height];
  wanted = { centre: camera.home().centre, ...wanted, zoom: camera.home().zoom };
}

function describeSource() {
  if (lesson.source) byId("source").textContent = ` · ${lesson.given} points from ${lesson.source}`;
  if (lesson.rows.every((row, index) => row === index + 1)) return;
  const about = "The row of the file that each point comes from.";
  rowPanel = new ArrayPanel({ name: "Row", holds: "PerPoint", about }, pointOut);
}

const darkness = matchMedia("(prefers-color-scheme: dark)");
darkness.onchange = () => setTheme(darkness.matches);
setTheme(darkness.matches);
describeSource();
fitPicture();
const stepInAddress = () => (parseInt(location.hash.slice(1), 10) || 1) - 1;
goTo(stepInAddress(), false);
addEventListener("hashchange", () => goTo(stepInAddress()));
new ResizeObserver(() => {
  fitPicture();
  aim(false);
}).observe(byId("picture"));
