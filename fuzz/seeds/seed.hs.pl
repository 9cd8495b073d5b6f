some(T,some(L,some(M,some(H,some(X,and(hole(T),and(hole(H),and(label(L),and(label(M),and(not(L,H),and(pred1(M,wade,X),and(leq(L,T),leq(M,H))))))))))))).
