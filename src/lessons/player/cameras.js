// Two cameras with the same methods, for the plane and for the globe. `project` gives [x, y, depth] in pixels, with a
// negative depth behind the globe; `arc` and `circle` give the places along a curve.

const plus = (a, b) => a.map((part, axis) => part + b[axis]);
const minus = (a, b) => a.map((part, axis) => part - b[axis]);
const times = (a, factor) => a.map((part) => part * factor);
const dot = (a, b) => a.reduce((sum, part, axis) => sum + part * b[axis], 0);
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const norm = (a) => Math.hypot(...a);
const unit = (a) => times(a, 1 / (norm(a) || 1));
const mean = (places) => times(places.reduce(plus), 1 / places.length);
const shares = (count) => Array.from({ length: count + 1 }, (_, index) => index / count);
const placeOf = (number) => lesson.points[number - 1];
const givenPlaces = lesson.points.slice(0, lesson.given);

// Pixels left free round the points, for their numbers.
const MARGIN = 44;

class PlaneCamera {
  // `pose` is all that moves: the centre, and the logarithm of the half-width of what is shown.
  home(places = givenPlaces) {
    const [low, high] = [Math.min, Math.max].map((most) => [0, 1].map((axis) => most(...places.map((at) => at[axis]))));
    const sides = minus(high, low).map((side, axis) => (side * this.room) / Math.max(this.size[axis] - 2 * MARGIN, 1));
    return { centre: mean([low, high]), zoom: Math.log(Math.max(...sides) / 2 || 1) };
  }

  get room() {
    return Math.max(Math.min(...this.size) - 2 * MARGIN, 1);
  }

  get scale() {
    return this.room / 2 / Math.exp(this.pose.zoom);
  }

  onPage([x, y], depth) {
    return [this.size[0] / 2 + x * this.scale, this.size[1] / 2 - y * this.scale, depth];
  }

  project(place) {
    return this.onPage(minus(place, this.pose.centre), 1);
  }

  middle(places) {
    return mean(places);
  }

  arc(a, b) {
    return [a, b];
  }

  // Sampled ever more finely towards `a`, so that a huge circle is smooth where it passes through the picture.
  circle(a, b, c) {
    const [u, v] = [minus(b, a), minus(c, a)];
    const across = 2 * (u[0] * v[1] - u[1] * v[0]);
    const [x, y] = times([v[1] * dot(u, u) - u[1] * dot(v, v), u[0] * dot(v, v) - v[0] * dot(u, u)], 1 / across);
    if (!Number.isFinite(x + y)) return [];
    const [start, radius] = [Math.atan2(-y, -x), Math.hypot(x, y)];
    const nearest = [a, b, c].sort((p, q) => norm(minus(p, this.pose.centre)) - norm(minus(q, this.pose.centre)))[0];
    if (nearest !== a) return this.circle(nearest, ...[a, b, c].filter((place) => place !== nearest));
    const angles = shares(400).map((share) => start + Math.PI * (2 * share - 1) ** 3);
    return angles.map((angle) => plus(a, [x + radius * Math.cos(angle), y + radius * Math.sin(angle)]));
  }

  dragged([right, down]) {
    return plus(this.pose.centre, times([-right, down], 1 / this.scale));
  }

  // The pose that shows the places of a step, when the reader has chosen `pose`.
  following(pose) {
    return pose;
  }
}

class GlobeCamera extends PlaneCamera {
  home() {
    const sum = mean(givenPlaces);
    const centre = norm(sum) > 0.05 ? unit(sum) : unit([1, 0.4, 0.4]);
    const reach = Math.max(...givenPlaces.map((place) => (dot(place, centre) < 0.6 ? 1 : norm(cross(place, centre)))));
    return { centre, zoom: reach === 1 ? this.wholeGlobe : Math.log(reach) };
  }

  // Few points are at the rim, so half the margin will do.
  get wholeGlobe() {
    return Math.log(this.room / (this.room + MARGIN));
  }

  get axes() {
    const eye = unit(this.pose.centre);
    const east = Math.hypot(eye[0], eye[1]) > 1e-12 ? unit([-eye[1], eye[0], 0]) : [0, 1, 0];
    return [east, cross(eye, east), eye];
  }

  project(place) {
    if (this.turned?.pose !== this.pose) this.turned = { pose: this.pose, axes: this.axes };
    const turned = this.turned.axes.map((axis) => dot(axis, place));
    return this.onPage(turned, turned[2]);
  }

  middle(places) {
    return unit(mean(places));
  }

  arc(a, b) {
    const angle = Math.atan2(norm(cross(a, b)), dot(a, b));
    const ahead = unit(cross(cross(a, b), a));
    const count = Math.min(Math.ceil(angle * Math.sqrt(this.scale)) + 1, 200);
    return shares(count).map((share) => plus(times(a, Math.cos(share * angle)), times(ahead, Math.sin(share * angle))));
  }

  circle(a, b, c) {
    return this.round(unit(cross(minus(b, a), minus(c, a))), a);
  }

  // The circle round the axis `pole` that passes through `start`.
  round(pole, start) {
    const middle = times(pole, dot(pole, start));
    const [out, aside] = [minus(start, middle), cross(pole, start)];
    const angles = shares(300).map((share) => Math.PI * (2 * share - 1) * Math.abs(2 * share - 1));
    return angles.map((angle) => plus(middle, plus(times(out, Math.cos(angle)), times(aside, Math.sin(angle)))));
  }

  dragged([right, down]) {
    const [east, north, eye] = this.axes;
    return unit(plus(eye, times(plus(times(east, -right), times(north, down)), 1 / this.scale)));
  }

  // A whole globe turns, and stays turned. The view of a region draws back for as long as `focus` is far away.
  following(pose, places, focus) {
    const home = this.home();
    if (home.zoom !== this.wholeGlobe) {
      const isFar = focus.some((place) => norm(minus(place, home.centre)) > 1.3 * Math.exp(home.zoom));
      const isBehind = focus.some((place) => dot(place, home.centre) < 0.3);
      return isFar ? { centre: isBehind ? this.middle(focus) : home.centre, zoom: this.wholeGlobe } : pose;
    }
    const isInFront = (place) => dot(place, unit(pose.centre)) > 0.45;
    if (!places.every(isInFront) && norm(mean(places)) > 0.3) pose.centre = this.middle(places);
    return pose;
  }
}

const camera = lesson.sphere ? new GlobeCamera() : new PlaneCamera();

