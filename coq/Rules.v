(* What the rules of certificates need: rewriting to normal forms, signs and products. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations Derivatives.
Local Open Scope R_scope.

Definition truth_holds : True := I.

(* For a condition that is a test of numerals. *)
Definition by_computing : true = true := eq_refl.

Lemma both_ways : forall P : Prop, P -> ~ P -> False.
Proof. tauto. Qed.

Lemma same_itself {A : Type} (a : A) : a = a.
Proof. reflexivity. Qed.

Lemma same_chain {a b c : R} : a = b -> b = c -> a = c.
Proof. congruence. Qed.

Lemma same_unary (f : R -> R) {a b} : a = b -> f a = f b.
Proof. congruence. Qed.

Lemma same_binary {A : Type} (f : R -> R -> A) {a b c d} : a = b -> c = d -> f a c = f b d.
Proof. congruence. Qed.

Lemma same_apply {A B : Type} {f g : A -> B} {a b} : f = g -> a = b -> f a = g b.
Proof. congruence. Qed.

Lemma same_power (n : nat) {a b} : a = b -> a ^ n = b ^ n.
Proof. congruence. Qed.

Lemma same_ite {P Q a b c d} : (P <-> Q) -> a = b -> c = d -> ite P a c = ite Q b d.
Proof. apply ite_congruence. Qed.

Lemma same_real {m n} : m = n -> IZR m = IZR n.
Proof. congruence. Qed.

Lemma same_rounded {a b} : a = b -> Int_part a = Int_part b.
Proof. congruence. Qed.

Lemma same_integer {n a} : IZR n = a -> n = Int_part a.
Proof. intros <-. apply eq_IZR. symmetry. apply floor_of_integer, integer_IZR. Qed.

Definition real_of_sum := plus_IZR.

Definition real_of_difference := minus_IZR.

Definition real_of_product := mult_IZR.

Definition real_of_opposite := opp_IZR.

Lemma iff_itself (P : Prop) : P <-> P.
Proof. tauto. Qed.

Lemma iff_chain {P Q S : Prop} : (P <-> Q) -> (Q <-> S) -> (P <-> S).
Proof. tauto. Qed.

Lemma iff_forward {P Q : Prop} : (P <-> Q) -> P -> Q.
Proof. tauto. Qed.

Lemma iff_backward {P Q : Prop} : (P <-> Q) -> Q -> P.
Proof. tauto. Qed.

Lemma iff_of_same {P Q : Prop} : P = Q -> (P <-> Q).
Proof. now intros ->. Qed.

Lemma iff_false : False <-> ~ True.
Proof. tauto. Qed.

Lemma iff_not {A P : Prop} : (A <-> P) -> (~ A <-> ~ P).
Proof. tauto. Qed.

Lemma iff_not_not {A P : Prop} : (A <-> ~ P) -> (~ A <-> P).
Proof. tauto. Qed.

Lemma iff_negated_twice {A P : Prop} : (A <-> P) -> (A <-> ~ ~ P).
Proof. tauto. Qed.

Lemma iff_and {A B P Q : Prop} : (A <-> P) -> (B <-> Q) -> (A /\ B <-> P /\ Q).
Proof. tauto. Qed.

Lemma iff_or {A B P Q : Prop} : (A <-> ~ P) -> (B <-> ~ Q) -> (A \/ B <-> ~ (P /\ Q)).
Proof. tauto. Qed.

Lemma iff_implies {A B P Q : Prop} : (A <-> P) -> (B <-> ~ Q) -> ((A -> B) <-> ~ (P /\ Q)).
Proof. tauto. Qed.

Lemma iff_iff {A B P Q : Prop} : (A <-> P) -> (B <-> Q) -> ((A <-> B) <-> (P <-> Q)).
Proof. tauto. Qed.

Lemma iff_cases {A B C P Q S : Prop} :
  (A <-> P) -> (B <-> Q) -> (C <-> S) -> ((A -> B) /\ (~ A -> C) <-> (P -> Q) /\ (~ P -> S)).
Proof. intros -> -> ->. reflexivity. Qed.

Lemma iff_forall {T : Type} (A P : T -> Prop) :
  (forall x, A x <-> P x) -> ((forall x, A x) <-> (forall x, P x)).
Proof. firstorder. Qed.

Lemma iff_exists {T : Type} (A P : T -> Prop) :
  (forall x, A x <-> ~ P x) -> ((exists x, A x) <-> ~ (forall x, P x)).
Proof.
  intros H. split.
  - intros [x Hx] all. now apply (H x).
  - intros [x Hx]%not_all_ex_not. exists x. now apply H.
Qed.

(* A counterexample if there is one, and else anything. *)
Lemma some_witness {T : Type} (any : T) (P : T -> Prop) : exists w, P w -> forall x, P x.
Proof.
  destruct (classic (forall x, P x)) as [all | [w fails]%not_all_ex_not].
  - now exists any.
  - now exists w.
Qed.

Definition real_witness := some_witness 0.

Definition integer_witness := some_witness 0%Z.

Definition formula_witness := @some_witness Prop True.

Lemma abs_cases : forall x, 0 <= x /\ Rabs x = x \/ x < 0 /\ Rabs x = - x.
Proof. intros x. unfold Rabs. destruct Rcase_abs; lra. Qed.

Lemma min_cases : forall x y, Rmin x y <= x /\ Rmin x y <= y /\ (Rmin x y = x \/ Rmin x y = y).
Proof. intros x y. unfold Rmin. destruct Rle_dec; lra. Qed.

Lemma max_cases : forall x y, Rmax x y >= x /\ Rmax x y >= y /\ (Rmax x y = x \/ Rmax x y = y).
Proof. intros x y. unfold Rmax. destruct Rle_dec; lra. Qed.

Definition stated_as (P : Prop) (proof : P) : P := proof.

Definition at_most_itself := Rle_refl.

Definition min_of_last := Rmin_r.

Definition max_of_last := Rmax_r.

Lemma min_of_earlier (b : R) {a u} : a <= u -> Rmin a b <= u.
Proof. apply Rle_trans, Rmin_l. Qed.

Lemma max_of_earlier (b : R) {a u} : u <= a -> u <= Rmax a b.
Proof. intros H. exact (Rle_trans _ _ _ H (Rmax_l a b)). Qed.

Definition at_most_min {a b u} : u <= a -> u <= b -> u <= Rmin a b := Rmin_glb a b u.

Definition less_than_min {a b u} : u < a -> u < b -> u < Rmin a b := Rmin_glb_lt a b u.

Definition max_at_most {a b u} : a <= u -> b <= u -> Rmax a b <= u := Rmax_lub a b u.

Definition max_less {a b u} : a < u -> b < u -> Rmax a b < u := Rmax_lub_lt a b u.

Lemma integer_gap : forall x k, integer x -> x <= IZR k \/ IZR k + 1 <= x.
Proof.
  intros x k [n ->]. rewrite <- plus_IZR.
  destruct (Z_le_gt_dec n k); [left | right]; apply IZR_le; lia.
Qed.

Definition divides_so (x y q r : Z) : bool :=
  ((x =? y * q + r) && (0 <=? r) && (r <? Z.abs y))%Z%bool.

Lemma divides_so_true :
  forall x y q r, divides_so x y q r = true -> (x = y * q + r /\ 0 <= r < Z.abs y)%Z.
Proof.
  intros x y q r [[sum%Z.eqb_eq low%Z.leb_le]%andb_prop high%Z.ltb_lt]%andb_prop. now repeat split.
Qed.

Lemma ediv_computed : forall x y q r, divides_so x y q r = true -> ediv (IZR x) (IZR y) = IZR q.
Proof. intros x y q r H%divides_so_true. exact (ediv_value x y q r H). Qed.

Lemma emod_computed : forall x y q r, divides_so x y q r = true -> emod (IZR x) (IZR y) = IZR r.
Proof. intros x y q r H%divides_so_true. exact (emod_value x y q r H). Qed.

Lemma rpow_reciprocal : forall x y z, y = - z -> rpow x y = 1 / rpow x z.
Proof. intros x y z ->. apply rpow_negative. Qed.

Lemma rpow_by_root : forall x m n, ((0 <? n) && (Z.gcd (Z.of_nat m) n =? 1))%Z%bool = true ->
  rpow x (IZR (Z.of_nat m) / IZR n) = rpow x (1 / IZR n) ^ m.
Proof.
  intros x m [| n | n] H; try discriminate H. apply rpow_fraction, Z.eqb_eq, H.
Qed.

Lemma sqrt_as_rpow : forall x, sqrt x = rpow x (1 / 2).
Proof. intros x. symmetry. apply rpow_half. Qed.

Lemma root_computed :
  forall x r n, (0 <? n)%nat = true -> 0 <= r -> r ^ n = x -> rpow x (1 / IZR (Z.of_nat n)) = r.
Proof. intros x r n H%Nat.ltb_lt sign. apply rpow_root_value; tauto. Qed.

Lemma odd_root_computed :
  forall x r n, Nat.odd n = true -> r ^ n = x -> rpow x (1 / IZR (Z.of_nat n)) = r.
Proof.
  intros x r n odd. apply rpow_root_value; [| tauto]. destruct n; [discriminate | lia].
Qed.

Definition exp_of_nothing : exp 0 = 1 := exp_0.

Lemma exp_of_more (u : R) (m : nat) {s p} :
  exp s = p -> exp (s + IZR (Z.of_nat m) * u) = p * exp u ^ m.
Proof.
  intros <-. rewrite exp_plus, <- INR_IZR_INZ, <- Rpower_pow by apply exp_pos.
  unfold Rpower. now rewrite ln_exp.
Qed.

Lemma exp_of_same {s t p q} : exp s = p -> exp t = q -> s = t -> p = q.
Proof. congruence. Qed.

Lemma log_of_nothing : 0 < 1 /\ ln 1 = 0.
Proof. split; [lra | apply ln_1]. Qed.

Lemma log_of_more (u m : R) {p s} :
  0 < u -> 0 < p /\ ln p = s -> 0 < p * rpow u m /\ ln (p * rpow u m) = s + m * ln u.
Proof.
  intros Hu [Hp <-]. rewrite rpow_of_positive by assumption. unfold Rpower. split.
  - apply Rmult_lt_0_compat; [assumption | apply exp_pos].
  - rewrite ln_mult, ln_exp; [reflexivity | assumption | apply exp_pos].
Qed.

Lemma log_of_all {p s} : 0 < p /\ ln p = s -> ln p = s.
Proof. tauto. Qed.

(* Whether a number may be negative, zero and positive. *)
Definition sign_set : Set := bool * bool * bool.

Definition no_sign : sign_set := (false, false, false).

Definition below_zero : sign_set := (true, false, false).

Definition at_zero : sign_set := (false, true, false).

Definition above_zero : sign_set := (false, false, true).

Definition up_to_zero : sign_set := (true, true, false).

Definition from_zero_on : sign_set := (false, true, true).

Definition off_zero : sign_set := (true, false, true).

Definition any_sign : sign_set := (true, true, true).

Definition has_sign (s : sign_set) (x : R) : Prop :=
  match s with
  | (false, false, false) => False
  | (true, false, false) => x < 0
  | (false, true, false) => x = 0
  | (false, false, true) => x > 0
  | (true, true, false) => x <= 0
  | (false, true, true) => x >= 0
  | (true, false, true) => x <> 0
  | (true, true, true) => True
  end.

Lemma has_sign_cases : forall n z p x,
  has_sign (n, z, p) x <-> n = true /\ x < 0 \/ z = true /\ x = 0 \/ p = true /\ x > 0.
Proof.
  intros n z p x. split.
  - destruct (Rtotal_order x 0) as [H | [H | H]];
      [left | right; left | right; right]; split; trivial;
      destruct n, z, p; trivial; simpl in *; exfalso; lra.
  - intros [[-> H] | [[-> H] | [-> H]]]; [destruct z, p | destruct n, p | destruct n, z];
      simpl; lra.
Qed.

Definition product_signs (s t : sign_set) : sign_set :=
  let '((n, z, p), (n', z', p')) := (s, t) in
  (n && p' || p && n', z && (n' || z' || p') || (n || p) && z', n && n' || p && p')%bool.

Lemma sign_of_product :
  forall s t x y, has_sign s x -> has_sign t y -> has_sign (product_signs s t) (x * y).
Proof.
  intros [[n z] p] [[n' z'] p'] x y Hx%has_sign_cases Hy%has_sign_cases. apply has_sign_cases.
  destruct Hx as [[-> Hx] | [[-> Hx] | [-> Hx]]], Hy as [[-> Hy] | [[-> Hy] | [-> Hy]]];
    [do 2 right | right; left | left | right; left .. | left | right; left | do 2 right];
    (split; [now repeat rewrite ?Bool.orb_true_r | nra]).
Qed.

Definition power_signs (s : sign_set) (n : nat) : sign_set :=
  let '(negative, zero, positive) := s in
  if Nat.even n then (false, zero, negative || positive)%bool else s.

Lemma negative_power : forall x n, x < 0 -> if Nat.even n then x ^ n > 0 else x ^ n < 0.
Proof.
  intros x n H. induction n as [| n IH]; [exact Rlt_0_1 |].
  rewrite Nat.even_succ, <- Nat.negb_even. destruct (Nat.even n); simpl; nra.
Qed.

Lemma sign_of_power : forall s x n, has_sign s x -> has_sign (power_signs s (S n)) (x ^ S n).
Proof.
  intros [[m z] p] x n [[-> H] | [[-> ->] | [-> H]]]%has_sign_cases; unfold power_signs.
  - apply (negative_power x (S n)) in H. destruct Nat.even; apply has_sign_cases; auto.
  - rewrite pow_i by lia. destruct Nat.even; apply has_sign_cases; auto.
  - apply (pow_lt x (S n)) in H. rewrite Bool.orb_true_r.
    destruct Nat.even; apply has_sign_cases; auto.
Qed.

Definition strictly := true.

Definition weakly := false.

Definition in_order (strict : bool) (a b : R) : Prop := 0 < a /\ if strict then a < b else a <= b.

Lemma ordered_products : forall s t a b c d,
  in_order s a b -> in_order t c d -> in_order (s || t) (a * c) (b * d).
Proof. intros [|] [|] a b c d [Ha Hab] [Hc Hcd]; split; simpl; nra. Qed.

Lemma ordered_powers : forall s a b n, in_order s a b -> in_order s (a ^ S n) (b ^ S n).
Proof.
  intros s a b n H. induction n as [| n IH]; [now rewrite !pow_1 |].
  rewrite <- (Bool.orb_diag s). exact (ordered_products s s _ _ _ _ H IH).
Qed.

Definition less_is_at_most {a b} : a < b -> a <= b := Rlt_le a b.

Lemma never_fails (A B P : R -> Prop) :
  (forall v, ~ (A v /\ B v /\ ~ P v)) -> forall v, A v /\ B v -> P v.
Proof. intros H v. specialize (H v). tauto. Qed.

Lemma plainly_throughout (A B P : R -> Prop) : (forall v, P v) -> forall v, A v /\ B v -> P v.
Proof. auto. Qed.

Lemma holds_somewhere {a b} {P : Prop} : a <= b -> (forall v, a <= v <= b -> P) -> P.
Proof. intros H all. apply (all a). lra. Qed.

Lemma slope_of_constant : forall a b c, slope_on a b (fun _ => c) (fun _ => 0).
Proof. intros. apply slope_const. Qed.

Lemma slope_of_variable : forall a b, slope_on a b (fun v => v) (fun _ => 1).
Proof. intros. apply slope_id. Qed.

Lemma slope_restated {a b f g} (h : R -> R) :
  slope_on a b f g -> (forall v, g v = h v) -> slope_on a b f h.
Proof. apply slope_same. Qed.

Lemma slope_opp {a b f f'} : slope_on a b f f' -> slope_on a b (fun v => - f v) (fun v => - f' v).
Proof.
  intros [continuous derivable]. split; intros v H.
  - exact (continuity_pt_opp f v (continuous v H)).
  - exact (derivable_pt_lim_opp f v _ (derivable v H)).
Qed.

Lemma slope_minus {a b f f' g g'} : slope_on a b f f' -> slope_on a b g g' ->
  slope_on a b (fun v => f v - g v) (fun v => f' v - g' v).
Proof. intros F G. exact (slope_plus F (slope_opp G)). Qed.

Definition slope_odd_root (n : nat) {a b f f'} (F : slope_on a b f f') nonzero odd :=
  slope_root n F nonzero (or_introl odd).

Definition slope_even_root (n : nat) {a b f f'} (F : slope_on a b f f') nonzero nonnegative :=
  slope_root n F nonzero (or_intror nonnegative).
