// The unknown is y. A line is a Known  l = m*y + n,  and a parabola one of  q = a*y^2 + b*y + c.
// For a > 0 and u = 2a*y + b,  4a*q = u^2 - D  with the discriminant D, and  2a*l = m*u + h,  where
// h is free of y. Sets on a line meet if every two of them do, so each line is paired with each.
#include "modules/elimination/project.h"

typedef struct {
  const Known *known;
  Sign slope;
} Line;

typedef struct {
  const Known *known;
  int side;   // of the Known's leading coefficient, so that q = side * the Known
  Sign lead;  // a
  Poly slope; // u
} Parabola;

typedef struct {
  System *system;
  Ring *ring;
  const Plan *plan;
  Question question;
  VEC(Line) lines;
} Projection;

static uint32_t degree_of(const Projection *projection, Poly p) {
  return poly_degree_in(p, projection->plan->variable) / projection->plan->step;
}

static Poly coefficient_of(const Projection *projection, Poly p, uint32_t degree) {
  return poly_coefficient(projection->ring, p, projection->plan->variable,
                          degree * projection->plan->step);
}

static Poly times_power(const Projection *projection, Poly p, uint32_t degree) {
  Ring *ring = projection->ring;
  return poly_multiply(
      ring, p, poly_variable(ring, projection->plan->variable, degree * projection->plan->step));
}

// Replaces a Known by the sum of the summands, which cite it. The order stays.
static void replace(System *system, const Known *known, Summands summands) {
  System next = system_emptied(system);
  for (const Known *old = system->knowns.items; old < system->knowns.items + system->knowns.count;
       old++) {
    if (old == known)
      system_derive(&next, summands);
    else
      system_add(&next, *old);
  }
  *system = next;
}

// Finds the sign of a Known's leading coefficient, if that is not 0. Else it asks, or it takes the
// leading term off.
static bool settle_lead(Projection *projection, const Known *known, Sign *lead) {
  Ring *ring = projection->ring;
  uint32_t degree = degree_of(projection, known->poly);
  if (!system_settle(projection->system, coefficient_of(projection, known->poly, degree), lead,
                     &projection->question))
    return false;
  if (lead->signs != REL_EQ)
    return true;
  Summands summands = {0};
  summands_add_scaled(ring, &summands, 1, known);
  summands_add(ring, &summands, times_power(projection, poly_constant(ring, Q_MINUS_ONE), degree),
               lead->known, NULL);
  replace(projection->system, known, summands);
  return false;
}

// Equations

// The smallest of those of the lowest degree, if that is at most 2.
static const Known *best_equation(const Projection *projection) {
  const Knowns *knowns = &projection->system->knowns;
  const Known *best = NULL;
  uint64_t best_rank = UINT64_MAX;
  for (const Known *known = knowns->items; known < knowns->items + knowns->count; known++) {
    uint64_t degree = known->relation == REL_EQ ? degree_of(projection, known->poly) : 0;
    if (degree == 0 || degree > 2)
      continue;
    uint64_t lead = poly_degree(coefficient_of(projection, known->poly, (uint32_t)degree));
    uint64_t rank = degree << 48 | lead << 32 | known->poly.count;
    if (rank < best_rank) {
      best = known;
      best_rank = rank;
    }
  }
  return best;
}

// |lead|^k * the Known - a multiple of the equation, of a lower degree than the equation.
static Summands remainder_of(Projection *projection, const Known *known, const Known *equation,
                             Sign lead) {
  Ring *ring = projection->ring;
  uint32_t low = degree_of(projection, equation->poly), power = 0;
  Poly rest = known->poly, cofactor = {0};
  for (uint32_t degree = degree_of(projection, rest); degree >= low; degree--) {
    Poly top = coefficient_of(projection, rest, degree), times;
    if (poly_divide(ring, top, lead.magnitude, &times).count) {
      times = top;
      rest = poly_multiply(ring, rest, lead.magnitude);
      cofactor = poly_multiply(ring, cofactor, lead.magnitude);
      power++;
    }
    times = poly_scale(ring, q_small(-relation_side(lead.signs)), times);
    times = times_power(projection, times, degree - low);
    rest = poly_add(ring, rest, poly_multiply(ring, times, equation->poly));
    cofactor = poly_add(ring, cofactor, times);
  }
  Summands summands = {0};
  summand_times(ring, summands_add_scaled(ring, &summands, 1, known), lead, power);
  summands_add(ring, &summands, cofactor, equation, NULL);
  return summands;
}

// Whether anything changed. A linear equation has then done all that it can, and goes.
static bool reduce_by(Projection *projection, const Known *equation, Sign lead) {
  System *system = projection->system, next = system_emptied(system);
  uint32_t low = degree_of(projection, equation->poly);
  bool changed = low == 1;
  for (uint32_t i = 0; i < system->knowns.count; i++) {
    const Known *known = &system->knowns.items[i];
    if (known == equation ? low == 2 : degree_of(projection, known->poly) < low) {
      system_add(&next, *known);
    } else if (known != equation) {
      projection->ring->overflowed = false;
      Summands summands = remainder_of(projection, known, equation, lead);
      next.relaxed |= projection->ring->overflowed;
      if (!projection->ring->overflowed)
        system_derive(&next, summands);
      changed = true;
    }
  }
  if (changed)
    *system = next;
  return changed;
}

// Inequalities

// |m2|*l1 + |m1|*l2, if the slopes are opposite.
static void pair_lines(Ring *ring, System *next, const Line *first, const Line *second) {
  if (first->slope.signs == second->slope.signs)
    return;
  Summands summands = {0};
  summand_times(ring, summands_add_scaled(ring, &summands, 1, first->known), second->slope, 1);
  summand_times(ring, summands_add_scaled(ring, &summands, 1, second->known), first->slope, 1);
  system_derive(next, summands);
}

// u^2 <= D  ==>  D >= 0
static void derive_discriminant(Ring *ring, System *next, const Parabola *parabola) {
  Summands summands = {0};
  summand_times(ring, summands_add_scaled(ring, &summands, -4 * parabola->side, parabola->known),
                parabola->lead, 1);
  summands_add_scaled(ring, &summands, 1, NULL)->square = parabola->slope;
  system_derive(next, summands);
}

// direction * m^2*q + a*l^2, to which a multiple of l is to be added that makes it free of y.
static Summands value_at_root(Ring *ring, const Parabola *parabola, const Line *line,
                              int direction) {
  Summands summands = {0};
  summand_times(ring,
                summands_add_scaled(ring, &summands, direction * parabola->side, parabola->known),
                line->slope, 2);
  summand_times(ring,
                summands_add(ring, &summands, poly_constant(ring, Q_ONE), line->known, line->known),
                parabola->lead, 1);
  return summands;
}

// The line cuts off the parabola's vertex if h is negative, and else it says nothing.
static bool settle_height(Projection *projection, const Parabola *parabola, const Line *line,
                          Sign *height, bool *cuts) {
  Ring *ring = projection->ring;
  Poly h =
      poly_add_scaled(ring,
                      poly_scale(ring, q_small(2),
                                 poly_multiply(ring, parabola->lead.magnitude, line->known->poly)),
                      q_small(-relation_side(line->slope.signs)),
                      poly_multiply(ring, line->slope.magnitude, parabola->slope));
  Relation cutting = relation_not(line->known->relation);
  *height = system_sign(projection->system, h);
  if (height->signs == REL_ANY)
    system_settle(projection->system, h, height, &(Question){0});
  *cuts = relation_implies(height->signs, cutting);
  if (*cuts || !(height->signs & cutting))
    return true;
  projection->question = (Question){h, cutting};
  return false;
}

// u^2 <= D, m*u >= -h >= 0  ==>  m^2*D >= h^2
static void cut_inside(Ring *ring, System *next, const Parabola *parabola, const Line *line,
                       Sign height) {
  Summands summands = value_at_root(ring, parabola, line, -1);
  int scalar = height.signs == REL_EQ ? -1 : 1;
  summand_times(ring, summands_add_scaled(ring, &summands, scalar, line->known), height, 1);
  system_derive(next, summands);
}

// u^2 >= D, h >= -m*u >= 0  ==>  h^2 >= m^2*D
static void cut_outside(Ring *ring, System *next, const Parabola *parabola, const Line *line,
                        const Line *branch) {
  Summands summands = value_at_root(ring, parabola, line, 1);
  summand_times(
      ring, summands_add(ring, &summands, poly_constant(ring, Q_ONE), line->known, branch->known),
      line->slope, 1);
  system_derive(next, summands);
}

// Which side of the vertex y is on, as the line u >= 0 or -u >= 0.
static bool settle_branch(Projection *projection, const Parabola *parabola, Line *branch) {
  Ring *ring = projection->ring;
  Sign sign = system_sign(projection->system, parabola->slope);
  if (!relation_side(sign.signs)) {
    projection->question = (Question){parabola->slope, REL_GT};
    return false;
  }
  Sign slope = parabola->lead;
  slope.signs = relation_of_sign(relation_side(sign.signs));
  slope.magnitude = poly_scale(ring, q_small(2), slope.magnitude);
  if (slope.known) {
    Known twice = known_scaled(ring, q_small(2), *slope.known);
    slope.known = arena_copy(ring->arena, &twice, sizeof twice);
  }
  *branch = (Line){sign.known, slope};
  return true;
}

typedef struct {
  Sign height;
  bool cuts;
} Cut;

// Adds what the parabola says, with each line, unless it has to ask first.
static bool pair_with_parabola(Projection *projection, const Parabola *parabola, System *next) {
  Ring *ring = projection->ring;
  bool is_equation = parabola->known->relation == REL_EQ;
  bool inside = is_equation || parabola->side < 0, outside = is_equation || parabola->side > 0;
  uint32_t count = projection->lines.count;
  Line branch = {0};
  if (outside && count && !settle_branch(projection, parabola, &branch))
    return false;
  Cut *cuts = ARENA_ARRAY(ring->arena, Cut, count);
  for (uint32_t i = 0; i < count && inside; i++) {
    const Line *line = &projection->lines.items[i];
    if ((!outside || line->slope.signs == branch.slope.signs) &&
        !settle_height(projection, parabola, line, &cuts[i].height, &cuts[i].cuts))
      return false;
  }
  for (uint32_t i = 0; i < count; i++) {
    const Line *line = &projection->lines.items[i];
    if (cuts[i].cuts)
      cut_inside(ring, next, parabola, line, cuts[i].height);
    if (outside && line->slope.signs != branch.slope.signs) {
      cut_outside(ring, next, parabola, line, &branch);
      pair_lines(ring, next, line, &branch);
    }
  }
  if (inside)
    derive_discriminant(ring, next, parabola);
  return true;
}

static bool read_parabola(Projection *projection, const Known *known, Parabola *parabola) {
  Ring *ring = projection->ring;
  *parabola = (Parabola){.known = known};
  if (!settle_lead(projection, known, &parabola->lead))
    return false;
  parabola->side = relation_side(parabola->lead.signs);
  parabola->slope = poly_add_scaled(
      ring, times_power(projection, poly_scale(ring, q_small(2), parabola->lead.magnitude), 1),
      q_small(parabola->side), coefficient_of(projection, known->poly, 1));
  return true;
}

// False if it asked, or changed the system and must start again.
static bool pair_all(Projection *projection, const Known *equation) {
  System *system = projection->system, next = system_emptied(system);
  const Known *quadratic = equation;
  uint32_t quadratics = 0;
  projection->lines.count = 0;
  for (uint32_t i = 0; i < system->knowns.count; i++) {
    Line line = {.known = &system->knowns.items[i]};
    uint32_t degree = degree_of(projection, line.known->poly);
    bool is_inequality = relation_side(line.known->relation) != 0;
    if (degree == 1 && is_inequality) {
      if (!settle_lead(projection, line.known, &line.slope))
        return false;
      VEC_ADD(projection->ring->arena, projection->lines, line);
    } else if (degree == 2 && is_inequality && quadratics++ == projection->plan->passed_over) {
      quadratic = line.known;
    } else if (degree > 0 && line.known != equation) {
      next.relaxed = true;
    }
  }
  Parabola parabola;
  if (quadratic && !(read_parabola(projection, quadratic, &parabola) &&
                     pair_with_parabola(projection, &parabola, &next)))
    return false;
  for (uint32_t i = 0; i < projection->lines.count && !equation; i++)
    for (uint32_t k = i + 1; k < projection->lines.count; k++)
      pair_lines(projection->ring, &next, &projection->lines.items[i], &projection->lines.items[k]);
  for (uint32_t i = 0; i < system->knowns.count; i++)
    if (degree_of(projection, system->knowns.items[i].poly) == 0)
      system_add(&next, system->knowns.items[i]);
  next.implied = system->implied;
  next.contradiction = system->contradiction ? system->contradiction : next.contradiction;
  *system = next;
  return true;
}

Question eliminate_unknown(System *system, const Plan *plan) {
  Ring *ring = system->ring;
  Projection projection = {.system = system, .ring = ring, .plan = plan};
  if (plan->step % 2 == 0) {
    Summands square = {0};
    summands_add_scaled(ring, &square, 1, NULL)->square =
        poly_variable(ring, plan->variable, plan->step / 2);
    system_derive(system, square);
  }
  // Each turn but the last lowers some Known's degree.
  while (!system->contradiction && !projection.question.relation) {
    const Known *equation = best_equation(&projection);
    Sign lead;
    if (equation &&
        (!settle_lead(&projection, equation, &lead) || reduce_by(&projection, equation, lead)))
      continue;
    if (pair_all(&projection, equation))
      break;
  }
  return projection.question;
}
