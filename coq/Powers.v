(* The listed lemmas on powers and roots. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations Exponential.
Local Open Scope R_scope.

Lemma row_power_zero : forall x : R, x <> 0 -> rpow x 0 = 1.
Proof. intros x _. exact (rpow_natural x 0). Qed.

Lemma row_power_as_exp : forall x y : R, x > 0 -> rpow x y = exp (y * ln x).
Proof. exact rpow_of_positive. Qed.

Lemma row_power_positive : forall x y : R, x > 0 -> rpow x y > 0.
Proof. intros. rewrite rpow_of_positive by easy. apply exp_pos. Qed.

Lemma row_power_of_zero : forall x y : R, x = 0 -> y > 0 -> rpow x y = 0.
Proof. intros x y -> H. now apply rpow_of_zero, Rgt_not_eq. Qed.

Lemma row_power_nonnegative : forall x y : R, x >= 0 -> y > 0 -> rpow x y >= 0.
Proof.
  intros x y [H | H] Hy; [left; now apply row_power_positive | right; now apply row_power_of_zero].
Qed.

Lemma row_power_of_equal : forall x y z : R, y = z -> rpow x y = rpow x z.
Proof. now intros x y z ->. Qed.

Lemma row_log_of_power : forall x y : R, x > 0 -> ln (rpow x y) = y * ln x.
Proof. intros. rewrite rpow_of_positive by easy. apply ln_Rpower. Qed.

Lemma row_power_of_sum : forall x y z : R, x > 0 -> rpow x (y + z) = rpow x y * rpow x z.
Proof. intros. rewrite !rpow_of_positive by easy. apply Rpower_plus. Qed.

Lemma row_power_of_power : forall x y z : R, x > 0 -> rpow (rpow x y) z = rpow x (y * z).
Proof.
  intros. rewrite !(rpow_of_positive x), rpow_of_positive, Rpower_mult; trivial. apply exp_pos.
Qed.

Lemma row_power_of_product : forall x y z : R,
  x > 0 -> y > 0 -> rpow (x * y) z = rpow x z * rpow y z.
Proof.
  intros. rewrite !rpow_of_positive, Rpower_mult_distr; trivial. now apply Rmult_lt_0_compat.
Qed.

Lemma row_power_of_quotient : forall x y z : R,
  x > 0 -> y > 0 -> rpow (x / y) z = rpow x z / rpow y z.
Proof.
  intros x y z Hx Hy. pose proof (row_power_positive y z Hy).
  replace x with (x / y * y) at 2 by (field; lra).
  rewrite (row_power_of_product (x / y) y); [field; lra | now apply Rdiv_lt_0_compat | easy].
Qed.

Lemma row_power_of_exp : forall x y : R, rpow (exp x) y = exp (x * y).
Proof. intros. rewrite row_power_as_exp, ln_exp by apply exp_pos. f_equal. ring. Qed.

Lemma rpow_one : forall x, rpow x 1 = x.
Proof. intros x. rewrite <- (pow_1 x) at 2. exact (rpow_natural x 1). Qed.

Lemma rpow_inverse : forall x y z, x >= 0 -> y * z = 1 -> rpow (rpow x y) z = x.
Proof.
  intros x y z [H | ->] E; [now rewrite row_power_of_power, E, rpow_one |].
  rewrite !rpow_of_zero; trivial; intros ->; lra.
Qed.

Lemma row_root_power : forall x y : R, x >= 0 -> y > 0 -> rpow (rpow x (1 / y)) y = x.
Proof. intros. apply rpow_inverse; [easy | field; lra]. Qed.

Lemma row_root_nonnegative : forall x y : R, x >= 0 -> y > 0 -> rpow x (1 / y) >= 0.
Proof. intros. apply row_power_nonnegative, Rdiv_lt_0_compat; lra. Qed.

Lemma row_root_unique : forall x y z : R, x >= 0 -> y > 0 -> rpow x y = z -> x = rpow z (1 / y).
Proof. intros x y z Hx Hy <-. symmetry. apply rpow_inverse; [easy | field; lra]. Qed.

Lemma rpow_root_power : forall x n, (0 < n)%Z -> 0 <= x \/ Z.odd n = true ->
  rpow (rpow x (1 / IZR n)) (IZR n) = x.
Proof.
  intros x n Hn Hx. pose proof (IZR_lt _ _ Hn). assert (E : 1 / IZR n * IZR n = 1) by (field; lra).
  destruct (Rle_or_lt 0 x) as [P | N]; [apply rpow_inverse; lra |]. destruct Hx as [| Odd]; [lra |].
  rewrite (rpow_of_negative x), power_sign_root, Odd by easy. set (r := Rpower (- x) (1 / IZR n)).
  assert (0 < r) by apply exp_pos. rewrite rpow_of_negative, power_sign_integer, Odd by lra.
  replace (- (-1 * r)) with r by ring. unfold r. rewrite Rpower_mult, E, Rpower_1; lra.
Qed.

Lemma row_odd_root_power : forall x y : R,
  integer y -> y >= 0 -> rpow (rpow x (1 / (2 * y + 1))) (2 * y + 1) = x.
Proof.
  intros x y [k ->] H%Rge_le%le_IZR. rewrite <- mult_IZR, <- plus_IZR.
  apply rpow_root_power; [lia | right]. now rewrite Z.add_comm, Z.odd_add_mul_2.
Qed.

Lemma row_base_increasing : forall x y z : R, 0 <= x -> x < y -> z > 0 -> rpow x z < rpow y z.
Proof.
  intros x y z [Hx | <-] H Hz.
  - rewrite !rpow_of_positive by lra. now apply Rlt_Rpower_l.
  - rewrite rpow_of_zero by lra. now apply row_power_positive.
Qed.

Lemma row_base_monotone : forall x y z : R, 0 <= x -> x <= y -> z > 0 -> rpow x z <= rpow y z.
Proof. intros x y z Hx [H | ->] Hz; [now apply Rlt_le, row_base_increasing | apply Rle_refl]. Qed.

Lemma row_base_decreasing : forall x y z : R, 0 < x -> x < y -> z < 0 -> rpow x z > rpow y z.
Proof.
  intros x y z Hx H Hz. rewrite !rpow_of_positive by lra.
  now apply exp_increasing, Rmult_lt_gt_compat_neg_l, ln_increasing.
Qed.

Lemma row_base_antitone : forall x y z : R, 0 < x -> x <= y -> z <= 0 -> rpow x z >= rpow y z.
Proof.
  intros x y z Hx H Hz. rewrite !rpow_of_positive by lra.
  now apply Rle_ge, row_exp_monotone, Rmult_le_compat_neg_l, row_log_monotone.
Qed.

Lemma row_exponent_increasing : forall x y z : R, x > 1 -> y < z -> rpow x y < rpow x z.
Proof. intros. rewrite !rpow_of_positive by lra. now apply Rpower_lt. Qed.

Lemma row_exponent_monotone : forall x y z : R, x >= 1 -> y <= z -> rpow x y <= rpow x z.
Proof. intros. rewrite !rpow_of_positive by lra. apply Rle_Rpower; lra. Qed.

Lemma row_exponent_decreasing : forall x y z : R, 0 < x -> x < 1 -> y < z -> rpow x y > rpow x z.
Proof.
  intros x y z H0 H1 H. rewrite !rpow_of_positive by easy. apply exp_increasing.
  pose proof (row_log_negative x H0 H1). nra.
Qed.

Lemma row_exponent_antitone : forall x y z : R, 0 < x -> x <= 1 -> y <= z -> rpow x y >= rpow x z.
Proof.
  intros x y z H0 H1 H. rewrite !rpow_of_positive by easy. apply Rle_ge, row_exp_monotone.
  pose proof (row_log_nonpositive x H0 H1). nra.
Qed.

Lemma row_power_at_most_one : forall x y : R, 0 <= x -> x <= 1 -> y > 0 -> rpow x y <= 1.
Proof.
  intros x y [H0 | <-] H1 Hy; [| rewrite rpow_of_zero; lra].
  rewrite <- (row_power_zero x) by lra. apply Rge_le, row_exponent_antitone; lra.
Qed.

Lemma emod_two : forall k, emod (IZR k) 2 = if Z.odd k then 1 else 0.
Proof. intros k. unfold emod. rewrite !integer_part_IZR, Zdiv.Zmod_odd. now destruct Z.odd. Qed.

Lemma rpow_by_parity : forall x k,
  x < 0 -> rpow x (IZR k) = if Z.odd k then - rpow (- x) (IZR k) else rpow (- x) (IZR k).
Proof.
  intros. rewrite rpow_of_negative, rpow_of_positive, power_sign_integer by lra.
  destruct Z.odd; ring.
Qed.

Lemma row_even_power : forall x y : R,
  integer y -> x < 0 -> emod y 2 = 0 -> rpow x y = rpow (- x) y.
Proof. intros x y [k ->] H. rewrite emod_two, (rpow_by_parity x k H). destruct Z.odd; lra. Qed.

Lemma row_odd_power : forall x y : R,
  integer y -> x < 0 -> emod y 2 <> 0 -> rpow x y = - rpow (- x) y.
Proof. intros x y [k ->] H. rewrite emod_two, (rpow_by_parity x k H). now destruct Z.odd. Qed.

Lemma rpow_integer : forall x k, rpow x (IZR k) = powerRZ x k.
Proof.
  intros x k. apply (powerRZ_ind (fun k x p => rpow x (IZR k) = p)); intros.
  - apply (rpow_natural _ 0).
  - apply rpow_natural.
  - rewrite opp_IZR, rpow_negative, rpow_natural. apply Rmult_1_l.
Qed.

Lemma row_int_power_of_sum : forall x y z : R,
  integer y -> integer z -> x <> 0 -> rpow x (y + z) = rpow x y * rpow x z.
Proof. intros x y z [m ->] [n ->] H. now rewrite <- plus_IZR, !rpow_integer, powerRZ_add. Qed.

Lemma row_int_power_of_power : forall x y z : R,
  integer y -> integer z -> x <> 0 -> rpow (rpow x y) z = rpow x (y * z).
Proof.
  intros x y z [m ->] [n ->] [H | H]%Rdichotomy; [| now apply row_power_of_power].
  assert (P : - x > 0) by lra. pose proof (row_power_positive (- x) (IZR m) P).
  rewrite <- mult_IZR, !(rpow_by_parity x), Z.odd_mul, mult_IZR, <- row_power_of_power by easy.
  destruct (Z.odd m); [| reflexivity]. now rewrite rpow_by_parity, Ropp_involutive by lra.
Qed.

Lemma row_int_power_of_product : forall x y z : R,
  integer z -> x <> 0 -> y <> 0 -> rpow (x * y) z = rpow x z * rpow y z.
Proof. intros x y z [k ->] _ _. rewrite !rpow_integer. apply powerRZ_mult. Qed.

Lemma row_abs_of_power : forall x y : R, integer y -> x <> 0 -> Rabs (rpow x y) = rpow (Rabs x) y.
Proof.
  intros x y [k ->] [H | H]%Rdichotomy.
  - rewrite rpow_by_parity, (Rabs_left x) by easy.
    destruct Z.odd; rewrite ?Rabs_Ropp; apply Rabs_right, Rgt_ge, row_power_positive; lra.
  - rewrite !Rabs_right; trivial; apply Rgt_ge; auto using row_power_positive.
Qed.

Lemma row_power_is_integer : forall x y : R,
  integer x -> integer y -> x <> 0 -> y >= 0 -> floor (rpow x y) = rpow x y.
Proof.
  intros x y Hx [k ->] _ H%Rge_le%le_IZR. rewrite <- (Z2Nat.id k H), rpow_natural.
  now apply floor_of_integer, integer_pow.
Qed.

Lemma row_bernoulli_strict : forall x y : R,
  x >= 0 -> x <> 1 -> y > 1 -> rpow x y > 1 + y * (x - 1).
Proof.
  intros x y [H | ->] N Hy; [| rewrite rpow_of_zero; lra]. rewrite row_power_as_exp by easy.
  pose proof (row_exp_tangent_at (y * ln x) (ln x)) as T.
  pose proof (row_exp_reciprocal_strict (ln x) (ln_neq_0 x N H)) as S.
  rewrite exp_ln in T, S by easy. clear N. nra.
Qed.

Lemma row_bernoulli : forall x y : R, x >= 0 -> y >= 1 -> rpow x y >= 1 + y * (x - 1).
Proof.
  intros x y Hx [Hy | ->]; [| rewrite rpow_one; lra].
  destruct (Req_dec x 1) as [-> | N]; [| now apply Rgt_ge, row_bernoulli_strict].
  rewrite row_power_as_exp, ln_1, Rmult_0_r, exp_0; lra.
Qed.

Lemma row_bernoulli_negative : forall x y : R, x > 0 -> y <= 0 -> rpow x y >= 1 + y * (x - 1).
Proof.
  intros x y H Hy. rewrite row_power_as_exp by easy.
  pose proof (exp_ineq1_le (y * ln x)). pose proof (row_log_tangent x H). nra.
Qed.

Lemma row_bernoulli_concave : forall x y : R,
  x > 0 -> 0 <= y -> y <= 1 -> rpow x y <= 1 + y * (x - 1).
Proof.
  intros x y H H0 H1. generalize (row_exp_convex (ln x) 0 y H0 H1).
  rewrite row_power_as_exp, Rmult_0_r, Rplus_0_r, exp_0, exp_ln by easy. lra.
Qed.

Lemma rpow_one_less : forall x y, x > 0 -> rpow x y = x * rpow x (y - 1).
Proof.
  intros x y H. rewrite <- (rpow_one x) at 2. rewrite <- row_power_of_sum by easy. f_equal. ring.
Qed.

Lemma row_subadditive_strict : forall x y z : R,
  x > 0 -> y > 0 -> z < 1 -> rpow (x + y) z < rpow x z + rpow y z.
Proof.
  intros x y z Hx Hy Hz. rewrite !(rpow_one_less _ z), Rmult_plus_distr_r by lra.
  apply Rplus_lt_compat; (apply Rmult_lt_compat_l; [| apply row_base_decreasing]; lra).
Qed.

Lemma row_subadditive : forall x y z : R,
  x >= 0 -> y >= 0 -> 0 < z -> z <= 1 -> rpow (x + y) z <= rpow x z + rpow y z.
Proof.
  intros x y z Hx Hy H0 [H1 | ->]; [| rewrite !rpow_one; lra].
  destruct Hx as [Hx | ->]; [| rewrite Rplus_0_l, rpow_of_zero; lra].
  destruct Hy as [Hy | ->]; [| rewrite Rplus_0_r, rpow_of_zero; lra].
  now apply Rlt_le, row_subadditive_strict.
Qed.

Lemma row_superadditive : forall x y z : R,
  x >= 0 -> y >= 0 -> z >= 1 -> rpow (x + y) z >= rpow x z + rpow y z.
Proof.
  intros x y z Hx Hy [Hz | ->]; [| rewrite !rpow_one; lra].
  destruct Hx as [Hx | ->]; [| rewrite Rplus_0_l, rpow_of_zero; lra].
  destruct Hy as [Hy | ->]; [| rewrite Rplus_0_r, rpow_of_zero; lra].
  rewrite !(rpow_one_less _ z), Rmult_plus_distr_r by lra.
  apply Rgt_ge, Rplus_lt_compat; (apply Rmult_lt_compat_l; [| apply row_base_increasing]; lra).
Qed.
