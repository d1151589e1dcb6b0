(* The listed lemmas on arctan. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import MeanValue.
Local Open Scope R_scope.

Lemma row_arctan_below : forall x : R, atan x < PI / 2.
Proof. intros. apply atan_bound. Qed.

Lemma row_arctan_above : forall x : R, atan x > - PI / 2.
Proof. intros. apply atan_bound. Qed.

Lemma row_arctan_increasing : forall x y : R, x < y -> atan x < atan y.
Proof. exact atan_increasing. Qed.

Lemma row_arctan_monotone : forall x y : R, x <= y -> atan x <= atan y.
Proof. intros x y [H | ->]; [left; now apply atan_increasing | now right]. Qed.

Lemma row_arctan_positive : forall x : R, x > 0 -> atan x > 0.
Proof. intros. rewrite <- atan_0. now apply atan_increasing. Qed.

Lemma row_arctan_nonnegative : forall x : R, x >= 0 -> atan x >= 0.
Proof. intros. rewrite <- atan_0. now apply Rle_ge, row_arctan_monotone, Rge_le. Qed.

Lemma row_arctan_negative : forall x : R, x < 0 -> atan x < 0.
Proof. intros. rewrite <- atan_0. now apply atan_increasing. Qed.

Lemma row_arctan_nonpositive : forall x : R, x <= 0 -> atan x <= 0.
Proof. intros. rewrite <- atan_0. now apply row_arctan_monotone. Qed.

Lemma row_arctan_odd : forall x : R, atan (- x) = - atan x.
Proof. exact atan_opp. Qed.

Lemma row_arctan_of_one : atan 1 = PI / 4.
Proof. exact atan_1. Qed.

Lemma row_arctan_of_inverse : forall x y : R, x > 0 -> x * y = 1 -> atan x + atan y = PI / 2.
Proof.
  intros x y H E. replace y with (/ x); [rewrite atan_inv by easy; ring |].
  apply (Rmult_eq_reg_l x); [rewrite E; field |]; lra.
Qed.

Lemma row_arctan_of_tan : forall x : R, - PI / 2 < x -> x < PI / 2 -> atan (sin x / cos x) = x.
Proof. intros. apply atan_tan. lra. Qed.

Lemma cos_atan_positive : forall x, 0 < cos (atan x).
Proof. intros x. pose proof (atan_bound x). apply cos_gt_0; lra. Qed.

Lemma row_tan_of_arctan : forall x : R, sin (atan x) = x * cos (atan x).
Proof.
  intros x. rewrite <- (tan_atan x) at 2. unfold tan. field. apply Rgt_not_eq, cos_atan_positive.
Qed.

Lemma row_arctan_sum : forall x y : R, x * y < 1 -> atan x + atan y = atan ((x + y) / (1 - x * y)).
Proof.
  intros x y H. pose proof (cos_atan_positive x). pose proof (cos_atan_positive y).
  set (s := atan x + atan y).
  assert (C : cos s = cos (atan x) * cos (atan y) * (1 - x * y)).
  { unfold s. rewrite cos_plus, !row_tan_of_arctan. ring. }
  assert (P : 0 < cos s) by (rewrite C; repeat apply Rmult_lt_0_compat; lra).
  assert (B : - PI < s < PI) by (generalize (atan_bound x) (atan_bound y); unfold s; lra).
  rewrite <- (atan_tan s).
  - f_equal. unfold tan. rewrite C. unfold s. rewrite sin_plus, !row_tan_of_arctan. field. lra.
  - split; apply Rnot_le_lt; intros N; apply (Rlt_not_le _ _ P); [rewrite <- cos_neg |];
      apply cos_le_0; lra.
Qed.

Lemma row_arctan_lipschitz : forall x y : R, x <= y -> atan y - atan x <= y - x.
Proof.
  intros x y H.
  destruct (mean_value_closed (fun v => v - atan v) (fun v => v ^ 2 / (1 + v ^ 2)) x y H)
    as (c & E & _); [check_derivative |].
  assert (0 <= c ^ 2 / (1 + c ^ 2)) by (apply Rle_mult_inv_pos; nra). nra.
Qed.

Lemma row_arctan_below_slope : forall x : R, x > 0 -> atan x < x.
Proof.
  intros x H. destruct (mean_value_open (fun v => v - atan v) (fun v => v ^ 2 / (1 + v ^ 2)) 0 x H)
    as (c & E & Hc & _); [check_derivative |].
  assert (0 < c ^ 2 / (1 + c ^ 2)) by (apply Rdiv_lt_0_compat; nra). rewrite atan_0 in E. nra.
Qed.

Lemma row_arctan_above_slope : forall x : R, x < 0 -> atan x > x.
Proof. intros x H. generalize (row_arctan_below_slope (- x)). rewrite atan_opp. lra. Qed.

Lemma row_arctan_rational_below : forall x : R, x > 0 -> atan x * (3 + x ^ 2) > 3 * x.
Proof.
  intros x H. replace (3 * x) with (3 * x / (3 + x ^ 2) * (3 + x ^ 2)) by (field; nra).
  apply Rmult_lt_compat_r; [nra |].
  destruct (mean_value_open (fun v => atan v - 3 * v / (3 + v ^ 2))
    (fun v => (2 * v ^ 2 / (3 + v ^ 2)) ^ 2 / (1 + v ^ 2)) 0 x H) as (c & E & Hc & _).
  - check_derivative.
  - assert (P : 0 < (2 * c ^ 2 / (3 + c ^ 2)) ^ 2 / (1 + c ^ 2)).
    { clear E. apply Rdiv_lt_0_compat; [apply pow_lt, Rdiv_lt_0_compat |]; nra. }
    pose proof (Rmult_lt_0_compat _ _ P H). rewrite atan_0 in E. lra.
Qed.

Lemma row_arctan_rational_above : forall x : R, x < 0 -> atan x * (3 + x ^ 2) < 3 * x.
Proof. intros x H. generalize (row_arctan_rational_below (- x)). rewrite atan_opp. lra. Qed.
