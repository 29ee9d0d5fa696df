(** The structural rules, and the start and the end of a lead, as in the kernel's structural.go. *)

From Coq Require Import ZArith String List Bool Lia.
From LGTM Require Import Numbers Rationals Syntax Semantics Independence Symbolic Expressions Components Judgement.
Import ListNotations.
Local Open Scope Z_scope.

Lemma Pure_rule W U (post : Prop) : no_runs U = true -> post -> judgement W U (NoLead post).
Proof. split; [now apply complete_none | easy]. Qed.

(** A goal with no runs is shown as its bare formula. This turns it back for a rule. *)
Lemma as_judgement W (post : Prop) : judgement W [] (NoLead post) -> post.
Proof. now intros []. Qed.

Lemma Absurd_rule (P : Prop) : False -> P.
Proof. easy. Qed.

Lemma Conseq_rule W U task a :
  match task with
  | Lead H stage K => premises
      (established a (fun c => all_of (entailment H c)))
      (supposing a H (fun _ H' => judgement W U (Lead H' stage K)))
  | _ => premises (established a (fun c => all_of (entailment [] c)))
      (supposing a [] (fun _ _ => judgement W U task))
  end ->
  judgement W U task.
Proof.
  destruct task; intros [(c & instance & [equations facts]%all_of_app)%for_some_instance rest];
    pose proof (supposing_instance _ _ _ _ rest instance facts) as goal; try exact goal.
  intros ps h R. now apply goal, represents_supposed.
Qed.

Fixpoint set_aside (slots : list nat) (H : sheap) : sheap :=
  match slots with [] => H | slot :: slots => set_aside slots (set_chunk H slot (Framed (chunk_at H slot))) end.

Lemma Frame_rule W U H e c K slots :
  judgement W U (Lead (set_aside slots H) (AtCommand e c) (ThenRestore slots K)) ->
  judgement W U (Lead H (AtCommand e c) K).
Proof.
  intros rest ps h R. apply rest. clear rest. revert H R.
  induction slots as [|slot slots IH]; [easy|]. intros H R. now apply IH, represents_set.
Qed.

Section Sequence.
Variables (W : spec_runs) (U : run_set) (H : sheap) (e : senv) (c : cmd) (K : continuation) (mid : sassertion).

Definition in_sequence (now later : run_set) : Prop := premises
  (judgement W now (Lead H (AtCommand e c) (ThenJoin (Waypoint H mid None []) later K)))
  (supposing mid H (fun _ H' => unwind W later H' K SNormal)).

Lemma in_sequence_sound now later : (complete W now -> complete W later -> complete W U) ->
  in_sequence now later -> judgement W U (Lead H (AtCommand e c) K).
Proof.
  intros whole [first second] ps h R ce bound.
  destruct (first ps h R ce bound) as (o & h' & ps' & run & grown & rest).
  destruct o; [|eexists _, h', ps'; (split; [exact run|]); (split; [easy|]); revert rest;
    apply (continues_weaken W K); tauto..].
  destruct rest as (d & instance & ? & facts & heap & _). apply (ends_now _ _ _ _ _ run).
  generalize (unwind_sound _ _ _ _ _ (supposing_instance _ _ _ _ second instance facts) ps h'
    (heap _ _ R grown) _ eq_refl).
  apply continues_weaken. auto.
Qed.

Lemma SeqU1_rule : in_sequence [] U -> judgement W U (Lead H (AtCommand e c) K).
Proof. now apply in_sequence_sound. Qed.

Lemma SeqU2_rule : in_sequence U [] -> judgement W U (Lead H (AtCommand e c) K).
Proof. now apply in_sequence_sound. Qed.

End Sequence.

Lemma WpNest_rule W components U post t : spec_components W = components ->
  match nth_error components t with
  | Some (Single _) => judgement W (drop_component t U) (Launched t [] post)
  | _ => refused "the component is not a single run"
  end ->
  judgement W U (NoLead post).
Proof.
  intros <-. destruct (nth_error _ t) as [[c|]|] eqn:found; try easy. intros lead.
  destruct (lead c) as (? & others & ?); [eexists; split; [exact found | constructor]|]. split; [|easy].
  intros u place d run member. destruct (Nat.eq_dec u t) as [->|]; [|eauto using in_set_drop].
  destruct run as (m & found' & run). rewrite found in found'. injection found' as <-. now inversion run; subst.
Qed.

(** * The start of a lead *)

Lemma present_slot h ps lists : present h ps lists -> forall slot p, nth_error ps slot = Some p ->
  exists b, nth_error lists slot = Some b /\ h p = Some b /\ is_array b.
Proof. induction 1 as [|? ? ? ? []]; intros [|slot] p; simpl; try easy; [intros [= <-]|]; eauto. Qed.

Lemma describes_chunk_of ps b b' : is_array b -> describes ps (chunk_of b) b' <-> b' = b.
Proof.
  destruct b; try easy; intros _; simpl; (split; [|intros ->; eauto]);
    intros (a' & -> & ? & items); f_equal; eapply lists_equal; eauto.
Qed.

Lemma represents_stored h ps lists : finite_heap h -> stored h ps lists -> represents ps (map chunk_of lists) h.
Proof.
  intros ? [? held]. constructor; try easy; [clear - held; induction held; simpl; congruence|].
  intros slot p (b & found & ? & ?)%(present_slot _ _ _ held). exists b. split; [easy|].
  unfold chunk_at. rewrite (nth_error_nth _ _ _ (map_nth_error _ _ _ found)). now apply describes_chunk_of.
Qed.

Lemma storable_alone lists : Forall is_array lists ->
  exists h ps, finite_heap h /\ stored h ps lists /\ forall p, ~ In p ps -> h p = None.
Proof.
  intros (h & ps & [top unused] & apart & held)%storable.
  exists (fun p => if in_dec Pos.eq_dec p ps then h p else None), ps. repeat split; [|easy| |].
  - exists top. intros p ?. destruct (in_dec _ p ps); auto.
  - assert (same : forall g, (forall p, In p ps -> g p = h p) -> present g ps lists).
    { clear apart. induction held as [|p ? ? ? ? _ IH]; intros g same; constructor; [rewrite same | apply IH];
        simpl in *; auto. }
    apply same. intros p ?. now destruct (in_dec _ p ps).
  - intros p ?. now destruct (in_dec _ p ps).
Qed.

Lemma well_passed_denotes ps lists args : length ps = length lists -> well_passed lists args = true ->
  Forall2 (denotes ps) args (map (resolve ps) (map argument_of args)).
Proof.
  intros counted. induction args as [|[| | | |slot|] args IH]; simpl; try easy; try (now constructor; auto).
  destruct (nth_error lists slot) eqn:found; [|easy]. constructor; [|auto]. simpl.
  destruct (nth_error ps slot) eqn:E; [eauto|]. apply nth_error_None in E. rewrite counted in E.
  apply nth_error_None in E. congruence.
Qed.

(** The kernel's launch: the run starts from its own heap, and is to end as it was fixed. *)
Lemma launch W lists components U t place post : predicted W -> W = SpecRuns lists components ->
  match match nth_error components t with Some m => call_at m place | None => None end with
  | Some (FixedCall f args r outputs) =>
      if well_passed lists args
      then judgement W U (Lead (map chunk_of lists) (AtCall f args) (ThenFinish lists r outputs post))
      else refused "an argument is neither a scalar nor one of the lists"
  | None => refused "there is no such run"
  end ->
  judgement W U (Launched t place post).
Proof.
  intros fixed -> lead c run. specialize (fixed _ _ _ run). destruct run as (m & found & run%run_at_call).
  simpl in found. rewrite found, run in lead. destruct c as [f args r outputs].
  destruct (well_passed lists args) eqn:passes; [|easy].
  destruct (storable_alone _ (well_passed_arrays _ _ passes)) as (h & ps & finite_h & held & alone).
  destruct (lead ps h (represents_stored _ _ _ finite_h held) _
    (well_passed_denotes _ _ _ (present_length _ _ _ (proj2 held)) passes))
      as (o & h' & ps' & body & later & finish).
  destruct (finish ps h held alone later)
    as (v & r' & outputs' & ? & like_r & like_outputs & value & after & rest).
  assert (ends : ends_as lists (FixedCall f args r outputs) r' outputs').
  { split; [easy|]. eapply independence; try eassumption. destruct f, body. simpl. eauto. }
  destruct (fixed _ _ like_r like_outputs ends) as [-> ->]. auto.
Qed.

(** * The end of a lead *)

Definition holds_list (c : chunk) (b : block) : option (list Prop) :=
  match c, b with
  | IntsOf n item, Ints a => Some [len a = n; forall c, 0 <= c < n -> get a c = item c]
  | FloatsOf n item, Floats a => Some [len a = n; forall c, 0 <= c < n -> fget a c = item c]
  | RatsOf n item, Rats a => Some [len a = n; forall c, 0 <= c < n -> Exact.get a c = item c]
  | _, _ => None
  end.

Definition result_facts (lists : list block) (H : sheap) (o : soutcome) (r : call_outcome) : option
    (list Prop) :=
  match returned_value o, r with
  | Some SNone, Plain VNone => Some []
  | Some (SInt n), Plain (VInt m) => Some [m = n]
  | Some (SBool f), Plain (VBool b) => Some [b = true <-> as_prop f]
  | Some (SFloat x), Plain (VFloat y) => Some [y = x]
  | Some (SRat x), Plain (VRat y) => Some [y = x]
  | Some (SRef slot), Fresh b =>
      match nth_error lists slot with None => holds_list (chunk_at H slot) b | _ => None end
  | _, _ => None
  end.

(** The facts about the lists that the run may change, and the condition that it has kept the others. *)
Fixpoint output_facts (lists : list block) (H : sheap) (outputs : list (option block)) : option
    (list Prop * Prop) :=
  match lists, H, outputs with
  | [], _, [] => Some ([], True)
  | b :: lists, c :: H, _ =>
      match output_facts lists H (tl outputs), hd None outputs with
      | Some (facts, kept), None => Some (facts, c = chunk_of b /\ kept)
      | Some (facts, kept), Some final =>
          match holds_list c final with Some first => Some (first ++ facts, kept) | None => None end
      | None, _ => None
      end
  | _, _, _ => None
  end.

Lemma holds_list_sound ps c b b' facts : holds_list c b = Some facts -> describes ps c b' ->
  like_block b' b /\ is_array b' /\ (b' = b -> all_of facts).
Proof. destruct c, b; intros [= <-] (a' & -> & ?); repeat (split; [easy|]); now intros [= <-]. Qed.

Lemma output_facts_sound ps h0 h ps0 lists : present h0 ps0 lists -> forall H outputs facts (kept : Prop),
  (forall slot p, nth_error ps0 slot = Some p -> exists b, h p = Some b /\ describes ps (chunk_at H slot) b) ->
  output_facts lists H outputs = Some (facts, kept) -> kept ->
  exists outputs', Forall2 like_output outputs' outputs /\ present h ps0 (overwritten lists outputs') /\
    (outputs' = outputs -> all_of facts).
Proof.
  induction 1 as [|p b ps0 lists [_ array] _ IH]; intros H outputs facts kept held; simpl.
  - destruct outputs; intros [= <- <-]. exists []. repeat constructor.
  - destruct H as [|c H]; [easy|]. destruct (held O p eq_refl) as (b' & ? & first).
    specialize (IH H (tl outputs)). destruct (output_facts lists H _) as [[others rest]|]; [|easy].
    specialize (IH _ _ (fun slot => held (S slot)) eq_refl). unfold chunk_at in first. simpl in first.
    destruct outputs as [|[final|] outputs]; simpl in *.
    + intros [= <- <-] [-> (outputs' & like & after & ?)%IH]. apply describes_chunk_of in first as ->; [|easy].
      inversion like; subst. exists []. repeat split; auto. constructor; [easy | now destruct lists].
    + destruct (holds_list c final) eqn:E; intros [= <- <-] (outputs' & ? & ? & ?)%IH.
      destruct (holds_list_sound _ _ _ _ _ E first) as (? & ? & ?). exists (Some b' :: outputs').
      repeat split; [now constructor..|]. intros [= ? ?]. apply all_of_app. auto.
    + intros [= <- <-] [-> (outputs' & ? & ? & ?)%IH]. apply describes_chunk_of in first as ->; [|easy].
      exists (None :: outputs'). repeat split; [now constructor..|]. intros [= ?]. auto.
Qed.

Lemma result_facts_sound lists H o r facts ps0 h0 ps h co :
  result_facts lists H o r = Some facts -> represents ps H h -> outcome_is ps o co ->
  length ps0 = length lists -> (forall p, ~ In p ps0 -> h0 p = None) -> grows ps0 ps ->
  exists v r', call_result co = Some v /\ like_outcome r' r /\ delivers h0 h v r' /\ (r' = r -> all_of facts).
Proof.
  unfold result_facts. destruct (returned_value o) as [v|] eqn:E; [|easy].
  intros result R ended counted alone later.
  destruct (returned_value_denotes _ _ _ _ E ended) as (w & -> & same). exists w.
  destruct v as [| |f| |slot|], r as [[]|b]; try discriminate result;
    try (exists (Plain w); injection result as <-; rewrite same; repeat (split; [easy|]); intros [= <-];
      try easy).
  - exists (Plain w). injection result as <-. now rewrite same.
  - now destruct (formulaP f).
  - destruct (nth_error lists slot) eqn:new; [easy|]. destruct same as (p & -> & found).
    destruct (slot_held _ _ _ R _ _ found) as (b' & ? & (? & ? & ?)%(holds_list_sound _ _ _ _ _ result)).
    exists (Fresh b'). repeat (split; [easy|]). split; [|intros [= ?]; auto]. exists p. repeat split; try easy.
    apply alone. intros [old found0]%In_nth_error.
    rewrite (slot_unique _ _ _ _ (slots_apart _ _ _ R) (later _ _ found0) found) in found0.
    apply nth_error_None in new. rewrite <- counted in new. apply nth_error_None in new. congruence.
Qed.

Lemma Finish_rule W U H o lists r outputs post :
  match result_facts lists H o r, output_facts lists H outputs with
  | Some first, Some (others, kept) =>
      premises (evidently kept) (assuming (first ++ others) (judgement W U (NoLead post)))
  | _, _ => refused "the run does not end with what its component declares"
  end ->
  judgement W U (Lead H (Ended o) (ThenFinish lists r outputs post)).
Proof.
  destruct (result_facts _ _ _ _) as [first|] eqn:E1; [|easy].
  destruct (output_facts _ _ _) as [[others kept]|] eqn:E2; [|easy].
  intros [keeps rest] ps h R co ended ps0 h0 [_ before] alone later. rewrite assuming_iff, all_of_app in rest.
  destruct (result_facts_sound _ _ _ _ _ _ _ _ _ _ E1 R ended (present_length _ _ _ before) alone later)
    as (v & r' & ?).
  destruct (output_facts_sound ps _ h _ _ before _ _ _ _
    (fun _ _ found => slot_held _ _ _ R _ _ (later _ _ found)) E2 keeps)
    as (outputs' & ?).
  exists v, r', outputs'. unfold judgement, task_done in rest. tauto.
Qed.
