(* The table of derivatives of the rule `monotone`, and the rule itself. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations Powers.
Local Open Scope R_scope.

(* f is continuous on [a, b], and has the derivative g on (a, b). *)
Definition slope_on (a b : R) (f g : R -> R) : Prop :=
  (forall v, a <= v <= b -> continuity_pt f v) /\
  (forall v, a < v < b -> derivable_pt_lim f v (g v)).

Lemma continuous_of_derivative : forall f v d, derivable_pt_lim f v d -> continuity_pt f v.
Proof. intros f v d H. apply derivable_continuous_pt. now exists d. Qed.

Lemma slope_same {a b f g h} : slope_on a b f g -> (forall v, g v = h v) -> slope_on a b f h.
Proof. intros [C D] E. split; [exact C |]. intros v H. rewrite <- E. auto. Qed.

Lemma slope_const {a b} (c : R) : slope_on a b (fun v => c) (fun v => 0).
Proof. split; intros; [now apply continuity_pt_const | apply derivable_pt_lim_const]. Qed.

Lemma slope_id {a b} : slope_on a b (fun v => v) (fun v => 1).
Proof. split; intros; [apply (continuous_of_derivative _ _ 1) |]; apply derivable_pt_lim_id. Qed.

Lemma slope_plus {a b f f' g g'} : slope_on a b f f' -> slope_on a b g g' ->
  slope_on a b (fun v => f v + g v) (fun v => f' v + g' v).
Proof.
  intros [] []. split; intros; [apply continuity_pt_plus | apply derivable_pt_lim_plus]; auto.
Qed.

Lemma slope_mult {a b f f' g g'} : slope_on a b f f' -> slope_on a b g g' ->
  slope_on a b (fun v => f v * g v) (fun v => f' v * g v + f v * g' v).
Proof.
  intros [] []. split; intros; [apply continuity_pt_mult | apply derivable_pt_lim_mult]; auto.
Qed.

Lemma slope_div {a b f f' g g'} : slope_on a b f f' -> slope_on a b g g' ->
  (forall v, a <= v <= b -> g v <> 0) ->
  slope_on a b (fun v => f v / g v) (fun v => (f' v * g v - f v * g' v) / g v ^ 2).
Proof.
  intros [] [] N. split; intros v Hv; [apply continuity_pt_div; auto |].
  rewrite <- Rsqr_pow2, (Rmult_comm (f v)). apply derivable_pt_lim_div; auto. apply N. lra.
Qed.

Lemma slope_div_const {a b f f'} (c : R) : slope_on a b f f' ->
  slope_on a b (fun v => f v / c) (fun v => f' v / c).
Proof.
  intros F. apply (slope_same (slope_mult F (slope_const (/ c)))). intros. unfold Rdiv. ring.
Qed.

(* The chain rule. *)
Lemma slope_chain {a b f f'} (h h' : R -> R) : slope_on a b f f' ->
  (forall v, a <= v <= b -> continuity_pt h (f v)) ->
  (forall v, a < v < b -> derivable_pt_lim h (f v) (h' (f v))) ->
  slope_on a b (fun v => h (f v)) (fun v => f' v * h' (f v)).
Proof.
  intros [] C D. split; intros v Hv; [apply (continuity_pt_comp f h); auto |].
  rewrite Rmult_comm. apply (derivable_pt_lim_comp f h); auto.
Qed.

(* The chain rule, where the outer function has a derivative at the ends too. *)
Lemma slope_smooth {a b f f'} (h h' : R -> R) : slope_on a b f f' ->
  (forall v, a <= v <= b -> derivable_pt_lim h (f v) (h' (f v))) ->
  slope_on a b (fun v => h (f v)) (fun v => f' v * h' (f v)).
Proof.
  intros F D. apply (slope_chain h h' F); intros; [eapply continuous_of_derivative |]; apply D; lra.
Qed.

Lemma slope_pow {a b f f'} (n : nat) : slope_on a b f f' ->
  slope_on a b (fun v => f v ^ S n) (fun v => IZR (Z.of_nat (S n)) * f v ^ n * f' v).
Proof.
  intros F. eapply slope_same; [| intros; apply Rmult_comm]. rewrite <- INR_IZR_INZ.
  apply (slope_smooth (fun t => t ^ S n) (fun t => INR (S n) * t ^ n) F).
  intros. apply derivable_pt_lim_pow.
Qed.

Lemma slope_exp {a b f f'} : slope_on a b f f' ->
  slope_on a b (fun v => exp (f v)) (fun v => f' v * exp (f v)).
Proof. intros F. apply (slope_smooth exp exp F). intros. apply derivable_pt_lim_exp. Qed.

Lemma slope_ln {a b f f'} : slope_on a b f f' -> (forall v, a <= v <= b -> 0 < f v) ->
  slope_on a b (fun v => ln (f v)) (fun v => f' v / f v).
Proof. intros F P. apply (slope_smooth ln Rinv F). auto using derivable_pt_lim_ln. Qed.

Lemma slope_sin {a b f f'} : slope_on a b f f' ->
  slope_on a b (fun v => sin (f v)) (fun v => f' v * cos (f v)).
Proof. intros F. apply (slope_smooth sin cos F). intros. apply derivable_pt_lim_sin. Qed.

Lemma slope_cos {a b f f'} : slope_on a b f f' ->
  slope_on a b (fun v => cos (f v)) (fun v => - f' v * sin (f v)).
Proof.
  intros F. eapply slope_same.
  - apply (slope_smooth cos (fun t => - sin t) F). intros. apply derivable_pt_lim_cos.
  - intros. cbv beta. ring.
Qed.

Lemma slope_atan {a b f f'} : slope_on a b f f' ->
  slope_on a b (fun v => atan (f v)) (fun v => f' v / (1 + f v ^ 2)).
Proof.
  intros F. apply (slope_smooth atan (fun t => / (1 + t ^ 2)) F).
  intros. apply derivable_pt_lim_atan.
Qed.

Lemma slope_sqrt {a b f f'} : slope_on a b f f' ->
  (forall v, a < v < b -> f v <> 0) -> (forall v, a <= v <= b -> 0 <= f v) ->
  slope_on a b (fun v => sqrt (f v)) (fun v => f' v / (2 * sqrt (f v))).
Proof.
  intros F N P. apply (slope_chain sqrt (fun t => / (2 * sqrt t)) F); intros v Hv.
  - auto using continuity_pt_sqrt.
  - apply derivable_pt_lim_sqrt. generalize (N v) (P v). lra.
Qed.

Lemma rpow_derivative : forall x y,
  x <> 0 -> derivable_pt_lim (fun t => rpow t y) x (y * rpow x y / x).
Proof.
  assert (P : forall x y, 0 < x -> derivable_pt_lim (fun t => Rpower t y) x (y * Rpower x y / x)).
  { intros x y H. replace (y * Rpower x y / x) with (y * Rpower x (y - 1)).
    - now apply derivable_pt_lim_power.
    - unfold Rminus, Rdiv. rewrite Rpower_plus, Rpower_Ropp, Rpower_1 by easy. ring. }
  intros x y [H | H]%Rdichotomy.
  - apply (derivable_pt_lim_locally_ext (fun t => power_sign y * Rpower (- t) y) _ _ (x - 1) 0).
    + lra.
    + intros. now rewrite rpow_of_negative.
    + replace (y * rpow x y / x) with (power_sign y * - (y * Rpower (- x) y / - x))
        by (rewrite rpow_of_negative by easy; field; lra).
      apply derivable_pt_lim_scal, (derivable_pt_lim_mirr_fwd (fun t => Rpower t y)).
      rewrite Ropp_involutive. apply P. lra.
  - apply (derivable_pt_lim_locally_ext (fun t => Rpower t y) _ _ 0 (x + 1)).
    + lra.
    + intros. now rewrite rpow_of_positive.
    + rewrite rpow_of_positive; auto.
Qed.

Lemma rpow_size : forall x y, x <> 0 -> Rabs (rpow x y) <= Rpower (Rabs x) y.
Proof.
  intros x y [H | H]%Rdichotomy; apply Rabs_le.
  - rewrite rpow_of_negative, Rabs_left by easy. assert (0 < Rpower (- x) y) by apply exp_pos.
    unfold power_sign, ite. repeat destruct ClassicalDedekindReals.sig_not_dec as [_ | _]; lra.
  - rewrite rpow_of_positive, Rabs_right by lra. assert (0 < Rpower x y) by apply exp_pos. lra.
Qed.

Lemma rpow_continuous : forall x y, 0 < y -> continuity_pt (fun t => rpow t y) x.
Proof.
  intros x y Hy. destruct (Req_dec x 0) as [-> | N].
  2: eapply continuous_of_derivative, rpow_derivative, N.
  intros e He. exists (Rpower e (/ y)). split; [apply exp_pos |]. simpl. unfold R_dist.
  intros t [[_ N%not_eq_sym] Near]. rewrite rpow_of_zero, Rminus_0_r in * by lra.
  apply (Rle_lt_trans _ _ _ (rpow_size t y N)).
  replace e with (Rpower (Rpower e (/ y)) y) by (rewrite Rpower_mult, Rinv_l, Rpower_1; lra).
  apply Rlt_Rpower_l; auto using Rabs_pos_lt.
Qed.

Lemma slope_root {a b f f'} (n : nat) : slope_on a b f f' ->
  (forall v, a < v < b -> f v <> 0) -> Nat.even n = true \/ (forall v, a <= v <= b -> 0 <= f v) ->
  slope_on a b (fun v => rpow (f v) (1 / IZR (Z.of_nat (S n))))
    (fun v => f' v / (IZR (Z.of_nat (S n)) * rpow (f v) (1 / IZR (Z.of_nat (S n))) ^ n)).
Proof.
  intros F N Domain. set (k := IZR (Z.of_nat (S n))). assert (K : 0 < k) by now apply IZR_lt.
  apply (slope_chain (fun t => rpow t (1 / k)) (fun t => / (k * rpow t (1 / k) ^ n)) F).
  { intros. apply rpow_continuous, Rdiv_lt_0_compat; lra. }
  intros v Hv. specialize (N v Hv). pose proof (rpow_derivative (f v) (1 / k) N) as D.
  assert (E : rpow (f v) (1 / k) ^ S n = f v).
  { rewrite <- rpow_natural. apply rpow_root_power; [easy |]. rewrite odd_of_nat, Nat.odd_succ.
    destruct Domain as [| P]; [now right | left; apply P; lra]. }
  set (r := rpow (f v) (1 / k)) in *. replace (/ (k * r ^ n)) with (1 / k * r / f v); [exact D |].
  rewrite <- E in N |- *. destruct (Rmult_neq_0_reg r (r ^ n) N). simpl. field. auto with real.
Qed.

Lemma slope_rpow {a b f f' g g'} : slope_on a b f f' -> slope_on a b g g' ->
  (forall v, a <= v <= b -> 0 < f v) ->
  slope_on a b (fun v => rpow (f v) (g v))
    (fun v => rpow (f v) (g v) * (g' v * ln (f v) + g v * (f' v / f v))).
Proof.
  intros F G P. destruct (slope_exp (slope_mult G (slope_ln F P))) as [C D]. split; intros v Hv.
  - destruct (proj1 F v Hv (f v) (P v Hv)) as (d & Hd & Near).
    refine (continuity_pt_locally_ext _ _ d v Hd _ (C v Hv)). intros t Ht.
    symmetry. apply rpow_of_positive. destruct (Req_dec v t) as [<- | N]; [auto |].
    destruct (Rabs_def2 (f t - f v) (f v)); [now apply Near | lra].
  - rewrite Rmult_comm, rpow_of_positive by (apply P; lra).
    refine (derivable_pt_lim_locally_ext _ _ v a b _ Hv _ (D v Hv)). intros t Ht.
    symmetry. apply rpow_of_positive, P. lra.
Qed.

Lemma slope_rpow_const {a b g g'} (c : R) : slope_on a b g g' -> 0 < c ->
  slope_on a b (fun v => rpow c (g v)) (fun v => rpow c (g v) * (g' v * ln c)).
Proof.
  intros G P. apply (slope_same (slope_rpow (slope_const c) G (fun _ _ => P))).
  intros. unfold Rdiv. ring.
Qed.

Lemma slope_mean_value {a b f g} : slope_on a b f g -> a < b ->
  exists c, a < c < b /\ f b - f a = g c * (b - a).
Proof.
  intros [C D] H.
  destruct (MVT f id a b (fun c P => exist _ (g c) (D c P))
    (fun c _ => exist _ 1 (derivable_pt_lim_id c)) H C) as (c & P & E).
  - intros. apply derivable_continuous_pt, derivable_pt_id.
  - exists c. unfold id in E. simpl in E. lra.
Qed.

Lemma slope_monotone {a b f g} :
  slope_on a b f g -> a <= b -> (forall v, a < v < b -> 0 <= g v) -> f a <= f b.
Proof.
  intros F [H | ->] P; [| apply Rle_refl]. destruct (slope_mean_value F H) as (c & Hc%P & E). nra.
Qed.

Lemma slope_increasing {a b f g} :
  slope_on a b f g -> a < b -> (forall v, a < v < b -> 0 < g v) -> f a < f b.
Proof. intros F H P. destruct (slope_mean_value F H) as (c & Hc%P & E). nra. Qed.
