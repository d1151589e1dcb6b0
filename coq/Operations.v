(* The operations of claims that the standard library lacks. Where a claim leaves a value
   unspecified, these pick one. *)
From Coq Require Import Reals Lra Lia Classical.
Local Open Scope R_scope.

Definition integer (x : R) : Prop := exists k : Z, x = IZR k.

(* If P then a, else b. *)
Definition ite (P : Prop) (a b : R) : R := if ClassicalDedekindReals.sig_not_dec P then a else b.

Definition floor (x : R) : R := IZR (Int_part x).

Definition ceil (x : R) : R := - floor (- x).

(* The quotient of the Euclidean division of integers. *)
Definition ediv (x y : R) : R := IZR (Z.sgn (Int_part y) * (Int_part x / Z.abs (Int_part y))).

(* The remainder of the Euclidean division of integers. *)
Definition emod (x y : R) : R := IZR (Int_part x mod Z.abs (Int_part y)).

(* -1 to the power y: that is (-1)^m if y is m/n with n odd, and else 0. *)
Definition power_sign (y : R) : R :=
  ite (exists m n : Z, Z.odd n = true /\ Z.odd m = false /\ y * IZR n = IZR m) 1
    (ite (exists m n : Z, Z.odd n = true /\ y * IZR n = IZR m) (-1) 0).

(* x to the power y, with the real odd roots of a negative x. *)
Definition rpow (x y : R) : R :=
  ite (0 < x) (Rpower x y) (ite (x = 0) (ite (y = 0) 1 0) (power_sign y * Rpower (- x) y)).

Lemma ite_true : forall (P : Prop) a b, P -> ite P a b = a.
Proof. intros. unfold ite. destruct ClassicalDedekindReals.sig_not_dec; tauto. Qed.

Lemma ite_false : forall (P : Prop) a b, ~ P -> ite P a b = b.
Proof. intros. unfold ite. destruct ClassicalDedekindReals.sig_not_dec; tauto. Qed.

Lemma ite_congruence : forall P Q a b c d, (P <-> Q) -> a = c -> b = d -> ite P a b = ite Q c d.
Proof.
  intros. destruct (classic P); [rewrite !ite_true | rewrite !ite_false]; tauto.
Qed.

Lemma integer_IZR : forall k, integer (IZR k).
Proof. intros k. now exists k. Qed.

Lemma integer_plus : forall x y, integer x -> integer y -> integer (x + y).
Proof. intros x y [m ->] [n ->]. rewrite <- plus_IZR. apply integer_IZR. Qed.

Lemma integer_minus : forall x y, integer x -> integer y -> integer (x - y).
Proof. intros x y [m ->] [n ->]. rewrite <- minus_IZR. apply integer_IZR. Qed.

Lemma integer_mult : forall x y, integer x -> integer y -> integer (x * y).
Proof. intros x y [m ->] [n ->]. rewrite <- mult_IZR. apply integer_IZR. Qed.

Lemma integer_min : forall x y, integer x -> integer y -> integer (Rmin x y).
Proof. intros. now apply Rmin_case. Qed.

Lemma integer_max : forall x y, integer x -> integer y -> integer (Rmax x y).
Proof. intros. now apply Rmax_case. Qed.

Lemma integer_opp : forall x, integer x -> integer (- x).
Proof. intros x [m ->]. rewrite <- opp_IZR. apply integer_IZR. Qed.

Lemma integer_abs : forall x, integer x -> integer (Rabs x).
Proof. intros x [m ->]. rewrite <- abs_IZR. apply integer_IZR. Qed.

Lemma integer_pow : forall x n, integer x -> integer (x ^ n).
Proof. intros x n [m ->]. rewrite pow_IZR. apply integer_IZR. Qed.

Lemma integer_ite : forall P a b, integer a -> integer b -> integer (ite P a b).
Proof. intros. unfold ite. now destruct ClassicalDedekindReals.sig_not_dec. Qed.

Lemma integer_floor : forall x, integer (floor x).
Proof. intros. apply integer_IZR. Qed.

Lemma integer_ceil : forall x, integer (ceil x).
Proof. intros. apply integer_opp, integer_floor. Qed.

Lemma integer_ediv : forall x y, integer (ediv x y).
Proof. intros. apply integer_IZR. Qed.

Lemma integer_emod : forall x y, integer (emod x y).
Proof. intros. apply integer_IZR. Qed.

Lemma integer_part_value : forall x k, IZR k <= x < IZR k + 1 -> Int_part x = k.
Proof.
  intros x k H. unfold Int_part. rewrite <- (tech_up x (k + 1)); [lia | |]; rewrite plus_IZR; lra.
Qed.

Lemma integer_part_IZR : forall k, Int_part (IZR k) = k.
Proof. intros. apply integer_part_value. lra. Qed.

Lemma floor_value : forall x k, IZR k <= x < IZR k + 1 -> floor x = IZR k.
Proof. intros. unfold floor. f_equal. now apply integer_part_value. Qed.

Lemma ceil_value : forall x k, IZR k - 1 < x <= IZR k -> ceil x = IZR k.
Proof. intros. unfold ceil. rewrite (floor_value _ (- k)); rewrite opp_IZR; lra. Qed.

Lemma floor_of_integer : forall x, integer x -> floor x = x.
Proof. intros x [k ->]. apply floor_value. lra. Qed.

Lemma ceil_of_integer : forall x, integer x -> ceil x = x.
Proof. intros x [k ->]. apply ceil_value. lra. Qed.

Lemma ediv_value : forall x y q r : Z,
  (x = y * q + r /\ 0 <= r < Z.abs y)%Z -> ediv (IZR x) (IZR y) = IZR q.
Proof.
  intros x y q r [-> H]. unfold ediv. rewrite !integer_part_IZR. f_equal.
  rewrite <- (Z.div_unique_pos _ _ (Z.sgn y * q) r H).
  - destruct y; cbn [Z.sgn]; lia.
  - now rewrite Z.mul_assoc, Z.abs_sgn.
Qed.

Lemma emod_value : forall x y q r : Z,
  (x = y * q + r /\ 0 <= r < Z.abs y)%Z -> emod (IZR x) (IZR y) = IZR r.
Proof.
  intros x y q r [-> H]. unfold emod. rewrite !integer_part_IZR. f_equal. symmetry.
  apply (Z.mod_unique_pos _ _ (Z.sgn y * q) r H). now rewrite Z.mul_assoc, Z.abs_sgn.
Qed.

(* Two fractions for one number have cross products of one parity. *)
Lemma fraction_parity : forall y m n p q,
  y * IZR n = IZR m -> y * IZR q = IZR p -> (Z.odd m && Z.odd q = Z.odd p && Z.odd n)%bool.
Proof.
  intros y m n p q Hm Hp. rewrite <- !Z.odd_mul. f_equal. apply eq_IZR.
  rewrite !mult_IZR, <- Hm, <- Hp. ring.
Qed.

Lemma power_sign_odd : forall y m n,
  Z.odd n = true -> y * IZR n = IZR m -> power_sign y = if Z.odd m then -1 else 1.
Proof.
  intros y m n Hn Hy. unfold power_sign. destruct (Z.odd m) eqn:Hm; [| apply ite_true; eauto].
  rewrite ite_false; [apply ite_true; eauto |]. intros (p & q & Hq & Hp & E).
  generalize (fraction_parity y m n p q Hy E). now rewrite Hm, Hq, Hp.
Qed.

Lemma power_sign_even : forall y m n,
  Z.odd n = false -> Z.odd m = true -> y * IZR n = IZR m -> power_sign y = 0.
Proof.
  intros y m n Hn Hm Hy. assert (N : ~ exists p q, Z.odd q = true /\ y * IZR q = IZR p).
  { intros (p & q & Hq & E). generalize (fraction_parity y m n p q Hy E).
    rewrite Hm, Hq, Hn. now destruct (Z.odd p). }
  unfold power_sign. rewrite !ite_false; trivial. intros (p & q & Hq & _ & E). eauto.
Qed.

Lemma power_sign_integer : forall k, power_sign (IZR k) = if Z.odd k then -1 else 1.
Proof. intros. apply (power_sign_odd _ k 1); [reflexivity | ring]. Qed.

Lemma power_sign_opp : forall y, power_sign (- y) = / power_sign y.
Proof.
  intros y.
  destruct (classic (exists m n, Z.odd n = true /\ y * IZR n = IZR m)) as [(m & n & Hn & E) | N].
  - rewrite (power_sign_odd y m n), (power_sign_odd (- y) (- m) n), Z.odd_opp; trivial.
    + destruct (Z.odd m); lra.
    + rewrite opp_IZR. lra.
  - assert (M : ~ exists m n, Z.odd n = true /\ - y * IZR n = IZR m).
    { intros (m & n & Hn & E). apply N. exists (- m)%Z, n. rewrite opp_IZR. split; [easy | lra]. }
    unfold power_sign. rewrite !ite_false, Rinv_0; trivial; intros (m & n & Hn & _ & E); eauto.
Qed.

Lemma minus_one_pow : forall n, (-1) ^ n = if Z.odd (Z.of_nat n) then -1 else 1.
Proof.
  induction n as [| n IH]; [reflexivity |].
  rewrite Nat2Z.inj_succ, Z.odd_succ, <- Z.negb_odd, <- tech_pow_Rmult, IH.
  destruct Z.odd; simpl; ring.
Qed.

Lemma odd_of_nat : forall n, Z.odd (Z.of_nat n) = Nat.odd n.
Proof.
  induction n as [| n IH]; [reflexivity |].
  now rewrite Nat2Z.inj_succ, Z.odd_succ, <- Z.negb_odd, IH, Nat.odd_succ, Nat.negb_odd.
Qed.

Lemma rpow_of_positive : forall x y, 0 < x -> rpow x y = Rpower x y.
Proof. intros. now apply ite_true. Qed.

Lemma rpow_of_negative : forall x y, x < 0 -> rpow x y = power_sign y * Rpower (- x) y.
Proof. intros. unfold rpow. rewrite 2 ite_false; lra. Qed.

Lemma rpow_of_zero : forall y, y <> 0 -> rpow 0 y = 0.
Proof. intros. unfold rpow. rewrite ite_false, ite_true, ite_false; lra. Qed.

Lemma rpow_natural : forall x (n : nat), rpow x (IZR (Z.of_nat n)) = x ^ n.
Proof.
  intros x n. destruct (Rtotal_order x 0) as [H | [-> | H]].
  - rewrite rpow_of_negative, power_sign_integer, <- minus_one_pow, <- INR_IZR_INZ by easy.
    rewrite Rpower_pow, <- Rpow_mult_distr by lra. f_equal. ring.
  - destruct n.
    + unfold rpow. simpl. rewrite ite_false, 2 ite_true; lra.
    + rewrite rpow_of_zero; [simpl; ring | now apply not_0_IZR].
  - now rewrite rpow_of_positive, <- INR_IZR_INZ, Rpower_pow.
Qed.

Lemma rpow_negative : forall x y, rpow x (- y) = 1 / rpow x y.
Proof.
  intros x y. unfold Rdiv. rewrite Rmult_1_l. destruct (Rtotal_order x 0) as [H | [-> | H]].
  - now rewrite !rpow_of_negative, power_sign_opp, Rpower_Ropp, Rinv_mult.
  - destruct (Req_dec y 0) as [-> | H].
    + rewrite Ropp_0, (rpow_natural 0 0 : rpow 0 0 = 1). lra.
    + rewrite !rpow_of_zero, Rinv_0; lra.
  - now rewrite !rpow_of_positive, Rpower_Ropp.
Qed.

Lemma power_sign_root : forall n, (0 < n)%Z -> power_sign (1 / IZR n) = if Z.odd n then -1 else 0.
Proof.
  intros n H%IZR_lt. assert (E : 1 / IZR n * IZR n = 1) by (field; lra).
  destruct (Z.odd n) eqn:Hn; [now apply (power_sign_odd _ 1 n) | now apply (power_sign_even _ 1 n)].
Qed.

Lemma power_sign_fraction : forall (m : nat) (n : positive), Z.gcd (Z.of_nat m) (Zpos n) = 1%Z ->
  power_sign (IZR (Z.of_nat m) / IZR (Zpos n)) = power_sign (1 / IZR (Zpos n)) ^ m.
Proof.
  intros m n G. rewrite power_sign_root by easy.
  assert (E : IZR (Z.of_nat m) / IZR (Zpos n) * IZR (Zpos n) = IZR (Z.of_nat m)).
  { field. now apply not_0_IZR. }
  destruct (Z.odd (Zpos n)) eqn:Hn; [now rewrite minus_one_pow, (power_sign_odd _ _ _ Hn E) |].
  assert (Hm : Z.odd (Z.of_nat m) = true).
  { destruct (Z.gcd_bezout _ _ _ G) as (p & q & B%(f_equal Z.odd)). revert B.
    rewrite Z.odd_add, !Z.odd_mul, Hn. now destruct (Z.odd p), (Z.odd q), (Z.odd (Z.of_nat m)). }
  rewrite (power_sign_even _ _ _ Hn Hm E). destruct m; [discriminate | simpl; ring].
Qed.

Lemma rpow_fraction : forall x (m : nat) (n : positive), Z.gcd (Z.of_nat m) (Zpos n) = 1%Z ->
  rpow x (IZR (Z.of_nat m) / IZR (Zpos n)) = rpow x (1 / IZR (Zpos n)) ^ m.
Proof.
  intros x m n G.
  assert (P : forall t,
    Rpower t (IZR (Z.of_nat m) / IZR (Zpos n)) = Rpower t (1 / IZR (Zpos n)) ^ m).
  { intros t. rewrite <- Rpower_pow, Rpower_mult, INR_IZR_INZ by apply exp_pos. f_equal. lra. }
  destruct (Rtotal_order x 0) as [H | [-> | H]].
  - now rewrite !rpow_of_negative, power_sign_fraction, P, Rpow_mult_distr.
  - destruct m; [unfold Rdiv; rewrite Rmult_0_l; apply (rpow_natural 0 0) |].
    rewrite !rpow_of_zero; [simpl; ring | |]; now apply Rgt_not_eq, Rdiv_lt_0_compat; apply IZR_lt.
  - now rewrite !rpow_of_positive.
Qed.

Lemma rpow_half : forall x, rpow x (1 / 2) = sqrt x.
Proof.
  intros x. destruct (Rtotal_order x 0) as [H | [-> | H]].
  - rewrite rpow_of_negative, power_sign_root, sqrt_neg_0 by (easy || lra). simpl. ring.
  - rewrite rpow_of_zero, sqrt_0; lra.
  - rewrite rpow_of_positive, <- Rpower_sqrt by easy. f_equal. lra.
Qed.

Lemma rpow_root_value : forall x r (n : nat),
  (0 < n)%nat -> 0 <= r \/ Nat.odd n = true -> r ^ n = x -> rpow x (1 / IZR (Z.of_nat n)) = r.
Proof.
  intros x r n Hn Hr <-. assert (N : 0 < IZR (Z.of_nat n)) by (apply IZR_lt; lia).
  assert (P : forall t, 0 < t -> Rpower (t ^ n) (1 / IZR (Z.of_nat n)) = t).
  { intros t Ht. rewrite <- Rpower_pow, Rpower_mult, INR_IZR_INZ by easy.
    rewrite <- (Rpower_1 t Ht) at 2. f_equal. field. lra. }
  destruct (Rtotal_order r 0) as [H | [-> | H]].
  - destruct Hr as [Hr | Hr]; [lra |]. rewrite <- odd_of_nat in Hr.
    assert (E : - r ^ n = (- r) ^ n).
    { replace (- r) with (-1 * r) by ring. rewrite Rpow_mult_distr, minus_one_pow, Hr. ring. }
    assert (0 < (- r) ^ n) by (apply pow_lt; lra).
    rewrite rpow_of_negative, power_sign_root, Hr, E, P; lra || lia.
  - rewrite pow_i by easy. apply rpow_of_zero, Rgt_not_eq, Rdiv_lt_0_compat; lra.
  - rewrite rpow_of_positive; auto using pow_lt.
Qed.
