(** Tactics for proofs written by hand; examples/ shows them at work.

    A goal is a [triple], a triple with a [leading] run, or an entailment. Side conditions about
    locality, index sets and bounds are tried at once, and left as goals where that fails. *)

From Coq Require Import ZArith String List Bool Lia ZifyBool.
From LGTM Require Import Float64 Numbers Rationals Reflect Syntax Semantics Hyper Determinism Statement.
From LGTM Require Export Assertions Structural Lockstep Loops Steps ListLaws.
Import ListNotations.
Local Open Scope Z_scope.

(** * Index sets *)

(** The runs <<tag, k>> for k in [lo, hi). *)
Definition runs_between (tag lo hi : Z) : hset :=
  fun i => match snd i with [k] => (fst i =? tag) && between lo hi k | _ => false end.

(** The k of <<tag, k>>. *)
Definition place_of (i : hindex) : Z := hd 0 (snd i).

Lemma finite_runs_between tag lo hi : finite_set (runs_between tag lo hi).
Proof.
  exists (map (fun k => <<tag, k>>) (range lo hi)).
  intros [t [|k []]]; unfold runs_between, between; simpl; try easy.
  intros inside. replace t with tag by lia. apply (in_map (fun k => <<tag, k>>)), count_up_complete. lia.
Qed.

Lemma finite_union S T : finite_set S -> finite_set T -> finite_set (union S T).
Proof. intros [a ?] [b ?]. exists (a ++ b). intros i []%orb_prop; apply in_or_app; auto. Qed.

(** Splits each index into its tag and up to three places, and drops the cases that are in no set. *)
Ltac xindices :=
  repeat match goal with i : ?T |- _ => unify T hindex; destruct i as [? [|? [|? [|? [|? ?]]]]] end;
  unfold union, inter, minus, just, no_runs, runs_between, between, place_of, indices in *;
  cbn [fst snd hd same_place product_run family_run] in *;
  repeat match goal with
  | |- context [match (if ?test then _ else _) with _ => _ end] => destruct test eqn:?
  | H : context [match (if ?test then _ else _) with _ => _ end] |- _ => destruct test eqn:?
  end;
  try (exfalso; lia).

(** Proves a claim about index sets that comes down to linear arithmetic. *)
Ltac xsets :=
  lazymatch goal with
  | |- finite_set (inter _ _) => apply finite_inter; xsets
  | |- finite_set (minus _ _) => apply finite_minus; xsets
  | |- finite_set (union _ _) => apply finite_union; xsets
  | |- finite_set (just _) => apply finite_just
  | |- finite_set (indices _) => apply indices_finite
  | |- finite_set _ => first [assumption | apply finite_runs_between]
  | _ =>
      unfold bijection, disjoint; repeat (intros; try lazymatch goal with |- _ /\ _ => split end);
      first [ assumption | apply just_self
            | solve [xindices; first [lia | reflexivity | repeat (f_equal; try lia)]] ]
  end.

(** Works out which part of a glued hyper-value each result is in. *)
Ltac xglue :=
  repeat match goal with |- context [@glue ?A ?S ?x ?y ?i] =>
    first [rewrite (glue_in A S x y i) by xsets | rewrite (glue_out A S x y i) by xsets]
  end.

(** * Assertions *)

Ltac xlocal :=
  intros; cbv beta;
  lazymatch goal with
  | |- local \[] _ => apply local_emp
  | |- local \[_] _ => apply local_pure
  | |- local (_ \* _) _ => apply local_star; xlocal
  | |- local (hexists _) _ => apply local_exists; xlocal
  | |- local (hbigstar _ _) _ => apply local_bigstar; xlocal
  | |- local (arr _ _ _) _ => apply local_arr; try xsets
  | |- local ?P ?S => try (let body := eval red in P in change (local body S); xlocal)
  end.

(** Solves [pick] with the first conjunct that passes the test. *)
Ltac xpick test :=
  lazymatch goal with
  | |- pick _ (?A \* ?B) _ =>
      first [ test A; apply (pick_first A B) | test B; apply (pick_last B A)
            | eapply pick_left; xpick test | eapply pick_right; xpick test ]
  | |- pick _ ?A _ => test A; apply (pick_whole A)
  end.

Ltac xreduce := cbv beta; cbn [call_result after_first value_of combine arrs].

(** Moves the facts and witnesses on the left of an entailment into the context. *)
Ltac pull_left :=
  xreduce;
  let take test := (eapply entails_pick_l; [xpick test|]) in
  try first
    [ take ltac:(fun A => lazymatch A with \[_] => idtac end); apply entails_pure_l; intro; pull_left
    | take ltac:(fun A => lazymatch A with hexists _ => idtac end); apply entails_exists_l; intro; pull_left
    | take ltac:(fun A => lazymatch A with hbigstar _ (fun _ => \[_] \* _) => idtac end);
      apply entails_facts_l; intro; pull_left
    | take ltac:(fun A => lazymatch A with hbigstar (just _) _ => idtac end);
      eapply entails_rewrite_l; [apply hstar_just | pull_left]
    | lazymatch goal with |- _ \* _ |-- _ => idtac end;
      take ltac:(fun A => lazymatch A with \[] => idtac end);
      eapply entails_rewrite_l; [apply hstar_emp_l | pull_left] ].

Ltac takes_the_rest A := first [is_evar A | lazymatch A with garbage => idtac | obliged _ => idtac end].

(** Tests whether B, on the left, is the conjunct that A asks for. *)
Ltac corresponds A B :=
  lazymatch constr:((A, B)) with
  | (arr ?i ?p _, arr ?j ?q _) => unify (i, p) (j, q)
  | (points_to ?i ?p _, points_to ?j ?q _) => unify (i, p) (j, q)
  | (hbigstar ?S ?P, hbigstar ?T ?Q) =>
      unify P Q; assert_succeeds (assert (forall i, T i = S i) by (reflexivity || xsets))
  | (_, _ \* _) => fail
  | _ => with_strategy opaque [hstar hbigstar hexists hpure arr points_to] (unify A B)
  end.

Lemma entails_more_garbage P Q : P |-- Q -> P |-- garbage \* Q.
Proof. intros weaker h holds. exists (fun _ _ => None), h. split; [now right | split; [easy | now apply weaker]]. Qed.

Ltac cancel_right :=
  xreduce;
  let rewriting lemma := (eapply entails_rewrite_r; [apply lemma | cancel_right]) in
  lazymatch goal with
  | |- _ |-- (_ \* _) \* _ => rewriting hstar_assoc
  | |- _ |-- \[] \* _ => rewriting hstar_emp_l
  | |- _ |-- hbigstar (just _) _ \* _ => rewriting hstar_just
  | |- _ |-- \[_] \* _ => apply entails_pure_r; [cancel_right | try reflexivity]
  | |- _ |-- hexists _ \* _ => eapply entails_exists_r; cancel_right
  | |- _ |-- garbage \* garbage => apply entails_more_garbage, entails_garbage
  | |- _ |-- ?A \* ?B =>
      tryif takes_the_rest A
      then (tryif takes_the_rest B then idtac else rewriting hstar_comm)
      else (try (eapply entails_cancel;
                 [ xpick ltac:(corresponds A)
                 | first [reflexivity | apply hbigstar_same_set; xsets | f_equal]
                 | cancel_right ]))
  | |- _ |-- garbage => apply entails_garbage
  | |- _ |-- obliged _ => apply obliged_intro; xreduce
  | |- _ |-- \[] => try exact (entails_refl \[])
  | |- _ |-- ?A =>
      tryif is_evar A then apply entails_refl
      else (eapply entails_rewrite_r; [symmetry; apply hstar_emp_r | cancel_right])
  end.

(** Proves an entailment by cancelling conjuncts. The facts on its right are left as goals, last. *)
Ltac xsimpl := pull_left; cancel_right.

(** Moves the facts and witnesses of a precondition into the context. *)
Ltac xpull :=
  lazymatch goal with
  | |- triple _ _ _ _ => apply triple_pull
  | |- leading _ _ _ _ _ _ => apply leading_pull
  end; xsimpl.

(** * Structural rules *)

(** Turns the triple of a spec into a [triple] whose runs may leave lists that it does not mention. *)
Ltac xopen := lazymatch goal with |- spec_triple _ _ _ => red; apply triple_garbage end.

(** Divides a conjunction over runs in the precondition into those in T and the others. *)
Ltac split_precondition T :=
  try (eapply (by_splitting T);
       [ xpick ltac:(fun A => lazymatch A with hbigstar ?S _ =>
           assert_fails (assert (forall i, inter S T i = false) by xsets) end)
       | solve [xlocal] | ]).

(** Focus: the runs in T go first, and the others follow once they are done. *)
Ltac xfocus T := split_precondition T; apply (by_focus T).

(** Proves which program a run has, also one of a spec's family. *)
Ltac which_program :=
  intros; cbv beta;
  lazymatch goal with
  | |- programs _ _ = _ =>
      unfold programs;
      repeat (cbn [product_run family_run fst snd];
              lazymatch goal with |- match (if ?test then _ else _) with _ => _ end = _ =>
                first [replace test with true by lia | replace test with false by lia]
              end)
  | |- ?p = ?q => let p := eval hnf in p in change (p = q)
  end;
  cbn [family_run]; reflexivity.

(** Makes run i the leading one, which [xstep], [xfor] and [xwhile] advance. *)
Ltac lead_with i :=
  lazymatch goal with
  | |- triple _ (just _) _ _ => idtac
  | _ => split_precondition (just i);
      lazymatch goal with
      | |- triple (hbigstar (inter ?S (just i)) ?R \* _) _ _ _ =>
          rewrite (hbigstar_same_set _ (inter S (just i)) (just i) R), hbigstar_just by xsets
      | _ => idtac
      end
  end;
  eapply (by_lead i); [xsets | which_program |];
  lazymatch goal with |- leading _ _ _ _ ?S _ =>
    try replace S with no_runs by (apply FunctionalExtensionality.functional_extensionality; xsets)
  end; xreduce.

Tactic Notation "xin" constr(i) := lead_with i.
Tactic Notation "xin" constr(i) ":" tactic(steps) := lead_with i; steps.

(** Uses a triple that is already proved, under a frame. *)
Ltac xapp spec :=
  lazymatch goal with
  | |- leading _ _ _ _ no_runs _ => apply leading_alone
  | _ => idtac
  end;
  eapply by_spec;
  [ eapply spec | .. ];
  lazymatch goal with
  | |- forall i, _ i = true -> _ = _ =>
      try first [ reflexivity
                | let i := fresh "i" in intros i; lazymatch goal with |- just ?j i = true -> _ =>
                    destruct (just_spec j i) as [->|]; [which_program | discriminate] end ]
  | |- forall i : hindex, _ = _ => try first [reflexivity | xsets]
  | _ => idtac
  end;
  lazymatch goal with |- _ |-- _ => xsimpl | _ => idtac end;
  lazymatch goal with |- forall _ : hvalue, _ |-- _ => intro; xsimpl | _ => idtac end.

(** Product: each run i gives [Q i o] on its own. Leaves a goal for one run, and what follows. *)
Tactic Notation "xprod" uconstr(Q) :=
  eapply (by_product Q); [solve [xsimpl] | try xsets | xlocal | xlocal | cbv beta | cbv beta].

Ltac push_moved inverse :=
  intros; cbv beta;
  lazymatch goal with
  | |- moved _ _ _ \[] = _ => apply (moved_emp _ _ _ _ inverse)
  | |- moved _ _ _ \[_] = _ => apply (moved_pure _ _ _ _ inverse)
  | |- moved _ _ _ (_ \* _) = _ => eapply (moved_star _ _ _ _ inverse); push_moved inverse
  | |- moved _ _ _ (hexists _) = _ => eapply moved_exists; push_moved inverse
  | |- moved _ _ _ (hbigstar _ _) = _ =>
      eapply (moved_bigstar_back _ _ _ _ inverse); [try xsets | xlocal | push_moved inverse]
  | |- moved _ _ _ (points_to _ _ _) = _ => unfold points_to; push_moved inverse
  | |- moved _ _ _ (arr _ _ _) = _ =>
      first [apply (moved_arr_back _ _ _ _ inverse); assumption | apply (moved_arr _ _ _ _ inverse); try xsets]
  end.

(** Subst: run i becomes run [move i] of S', and [back] is the inverse. *)
Ltac xsubst S' move back :=
  lazymatch goal with |- triple _ ?S _ _ =>
    let inverse := fresh "inverse" in
    assert (inverse : bijection S S' move back);
    [ try xsets
    | eapply (by_subst _ _ _ _ inverse);
      [xlocal | push_moved inverse | push_moved inverse | clear inverse; cbv beta] ]
  end.

(** * Commands *)

Ltac xhas :=
  lazymatch goal with
  | |- has (_ \* _) _ _ _ => first [apply has_left; xhas | apply has_right; xhas]
  | |- has (arr _ _ _) _ _ _ => apply has_arr
  | |- has (points_to _ _ _) _ _ _ => apply has_arr
  | |- has (hbigstar _ _) _ _ _ => apply has_bigstar; [xsets | cbv beta; xhas]
  end.

Lemma evals_choice {A} (wrap : A -> value) P i e test a b (t : bool) x y : evals P i e test t ->
  (t = true -> evals P i e a (wrap x)) -> (t = false -> evals P i e b (wrap y)) ->
  evals P i e (ECond test a b) (wrap (if t then x else y)).
Proof. intros. replace (wrap _) with (if t then wrap x else wrap y) by now destruct t. now apply evals_cond. Qed.

Lemma evals_division P i e op a b (m n : Z) v : evals P i e a m -> evals P i e b n -> n <> 0 ->
  match op with ODiv => m / n = v | OMod => m mod n = v | _ => False end -> evals P i e (EBinary op a b) v.
Proof.
  intros ? ? nonzero%Z.eqb_neq result. eapply evals_binary; [eassumption..|].
  destruct op; try easy; simpl; now rewrite nonzero, result.
Qed.

Lemma evals_float_of_int P i e a (n : Z) :
  evals P i e a n -> Z.abs n < overflow -> evals P i e (EUnary OFloatOfInt a) (Float64.of_int n).
Proof. intros ? fits. eapply evals_unary; [eassumption|]. cbn [eval_unary]. now rewrite (reflect_true ltP fits). Qed.

Lemma quotient_ints (m n : Z) : Z.abs m < overflow * Z.abs n -> eval_binary OQuot m n = Some (VFloat (ratio m n)).
Proof. intros fits. cbn [eval_binary]. now rewrite Z.mul_comm, (reflect_true ltP fits). Qed.

Lemma quotient_floats (x y : float) : feqb y (f64 0 0) = false -> eval_binary OQuot x y = Some (VFloat (fdiv x y)).
Proof. cbn [eval_binary]. now intros ->. Qed.

Lemma quotient_rats (x y : Exact.float) : y <> 0%exact -> eval_binary OQuot x y = Some (VRat (x / y)).
Proof. intros nonzero. cbn [eval_binary]. now rewrite (reflect_false rat_eqP nonzero). Qed.

(** Computes the value of an operand, by Read, ReadArr and Len. *)
Ltac xeval :=
  lazymatch goal with |- evals _ _ _ ?a _ =>
    lazymatch a with
    | EInt _ => apply evals_int
    | EBool _ => apply evals_bool
    | EFloat _ => apply evals_float
    | EVar _ => apply evals_var; reflexivity
    | EDeref _ => eapply evals_deref; [reflexivity | xhas]
    | EIndex _ _ =>
        eapply evals_index; [xeval | xeval | xhas | first [apply get_ints | apply get_floats | apply get_rats]; try lia]
    | ELen _ => eapply evals_len; [xeval | xhas | reflexivity]
    | EUnary OFloatOfInt _ => eapply evals_float_of_int; [xeval | try assumption]
    | EUnary _ _ => eapply evals_unary; [xeval | reflexivity]
    | EBinary OQuot _ _ =>
        eapply evals_binary;
        [xeval | xeval | first [apply quotient_ints | apply quotient_floats | apply quotient_rats]; try assumption]
    | EBinary ?op _ _ =>
        lazymatch eval cbv in (match op with ODiv | OMod => true | _ => false end) with
        | true => eapply evals_division; [xeval | xeval | try lia | reflexivity]
        | false => eapply evals_binary; [xeval | xeval | reflexivity]
        end
    | EFma _ _ _ => eapply evals_fma; xeval
    | EAnd _ _ => eapply evals_and; [xeval | intro; xeval]
    | EOr _ _ => eapply evals_or; [xeval | intro; xeval]
    | ECond _ _ _ =>
        let at_type wrap := (eapply (evals_choice wrap); [xeval | intro; xeval | intro; xeval]) in
        first [at_type VInt | at_type VFloat | at_type VBool | at_type VRat]
    end
  end.

Lemma repeat_ints (x n : Z) : 0 <= n -> block_repeat x n = Some (Ints (repeat x (Z.to_nat n))).
Proof. unfold block_repeat. now intros ->%Z.ltb_ge. Qed.

Lemma repeat_floats (x : float) n : 0 <= n -> block_repeat x n = Some (Floats (repeat x (Z.to_nat n))).
Proof. unfold block_repeat. now intros ->%Z.ltb_ge. Qed.

Lemma repeat_rats (x : Exact.float) n : 0 <= n -> block_repeat x n = Some (Rats (repeat x (Z.to_nat n))).
Proof. unfold block_repeat. now intros ->%Z.ltb_ge. Qed.

Lemma resize_ints old a n (x : Z) :
  0 <= n -> block_resize (Ints old) (Ints a) n x = Some (Ints (resize a n x)).
Proof. unfold block_resize. now intros ->%Z.ltb_ge. Qed.

Lemma resize_floats old a n (x : float) :
  0 <= n -> block_resize (Floats old) (Floats a) n x = Some (Floats (resize a n x)).
Proof. unfold block_resize. now intros ->%Z.ltb_ge. Qed.

Lemma resize_rats old a n (x : Exact.float) :
  0 <= n -> block_resize (Rats old) (Rats a) n x = Some (Rats (resize a n x)).
Proof. unfold block_resize. now intros ->%Z.ltb_ge. Qed.

(** The lead has ended: on to the other runs, or else to the postcondition. *)
Ltac lead_done :=
  lazymatch goal with
  | |- triple _ no_runs _ _ => apply (triple_no_runs no_results); [reflexivity | xsimpl]
  | _ => xreduce
  end.

Ltac pick_at_lead :=
  lazymatch goal with |- pick ?A _ _ => xpick ltac:(corresponds A) end.

(** Takes the leading run one command further. A loop is for [xfor] or [xwhile]. *)
Ltac xstep :=
  lazymatch goal with |- leading _ _ _ ?p _ _ =>
    lazymatch p with
    | Invoke _ _ => apply step_invoke; [reflexivity | xreduce]
    | ThenFree _ _ => apply step_free
    | Resume _ ?c =>
        lazymatch c with
        | CSeq (CFor _ _ _ _ _) _ => apply step_seq_along
        | CSeq (CWhile _ _) _ => apply step_seq_along
        | CSeq _ _ => apply step_seq
        | CLet _ _ _ => eapply step_let; [xeval|]
        | CAlloc _ _ _ => eapply step_alloc; [xeval | intro]
        | CMalloc _ _ _ _ =>
            eapply step_malloc;
            [xeval | xeval | first [apply repeat_ints | apply repeat_floats | apply repeat_rats]; try lia | intro]
        | CCall _ _ _ _ => eapply step_call; [repeat (apply Forall2_nil || (eapply Forall2_cons; [xeval|]))|]
        | CIf _ _ _ => eapply step_if; [xeval | intro | intro]
        | CAssign _ _ => eapply step_assign; [reflexivity | xeval | pick_at_lead | lead_done]
        | CStore _ _ _ =>
            eapply step_store;
            [xeval | xeval | xeval | pick_at_lead
            | first [apply put_ints | apply put_floats | apply put_rats]; try lia | lead_done]
        | CResize _ _ _ _ =>
            eapply step_resize;
            [xeval | xeval | xeval | xeval | xhas | pick_at_lead
            | first [apply resize_ints | apply resize_floats | apply resize_rats]; try lia | lead_done]
        | CMFree _ => eapply step_mfree; [xeval | pick_at_lead | discriminate | lead_done]
        | CAssert _ => eapply step_assert; [xeval | try lia | lead_done]
        | CReturn (Some _) => eapply step_return; [xeval | lead_done]
        | CFor _ _ _ _ _ => fail "this is a loop: use xfor"
        | CWhile _ _ => fail "this is a loop: use xwhile"
        | _ => eapply step_plain; [intros; split; reflexivity | lead_done]
        end
    end
  end.

(** The same for an allocation, with a name for the pointer. *)
Ltac xalloc name :=
  xstep; lazymatch goal with |- leading _ _ (_ _ ?p _ \* _) _ _ _ => rename p into name end.

(** As many steps as there are before the next loop or call. *)
Ltac xsteps :=
  xstep;
  repeat lazymatch goal with
  | |- leading _ _ _ (Invoke _ _) _ _ => fail
  | |- leading _ _ _ _ _ _ => xstep
  end.

(** For: iteration k goes with the runs [batch k], and [I k y] holds before it of the results y so far.
    Leaves what is unclear of I at the start, that each run is in a batch, one iteration, and what follows. *)
Ltac xfor batch I :=
  eapply (step_for _ _ _ _ batch I);
  [xeval | xeval | xsimpl | xlocal | xlocal | split; [try xsets|] | cbv beta | cbv beta].

(** While: the same for at most n iterations. It also leaves that the guard is false after them. *)
Ltac xwhile n batch I :=
  eapply (step_while _ _ _ _ n batch I);
  [ xsimpl | xlocal | xlocal | try lia | split; [try xsets|] | cbv beta.. ].
