// The nodes of one sentence in its own words, and a reading as nested scopes.
class Scopes {
  // Spans this close together are quoted with the words between them, such as an adjective.
  static NEAR = 14;
  static LONGEST = 56;

  constructor(data, sentence) {
    Object.assign(this, data);
    // Spans count characters, and not the 16-bit units of a string.
    this.letters = Array.from(sentence);
    for (const node of this.nodes) {
      node.spans = node.spans.filter(([start]) => start < this.letters.length).sort((a, b) => a[0] - b[0]);
      node.words = this.quote(node.spans) || node.words || node.name;
    }
    // Two operators with the same words are told apart by their names.
    const words = this.operators.map((node) => this.nodes[node].words);
    for (const node of this.operators.map((node) => this.nodes[node])) {
      node.isAmbiguous = words.indexOf(node.words) !== words.lastIndexOf(node.words);
    }
  }

  quote(spans) {
    const runs = [];
    for (const [start, end] of spans) {
      const last = runs.at(-1);
      if (last && start <= last[1] + Scopes.NEAR) last[1] = Math.max(last[1], end);
      else runs.push([start, end]);
    }
    const text = runs.map((run) => this.letters.slice(...run).join("").trim().replace(/[.,;:!?]+$/, ""));
    const letters = Array.from(text.join(" … "));
    return letters.slice(0, Scopes.LONGEST).join("") + (letters.length > Scopes.LONGEST ? "…" : "");
  }

  addWords(parent, node) {
    add(parent, "b", node.words);
    if (node.isAmbiguous) add(parent, "small", ` ${node.name}`);
  }

  describe(parent, { x, relation, y }) {
    const [upper, lower] = relation === ">+" ? [y, x] : [x, y];
    this.addWords(parent, upper);
    parent.append(relation === "_|_" ? " apart from " : " over ");
    this.addWords(parent, lower);
  }

  // A reading by names: each hole with the root of the fragment below it.
  plugging(above) {
    const holes = new Map(this.nodes.filter((node) => node.isHole).map((node) => [node.holes[0], node.name]));
    const pairs = this.roots.map((root, fragment) => [holes.get(above[fragment]), this.nodes[root].name]);
    return pairs.filter(([hole]) => hole !== undefined);
  }

  // The way back, or null if the names make no tree here.
  readingOf(plugging) {
    const holes = new Map(this.nodes.filter((node) => node.isHole).map((node) => [node.name, node.holes[0]]));
    const upper = new Map(plugging.map(([hole, root]) => [root, holes.get(hole)]));
    const above = this.roots.map((root) => upper.get(this.nodes[root].name) ?? this.top);
    return above.filter((hole) => hole === this.top).length === 1 ? above : null;
  }

  // src/graph/pieces.rs says how the pieces make a formula. An open hole stands for itself.
  formula(above) {
    const plugs = new Map(this.roots.map((_, fragment) => [above[fragment], fragment]));
    const agenda = [plugs.get(this.top)];
    let text = "";
    while (agenda.length > 0) {
      const next = agenda.pop();
      if (typeof next === "string") {
        text += next;
        continue;
      }
      const [first, end] = this.nodes[this.roots[next]].holes;
      for (let hole = end - 1; hole >= first; hole--) {
        const open = () => this.nodes.find((node) => node.isHole && node.holes[0] === hole).name;
        agenda.push(this.pieces[next + hole + 1], plugs.get(hole) ?? open());
      }
      text += this.pieces[next + first];
    }
    return text;
  }

  // Marks these nodes in the sentence and in the reading.
  light(nodes) {
    const spans = nodes.flatMap((node) => node.spans);
    const isLit = (at) => spans.some(([start, end]) => start <= at && at < end);
    const sentence = byId("sentence");
    sentence.replaceChildren();
    this.letters.forEach((letter, at) => {
      if (at === 0 || isLit(at) !== isLit(at - 1)) add(sentence, isLit(at) ? "mark" : "span");
      sentence.lastChild.textContent += letter;
    });
    for (const words of byId("scopes").querySelectorAll("[data-name]")) {
      words.classList.toggle("lit", nodes.some((node) => node.name === words.dataset.name));
    }
  }

  // Lights `nodes` while `element` is pointed at or has the focus.
  lightWith(element, nodes) {
    for (const type of ["mouseenter", "focusin"]) element.addEventListener(type, () => this.light(nodes));
    for (const type of ["mouseleave", "focusout"]) element.addEventListener(type, () => this.light([]));
  }

  // Shows the reading that has each fragment below the hole `above` it. The scope of a node
  // continues its list and only other children open a box, so twenty quantifiers stay flat.
  show(above) {
    const plugs = new Map(this.roots.map((root, fragment) => [above[fragment], root]));
    byId("scopes").replaceChildren();
    // A hole stands for the node that plugs it, if one does.
    const nodeAt = (index) => {
      const { isHole, holes } = this.nodes[index];
      return this.nodes[isHole ? plugs.get(holes[0]) ?? index : index];
    };
    const agenda = [[add(byId("scopes"), "ul"), this.nodes[plugs.get(this.top)]]];
    while (agenda.length > 0) {
      const [list, node] = agenda.pop();
      const line = add(list, "li");
      const boxed = node.children.map(nodeAt);
      if (node.endsInScope && boxed.length > 0) agenda.push([list, boxed.pop()]);
      this.addNode(line, node);
      // A lone leaf, such as a quantifier's noun, needs no line of its own; and a name is said once.
      const leaf = boxed.length === 1 && boxed[0].children.length === 0 && boxed.pop();
      if (leaf && !(leaf.words === node.words && leaf.predicates)) this.addNode(add(line, "span", "", "leaf"), leaf);
      for (const child of boxed) agenda.push([add(line, "ul"), child]);
    }
  }

  addNode(parent, node) {
    const words = add(parent, node.children.length > 0 ? "b" : "span", node.words);
    add(parent, "small", node.name);
    words.dataset.name = node.name;
    words.title = node.predicates;
    this.lightWith(words, [node]);
  }
}
