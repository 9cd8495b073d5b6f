"use strict";
// The grammar's own words are escaped in the pictures, and elsewhere only become `textContent`.
const byId = (id) => document.getElementById(id);
const [families, texts] = JSON.parse(byId("grammar").textContent);
let total = 0;
for (const family of families) {
  for (const entry of family.entries) entry.number = total++;
}

// The family on show, those of its entries that the search leaves, and the one among them.
let family, shown, position;
const opened = new Set();

function element(tag, text, onclick) {
  return Object.assign(document.createElement(tag), { textContent: text, onclick });
}

// A class that is named in full matches no longer one.
function matching() {
  const wanted = byId("find").value.trim();
  const exact = texts.indexOf(wanted);
  const matches = (text, index) => (exact >= 0 ? index === exact : text.toLowerCase().includes(wanted.toLowerCase()));
  const isWanted = texts.map(matches);
  for (const own of families) {
    own.left = own.entries.filter((entry) => entry.classes.some((index) => isWanted[index]));
    own.isListed = own.left.length > 0 || own.name.toLowerCase().includes(wanted.toLowerCase());
  }
  return families.filter((own) => own.isListed);
}

function search() {
  const listed = matching();
  const current = shown?.[position];
  for (const own of listed) {
    own.button = element("button", own.name, () => show(own, 0));
    const part = own.left.length < own.entries.length ? `${own.left.length} of ` : "";
    own.button.append(element("small", part + own.entries.length, null));
    own.button.classList.toggle("empty", own.entries.length === 0);
  }
  byId("families").replaceChildren();
  listed.forEach((own) => byId("families").append(own.button));
  const next = listed.includes(family) && family.left.length > 0 ? family : listed.find((own) => own.left.length > 0);
  show(next ?? listed[0], Math.max(next?.left.indexOf(current) ?? 0, 0));
}

function show(next, index) {
  family?.button.setAttribute("aria-pressed", "false");
  [family, shown, position] = [next, next?.left ?? [], index];
  family?.button.setAttribute("aria-pressed", "true");
  const entry = shown[position];
  const nothing = family ? `${family.name} has no ${family.entries.length > 0 ? "such " : ""}entries` : "Nothing matches";
  byId("name").textContent = entry ? `${family.name}_${entry.number}` : nothing;
  byId("position").textContent = entry ? `${position + 1} of ${shown.length}` : "";
  byId("previous").disabled = position <= 0;
  byId("next").disabled = position + 1 >= shown.length;
  const template = byId(`tree${entry?.tree}`);
  byId("tree").innerHTML = template?.textContent ?? "";
  byId("features").dataset.hint = template ? "Click a node for its features." : "";
  byId("rest").textContent = (entry?.rest ?? []).map((line) => texts[line]).join("\n");
  byId("classes").replaceChildren();
  for (const name of new Set(entry?.classes)) {
    byId("classes").append(element("button", texts[name], () => {
      byId("find").value = texts[name];
      search();
    }));
  }
  opened.clear();
  showFeatures();
}

function showFeatures() {
  byId("features").replaceChildren();
  byId("tree").querySelectorAll(".node").forEach((node, index) => {
    node.classList.toggle("open", opened.has(index));
    node.onclick = () => {
      if (!opened.delete(index)) opened.add(index);
      showFeatures();
    };
    if (opened.has(index) || byId("all").checked) {
      const text = element("pre", texts[shown[position].nodes[index]], null);
      text.onmouseenter = () => node.classList.add("open");
      text.onmouseleave = () => node.classList.toggle("open", opened.has(index));
      byId("features").append(text);
    }
  });
}

byId("sizes").textContent = `families: ${families.length}, entries: ${total}`;
byId("find").oninput = search;
byId("all").onchange = showFeatures;
byId("previous").onclick = () => show(family, position - 1);
byId("next").onclick = () => show(family, position + 1);
document.onkeydown = (event) => {
  const button = { ArrowLeft: "previous", ArrowRight: "next" }[event.key];
  if (button && event.target !== byId("find") && !event.altKey) byId(button).click();
};
search();
