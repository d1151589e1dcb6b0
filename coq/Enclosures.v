(* The rule `enclosure`. A tape lists operations on earlier results, and what is given about them.
   Running it encloses each result, and refutes the givens if one is left with nothing.
   src/export/enclosure_plan.c runs it in the same way, so the export knows the answer beforehand.
   *)
From Coq Require Import Reals Lra Lia Classical.
From Polya Require Import Operations Powers Ranges Series Forms.
Local Open Scope R_scope.

(* An operation with one argument, or none, ignores the others. *)
Record tape_operation := operation_of {
  operation_meaning : R -> R -> R;
  operation_enclosure : form_setting -> enclosed_number -> enclosed_number -> enclosed_number;
  operation_sound : forall s h a b x y, setting_suits s h ->
    number_encloses h a x -> number_encloses h b y ->
    number_encloses h (operation_enclosure s a b) (operation_meaning x y) }.

Definition unary_operation f F (sound : forall s h a x,
  setting_suits s h -> number_encloses h a x -> number_encloses h (F s a) (f x)) :=
  operation_of (fun x _ => f x) (fun s a _ => F s a) (fun s h a _ x _ H A _ => sound s h a x H A).

Definition constant_operation c F (sound : forall bits, in_range (F bits) c) :=
  unary_operation (fun _ => c) (fun s _ => enclosed_plainly (F (setting_bits s)))
    (fun s h _ _ _ _ => encloses_plainly h _ _ (sound _)).

(* The fraction as a theorem writes it. *)
Definition fraction_numeral (q : fraction_type) : R :=
  match snd q with xH => IZR (fst q) | d => IZR (fst q) / IZR (Zpos d) end.

Lemma fraction_numeral_real : forall q, fraction_numeral q = fraction_real q.
Proof. intros [n [d | d |]]; trivial. symmetry. apply fraction_whole_real. Qed.

Definition tape_number q := constant_operation (fraction_numeral q) (fun _ => range_point q)
  (fun _ => in_range_same _ _ _ (in_point q) (eq_sym (fraction_numeral_real q))).

Definition tape_pi := constant_operation PI range_pi in_pi.

Definition tape_opp := unary_operation Ropp (fun _ => enclosed_opp)
  (fun _ h a x _ => encloses_opp h a x).

Definition tape_add := operation_of Rplus enclosed_add encloses_add.

Definition tape_sub := operation_of Rminus (fun s a b => enclosed_add s a (enclosed_opp b))
  (fun s h a b x y H A B => encloses_add s h _ _ _ _ H A (encloses_opp h b y B)).

Definition tape_mul := operation_of Rmult enclosed_mul encloses_mul.

Definition tape_div := operation_of Rdiv (fun s a b => enclosed_mul s a (enclosed_inv s b))
  (fun s h a b x y H A B => encloses_mul s h _ _ _ _ H A (encloses_inv s h b y H B)).

Definition tape_pow n :=
  unary_operation (fun x => x ^ n) (fun s a => enclosed_pow s a n)
    (fun s h a x => encloses_pow s h a x n).

(* The root of index n + 1. *)
Definition tape_root n :=
  unary_operation (real_root n) (fun s => enclosed_root s n) (fun s h => encloses_root s h n).

Lemma encloses_sqrt : forall s h a x, setting_suits s h ->
  number_encloses h a x -> number_encloses h (enclosed_root s 1 a) (sqrt x).
Proof. intros s h a x. rewrite <- rpow_half. exact (encloses_root s h 1 a x). Qed.

Definition tape_sqrt := unary_operation sqrt (fun s => enclosed_root s 1) encloses_sqrt.

Definition tape_rpow := operation_of rpow enclosed_rpow encloses_rpow.

Definition tape_abs := unary_operation Rabs enclosed_abs encloses_abs.

Definition tape_max := operation_of Rmax enclosed_max encloses_max.

Definition enclosed_min s a b := enclosed_opp (enclosed_max s (enclosed_opp a) (enclosed_opp b)).

Lemma encloses_min : forall s h a b x y, setting_suits s h ->
  number_encloses h a x -> number_encloses h b y ->
    number_encloses h (enclosed_min s a b) (Rmin x y).
Proof.
  intros. rewrite <- (Ropp_involutive (Rmin x y)), Ropp_Rmin.
  apply encloses_opp, encloses_max; auto using encloses_opp.
Qed.

Definition tape_min := operation_of Rmin enclosed_min encloses_min.

Definition tape_exp := unary_operation exp enclosed_exp encloses_exp.

Definition tape_log := unary_operation ln enclosed_log encloses_log.

Definition tape_sin := unary_operation sin (fun s => enclosed_wave s 0)
  (fun s h => encloses_wave s h 0).

Definition tape_cos := unary_operation cos (fun s => enclosed_wave s 1)
  (fun s h => encloses_wave s h 1).

Definition tape_atan := unary_operation atan enclosed_atan encloses_atan.

(* A comparison with a number. *)
Inductive tape_condition : Set :=
  | condition_upper (strict : bool) (q : fraction_type)
  | condition_lower (strict : bool) (q : fraction_type)
  | condition_nonzero.

Definition is_less_than := condition_upper true.

Definition is_at_most := condition_upper false.

Definition is_greater_than := condition_lower true.

Definition is_at_least := condition_lower false.

Definition is_not_zero : tape_condition := condition_nonzero.

Definition condition_holds (c : tape_condition) (x : R) : Prop :=
  match c with
  | condition_upper strict q => if strict then x < fraction_numeral q else x <= fraction_numeral q
  | condition_lower strict q => if strict then x > fraction_numeral q else x >= fraction_numeral q
  | condition_nonzero => x <> 0
  end.

Definition range_up_to (strict : bool) q r :=
  let s := range_of None (Some q) (strict && (fst q =? 0)%Z) in
  match range_below r with
  | Some a => if (strict && fraction_le q (fraction_opp a))%bool
              then range_flagged true (range_whole 0) else s
  | None => s
  end.

Definition condition_range (c : tape_condition) r :=
  match c with
  | condition_upper strict q => range_up_to strict q r
  | condition_lower strict q => range_opp (range_up_to strict (fraction_opp q) (range_opp r))
  | condition_nonzero => range_of None None true
  end.

Lemma in_up_to : forall (strict : bool) q r x, in_range r x ->
  (if strict then x < fraction_real q else x <= fraction_real q) ->
    in_range (range_up_to strict q r) x.
Proof.
  intros strict q r x [A _] H.
  assert (S : in_range (range_of None (Some q) (strict && (fst q =? 0)%Z)) x).
  { destruct strict; repeat split; simpl; try easy; [lra |]. intros E%Z.eqb_eq.
    unfold fraction_real in H. rewrite E in H. lra. }
  unfold range_up_to. destruct (range_below r) as [a |], strict; trivial.
  destruct (fraction_le_real q (fraction_opp a)) as [L |]; [| exact S].
  rewrite fraction_opp_real in L. simpl in A. lra.
Qed.

Lemma in_condition :
  forall c r x, in_range r x -> condition_holds c x -> in_range (condition_range c r) x.
Proof.
  intros [strict q | strict q |] r x X H; simpl in *; rewrite ?fraction_numeral_real in H.
  - now apply in_up_to.
  - rewrite <- (Ropp_involutive x). apply in_opp, in_up_to; [now apply in_opp |].
    rewrite fraction_opp_real. destruct strict; lra.
  - easy.
Qed.

(* Results are counted back from the latest. *)
Definition result_at (i : nat) results := List.nth i results (enclosed_plainly range_any).

Fixpoint results_revised (i : nat) (a : enclosed_number) (results : list enclosed_number) :=
  match results, i with
  | nil, _ => nil
  | cons _ rest, O => cons a rest
  | cons b rest, S j => cons b (results_revised j a rest)
  end.

Definition results_enclose h results (xs : list R) :=
  forall i, number_encloses h (result_at i results) (List.nth i xs 0).

Lemma results_more : forall h a x results xs, number_encloses h a x ->
  results_enclose h results xs -> results_enclose h (cons a results) (cons x xs).
Proof. intros h a x results xs A H [| i]; [exact A | apply H]. Qed.

Lemma results_still : forall h a i results xs, results_enclose h results xs ->
  number_encloses h a (List.nth i xs 0) -> results_enclose h (results_revised i a results) xs.
Proof.
  intros h a i results xs H A j.
  assert (E : result_at j (results_revised i a results) = result_at j results \/
    j = i /\ result_at j (results_revised i a results) = a).
  { clear. revert i j. induction results as [| b rest IH]; intros [| i] [| j]; auto.
    destruct (IH i j) as [| [-> E]]; auto. }
  destruct E as [-> | [-> ->]]; auto.
Qed.

Definition results_plainly := List.map (fun a => enclosed_plainly (enclosed_range a)).

Lemma results_anywhere : forall h k results xs,
  results_enclose h results xs -> results_enclose k (results_plainly results) xs.
Proof.
  intros h k results xs H i. unfold result_at, results_plainly.
  change (enclosed_plainly range_any)
    with ((fun a => enclosed_plainly (enclosed_range a)) (enclosed_plainly range_any)).
  rewrite List.map_nth. apply encloses_plainly, H.
Qed.

Definition plain_setting bits := setting_of bits 0 (range_whole 1).

Lemma plain_setting_suits : forall bits, setting_suits (plain_setting bits) 1.
Proof. split; [apply in_whole | apply R1_neq_R0]. Qed.

(* Narrows result i to r, and goes on unless nothing is left. *)
Definition results_narrowed i r results (rest : list enclosed_number -> bool) :=
  let a := enclosed_narrowed r (result_at i results) in
  if range_is_empty (enclosed_range a) then true else rest (results_revised i a results).

Lemma narrowed_sound : forall h i r results xs rest (P : Prop),
  results_narrowed i r results rest = true -> results_enclose h results xs ->
  in_range r (List.nth i xs 0) ->
  (forall others, rest others = true -> results_enclose h others xs -> P) -> P.
Proof.
  intros h i r results xs rest P E H X Rest. pose proof (encloses_narrowed _ _ _ _ X (H i)) as A.
  unfold results_narrowed in E. destruct range_is_empty eqn:Empty in E.
  - destruct (in_empty (proj1 A) Empty).
  - exact (Rest _ E (results_still _ _ _ _ _ H A)).
Qed.

(* How the rest of a tape is run: with ranges alone; with result i as center + side * h ^ stretch,
   and once more at the center; or on both sides of a point. *)
Inductive tape_plan : Set :=
  | plan_plain (bits : Z)
  | plan_expansion (bits : Z) (degree i : nat) (center : fraction_type) (side stretch : Z)
  | plan_split (i : nat) (q : fraction_type) (below above : tape_plan).

Definition by_ranges_alone : Z -> tape_plan := plan_plain.

Definition by_expanding : Z -> nat -> nat -> fraction_type -> Z -> Z -> tape_plan := plan_expansion.

Definition by_splitting : nat -> fraction_type -> tape_plan -> tape_plan -> tape_plan := plan_split.

Definition expansion_span bits r center (side stretch : Z) : option real_range :=
  let offset := range_flagged true
    (range_mul bits (range_whole side) (range_add bits r (range_opp (range_point center)))) in
  let n := Nat.pred (Z.abs_nat stretch) in
  let base := if (0 <? stretch)%Z then offset else range_inv bits offset in
  if ((side * side =? 1)%Z && negb (stretch =? 0)%Z && (Nat.even n || range_nonnegative base))%bool
  then Some (range_flagged true (if Nat.eqb n 0 then base else range_root bits n base)) else None.

Lemma expansion_exists : forall bits r center side stretch span x,
  expansion_span bits r center side stretch = Some span -> in_range r x ->
    x <> fraction_real center ->
  exists h, in_range span h /\ h <> 0 /\ x = fraction_real center + IZR side * powerRZ h stretch.
Proof.
  intros bits r center side stretch span x E X N. unfold expansion_span in E. cbv zeta in E.
  set (n := Nat.pred _) in E. set (base := if (0 <? stretch)%Z then _ else _) in E.
  destruct (_ && _)%bool eqn:T in E; [injection E as <- | easy].
  apply andb_prop in T as [[Side%Z.eqb_eq Stretch]%andb_prop Domain%Bool.orb_prop].
  apply (f_equal IZR) in Side. rewrite mult_IZR in Side.
  set (d := IZR side * (x + - fraction_real center)).
  assert (Back : x = fraction_real center + IZR side * d) by
    (unfold d; rewrite <- Rmult_assoc, Side; ring).
  assert (D : d <> 0) by (intros Z; rewrite Z in Back; lra).
  set (b := if (0 <? stretch)%Z then d else / d).
  assert (B : in_range base b /\ b <> 0).
  { unfold base, b. destruct Z.ltb; split; auto using Rinv_neq_0_compat; [| apply in_inv];
      (apply in_flagged; [easy | unfold d; by_ranges]). }
  destruct B as [B Nonzero]. assert (Root : 0 <= b \/ Nat.even n = true).
  { destruct Domain as [| P]; [now right | left; exact (in_nonnegative B P)]. }
  pose proof (real_root_power n b Root) as Power. pose proof (real_root_nonzero n b Root Nonzero).
  exists (real_root n b). split; [| split; [easy |]].
  - apply in_flagged; [easy |]. destruct (Nat.eqb_spec n 0) as [Z |]; [| now apply in_root].
    rewrite Z, pow_1 in Power. now rewrite Z, Power.
  - rewrite Back at 1. do 2 f_equal. destruct stretch as [| p | p]; [easy | ..]; cbn [powerRZ];
      replace (Pos.to_nat p) with (S n) by (unfold n; simpl; lia); rewrite Power;
      [easy | symmetry; apply Rinv_inv].
Qed.

Fixpoint plan_run (p : tape_plan) (rest : form_setting -> list enclosed_number -> bool) results :=
  match p with
  | plan_plain bits => rest (plain_setting bits) results
  | plan_expansion bits degree i center side stretch =>
    let r := enclosed_range (result_at i results) in
    match expansion_span bits r center side stretch with
    | Some span =>
      let s := setting_of bits degree span in
      let a := enclosed_narrowed r (enclosed_add s (enclosed_plainly (range_point center))
        (enclosed_mul s (enclosed_plainly (range_whole side)) (enclosed_monomial s stretch))) in
      results_narrowed i (range_point center) results (rest (plain_setting bits)) &&
      rest s (results_revised i a results)
    | None => false
    end
  | plan_split i q below above =>
    results_narrowed i (range_of None (Some q) false) results (plan_run below rest) &&
    results_narrowed i (range_of (Some (fraction_opp q)) None false) results (plan_run above rest)
  end%bool.

Lemma plan_sound : forall rest xs (P : Prop),
  (forall s h results, rest s results = true -> setting_suits s h -> results_enclose h results xs ->
    P) ->
  forall p results, plan_run p rest results = true -> (forall h, results_enclose h results xs) -> P.
Proof.
  intros rest xs P Rest.
  assert (Narrow : forall i r results k, results_narrowed i r results k = true ->
    (forall h, results_enclose h results xs) -> in_range r (List.nth i xs 0) ->
    (forall others, k others = true -> (forall h, results_enclose h others xs) -> P) -> P).
  { intros i r results k E H X K. pose proof (fun h => encloses_narrowed _ _ _ _ X (H h i)) as A.
    unfold results_narrowed in E. destruct range_is_empty eqn:Empty in E.
    - destruct (in_empty (proj1 (A 1)) Empty).
    - exact (K _ E (fun h => results_still _ _ _ _ _ (H h) (A h))). }
  induction p as [bits | bits degree i center side stretch | i q below Below above Above];
    intros results E H; cbn [plan_run] in E.
  - exact (Rest _ 1 _ E (plain_setting_suits _) (H 1)).
  - destruct expansion_span as [span |] eqn:Span in E; [| easy]. apply andb_prop in E as [At Off].
    destruct (Req_dec (List.nth i xs 0) (fraction_real center)) as [C | N].
    + apply (Narrow _ _ _ _ At H); [rewrite C; apply in_point |].
      intros others E O. exact (Rest _ 1 _ E (plain_setting_suits _) (O 1)).
    + destruct (expansion_exists _ _ _ _ _ _ _ Span (proj1 (H 1 i)) N) as (h & In & Nonzero & X).
      assert (S : setting_suits (setting_of bits degree span) h) by now split.
      apply (Rest _ h _ Off S), (results_still _ _ _ _ _ (H h)), encloses_narrowed; [apply (H h) |].
      rewrite X. apply (encloses_add _ _ _ _ _ _ S); [apply encloses_plainly, in_point |].
      apply (encloses_mul _ _ _ _ _ _ S);
        [apply encloses_plainly, in_whole | now apply encloses_monomial].
  - apply andb_prop in E as [B A]. destruct (Rle_or_lt (List.nth i xs 0) (fraction_real q)).
    + now apply (Narrow _ _ _ _ B H).
    + apply (Narrow _ _ _ _ A H); [| easy]. split; [| easy]. simpl. rewrite fraction_opp_real. lra.
Qed.

Inductive tape_type :=
  | cell_end
  | cell_leaf (rest : tape_type)
  | cell_equal (i : nat) (rest : tape_type)
  | cell_apply (f : tape_operation) (i j : nat) (rest : tape_type)
  | cell_given (i : nat) (c : tape_condition) (rest : tape_type)
  | cell_plan (p : tape_plan) (rest : tape_type).

Definition tape_end : tape_type := cell_end.

Definition tape_leaf : tape_type -> tape_type := cell_leaf.

Definition tape_equal : nat -> tape_type -> tape_type := cell_equal.

Definition tape_apply : tape_operation -> nat -> nat -> tape_type -> tape_type := cell_apply.

Definition tape_given : nat -> tape_condition -> tape_type -> tape_type := cell_given.

Definition tape_follow : tape_plan -> tape_type -> tape_type := cell_plan.

Definition no_leaves : list R := nil.

Definition leaf_value : R -> list R -> list R := cons.

(* With these values for its leaves, the tape's givens cannot all hold. *)
Fixpoint tape_absurd (t : tape_type) (leaves xs : list R) : Prop :=
  match t, leaves with
  | cell_end, _ => False
  | cell_leaf rest, cons x others => tape_absurd rest others (cons x xs)
  | cell_equal i rest, cons x others => x = List.nth i xs 0 -> tape_absurd rest others (cons x xs)
  | cell_apply f i j rest, _ =>
    tape_absurd rest leaves (cons (operation_meaning f (List.nth i xs 0) (List.nth j xs 0)) xs)
  | cell_given i c rest, _ => condition_holds c (List.nth i xs 0) -> tape_absurd rest leaves xs
  | cell_plan _ rest, _ => tape_absurd rest leaves xs
  | _, nil => True
  end.

Fixpoint tape_run (t : tape_type) s results : bool :=
  match t with
  | cell_end => false
  | cell_leaf rest => tape_run rest s (cons (enclosed_plainly range_any) results)
  | cell_equal i rest => tape_run rest s (cons (result_at i results) results)
  | cell_apply f i j rest =>
    tape_run rest s (cons (operation_enclosure f s (result_at i results)
      (result_at j results)) results)
  | cell_given i c rest =>
    results_narrowed i (condition_range c (enclosed_range (result_at i results))) results
      (tape_run rest s)
  | cell_plan p rest => plan_run p (tape_run rest) (results_plainly results)
  end.

Lemma tape_run_sound : forall t leaves xs s h results, tape_run t s results = true ->
  setting_suits s h -> results_enclose h results xs -> tape_absurd t leaves xs.
Proof.
  induction t as [| t IH | i t IH | f i j t IH | i c t IH | p t IH];
    intros leaves xs s h results E S H; cbn [tape_run tape_absurd] in *.
  - easy.
  - destruct leaves; [easy |]. apply (IH _ _ _ _ _ E S), results_more, H.
    apply encloses_plainly, in_any.
  - destruct leaves; [easy |]. intros ->. apply (IH _ _ _ _ _ E S), results_more, H. apply H.
  - apply (IH _ _ _ _ _ E S), results_more, H. now apply operation_sound.
  - intros C. apply (narrowed_sound _ _ _ _ _ _ _ E H); [apply in_condition, C; apply H |].
    intros others O. exact (IH _ _ _ _ _ O S).
  - apply (plan_sound _ xs _ (IH leaves xs) _ _ E). intros k. exact (results_anywhere _ _ _ _ H).
Qed.

Definition tape_refuted (t : tape_type) : Prop := tape_run t (plain_setting 32) nil = true.

(* To compare the conclusion with a theorem's terms, the kernel is to unfold the tape and not them.
   *)
Lemma by_enclosure {t} : tape_refuted t -> forall leaves, tape_absurd t leaves nil.
Proof.
  intros E leaves. apply (tape_run_sound _ _ _ _ _ _ E (plain_setting_suits _)).
  intros [| i]; apply encloses_plainly, in_any.
Qed.
Local Strategy expand
  [tape_absurd condition_holds operation_meaning fraction_numeral real_root List.nth].
