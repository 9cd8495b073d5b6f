// Closed, coloured tree descriptions on Gecode's set variables: the model of the `literal` engine.
//
//   apt-get install libgecode-dev
//   g++ -O2 gecode_trees.cpp -o gecode_trees -lgecodesearch -lgecodeset -lgecodeint -lgecodekernel -lgecodesupport
//   ./gecode_trees < descriptions.dom
//
// Reads ordered, closed problems without labels, each after a `---` line and with one literal a line;
// prints `position, trees, failures` for each. The disjunctive propagators of clause (10) are
// half-reified set relations. It branches as `literal` does: on the host of a white variable first.
#include <gecode/int.hh>
#include <gecode/search.hh>
#include <gecode/set.hh>

#include <iostream>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <vector>

using namespace Gecode;

enum Relation { EQUAL, ABOVE, BELOW, LEFT, RIGHT };

struct Literal {
  int x;
  std::string sign;
  int y;
};

struct Description {
  std::map<std::string, int> variables;
  std::vector<Literal> literals;
  std::vector<int> red, black, white;

  int variable(const std::string& name) { return variables.emplace(name, variables.size()).first->second; }

  void read(const std::string& line) {
    std::istringstream words(line);
    std::string first, sign, name;
    if (!(words >> first) || first == "@closed" || first == "@ordered") return;
    if (first[0] == '@') {
      auto& colour = first == "@red" ? red : first == "@black" ? black : white;
      while (words >> name) colour.push_back(variable(name));
      return;
    }
    words >> sign >> name;
    literals.push_back({variable(first), sign, variable(name)});
  }
};

// The base relations that each sign allows.
const std::map<std::string, std::vector<Relation>> SIGNS = {
    {"=", {EQUAL}},  {"<+", {ABOVE}},  {"<*", {EQUAL, ABOVE}}, {"<<", {LEFT}}, {"!=", {ABOVE, BELOW, LEFT, RIGHT}},
    {"->", {ABOVE}}, {"-L>", {ABOVE}}, {"-R>", {ABOVE}},       {"<.", {LEFT}}, {"{=,<<}", {EQUAL, LEFT}}};

class Model : public Space {
  const Description& description;
  const int n;
  IntVarArray choice;  // C_xy for x < y, at x * n + y

  static Relation seen_from(int x, int y, Relation r) {
    static const Relation inverse[] = {EQUAL, BELOW, ABOVE, RIGHT, LEFT};
    return x < y ? r : inverse[r];
  }
  IntVar pair(int x, int y) const { return choice[std::min(x, y) * n + std::max(x, y)]; }

 public:
  explicit Model(const Description& d) : description(d), n(d.variables.size()), choice(*this, n * n, EQUAL, EQUAL) {
    const IntSet all(0, n - 1);
    auto sets = [&] { return SetVarArgs(*this, n, IntSet::empty, all); };
    SetVarArgs eq = sets(), up = sets(), down = sets(), side = sets(), left = sets(), right = sets(),
               equp = sets(), eqdown = sets(), up_left = sets(), up_right = sets(), down_left = sets(),
               down_right = sets();
    SetVar everything(*this, all, all);
    BoolVarArgs is_root(*this, n, 0, 1);
    for (int x = 0; x < n; x++) {
      auto parts = [&](SetVar whole, SetVar a, SetVar b) { rel(*this, a, SOT_DUNION, b, SRT_EQ, whole); };
      dom(*this, eq[x], SRT_SUP, x);
      rel(*this, SOT_DUNION, SetVarArgs({eqdown[x], up[x], side[x]}), everything);
      rel(*this, SOT_DUNION, SetVarArgs({equp[x], down[x], side[x]}), everything);
      parts(eqdown[x], eq[x], down[x]);
      parts(equp[x], eq[x], up[x]);
      parts(side[x], left[x], right[x]);
      // Gecode cannot reify S ⊆ A ∪ B, so these unions get variables.
      parts(up_left[x], up[x], left[x]);
      parts(up_right[x], up[x], right[x]);
      parts(down_left[x], down[x], left[x]);
      parts(down_right[x], down[x], right[x]);
      dom(*this, eqdown[x], SRT_EQ, all, imp(is_root[x]));
      for (int y = x + 1; y < n; y++) choice[x * n + y] = IntVar(*this, EQUAL, RIGHT);
    }
    rel(*this, BOT_OR, is_root, 1);
    for (const auto& [x, sign, y] : d.literals) {
      IntArgs allowed;
      for (Relation r : SIGNS.at(sign)) allowed << seen_from(x, y, r);
      dom(*this, pair(x, y), IntSet(allowed));
      if (sign[0] == '-') rel(*this, up[y], SRT_EQ, equp[x]);
      if (sign == "-L>") rel(*this, down[x], SRT_DISJ, left[y]);
      if (sign == "-R>") rel(*this, down[x], SRT_DISJ, right[y]);
      if (sign == "<.") rel(*this, right[x], SRT_DISJ, left[y]);
    }
    auto apart = [&](const std::vector<int>& xs, const std::vector<int>& ys) {
      for (int x : xs)
        for (int y : ys)
          if (x != y) rel(*this, pair(x, y), IRT_NQ, EQUAL);
    };
    for (auto* others : {&d.red, &d.black, &d.white}) apart(d.red, *others);
    apart(d.black, d.black);
    for (int x : d.white) {
      IntVar host(*this, IntSet(IntArgs(d.black)));
      rel(*this, eq[x], SRT_SUP, host);
    }
    if (status() == SS_FAILED) return;
    for (int x = 0; x < n; x++)
      for (int y = x + 1; y < n; y++) {
        BoolVarArgs is(*this, 5, 0, 1);
        channel(*this, is, pair(x, y));
        auto when = [&](Relation r, SetVar a, SetRelType t, SetVar b) { rel(*this, a, t, b, imp(is[r])); };
        auto unless = [&](Relation r, SetVar a, SetVar b, SetVar c, SetVar d) {
          if (is[r].one()) return;
          BoolVar other(*this, 0, 1);
          rel(*this, other, IRT_NQ, is[r]);
          rel(*this, a, SRT_DISJ, b, imp(other));
          if (r != EQUAL) rel(*this, c, SRT_DISJ, d, imp(other));
        };
        for (auto* v : {&eq, &up, &down, &side, &left, &right, &equp, &eqdown}) when(EQUAL, (*v)[x], SRT_EQ, (*v)[y]);
        unless(EQUAL, eq[x], eq[y], eq[x], eq[y]);
        for (auto [r, a, b] : {std::tuple{ABOVE, x, y}, std::tuple{BELOW, y, x}}) {
          when(r, eqdown[b], SRT_SUB, down[a]);
          when(r, equp[a], SRT_SUB, up[b]);
          when(r, side[a], SRT_SUB, side[b]);
          when(r, left[a], SRT_SUB, left[b]);
          when(r, right[a], SRT_SUB, right[b]);
          when(r, left[b], SRT_SUB, down_left[a]);
          when(r, right[b], SRT_SUB, down_right[a]);
          unless(r, eq[a], up[b], down[a], eq[b]);
        }
        for (auto [r, a, b] : {std::tuple{LEFT, x, y}, std::tuple{RIGHT, y, x}}) {
          when(r, eqdown[a], SRT_SUB, left[b]);
          when(r, eqdown[b], SRT_SUB, right[a]);
          when(r, left[a], SRT_SUB, left[b]);
          when(r, right[b], SRT_SUB, right[a]);
          when(r, equp[a], SRT_SUB, up_left[b]);
          when(r, equp[b], SRT_SUB, up_right[a]);
          unless(r, eq[a], left[b], right[a], eq[b]);
        }
      }
  }

  Model(Model& other) : Space(other), description(other.description), n(other.n) { choice.update(*this, other.choice); }
  Space* copy() override { return new Model(*this); }

  // `C_xy = value` or not, with x < y.
  struct Choice {
    int x = -1, y = -1, value = EQUAL;
  };

  void decide(Choice c, bool holds) { rel(*this, pair(c.x, c.y), holds ? IRT_EQ : IRT_NQ, c.value); }

  // Its x is -1 where every pair is decided.
  Choice open_pair() const {
    Choice best;
    size_t fewest = n + 1;
    for (int x : description.white) {
      std::vector<int> hosts;
      for (int y : description.black)
        if (pair(x, y).in(EQUAL)) hosts.push_back(y);
      if (hosts.size() > 1 && hosts.size() < fewest) fewest = hosts.size(), best = {x, hosts[0], EQUAL};
    }
    for (int y = 0; y < n && best.x < 0; y++)
      for (int x = 0; x < y && best.x < 0; x++)
        if (!pair(x, y).assigned()) best = {x, y, pair(x, y).min()};
    return best;
  }
};

void search(Model& model, long& trees, long& failures) {
  while (model.status() != SS_FAILED) {
    Model::Choice choice = model.open_pair();
    if (choice.x < 0) {
      trees++;
      return;
    }
    std::unique_ptr<Model> first(static_cast<Model*>(model.clone()));
    first->decide(choice, true);
    search(*first, trees, failures);
    model.decide(choice, false);
  }
  failures++;
}

int main() {
  std::vector<Description> descriptions;
  for (std::string line; std::getline(std::cin, line);)
    line.rfind("---", 0) == 0 ? (void)descriptions.emplace_back() : descriptions.back().read(line);
  int position = 0;
  for (const Description& description : descriptions) {
    Model model(description);
    long trees = 0, failures = 0;
    search(model, trees, failures);
    std::cout << ++position << '\t' << trees << '\t' << failures << '\n';
  }
}
