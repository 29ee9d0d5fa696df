(** For and While, which align iterations with batches of runs, and Establish, which ends an
    iteration. They are the kernel's loops.go and assertion.go. *)

From Coq Require Import ZArith String List Bool Lia.
From LGTM Require Import Numbers Syntax Semantics Symbolic Expressions Components Judgement RulesLockstep.
Import ListNotations.
Local Open Scope Z_scope.

(** * Establish *)

Definition awaited (K : continuation) (o : soutcome) : option waypoint :=
  match K, o with
  | ThenYield w, _ | ThenJoin w _ _, SNormal | ThenRepeat w _ _, (SNormal | SContinued) => Some w
  | _, _ => None
  end.

Definition progress_made (w : waypoint) (c : clause) (o : soutcome) : list Prop :=
  match call_value c with
  | Some v => [match o with SReturned u => equal_scalars u v | _ => False end]
  | None => []
  end ++
  match measure_before w with Some m => [0 <= m; loop_measure c < m] | None => [] end.

Lemma Establish_rule W U H o K spent :
  match awaited K o with
  | Some w => established (due w) (fun c => premises
      (evidently (supposed (slot_contents c) (stated_over w)
                    = firstn (length (stated_over w)) (supposed (slot_contents c) H) /\
                  covers spent (covered_runs c) (covered_before w)))
      (judgement W (set_union U (set_minus spent (covered_runs c) (covered_before w)))
         (NoLead (all_of (entailment H c ++ progress_made w c o)))))
  | None => refused "no assertion is due"
  end ->
  judgement W U (Lead H (Ended o) K).
Proof.
  destruct (awaited K o) as [w|] eqn:E; [|easy].
  intros (c & instance & [[framed covered] [[? batch]%complete_union holds]])%for_some_instance ps h R co ended.
  enough (reached W w (complete W U) ps co h) by
    (destruct K, o; try discriminate E; injection E as <-; now rewrite ?ended in *).
  unfold entailment, progress_made in holds. rewrite !all_of_app in holds.
  destruct holds as ([] & value & measure).
  exists c. do 3 (split; [easy|]). split; [|split; [|split]].
  - eauto using represents_again.
  - intros v due_value. rewrite due_value in value. destruct o; try easy. destruct ended as (u & -> & ?).
    exists u. split; [easy|]. intros ps0. now apply (equal_scalars_denote _ _ ps ps0 _ value).
  - intros m before. now rewrite before in measure.
  - eauto using complete_minus.
Qed.

(** * One iteration *)

(** The heap satisfies an instance of the invariant. *)
Definition satisfies (inv : sassertion) (H : sheap) (ps : list loc) (h : heap) (c : clause) : Prop :=
  is_instance inv c /\ all_of (pure_facts c) /\ represents ps (supposed (slot_contents c) H) h.

Lemma satisfies_on_entry inv H ps h c :
  represents ps H h -> is_instance inv c -> all_of (entailment H c) -> satisfies inv H ps h c.
Proof. intros R ? []%all_of_app. repeat (split; [easy|]). now apply represents_supposed. Qed.

(** Either the body leaves the loop, or it reaches the invariant and the later iterations go on. *)
Lemma iterate_step W w (D : Prop) U K ps guard (body : Z -> behaviour) k h :
  guard k h = Some true ->
  ends_in ps (body k h) (continues W (ThenRepeat w U K) D) ->
  (forall ps' o h', grows ps ps' -> reached W w D ps' o h' ->
     ends_in ps (iterate guard body (k + 1) h') (continues W K (complete W U))) ->
  ends_in ps (iterate guard body k h) (continues W K (complete W U)).
Proof.
  intros entered (o & h1 & ps1 & run & later & rest) again. simpl in rest.
  destruct (loop_exit o) as [o'|] eqn:E.
  - exists o', h1, ps1. split; [eapply iterate_exit; eassumption|]. split; [easy|].
    revert rest. now apply continues_weaken.
  - apply (ends_later _ _ _ _ _ (again _ _ _ later rest) (grows_refl _)). intros.
    eapply iterate_next; eassumption.
Qed.

(** * For *)

(** A range is the interval of a counter that goes up by one. *)
Definition with_counter (m n step : Z) (P : Z -> Z -> (Z -> Z) -> Prop) : Prop :=
  match step with
  | 1 => P m n (fun k => k)
  | Zpos _ => P 0 ((n - m + step - 1) / step) (fun k => m + k * step)
  | Zneg stride => P 0 ((m - n - step - 1) / Zpos stride) (fun k => m + k * step)
  | 0 => refused "a range has step zero"
  end.

Section For.
Variables (W : spec_runs) (U : run_set) (H : sheap) (e : senv) (K : continuation) (x : string) (body : cmd).
Variables (inv : Z -> sassertion) (batch : Z -> run_set) (stop : Z) (spent : list nat).

Definition for_premises (lo hi : Z) (element : Z -> Z) : Prop :=
  premises_before [
    established (inv lo) (fun c => all_of (entailment H c ++ [stop = Z.max lo hi]));
    forall k, for_all_values (inv k) (fun c => lo <= k < hi -> assuming (pure_facts c)
      (proceed W (batch k) (supposed (slot_contents c) H) ((x, SInt (element k)) :: e) body
         (ThenRepeat (Waypoint H (inv (k + 1)) None []) U K)));
    supposing (inv stop) H (fun _ H' => unwind W (set_minus spent U (all_batches lo hi batch)) H' K SNormal)]
  (evidently (covers spent U (all_batches lo hi batch))).

Lemma counted_sound lo hi element ps h0 ce :
  for_premises lo hi element -> represents ps H h0 -> binds ps e ce ->
  ends_in ps (counted lo hi (fun k => exec ((x, VInt (element k)) :: ce) body) h0)
    (continues W K (complete W U)).
Proof.
  intros [(c0 & instance0 & [entry last]%all_of_app)%for_some_instance [iteration [exit covered]]] R bound.
  change (stop = Z.max lo hi) in last.
  enough (from : forall n k h c, Z.of_nat n = stop - k -> lo <= k -> satisfies (inv k) H ps h c ->
    (forall j, lo <= j < k -> complete W (batch j)) ->
    ends_in ps (iterate (fun k _ => Some (k <? hi)) (fun k => exec ((x, VInt (element k)) :: ce) body) k h)
      (continues W K (complete W U))).
  { apply (from (Z.to_nat (stop - lo)) lo h0 c0); try lia. now apply satisfies_on_entry. }
  induction n as [|n IH]; intros k h c remaining ? (instance & facts & R') earlier.
  - replace k with stop in * by lia. apply (ends_now _ _ _ Normal h).
    + apply iterate_end. f_equal. apply Z.ltb_ge. lia.
    + pose proof (unwind_sound _ _ _ _ _ (supposing_instance _ _ _ _ exit instance facts) ps h R' _ eq_refl)
        as rest.
      revert rest. apply continues_weaken, complete_minus; [easy|]. apply complete_batches. intros.
      apply earlier. lia.
  - pose proof (for_all_instances _ _ _ (iteration k) instance ltac:(lia)) as run. rewrite assuming_iff in run.
    eapply iterate_step.
    + f_equal. apply Z.ltb_lt. lia.
    + apply (proceed_sound _ _ _ _ _ _ (run facts) ps h R'). now apply binds_cons.
    + intros ps' o h' later (c' & ? & ? & ? & heap & _). apply (IH _ _ c'); try lia.
      * repeat (split; [easy|]). apply (heap _ _ R later).
      * intros j ?. destruct (Z.eq_dec j k) as [->|]; [easy | apply earlier; lia].
Qed.

Lemma For_rule lo hi step :
  with_value e H lo (fun m s1 => with_value e H hi (fun n s2 =>
    match m, n with
    | SInt m, SInt n => safely (s1 ++ s2) (with_counter m n step for_premises)
    | _, _ => ill_typed
    end)) ->
  judgement W U (Lead H (AtCommand e (CFor x lo hi step body)) K).
Proof.
  intros premise ps h R ce bound. pose proof (fun a P => with_value_sound _ _ _ _ _ a P R bound) as operand.
  destruct (operand _ _ premise) as (m & s1 & inner & first), (operand _ _ inner) as (n & s2 & rest & second).
  destruct m as [|m| | | |], n as [|n| | | |]; try easy.
  apply safely_split in rest as [[(? & ? & ->)%first (? & ? & ->)%second]%all_of_app loop].
  destruct step as [|[| |]|]; [easy|..];
    (eapply ends_later; [apply (counted_sound _ _ _ _ _ _ loop R bound) | easy | now exists m, n]).
Qed.

End For.

(** * While *)

(** Stands for the premise about the guard where there is none. *)
Inductive guard_cannot_fail : Prop := it_cannot.

Lemma While_rule W U H e K test body inv spent :
  premises_before [
    established inv (fun c => judgement W (covered_runs c) (NoLead (all_of (entailment H c))));
    supposing inv H (fun _ H' => with_test e H' test (fun _ safe =>
      match safe with [] => guard_cannot_fail | _ => all_of safe end));
    supposing inv H (fun c H' => with_test e H' test (fun P _ => P ->
      proceed W [] H' e body (ThenRepeat (Waypoint H inv (Some (loop_measure c)) (covered_runs c)) U K)));
    supposing inv H (fun c H' => with_test e H' test (fun P _ => ~ P ->
      unwind W (set_minus spent U (covered_runs c)) H' K SNormal))]
  (evidently (for_all_values inv (fun c => covers spent U (covered_runs c)))) ->
  judgement W U (Lead H (AtCommand e (CWhile test body)) K).
Proof.
  intros [(c0 & instance0 & covered0 & entry)%for_some_instance [guard [iteration [exit covered]]]] ps h0 R ce bound.
  enough (from : forall n k h c, loop_measure c < Z.of_nat n - 1 -> n <> O ->
    satisfies inv H ps h c -> complete W (covered_runs c) ->
    ends_in ps (iterate (fun _ h => eval_test ce h test) (fun _ => exec ce body) k h)
      (continues W K (complete W U))).
  { apply (from (Z.to_nat (loop_measure c0) + 2)%nat 0 h0 c0); try lia; [now apply satisfies_on_entry | easy]. }
  induction n as [|n IH]; [easy|]. intros k h c small _ (instance & facts & R') so_far.
  pose proof (fun P premise => with_test_sound _ _ _ _ _ test P R' bound premise) as tested.
  destruct (tested _ (supposing_instance _ _ _ _ guard instance facts)) as (f & safe & E & ok & value).
  pose proof (supposing_instance _ _ _ _ iteration instance facts) as run.
  pose proof (supposing_instance _ _ _ _ exit instance facts) as rest.
  unfold with_test, with_value in run, rest. rewrite E in run, rest.
  specialize (value ltac:(now destruct safe)). destruct (formulaP f) as [yes|no].
  - eapply iterate_step; [easy | apply (proceed_sound _ _ _ _ _ _ (run yes) ps h R' ce bound) |].
    intros ps' o h' later (c' & ? & _ & ? & heap & _ & measure & ?). destruct (measure _ eq_refl).
    apply (IH _ _ c'); try lia; [|auto]. repeat (split; [easy|]). apply (heap _ _ R later).
  - apply (ends_now _ _ _ Normal h); [now apply iterate_end|].
    generalize (unwind_sound _ _ _ _ _ (rest no) ps h R' _ eq_refl).
    apply continues_weaken, complete_minus; [apply (for_all_instances _ _ _ covered instance) | easy].
Qed.
