% What eating means, and what can be eaten.

frame-types = {event, eating, food, plant, tool}
frame-constraints = {
  eating -> event,
  eating -> theme: food,
  plant -> food,
  food tool -> -
}

class Meal
declare ?e ?x
{
  <frame>{ ?e[eating, theme: ?x] };
  <frame>{ ?x[plant] | ?x[tool] }
}

value Meal
