// Goes into a copy of a page before the player, works it by its keys and controls, and reports what it then shows.

const errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("securitypolicyviolation", (event) => errors.push(`blocked ${event.blockedURI}`));

addEventListener("load", async () => {
  const part = (id) => document.getElementById(id);
  const press = (key, shiftKey) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey, bubbles: true }));
  const expect = (holds, what) => holds || errors.push(`${what}, at ${part("count").textContent}`);
  const step = () => Number(part("count").textContent.split(" ")[1]);
  const arrays = () => {
    const shown = [...document.querySelectorAll("[data-array]")].filter((list) => !list.parentElement.hidden);
    const values = (item) => [...item.querySelectorAll("span")].map((cell) => Number(cell.textContent));
    return Object.fromEntries(shown.map((list) => [list.dataset.array, [...list.children].map(values)]));
  };
  const sameArrays = (text) => JSON.stringify(arrays()) === text;

  const seen = [];
  do {
    seen.push(JSON.stringify(arrays()));
    expect(part("routine").textContent && part("why").textContent, "no words");
    expect(part("picture").querySelector("circle") && !/NaN|undefined/.test(part("picture").innerHTML), "a broken picture");
    if (document.querySelector(".changed")) expect(seen.at(-1) !== seen.at(-2), "marks with no change");
    if (part("routine").textContent === "SWAP" && seen.at(-1) !== seen.at(-2) && !arrays().STACK) {
      expect(document.querySelector(".changed"), "a change with no marks");
    }
    press("ArrowRight");
  } while (step() > seen.length);
  const last = arrays();
  for (const item of document.querySelectorAll("li:first-child, li:last-child")) item.dispatchEvent(new Event("pointerenter"));

  press("ArrowLeft");
  expect(sameArrays(seen.at(-2)), "the left arrow");
  part("scrub").value = 3;
  part("scrub").dispatchEvent(new Event("input"));
  expect(sameArrays(seen[2]), "the scrubber");
  press("Home");
  press("ArrowRight", true);
  expect(step() > 1 && sameArrays(seen[step() - 1]), "the next part");
  const before = step();
  part("play").click();
  await new Promise((done) => setTimeout(done, 2000));
  expect(step() === before + 2, "playing");
  const theme = getComputedStyle(document.body).backgroundColor;
  part("theme").click();
  expect(getComputedStyle(document.body).backgroundColor !== theme, "the theme");
  for (const key of ["+", "-", "0", "End"]) press(key);
  expect(step() === seen.length, "the end");

  parent.postMessage({ errors, steps: seen.length, arrays: last, page: name }, "*");
});
