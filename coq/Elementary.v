(* The listed lemmas on division, absolute values and rounding. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations.
Local Open Scope R_scope.

Lemma integer_nonzero : forall k, IZR k <> 0 -> k <> 0%Z.
Proof. congruence. Qed.

Lemma row_quotient : forall x y : R, y <> 0 -> x / y * y = x.
Proof. intros. now field. Qed.

Lemma row_quotient_unique : forall x y z : R, y <> 0 -> x * y = z -> x = z / y.
Proof. intros x y z H <-. now field. Qed.

Lemma row_div_mod : forall x y : R, integer x -> integer y -> y <> 0 -> x = y * ediv x y + emod x y.
Proof.
  intros x y [m ->] [n ->] H%integer_nonzero. unfold ediv, emod.
  rewrite !integer_part_IZR, <- mult_IZR, <- plus_IZR, Z.mul_assoc, Z.sgn_abs.
  f_equal. apply Z.div_mod. lia.
Qed.

Lemma row_mod_nonnegative : forall x y : R, integer x -> integer y -> y <> 0 -> emod x y >= 0.
Proof.
  intros x y _ [n ->] H%integer_nonzero. unfold emod. rewrite integer_part_IZR.
  apply Rle_ge, IZR_le, Z.mod_pos_bound. lia.
Qed.

Lemma row_mod_below : forall x y : R, integer x -> integer y -> y <> 0 -> emod x y < Rabs y.
Proof.
  intros x y _ [n ->] H%integer_nonzero. unfold emod. rewrite integer_part_IZR, <- abs_IZR.
  apply IZR_lt, Z.mod_pos_bound. lia.
Qed.

Lemma row_abs_nonnegative : forall x : R, Rabs x >= 0.
Proof. intros. apply Rle_ge, Rabs_pos. Qed.

Lemma row_abs_above : forall x : R, Rabs x >= x.
Proof. intros. apply Rle_ge, Rle_abs. Qed.

Lemma row_abs_of_nonnegative : forall x : R, x >= 0 -> Rabs x <= x.
Proof. intros. now apply Req_le, Rabs_right. Qed.

Lemma row_abs_at_most : forall x y : R, x <= y -> - x <= y -> Rabs x <= y.
Proof. intros. apply Rabs_le. lra. Qed.

Lemma row_abs_of_product : forall x y : R, Rabs (x * y) = Rabs x * Rabs y.
Proof. exact Rabs_mult. Qed.

Lemma row_abs_squared : forall x : R, Rabs x ^ 2 = x ^ 2.
Proof. exact pow2_abs. Qed.

Lemma row_floor_at_most : forall x : R, floor x <= x.
Proof. intros. apply base_Int_part. Qed.

Lemma row_floor_above : forall x : R, floor x > x - 1.
Proof. intros x. pose proof (base_Int_part x). unfold floor. lra. Qed.

Lemma row_floor_monotone : forall x y : R, x <= y -> floor x <= floor y.
Proof.
  intros x y H. apply IZR_le, Z.lt_succ_r, lt_IZR. rewrite succ_IZR.
  pose proof (base_Int_part x). pose proof (base_Int_part y). lra.
Qed.

Lemma row_ceil_at_least : forall x : R, ceil x >= x.
Proof. intros x. pose proof (row_floor_at_most (- x)). unfold ceil. lra. Qed.

Lemma row_ceil_below : forall x : R, ceil x < x + 1.
Proof. intros x. pose proof (row_floor_above (- x)). unfold ceil. lra. Qed.

Lemma row_ceil_monotone : forall x y : R, x <= y -> ceil x <= ceil y.
Proof. intros. now apply Ropp_le_contravar, row_floor_monotone, Ropp_le_contravar. Qed.
