// Shows the arrays, numbered from 1, with what the step changed marked.

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const valuesOf = (entry) => [entry ?? []].flat();

// What the picture points out while the pointer is on an entry.
const POINTERS = {
  Corners: (_, values) => [["area", "pointed", values]],
  PerTriangle: (number, _, triangles) => [["area", "pointed", triangles[number - 1]]],
  Triangles: (_, [value], triangles) => [["area", "pointed", triangles[value - 1]]],
  Points: (_, values) => [["dots", "pointed", values.map(Math.abs)]],
  PerPoint: (number) => [["dots", "pointed", [number]]],
  Neighbours: (number, values) => values.map((value) => ["line", "pointed", value && [number, Math.abs(value)]]),
  Other: () => [],
};

class ArrayPanel {
  constructor({ name, holds, about }, pointOut) {
    Object.assign(this, { name, holds, pointOut });
    this.list = element("ol", { className: holds === "Neighbours" ? "lists" : "" });
    this.list.dataset.array = name;
    this.box = element("div", {}, element("h2", {}, element("code", {}, name), about), this.list);
    // What each item shows now, so that only those that differ are made anew.
    this.shown = [];
    byId("arrays").append(this.box);
  }

  show(entries, before, triangles) {
    this.box.hidden = !entries;
    this.triangles = triangles;
    const count = entries?.length ?? 0;
    while (this.list.children.length > count) this.list.lastChild.remove();
    this.shown.length = count;
    entries?.forEach((entry, index) => {
      const values = valuesOf(entry);
      const old = before?.has(index) ? valuesOf(before.get(index)) : values;
      const changed = values.map((value, row) => (this.holds === "Neighbours" ? !old.includes(value) : old[row] !== value));
      // A list that only lost a neighbour has no new value to mark, so its number is marked.
      const shrank = old.length > values.length;
      const look = String([values, changed, shrank]);
      if (this.shown[index] === look) return;
      this.shown[index] = look;
      const item = this.item(index + 1, values, changed, shrank);
      index < this.list.children.length ? this.list.children[index].replaceWith(item) : this.list.append(item);
    });
  }

  item(number, values, changed, shrank) {
    const marked = (isChanged) => ({ className: isChanged ? "changed" : "" });
    const cells = values.map((value, row) => element("span", marked(changed[row]), value));
    const onpointerenter = () => this.pointOut(POINTERS[this.holds](number, values, this.triangles).filter((mark) => mark[2]));
    return element("li", { onpointerenter, onpointerleave: () => this.pointOut([]) }, element("small", marked(shrank), number), ...cells);
  }
}

// Scrolls the panel, but never the page, if none of the changes is in sight.
function revealChanges() {
  const panel = byId("arrays");
  const tops = [...panel.querySelectorAll(".changed")].slice(0, 200).map((cell) => cell.offsetTop);
  const isInSight = (top) => top > panel.scrollTop && top < panel.scrollTop + panel.clientHeight - 20;
  if (tops.length && !tops.some(isInSight)) panel.scrollTop = tops[0] - 60;
}

