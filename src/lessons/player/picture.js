// Draws one step as SVG. Only numbers and the player's own words go into the markup.

const spot = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const trace = (pixels) => (pixels.length ? `M${pixels.map(spot).join("L")}` : "");
const path = (classes, outline) => (outline ? `<path class="${classes}" d="${outline}"/>` : "");
const pixelOf = (number) => camera.project(placeOf(number));
const along = (places) => places.slice(1).flatMap((place, index) => camera.arc(places[index], place));
const shows = ([x, y, depth]) => depth >= 0 && x >= 0 && y >= 0 && x <= camera.size[0] && y <= camera.size[1];
const disc = ([x, y], radius, classes) => `<circle class="${classes}" cx="${x}" cy="${y}" r="${radius}"/>`;
const words = ([x, y], text, classes) => `<text class="${classes}" x="${x}" y="${y}">${Number(text)}</text>`;

// Curves through places, in full where they are in front of the globe and faint where they are behind.
function curves(classes, courses) {
  const outlines = { front: "", behind: "" };
  for (const course of courses) {
    let last = null;
    for (const pixel of course.map((place) => camera.project(place))) {
      const side = pixel[2] >= 0 ? "front" : "behind";
      if (last) outlines[last] += `L${spot(pixel)}`;
      if (side !== last) outlines[side] += `M${spot(pixel)}`;
      last = side;
    }
  }
  return path(`${classes} behind`, outlines.behind) + path(classes, outlines.front);
}

// A convex polygon, cut off at the globe's horizon.
function area(classes, corners) {
  const kept = corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length];
    const [near, far] = [from, to].map((place) => camera.project(place)[2]);
    const crossing = near >= 0 === far >= 0 ? [] : [unit(plus(times(from, Math.abs(far)), times(to, Math.abs(near))))];
    return near >= 0 ? [from, ...crossing] : crossing;
  });
  return kept.length ? path(classes, `${trace(along([...kept, kept[0]]).map((place) => camera.project(place)))}Z`) : "";
}

function arrow(tone, from, to, gap) {
  const course = camera.arc(from, to).map((place) => camera.project(place)).filter((pixel) => pixel[2] >= 0);
  if (course.length < 2) return "";
  const [before, end] = course.slice(-2).map((pixel) => pixel.slice(0, 2));
  const back = unit(minus(before, end));
  const tip = plus(end, times(back, gap));
  const barb = (side) => plus(tip, plus(times(back, 10), times([back[1], -back[0]], side)));
  const shaft = [...course.slice(0, -1), plus(tip, times(back, 6))];
  return path(`walk ${tone}`, trace(shaft)) + path(`head ${tone}`, trace([tip, barb(4), barb(-4)]));
}

// The middle of a triangle, or of the part of it near the points if it has a corner far away.
function middleOf(numbers) {
  const near = numbers.filter((number) => number <= lesson.given || shows(pixelOf(number))).map(placeOf);
  const far = numbers.map(placeOf).filter((place) => !near.includes(place));
  if (!near.length) return mean(givenPlaces);
  if (!far.length) return camera.middle(near);
  const outward = unit(mean(far.map((place) => unit(minus(place, mean(near))))));
  return plus(mean(near), times(outward, (far.length > 1 ? 48 : 26) / camera.scale));
}

// The kinds of mark, from the lowest to the topmost.
const MARKS = {
  area: (tone, numbers) => area(`area ${tone}`, numbers.map(placeOf)),
  grid(tone, [low, high, shape]) {
    const at = (axis, share) => low[axis] + share * (high[axis] - low[axis]);
    const upright = shares(shape[0]).map((share) => [[at(0, share), low[1]], [at(0, share), high[1]]]);
    const level = shares(shape[1]).map((share) => [[low[0], at(1, share)], [high[0], at(1, share)]]);
    return curves(`grid ${tone}`, [...upright, ...level]);
  },
  cut(tone, numbers) {
    const [x] = mean(numbers.map(pixelOf));
    return path(`cut ${tone}`, trace([[x, 0], [x, camera.size[1]]]));
  },
  circle(tone, numbers) {
    const course = camera.circle(...numbers.map(placeOf));
    return curves(`circle ${tone} ${course.every((place) => camera.project(place)[2] >= 0) ? "shut" : ""}`, [course]);
  },
  dashes: (tone, numbers) => curves(`dashes ${tone}`, [along(numbers.map(placeOf))]),
  line: (tone, numbers) => curves(`line ${tone}`, [along(numbers.map(placeOf))]),
  walk(tone, groups) {
    const stops = groups.map(middleOf);
    return stops.slice(1).map((to, index) => arrow(tone, stops[index], to, groups[index + 1].length > 1 ? 0 : 6)).join("");
  },
};

function globe() {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const parallels = [-60, -30, 0, 30, 60].map(radians).map((lat) => [[0, 0, 1], [Math.cos(lat), 0, Math.sin(lat)]]);
  const meridians = [0, 30, 60, 90, 120, 150].map(radians).map((lon) => [[Math.cos(lon), Math.sin(lon), 0], [0, 0, 1]]);
  const circles = [...parallels, ...meridians].map(([pole, start]) => camera.round(pole, start));
  return disc(times(camera.size, 0.5), camera.scale, "disc") + curves("graticule", circles);
}

function layers({ mesh, constraints, voronoi }) {
  const courses = (edges) => edges.map((edge) => camera.arc(...edge.map(placeOf)));
  const isScaffold = (edge) => !constraints.size && edge[1] > lesson.given;
  const edges = [...mesh.values()];
  return (
    curves("scaffold", courses(edges.filter(isScaffold))) +
    curves(voronoi.size ? "mesh second" : "mesh", courses(edges.filter((edge) => !isScaffold(edge)))) +
    curves("constraints", courses([...constraints.values()])) +
    curves("voronoi", courses([...voronoi.values()]))
  );
}

// The number of each triangle that has room for it.
function triangleNumbers(triangles) {
  const label = (corners, index) => {
    const [a, b, c] = corners.map((number) => pixelOf(number).slice(0, 2));
    const sides = [minus(b, a), minus(c, b), minus(a, c)];
    const width = Math.abs(sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0]) / Math.max(...sides.map(norm));
    const middle = camera.project(middleOf(corners));
    return width > 24 && shows(middle) ? words(middle, index + 1, "triangle") : "";
  };
  return triangles.map(label).join("");
}

// A point's number goes into the widest gap between its edges.
function labelOffset(number, neighbours) {
  const [x, y] = pixelOf(number);
  const angles = neighbours.map(pixelOf).map((to) => Math.atan2(to[1] - y, to[0] - x)).sort((a, b) => a - b);
  const gaps = angles.map((angle, index) => [angle, (angles[index + 1] ?? angles[0] + 2 * Math.PI) - angle]);
  const [start, width] = gaps.sort((a, b) => b[1] - a[1])[0] ?? [-0.8, 0];
  return [Math.cos(start + width / 2) * (11 + 2.5 * String(number).length), Math.sin(start + width / 2) * 14];
}

function points({ mesh, voronoi }, marks) {
  const tones = new Map(marks.flatMap(([kind, tone, numbers]) => (kind === "dots" ? numbers.map((n) => [n, tone]) : [])));
  const neighbours = lesson.points.map(() => []);
  for (const [a, b] of [...mesh.values(), ...voronoi.values()]) {
    neighbours[a - 1].push(b);
    neighbours[b - 1].push(a);
  }
  const isCrowded = (Math.min(...camera.size) * camera.closeness) / Math.sqrt(lesson.given) < 55;
  const draw = (joined, index) => {
    const [number, pixel, tone] = [index + 1, pixelOf(index + 1), tones.get(index + 1)];
    if (!shows(pixel) || (number > lesson.given && !joined.length && !tone)) return "";
    // After the 2n − 4 Voronoi vertices come points that only steer an edge.
    if (lesson.sphere && number > 3 * lesson.given - 4) return "";
    if (number > lesson.numbered && !tone) return disc(pixel, 2.5, "vertex");
    // From far away the given points are one spot.
    if (number <= lesson.given && camera.closeness < 0.1 && !tone) return disc(pixel, 2.5, "");
    const radius = (tone ? 6.5 : joined.length ? 4.5 : 3.5) * (isCrowded ? 0.75 : 1);
    const at = plus(pixel.slice(0, 2), times(labelOffset(number, joined), isCrowded ? 0.75 : 1));
    const ink = tone ?? (joined.length && number <= lesson.given ? "" : "quiet");
    const label = number > lesson.numbered ? words(at, number - lesson.given, `${ink} slanted`) : words(at, number, ink);
    return disc(pixel, radius, tone ?? (joined.length ? ink : "waiting")) + label;
  };
  return `<g class="${isCrowded ? "small" : ""}">${neighbours.map(draw).join("")}</g>`;
}

function drawPicture(timeline, pointedOut) {
  const marks = [...timeline.step.marks, ...pointedOut];
  const ofKind = (kind) => marks.map(([own, tone, of]) => (own === kind ? MARKS[kind](tone, of) : "")).join("");
  const [areas, ...others] = Object.keys(MARKS).map(ofKind);
  byId("picture").innerHTML = [
    lesson.sphere ? globe() : "",
    areas,
    layers(timeline.layers),
    ...others,
    triangleNumbers(timeline.triangles),
    points(timeline.layers, marks),
  ].join("");
}

