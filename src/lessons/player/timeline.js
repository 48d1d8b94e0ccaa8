// The state of the algorithm at any step, replayed from the recorded changes.

const byId = (id) => document.getElementById(id);
const lesson = JSON.parse(byId("lesson").textContent);
const { points: allPoints, given, numbered } = lesson;

class Timeline {
  constructor() {
    this.rewind();
  }

  rewind() {
    this.index = -1;
    this.chapter = "";
    this.layers = { mesh: new Map(), constraints: new Map(), voronoi: new Map() };
    this.arrays = {};
    this.delete(0);
  }

  // Takes a point out of the picture, or none for 0. Those above it move down by one.
  delete(number) {
    this.deleted = number;
    const gone = number ? 1 : 0;
    Object.assign(lesson, { points: this.remaining(allPoints), given: given - gone, numbered: numbered - gone });
  }

  remaining(entries) {
    return entries.filter((_, index) => index + 1 !== this.deleted);
  }

  get step() {
    return lesson.steps[this.index];
  }

  seek(index) {
    if (index < this.index) this.rewind();
    while (this.index < index) this.advance();
  }

  advance() {
    const { chapter, deleted, edges = {}, arrays = {} } = lesson.steps[++this.index];
    this.chapter = chapter ?? this.chapter;
    if (deleted) this.delete(deleted);
    for (const [name, toggled] of Object.entries(edges)) {
      const layer = this.layers[name];
      for (const edge of toggled) layer.delete(String(edge)) || layer.set(String(edge), edge);
    }
    // For each array that this step changes, what its changed entries were before.
    this.before = {};
    for (const [name, change] of Object.entries(arrays)) {
      if (change === null) {
        delete this.arrays[name];
        continue;
      }
      const entries = (this.arrays[name] ??= []);
      this.before[name] = new Map(change.set.map(([index]) => [index, entries[index]]));
      entries.length = change.length;
      for (const [index, entry] of change.set) entries[index] = entry;
    }
  }

  // The corners of each numbered triangle, if the algorithm keeps any.
  get triangles() {
    return this.arrays[lesson.arrays.find((array) => array.holds === "Corners")?.name] ?? [];
  }
}

