(* The mean value theorem, in the form in which the proofs of the listed lemmas use it. *)
From Coq Require Import Reals Lra Lia Classical.
Local Open Scope R_scope.

Definition has_derivative (f : R -> R) (v d : R) : Prop :=
  exists e, derivable_pt_lim f v e /\ e = d.

(* Finds a derivative by the rules of calculus, and leaves their side conditions. *)
Ltac find_derivative :=
  lazymatch goal with
  | |- derivable_pt_lim ?h _ _ =>
    lazymatch h with
    | fun _ => ?c => apply (derivable_pt_lim_const c)
    | fun v => v => apply derivable_pt_lim_id
    | fun v => v ^ _ => apply derivable_pt_lim_pow
    | fun v => @?f v + @?g v => apply (derivable_pt_lim_plus f g); find_derivative
    | fun v => @?f v - @?g v => apply (derivable_pt_lim_minus f g); find_derivative
    | fun v => @?f v * @?g v => apply (derivable_pt_lim_mult f g); find_derivative
    | fun v => @?f v / IZR _ => apply (derivable_pt_lim_div_scal f); find_derivative
    | fun v => @?f v / @?g v => apply (derivable_pt_lim_div f g); find_derivative
    | fun v => exp v => apply derivable_pt_lim_exp
    | fun v => ln v => apply derivable_pt_lim_ln
    | fun v => sin v => apply derivable_pt_lim_sin
    | fun v => cos v => apply derivable_pt_lim_cos
    | fun v => atan v => apply derivable_pt_lim_atan
    end
  | _ => idtac
  end.

(* Proves `has_derivative` on an interval. *)
Ltac check_derivative :=
  intros; eexists; split; [find_derivative; nra | unfold Rsqr; simpl; field; nra].

Lemma mean_value_open : forall f g a b,
  a < b -> (forall v, a <= v <= b -> has_derivative f v (g v)) ->
  exists c, f b - f a = g c * (b - a) /\ a < c < b.
Proof. intros f g a b H D. apply (MVT_cor2 f g a b H). now intros c (e & E & <-)%D. Qed.

Lemma mean_value_closed : forall f g a b,
  a <= b -> (forall v, a <= v <= b -> has_derivative f v (g v)) ->
  exists c, f b - f a = g c * (b - a) /\ a <= c <= b.
Proof.
  intros f g a b [H | <-] D; [| exists a; lra].
  destruct (mean_value_open f g a b H D) as (c & E & Hc). exists c. lra.
Qed.
