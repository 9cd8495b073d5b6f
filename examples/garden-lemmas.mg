% Lemmas for garden.mg. The last has a misspelt family.

class Slug { <lemma>{ entry <- "slug"; cat <- n; fam <- Noun } }
class Eat { <lemma>{ entry <- "eat"; cat <- v; fam <- {Intransitive | Transitive} } }
class Wilt { <lemma>{ entry <- "wilt"; cat <- v; fam <- Intranstive } }

value Slug
value Eat
value Wilt
