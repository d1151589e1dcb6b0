(* Taylor forms: a number is h ^ v times a polynomial in h, for one number h that is not 0. The last
   coefficient takes up the remainder. src/export/enclosure_form.c computes the same values. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations Exponential Powers Arctangent Derivatives Ranges Series.
Local Open Scope R_scope.

(* The precision, the degree of the polynomials, and the range of h. *)
Record form_setting : Set :=
  setting_of { setting_bits : Z; setting_degree : nat; setting_span : real_range }.

Definition setting_suits s h := in_range (setting_span s) h /\ h <> 0.

Definition terms_range s := series_range (setting_bits s) (setting_span s).

Fixpoint terms_cut s (n : nat) (cs : list real_range) :=
  match cs, n with
  | nil, _ => nil
  | _, O => cons (terms_range s cs) nil
  | cons c rest, S m => cons c (terms_cut s m rest)
  end.

Fixpoint terms_add bits (a b : list real_range) :=
  match a, b with
  | nil, _ => b
  | _, nil => a
  | cons c r, cons d t => cons (range_add bits c d) (terms_add bits r t)
  end.

Fixpoint terms_mul s (n : nat) (a b : list real_range) {struct a} :=
  let bits := setting_bits s in
  match a, n with
  | nil, _ => nil
  | _, O => cons (range_mul bits (terms_range s a) (terms_range s b)) nil
  | cons c rest, S m => let b := terms_cut s n b in
    terms_add bits (List.map (range_mul bits c) b) (cons (range_whole 0) (terms_mul s m rest b))
  end.

(* The polynomial [outer] at h times [inner]. *)
Fixpoint terms_compose s (n : nat) (outer inner : list real_range) :=
  match outer with
  | nil => nil
  | cons c rest => cons c (terms_mul s (Nat.pred n) inner (terms_compose s (Nat.pred n) rest inner))
  end.

Fixpoint terms_shift (n : nat) (cs : list real_range) :=
  match n with O => cs | S m => cons (range_whole 0) (terms_shift m cs) end.

Lemma in_terms {s h cs x} : setting_suits s h -> series_fits h cs x ->
  in_range (terms_range s cs) x.
Proof. intros [H _]. now apply in_series. Qed.

Lemma fits_cut {s h} : setting_suits s h ->
  forall n cs x, series_fits h cs x -> series_fits h (terms_cut s n cs) x.
Proof.
  intros H. induction n as [| n IH]; intros [| c rest] x X; trivial.
  - exact (fits_single _ _ _ (in_terms H X)).
  - destruct X as (a & y & A & Y & E). exact (fits_cons _ _ _ _ _ _ A (IH _ _ Y) E).
Qed.

Lemma fits_add : forall bits h a b x y,
  series_fits h a x -> series_fits h b y -> series_fits h (terms_add bits a b) (x + y).
Proof.
  induction a as [| c r IH]; intros b x y X Y; [now rewrite X, Rplus_0_l |].
  destruct b as [| d t]; [now rewrite Y, Rplus_0_r |].
  destruct X as (p & u & P & U & ->), Y as (q & v & Q & V & ->).
  eapply fits_cons; [exact (in_add _ _ _ _ _ P Q) | exact (IH _ _ _ U V) | ring].
Qed.

Lemma fits_map : forall F k h, (forall r x, in_range r x -> in_range (F r) (k * x)) ->
  forall cs x, series_fits h cs x -> series_fits h (List.map F cs) (k * x).
Proof.
  intros F k h H. induction cs as [| c rest IH]; intros x; [simpl; intros ->; ring |].
  intros (a & y & A & Y & ->). eapply fits_cons; [exact (H _ _ A) | exact (IH _ Y) | ring].
Qed.

Lemma fits_mul {s h} : setting_suits s h -> forall a n b x y,
  series_fits h a x -> series_fits h b y -> series_fits h (terms_mul s n a b) (x * y).
Proof.
  intros H. induction a as [| c rest IH]; intros n b x y X Y; [simpl in *; rewrite X; ring |].
  destruct n as [| n]; [exact
    (fits_single _ _ _ (in_mul _ _ _ _ _ (in_terms H X) (in_terms H Y))) |].
  destruct X as (p & u & P & U & ->). apply (fits_cut H (S n)) in Y. rewrite Rmult_plus_distr_r.
  apply fits_add; [apply fits_map; auto using in_mul |].
  eapply fits_cons; [apply in_whole | exact (IH _ _ _ _ U Y) | ring].
Qed.

Lemma fits_compose {s h inner y} : setting_suits s h -> series_fits h inner y ->
  forall outer n x, series_fits (h * y) outer x -> series_fits h (terms_compose s n outer inner) x.
Proof.
  intros H Y. induction outer as [| c rest IH]; intros n x; trivial. intros (a & u & A & U & ->).
  eapply fits_cons; [exact A | exact (fits_mul H _ _ _ _ _ Y (IH _ _ U)) | ring].
Qed.

Lemma fits_shift : forall h cs x v, (0 <= v)%Z -> series_fits h cs x ->
  series_fits h (terms_shift (Z.to_nat v) cs) (powerRZ h v * x).
Proof.
  intros h cs x v V X. rewrite <- (Z2Nat.id v V) at 2. rewrite <- pow_powerRZ.
  induction (Z.to_nat v) as [| n IH]; [now rewrite Rmult_1_l |].
  eapply fits_cons; [apply in_whole | exact IH | simpl; ring].
Qed.

Definition taylor_form : Set := Z * list real_range.

Definition form_fits h (f : taylor_form) x :=
  exists u, series_fits h (snd f) u /\ x = powerRZ h (fst f) * u.

Definition span_power s (v : Z) := let bits := setting_bits s in
  if (0 <=? v)%Z then range_pow bits (setting_span s) (Z.to_nat v)
  else range_pow bits (range_inv bits (setting_span s)) (Z.to_nat (- v)).

Lemma in_span_power {s h} v : setting_suits s h -> in_range (span_power s v) (powerRZ h v).
Proof.
  intros [H _]. destruct v; simpl; [| | rewrite <- pow_inv].
  - exact (in_pow _ _ h 0 H).
  - now apply in_pow.
  - now apply in_pow, in_inv.
Qed.

Fixpoint form_stripped (v : Z) (cs : list real_range) : taylor_form :=
  match cs with
  | nil => (v, nil)
  | cons c rest =>
    if (range_nonnegative c && range_nonpositive c)%bool then form_stripped (v + 1) rest else
      (v, cs)
  end.

Lemma fits_stripped : forall h, h <> 0 -> forall cs v u,
  series_fits h cs u -> form_fits h (form_stripped v cs) (powerRZ h v * u).
Proof.
  intros h N. induction cs as [| c rest IH]; intros v u U; [now exists u |].
  simpl. destruct (_ && _)%bool eqn:E; [| now exists u]. destruct U as (a & y & A & Y & ->).
  apply andb_prop in E as [P%(in_nonnegative A) Q%(in_nonpositive A)]. replace a with 0 by lra.
  replace (_ * _) with (powerRZ h (v + 1) * y) by (rewrite powerRZ_add by easy; simpl; ring). auto.
Qed.

(* What is known of a number: its range, and perhaps a form. *)
Record enclosed_number : Set :=
  enclosed_by { enclosed_range : real_range; enclosed_form : option taylor_form }.

Definition number_encloses h a x :=
  in_range (enclosed_range a) x /\ forall f, enclosed_form a = Some f -> form_fits h f x.

Definition enclosed_plainly r := enclosed_by r None.

Definition enclosed_narrowed r a := enclosed_by (range_meet r (enclosed_range a)) (enclosed_form a).

Definition enclosed_formed s r v cs :=
  let f := form_stripped v cs in
  match snd f with
  | nil => enclosed_plainly (range_meet r (range_whole 0))
  | _ => enclosed_by
    (range_meet r (range_mul (setting_bits s) (span_power s (fst f)) (terms_range s (snd f))))
      (Some f)
  end.

Definition some_form a : taylor_form :=
  match enclosed_form a with Some f => f | None => (0%Z, cons (enclosed_range a) nil) end.

Definition enclosed_valuation a := fst (some_form a).

Definition has_form a := match enclosed_form a with Some _ => true | None => false end.

Lemma encloses_same : forall h a x y, number_encloses h a x -> x = y -> number_encloses h a y.
Proof. now intros h a x y H <-. Qed.

Lemma encloses_plainly : forall h r x, in_range r x -> number_encloses h (enclosed_plainly r) x.
Proof. now split. Qed.

Lemma encloses_narrowed : forall h r a x,
  in_range r x -> number_encloses h a x -> number_encloses h (enclosed_narrowed r a) x.
Proof. intros h r a x X [A F]. split; [now apply in_meet | exact F]. Qed.

Lemma encloses_formed {s h} r v cs u x : setting_suits s h -> in_range r x -> series_fits h cs u ->
  x = powerRZ h v * u -> number_encloses h (enclosed_formed s r v cs) x.
Proof.
  intros H X U E. apply (fits_stripped h (proj2 H) _ v) in U. rewrite <- E in U. clear E.
  unfold enclosed_formed. pose proof U as (w & W & E). destruct (snd _).
  - apply encloses_plainly, in_meet; [easy |]. rewrite E, W, Rmult_0_r. apply in_whole.
  - split; [| now intros f [= <-]]. apply in_meet; [easy |]. rewrite E.
    exact (in_mul _ _ _ _ _ (in_span_power _ H) (in_terms H W)).
Qed.

Lemma fits_some_form {h a x} : number_encloses h a x -> form_fits h (some_form a) x.
Proof.
  intros [X F]. unfold some_form. destruct (enclosed_form a); [auto |].
  exists x. split; [now apply fits_single | simpl; ring].
Qed.

Definition enclosed_opp a := enclosed_by (range_opp (enclosed_range a))
  match enclosed_form a with Some f => Some (fst f, List.map range_opp (snd f)) | None => None end.

Definition enclosed_add s a b :=
  let r := range_add (setting_bits s) (enclosed_range a) (enclosed_range b) in
  if (has_form a || has_form b)%bool then
    let v := Z.min (enclosed_valuation a) (enclosed_valuation b) in
    let aligned (f : taylor_form) :=
      terms_cut s (setting_degree s) (terms_shift (Z.to_nat (fst f - v)) (snd f)) in
    enclosed_formed s r v (terms_add (setting_bits s) (aligned (some_form a))
      (aligned (some_form b)))
  else enclosed_plainly r.

Definition enclosed_mul s a b :=
  let r := range_mul (setting_bits s) (enclosed_range a) (enclosed_range b) in
  if (has_form a || has_form b)%bool
  then enclosed_formed s r (enclosed_valuation a + enclosed_valuation b)
    (terms_mul s (setting_degree s) (snd (some_form a)) (snd (some_form b)))
  else enclosed_plainly r.

Fixpoint terms_pow s cs (n : nat) :=
  match n with
  | O => cons (range_whole 1) nil
  | S m => terms_mul s (setting_degree s) cs (terms_pow s cs m)
  end.

Definition enclosed_pow s a (n : nat) :=
  let r := range_pow (setting_bits s) (enclosed_range a) n in
  if has_form a
  then enclosed_formed s r (Z.of_nat n * enclosed_valuation a) (terms_pow s (snd (some_form a)) n)
  else enclosed_plainly r.

Lemma encloses_opp : forall h a x, number_encloses h a x ->
  number_encloses h (enclosed_opp a) (- x).
Proof.
  intros h [r [f |]] x [X F]; (split; [now apply in_opp |]); [intros g [= <-] | easy].
  destruct (F f eq_refl) as (u & U & ->). exists (-1 * u). split; [| simpl; ring].
  apply fits_map; [| easy]. intros c y Y%in_opp. apply (in_range_same _ _ _ Y). ring.
Qed.

Lemma encloses_add : forall s h a b x y, setting_suits s h ->
  number_encloses h a x -> number_encloses h b y -> number_encloses h (enclosed_add s a b) (x + y).
Proof.
  intros s h a b x y H A B. pose proof (in_add (setting_bits s) _ _ _ _ (proj1 A) (proj1 B)) as Sum.
  unfold enclosed_add, enclosed_valuation. destruct (_ || _)%bool; [| now apply encloses_plainly].
  destruct (fits_some_form A) as (u & U & ->), (fits_some_form B) as (w & W & ->).
  eapply (encloses_formed _ _ _ _ _ H Sum).
  - apply fits_add; apply (fits_cut H), fits_shift; eassumption || lia.
  - now rewrite Rmult_plus_distr_l, <- !Rmult_assoc, <- !powerRZ_add, !Zplus_minus by apply H.
Qed.

Lemma encloses_mul : forall s h a b x y, setting_suits s h ->
  number_encloses h a x -> number_encloses h b y -> number_encloses h (enclosed_mul s a b) (x * y).
Proof.
  intros s h a b x y H A B. pose proof (in_mul (setting_bits s) _ _ _ _ (proj1 A) (proj1 B)) as P.
  unfold enclosed_mul, enclosed_valuation. destruct (_ || _)%bool; [| now apply encloses_plainly].
  destruct (fits_some_form A) as (u & U & ->), (fits_some_form B) as (w & W & ->).
  apply (encloses_formed _ _ _ _ _ H P (fits_mul H _ _ _ _ _ U W)).
  rewrite powerRZ_add by apply H. ring.
Qed.

Lemma power_of_valuation : forall h v n, h <> 0 -> powerRZ h (Z.of_nat n * v) = powerRZ h v ^ n.
Proof.
  intros h v n N. induction n as [| n IH]; [easy |].
  rewrite Nat2Z.inj_succ, Z.mul_succ_l, powerRZ_add, IH by easy. simpl. ring.
Qed.

Lemma encloses_pow : forall s h a x n, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_pow s a n) (x ^ n).
Proof.
  intros s h a x n H A. pose proof (in_pow (setting_bits s) _ _ n (proj1 A)) as P.
  unfold enclosed_pow, enclosed_valuation. destruct has_form; [| now apply encloses_plainly].
  destruct (fits_some_form A) as (u & U & ->). apply (encloses_formed _ _ _ (u ^ n) _ H P).
  - clear P. induction n; [apply fits_single, in_whole | now apply (fits_mul H)].
  - now rewrite Rpow_mult_distr, power_of_valuation by apply H.
Qed.

Definition enclosed_monomial s v :=
  enclosed_by (span_power s v) (Some (v, cons (range_whole 1) nil)).

(* The number divided by its power of h. *)
Definition enclosed_unit s a := enclosed_formed s range_any 0 (snd (some_form a)).

Lemma encloses_monomial :
  forall s h v, setting_suits s h -> number_encloses h (enclosed_monomial s v) (powerRZ h v).
Proof.
  split; [now apply in_span_power |]. intros f [= <-]. exists 1.
  split; [apply fits_single, in_whole | simpl; ring].
Qed.

Lemma encloses_unit {s h a x} : setting_suits s h -> number_encloses h a x ->
  exists u, number_encloses h (enclosed_unit s a) u /\ x = powerRZ h (enclosed_valuation a) * u.
Proof.
  intros H (u & U & E)%fits_some_form. exists u. split; [| exact E].
  apply (encloses_formed _ _ _ u _ H (in_any _) U). simpl. ring.
Qed.

(* A function, from the ranges F of its derivatives. It is smooth on the ranges that pass the test.
   *)
Definition enclosed_smooth s (test : real_range -> bool) (F : real_range -> nat -> real_range) a :=
  let n := setting_degree s in
  match has_form a && (0 <=? enclosed_valuation a)%Z,
    terms_shift (Z.to_nat (enclosed_valuation a)) (snd (some_form a)) with
  | true, cons c inner =>
    let way := range_hull c (enclosed_range a) in
    if test way then let over := F way in
      enclosed_formed s (over O) 0
        (terms_compose s n (taylor_series (setting_bits s) (F c) n (over n)) inner)
    else enclosed_plainly (F (enclosed_range a) O)
  | _, _ => enclosed_plainly (F (enclosed_range a) O)
  end%bool.

Lemma encloses_smooth {s h a x} (D : nat -> R -> R) test F :
  setting_suits s h -> number_encloses h a x ->
  (forall r t k, in_range r t -> in_range (F r k) (D k t)) ->
  (forall r t k, in_range r t -> test r = true -> derivable_pt_lim (D k) t (D (S k) t)) ->
  number_encloses h (enclosed_smooth s test F a) (D O x).
Proof.
  intros H A Ranges Smooth. pose proof (encloses_plainly h _ _ (Ranges _ _ O (proj1 A))) as Plain.
  unfold enclosed_smooth, enclosed_valuation. destruct (_ && _)%bool eqn:V; [| exact Plain].
  apply andb_prop in V as [_ V%Z.leb_le]. destruct (fits_some_form A) as (u & U & E).
  apply (fits_shift _ _ _ _ V) in U. rewrite <- E in U. clear E.
  destruct terms_shift as [| c inner]; [exact Plain |]. destruct U as (p & y & P & Y & E).
  destruct (test _) eqn:T; [| exact Plain].
  pose proof (fun t => in_hull _ _ _ _ t P (proj1 A)) as Way.
  apply (encloses_formed _ _ _ (D O x) _ H); [| | simpl; ring].
  - apply Ranges, Way. unfold lies_between. lra.
  - apply (fits_compose H Y). replace (h * y) with (x - p) by lra. apply fits_taylor; [auto |].
    intros t Between%Way. split; [auto | intros k; exact (Smooth _ _ k Between T)].
Qed.

Definition enclosed_inv s a :=
  let smooth := enclosed_smooth s range_nonzero (inverse_ranges (setting_bits s)) in
  if (enclosed_valuation a =? 0)%Z then smooth a
  else enclosed_narrowed (range_inv (setting_bits s) (enclosed_range a))
    (enclosed_mul s (enclosed_monomial s (- enclosed_valuation a)) (smooth (enclosed_unit s a))).

Lemma encloses_inv : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_inv s a) (/ x).
Proof.
  intros s h a x H A. assert (Smooth : forall b y, number_encloses h b y ->
    number_encloses h (enclosed_smooth s range_nonzero (inverse_ranges (setting_bits s)) b) (/ y)).
  { intros b y B. rewrite <- (power_derivative_first (fraction_whole (-1)) Rinv).
    apply (encloses_smooth inverse_derivative _ _ H B); intros;
      eauto using in_inverse_ranges, inverse_derivative_next, in_nonzero. }
  unfold enclosed_inv. destruct Z.eqb; [auto |]. apply encloses_narrowed; [apply in_inv, A |].
  destruct (encloses_unit H A) as (u & U & ->). rewrite Rinv_mult, <- powerRZ_neg'.
  auto using encloses_mul, encloses_monomial.
Qed.

Definition root_exponent (n : nat) := fraction_of 1 (Z.of_nat (S n)).

Definition root_ranges bits n r := let value := range_root bits n r in
  power_ranges bits (root_exponent n) value r.

Definition enclosed_root s (n : nat) a :=
  let smooth := enclosed_smooth s range_nonzero (root_ranges (setting_bits s) n) in
  let v := (enclosed_valuation a / Z.of_nat (S n))%Z in
  if (enclosed_valuation a =? 0)%Z then smooth a else
  let r := range_root (setting_bits s) n (enclosed_range a) in
  let unit := enclosed_unit s a in
  if ((Z.of_nat (S n) * v =? enclosed_valuation a)%Z &&
      (Nat.even n || range_nonnegative (span_power s v) &&
        range_nonnegative (enclosed_range unit)))%bool
  then enclosed_narrowed r (enclosed_mul s (enclosed_monomial s v) (smooth unit))
  else enclosed_plainly r.

Lemma encloses_root : forall s h n a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_root s n a) (real_root n x).
Proof.
  intros s h n a x H A. assert (Smooth : forall b y, number_encloses h b y -> number_encloses h
    (enclosed_smooth s range_nonzero (root_ranges (setting_bits s) n) b) (real_root n y)).
  { intros b y B. rewrite <- (power_derivative_first (root_exponent n) (real_root n)).
    apply (encloses_smooth (power_derivative (root_exponent n) (real_root n)) _ _ H B).
    - intros. apply in_power_ranges; auto using in_root.
    - intros r t k T N%(in_nonzero T).
      exact (power_derivative_next _ _ _ _ N (rpow_derivative t _ N)). }
  unfold enclosed_root. destruct Z.eqb; [auto |]. set (v := (_ / _)%Z).
  pose proof (in_root (setting_bits s) n _ _ (proj1 A)) as Root.
  destruct (_ && _)%bool eqn:E; [| now apply encloses_plainly].
  apply (encloses_narrowed _ _ _ _ Root).
  apply andb_prop in E as [V%Z.eqb_eq E%Bool.orb_prop].
  destruct (encloses_unit H A) as (u & U & ->).
  assert (Signs : Nat.even n = true \/ 0 <= powerRZ h v /\ 0 <= u).
  { destruct E as [| [P Q]%andb_prop]; [now left | right].
    exact (conj (in_nonnegative (in_span_power v H) P) (in_nonnegative (proj1 U) Q)). }
  rewrite (real_root_unique n _ (powerRZ h v * real_root n u)).
  - auto using encloses_mul, encloses_monomial.
  - destruct Signs as [| [P Q]]; [now right | left].
    apply Rmult_le_pos; [easy | apply (real_root_monotone n u u); lra].
  - rewrite Rpow_mult_distr, real_root_power, <- V, power_of_valuation; tauto || apply H.
Qed.

Definition enclosed_abs s a :=
  let r := enclosed_range a in let v := enclosed_valuation a in
  if range_nonnegative r then a else if range_nonpositive r then enclosed_opp a
  else if (negb (v =? 0)%Z && range_nonnegative (span_power s v))%bool
  then enclosed_narrowed (range_abs r) (enclosed_mul s (enclosed_monomial s v)
    (enclosed_plainly (range_abs (enclosed_range (enclosed_unit s a)))))
  else enclosed_plainly (range_abs r).

Lemma encloses_abs : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_abs s a) (Rabs x).
Proof.
  intros s h a x H A. pose proof (proj1 A) as X. unfold enclosed_abs.
  destruct (range_nonnegative (enclosed_range a)) eqn:P.
  { now rewrite Rabs_pos_eq by exact (in_nonnegative X P). }
  destruct range_nonpositive eqn:N.
  { rewrite Rabs_left1 by exact (in_nonpositive X N). now apply encloses_opp. }
  apply in_abs in X. destruct (_ && _)%bool eqn:E; [| now apply encloses_plainly].
  apply andb_prop in E as [_ E%(in_nonnegative (in_span_power _ H))].
  apply (encloses_narrowed _ _ _ _ X). destruct (encloses_unit H A) as (u & [U _] & ->).
  rewrite Rabs_mult, (Rabs_pos_eq _ E).
  auto using encloses_mul, encloses_monomial, encloses_plainly, in_abs.
Qed.

Definition enclosed_max s a b :=
  let gap := enclosed_range (enclosed_add s a (enclosed_opp b)) in
  enclosed_narrowed (range_max (enclosed_range a) (enclosed_range b))
    (if range_nonnegative gap then a else if range_nonpositive gap then b
     else enclosed_plainly range_any).

Lemma encloses_max : forall s h a b x y, setting_suits s h ->
  number_encloses h a x -> number_encloses h b y ->
    number_encloses h (enclosed_max s a b) (Rmax x y).
Proof.
  intros s h a b x y H A B. destruct (encloses_add _ _ _ _ _ _ H A (encloses_opp _ _ _ B)) as [G _].
  apply encloses_narrowed; [exact (in_max _ _ _ _ (proj1 A) (proj1 B)) |].
  destruct range_nonnegative eqn:P; [apply (in_nonnegative G) in P; now rewrite Rmax_left by lra |].
  destruct range_nonpositive eqn:N;
    [apply (in_nonpositive G) in N; now rewrite Rmax_right by lra |].
  apply encloses_plainly, in_any.
Qed.

Definition enclosed_wave s (j : nat) := enclosed_smooth s (fun _ => true)
  (fun r => let w := range_wave (setting_bits s) r in fun k => wave_ranges w (j + k)).

Lemma encloses_wave : forall s h j a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_wave s j a) (wave_derivative (j + 0) x).
Proof.
  intros s h j a x H A. apply (encloses_smooth (fun k => wave_derivative (j + k)) _ _ H A); intros.
  - now apply in_wave_ranges, in_range_wave.
  - rewrite Nat.add_succ_r. apply wave_derivative_next.
Qed.

(* exp t / t ^ k rises from t = k on. *)
Lemma exp_outgrows_power : forall a t k, 0 < a <= t -> INR (S k) <= a ->
  exp a * / a ^ S k <= exp t * / t ^ S k.
Proof.
  intros a t k [A T] K. assert (P : 0 < t) by lra. pose proof (pos_INR k). rewrite S_INR in K.
  rewrite <- !Rpower_pow by easy. unfold Rpower. rewrite <- !exp_Ropp, <- !exp_plus, S_INR.
  apply row_exp_monotone. pose proof (row_log_tangent_at t a P A) as L.
  assert (E : t - a = (t - a) / a * a) by (field; lra).
  assert (0 <= (t - a) / a) by (apply Rle_mult_inv_pos; lra). nra.
Qed.

(* A form of one term, which keeps its sign in a product with an unbounded range. *)
Definition enclosed_coarsely s a := enclosed_mul s (enclosed_monomial s (enclosed_valuation a))
  (enclosed_plainly (enclosed_range (enclosed_unit s a))).

Lemma encloses_coarsely : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_coarsely s a) x.
Proof.
  intros s h a x H A. destruct (encloses_unit H A) as (u & [U _] & ->).
  exact (encloses_mul _ _ _ _ _ _ H (encloses_monomial _ _ _ H) (encloses_plainly _ _ _ U)).
Qed.

Definition enclosed_rising_exp s a :=
  let bits := setting_bits s in
  match range_below (enclosed_range a) with
  | Some b =>
    let least := fraction_opp b in
    let k := Z.to_nat (Z.min (Z.of_nat (setting_degree s)) (fst least / Zpos (snd least) - 1)) in
    if fraction_le (fraction_whole (Z.of_nat (S k))) least then
      let ratio := range_mul bits (range_exp bits (range_point least))
        (range_inv bits (range_pow bits (range_point least) (S k))) in
      enclosed_mul s (enclosed_pow s (enclosed_coarsely s a) (S k))
        (enclosed_plainly (range_of (range_below ratio) None false))
    else enclosed_plainly range_any
  | None => enclosed_plainly range_any
  end.

Lemma encloses_rising_exp : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_rising_exp s a) (exp x).
Proof.
  intros s h a x H A. pose proof (encloses_plainly h _ _ (in_any (exp x))) as Any.
  pose proof A as [[X _] _]. unfold enclosed_rising_exp. destruct range_below as [b |];
    [| exact Any].
  simpl in X. pose proof (fraction_opp_real b). cbv zeta. set (least := fraction_opp b) in *.
  generalize (Z.to_nat (Z.min (Z.of_nat (setting_degree s)) (fst least / Zpos (snd least) - 1))).
  intros k. destruct (fraction_le_real (fraction_whole (Z.of_nat (S k))) least) as [K |];
    [| exact Any].
  rewrite fraction_whole_real, <- INR_IZR_INZ in K. pose proof (lt_0_INR (S k) (Nat.lt_0_succ k)).
  remember (range_mul _ _ _) as ratio eqn:E.
  assert (Ratio : in_range ratio (exp (fraction_real least) * / fraction_real least ^ S k)).
  { rewrite E. apply in_mul; [apply in_exp | apply in_inv, in_pow]; apply in_point. }
  clear E. replace (exp x) with (x ^ S k * (exp x * / x ^ S k)) by (field; apply pow_nonzero; lra).
  apply encloses_mul; [easy | now apply encloses_pow, encloses_coarsely | apply encloses_plainly].
  split; [| easy].
  apply (under_end_trans _ _ _ (proj1 Ratio)), Ropp_le_contravar, exp_outgrows_power; lra.
Qed.

Definition enclosed_exp s a :=
  let bits := setting_bits s in
  if (0 <=? enclosed_valuation a)%Z
  then enclosed_smooth s (fun _ => true) (fun r => let e := range_exp bits r in fun _ => e) a
  else enclosed_narrowed (range_exp bits (enclosed_range a))
    (if range_nonnegative (enclosed_range a) then enclosed_rising_exp s a
     else enclosed_inv s (enclosed_rising_exp s (enclosed_opp a))).

Lemma encloses_exp : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_exp s a) (exp x).
Proof.
  intros s h a x H A. unfold enclosed_exp. destruct Z.leb.
  - apply (encloses_smooth (fun _ => exp) _ _ H A); intros;
    [now apply in_exp | apply derivable_pt_lim_exp].
  - apply encloses_narrowed; [apply in_exp, A |].
    destruct range_nonnegative; [now apply encloses_rising_exp |].
    rewrite <- (Ropp_involutive x), exp_Ropp. now apply encloses_inv, encloses_rising_exp,
      encloses_opp.
Qed.

(* ln h is 1 / h times h * ln h, and that is at least h * (ln w + 1) - w for any w > 0. *)
Definition enclosed_span_log s :=
  let bits := setting_bits s in let span := setting_span s in
  let logs := range_log bits span in
  let tangent := match range_above span with
    | Some w => range_below (range_add bits
        (range_mul bits span (range_add bits (range_log bits (range_point w)) (range_whole 1)))
        (range_opp (range_point w)))
    | None => None
    end in
  enclosed_formed s logs (-1)
    (cons (range_meet (range_mul bits span logs) (range_of tangent None false)) nil).

Lemma encloses_span_log :
  forall s h, setting_suits s h -> 0 < h -> number_encloses h (enclosed_span_log s) (ln h).
Proof.
  intros s h H P. pose proof H as [Span _]. pose proof (in_log (setting_bits s) _ _ Span) as L.
  apply (encloses_formed _ _ _ (h * ln h) _ H L); [| simpl; field; lra].
  apply fits_single, in_meet; [now apply in_mul |]. split; [| easy]. cbn [range_below].
  pose proof Span as (_ & W & _). destruct (range_above (setting_span s)) as [w |]; [| exact I].
  eapply under_end_trans.
  - exact (proj1 (in_add _ _ _ _ _
      (in_mul _ _ _ _ _ Span (in_add _ _ _ _ _ (in_log _ _ _ (in_point w)) (in_whole 1)))
      (in_opp _ _ (in_point w)))).
  - simpl in W. pose proof (row_log_tangent_at (fraction_real w) h ltac:(lra) P).
    assert (h * ((fraction_real w - h) / h) = fraction_real w - h) by (field; lra). nra.
Qed.

Definition enclosed_log s a :=
  let bits := setting_bits s in let v := enclosed_valuation a in
  let smooth := enclosed_smooth s range_positive (fun r => log_ranges bits (range_log bits r) r) in
  if (v =? 0)%Z then smooth a else
  let unit := enclosed_unit s a in
  enclosed_narrowed (range_log bits (enclosed_range a))
    (if (range_positive (setting_span s) && range_positive (enclosed_range unit))%bool
     then enclosed_add s (enclosed_mul s (enclosed_plainly (range_whole v)) (enclosed_span_log s))
       (smooth unit)
     else enclosed_plainly range_any).

Lemma encloses_log : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_log s a) (ln x).
Proof.
  intros s h a x H A. unfold enclosed_log. cbv zeta. set (F := fun r => log_ranges _ _ r).
  assert (Smooth : forall b y, number_encloses h b y ->
    number_encloses h (enclosed_smooth s range_positive F b) (ln y)).
  { intros b y B. apply (encloses_smooth log_derivative _ _ H B); intros r t k T.
    - exact (in_log_ranges _ _ _ _ _ T (in_log _ _ _ T)).
    - intros P%(in_positive T). now apply log_derivative_next. }
  destruct Z.eqb; [auto |]. apply encloses_narrowed; [apply in_log, A |].
  destruct (_ && _)%bool eqn:E; [| apply encloses_plainly, in_any].
  destruct (encloses_unit H A) as (u & U & ->).
  apply andb_prop in E as [P%(in_positive (proj1 H)) Q%(in_positive (proj1 U))].
  rewrite ln_mult, powerRZ_Rpower, ln_Rpower by auto using powerRZ_lt.
  apply encloses_add, Smooth, U; [easy |].
  apply encloses_mul, encloses_span_log; auto using encloses_plainly, in_whole.
Qed.

(* For a large t > 0, atan t = PI / 2 - atan (1 / t). *)
Definition enclosed_atan s a :=
  let bits := setting_bits s in let r := enclosed_range a in
  let smooth := enclosed_smooth s (fun _ => true)
    (fun r => atan_ranges bits (range_atan bits r) r) in
  let far b := enclosed_add s (enclosed_plainly (range_half bits (range_pi bits)))
    (enclosed_opp (smooth (enclosed_inv s b))) in
  if (0 <=? enclosed_valuation a)%Z then smooth a
  else if range_positive r then far a
  else if range_positive (range_opp r) then enclosed_opp (far (enclosed_opp a))
  else smooth a.

Lemma encloses_atan : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_atan s a) (atan x).
Proof.
  intros s h a x H A. unfold enclosed_atan. cbv zeta. set (F := fun r => atan_ranges _ _ r).
  generalize (range_half (setting_bits s) (range_pi (setting_bits s)))
    (in_half (setting_bits s) _ _ (in_pi (setting_bits s))). intros limit Limit.
  assert (Smooth : forall b y, number_encloses h b y ->
    number_encloses h (enclosed_smooth s (fun _ => true) F b) (atan y)).
  { intros b y B. apply (encloses_smooth atan_derivative _ _ H B); intros r t k T.
    - exact (in_atan_ranges _ _ _ _ _ T (in_atan _ _ _ T)).
    - intros. apply atan_derivative_next. }
  clearbody F. assert (Far : forall b y, number_encloses h b y ->
    range_positive (enclosed_range b) = true ->
    number_encloses h (enclosed_add s (enclosed_plainly limit)
      (enclosed_opp (enclosed_smooth s (fun _ => true) F (enclosed_inv s b)))) (atan y)).
  { intros b y B P%(in_positive (proj1 B)).
    replace (atan y) with (1 / 2 * PI + - atan (/ y)) by (rewrite atan_inv by easy; field).
    apply encloses_add; auto using encloses_plainly, encloses_opp, encloses_inv. }
  destruct Z.leb; [auto |]. destruct (range_positive (enclosed_range a)) eqn:P; [auto |].
  destruct (range_positive (range_opp _)) eqn:N; [| auto]. rewrite <- (Ropp_involutive x), atan_opp.
  exact (encloses_opp _ _ _ (Far _ _ (encloses_opp _ _ _ A) N)).
Qed.

Definition enclosed_rpow s a b :=
  if range_positive (enclosed_range a) then enclosed_exp s (enclosed_mul s b (enclosed_log s a))
  else enclosed_plainly range_any.

Lemma encloses_rpow : forall s h a b x y, setting_suits s h ->
  number_encloses h a x -> number_encloses h b y ->
    number_encloses h (enclosed_rpow s a b) (rpow x y).
Proof.
  intros s h a b x y H A B. unfold enclosed_rpow.
  destruct range_positive eqn:P; [| apply encloses_plainly, in_any].
  rewrite row_power_as_exp by exact (in_positive (proj1 A) P).
  now apply encloses_exp, encloses_mul, encloses_log.
Qed.
