(** More proofs by hand: While with idle iterations, Subst, a scratch list, and the triple of a spec. *)

From Coq Require Import ZArith String List Lia ZifyBool.
From LGTM Require Import Numbers Sums Syntax Semantics Hyper Notations Tactics.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope Z_scope.

Definition below : func := def ("i", "n"): return int("i" < "n").

Definition count : func :=
  def ("n"):
    let "k" := alloc(0) in
    while !"k" < "n" { "k" := !"k" + 1 };
    return !"k".

Definition int_of (o : outcome) : Z := match o with Returned (VInt n) => n | _ => 0 end.

Lemma below_spec i k n :
  triple \[] (just i) (fun _ => Invoke below [VInt k; VInt n]) (fun v => \[int_of (v i) = if k <? n then 1 else 0]).
Proof. xin i: xsteps. now xglue. Qed.

(** The loop is aligned with m runs, though it ends after n iterations. *)
Theorem count_is_sum n m : 0 <= n <= m ->
  triple (\*_(i in runs_between 2 0 m) \[]) (union (just <<1>>) (runs_between 2 0 m))
    (led_by <<1>> (Invoke count [VInt n]) (fun i => Invoke below [VInt (place_of i); VInt n]))
    (fun v => \[int_of (v <<1>>) = \sum_(0 <= k < m) int_of (v <<2, k>>)]).
Proof.
  intros bounds. xin <<1>>: (xstep; xalloc p; xsteps).
  xwhile m (fun k => just <<2, k>>) (fun k (y : hvalue) =>
    \[Z.min k n = \sum_(0 <= j < k) int_of (y <<2, j>>)] \* points_to <<1>> p (Z.min k n)).
  - f_equal. lia.
  - rewrite sum_empty; lia.
  - intros i inside. exists (place_of i). xsets.
  - intros y. eexists. split; [xeval | lia].
  - intros k y within. xpull.
    assert (earlier : forall z, \sum_(0 <= j < k) int_of (glue (just <<2, k>>) z y <<2, j>>) = Z.min k n).
    { intros z. etransitivity; [|symmetry; eassumption]. apply sum_ext. intros j ?. now xglue. }
    xsteps; xapp (below_spec <<2, k>> k n).
    all: try (f_equal; lia).
    all: rewrite sum_next, earlier by lia; xglue; destruct (Z.ltb_spec k n); lia.
  - intros y. xsimpl. xstep. xglue. transitivity (Z.min m n); [reflexivity|].
    etransitivity; [eassumption|]. apply sum_ext. intros j ?. now xglue.
Qed.

Definition first_item : func := def ("a"): return "a"[0].

(** What is known of the runs <<1, k>> holds of the runs <<2, k + 5>>. *)
Theorem shifted p a n :
  triple (\*_(i in runs_between 1 0 n) arr i p (Ints a)) (runs_between 1 0 n)
     (fun _ => Invoke first_item [VLoc p]) (fun v => \[forall k, 0 <= k < n -> int_of (v <<1, k>>) = a.[0]]) ->
  triple (\*_(i in runs_between 2 5 (n + 5)) arr i p (Ints a)) (runs_between 2 5 (n + 5))
    (fun _ => Invoke first_item [VLoc p]) (fun v => \[forall k, 0 <= k < n -> int_of (v <<2, k + 5>>) = a.[0]]).
Proof.
  intros known. xsubst (runs_between 1 0 n) (fun i => <<1, place_of i - 5>>) (fun i => <<2, place_of i + 5>>).
  xapp known. intros k within. cbn [place_of snd hd]. rewrite Z.add_simpl_r. auto.
Qed.

Definition through_scratch : func :=
  def ("x"):
    let "w" := [0] * 2 in
    let "half" := "x" // 2 in
    "w"[0] := "half";
    let "y" <- first_item("w") in
    assert("y" == "half");
    del "w";
    return "y".

Lemma through_scratch_spec i x :
  triple \[] (just i) (fun _ => Invoke through_scratch [VInt x]) (fun v => \[int_of (v i) = x / 2]).
Proof.
  xin i: xsteps; [now split|]. xsteps; [now split | apply Z.eqb_refl | now xglue].
Qed.

Definition push_and_show : func :=
  def ("a", "out", "x"):
    List.resize("a", "a", len("a") + 1, "x");
    List.resize("out", "a", len("a"), 0);
    return "out"[len("a") - 1].

Lemma push_and_show_spec i p q a old x :
  triple (arr i p (Ints a) \* arr i q (Ints old)) (just i) (fun _ => Invoke push_and_show [VLoc p; VLoc q; VInt x])
    (fun v => \[int_of (v i) = x]).
Proof.
  assert (0 <= len a) by (unfold len; lia).
  xin i: xsteps; rewrite ?len_resize; rewrite ?len_resize; try lia.
  xglue. rewrite !get_resize, len_resize by lia.
  destruct (Z.ltb_spec (len a + 1 - 1) (len a + 1)), (Z.ltb_spec (len a + 1 - 1) (len a)); easy || lia.
Qed.

Definition item : func := def ("a", "i"): return "a"["i"].

Theorem first_of_all a p : 0 < len a ->
  {{ arrs([p |-> Ints a]) }}
  [ <1> : first_item(p) | <2, i < len a> : item(p, i) ]
  {{ v, \[v <<1>> = v <<2, 0>>] }}.
Proof.
  intros filled. unfold spec_triple. xin <<1>>: xsteps.
  xprod (fun i o => \[o = a.[place_of i]] \* arr i p (Ints a)).
  - intros i inside.
    assert (exists k, i = <<2, k>> /\ 0 <= k < len a) as (k & -> & within) by (exists (place_of i); xsets).
    xin <<2, k>>: xsteps. now xglue.
  - intros v. xsimpl. xglue. symmetry.
    match goal with each : forall i, _ -> v i = _ |- _ => apply (each <<2, 0>>); xsets end.
Qed.
