(* Polynomials whose coefficients are known by ranges, Taylor's theorem, and from these the ranges
   of the elementary functions. src/export/enclosure_series.c computes the same values. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations Exponential Powers Arctangent Derivatives Ranges.
Local Open Scope R_scope.

(* x is a polynomial in h, for some coefficients in these ranges. They may depend on h. *)
Fixpoint series_fits (h : R) (cs : list real_range) (x : R) : Prop :=
  match cs with
  | nil => x = 0
  | cons c rest => exists a y, in_range c a /\ series_fits h rest y /\ x = a + h * y
  end.

Fixpoint series_range bits (span : real_range) (cs : list real_range) : real_range :=
  match cs with
  | nil => range_whole 0
  | cons c rest => range_add bits c (range_mul bits span (series_range bits span rest))
  end.

Lemma fits_cons : forall h c rest a y x,
  in_range c a -> series_fits h rest y -> x = a + h * y -> series_fits h (cons c rest) x.
Proof. intros. now exists a, y. Qed.

Lemma fits_single : forall h c x, in_range c x -> series_fits h (cons c nil) x.
Proof. intros. apply (fits_cons _ _ _ x 0); easy || ring. Qed.

Lemma in_series : forall bits span h, in_range span h ->
  forall cs x, series_fits h cs x -> in_range (series_range bits span cs) x.
Proof.
  induction cs; intros x; [intros ->; apply in_whole | intros (c & y & C & Y & ->)].
  simpl. auto using in_add, in_mul.
Qed.

Lemma derivative_restated :
  forall f t d e, derivable_pt_lim f t d -> d = e -> derivable_pt_lim f t e.
Proof. now intros f t d e H <-. Qed.

Lemma derivative_of_inverse : forall f t d,
  derivable_pt_lim f t d -> f t <> 0 -> derivable_pt_lim (fun v => / f v) t (- d * / f t * / f t).
Proof.
  intros f t d D N. apply (derivable_pt_lim_ext (fun v => 1 / f v)); [intros; apply Rmult_1_l |].
  eapply derivative_restated;
    [exact (derivable_pt_lim_div _ f t _ d (derivable_pt_lim_const 1 t) D N) |].
  unfold fct_cte, Rsqr. now field.
Qed.

Ltac differentiate_parts :=
  cbv beta; lazymatch goal with
  | |- derivable_pt_lim (fun _ => ?c) _ _ => apply (derivable_pt_lim_const c)
  | |- derivable_pt_lim (fun v => v) _ _ => apply derivable_pt_lim_id
  | |- derivable_pt_lim (fun v => @?f v + @?g v) _ _ =>
    apply (derivable_pt_lim_plus f g); differentiate_parts
  | |- derivable_pt_lim (fun v => @?f v - @?g v) _ _ =>
    apply (derivable_pt_lim_minus f g); differentiate_parts
  | |- derivable_pt_lim (fun v => @?f v * @?g v) _ _ =>
    apply (derivable_pt_lim_mult f g); differentiate_parts
  | |- derivable_pt_lim (fun v => - @?f v) _ _ =>
    apply (derivable_pt_lim_opp f); differentiate_parts
  | |- derivable_pt_lim (fun v => / @?f v) _ _ =>
    apply (derivative_of_inverse f); [differentiate_parts | assumption]
  | |- derivable_pt_lim (fun v => @?f v ^ ?n) _ _ =>
    apply (derivable_pt_lim_comp f (fun y => y ^ n));
      [differentiate_parts | apply derivable_pt_lim_pow]
  | |- _ => eassumption
  end.

(* Leaves the goal that the derivative found is the one claimed. *)
Ltac differentiate := eapply derivative_restated; [differentiate_parts | cbv beta].

Fixpoint whole_factorial (k : nat) : positive :=
  match k with O => 1 | S m => Pos.of_succ_nat m * whole_factorial m end%positive.

Definition factorial_inverse (k : nat) : fraction_type := (1%Z, whole_factorial k).

Lemma factorial_inverse_step :
  forall k, fraction_real (factorial_inverse k) = INR (S k) * fraction_real
    (factorial_inverse (S k)).
Proof.
  intros. unfold fraction_real. cbn [factorial_inverse fst snd whole_factorial].
  rewrite INR_IZR_INZ, Pos2Z.inj_mul, mult_IZR. simpl. field. split; now apply not_0_IZR.
Qed.

(* D k is the kth derivative. *)
Fixpoint taylor_sum (D : nat -> R -> R) (u : R) (n : nat) (c : R) : R :=
  match n with
  | O => 0
  | S k => taylor_sum D u k c + fraction_real (factorial_inverse k) * D k c * (u - c) ^ k
  end.

Lemma taylor_sum_derivative : forall D u t, (forall k, derivable_pt_lim (D k) t (D (S k) t)) ->
  forall n, derivable_pt_lim (taylor_sum D u (S n)) t
    (fraction_real (factorial_inverse n) * D (S n) t * (u - t) ^ n).
Proof.
  intros D u t H. induction n as [| n IH].
  - specialize (H O). cbn [taylor_sum]. differentiate. simpl. ring.
  - specialize (H (S n)). set (m := S n) in *. cbn [taylor_sum]. differentiate.
    rewrite (factorial_inverse_step n). unfold m. cbn [Nat.pred pow]. ring.
Qed.

Lemma taylor_sum_center : forall D u n, taylor_sum D u (S n) u = D O u.
Proof.
  induction n as [| n IH].
  - simpl. unfold fraction_real. simpl. field.
  - rewrite <- IH. simpl. ring.
Qed.

Lemma equal_ends_derivative : forall f g a b, a <> b -> f a = f b ->
  (forall t, lies_between a b t -> derivable_pt_lim f t (g t)) ->
  exists t, lies_between a b t /\ t <> b /\ g t = 0.
Proof.
  unfold lies_between. intros f g a b [L | L]%Rdichotomy E H;
    destruct (MVT_cor2 f g _ _ L) as (t & M & T); auto; exists t; repeat split; try lra; nra.
Qed.

Lemma taylor_lagrange : forall D c u n,
  (forall k t, lies_between c u t -> derivable_pt_lim (D k) t (D (S k) t)) ->
  exists t, lies_between c u t /\
    D O u = taylor_sum D u n c + (u - c) ^ n * (fraction_real (factorial_inverse n) * D n t).
Proof.
  intros D c u [| n] H.
  { exists u. unfold lies_between, fraction_real. simpl. lra. }
  destruct (Req_dec c u) as [-> | N].
  { exists u. rewrite taylor_sum_center. split; [left; lra | simpl; ring]. }
  set (M := (D O u - taylor_sum D u (S n) c) / (u - c) ^ S n).
  assert (E : D O u = taylor_sum D u (S n) c + (u - c) ^ S n * M).
  { unfold M. field. apply pow_nonzero. lra. }
  destruct (equal_ends_derivative (fun t => taylor_sum D u (S n) t + (u - t) ^ S n * M)
    (fun t => INR (S n) * (u - t) ^ n * (fraction_real (factorial_inverse (S n)) * D (S n) t - M))
    c u N) as (t & T & Apart & Z).
  - rewrite <- E, taylor_sum_center. simpl. ring.
  - intros t T. pose proof (taylor_sum_derivative D u t (fun k => H k t T) n). differentiate.
    rewrite (factorial_inverse_step n). cbn [Nat.pred]. ring.
  - exists t. split; [easy |]. rewrite E at 1. do 2 f_equal.
    apply Rmult_integral in Z as [[Z | Z]%Rmult_integral | Z]; [| | lra].
    + now apply not_0_INR in Z.
    + apply pow_nonzero in Z; [easy | lra].
Qed.

Definition taylor_coefficient bits k r := range_mul bits (range_point (factorial_inverse k)) r.

Fixpoint taylor_before bits (E : nat -> real_range) (n : nat) (rest : list real_range) :=
  match n with
  | O => rest
  | S k => taylor_before bits E k (cons (taylor_coefficient bits k (E k)) rest)
  end.

(* E has the derivatives at the center, and [last] the nth one all the way from there. *)
Definition taylor_series bits E n last :=
  taylor_before bits E n (cons (taylor_coefficient bits n last) nil).

Lemma fits_taylor : forall bits (D : nat -> R -> R) c u E n last,
  (forall k, in_range (E k) (D k c)) ->
  (forall t, lies_between c u t ->
    in_range last (D n t) /\ forall k, derivable_pt_lim (D k) t (D (S k) t)) ->
  series_fits (u - c) (taylor_series bits E n last) (D O u).
Proof.
  intros bits D c u E n last Center Way.
  assert (B : forall m rest y, series_fits (u - c) rest y ->
    series_fits (u - c) (taylor_before bits E m rest) (taylor_sum D u m c + (u - c) ^ m * y)).
  { induction m as [| m IH]; intros rest y Y; simpl; [now rewrite Rplus_0_l, Rmult_1_l |].
    replace (_ + _) with (taylor_sum D u m c +
      (u - c) ^ m * (fraction_real (factorial_inverse m) * D m c + (u - c) * y)) by ring.
    eapply IH, fits_cons; [apply in_mul; [apply in_point | apply Center] | exact Y | easy]. }
  destruct (taylor_lagrange D c u n) as (t & T & ->); [intros; now apply Way |].
  apply B, fits_single, in_mul; [apply in_point | now apply Way].
Qed.

(* The functions are brought within 1/16 of a center, where this many terms give enough digits. *)
Definition near_terms (bits : Z) : nat := S (Z.to_nat (bits / 4)).

Definition range_around (q : fraction_type) := range_of (Some q) (Some q) false.

Definition range_is_near r :=
  match range_above (range_abs r) with Some q => fraction_le q (fraction_of 1 16) | None =>
    false end.

Definition near_series bits E last offset :=
  series_range bits offset (taylor_series bits E (near_terms bits) last).

Lemma in_near {r x} : in_range r x -> range_is_near r = true -> -1 < x < 1.
Proof.
  intros (_ & H & _)%in_abs. unfold range_is_near. destruct range_above as [q |]; [| easy].
  destruct (fraction_le_real q (fraction_of 1 16)) as [L |]; [| easy].
  change (fraction_real q <= 1 / 16) in L. simpl in H. destruct (Rabs_def2 x 1); lra.
Qed.

Lemma in_around : forall n x, - IZR n <= x <= IZR n -> in_range (range_around (fraction_whole n)) x.
Proof. intros. repeat split; simpl; rewrite ?fraction_whole_real; easy || lra. Qed.

Lemma in_near_series : forall (D : nat -> R -> R) c bits E last offset u,
  in_range offset (u - c) -> (forall k, in_range (E k) (D k c)) ->
  (forall t, lies_between c u t ->
    in_range last (D (near_terms bits) t) /\ forall k, derivable_pt_lim (D k) t (D (S k) t)) ->
  in_range (near_series bits E last offset) (D O u).
Proof. intros. eapply in_series, fits_taylor; eassumption. Qed.

Definition range_half bits r := range_mul bits (range_point (fraction_of 1 2)) r.

Definition range_twice bits r := range_mul bits (range_whole 2) r.

Lemma in_half : forall bits r x, in_range r x -> in_range (range_half bits r) (1 / 2 * x).
Proof. intros. apply in_mul; [exact (in_point (fraction_of 1 2)) | easy]. Qed.

Lemma in_twice : forall bits r x, in_range r x -> in_range (range_twice bits r) (2 * x).
Proof. intros. apply in_mul; [apply in_whole | easy]. Qed.

Ltac by_ranges :=
  repeat first [ eassumption | simple apply in_any | simple apply in_whole | simple apply in_point
    | simple apply in_half | simple apply in_twice | simple apply in_add | simple apply in_mul
    | simple apply in_opp | simple apply in_inv | simple apply in_pow | simple apply in_root ].

Fixpoint exp_by_halves bits (fuel : nat) r :=
  if range_is_near r
  then near_series bits (fun _ => range_whole 1) (range_around (fraction_whole 3)) r
  else match fuel with
       | O => range_any
       | S less => let e := exp_by_halves bits less (range_half bits r) in range_mul bits e e
       end.

(* An end beyond 4096 is given up or moved back to there. *)
Definition range_exp bits r :=
  let far := Some (fraction_whole (-4096)) in
  range_flagged true (range_meet range_right
    (range_by_ends (fun q => exp_by_halves bits 16 (range_point q))
      (range_of (end_max (range_below r) far) (end_max (range_above r) far) false))).

Lemma in_exp_by_halves : forall bits fuel r x, in_range r x ->
  in_range (exp_by_halves bits fuel r) (exp x).
Proof.
  assert (Near : forall bits r x, in_range r x -> range_is_near r = true ->
    in_range (near_series bits (fun _ => range_whole 1) (range_around (fraction_whole 3)) r)
      (exp x)).
  { intros bits r x X N%(in_near X). apply (in_near_series (fun _ => exp) 0).
    - now rewrite Rminus_0_r.
    - intros. rewrite exp_0. apply in_whole.
    - intros t T. split; [apply in_around | intros; apply derivable_pt_lim_exp].
      generalize (exp_pos t) (exp_increasing t 1) exp_le_3. destruct T; lra. }
  induction fuel as [| fuel IH]; intros r x X; cbn [exp_by_halves];
    destruct (range_is_near r) eqn:N; auto using in_any.
  replace x with (1 / 2 * x + 1 / 2 * x) by field. rewrite exp_plus. auto using in_mul, in_half.
Qed.

Lemma in_exp : forall bits r x, in_range r x -> in_range (range_exp bits r) (exp x).
Proof.
  intros bits r x X. pose proof (exp_pos x). apply in_flagged; [lra |].
  apply in_meet; [apply in_right; lra |]. apply (in_by_ends _ _ x).
  { repeat split; [| | easy]; apply under_max; left; apply X. }
  all: intros q L; eexists;
    (split; [apply in_exp_by_halves, in_point | now apply row_exp_monotone]).
Qed.

(* The derivatives of a function g with g' t = a * g t / t, such as a power. *)
Fixpoint falling_product (a : fraction_type) (k : nat) : fraction_type :=
  match k with
  | O => fraction_whole 1
  | S m => fraction_mul (falling_product a m) (fraction_add a (fraction_whole (- Z.of_nat m)))
  end.

Definition power_derivative a (g : R -> R) k t :=
  fraction_real (falling_product a k) * (g t * (/ t) ^ k).

Definition power_ranges bits a value r :=
  let inverse := range_inv bits r in fun k =>
  range_mul bits (range_point (falling_product a k))
    (range_mul bits value (range_pow bits inverse k)).

Lemma power_derivative_first : forall a g t, power_derivative a g O t = g t.
Proof. intros. unfold power_derivative. simpl. rewrite fraction_whole_real. ring. Qed.

Lemma power_derivative_next : forall a g t k,
  t <> 0 -> derivable_pt_lim g t (fraction_real a * g t / t) ->
  derivable_pt_lim (power_derivative a g k) t (power_derivative a g (S k) t).
Proof.
  intros a g t k N G. unfold power_derivative. differentiate. cbn [falling_product].
  rewrite fraction_mul_real, fraction_add_real, fraction_whole_real, opp_IZR, <- INR_IZR_INZ.
  destruct k; [simpl | cbn [Nat.pred pow]]; now field.
Qed.

Lemma in_power_ranges : forall bits a g value r t k, in_range r t -> in_range value (g t) ->
  in_range (power_ranges bits a value r k) (power_derivative a g k t).
Proof. intros. unfold power_ranges, power_derivative. by_ranges. Qed.

Definition inverse_derivative := power_derivative (fraction_whole (-1)) Rinv.

Definition inverse_ranges bits r := power_ranges bits (fraction_whole (-1)) (range_inv bits r) r.

Lemma inverse_derivative_next :
  forall t k, t <> 0 -> derivable_pt_lim (inverse_derivative k) t (inverse_derivative (S k) t).
Proof.
  intros t k N. apply power_derivative_next; [easy |]. change Rinv with (fun v => / v) at 1.
  differentiate. rewrite fraction_whole_real. now field.
Qed.

Lemma in_inverse_ranges :
  forall bits r t k, in_range r t -> in_range (inverse_ranges bits r k) (inverse_derivative k t).
Proof. intros. apply in_power_ranges; by_ranges. Qed.

Definition log_derivative k := match k with O => ln | S m => inverse_derivative m end.

Definition log_ranges bits value r :=
  let later := inverse_ranges bits r in fun k => match k with O => value | S m => later m end.

Lemma log_derivative_next :
  forall t k, 0 < t -> derivable_pt_lim (log_derivative k) t (log_derivative (S k) t).
Proof.
  intros t [| k] P; simpl; [| apply inverse_derivative_next; lra].
  unfold inverse_derivative. rewrite power_derivative_first. now apply derivable_pt_lim_ln.
Qed.

Lemma in_log_ranges : forall bits value r t k, in_range r t -> in_range value (ln t) ->
  in_range (log_ranges bits value r k) (log_derivative k t).
Proof. intros bits value r t [| k] T V; [easy | now apply in_inverse_ranges]. Qed.

Fixpoint log_by_roots bits (fuel : nat) r :=
  let offset := range_add bits r (range_whole (-1)) in
  if range_is_near offset
  then near_series bits (log_ranges bits (range_whole 0) (range_whole 1))
    (log_ranges bits range_any (range_hull (range_whole 1) r) (near_terms bits)) offset
  else match fuel with
       | O => range_any
       | S less => range_twice bits (log_by_roots bits less (range_root bits 1 r))
       end.

Definition range_log bits r :=
  if range_positive r then range_by_ends (fun q =>
    if fraction_positive q then log_by_roots bits 24 (range_point q) else range_any) r
  else range_any.

Lemma in_log_by_roots :
  forall bits fuel r x, in_range r x -> 0 < x -> in_range (log_by_roots bits fuel r) (ln x).
Proof.
  induction fuel as [| fuel IH]; intros r x X P; cbn [log_by_roots]; destruct range_is_near.
  1, 3: apply (in_near_series log_derivative 1);
    [ replace (x - 1) with (x + -1) by ring; by_ranges
    | intros; apply in_log_ranges; rewrite ?ln_1; apply in_whole
    | intros t T; split;
      [ apply in_log_ranges; [exact (in_hull _ _ _ _ _ (in_whole 1) X T) | easy]
      | intros; apply log_derivative_next; destruct T; lra ] ].
  - easy.
  - pose proof (sqrt_lt_R0 x P). apply (in_range_same _ (2 * ln (sqrt x))).
    + apply in_twice, IH; [| easy]. rewrite <- rpow_half. exact (in_root bits 1 r x X).
    + rewrite <- (sqrt_sqrt x) at 2 by lra. rewrite ln_mult by easy. ring.
Qed.

Lemma in_log : forall bits r x, in_range r x -> in_range (range_log bits r) (ln x).
Proof.
  intros bits r x X. unfold range_log. destruct (range_positive r) eqn:P; [| easy].
  apply (in_positive X) in P.
  apply (in_by_ends _ _ x _ X); intros q L; destruct (fraction_positive_real q);
    try (exists (ln x); split; [easy | lra]); exists (ln (fraction_real q));
    auto using in_log_by_roots, in_point, row_log_monotone.
Qed.

(* The derivatives of atan are k! times the imaginary part of (-1 / (t + i)) ^ (k + 1). *)
Fixpoint atan_power (n : nat) (t : R) : R * R :=
  match n with
  | O => (1, 0)
  | S m => let z := atan_power m t in
           (/ (1 + t ^ 2) * - (fst z * t + snd z), / (1 + t ^ 2) * (fst z + - (snd z * t)))
  end.

Fixpoint atan_power_ranges bits w r (n : nat) :=
  match n with
  | O => (range_whole 1, range_whole 0)
  | S m => let z := atan_power_ranges bits w r m in
           (range_mul bits w (range_opp (range_add bits (range_mul bits (fst z) r) (snd z))),
            range_mul bits w (range_add bits (fst z) (range_opp (range_mul bits (snd z) r))))
  end.

Definition atan_derivative k t :=
  match k with O => atan t | S m => IZR (Zpos (whole_factorial m)) * snd (atan_power k t) end.

Definition atan_ranges bits value r :=
  let w := range_inv bits (range_add bits (range_whole 1) (range_pow bits r 2)) in fun k =>
  match k with
  | O => value
  | S m => range_mul bits (range_whole (Zpos (whole_factorial m)))
    (snd (atan_power_ranges bits w r k))
  end.

Lemma atan_power_next : forall t n,
  derivable_pt_lim (fun v => fst (atan_power n v)) t (INR n * fst (atan_power (S n) t)) /\
  derivable_pt_lim (fun v => snd (atan_power n v)) t (INR n * snd (atan_power (S n) t)).
Proof.
  intros t. assert (N : 1 + t ^ 2 <> 0) by nra. induction n as [| n [A B]].
  - split; cbn [atan_power fst snd]; differentiate; simpl; ring.
  - rewrite S_INR. split; cbn [atan_power fst snd] in *; differentiate; simpl; field; nra.
Qed.

Lemma atan_derivative_next :
  forall t k, derivable_pt_lim (atan_derivative k) t (atan_derivative (S k) t).
Proof.
  intros t [| k]; unfold atan_derivative.
  - eapply derivative_restated; [apply derivable_pt_lim_atan | simpl; ring].
  - destruct (atan_power_next t (S k)) as [_ B]. differentiate. cbn [whole_factorial].
    rewrite Pos2Z.inj_mul, mult_IZR, INR_IZR_INZ. cbn [Z.of_nat]. ring.
Qed.

Lemma in_atan_ranges : forall bits value r t k, in_range r t -> in_range value (atan t) ->
  in_range (atan_ranges bits value r k) (atan_derivative k t).
Proof.
  intros bits value r t k T V. unfold atan_ranges. set (w := range_inv _ _).
  assert (W : in_range w (/ (1 + t ^ 2))) by (unfold w; by_ranges).
  assert (P : forall n, in_range (fst (atan_power_ranges bits w r n)) (fst (atan_power n t)) /\
    in_range (snd (atan_power_ranges bits w r n)) (snd (atan_power n t))).
  { induction n as [| n [A B]]; split; cbn [atan_power atan_power_ranges fst snd]; by_ranges. }
  destruct k; [easy |]. apply in_mul; [apply in_whole | apply P].
Qed.

Fixpoint atan_by_halves bits (fuel : nat) r :=
  if range_is_near r
  then near_series bits (atan_ranges bits (range_whole 0) (range_whole 0))
    (atan_ranges bits range_any (range_hull (range_whole 0) r) (near_terms bits)) r
  else match fuel with
       | O => range_any
       | S less =>
         let secant := range_root bits 1 (range_add bits (range_whole 1) (range_pow bits r 2)) in
         range_twice bits (atan_by_halves bits less
           (range_mul bits r (range_inv bits (range_add bits (range_whole 1) secant))))
       end.

Definition range_pi bits := range_mul bits (range_whole 4) (atan_by_halves bits 8 (range_whole 1)).

Definition range_atan bits := range_odd (fun r =>
  let s := range_meet range_right
    (range_by_ends (fun q => atan_by_halves bits 8 (range_point q)) r) in
  match range_above r with
  | Some _ => s
  | None => range_meet s (range_of None (range_above (range_half bits (range_pi bits))) false)
  end).

Lemma atan_of_half_angle : forall x, atan x = 2 * atan (x * / (1 + real_root 1 (1 + x ^ 2))).
Proof.
  intros x. assert (P : 0 <= 1 + x ^ 2) by nra. pose proof (real_root_power 1 _ (or_introl P)) as E.
  destruct (real_root_monotone 1 _ _ (conj P (Rle_refl _))) as [S _].
  set (s := real_root 1 _) in *. set (y := x * _).
  assert (Y : 1 - y * y = 2 / (1 + s)).
  { replace (y * y) with (x ^ 2 / (1 + s) ^ 2) by (unfold y; field; lra).
    replace (x ^ 2) with (s ^ 2 - 1) by lra. field. lra. }
  assert (0 < 2 / (1 + s)) by (apply Rdiv_lt_0_compat; lra).
  rewrite double, row_arctan_sum, Y by lra. f_equal. unfold y. field. lra.
Qed.

Lemma in_atan_by_halves :
  forall bits fuel r x, in_range r x -> in_range (atan_by_halves bits fuel r) (atan x).
Proof.
  induction fuel as [| fuel IH]; intros r x X; cbn [atan_by_halves]; destruct range_is_near.
  1, 3: apply (in_near_series atan_derivative 0);
    [ now rewrite Rminus_0_r
    | intros; apply in_atan_ranges; rewrite ?atan_0; apply in_whole
    | intros t T; split; [| apply atan_derivative_next];
      apply in_atan_ranges; [exact (in_hull _ _ _ _ _ (in_whole 0) X T) | easy] ].
  - easy.
  - rewrite atan_of_half_angle. apply in_twice, IH. by_ranges.
Qed.

Lemma in_pi : forall bits, in_range (range_pi bits) PI.
Proof.
  intros. replace PI with (4 * atan 1) by (rewrite atan_1; field).
  apply in_mul; [| apply in_atan_by_halves]; apply in_whole.
Qed.

Lemma in_atan : forall bits r x, in_range r x -> in_range (range_atan bits r) (atan x).
Proof.
  assert (Sign : forall y, 0 <= y -> 0 <= atan y).
  { intros y P. rewrite <- atan_0. now apply row_arctan_monotone. }
  intros bits r x X. apply in_odd; trivial.
  - intros s y Y P. set (t := range_meet range_right _). assert (T : in_range t (atan y)).
    { apply in_meet; [auto using in_right |]. apply (in_by_ends _ _ y _ Y); intros q L;
        exists (atan (fraction_real q)); auto using in_atan_by_halves, in_point,
          row_arctan_monotone. }
    generalize (range_half bits (range_pi bits)) (in_half bits _ _ (in_pi bits)).
    intros limit (_ & H & _). destruct (range_above s); [exact T |]. apply (in_meet _ _ _ T).
    repeat split; [| easy]. apply (under_end_trans _ _ _ H). generalize (atan_bound y). lra.
  - rewrite atan_opp. ring.
  - intros N E. apply N. now rewrite <- (tan_atan x), E, tan_0.
Qed.

(* The derivatives of sin, of which the first is cos. *)
Fixpoint wave_derivative (k : nat) (t : R) : R :=
  match k with O => sin t | S O => cos t | S (S m) => - wave_derivative m t end.

Definition wave_pair : Set := real_range * real_range.

Fixpoint wave_ranges (w : wave_pair) (k : nat) :=
  match k with O => fst w | S O => snd w | S (S m) => range_opp (wave_ranges w m) end.

Definition in_wave (w : wave_pair) (t : R) := in_range (fst w) (sin t) /\ in_range (snd w) (cos t).

Definition wave_any : wave_pair :=
  (range_around (fraction_whole 1), range_around (fraction_whole 1)).

Lemma wave_derivative_next :
  forall t k, derivable_pt_lim (wave_derivative k) t (wave_derivative (S k) t).
Proof.
  intros t. fix IH 1. intros [| [| k]];
    [apply derivable_pt_lim_sin | apply derivable_pt_lim_cos | exact
      (derivable_pt_lim_opp _ _ _ (IH k))].
Qed.

Lemma in_wave_ranges : forall w t, in_wave w t -> forall k,
  in_range (wave_ranges w k) (wave_derivative k t).
Proof. intros w t [A B]. fix IH 1. intros [| [| k]];
  [exact A | exact B | exact (in_opp _ _ (IH k))]. Qed.

Lemma in_wave_any : forall t, in_wave wave_any t.
Proof. split; apply in_around; [apply SIN_bound | apply COS_bound]. Qed.

Fixpoint wave_by_halves bits (fuel : nat) r : wave_pair :=
  let near j := near_series bits (fun k => wave_ranges (range_whole 0, range_whole 1) (j + k))
    (wave_ranges wave_any (j + near_terms bits)) r in
  if range_is_near r then (near 0%nat, near 1%nat)
  else match fuel with
       | O => wave_any
       | S less =>
         let w := wave_by_halves bits less (range_half bits r) in
         (range_meet (fst wave_any) (range_twice bits (range_mul bits (fst w) (snd w))),
          range_meet (snd wave_any) (range_add bits (range_whole 1)
            (range_opp (range_twice bits (range_mul bits (fst w) (fst w))))))
       end.

Lemma in_wave_by_halves : forall bits fuel r x, in_range r x ->
  in_wave (wave_by_halves bits fuel r) x.
Proof.
  assert (Near : forall j bits r x, in_range r x -> in_range
    (near_series bits (fun k => wave_ranges (range_whole 0, range_whole 1) (j + k))
      (wave_ranges wave_any (j + near_terms bits)) r) (wave_derivative (j + 0) x)).
  { intros j bits r x X. apply (in_near_series (fun k => wave_derivative (j + k)) 0).
    - now rewrite Rminus_0_r.
    - intros. apply in_wave_ranges. split; rewrite ?sin_0, ?cos_0; apply in_whole.
    - split; [apply in_wave_ranges, in_wave_any |]. intros. rewrite Nat.add_succ_r.
      apply wave_derivative_next. }
  induction fuel as [| fuel IH]; intros r x X; cbn [wave_by_halves]; destruct range_is_near.
  1, 3: exact (conj (Near 0%nat _ _ _ X) (Near 1%nat _ _ _ X)).
  - apply in_wave_any.
  - destruct (IH _ _ (in_half bits _ _ X)) as [S C]. split; apply in_meet; try apply in_wave_any;
      replace x with (2 * (1 / 2 * x)) by field.
    + rewrite sin_2a, Rmult_assoc. by_ranges.
    + rewrite cos_2a_sin, Rmult_assoc. unfold Rminus. by_ranges.
Qed.

(* Within less than a half turn, sin has a crest only if it rises at first and falls at last. *)
Lemma sin_without_crest : forall a x b, a <= x <= b -> b - a <= 3 -> cos a <= 0 \/ 0 <= cos b ->
  sin x <= sin a \/ sin x <= sin b.
Proof.
  intros a x b X W H. pose proof PI2_3_2 as Turn.
  destruct (Rle_or_lt (sin x) (sin a)) as [| Rises]; [now left |].
  destruct (Rle_or_lt (sin x) (sin b)) as [| Falls]; [now right | exfalso].
  assert (A : a < x) by (destruct X as [[| ->] _]; lra).
  assert (B : x < b) by (destruct X as [_ [| ->]]; lra).
  destruct (MVT_cor2 sin cos _ _ A (fun t _ => derivable_pt_lim_sin t)) as (u & EU & U).
  destruct (MVT_cor2 sin cos _ _ B (fun t _ => derivable_pt_lim_sin t)) as (v & EV & V).
  assert (CU : 0 < cos u) by (clear - EU A Rises; nra).
  assert (CV : cos v < 0) by (clear - EV B Falls; nra).
  assert (Mix : forall p q r, a <= p < q -> q < r <= b -> exists i j k, 0 < i /\ 0 < j /\ 0 < k /\
    cos q * j = cos p * i + cos r * k).
  { intros p q r P Q. exists (sin (r - q)), (sin (r - p)), (sin (q - p)).
    repeat split; try (apply sin_gt_0; lra). rewrite !sin_minus. ring. }
  destruct H as [H | H]; [destruct (Mix a u v) as (i & j & k & M) | destruct (Mix u v b) as
    (i & j & k & M)];
    try lra; clear - M H CU CV; nra.
Qed.

(* An upper bound on the kth derivative, from the pairs at the two ends. *)
Definition wave_crest (first last : wave_pair) (k : nat) : upper_end :=
  if (range_nonpositive (wave_ranges first (S k)) ||
    range_nonnegative (wave_ranges last (S k)))%bool
  then end_max (range_above (wave_ranges first k)) (range_above (wave_ranges last k)) else None.

Lemma wave_derivative_shift : forall t k, wave_derivative k t = sin (t + INR k * (PI / 2)).
Proof.
  intros t. fix IH 1. intros [| [| k]].
  - simpl. f_equal. ring.
  - simpl. rewrite cos_sin. f_equal. ring.
  - cbn [wave_derivative]. rewrite (IH k), <- neg_sin, !S_INR. f_equal. field.
Qed.

Lemma under_crest : forall first last a x b k, in_wave first a -> in_wave last b ->
  a <= x <= b -> b - a <= 3 -> under_end (wave_crest first last k) (wave_derivative k x).
Proof.
  intros first last a x b k A B X W. unfold wave_crest. destruct (_ || _)%bool eqn:E; [| easy].
  pose proof (in_wave_ranges _ _ A) as F. pose proof (in_wave_ranges _ _ B) as L.
  set (s := INR k * (PI / 2)). assert (C : forall t, cos (t + s) = wave_derivative (S k) t).
  { intros. rewrite wave_derivative_shift, cos_sin, S_INR. f_equal. unfold s. ring. }
  apply under_max. destruct (sin_without_crest (a + s) (x + s) (b + s)) as [H | H]; try lra.
  - rewrite !C. apply Bool.orb_prop in E as [E | E];
      [left; exact (in_nonpositive (F _) E) | right; exact (in_nonnegative (L _) E)].
  - left. eapply under_end_trans; [apply F | now rewrite !wave_derivative_shift].
  - right. eapply under_end_trans; [apply L | now rewrite !wave_derivative_shift].
Qed.

Fixpoint wave_crests bits (fuel : nat) (a b : fraction_type) : nat -> upper_end :=
  if fraction_le b (fraction_add a (fraction_whole 3)) then
    let first := wave_by_halves bits 64 (range_point a) in
    wave_crest first (if fraction_le b a then first else wave_by_halves bits 64 (range_point b))
  else match fuel with
       | O => fun _ => None
       | S less =>
         let middle := fraction_add a (fraction_whole 3) in
         let before := wave_crest (wave_by_halves bits 64 (range_point a))
           (wave_by_halves bits 64 (range_point middle)) in
         let after := wave_crests bits less middle b in fun k => end_max (before k) (after k)
       end.

Definition range_wave bits r : wave_pair :=
  match range_below r, range_above r with
  | Some a, Some b =>
    if fraction_le (fraction_add a b) (fraction_whole 7) then
      let crest := wave_crests bits 2 (fraction_opp a) b in
      (range_meet (fst wave_any) (range_of (crest 2%nat) (crest 0%nat) false),
       range_meet (snd wave_any) (range_of (crest 3%nat) (crest 1%nat) false))
    else wave_any
  | _, _ => wave_any
  end.

Lemma under_crests : forall bits x k fuel a b, fraction_real a <= x <= fraction_real b ->
  under_end (wave_crests bits fuel a b k) (wave_derivative k x).
Proof.
  intros bits x k. pose proof (fun q => in_wave_by_halves bits 64 _ _ (in_point q)) as At.
  assert (Step : forall a, fraction_real (fraction_add a (fraction_whole 3)) = fraction_real a + 3).
  { intros. now rewrite fraction_add_real, fraction_whole_real. }
  induction fuel as [| fuel IH]; intros a b X; cbn [wave_crests]; specialize (Step a);
    destruct (fraction_le_real b (fraction_add a (fraction_whole 3))).
  1, 3: destruct (fraction_le_real b a); (eapply under_crest; [apply At | apply At | lra | lra]).
  - exact I.
  - apply under_max. destruct (Rle_or_lt x (fraction_real a + 3)); [left | right; apply IH; lra].
    eapply under_crest; [apply At | apply At | lra | lra].
Qed.

Lemma in_range_wave : forall bits r x, in_range r x -> in_wave (range_wave bits r) x.
Proof.
  intros bits [[a |] [b |] flag] x (A & B & _); try apply in_wave_any.
  unfold range_wave. cbn [range_below range_above under_end] in *.
  destruct fraction_le; [| apply in_wave_any].
  assert (X : fraction_real (fraction_opp a) <= x <= fraction_real b) by
    (rewrite fraction_opp_real; lra).
  pose proof (fun k => under_crests bits x k 2 _ _ X) as C.
  split; (apply in_meet; [apply in_wave_any |]); (split; [| split; [| discriminate]]);
    [exact (C 2%nat) | exact (C 0%nat) | exact (C 3%nat) | exact (C 1%nat)].
Qed.
