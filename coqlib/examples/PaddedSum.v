(** A proof by hand. The sum of a list is the sum of what an accessor finds at each index below n,
    where the accessor pads the list with zeros. *)

From Coq Require Import ZArith String List Lia ZifyBool.
From LGTM Require Import Numbers Sums Syntax Semantics Hyper Notations Tactics.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope Z_scope.

Definition total : func :=
  def ("a"):
    let "s" := alloc(0) in
    for "k" in range(0, len("a")) { "s" := !"s" + "a"["k"] };
    return !"s".

Definition padded : func :=
  def ("a", "i"): return "a"["i"] if "i" < len("a") else 0.

Definition int_of (o : outcome) : Z := match o with Returned (VInt n) => n | _ => 0 end.

Lemma padded_spec i p a k : 0 <= k ->
  triple (arr i p (Ints a)) (just i) (fun _ => Invoke padded [VLoc p; VInt k])
    (fun v => \[int_of (v i) = if k <? len a then a.[k] else 0] \* arr i p (Ints a)).
Proof. intros. xin i: xsteps. now xglue. Qed.

Theorem total_is_sum (a : list Z) (n : Z) (p : loc) : len a <= n ->
  triple (arr <<1>> p (Ints a) \* \*_(i in runs_between 2 0 n) arr i p (Ints a))
    (union (just <<1>>) (runs_between 2 0 n))
    (led_by <<1>> (Invoke total [VLoc p]) (fun i => Invoke padded [VLoc p; VInt (place_of i)]))
    (fun v => \[int_of (v <<1>>) = \sum_(0 <= k < n) int_of (v <<2, k>>)]).
Proof.
  intros fits. assert (0 <= len a) by (unfold len; lia).
  (* The runs past the end of the list give zero. *)
  xfocus (runs_between 2 (len a) n).
  xprod (fun i o => \[int_of o = 0] \* arr i p (Ints a)).
  { intros i inside.
    assert (exists k, i = <<2, k>> /\ len a <= k) as (k & -> & past) by (exists (place_of i); xsets).
    xapp (padded_spec <<2, k>> p a k); [lia|]. destruct (Z.ltb_spec k (len a)); lia. }
  intros outside. xsimpl.
  (* Iteration k goes with the run at index k. *)
  xin <<1>>: (xstep; xalloc s; xsteps).
  xfor (fun k => just <<2, k>>)
    (fun k (y : hvalue) => points_to <<1>> s (\sum_(0 <= j < k) int_of (y <<2, j>>)) \* arr <<1>> p (Ints a)).
  - intros i inside. exists (place_of i). xsets.
  - intros k y within. xstep. xapp (padded_spec <<2, k>> p a k); [lia|].
    rewrite sum_next by lia. do 2 f_equal; [apply sum_ext; intros j ?; now xglue|].
    xglue. destruct (Z.ltb_spec k (len a)); lia.
  - intros y. xsimpl. xstep. xglue.
    rewrite Z.max_r, (sum_split 0 (len a) n), (sum_zero (len a) n), Z.add_0_r; try lia.
    + apply sum_ext. intros j ?. now xglue.
    + intros j ?. xglue. match goal with zero : forall i, _ -> _ = 0 |- _ => apply zero; xsets end.
Qed.
