item:
  i-id :integer :key
  i-input :string

parse:
  parse-id :integer
  i-id :integer

result:
  parse-id :integer
  mrs :string # comment
1@[ TOP: h1 RELS: < [ p LBL: h1 CARG: "a\sb\\n" ] > ]
2@
1@10
2@20
10@It\nrains
