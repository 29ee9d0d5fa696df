(** ByHand, as in the kernel's by_hand.go: from a triple that the user has proved to the core of its spec.

    The triple says how the runs end on one heap, and so on any. Results that predict the runs are
    therefore those of the triple, wherever a run exists. *)

From Coq Require Import ZArith List Bool Lia.
From LGTM Require Import Float64 Rationals Syntax Semantics Hyper Determinism Statement Witness ProofMode.
Import ListNotations.
Local Open Scope Z_scope.

(** * A function that only reads leaves every list alone *)

Definition same_arrays (h h' : heap) : Prop := forall p b, is_array b -> h p = Some b -> h' p = Some b.

Lemma same_arrays_write h h' p b :
  same_arrays h h' -> (forall a, h p = Some a -> ~ is_array a) -> same_arrays h (write h' p b).
Proof. intros same other q a array held. rewrite write_other; [auto | intros ->; now apply other in held]. Qed.

Lemma only_reads_keeps :
  (forall c, only_reads c = true -> forall e h o h', exec e c h o h' -> same_arrays h h') /\
  (forall f, func_only_reads f = true -> forall vs h v h', invoke f vs h v h' -> same_arrays h h').
Proof.
  assert (refl : forall h, same_arrays h h) by now intros ? ? ? ? ?.
  assert (trans : forall h g k, same_arrays h g -> same_arrays g k -> same_arrays h k) by (unfold same_arrays; auto).
  assert (new : forall h g p b, next_loc h p -> same_arrays h g -> same_arrays h (write g p b)).
  { intros h g p b unused%next_loc_unused ?. apply same_arrays_write; [easy | congruence]. }
  assert (loop : forall guard body k h o h', iterate guard body k h o h' ->
    (forall k h o h', body k h o h' -> same_arrays h h') -> same_arrays h h') by (induction 1; eauto).
  apply syntax_ind; simpl; intros; rewrite ?andb_true_iff in *; try discriminate;
    repeat (unpack; match goal with _ : context [match ?x with _ => _ end] |- _ => destruct x end);
    unpack; subst; unfold counted in *; try solve [eauto 5].
  - apply same_arrays_write; [easy|]. intros a' held. now replace a' with (Cell x1) by congruence.
  - eapply loop; [eassumption | simpl; eauto].
  - eapply loop; [eassumption | simpl; eauto].
  - eapply loop; [eassumption | simpl; eauto].
Qed.

(** * The postcondition of a goal for the user *)

Definition leaves_alone (c : fixed_call) : bool :=
  match returned_as c, written c with Plain _, [] => func_only_reads (called c) | _, _ => false end.

Section Shown.
Variables (lists : list (loc * block)) (v : hvalue) (h' : hheap).

Let ps := map fst lists.
Let blocks := map snd lists.

(** q is the pointer that the run returns, if it returns a list. *)
Definition value_shown (q : loc) (c : fixed_call) : outcome :=
  Returned match returned_as c with Plain w => w | Fresh _ => VLoc q end.

Definition call_blocks (q : loc) (c : fixed_call) : list (loc * block) :=
  if leaves_alone c then []
  else match returned_as c with Fresh b => [(q, b)] | _ => [] end ++ combine ps (overwritten blocks (written c)).

(** As [results_stated], but a run that may write shows all its lists. *)
Fixpoint results_shown (tag : Z) (ms : list (component * loc)) (post : Prop) : assertion :=
  match ms with
  | [] => \[post]
  | (m, q) :: ms =>
      \[for_indices m (fun place ranges c => assuming ranges (v (tag, place) = value_shown q c))] \*
      fold_right (fun b rest => arr <<tag>> (fst b) (snd b) \* rest) (results_shown (tag + 1) ms post)
        match m with Single c => call_blocks q c | Family _ _ => [] end
  end.

(** The two differ in their results only, and the runs of a family only read. *)
Fixpoint same_calls (member : bool) (m m' : component) : Prop :=
  match m, m' with
  | Single c, Single c' =>
      (called c, passed c) = (called c', passed c') /\ well_passed blocks (passed c) = true /\
      like_outcome (returned_as c') (returned_as c) /\ Forall2 like_output (written c') (written c) /\
      Forall2 (fun _ => is_array) ps (overwritten blocks (written c')) /\ implb member (leaves_alone c') = true
  | Family size f, Family size' f' => size = size' /\ forall k, same_calls true (f k) (f' k)
  | _, _ => False
  end.

Definition part_of_final (g : hheap) : Prop := forall i p b, g i p = Some b -> h' i p = Some b.

Lemma blocks_held i Q shown : forall g, fold_right (fun b rest => arr i (fst b) (snd b) \* rest) Q shown g ->
  NoDup (map fst shown) /\ (forall p b, In (p, b) shown -> g i p = Some b) /\
  exists rest, Q rest /\ forall j p b, rest j p = Some b -> g j p = Some b.
Proof.
  induction shown as [|[p b] shown IH]; [intros g ?; repeat split; [constructor | easy | eauto]|].
  intros g (g1 & g2 & parts & [first _] & (apart & others & rest & ? & inside)%IH).
  destruct (splits_left _ _ _ _ _ _ parts first) as [held absent]. repeat split.
  - constructor; [|easy]. intros ([q c] & same & member%others)%in_map_iff. simpl in *. congruence.
  - intros q c [[= <- <-]|member%others]; [easy | apply (splits_right _ _ _ _ _ _ parts member)].
  - exists rest. split; [easy|]. intros j q c member%inside. apply (splits_right _ _ _ _ _ _ parts member).
Qed.

Lemma initial_outside p : ~ In p ps -> initial_heap lists p = None.
Proof.
  unfold ps. clear. induction lists as [|[q b] others IH]; [easy|]. simpl. intros outside.
  rewrite write_other; [tauto | intros ->; tauto].
Qed.

Hypothesis separate : separate_lists lists = true.

Lemma initial_stored : Forall is_array blocks -> stored (initial_heap lists) ps blocks.
Proof.
  intros arrays. destruct (arrs_contents _ _ _ (initial_arrs <<0>> _ separate)) as [apart held].
  split; [easy|]. apply present_pairs; [easy|]. intros p b member%held. exact member.
Qed.

Lemma present_combine (h : heap) qs bs : Forall2 (fun _ => is_array) qs bs ->
  (forall p b, In (p, b) (combine qs bs) -> h p = Some b) -> present h qs bs /\ map fst (combine qs bs) = qs.
Proof.
  induction 1 as [|p b qs bs array _ IH]; intros held; [now split; [constructor|]|].
  destruct IH as [? same]; [simpl in held; auto|]. simpl. rewrite same. split; [constructor|]; simpl in *; auto.
Qed.

Lemma call_shown member i q c c' : same_calls member (Single c) (Single c') ->
  runs (call_program ps c') (initial_heap lists) (value_shown q c') (h' i) ->
  NoDup (map fst (call_blocks q c')) -> (forall p b, In (p, b) (call_blocks q c') -> h' i p = Some b) ->
  ends_as blocks c (returned_as c') (written c').
Proof.
  intros ([= callee args] & passing & like & _ & arrays & _) (w & run & [= <-]) apart held.
  pose proof (initial_stored (well_passed_arrays _ _ passing)) as start.
  assert (scalar : forall w, returned_as c' = Plain w -> is_scalar w) by (intros [] E; now rewrite E in like).
  split; [easy|]. rewrite callee, args. unfold call_blocks, leaves_alone in *.
  enough (delivers (initial_heap lists) (h' i) match returned_as c' with Plain w => w | Fresh _ => VLoc q end
    (returned_as c') /\ present (h' i) ps (overwritten blocks (written c'))) by
    (eapply independence; [exact start | exact run | tauto..]).
  destruct (returned_as c') as [w|b].
  - split; [split; auto|]. destruct (written c'), (func_only_reads (called c')) eqn:reads;
      try now apply present_combine.
    pose proof (proj2 only_reads_keeps _ reads _ _ _ _ run) as same. destruct start as [_ start].
    clear - same start. induction start as [|? ? ? ? []]; constructor; auto. now destruct l'.
  - destruct (present_combine (h' i) _ _ arrays) as [? pointers]; [simpl in held; auto|]. split; [|easy].
    simpl in apart. rewrite pointers in apart. inversion_clear apart. exists q.
    repeat split; [now apply initial_outside | apply held; now left | now destruct (returned_as c), b].
Qed.

Lemma same_calls_run m place c : run_at m place c -> forall member m', same_calls member m m' ->
  exists c' member', run_at m' place c' /\ same_calls member' (Single c) (Single c') /\
    (member' = false -> member = false /\ m' = Single c' /\ place = []).
Proof.
  induction 1 as [c|size f k place c within _ IH]; intros member [c'|size' f']; try easy.
  - exists c', member. now split; [constructor|].
  - intros [<- each]. destruct (IH _ _ (each k)) as (c' & member' & ? & ? & single).
    exists c', member'. split; [now constructor|]. split; [easy|]. now intros ?%single.
Qed.

(** Each run of m ends as the same run of m' says. *)
Definition ends_like (m m' : component) : Prop := forall place c, run_at m place c ->
  exists c', run_at m' place c' /\ like_outcome (returned_as c') (returned_as c) /\
    Forall2 like_output (written c') (written c) /\ ends_as blocks c (returned_as c') (written c').

Lemma shown_ends post ms shown : Forall2 (fun m m' => same_calls false m (fst m')) ms shown -> forall tag g,
  (forall t m place c, nth_error shown t = Some m -> run_at (fst m) place c ->
     let i := (tag + Z.of_nat t, place) in runs (call_program ps c) (initial_heap lists) (v i) (h' i)) ->
  results_shown tag shown post g -> part_of_final g -> post /\ Forall2 (fun m m' => ends_like m (fst m')) ms shown.
Proof.
  induction 1 as [|m [m' q] ms shown calls _ IH]; intros tag g all_run; [now intros [] _|].
  intros (g1 & g2 & parts & [values _] & (apart & held & rest & others & inside)%blocks_held) final.
  assert (final2 : part_of_final g2) by (intros i p b member; apply final, (splits_right _ _ _ _ _ _ parts member)).
  destruct (IH (tag + 1) rest) as [? ?]; [|easy | intros i p b ?; auto |].
  { intros t. replace (tag + 1 + Z.of_nat t) with (tag + Z.of_nat (S t)) by lia. apply (all_run (S t)). }
  split; [easy|]. constructor; [|easy]. intros place c run.
  destruct (same_calls_run _ _ _ run _ _ calls) as (c' & member & run' & alike & single).
  exists c'. split; [easy|]. do 2 (split; [apply alike|]).
  destruct (for_indices_run _ _ _ run' _ values) as (ranges & within & value). rewrite assuming_iff in value.
  specialize (all_run O _ _ _ eq_refl run'). cbn zeta in all_run. rewrite Z.add_0_r, (value within) in all_run.
  assert (quiet : member = true -> call_blocks q c' = []).
  { intros ->. unfold call_blocks. destruct alike as (_ & _ & _ & _ & _ & reads). simpl in reads. now rewrite reads. }
  apply (call_shown _ _ _ _ _ alike all_run); destruct member; rewrite ?quiet by easy; try (easy || constructor);
    destruct (single eq_refl) as (_ & E & ->); cbn [fst] in E; subst m'; auto.
Qed.

End Shown.

(** * What is then known of the results *)

Definition equal_blocks (a b : block) : list Prop :=
  match a, b with Ints a, Ints b => [a = b] | Floats a, Floats b => [a = b] | Rats a, Rats b => [a = b] | _, _ => [] end.

Definition equal_outcomes (r r' : call_outcome) : list Prop :=
  match r, r' with
  | Plain (VInt a), Plain (VInt b) => [a = b]
  | Plain (VBool a), Plain (VBool b) => [a = b]
  | Plain (VFloat a), Plain (VFloat b) => [a = b]
  | Plain (VRat a), Plain (VRat b) => [a = b]
  | Fresh a, Fresh b => equal_blocks a b
  | _, _ => []
  end.

Fixpoint equal_outputs (outputs outputs' : list (option block)) : list Prop :=
  match outputs, outputs' with
  | Some a :: outputs, Some b :: outputs' => equal_blocks a b ++ equal_outputs outputs outputs'
  | _ :: outputs, _ :: outputs' => equal_outputs outputs outputs'
  | _, _ => []
  end.

Fixpoint equal_in_range (m m' : component) : Prop :=
  match m, m' with
  | Family size f, Family _ f' => forall k, 0 <= k < size -> equal_in_range (f k) (f' k)
  | Single (FixedCall _ _ (Plain (VBool a)) _), Single (FixedCall _ _ (Plain (VBool b)) _) => a = true <-> b = true
  | Single c, Single c' => all_of (equal_outcomes (returned_as c) (returned_as c'))
  | _, _ => True
  end.

(** The equations of the single runs, for the tactic to substitute; or those of the families, as facts. *)
Fixpoint equal_results (singles : bool) (ms : list component) (shown : list (component * loc)) : list Prop :=
  match ms, shown with
  | m :: ms, (m', _) :: shown =>
      match singles, m, m' with
      | true, Single c, Single c' =>
          equal_outcomes (returned_as c) (returned_as c') ++ equal_outputs (written c) (written c')
      | false, Family _ _, _ => [equal_in_range m m']
      | _, _, _ => []
      end ++ equal_results singles ms shown
  | _, _ => []
  end.

Definition same_results (m m' : component) : Prop := forall place c, run_at m place c ->
  exists c', run_at m' place c' /\ returned_as c' = returned_as c /\ written c' = written c.

Lemma equal_outcomes_refl r : all_of (equal_outcomes r r).
Proof. now destruct r as [[]|[]]. Qed.

Lemma equal_outputs_refl outputs : all_of (equal_outputs outputs outputs).
Proof. induction outputs as [|[[]|]]; cbn [equal_outputs]; now rewrite ?all_of_app. Qed.

Lemma same_in_range m : forall m', same_results m m' -> equal_in_range m m'.
Proof.
  induction m as [c|size f IH]; intros [c'|size' f'] same; try exact I.
  - destruct (same _ _ (run_at_single c)) as (d & run & result & _). inversion run; subst d.
    destruct c as [? ? r], c'. simpl in *. subst. now destruct r as [[]|[]].
  - now destruct c as [? ? [[]|]].
  - intros k within. apply IH. intros place c run.
    destruct (same (k :: place) c) as (c' & run' & ?); [now constructor|]. inversion_clear run'. eauto.
Qed.

Lemma same_equal_results singles ms shown :
  Forall2 (fun m m' => same_results m (fst m')) ms shown -> all_of (equal_results singles ms shown).
Proof.
  induction 1 as [|m [m' q] ms shown same _ IH]; [easy|]. cbn [equal_results]. apply all_of_app. split; [|easy].
  destruct singles, m as [c|], m' as [c'|]; try exact I; try exact (same_in_range _ _ same).
  destruct (same _ _ (run_at_single c)) as (d & run & result & outputs). inversion run; subst d.
  rewrite result, outputs. apply all_of_app. split; [apply equal_outcomes_refl | apply equal_outputs_refl].
Qed.

(** * The rule *)

Definition with_facts (P : Prop) : Prop := P.

Lemma ByHand_rule lists ms shown U v h' g (stated post : Prop) :
  let W := SpecRuns (map snd lists) ms in
  predicted W -> separate_lists lists = true -> results_shown lists v 1 shown stated g -> part_of_final h' g ->
  (forall i prog, product_run (as_product (map fst lists) 1 (map fst shown)) i = Some prog ->
     runs prog (initial_heap lists) (v i) (h' i)) ->
  Forall2 (fun m m' => same_calls lists false m (fst m')) ms shown ->
  assuming (equal_results true ms shown)
    (with_facts (stated -> assuming (equal_results false ms shown) (judgement W [] (NoLead post)))) ->
  judgement W U (NoLead post).
Proof.
  intros W fixed separate holds final all_run calls rest.
  destruct (shown_ends lists v h' separate stated ms shown calls 1 g) as [? ends]; [|easy..|].
  { intros t m place c found run. apply all_run.
    rewrite (as_product_run _ _ _ _ _ _ (map_nth_error fst _ _ found)). apply as_family_run. eauto. }
  assert (each : (forall m place c, In m ms -> run_at m place c -> call_complete (map snd lists) c) /\
    Forall2 (fun m m' => same_results m (fst m')) ms shown).
  { assert (predicts : forall m place c, In m ms -> run_at m place c -> call_predicted (map snd lists) c).
    { intros m place c [t found]%In_nth_error run. apply (fixed t place). now exists m. }
    clear - ends predicts. induction ends as [|m m' ms shown first _ IH]; [easy|].
    destruct IH as [complete same]; [simpl in predicts; eauto|]. split; [|constructor; [|easy]].
    - intros n place c [<-|] run; [|eauto]. destruct (first _ _ run) as (c' & _ & like & likes & ends).
      unfold call_complete. now destruct (predicts m _ _ (or_introl eq_refl) run _ _ like likes ends) as [<- <-].
    - intros place c run. destruct (first _ _ run) as (c' & ? & like & likes & ends).
      exists c'. split; [easy|]. exact (predicts m _ _ (or_introl eq_refl) run _ _ like likes ends). }
  destruct each as [complete same]. unfold with_facts in rest. rewrite !assuming_iff in rest.
  split; [|apply rest; auto using same_equal_results].
  intros t place c (m & found%nth_error_In & run) _. eauto.
Qed.

(** * Tactics *)

(** Gives [step] the user's theorem at the precondition, which stays in the goal. *)
Ltac under_requires theorem step :=
  lazymatch goal with
  | |- _ -> _ => let fact := fresh "H_requires" in intro fact; under_requires (theorem fact) step; revert fact
  | _ => step theorem
  end.

Ltac evident_calls :=
  lazymatch goal with
  | |- Forall2 _ [] [] => apply Forall2_nil
  | |- Forall2 _ _ _ => apply Forall2_cons; evident_calls
  | |- ?G =>
      lazymatch eval hnf in G with
      | True => exact I
      | _ /\ _ => refine (conj _ _); cbv [written map fst snd overwritten]; evident_calls
      | _ = _ => reflexivity
      | forall _, _ => intro; evident_calls
      end
  end.

Ltac open_results lists v h' g holds final all_run shown :=
  lazymatch type of shown with
  | forall _, _ =>
      let x := fresh "H_result" in
      destruct holds as [x holds]; open_results lists v h' g holds final all_run (shown x);
      try first [clear x | revert x]
  | _ =>
      lazymatch goal with fixed : predicted ?W |- judgement ?W ?pending (NoLead ?post) =>
        on_runs W ltac:(fun _ ms =>
          let shown := eval cbv beta in shown in
          let T := type of holds in
          let stated := lazymatch eval cbv beta in T with ?Q g => last_fact Q end in
          refine (ByHand_rule lists ms shown pending v h' g stated post fixed (eq_refl true) holds final all_run _ _);
          [evident_calls | clear v h' g holds final all_run];
          cbv [assuming equal_results equal_outcomes equal_outputs equal_blocks equal_in_range
            returned_as written app all_of];
          repeat lazymatch goal with |- _ -> _ => intros <- end; unfold with_facts;
          change (SpecRuns (map snd lists) ms) with W)
      end
  end
with last_fact Q := lazymatch Q with _ \* ?rest => last_fact rest | \[?fact] => fact end.

(** For a spec with no components, whose theorem is the implication itself. *)
Tactic Notation "xbyhand" constr(theorem) := under_requires theorem ltac:(fun fact => generalize fact).

(** [shown] is the components, each with the pointer that it returns, as a function of the triple's witnesses. *)
Tactic Notation "xbyhand" constr(theorem) "\results" constr(shown) :=
  under_requires theorem ltac:(fun triple =>
    let v := fresh "H_value" in let h' := fresh "H_heaps" in let g := fresh "H_part" in
    let holds := fresh "H_holds" in let final := fresh "H_final" in let all_run := fresh "H_all_run" in
    lazymatch type of triple with spec_triple ?lists _ _ =>
      destruct (spec_triple_runs triple (eq_refl true)) as (v & h' & g & holds & final & all_run);
      open_results lists v h' g holds final all_run shown
    end).
