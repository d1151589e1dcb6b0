#include "model/curve.h"

#include <math.h>

#include "base/numeric/approximate.h"

enum { MOST_SECANTS = 14, MOST_NARROWINGS = 60 };

static double secant(Sample p, Sample q) {
  return q.x - q.y * ((q.x - p.x) / (q.y - p.y));
}

// False position, with the end that stays put weighted down (the Illinois rule), and a bisection
// every fourth time for curves that are far from straight.
double curve_narrow(Curve curve, Sample left, Sample right) {
  for (int i = 0; i < MOST_NARROWINGS; i++) {
    double x = secant(left, right);
    if (i % 4 == 3 || !((x - left.x) * (x - right.x) < 0))
      x = left.x / 2 + right.x / 2;
    if (x == left.x || x == right.x)
      break;
    Sample next = {x, curve.at(curve.state, x)};
    if (next.y == 0 || isnan(next.y))
      return x;
    if ((next.y < 0) == (right.y < 0))
      left.y /= 2;
    else
      left = right;
    right = next;
  }
  return right.x;
}

bool curve_solve(Curve curve, Sample start, double *zero) {
  Sample last = start;
  double x = start.x == 0 ? 1 : start.x * 1.125;
  for (int i = 0, setbacks = 0; i < MOST_SECANTS && setbacks < 3; i++) {
    if (!(fabs(x) < APPROXIMATE_HUGE))
      return false;
    Sample next = {x, curve.at(curve.state, x)};
    if (next.y == 0 || next.y * last.y < 0) {
      *zero = next.y == 0 ? x : curve_narrow(curve, last, next);
      return true;
    }
    setbacks += !(fabs(next.y) < fabs(last.y));
    if (isnan(next.y)) {
      x = (x + last.x) / 2;
    } else {
      x = secant(last, next);
      last = next;
    }
  }
  return false;
}
