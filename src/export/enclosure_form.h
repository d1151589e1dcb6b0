// The Taylor forms with which an assistant replays an enclosure (coq/Forms.v). As in
// enclosure_range.h, each function has exactly the value that its namesake has there.
#ifndef POLYA_EXPORT_ENCLOSURE_FORM_H
#define POLYA_EXPORT_ENCLOSURE_FORM_H

#include "export/enclosure_range.h"

// Forms are polynomials of this degree in a number h of the span, which is not 0.
typedef struct {
  Reckoner *reckoner;
  uint32_t degree;
  Interval span;
} Setting;

// A number of the range. If it has any terms, it is also h^valuation times that polynomial.
typedef struct {
  Interval range;
  int64_t valuation;
  Coefficients terms;
} Form;

Form form_plain(Interval range);
Form form_narrowed(Interval range, Form a);
Form form_monomial(const Setting *setting, int64_t valuation);

Form form_opp(const Setting *setting, Form a);
Form form_add(const Setting *setting, Form a, Form b);
Form form_mul(const Setting *setting, Form a, Form b);
Form form_pow(const Setting *setting, Form a, int64_t exponent);
Form form_inv(const Setting *setting, Form a);
Form form_root(const Setting *setting, Form a, int64_t index);
Form form_abs(const Setting *setting, Form a);
Form form_max(const Setting *setting, Form a, Form b);
Form form_sin(const Setting *setting, Form a);
Form form_cos(const Setting *setting, Form a);
Form form_exp(const Setting *setting, Form a);
Form form_log(const Setting *setting, Form a);
Form form_atan(const Setting *setting, Form a);
Form form_rpow(const Setting *setting, Form a, Form b);

#endif
