(* Interval arithmetic with rational ends. src/export/enclosure_range.c computes the same values. *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations Powers.
Local Open Scope R_scope.

Definition fraction_type : Set := Z * positive.

Definition fraction_real (q : fraction_type) : R := IZR (fst q) / IZR (Zpos (snd q)).

Definition fraction_of (n d : Z) : fraction_type := (n, Z.to_pos d).

Definition fraction_whole (n : Z) : fraction_type := (n, 1%positive).

Definition fraction_opp (q : fraction_type) : fraction_type := ((- fst q)%Z, snd q).

(* Denominators come first in each product, which is quick when they are powers of 2. *)
Definition fraction_add (a b : fraction_type) : fraction_type :=
  ((Zpos (snd b) * fst a + Zpos (snd a) * fst b)%Z, (snd a * snd b)%positive).

Definition fraction_mul (a b : fraction_type) : fraction_type :=
  ((fst a * fst b)%Z, (snd a * snd b)%positive).

Definition fraction_le (a b : fraction_type) : bool :=
  (Zpos (snd b) * fst a <=? Zpos (snd a) * fst b)%Z.

Definition fraction_positive (q : fraction_type) : bool := (0 <? fst q)%Z.

Definition fraction_inv (q : fraction_type) : fraction_type := fraction_of (Zpos (snd q)) (fst q).

Lemma denominator_positive : forall d, 0 < IZR (Zpos d).
Proof. intros. now apply IZR_lt. Qed.

Lemma fraction_whole_real : forall n, fraction_real (fraction_whole n) = IZR n.
Proof. intros. unfold fraction_real. simpl. field. Qed.

Lemma fraction_opp_real : forall q, fraction_real (fraction_opp q) = - fraction_real q.
Proof. intros. unfold fraction_real, Rdiv. simpl. rewrite opp_IZR. ring. Qed.

Lemma fraction_add_real :
  forall a b, fraction_real (fraction_add a b) = fraction_real a + fraction_real b.
Proof.
  intros [m c] [n d]. unfold fraction_real, fraction_add. cbn [fst snd].
  rewrite Pos2Z.inj_mul, plus_IZR, !mult_IZR. field. split; now apply not_0_IZR.
Qed.

Lemma fraction_mul_real :
  forall a b, fraction_real (fraction_mul a b) = fraction_real a * fraction_real b.
Proof.
  intros [m c] [n d]. unfold fraction_real, fraction_mul. cbn [fst snd].
  rewrite Pos2Z.inj_mul, !mult_IZR. field. split; now apply not_0_IZR.
Qed.

Lemma fraction_positive_real : forall q,
  BoolSpec (0 < fraction_real q) (fraction_real q <= 0) (fraction_positive q).
Proof.
  intros [n d]. unfold fraction_positive, fraction_real, Rdiv. simpl.
  pose proof (Rinv_0_lt_compat _ (denominator_positive d)).
  destruct (Z.ltb_spec 0 n) as [N%IZR_lt | N%IZR_le]; constructor; nra.
Qed.

Lemma fraction_le_real : forall a b, BoolSpec (fraction_real a <= fraction_real b)
  (fraction_real b < fraction_real a) (fraction_le a b).
Proof.
  intros a b. replace (fraction_le a b)
    with (negb (fraction_positive (fraction_add a (fraction_opp b)))).
  - destruct (fraction_positive_real (fraction_add a (fraction_opp b))) as [H | H];
      rewrite fraction_add_real, fraction_opp_real in H; constructor; lra.
  - unfold fraction_le, fraction_positive, fraction_add, fraction_opp. cbn [fst snd].
    rewrite Z.mul_opp_r, <- Z.leb_antisym. apply Bool.eq_true_iff_eq. rewrite !Z.leb_le.
    apply Z.le_sub_0.
Qed.

Lemma fraction_inv_real :
  forall q, 0 < fraction_real q -> fraction_real (fraction_inv q) = / fraction_real q.
Proof.
  intros q H.
  assert (P : fraction_positive q = true) by (destruct (fraction_positive_real q); [easy | lra]).
  destruct q as [[| n | n] d]; try discriminate P. symmetry. apply Rinv_div.
Qed.

Fixpoint is_power_of_two (d : positive) : bool :=
  match d with xH => true | xO e => is_power_of_two e | xI _ => false end.

Definition fraction_reduced (q : fraction_type) : fraction_type :=
  let '(_, (n, d)) := Z.ggcd (fst q) (Zpos (snd q)) in fraction_of n d.

(* m / 2 ^ s *)
Definition fraction_shifted (m s : Z) : fraction_type :=
  if (0 <=? s)%Z then fraction_of m (Z.shiftl 1 s) else fraction_whole (Z.shiftl m (- s)).

Definition fraction_is_short (bits : Z) (q : fraction_type) : bool :=
  (Z.log2 (Z.abs (fst q)) + Z.log2 (Zpos (snd q)) <? 2 * bits)%Z.

(* Rounds up to so many binary digits. A short fraction such as 1 / 3 stays exact. *)
Definition fraction_rounded (bits : Z) (q : fraction_type) : fraction_type :=
  let q := if is_power_of_two (snd q) then q else fraction_reduced q in
  let (n, d) := q in
  let excess := (Z.log2 (Z.abs n) + 1 - bits)%Z in
  let s := (Z.log2 (Zpos d) - excess)%Z in
  if (n =? 0)%Z then fraction_whole 0
  else if is_power_of_two d then
    if (excess <=? 0)%Z then q else fraction_shifted (- Z.shiftr (- n) excess) s
  else if fraction_is_short bits q then q
  else fraction_shifted (- (Z.shiftl (- n) s / Zpos d)) s.

(* An upper bound, or none. *)
Definition upper_end : Set := option fraction_type.

Definition under_end (b : upper_end) (x : R) : Prop :=
  match b with Some q => x <= fraction_real q | None => True end.

Definition end_zero : upper_end := Some (fraction_whole 0).

(* The test never fails. It spares a proof about the rounding. *)
Definition end_rounded (bits : Z) (q : fraction_type) : upper_end :=
  let r := fraction_rounded bits q in if fraction_le q r then Some r else None.

Definition end_nonpositive (b : upper_end) : bool :=
  match b with Some q => negb (fraction_positive q) | None => false end.

Definition end_negative (b : upper_end) : bool :=
  match b with Some q => fraction_positive (fraction_opp q) | None => false end.

Definition end_add (bits : Z) (a b : upper_end) : upper_end :=
  match a, b with Some p, Some q => end_rounded bits (fraction_add p q) | _, _ => None end.

Definition end_max (a b : upper_end) : upper_end :=
  match a, b with Some p, Some q => if fraction_le p q then b else a | _, _ => None end.

Definition end_min (a b : upper_end) : upper_end :=
  match a, b with Some p, Some q => if fraction_le p q then a else b | None, _ => b | _, _ => a end.

(* For a product of two numbers that are not negative. *)
Definition end_mul (bits : Z) (a b : upper_end) : upper_end :=
  if (end_nonpositive a || end_nonpositive b)%bool then end_zero else
  match a, b with Some p, Some q => end_rounded bits (fraction_mul p q) | _, _ => None end.

(* For the opposite of a product of two numbers that are not positive. *)
Definition end_opposed (bits : Z) (a b : upper_end) : upper_end :=
  match a, b with
  | Some p, Some q => end_rounded bits (fraction_opp (fraction_mul p q))
  | _, _ => None
  end.

Lemma under_end_trans : forall b x y, under_end b y -> x <= y -> under_end b x.
Proof. intros [q |] x y; simpl; lra. Qed.

Lemma under_zero : forall x, x <= 0 -> under_end end_zero x.
Proof. intros. simpl. now rewrite fraction_whole_real. Qed.

Lemma under_rounded : forall bits q x, x <= fraction_real q -> under_end (end_rounded bits q) x.
Proof.
  intros. unfold end_rounded. destruct (fraction_le_real q (fraction_rounded bits q)); simpl; lra.
Qed.

Lemma under_nonpositive : forall b x, end_nonpositive b = true -> under_end b x -> x <= 0.
Proof. intros [q |] x; simpl; [destruct (fraction_positive_real q) |]; try easy. lra. Qed.

Lemma under_negative : forall b x, end_negative b = true -> under_end b x -> x < 0.
Proof.
  intros [q |] x; simpl; [destruct (fraction_positive_real (fraction_opp q)) as [H | H] |];
    try easy.
  rewrite fraction_opp_real in H. lra.
Qed.

Lemma under_add : forall bits a b x y z,
  under_end a x -> under_end b y -> z = x + y -> under_end (end_add bits a b) z.
Proof.
  intros bits [p |] [q |]; simpl; trivial. intros. apply under_rounded.
  rewrite fraction_add_real. lra.
Qed.

Lemma under_max : forall a b x, under_end a x \/ under_end b x -> under_end (end_max a b) x.
Proof. intros [p |] [q |] x; simpl; trivial. destruct (fraction_le_real p q); simpl; lra. Qed.

Lemma under_min : forall a b x, under_end a x -> under_end b x -> under_end (end_min a b) x.
Proof. intros [p |] [q |] x; simpl; trivial. now destruct fraction_le. Qed.

Lemma under_mul : forall bits a b x y z, under_end a x -> under_end b y ->
  z <= 0 \/ 0 < x /\ 0 < y /\ z = x * y -> under_end (end_mul bits a b) z.
Proof.
  intros bits a b x y z A B H. unfold end_mul. destruct (_ || _)%bool eqn:E.
  - apply under_zero. apply Bool.orb_prop in E.
    generalize (under_nonpositive a x) (under_nonpositive b y). intuition lra.
  - destruct a as [p |], b as [q |]; simpl in *; trivial. apply under_rounded.
    rewrite fraction_mul_real.
    destruct (fraction_positive_real p), (fraction_positive_real q); try easy. nra.
Qed.

Lemma under_opposed : forall bits a b x y z, (end_nonpositive a && end_nonpositive b)%bool = true ->
  under_end a x -> under_end b y -> z = - (x * y) -> under_end (end_opposed bits a b) z.
Proof.
  intros bits [p |] [q |] x y z [P Q]%andb_prop; try easy. simpl in *. intros A B ->.
  apply under_rounded. rewrite fraction_opp_real, fraction_mul_real.
  destruct (fraction_positive_real p), (fraction_positive_real q); try easy. nra.
Qed.

(* Upper bounds on the opposite of a number and on the number, and whether it is known not to be 0.
   *)
Record real_range : Set :=
  range_of { range_below : upper_end; range_above : upper_end; range_flag : bool }.

Definition in_range (r : real_range) (x : R) : Prop :=
  under_end (range_below r) (- x) /\ under_end (range_above r) x /\ (range_flag r = true -> x <> 0).

Definition range_any := range_of None None false.

Definition range_point (q : fraction_type) := range_of (Some (fraction_opp q)) (Some q) false.

Definition range_whole (n : Z) := range_point (fraction_whole n).

Definition range_right := range_of end_zero None false.

Definition range_nonnegative r := end_nonpositive (range_below r).

Definition range_nonpositive r := end_nonpositive (range_above r).

Definition range_nonzero r :=
  (range_flag r || end_negative (range_below r) || end_negative (range_above r))%bool.

Definition range_positive r := (range_nonnegative r && range_nonzero r)%bool.

Definition range_one_sign r s :=
  (range_nonnegative r && range_nonnegative s || range_nonpositive r && range_nonpositive s)%bool.

Definition range_is_empty r :=
  (range_flag r && range_nonnegative r && range_nonpositive r ||
   match range_below r, range_above r with
   | Some a, Some b => negb (fraction_le (fraction_opp a) b)
   | _, _ => false
   end)%bool.

Definition range_flagged (flag : bool) r :=
  range_of (range_below r) (range_above r) (flag || range_flag r).

Definition range_opp r := range_of (range_above r) (range_below r) (range_flag r).

Definition range_meet r s := range_of (end_min (range_below r) (range_below s))
  (end_min (range_above r) (range_above s)) (range_flag r || range_flag s).

Definition range_hull r s := range_of (end_max (range_below r) (range_below s))
  (end_max (range_above r) (range_above s))
  (range_one_sign r s && (range_nonzero r && range_nonzero s)).

Definition range_max r s := range_of (end_min (range_below r) (range_below s))
  (end_max (range_above r) (range_above s)) (range_nonzero r && range_nonzero s).

Definition range_add bits r s := range_of (end_add bits (range_below r) (range_below s))
  (end_add bits (range_above r) (range_above s))
  (range_one_sign r s && (range_nonzero r || range_nonzero s)).

Definition end_of_product bits r s :=
  if (range_nonnegative r && range_nonpositive s)%bool
  then end_opposed bits (range_below r) (range_above s)
  else if (range_nonpositive r && range_nonnegative s)%bool
  then end_opposed bits (range_above r) (range_below s)
  else end_max (end_mul bits (range_above r) (range_above s))
    (end_mul bits (range_below r) (range_below s)).

Definition range_mul bits r s := range_of (end_of_product bits (range_opp r) s)
  (end_of_product bits r s) (range_nonzero r && range_nonzero s).

Definition range_abs r :=
  range_flagged (range_nonzero r) (range_meet range_right (range_max r (range_opp r))).

Lemma in_range_same : forall r x y, in_range r x -> x = y -> in_range r y.
Proof. congruence. Qed.

Lemma in_any : forall x, in_range range_any x.
Proof. easy. Qed.

Lemma in_point : forall q, in_range (range_point q) (fraction_real q).
Proof. intros. repeat split; simpl; rewrite ?fraction_opp_real; easy || lra. Qed.

Lemma in_whole : forall n, in_range (range_whole n) (IZR n).
Proof. intros. rewrite <- fraction_whole_real. apply in_point. Qed.

Lemma in_right : forall x, 0 <= x -> in_range range_right x.
Proof. intros. split; [apply under_zero; lra | easy]. Qed.

Lemma in_nonnegative {r x} : in_range r x -> range_nonnegative r = true -> 0 <= x.
Proof. intros [H _] E. apply (under_nonpositive _ _ E) in H. lra. Qed.

Lemma in_nonpositive {r x} : in_range r x -> range_nonpositive r = true -> x <= 0.
Proof. intros (_ & H & _) E. exact (under_nonpositive _ _ E H). Qed.

Lemma in_nonzero {r x} : in_range r x -> range_nonzero r = true -> x <> 0.
Proof.
  intros (A & B & C) [[E | E]%Bool.orb_prop | E]%Bool.orb_prop;
    [auto | apply (under_negative _ _ E) in A; lra | apply (under_negative _ _ E) in B; lra].
Qed.

Lemma in_positive {r x} : in_range r x -> range_positive r = true -> 0 < x.
Proof. intros H [A%(in_nonnegative H) B%(in_nonzero H)]%andb_prop. lra. Qed.

Lemma in_one_sign {r s x y} : in_range r x -> in_range s y -> range_one_sign r s = true ->
  0 <= x /\ 0 <= y \/ x <= 0 /\ y <= 0.
Proof.
  intros X Y [[A B]%andb_prop | [A B]%andb_prop]%Bool.orb_prop; [left | right];
    eauto using in_nonnegative, in_nonpositive.
Qed.

Lemma in_empty {r x} : in_range r x -> range_is_empty r = true -> False.
Proof.
  intros H [[[F A%(in_nonnegative H)]%andb_prop B%(in_nonpositive H)]%andb_prop | E]%Bool.orb_prop.
  - apply H in F. lra.
  - destruct r as [[a |] [b |] flag], H as (A & B & _); try easy. simpl in *.
    destruct (fraction_le_real (fraction_opp a) b) as [| L]; [easy |].
    rewrite fraction_opp_real in L. lra.
Qed.

Lemma in_flagged : forall flag r x,
  (flag = true -> x <> 0) -> in_range r x -> in_range (range_flagged flag r) x.
Proof. intros flag r x F (A & B & C). repeat split; trivial. intros [|]%Bool.orb_prop; auto. Qed.

Lemma in_opp : forall r x, in_range r x -> in_range (range_opp r) (- x).
Proof.
  intros r x (A & B & C). repeat split; simpl; rewrite ?Ropp_involutive; auto with real.
Qed.

Lemma in_meet : forall r s x, in_range r x -> in_range s x -> in_range (range_meet r s) x.
Proof.
  intros r s x (A & B & C) (D & E & F). repeat split; simpl; auto using under_min.
  intros [|]%Bool.orb_prop; auto.
Qed.

Definition lies_between (a b t : R) : Prop := a <= t <= b \/ b <= t <= a.

Lemma in_hull : forall r s x y t,
  in_range r x -> in_range s y -> lies_between x y t -> in_range (range_hull r s) t.
Proof.
  intros r s x y t X Y T. repeat split.
  - apply under_max. destruct T; [left | right];
    (eapply under_end_trans; [apply X || apply Y | lra]).
  - apply under_max. destruct T; [right | left];
    (eapply under_end_trans; [apply X || apply Y | lra]).
  - intros [S%(in_one_sign X Y) [A%(in_nonzero X) B%(in_nonzero Y)]%andb_prop]%andb_prop.
    destruct T; lra.
Qed.

Lemma in_max : forall r s x y, in_range r x -> in_range s y -> in_range (range_max r s) (Rmax x y).
Proof.
  intros r s x y X Y. repeat split.
  - apply under_min; (eapply under_end_trans; [apply X || apply Y |]);
      auto using Ropp_le_contravar, Rmax_l, Rmax_r.
  - apply under_max, Rmax_case; [left; apply X | right; apply Y].
  - intros [A%(in_nonzero X) B%(in_nonzero Y)]%andb_prop. now apply Rmax_case.
Qed.

Lemma in_add : forall bits r s x y,
  in_range r x -> in_range s y -> in_range (range_add bits r s) (x + y).
Proof.
  intros bits r s x y X Y. repeat split.
  1, 2: eapply under_add; [apply X | apply Y | ring].
  intros [S%(in_one_sign X Y) [A%(in_nonzero X) | A%(in_nonzero Y)]%Bool.orb_prop]%andb_prop; lra.
Qed.

Lemma under_product : forall bits r s x y,
  in_range r x -> in_range s y -> under_end (end_of_product bits r s) (x * y).
Proof.
  intros bits r s x y (A & B & _) (C & D & _). unfold end_of_product.
  destruct (_ && _)%bool eqn:E; [apply (under_opposed _ _ _ _ _ _ E A D); ring | clear E].
  destruct (_ && _)%bool eqn:E; [apply (under_opposed _ _ _ _ _ _ E B C); ring |].
  apply under_max. destruct (Rle_or_lt (x * y) 0) as [N | P].
  - left. apply (under_mul _ _ _ _ _ _ B D). now left.
  - destruct (Rtotal_order x 0) as [H | [-> | H]];
      [right; apply (under_mul _ _ _ _ _ _ A C) | lra | left; apply (under_mul _ _ _ _ _ _ B D)];
      right; repeat split; nra.
Qed.

Lemma in_mul : forall bits r s x y,
  in_range r x -> in_range s y -> in_range (range_mul bits r s) (x * y).
Proof.
  intros bits r s x y X Y. repeat split.
  - rewrite Ropp_mult_distr_l. apply under_product; auto using in_opp.
  - now apply under_product.
  - intros [A%(in_nonzero X) B%(in_nonzero Y)]%andb_prop. auto with real.
Qed.

Lemma in_abs : forall r x, in_range r x -> in_range (range_abs r) (Rabs x).
Proof.
  intros r x X. apply in_flagged; [intros N%(in_nonzero X); now apply Rabs_no_R0 |].
  apply in_meet; [apply in_right, Rabs_pos |].
  apply (in_range_same _ (Rmax x (- x))); [auto using in_max, in_opp |].
  unfold Rmax, Rabs. destruct Rle_dec, Rcase_abs; lra.
Qed.

(* An odd function that is 0 only at 0, from its enclosure F for what is not negative. *)
Definition range_odd (F : real_range -> real_range) r :=
  let reach s := end_max end_zero (range_above (F (range_meet range_right s))) in
  range_flagged (range_nonzero r)
    (if range_nonnegative r then F r
     else if range_nonpositive r then range_opp (F (range_opp r))
     else range_of (reach (range_opp r)) (reach r) false).

Lemma in_odd : forall F (f : R -> R) r x, in_range r x ->
  (forall s y, in_range s y -> 0 <= y -> in_range (F s) (f y)) -> (forall y, 0 <= y -> 0 <= f y) ->
  f x = - f (- x) -> (x <> 0 -> f x <> 0) -> in_range (range_odd F r) (f x).
Proof.
  intros F f r x X Right Sign Odd Zero. apply in_flagged; [eauto using in_nonzero |].
  pose proof (in_opp _ _ X) as Y.
  destruct (range_nonnegative r) eqn:P; [eauto using in_nonnegative |].
  destruct (range_nonpositive r) eqn:N.
  { apply (in_nonpositive X) in N. rewrite Odd. apply in_opp, Right; [easy | lra]. }
  generalize (Sign x) (Sign (- x)). intros.
  repeat split; [| | easy]; apply under_max; destruct (Rle_or_lt 0 x);
    try (left; apply under_zero; lra); right; [rewrite Odd, Ropp_involutive |];
    (apply Right; [apply in_meet; [apply in_right |] |]); easy || lra.
Qed.

Fixpoint range_repeat bits r (n : nat) :=
  match n with O => range_whole 1 | S m => range_mul bits r (range_repeat bits r m) end.

Definition range_pow bits r (n : nat) :=
  if Nat.even n then range_repeat bits (range_abs r) n
  else range_odd (fun s => range_repeat bits s n) r.

Lemma in_repeat : forall bits r x n, in_range r x -> in_range (range_repeat bits r n) (x ^ n).
Proof. induction n; simpl; auto using in_whole, in_mul. Qed.

Lemma opposite_power : forall x n, (- x) ^ n = if Nat.even n then x ^ n else - x ^ n.
Proof.
  induction n as [| n IH]; [easy |]. rewrite Nat.even_succ, <- Nat.negb_even. simpl. rewrite IH.
  destruct (Nat.even n); simpl; ring.
Qed.

Lemma in_pow : forall bits r x n, in_range r x -> in_range (range_pow bits r n) (x ^ n).
Proof.
  intros bits r x n X. unfold range_pow. pose proof (opposite_power x n). destruct (Nat.even n).
  - apply (in_range_same _ (Rabs x ^ n)); [auto using in_repeat, in_abs |].
    unfold Rabs. now destruct Rcase_abs.
  - apply (in_odd _ (fun t => t ^ n)); auto using in_repeat, pow_le, pow_nonzero. lra.
Qed.

Definition range_inverse_right bits r := range_of
  match range_above r with
  | Some b => if fraction_positive b then end_rounded bits (fraction_opp (fraction_inv b))
              else end_zero
  | None => end_zero
  end
  match range_below r with
  | Some a => if fraction_positive (fraction_opp a)
              then end_rounded bits (fraction_inv (fraction_opp a)) else None
  | None => None
  end false.

Definition range_inv bits r :=
  if range_nonzero r
  then range_odd (fun s => if range_nonzero s then range_inverse_right bits s else range_any) r
  else range_any.

Lemma in_inverse_right :
  forall bits r x, in_range r x -> 0 < x -> in_range (range_inverse_right bits r) (/ x).
Proof.
  intros bits [a b flag] x (A & B & _) P. pose proof (Rinv_0_lt_compat _ P).
  repeat split; [| | easy]; simpl in *.
  - destruct b as [b |]; [destruct (fraction_positive_real b) |]; try (apply under_zero; lra).
    apply under_rounded. rewrite fraction_opp_real, fraction_inv_real by easy.
    now apply Ropp_le_contravar, Rinv_le_contravar.
  - destruct a as [a |]; [destruct (fraction_positive_real (fraction_opp a)) |]; try easy.
    apply under_rounded. rewrite fraction_inv_real by easy. apply Rinv_le_contravar; [easy |].
    rewrite fraction_opp_real. simpl in A. lra.
Qed.

Lemma in_inv : forall bits r x, in_range r x -> in_range (range_inv bits r) (/ x).
Proof.
  intros bits r x X. unfold range_inv. destruct (range_nonzero r); [| easy].
  apply (in_odd _ Rinv); auto using Rinv_neq_0_compat.
  - intros s y Y P. destruct (range_nonzero s) eqn:N; [| easy]. apply (in_nonzero Y) in N.
    apply in_inverse_right; [easy | lra].
  - intros y [P | <-]; [now apply Rlt_le, Rinv_0_lt_compat | rewrite Rinv_0; lra].
  - rewrite Rinv_opp. ring.
Qed.

(* An increasing function, from its enclosure F at a point. *)
Definition range_by_ends (F : fraction_type -> real_range) r := range_of
  match range_below r with Some a => range_below (F (fraction_opp a)) | None => None end
  match range_above r with Some b => range_above (F b) | None => None end false.

Lemma in_by_ends : forall F r x y, in_range r x ->
  (forall q, fraction_real q <= x -> exists z, in_range (F q) z /\ z <= y) ->
  (forall q, x <= fraction_real q -> exists z, in_range (F q) z /\ y <= z) ->
  in_range (range_by_ends F r) y.
Proof.
  intros F [a b flag] x y (A & B & _) Low High. repeat split; [| | easy]; simpl in *.
  - destruct a as [a |]; [| easy]. destruct (Low (fraction_opp a)) as (z & (Z & _) & L).
    + rewrite fraction_opp_real. simpl in A. lra.
    + apply (under_end_trans _ _ _ Z). lra.
  - destruct b as [b |]; [| easy]. destruct (High b B) as (z & (_ & Z & _) & L).
    exact (under_end_trans _ _ _ Z L).
Qed.

(* The whole part of a root, found digit by digit. *)
Fixpoint whole_root_from (digits : nat) (n a found : Z) : Z :=
  match digits with
  | O => found
  | S k => let next := (found + Z.shiftl 1 (Z.of_nat k))%Z in
           whole_root_from k n a (if (next ^ n <=? a)%Z then next else found)
  end.

Definition whole_root (n a : Z) : Z :=
  if (n =? 2)%Z then Z.sqrt a else whole_root_from (S (Z.to_nat (Z.log2 a / n))) n a 0.

Definition root_ends (bits n : Z) (q : fraction_type) : fraction_type * fraction_type :=
  let (a, d) := fraction_reduced q in
  let b := Zpos d in
  if if fraction_is_short bits (a, d)
     then ((whole_root n a ^ n =? a) && (whole_root n b ^ n =? b))%Z%bool else false
  then let r := fraction_of (whole_root n a) (whole_root n b) in (r, r)
  else let s := (bits + (Z.log2 b - Z.log2 a) / n)%Z in
       let m := whole_root n (Z.shiftl a (n * s) / b) in
       (fraction_shifted m s, fraction_shifted (m + 1) s).

Fixpoint fraction_pow (q : fraction_type) (n : nat) : fraction_type :=
  match n with O => fraction_whole 1 | S m => fraction_mul q (fraction_pow q m) end.

Lemma fraction_pow_real : forall q n, fraction_real (fraction_pow q n) = fraction_real q ^ n.
Proof.
  induction n as [| n IH]; simpl; [apply fraction_whole_real | now rewrite fraction_mul_real, IH].
Qed.

(* As in end_rounded, the tests never fail. *)
Definition root_at_point bits (n : nat) q :=
  if fraction_positive q then
    let (a, b) := root_ends bits (Z.of_nat n) q in
    if (fraction_le (fraction_pow a n) q && fraction_le q (fraction_pow b n) &&
        fraction_positive b)%bool
    then range_of (Some (fraction_opp a)) (Some b) false else range_any
  else range_whole 0.

Definition real_root (n : nat) (x : R) : R := rpow x (1 / IZR (Z.of_nat (S n))).

(* The root of index n + 1. *)
Definition range_root bits (n : nat) r :=
  if (Nat.even n || range_nonnegative r)%bool
  then range_odd (fun s => range_meet range_right (range_by_ends (root_at_point bits (S n)) s)) r
  else range_any.

Lemma real_root_power : forall n x, 0 <= x \/ Nat.even n = true -> real_root n x ^ S n = x.
Proof.
  intros n x H. rewrite <- rpow_natural. apply rpow_root_power; [easy |].
  now rewrite odd_of_nat, Nat.odd_succ.
Qed.

Lemma real_root_unique : forall n x y, 0 <= y \/ Nat.even n = true -> y ^ S n = x ->
  real_root n x = y.
Proof. intros n x y H. apply rpow_root_value; [lia | now rewrite Nat.odd_succ]. Qed.

Lemma real_root_monotone : forall n x y, 0 <= x <= y -> 0 <= real_root n x <= real_root n y.
Proof.
  intros n x y [A B]. assert (0 < IZR (Z.of_nat (S n))) by now apply IZR_lt. split.
  - apply Rge_le, row_root_nonnegative; lra.
  - apply row_base_monotone; trivial. apply Rdiv_lt_0_compat; lra.
Qed.

Lemma real_root_nonzero : forall n x, 0 <= x \/ Nat.even n = true -> x <> 0 -> real_root n x <> 0.
Proof. intros n x H%real_root_power N E. rewrite E in H. simpl in H. lra. Qed.

Lemma in_root_at_point : forall bits n q,
  in_range (root_at_point bits (S n) q) (real_root n (Rmax 0 (fraction_real q))).
Proof.
  intros bits n q. unfold root_at_point. destruct (fraction_positive_real q) as [P | N].
  2: { rewrite Rmax_left, (real_root_unique n 0 0) by (simpl; lra). apply in_whole. }
  rewrite Rmax_right by lra. destruct root_ends as [a b].
  destruct (fraction_le_real (fraction_pow a (S n)) q) as [A |]; [| easy].
  destruct (fraction_le_real q (fraction_pow b (S n))) as [B |]; [| easy].
  destruct (fraction_positive_real b); [| easy]. rewrite fraction_pow_real in A, B.
  repeat split; [| | easy]; simpl.
  - rewrite fraction_opp_real. apply Ropp_le_contravar.
    destruct (Rle_or_lt 0 (fraction_real a)) as [L | L].
    + rewrite <- (real_root_unique n _ _ (or_introl L) eq_refl).
      apply real_root_monotone. auto using pow_le.
    + generalize (real_root_monotone n (fraction_real q) (fraction_real q)). lra.
  - rewrite <- (real_root_unique n _ (fraction_real b) ltac:(lra) eq_refl).
    apply real_root_monotone. lra.
Qed.

Lemma in_root : forall bits n r x, in_range r x -> in_range (range_root bits n r) (real_root n x).
Proof.
  intros bits n r x X. unfold range_root. set (F := fun s => range_meet range_right _).
  assert (Sign : forall y, 0 <= y -> 0 <= real_root n y).
  { intros y P. apply (real_root_monotone n y y). lra. }
  assert (Right : forall s y, in_range s y -> 0 <= y -> in_range (F s) (real_root n y)).
  { intros s y Y P. apply in_meet; [auto using in_right |].
    apply (in_by_ends _ _ y _ Y); intros q L; (eexists; split; [apply in_root_at_point |]);
      apply real_root_monotone; unfold Rmax; destruct Rle_dec; lra. }
  destruct (Nat.even n) eqn:E; simpl.
  - apply in_odd; auto using real_root_nonzero. apply real_root_unique; [auto |].
    rewrite opposite_power, Nat.even_succ, <- Nat.negb_even, E, real_root_power by auto.
    simpl. ring.
  - unfold range_odd. destruct (range_nonnegative r) eqn:P; [| easy].
    apply (in_nonnegative X) in P. apply in_flagged; auto.
    intros N%(in_nonzero X). auto using real_root_nonzero.
Qed.
