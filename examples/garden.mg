% A small English grammar: verbs with a subject, and perhaps an object, which may be asked for.

use color with () dims (syn)
use unicity with (extracted) dims (syn)

type CAT = {s, np, vp, v, n}
type NUM = {sg, pl}
type MARK = {subst, anchor, foot}
type COLOR = {red, black, white}
type INDEX !

property color : COLOR
property mark : MARK
property extracted : bool

feature cat : CAT
feature num : NUM
feature wh : bool
feature index : INDEX
feature subject : INDEX
feature object : INDEX

% The spine of every sentence. Its black nodes are those on which the white ones below come to lie.
class Verb
declare ?num
{
  <syn>{
    node (color = black) [cat = s] {
      node (color = black) [cat = vp, num = ?num] {
        node (color = black, mark = anchor) [cat = v, num = ?num]
      }
    }
  }
}

class Subject
export ?phrase
declare ?phrase ?num ?x
{
  <syn>{
    node (color = white) [cat = s] {
      node ?phrase (color = red, mark = subst) [cat = np, num = ?num, index = ?x]
      node (color = white) [cat = vp, num = ?num]
    }
  } *= [subject = ?x]
}

% Slugs eat lettuce.
class PlainSubject import Subject[] { <syn>{ node ?phrase [wh = -] } }

% What eats lettuce?
class WhSubject import Subject[] { <syn>{ node ?phrase (extracted) [wh = +] } }

class PlainObject
declare ?x
{
  <syn>{
    node (color = white) [cat = vp] {
      node (color = white) [cat = v]
      node (color = red, mark = subst) [cat = np, wh = -, index = ?x]
    }
  } *= [object = ?x]
}

% I wonder what slugs eat.
class WhObject
declare ?x
{
  <syn>{
    node (color = red) [cat = s] {
      node (color = red, mark = subst, extracted) [cat = np, wh = +, index = ?x]
      node (color = white) [cat = s]
    }
  } *= [object = ?x]
}

class Intransitive { Verb[]; { PlainSubject[] | WhSubject[] } }

class Transitive { Intransitive[]; { PlainObject[] | WhObject[] } }

class Noun
declare ?num
{
  <syn>{
    node (color = red) [cat = np, num = ?num] {
      node (color = red, mark = anchor) [cat = n, num = ?num]
    }
  }
}

value Intransitive
value Transitive
value Noun
