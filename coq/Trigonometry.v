(* The listed lemmas on pi, sin, cos and tan. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations MeanValue.
Local Open Scope R_scope.

Lemma row_sin_at_most_one : forall x : R, sin x <= 1.
Proof. intros. apply SIN_bound. Qed.

Lemma row_sin_at_least : forall x : R, sin x >= -1.
Proof. intros. apply Rle_ge, SIN_bound. Qed.

Lemma row_cos_at_most_one : forall x : R, cos x <= 1.
Proof. intros. apply COS_bound. Qed.

Lemma row_cos_at_least : forall x : R, cos x >= -1.
Proof. intros. apply Rle_ge, COS_bound. Qed.

Lemma row_pi_above : PI > 314159 / 100000.
Proof.
  destruct (PI_2_3_7_ineq 2) as [H _]. unfold tg_alt, PI_2_3_7_tg, Ratan_seq in H. simpl in H. lra.
Qed.

Lemma row_pi_below : PI < 3927 / 1250.
Proof.
  destruct (PI_2_3_7_ineq 2) as [_ H]. unfold tg_alt, PI_2_3_7_tg, Ratan_seq in H. simpl in H. lra.
Qed.

Lemma row_sin_odd : forall x : R, sin (- x) = - sin x.
Proof. exact sin_neg. Qed.

Lemma row_cos_even : forall x : R, cos (- x) = cos x.
Proof. exact cos_neg. Qed.

Lemma row_pythagoras : forall x : R, sin x ^ 2 + cos x ^ 2 = 1.
Proof. intros x. rewrite <- !Rsqr_pow2. apply sin2_cos2. Qed.

Lemma row_sin_of_sum : forall x y : R, sin (x + y) = sin x * cos y + cos x * sin y.
Proof. exact sin_plus. Qed.

Lemma row_cos_of_sum : forall x y : R, cos (x + y) = cos x * cos y - sin x * sin y.
Proof. exact cos_plus. Qed.

Lemma row_sin_of_difference : forall x y : R, sin (x - y) = sin x * cos y - cos x * sin y.
Proof. exact sin_minus. Qed.

Lemma row_cos_of_difference : forall x y : R, cos (x - y) = cos x * cos y + sin x * sin y.
Proof. exact cos_minus. Qed.

Lemma row_sin_zeros : forall x : R, integer x -> sin (x * PI) = 0.
Proof. intros x [k ->]. apply sin_eq_0_1. now exists k. Qed.

Lemma row_cos_of_zero : forall x : R, x = 0 -> cos x = 1.
Proof. intros x ->. exact cos_0. Qed.

Lemma row_sin_of_sixth : sin (PI / 6) = 1 / 2.
Proof. exact sin_PI6. Qed.

Lemma row_sin_of_quarter : sin (PI / 4) = sqrt 2 / 2.
Proof.
  rewrite sin_PI4. rewrite <- (sqrt_sqrt 2) at 3 by lra. field. exact sqrt2_neq_0.
Qed.

Lemma row_sin_of_third : sin (PI / 3) = sqrt 3 / 2.
Proof. exact sin_PI3. Qed.

Lemma row_cos_of_sixth : cos (PI / 6) = sqrt 3 / 2.
Proof. exact cos_PI6. Qed.

Lemma row_cos_of_quarter : cos (PI / 4) = sqrt 2 / 2.
Proof. rewrite <- sin_cos_PI4. exact row_sin_of_quarter. Qed.

Lemma row_cos_of_third : cos (PI / 3) = 1 / 2.
Proof. exact cos_PI3. Qed.

Lemma whole_turns : forall y, integer y -> sin (2 * y * PI) = 0 /\ cos (2 * y * PI) = 1.
Proof. intros y H. rewrite Rmult_assoc, sin_2a, cos_2a_sin, row_sin_zeros by easy. split; ring. Qed.

Lemma row_sin_turn : forall x y : R, integer y -> sin (x + 2 * y * PI) = sin x.
Proof. intros x y [S C]%whole_turns. rewrite sin_plus, S, C. ring. Qed.

Lemma row_cos_turn : forall x y : R, integer y -> cos (x + 2 * y * PI) = cos x.
Proof. intros x y [S C]%whole_turns. rewrite cos_plus, S, C. ring. Qed.

Lemma row_sin_quarter_turn : forall x y : R, integer y -> sin (x + (2 * y + 1 / 2) * PI) = cos x.
Proof.
  intros x y H. replace (x + (2 * y + 1 / 2) * PI) with (x + PI / 2 + 2 * y * PI) by field.
  rewrite row_sin_turn, sin_plus, sin_PI2, cos_PI2 by easy. ring.
Qed.

Lemma row_sin_half_turn : forall x y : R, integer y -> sin (x + (2 * y + 1) * PI) = - sin x.
Proof.
  intros x y H. replace (x + (2 * y + 1) * PI) with (x + PI + 2 * y * PI) by field.
  rewrite row_sin_turn, sin_plus, sin_PI, cos_PI by easy. ring.
Qed.

Lemma row_sin_quarter_back : forall x y : R, integer y -> sin (x + (2 * y + 3 / 2) * PI) = - cos x.
Proof.
  intros x y H. replace (x + (2 * y + 3 / 2) * PI) with (x + 3 * (PI / 2) + 2 * y * PI) by field.
  rewrite row_sin_turn, sin_plus, sin_3PI2, cos_3PI2 by easy. ring.
Qed.

Lemma row_cos_quarter_turn : forall x y : R, integer y -> cos (x + (2 * y + 1 / 2) * PI) = - sin x.
Proof.
  intros x y H. replace (x + (2 * y + 1 / 2) * PI) with (x + PI / 2 + 2 * y * PI) by field.
  rewrite row_cos_turn, cos_plus, sin_PI2, cos_PI2 by easy. ring.
Qed.

Lemma row_cos_half_turn : forall x y : R, integer y -> cos (x + (2 * y + 1) * PI) = - cos x.
Proof.
  intros x y H. replace (x + (2 * y + 1) * PI) with (x + PI + 2 * y * PI) by field.
  rewrite row_cos_turn, cos_plus, sin_PI, cos_PI by easy. ring.
Qed.

Lemma row_cos_quarter_back : forall x y : R, integer y -> cos (x + (2 * y + 3 / 2) * PI) = sin x.
Proof.
  intros x y H. replace (x + (2 * y + 3 / 2) * PI) with (x + 3 * (PI / 2) + 2 * y * PI) by field.
  rewrite row_cos_turn, cos_plus, sin_3PI2, cos_3PI2 by easy. ring.
Qed.

Lemma sin_turn_back : forall y, integer y -> forall x, sin x = sin (x - 2 * y * PI).
Proof. intros y [S C]%whole_turns x. rewrite sin_minus, S, C. ring. Qed.

Lemma cos_turn_back : forall y, integer y -> forall x, cos x = cos (x - 2 * y * PI).
Proof. intros y [S C]%whole_turns x. rewrite cos_minus, S, C. ring. Qed.

Lemma row_sin_positive : forall x y : R,
  integer y -> 2 * y * PI < x -> x < (2 * y + 1) * PI -> sin x > 0.
Proof. intros x y H A B. rewrite (sin_turn_back y H). apply sin_gt_0; lra. Qed.

Lemma row_sin_nonnegative : forall x y : R,
  integer y -> 2 * y * PI <= x -> x <= (2 * y + 1) * PI -> sin x >= 0.
Proof. intros x y H A B. rewrite (sin_turn_back y H). apply Rle_ge, sin_ge_0; lra. Qed.

Lemma row_sin_negative : forall x y : R,
  integer y -> (2 * y - 1) * PI < x -> x < 2 * y * PI -> sin x < 0.
Proof. intros x y H A B. rewrite (sin_turn_back y H). apply sin_lt_0_var; lra. Qed.

Lemma row_sin_nonpositive : forall x y : R,
  integer y -> (2 * y - 1) * PI <= x -> x <= 2 * y * PI -> sin x <= 0.
Proof.
  intros x y H A B. rewrite (sin_turn_back (y - 1)) by auto using integer_minus, integer_IZR.
  apply sin_le_0; lra.
Qed.

Lemma row_cos_positive : forall x y : R,
  integer y -> (2 * y - 1 / 2) * PI < x -> x < (2 * y + 1 / 2) * PI -> cos x > 0.
Proof. intros x y H A B. rewrite (cos_turn_back y H). apply cos_gt_0; lra. Qed.

Lemma row_cos_nonnegative : forall x y : R,
  integer y -> (2 * y - 1 / 2) * PI <= x -> x <= (2 * y + 1 / 2) * PI -> cos x >= 0.
Proof. intros x y H A B. rewrite (cos_turn_back y H). apply Rle_ge, cos_ge_0; lra. Qed.

Lemma row_cos_negative : forall x y : R,
  integer y -> (2 * y + 1 / 2) * PI < x -> x < (2 * y + 3 / 2) * PI -> cos x < 0.
Proof. intros x y H A B. rewrite (cos_turn_back y H). apply cos_lt_0; lra. Qed.

Lemma row_cos_nonpositive : forall x y : R,
  integer y -> (2 * y + 1 / 2) * PI <= x -> x <= (2 * y + 3 / 2) * PI -> cos x <= 0.
Proof. intros x y H A B. rewrite (cos_turn_back y H). apply cos_le_0; lra. Qed.

Lemma row_sin_increasing : forall x y z : R,
  integer z -> (2 * z - 1 / 2) * PI <= x -> x < y -> y <= (2 * z + 1 / 2) * PI -> sin x < sin y.
Proof.
  intros x y z H A B C. rewrite (sin_turn_back z H x), (sin_turn_back z H y).
  apply sin_increasing_1; lra.
Qed.

Lemma row_sin_monotone : forall x y z : R,
  integer z -> (2 * z - 1 / 2) * PI <= x -> x <= y -> y <= (2 * z + 1 / 2) * PI -> sin x <= sin y.
Proof. intros x y z H A [B | ->] C; [left; now apply (row_sin_increasing x y z) | now right]. Qed.

Lemma row_sin_decreasing : forall x y z : R,
  integer z -> (2 * z + 1 / 2) * PI <= x -> x < y -> y <= (2 * z + 3 / 2) * PI -> sin x > sin y.
Proof.
  intros x y z H A B C. rewrite (sin_turn_back z H x), (sin_turn_back z H y).
  apply sin_decreasing_1; lra.
Qed.

Lemma row_sin_antitone : forall x y z : R,
  integer z -> (2 * z + 1 / 2) * PI <= x -> x <= y -> y <= (2 * z + 3 / 2) * PI -> sin x >= sin y.
Proof. intros x y z H A [B | ->] C; [left; now apply (row_sin_decreasing x y z) | now right]. Qed.

Lemma row_cos_increasing : forall x y z : R,
  integer z -> (2 * z - 1) * PI <= x -> x < y -> y <= 2 * z * PI -> cos x < cos y.
Proof.
  intros x y z H A B C. assert (K : integer (z - 1)) by auto using integer_minus, integer_IZR.
  rewrite (cos_turn_back _ K x), (cos_turn_back _ K y). apply cos_increasing_1; lra.
Qed.

Lemma row_cos_monotone : forall x y z : R,
  integer z -> (2 * z - 1) * PI <= x -> x <= y -> y <= 2 * z * PI -> cos x <= cos y.
Proof. intros x y z H A [B | ->] C; [left; now apply (row_cos_increasing x y z) | now right]. Qed.

Lemma row_cos_decreasing : forall x y z : R,
  integer z -> 2 * z * PI <= x -> x < y -> y <= (2 * z + 1) * PI -> cos x > cos y.
Proof.
  intros x y z H A B C. rewrite (cos_turn_back z H x), (cos_turn_back z H y).
  apply cos_decreasing_1; lra.
Qed.

Lemma row_cos_antitone : forall x y z : R,
  integer z -> 2 * z * PI <= x -> x <= y -> y <= (2 * z + 1) * PI -> cos x >= cos y.
Proof. intros x y z H A [B | ->] C; [left; now apply (row_cos_decreasing x y z) | now right]. Qed.

Lemma row_tan_increasing : forall x y : R,
  - PI / 2 < x -> x < y -> y < PI / 2 -> sin x / cos x < sin y / cos y.
Proof. exact tan_increasing. Qed.

Lemma row_tan_monotone : forall x y : R,
  - PI / 2 < x -> x <= y -> y < PI / 2 -> sin x / cos x <= sin y / cos y.
Proof. intros x y A [B | ->] C; [left; now apply row_tan_increasing | now right]. Qed.

Lemma row_sin_lipschitz : forall x y : R, Rabs (sin x - sin y) <= Rabs (x - y).
Proof.
  intros x y. destruct (MVT_abs sin cos y x) as (c & -> & _); [auto using derivable_pt_lim_sin |].
  pose proof (Rabs_le _ 1 (COS_bound c)). pose proof (Rabs_pos (x - y)). nra.
Qed.

Lemma row_cos_lipschitz : forall x y : R, Rabs (cos x - cos y) <= Rabs (x - y).
Proof.
  intros x y. rewrite !cos_sin. replace (x - y) with (PI / 2 + x - (PI / 2 + y)) by ring.
  apply row_sin_lipschitz.
Qed.

Lemma row_sin_below_angle : forall x : R, x > 0 -> sin x < x.
Proof. exact sin_lt_x. Qed.

Lemma row_sin_above_angle : forall x : R, x < 0 -> sin x > x.
Proof. exact sin_gt_x. Qed.

Lemma row_sin_at_most_angle : forall x : R, x >= 0 -> sin x <= x.
Proof. intros x [H%sin_lt_x | ->]; rewrite ?sin_0; lra. Qed.

Lemma row_sin_at_least_angle : forall x : R, x <= 0 -> sin x >= x.
Proof. intros x [H%sin_gt_x | ->]; rewrite ?sin_0; lra. Qed.

Lemma cos_quadratic_strict : forall x, x > 0 -> cos x > 1 - x ^ 2 / 2.
Proof.
  intros x H. destruct (mean_value_open (fun v => cos v + v ^ 2 / 2) (fun v => v - sin v) 0 x H)
    as (c & E & Hc%proj1%sin_lt_x); [check_derivative |].
  rewrite cos_0 in E. nra.
Qed.

Lemma row_cos_quadratic : forall x : R, cos x >= 1 - x ^ 2 / 2.
Proof.
  intros x. destruct (Rtotal_order x 0) as [H | [-> | H]].
  - generalize (cos_quadratic_strict (- x)). rewrite cos_neg. lra.
  - rewrite cos_0. lra.
  - now apply Rgt_ge, cos_quadratic_strict.
Qed.

Lemma row_sin_cubic_below : forall x : R, x > 0 -> sin x > x - x ^ 3 / 6.
Proof.
  intros x H.
  destruct (mean_value_open (fun v => sin v - v + v ^ 3 / 6) (fun v => cos v - 1 + v ^ 2 / 2) 0 x H)
    as (c & E & Hc%proj1%cos_quadratic_strict); [check_derivative |].
  rewrite sin_0 in E. nra.
Qed.

Lemma row_sin_cubic_above : forall x : R, x < 0 -> sin x < x - x ^ 3 / 6.
Proof. intros x H. generalize (row_sin_cubic_below (- x)). rewrite sin_neg. lra. Qed.

Lemma cos_quartic_strict : forall x, x > 0 -> cos x < 1 - x ^ 2 / 2 + x ^ 4 / 24.
Proof.
  intros x H.
  destruct (mean_value_open (fun v => v ^ 4 / 24 - v ^ 2 / 2 - cos v)
    (fun v => sin v - v + v ^ 3 / 6) 0 x H) as (c & E & Hc%proj1%row_sin_cubic_below).
  - check_derivative.
  - rewrite cos_0 in E. nra.
Qed.

Lemma row_cos_quartic : forall x : R, cos x <= 1 - x ^ 2 / 2 + x ^ 4 / 24.
Proof.
  intros x. destruct (Rtotal_order x 0) as [H | [-> | H]].
  - generalize (cos_quartic_strict (- x)). rewrite cos_neg. lra.
  - rewrite cos_0. lra.
  - now apply Rlt_le, cos_quartic_strict.
Qed.

Lemma sin_below_tangent : forall x m,
  0 <= x <= PI -> 0 <= m <= PI -> sin x <= sin m + cos m * (x - m).
Proof.
  intros x m Hx Hm. pose proof (mean_value_closed (fun v => sin v) cos) as M.
  destruct (Rle_or_lt m x).
  - destruct (M m x) as (c & E & Hc); [lra | check_derivative |].
    assert (cos c <= cos m) by (apply cos_decr_1; lra). clear Hx Hm Hc. nra.
  - destruct (M x m) as (c & E & Hc); [lra | check_derivative |].
    assert (cos m <= cos c) by (apply cos_decr_1; lra). clear Hx Hm Hc. nra.
Qed.

Lemma row_sin_chord : forall x : R, 0 <= x -> x <= PI / 2 -> PI * sin x >= 2 * x.
Proof.
  intros x A B. assert (L : sin 0 <= sin x + cos x * (0 - x)) by (apply sin_below_tangent; lra).
  assert (U : sin (PI / 2) <= sin x + cos x * (PI / 2 - x)) by (apply sin_below_tangent; lra).
  rewrite sin_0 in L. rewrite sin_PI2 in U. nra.
Qed.

Lemma row_sin_concave : forall x y z : R,
  0 <= x -> x <= PI -> 0 <= y -> y <= PI -> 0 <= z -> z <= 1 ->
  sin (z * x + (1 - z) * y) >= z * sin x + (1 - z) * sin y.
Proof.
  intros x y z X0 X1 Y0 Y1 Z0 Z1. set (m := z * x + (1 - z) * y).
  assert (0 <= m <= PI) by (unfold m; nra). apply Rle_ge.
  replace (sin m) with (z * (sin m + cos m * (x - m)) + (1 - z) * (sin m + cos m * (y - m)))
    by (unfold m; ring).
  apply Rplus_le_compat; (apply Rmult_le_compat_l; [lra | now apply sin_below_tangent]).
Qed.

Lemma row_tan_above_angle : forall x : R, 0 < x -> x < PI / 2 -> sin x / cos x > x.
Proof.
  intros x A B. assert (C : 0 < cos x) by (apply cos_gt_0; lra).
  apply (Rmult_lt_reg_r _ _ _ C). replace (sin x / cos x * cos x) with (sin x) by (field; lra).
  destruct (mean_value_open (fun v => sin v - v * cos v) (fun v => v * sin v) 0 x A)
    as (c & E & Hc); [check_derivative |].
  assert (0 < c * sin c * x) by (repeat apply Rmult_lt_0_compat; try apply sin_gt_0; lra).
  rewrite sin_0 in E. lra.
Qed.

Lemma row_tan_below_angle : forall x : R, - PI / 2 < x -> x < 0 -> sin x / cos x < x.
Proof. intros x A B. generalize (row_tan_above_angle (- x)). rewrite sin_neg, cos_neg. lra. Qed.
