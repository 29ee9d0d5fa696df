(** The tactics of generated proofs: one for each rule of the kernel.

    A tactic applies the lemma of its rule to explicit arguments, and computes the premises by
    unfolding the definitions listed here and no others. It searches for nothing.

    Components are named by their tags, from 1; blocks by their slots, from 0. *)

From Coq Require Import ZArith String List.
From LGTM Require Import Float64 Rationals Syntax Semantics Hyper Statement.
From LGTM Require Export Independence Symbolic Expressions Components Judgement Conclusion.
From LGTM Require Export RulesLockstep RulesLoops RulesStructural RulesFamilies RulesSubst RulesLemmas RulesStages.
Import ListNotations.

(** * Notations for the arguments of tactics *)

Coercion Plain : value >-> call_outcome.

Notation "'\run' f args '~>' r" :=
  (Single (FixedCall f args r nil)) (at level 200, f at level 0, args at level 0, r at level 99).
Notation "'\run' f args '~>' r '\writes' outputs" := (Single (FixedCall f args r outputs))
  (at level 200, f at level 0, args at level 0, r at level 99, outputs at level 0).
Notation "'\each' k < size , member" := (Family size (fun k : Z => member))
  (at level 200, k name, size at level 69, member at level 200).

(** A function of a place, by its indices. *)
Notation "'\at' i .. j , body" := (at_index (fun i => .. (at_index (fun j => fun _ : list Z => body)) ..))
  (at level 200, i binder, j binder, body at level 200).

Definition empty_set : run_set := [].
Definition runs_of (tag : nat) (p : places) : run_set := only_component (Nat.pred tag) p.
Infix "\cup" := set_union (at level 50, left associativity).

(** What a slot holds. The name of its variable is there for the reader. *)
Definition int_cell (name : string) (slot : nat) (n : Z) := (slot, Holding (SInt n)).
Definition bool_cell (name : string) (slot : nat) (p : formula) := (slot, Holding (SBool p)).
Definition float_cell (name : string) (slot : nat) (x : float) := (slot, Holding (SFloat x)).
Definition rat_cell (name : string) (slot : nat) (x : Exact.float) := (slot, Holding (SRat x)).
Definition int_array (name : string) (slot : nat) (item : Z -> Z) := (slot, IntItems item).
Definition float_array (name : string) (slot : nat) (item : Z -> float) := (slot, FloatItems item).
Definition rat_array (name : string) (slot : nat) (item : Z -> Exact.float) := (slot, RatItems item).

(** Follows the items of an array whose length may have changed. *)
Definition array_size (name : string) (slot : nat) (n : Z) := (slot, ItemCount n).

Notation "'\some' x .. y , a" := (SomeValue _ (fun x => .. (SomeValue _ (fun y => a)) ..))
  (at level 200, x binder, y binder, a at level 200).
Notation "'\heap' contents '\facts' facts" := (Such (Clause contents facts None 0%Z nil))
  (at level 200, contents at level 0, facts at level 0).
Notation "'\heap' contents '\facts' facts '\returns' v" := (Such (Clause contents facts (Some v) 0%Z nil))
  (at level 200, contents at level 0, facts at level 0, v at level 99).
Notation "'\heap' contents '\facts' facts '\measure' m '\covered' runs" :=
  (Such (Clause contents facts None m runs))
  (at level 200, contents at level 0, facts at level 0, m at level 99, runs at level 99).

Definition positions (tags : list nat) : list nat := map Nat.pred tags.

Definition onto_tag (tag : nat) (forth back : list Z -> list Z) : image := Image (Nat.pred tag) forth back [].

(** An image that is evidently all that is pending of its component. *)
Definition onto_all_of (tag : nat) (forth back : list Z -> list Z) : image :=
  Image (Nat.pred tag) forth back [Nat.pred tag].

(** * Computing premises *)

(** [Qed] repeats each computation, and need not look into the meaning of a goal to do so. *)
Global Strategy opaque [judgement].

Ltac compute_premises := cbv [
  app map nth nth_error firstn skipn length combine hd tl fst snd Nat.eqb Nat.pred
  all_of assuming as_bool as_prop equal_scalars chunk_at set_chunk chunk_of filled content_equation supposed
  content_equations same_bit same_letter same_name variable apply_unary apply_checked apply_binary either_value
  cell_content array_length array_item only_if evaluate evaluate_all
  only_arrays well_passed call_at in_ranges for_indices for_places in_set every_run only_component set_union
  set_difference drop_component set_minus covers batches_from all_batches spec_components
  slot_contents pure_facts call_value loop_measure covered_runs for_all_values for_some_values stated_over due
  measure_before covered_before restored returned_value descend unwind proceed premises_before safely with_value
  established entailment supposing repeated updated resized ill_typed with_test with_arguments
  awaited progress_made with_counter for_premises set_aside in_sequence holds_list result_facts output_facts
  for_pending throughout list_in relocated scalar_of agreeing same_lists after_call carrier as_value for_values_like
  onto forth back image_spent image_runs without_images images_cover image_in_range image_predicts
  empty_set runs_of int_cell bool_cell float_cell rat_cell int_array float_array rat_array array_size
  positions onto_tag onto_all_of].

(** Index sets stay folded, but for the premises that are about one place at a time. *)
Ltac compute_places := cbv [
  at_index anywhere in_either in_first_only in_some_batch in_image in_set in_ranges equal_places all_of app nth hd tl].

Ltac side_condition :=
  lazymatch goal with
  | |- True => exact I
  | |- _ /\ _ => refine (conj _ _); side_condition
  | |- ?a = ?b => first [exact (eq_refl a) | fail 100 "The rule needs" a "to be" b]
  | |- forall _ : list Z, _ =>
      first [exact (fun _ _ => I) | exact (fun _ member => member) | fail 100 "A component is not spent."]
  | |- forall _, _ => intro; side_condition
  | |- ?P => fail 100 "A side condition fails:" P
  end.

(** Witnesses are given as a tuple, and [tt] if there are none. *)
Ltac give_witnesses witnesses :=
  lazymatch witnesses with
  | tt => idtac
  | (?others, ?last) => give_witnesses others; give_witnesses last
  | _ => lazymatch goal with
         | |- ex ?P => refine (ex_intro P witnesses _); cbv beta
         | _ => fail 100 "There is no variable for the witness" witnesses
         end
  end.

Ltac split_premises witnesses :=
  lazymatch goal with
  | |- premises ?P ?Q => notypeclasses refine (two_premises P Q _ _); split_premises witnesses
  | |- evidently _ => red; side_condition
  | |- witnessed _ => red; give_witnesses witnesses; split_premises tt
  | |- refused ?why => fail 100 "The rule does not apply:" why
  | _ => idtac
  end.

Ltac by_rule_at witnesses rule := notypeclasses refine (rule _); compute_premises; split_premises witnesses.
Ltac by_rule rule := by_rule_at tt rule.

(** * Views of the goal *)

(** Calls [step] on the parts of a judgement. A bare formula is one with no runs. *)
Ltac on_judgement step :=
  lazymatch goal with
  | |- judgement ?W ?pending ?task => step W pending task
  | _ : predicted ?W |- ?post => refine (as_judgement W post _); on_judgement step
  | |- ?post => refine (as_judgement (SpecRuns [] []) post _); on_judgement step
  end.

Ltac on_runs W step := lazymatch eval hnf in W with SpecRuns ?lists ?components => step lists components end.

Ltac on_lead step :=
  lazymatch goal with
  | |- judgement ?W ?pending (Lead ?H ?stage ?K) => step W pending H stage K
  | fixed : predicted ?W |- judgement ?W ?pending (Launched ?t ?place ?post) =>
      on_runs W ltac:(fun lists components =>
        by_rule (launch W lists components pending t place post fixed (eq_refl W)); on_lead step)
  | _ => fail 100 "No run is under execution."
  end.

Ltac on_call step :=
  on_lead ltac:(fun W pending H stage K =>
    lazymatch stage with
    | AtCall ?f ?args => step W pending H f args K
    | _ => fail 100 "The lead is not at a call."
    end).

Ltac on_command step :=
  lazymatch goal with
  | |- judgement ?W ?pending (Lead ?H (AtCommand ?e ?c) ?K) => step W pending H e K c
  | _ => fail 100 "The lead is not at a command."
  end.

Ltac not_at what := fail 100 "The next command of the lead is not" what.

(** * Structural rules *)

(** Names the runs of a spec, and assumes that its results predict them. *)
Ltac xstart :=
  lazymatch goal with
  | |- specifies ?runs ?requires ?defined ?ensures =>
      let W := fresh "H_runs" in
      let fixed := fresh "H_predicted" in
      pose (W := runs);
      change (predicted W ->
        assuming requires (judgement W (every_run (spec_components runs))
          (NoLead (defined /\ all_of ensures))));
      compute_premises; intro fixed
  | _ => fail 100 "The goal is not a spec."
  end.

Ltac xpure lemma :=
  lazymatch goal with
  | |- judgement ?W ?pending (NoLead ?post) =>
      first [notypeclasses refine (Pure_rule W pending post (eq_refl true) _) | fail 100 "There are runs left."]
  | |- judgement _ _ _ => fail 100 "A run is under execution."
  | _ => idtac
  end;
  exact lemma.

Tactic Notation "xabsurd" := lazymatch goal with |- ?G => refine (Absurd_rule G _) end.
Tactic Notation "xabsurd" "using" constr(clash) := xabsurd; exact clash.

Tactic Notation "xconseq" constr(a) "\witnesses" constr(witnesses) :=
  lazymatch goal with
  | |- judgement _ _ (Launched _ _ _) => on_lead ltac:(fun _ _ _ _ _ => idtac)
  | _ => idtac
  end;
  on_judgement ltac:(fun W pending task => by_rule_at witnesses (Conseq_rule W pending task a)).

Ltac xframe slots := on_command ltac:(fun W pending H e K c => by_rule (Frame_rule W pending H e c K slots)).
Ltac xsequ1 mid := on_command ltac:(fun W pending H e K c => by_rule (SeqU1_rule W pending H e c K mid)).
Ltac xsequ2 mid := on_command ltac:(fun W pending H e K c => by_rule (SeqU2_rule W pending H e c K mid)).

Ltac position_of tag := eval compute in (Z.to_nat (tag - 1)).

(** WpNest. *)
Ltac xin tag :=
  let t := position_of tag in
  lazymatch goal with
  | |- judgement ?W ?pending (NoLead ?post) =>
      on_runs W ltac:(fun _ components =>
        by_rule (WpNest_rule W components pending post t (eq_refl components)))
  | _ => fail 100 "Another run is under execution."
  end.

Ltac xfinish :=
  lazymatch goal with
  | |- judgement ?W ?pending (Lead ?H (Ended ?o) (ThenFinish ?lists ?r ?outputs ?post)) =>
      by_rule (Finish_rule W pending H o lists r outputs post)
  | _ => fail 100 "The lead has not ended."
  end.

Ltac start_after_facts :=
  lazymatch goal with
  | |- _ -> _ => let fact := fresh "H_fact" in intro fact; start_after_facts; revert fact
  | _ => xstart
  end.

(** NextStage. The runs of the stage that has ended keep their name, for the facts that mention it. *)
Ltac xstage yield :=
  lazymatch goal with
  | fixed : predicted ?W |- judgement ?W ?pending (NoLead (?defined /\ specifies ?runs ?requires ?d ?ensures)) =>
      first [ notypeclasses refine
                (NextStage_rule W pending defined (specifies runs requires d ensures) yield (eq_refl true) _)
            | fail 100 "The stage has runs left." ];
      clear fixed; cbv [premises_before all_of assuming]; split_premises tt; [ | | start_after_facts]
  | _ => fail 100 "No stage follows, or a run is under execution."
  end.

(** * Pending runs

    [\spent] lists the components of which a step evidently leaves nothing. *)

Ltac focus_on aside yield spent :=
  on_judgement ltac:(fun W pending task => by_rule (Focus_rule W pending task aside yield (positions spent))).

Tactic Notation "xfocus" constr(aside) "\yields" constr(yield) := focus_on aside yield (@nil nat).
Tactic Notation "xfocus" constr(aside) "\yields" constr(yield) "\spent" constr(tags) :=
  focus_on aside yield tags.

Ltac xsequ yield := on_judgement ltac:(fun W pending task => by_rule (SeqU_rule W pending task yield)).

Ltac xprod each :=
  on_judgement ltac:(fun W pending task =>
    lazymatch task with
    | NoLead ?post => on_runs W ltac:(fun _ components =>
        by_rule (Product_rule W components pending post each (eq_refl components)); compute_places)
    | _ => fail 100 "A run is under execution."
    end).

Ltac xempty :=
  on_judgement ltac:(fun W pending task => on_runs W ltac:(fun _ components =>
    by_rule (Empty_rule W components pending task (eq_refl components)); [compute_places|])).

Ltac xsummary tag spec :=
  let t := position_of tag in
  on_judgement ltac:(fun W pending task => on_runs W ltac:(fun _ components =>
    by_rule (Summary_rule W components pending task t spec (eq_refl components)); [compute_places|])).

Ltac xreuse summary :=
  lazymatch goal with
  | |- judgement ?W ?pending (Launched ?t ?place ?post) =>
      lazymatch type of summary with summarised _ _ ?spec =>
        let fact := eval cbv [at_index hd tl] in (spec place) in
        notypeclasses refine (Reuse_rule W pending t place post spec summary _);
        change (fact -> judgement W pending (NoLead post))
      end
  | _ => fail 100 "The run is not a fresh one."
  end.

(** * Subst

    [lemma] is the core of a proved spec, as a function of what the call returns. *)

Ltac scalar_type_of A :=
  lazymatch A with
  | Z => constr:(IntType) | bool => constr:(BoolType) | Exact.float => constr:(RatType) | _ => constr:(FloatType)
  end.

Ltac any_value A :=
  lazymatch A with Z => constr:(0%Z) | bool => constr:(true) | Exact.float => constr:(0%exact) | _ => constr:(fnan) end.

Tactic Notation "xsubst" constr(lemma) "\call" constr(tag) "\lists" constr(slots) "\images" constr(images) :=
  let t := position_of tag in
  on_call ltac:(fun W pending H f args K => on_runs W ltac:(fun lists components =>
    lazymatch type of lemma with
    | forall z : ?A, specifies (SpecRuns ?lemma_lists (@?runs z)) ?requires (@?defined z) (@?ensures z) =>
        let T := scalar_type_of A in
        let z := any_value A in
        lazymatch eval cbv [combine firstn skipn] in
          (combine (firstn t (runs z)) images, skipn t (runs z), skipn t images) with
        | (?before, Single (FixedCall ?g ?lemma_args _ _) :: ?later, ?later_images) =>
            let after := eval cbv [combine] in (combine later later_images) in
            by_rule (Subst_rule W lists components pending H f args K T lemma_lists g lemma_args before after
              requires defined ensures slots (eq_refl W) lemma);
            [compute_places .. |]
        | _ => fail 100 "The call is not a single run of the lemma."
        end
    | _ => fail 100 "The lemma is not the core of a spec, as a function of the call's result."
    end)).

Ltac xknown known :=
  on_call ltac:(fun W pending H f args K =>
    lazymatch type of known with call_known ?lists ?g ?known_args ?v =>
      by_rule (Known_rule W pending H f args K lists g known_args v known)
    end).

(** * UseLemma

    [lemma] is the core of a proved spec, as a function of what the call returns and writes. *)

Ltac xsnapshot slot :=
  on_call ltac:(fun W pending H f args K => by_rule (Snapshot_rule W pending H f args K slot)).

Ltac any_result A :=
  lazymatch A with
  | list ?item => constr:(@nil item)
  | Z -> ?B => let b := any_result B in constr:(fun _ : Z => b)
  | _ => any_value A
  end.

(** A core at any values of the results that it still takes. *)
Ltac at_any_results core :=
  lazymatch type of core with
  | forall _ : ?A, _ => let x := any_result A in at_any_results (core x)
  | _ => core
  end.

Ltac lemma_call t lemma step :=
  lazymatch type of lemma with
  | specifies (SpecRuns ?lemma_lists ?runs) _ _ _ =>
      lazymatch eval cbv [skipn] in (skipn t runs) with
      | Single (FixedCall ?g ?lemma_args ?r ?outputs) :: ?later => step lemma_lists g lemma_args r outputs later
      | _ => fail 100 "The call is not a single run of the lemma."
      end
  | _ => fail 100 "The lemma is not the core of a spec, as a function of what the call leaves."
  end.

(** These stay out of [compute_premises], which every other step runs. *)
Ltac compute_lemma := cbv [
  app map nth fst snd list_in chunk_at set_chunk chunk_of holds_list equal_scalars
  list_links same_arguments slots_written refilled as_long heap_left lengths_left after_outcome].

Ltac apply_lemma t lemma fixed origins images :=
  on_call ltac:(fun W pending H f args K => on_runs W ltac:(fun lists components =>
    lemma_call t lemma ltac:(fun lemma_lists g lemma_args r outputs later =>
      lazymatch type of lemma with specifies (SpecRuns _ ?runs) ?requires ?defined ?ensures =>
        let before := eval cbv [combine firstn] in (combine (firstn t runs) images) in
        let after := eval cbv [combine skipn] in (combine later (skipn t images)) in
        let kept := eval lazy in (lengths_kept g lemma_args lemma_lists) in
        notypeclasses refine (UseLemma_rule W lists components pending H f args K lemma_lists g lemma_args r outputs
          before after requires defined ensures origins kept (eq_refl W) (eq_refl kept) lemma fixed _);
        clear fixed; compute_lemma; compute_premises; split_premises tt; [compute_places .. |]
      end))).

(** Only the last premise is about the results. *)
Ltac with_results t lemma origins images :=
  let x := fresh "H_result" in
  intro x;
  lazymatch type of lemma with
  | forall _, _ => with_results t (lemma x) origins images; [clear x .. | revert x]
  | _ => apply_lemma t lemma x origins images
  end.

Tactic Notation "xlemma" constr(lemma) "\call" constr(tag) "\lists" constr(origins) "\images" constr(images) :=
  let t := position_of tag in
  let typical := at_any_results lemma in
  lemma_call t typical ltac:(fun lemma_lists g lemma_args r outputs _ =>
    lazymatch goal with |- ?G => notypeclasses refine (call_predictable lemma_lists g lemma_args r outputs G _) end);
  cbv [for_outcomes_like for_outputs_like]; with_results t lemma origins images.

(** * Lemmas that have no components *)

Ltac xtabulate size f :=
  let by_rule_for A item default :=
    lazymatch goal with |- ?G =>
      refine (Tabulate_rule A default size f G _); change (tabulated item size f G); cbv beta delta [tabulated]
    end in
  lazymatch type of f with
  | Z -> Z => by_rule_for Z Numbers.get 0%Z
  | Z -> Exact.float => by_rule_for Exact.float Exact.get (Exact.of_int 0)
  | _ => by_rule_for float Numbers.fget fnan
  end.

(** Each index comes with its range, and then with the test that it has passed, if there is one. *)
Ltac cite_under core finish :=
  lazymatch type of core with
  | forall _, _ =>
      let i := fresh "H_index" in let within := fresh "H_within" in
      intros i within; cite_under (core i) finish; revert i within
  | _ => finish core
  end.

Ltac cite_core core := refine (Cite_rule _ _ _ _ core _); cbv [all_of].

Ltac cite fact core finish := refine ((fun (p : fact) (rest : fact -> _) => rest p) _ _); [cite_under core finish|].

Tactic Notation "xcite" constr(core) "\gives" constr(fact) := cite fact core cite_core.
Tactic Notation "xcite" constr(core) "\gives_if" constr(fact) :=
  cite fact core ltac:(fun core => let test := fresh "H_test" in intro test; cite_core core; revert test).

(** * Loops *)

Ltac for_loop inv witnesses batch stop spent :=
  on_command ltac:(fun W pending H e K c =>
    lazymatch c with
    | CFor ?x ?lo ?hi ?step ?body =>
        by_rule_at witnesses (For_rule W pending H e K x body inv batch stop (positions spent) lo hi step)
    | _ => not_at CFor
    end).

(** With no batch it is the rule of unary separation logic. *)
Tactic Notation "xfor" constr(inv) "\stop" constr(stop) := for_loop inv tt (fun _ : Z => empty_set) stop (@nil nat).
Tactic Notation "xfor" constr(inv) "\witnesses" constr(witnesses) "\stop" constr(stop) :=
  for_loop inv witnesses (fun _ : Z => empty_set) stop (@nil nat).
Tactic Notation "xfor" constr(inv) "\batch" constr(batch) "\stop" constr(stop) :=
  for_loop inv tt batch stop (@nil nat).
Tactic Notation "xfor" constr(inv) "\witnesses" constr(witnesses) "\batch" constr(batch) "\stop" constr(stop) :=
  for_loop inv witnesses batch stop (@nil nat).
Tactic Notation "xfor" constr(inv) "\batch" constr(batch) "\stop" constr(stop) "\spent" constr(tags) :=
  for_loop inv tt batch stop tags.
Tactic Notation "xfor" constr(inv) "\witnesses" constr(witnesses) "\batch" constr(batch) "\stop" constr(stop)
    "\spent" constr(tags) :=
  for_loop inv witnesses batch stop tags.

Ltac while_loop inv witnesses spent :=
  on_command ltac:(fun W pending H e K c =>
    lazymatch c with
    | CWhile ?test ?body =>
        by_rule_at witnesses (While_rule W pending H e K test body inv (positions spent));
        [| lazymatch goal with |- context [guard_cannot_fail] => intros; exact it_cannot | _ => idtac end | |]
    | _ => not_at CWhile
    end).

Tactic Notation "xwhile" constr(inv) "\witnesses" constr(witnesses) := while_loop inv witnesses (@nil nat).
Tactic Notation "xwhile" constr(inv) "\witnesses" constr(witnesses) "\spent" constr(tags) :=
  while_loop inv witnesses tags.

Ltac establish witnesses spent :=
  lazymatch goal with
  | |- judgement ?W ?pending (Lead ?H (Ended ?o) ?K) =>
      by_rule_at witnesses (Establish_rule W pending H o K (positions spent))
  | _ => fail 100 "No assertion is due."
  end.

Tactic Notation "xestablish" := establish tt (@nil nat).
Tactic Notation "xestablish" "\witnesses" constr(witnesses) := establish witnesses (@nil nat).
Tactic Notation "xestablish" "\witnesses" constr(witnesses) "\spent" constr(tags) := establish witnesses tags.

(** * Lockstep rules

    With [using], a lemma proves the first premise: that the command's expressions do not fail. *)

Ltac let_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CLet ?x ?a ?body => by_rule (Let_rule W pending H e K x a body) | _ => not_at CLet end).

Ltac letcall_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with
  | CCall ?x ?f ?args ?body => by_rule (LetCall_rule W pending H e K x f args body)
  | _ => not_at CCall
  end).

Ltac letcall_mid_step mid := on_command ltac:(fun W pending H e K c =>
  lazymatch c with
  | CCall ?x ?f ?args ?body => by_rule (LetCall_mid_rule W pending H e K x f args body mid)
  | _ => not_at CCall
  end).

Ltac ret_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CReturn ?a => by_rule (Ret_rule W pending H e K a) | _ => not_at CReturn end).

Ltac alloc_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CAlloc ?x ?a ?body => by_rule (Alc_rule W pending H e K x a body) | _ => not_at CAlloc end).

Ltac assign_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CAssign ?x ?a => by_rule (Asn_rule W pending H e K x a) | _ => not_at CAssign end).

Ltac malloc_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with
  | CMalloc ?x ?a ?size ?body => by_rule (Malloc_rule W pending H e K x a size body)
  | _ => not_at CMalloc
  end).

Ltac mfree_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CMFree ?a => by_rule (MFree_rule W pending H e K a) | _ => not_at CMFree end).

Ltac store_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CStore ?a ?i ?b => by_rule (AsnArr_rule W pending H e K a i b) | _ => not_at CStore end).

Ltac resize_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with
  | CResize ?a ?b ?size ?pad => by_rule (Resize_rule W pending H e K a b size pad)
  | _ => not_at CResize
  end).

Ltac if_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CIf ?test ?c1 ?c2 => by_rule (If_rule W pending H e K test c1 c2) | _ => not_at CIf end).

Ltac assert_step := on_command ltac:(fun W pending H e K c =>
  lazymatch c with CAssert ?test => by_rule (Assert_rule W pending H e K test) | _ => not_at CAssert end).

Tactic Notation "xlet" := let_step.
Tactic Notation "xlet" "using" constr(safe) := let_step; [exact safe|].
Tactic Notation "xletcall" := letcall_step.
Tactic Notation "xletcall" "using" constr(safe) := letcall_step; [exact safe|].
Tactic Notation "xletcall" "\mid" constr(mid) := letcall_mid_step mid.
Tactic Notation "xletcall" "\mid" constr(mid) "using" constr(safe) := letcall_mid_step mid; [exact safe| |].
Tactic Notation "xret" := ret_step.
Tactic Notation "xret" "using" constr(safe) := ret_step; [exact safe|].
Tactic Notation "xalloc" := alloc_step.
Tactic Notation "xalloc" "using" constr(safe) := alloc_step; [exact safe|].
Tactic Notation "xassign" := assign_step.
Tactic Notation "xassign" "using" constr(safe) := assign_step; [exact safe|].
Tactic Notation "xmalloc" := malloc_step.
Tactic Notation "xmalloc" "using" constr(safe) := malloc_step; [exact safe|].
Tactic Notation "xmfree" := mfree_step.
Tactic Notation "xmfree" "using" constr(safe) := mfree_step; [exact safe|].
Tactic Notation "xstore" := store_step.
Tactic Notation "xstore" "using" constr(safe) := store_step; [exact safe|].
Tactic Notation "xresize" := resize_step.
Tactic Notation "xresize" "using" constr(safe) := resize_step; [exact safe|].
Tactic Notation "xif" := if_step.
Tactic Notation "xif" "using" constr(safe) := if_step; [exact safe| |].
Tactic Notation "xassert" := assert_step.
Tactic Notation "xassert" "using" constr(safe) := assert_step; [exact safe| |].

Ltac xcall := on_call ltac:(fun W pending H f args K =>
  lazymatch eval hnf in f with
  | Def ?params ?body => by_rule (Call_rule W pending H K f params body args (eq_refl f))
  end).

Ltac xfree :=
  lazymatch goal with
  | |- judgement ?W ?pending (Lead ?H (Ended ?o) (ThenRelease ?slot ?K)) =>
      by_rule (Fr_rule W pending H K slot o)
  | _ => fail 100 "The scope of no cell has ended."
  end.

(** * The triple of a spec *)

(** Fixes the hyper-value and the final heaps. *)
Tactic Notation "xtriple" ident(v) ident(final) :=
  lazymatch goal with
  | |- spec_triple ?lists ?components ?Q =>
      refine (triple_of_runs lists components Q _ _); [well_formed_spec | intros v final]
  | _ => fail 100 "The goal is not the triple of a spec."
  end.

Ltac give_results results :=
  lazymatch results with
  | tt => idtac
  | (?others, ?last) => give_results others; give_results last
  | _ =>
      cbv beta;
      lazymatch goal with |- quantifies (@hexists ?A ?Q) ?R => refine (quantifies_one A Q results R _) end
  end.

(** [core] is the core of the spec, at results that are read off the hyper-value. *)
Tactic Notation "xconclude" constr(core) constr(precondition) "\witnesses" constr(results) :=
  lazymatch type of core with specifies (SpecRuns _ ?ms) ?requires ?defined ?ensures =>
    lazymatch goal with |- concluded ?lists ?components ?Q ?v ?final =>
      refine (conclude lists components Q v final ms requires defined ensures core precondition
        (eq_refl components) (eq_refl ms) _);
      give_results results;
      lazymatch goal with |- quantifies ?stated _ => exact (quantifies_none stated) end
    end
  end.

Ltac next_core core fixed precondition :=
  lazymatch type of core with
  | forall _ : ?A, _ =>
      let x := fresh "H_result" in
      constr:(fun x : A => ltac:(let next := next_core (core x) fixed precondition in exact next))
  | _ => constr:(next_stage core fixed precondition)
  end.

Ltac at_witnesses results Q :=
  lazymatch results with
  | tt => Q
  | (?others, ?last) => let Q := at_witnesses others Q in at_witnesses last Q
  | _ => lazymatch Q with hexists ?P => eval cbv beta in (P results) end
  end.

Ltac stated_next Q := lazymatch Q with _ \* ?rest => stated_next rest | \[_ /\ ?next] => next end.

(** As [xconclude], where [core] still takes the results of later stages. What remains is that the core
    of the next stage implies its triple. *)
Tactic Notation "xconclude_stage" constr(core) constr(precondition) "\witnesses" constr(results) :=
  let this := at_any_results core in
  cbv beta;
  lazymatch type of this with specifies (SpecRuns _ ?ms) ?requires ?defined [?next] =>
    lazymatch goal with |- concluded ?lists ?components ?Q ?v ?final =>
      let stated := at_witnesses results Q in
      let later := stated_next stated in
      refine (stage_concluded lists components Q v final ms requires defined next later this precondition
        (eq_refl components) (eq_refl ms) _ _);
      [ give_results results; exact (quantifies_none stated)
      | let fixed := fresh "H_predicted" in
        intro fixed; let rest := next_core core fixed precondition in generalize rest; clear fixed ]
    end
  end.

Ltac drop_definedness :=
  cbv beta;
  lazymatch goal with
  | |- entails (@hexists ?A ?P) (hexists ?Q) => refine (weaken_under_exists A P Q _); intro; drop_definedness
  | |- entails (?P \* ?Q) (_ \* ?Q') => refine (weaken_under_star P Q Q' _); drop_definedness
  | |- entails \[?P /\ ?Q] \[?plain] =>
      lazymatch Q with
      | context [spec_triple] =>
          let full := fresh "H_full" in refine (weaken_next_stage P Q plain _); intro full; drop_in_stage full
      | _ => exact (weaken_to_second P Q)
      end
  end
with drop_in_stage full :=
  lazymatch goal with
  | |- spec_triple _ _ ?Q => refine (spec_triple_weaken Q full _); intro; drop_definedness
  | _ => let p := fresh "H_pointer" in intro p; drop_in_stage (full p)
  end.

(** [full] is the same triple, whose postcondition also says that no formula fails. *)
Tactic Notation "xplain" constr(full) :=
  lazymatch goal with
  | |- spec_triple _ _ ?Q => refine (spec_triple_weaken Q full _); intro; drop_definedness
  | _ => fail 100 "The goal is not the triple of a spec."
  end.
