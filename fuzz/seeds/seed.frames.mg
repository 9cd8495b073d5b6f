frame-types = {a, b, c} frame-relations = {r(a, b)}
frame-constraints = {a -> b f.g: c h: +, a c -> -, f = h <-> b}
class A declare ?x ?y ?t { <frame>{ ?x[a & b, f: ?y[?t] k: c]; r(?x, ?y) | ?x >* ?y }; <syn>{ node [i = ?x]; node [i = ?y] } }
value A
