class A declare ?x { <lemma>{ entry <- "a"; cat <- {n | v}; fam <- F; sem <- S[f = ?x]; filter f = +; equation n -> f = 1; coanchor n -> "b"/p } }
value A
