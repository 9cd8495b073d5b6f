1 some(H,some(L,and(hole(H),and(pred1(L,dive,X),leq(L,H)))))
2 usr([H],[],[])
