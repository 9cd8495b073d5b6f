use color with () dims (syn) use rank with () dims (syn) use unicity with (mark = anchor) dims (syn)
type C = {s, v} type P = [1..3] type A = [| p: P |] type T ! feature cat : C property e : bool {x = +}
macro K (color = black)
class A[p] export * declare ?s !k { <syn>{ node ?s K [cat = @{s, v}] { ...node K [top = [p = p]] ,,, node (color = red, rank = 1) } } }
class B import A[1] as [?s = ?t] declare ?c { {| ?c = A["a"]; ?c.s = ?t |} *= [f = {s | v}] | <sem>{ ?c: p(?c); c << c } }
mutex M mutex M += A
value B
