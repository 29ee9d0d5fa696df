(** Specs of several stages, as in the kernel's stages.go.

    The postcondition of a stage is that no argument of the next one fails, and then that stage:
    in the core of a spec its [specifies], and in the statement its triple. *)

From Coq Require Import ZArith List.
From LGTM Require Import Semantics Hyper Symbolic Components Judgement Conclusion.
Import ListNotations.

Lemma NextStage_rule W U (defined next : Prop) yield : no_runs U = true ->
  premises_before [all_of yield; assuming yield defined] (assuming yield next) ->
  judgement W U (NoLead (defined /\ next)).
Proof.
  intros none [facts [arguments rest]]. cbn [premises_before] in rest. rewrite assuming_iff in arguments, rest.
  split; [now apply complete_none | tauto].
Qed.

Lemma next_stage {W requires defined next} :
  specifies W requires defined [next] -> predicted W -> all_of requires -> next.
Proof. intros core fixed%core. rewrite assuming_iff in fixed. now intros (_ & _ & ?)%fixed. Qed.

(** The results of a stage predict its runs, which is what the core asks for before it gives the next stage. *)
Lemma stage_concluded lists components Q v h' ms requires defined (next later : Prop) :
  specifies (SpecRuns (map snd lists) ms) requires defined [next] -> all_of requires ->
  components = as_product (map fst lists) 1 ms -> ms = read_components (map fst lists) v h' 1 ms ->
  quantifies Q (results_stated (map fst lists) v 1 ms (defined /\ later)) ->
  (predicted (SpecRuns (map snd lists) ms) -> later) -> concluded lists components Q v h'.
Proof.
  intros core pre product read shape rest. apply (conclude _ _ _ _ _ ms requires defined [later]); try assumption.
  intros fixed. specialize (core fixed). rewrite assuming_iff in *. intros (? & ? & _)%core.
  split; [easy | split; [easy | exact (rest fixed)]].
Qed.

Lemma weaken_next_stage (defined full plain : Prop) : (full -> plain) -> entails \[defined /\ full] \[plain].
Proof. intros weaker h [[_ holds%weaker] empty]. now split. Qed.
