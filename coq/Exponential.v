(* The listed lemmas on exp and log. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import MeanValue.
Local Open Scope R_scope.

Lemma row_exp_positive : forall x : R, exp x > 0.
Proof. exact exp_pos. Qed.

Lemma row_exp_increasing : forall x y : R, x < y -> exp x < exp y.
Proof. exact exp_increasing. Qed.

Lemma row_exp_monotone : forall x y : R, x <= y -> exp x <= exp y.
Proof. intros x y [H | ->]; [now apply Rlt_le, exp_increasing | apply Rle_refl]. Qed.

Lemma row_exp_above_one : forall x : R, x > 0 -> exp x > 1.
Proof. intros. rewrite <- exp_0. now apply exp_increasing. Qed.

Lemma row_exp_at_least_one : forall x : R, x >= 0 -> exp x >= 1.
Proof. intros. rewrite <- exp_0. now apply Rle_ge, row_exp_monotone, Rge_le. Qed.

Lemma row_exp_below_one : forall x : R, x < 0 -> exp x < 1.
Proof. intros. rewrite <- exp_0. now apply exp_increasing. Qed.

Lemma row_exp_at_most_one : forall x : R, x <= 0 -> exp x <= 1.
Proof. intros. rewrite <- exp_0. now apply row_exp_monotone. Qed.

Lemma row_log_increasing : forall x y : R, 0 < x -> x < y -> ln x < ln y.
Proof. exact ln_increasing. Qed.

Lemma row_log_monotone : forall x y : R, 0 < x -> x <= y -> ln x <= ln y.
Proof. intros x y Hx [H | ->]; [now apply Rlt_le, ln_increasing | apply Rle_refl]. Qed.

Lemma row_log_positive : forall x : R, x > 1 -> ln x > 0.
Proof. intros. rewrite <- ln_1. apply ln_increasing; lra. Qed.

Lemma row_log_nonnegative : forall x : R, x >= 1 -> ln x >= 0.
Proof. intros. rewrite <- ln_1. apply Rle_ge, row_log_monotone; lra. Qed.

Lemma row_log_negative : forall x : R, 0 < x -> x < 1 -> ln x < 0.
Proof. intros. rewrite <- ln_1. now apply ln_increasing. Qed.

Lemma row_log_nonpositive : forall x : R, 0 < x -> x <= 1 -> ln x <= 0.
Proof. intros. rewrite <- ln_1. now apply row_log_monotone. Qed.

Lemma row_log_of_quotient : forall x y : R, x > 0 -> y > 0 -> ln (x / y) = ln x - ln y.
Proof. intros. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto using Rinv_0_lt_compat. Qed.

Lemma row_log_of_exp : forall x : R, ln (exp x) = x.
Proof. exact ln_exp. Qed.

Lemma row_exp_of_log : forall x : R, x > 0 -> exp (ln x) = x.
Proof. exact exp_ln. Qed.

Lemma row_exp_tangent_strict : forall x : R, x <> 0 -> exp x > 1 + x.
Proof. exact exp_ineq1. Qed.

Lemma row_exp_tangent : forall x : R, exp x >= 1 + x.
Proof. intros. apply Rle_ge, exp_ineq1_le. Qed.

Lemma row_exp_tangent_at_strict : forall x y : R, x <> y -> exp x > exp y * (1 + x - y).
Proof.
  intros x y H. replace (exp x) with (exp y * exp (x - y)) by (rewrite <- exp_plus; f_equal; ring).
  apply Rmult_lt_compat_l; [apply exp_pos |]. pose proof (exp_ineq1 (x - y)). lra.
Qed.

Lemma row_exp_tangent_at : forall x y : R, exp x >= exp y * (1 + x - y).
Proof. intros x y. destruct (Req_dec x y) as [-> | H%row_exp_tangent_at_strict]; lra. Qed.

Lemma row_exp_reciprocal : forall x : R, exp x * (1 - x) <= 1.
Proof. intros x. pose proof (row_exp_tangent_at 0 x) as T. rewrite exp_0 in T. lra. Qed.

Lemma row_exp_reciprocal_strict : forall x : R, x <> 0 -> exp x * (1 - x) < 1.
Proof. intros x H%not_eq_sym%row_exp_tangent_at_strict. rewrite exp_0 in H. lra. Qed.

Lemma row_exp_slope : forall x y z : R, y > 0 -> ln y <= z -> exp x >= y * (1 + x - z).
Proof.
  intros x y z Hy Hz. pose proof (row_exp_tangent_at x (ln y)) as T.
  rewrite exp_ln in T by easy. nra.
Qed.

Lemma row_exp_convex : forall x y z : R,
  0 <= z -> z <= 1 -> exp (z * x + (1 - z) * y) <= z * exp x + (1 - z) * exp y.
Proof.
  intros x y z H0 H1. set (m := z * x + (1 - z) * y).
  replace (exp m) with (z * (exp m * (1 + x - m)) + (1 - z) * (exp m * (1 + y - m)))
    by (unfold m; ring).
  apply Rplus_le_compat; (apply Rmult_le_compat_l; [lra | apply Rge_le, row_exp_tangent_at]).
Qed.

Lemma row_exp_chord : forall x y z : R,
  y <= x -> x <= z -> (z - y) * exp x <= (z - x) * exp y + (x - y) * exp z.
Proof.
  intros x y z Hy Hz.
  replace ((z - y) * exp x)
    with ((z - x) * (exp x * (1 + y - x)) + (x - y) * (exp x * (1 + z - x))) by ring.
  apply Rplus_le_compat; (apply Rmult_le_compat_l; [lra | apply Rge_le, row_exp_tangent_at]).
Qed.

Lemma exp_quadratic_gap : forall a b, a <= b -> exp a - a - a ^ 2 / 2 <= exp b - b - b ^ 2 / 2.
Proof.
  intros a b H.
  destruct (mean_value_closed (fun v => exp v - v - v ^ 2 / 2) (fun v => exp v - 1 - v) a b H)
    as (c & E & _); [check_derivative |].
  pose proof (exp_ineq1_le c). nra.
Qed.

Lemma row_exp_quadratic_below : forall x : R, x >= 0 -> exp x >= 1 + x + x ^ 2 / 2.
Proof. intros x H%Rge_le%exp_quadratic_gap. rewrite exp_0 in H. lra. Qed.

Lemma row_exp_quadratic_above : forall x : R, x <= 0 -> exp x <= 1 + x + x ^ 2 / 2.
Proof. intros x H%exp_quadratic_gap. rewrite exp_0 in H. lra. Qed.

Lemma row_exp_cubic : forall x : R, exp x >= 1 + x + x ^ 2 / 2 + x ^ 3 / 6.
Proof.
  intros x. pose proof exp_0.
  pose proof (mean_value_closed (fun v => exp v - v - v ^ 2 / 2 - v ^ 3 / 6)
    (fun v => exp v - 1 - v - v ^ 2 / 2)) as M.
  destruct (Rle_or_lt 0 x).
  - destruct (M 0 x) as (c & E & Hc); [lra | check_derivative |].
    assert (exp c >= 1 + c + c ^ 2 / 2) by (apply row_exp_quadratic_below; lra). nra.
  - destruct (M x 0) as (c & E & Hc); [lra | check_derivative |].
    assert (exp c <= 1 + c + c ^ 2 / 2) by (apply row_exp_quadratic_above; lra). nra.
Qed.

Lemma row_log_tangent : forall x : R, x > 0 -> ln x <= x - 1.
Proof. intros x H. pose proof (exp_ineq1_le (ln x)). pose proof (exp_ln x H). lra. Qed.

Lemma row_log_tangent_strict : forall x : R, x > 0 -> x <> 1 -> ln x < x - 1.
Proof.
  intros x H N. pose proof (exp_ineq1 (ln x) (ln_neq_0 x N H)). pose proof (exp_ln x H). lra.
Qed.

Lemma row_log_tangent_at_strict : forall x y : R,
  x > 0 -> y > 0 -> x <> y -> ln x < ln y + (x - y) / y.
Proof.
  intros x y Hx Hy N. assert (E : x / y * y = x) by (field; lra).
  assert (T : ln (x / y) < x / y - 1).
  { apply row_log_tangent_strict; [now apply Rdiv_lt_0_compat |]. intros Q. rewrite Q in E. lra. }
  rewrite row_log_of_quotient in T by easy. replace ((x - y) / y) with (x / y - 1); [lra |].
  field. lra.
Qed.

Lemma row_log_tangent_at : forall x y : R, x > 0 -> y > 0 -> ln x <= ln y + (x - y) / y.
Proof.
  intros x y Hx Hy. destruct (Req_dec x y) as [-> | N]; [lra |].
  now apply Rlt_le, row_log_tangent_at_strict.
Qed.

Lemma row_log_slope : forall x y z : R, x > 0 -> y > 0 -> ln y <= z -> ln x <= z + x / y - 1.
Proof.
  intros x y z Hx Hy Hz. pose proof (row_log_tangent_at x y Hx Hy).
  assert (y / y = 1) by (field; lra). lra.
Qed.

Lemma row_log_reciprocal : forall x : R, x > 0 -> ln x >= (x - 1) / x.
Proof. intros x H. pose proof (row_log_tangent_at 1 x). pose proof ln_1. lra. Qed.

Lemma row_log_reciprocal_strict : forall x : R, x > 0 -> x <> 1 -> ln x > (x - 1) / x.
Proof. intros x H N. pose proof (row_log_tangent_at_strict 1 x). pose proof ln_1. lra. Qed.

Lemma row_log_concave : forall x y z : R,
  x > 0 -> y > 0 -> 0 <= z -> z <= 1 -> ln (z * x + (1 - z) * y) >= z * ln x + (1 - z) * ln y.
Proof.
  intros x y z Hx Hy H0 H1. pose proof (row_exp_convex (ln x) (ln y) z H0 H1) as C.
  rewrite !exp_ln in C by easy. apply row_log_monotone in C; [| apply exp_pos].
  rewrite ln_exp in C. now apply Rle_ge.
Qed.

Lemma row_log_chord : forall x y z : R,
  0 < y -> y <= x -> x <= z -> (z - y) * ln x >= (z - x) * ln y + (x - y) * ln z.
Proof.
  intros x y z H Hy Hz. apply Rle_ge.
  replace ((z - y) * ln x) with ((z - x) * (ln x + (y - x) / x) + (x - y) * (ln x + (z - x) / x))
    by (field; lra).
  apply Rplus_le_compat; (apply Rmult_le_compat_l; [| apply row_log_tangent_at]; lra).
Qed.

Lemma log_midpoint_gap : forall a b,
  0 < a < b -> a = 1 \/ b = 1 -> ln a * (a + 1) - 2 * a < ln b * (b + 1) - 2 * b.
Proof.
  intros a b [Ha H] One.
  destruct (mean_value_open (fun v => ln v * (v + 1) - 2 * v) (fun v => ln v - (v - 1) / v) a b H)
    as (c & E & Hc); [clear One; check_derivative |].
  assert (ln c > (c - 1) / c) by (apply row_log_reciprocal_strict; lra). clear One. nra.
Qed.

Lemma row_log_midpoint_below : forall x : R, x > 1 -> ln x * (x + 1) > 2 * (x - 1).
Proof. intros x H. generalize (log_midpoint_gap 1 x). rewrite ln_1. lra. Qed.

Lemma row_log_midpoint_above : forall x : R, 0 < x -> x < 1 -> ln x * (x + 1) < 2 * (x - 1).
Proof. intros x H0 H1. generalize (log_midpoint_gap x 1). rewrite ln_1. lra. Qed.

Lemma log_trapezoid_gap : forall a b,
  0 < a < b -> a = 1 \/ b = 1 -> a ^ 2 - 2 * a * ln a < b ^ 2 - 2 * b * ln b.
Proof.
  intros a b [Ha H] One.
  destruct (mean_value_open (fun v => v ^ 2 - 2 * v * ln v) (fun v => 2 * (v - 1 - ln v)) a b H)
    as (c & E & Hc); [clear One; check_derivative |].
  assert (ln c < c - 1) by (apply row_log_tangent_strict; lra). clear One. nra.
Qed.

Lemma row_log_trapezoid_above : forall x : R, x > 1 -> 2 * x * ln x < x ^ 2 - 1.
Proof. intros x H. generalize (log_trapezoid_gap 1 x). rewrite ln_1. lra. Qed.

Lemma row_log_trapezoid_below : forall x : R, 0 < x -> x < 1 -> 2 * x * ln x > x ^ 2 - 1.
Proof. intros x H0 H1. generalize (log_trapezoid_gap x 1). rewrite ln_1. lra. Qed.
