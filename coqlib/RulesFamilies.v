(** The rules about pending runs, as in the kernel's families.go. *)

From Coq Require Import ZArith String List Bool Lia.
From LGTM Require Import Syntax Semantics Symbolic Components Judgement.
Import ListNotations.

Lemma Focus_rule W U task aside (yield : Prop) spent :
  premises_before [judgement W aside (NoLead yield); yield -> judgement W (set_minus spent U aside) task]
    (evidently (covers spent U aside)) ->
  judgement W U task.
Proof. intros [[] [rest covered]]. eauto using judgement_weaken, complete_minus. Qed.

Lemma SeqU_rule W U task (yield : Prop) :
  premises (judgement W U (NoLead yield)) (yield -> judgement W [] task) -> judgement W U task.
Proof. intros [[] rest]. eauto using judgement_weaken. Qed.

(** One proposition for each component that has pending runs, from the one at position t on. *)
Fixpoint for_pending (t : nat) (components : list component) (U : run_set)
    (P : nat -> component -> places -> Prop) : list Prop :=
  match components, U with
  | m :: components, Some p :: U => P t m p :: for_pending (S t) components U P
  | _ :: components, None :: U => for_pending (S t) components U P
  | _, _ => []
  end.

Lemma for_pending_iff P components : forall from U, all_of (for_pending from components U P) <->
  forall t m p, nth_error components t = Some m -> nth t U None = Some p -> P (from + t) m p.
Proof.
  induction components as [|first components IH]; intros from U; [now split; [intros _ []|]|].
  destruct U as [|[p|] U]; simpl for_pending; [now split; [intros _ []|] | rewrite all_of_cons |]; rewrite IH;
    split.
  - intros [? later] [|t] m q; simpl; [rewrite Nat.add_0_r; congruence | rewrite Nat.add_succ_r; apply later].
  - intros each. split; [rewrite <- (Nat.add_0_r from); now apply each|].
    intros t. rewrite Nat.add_succ_comm. apply (each (S t)).
  - intros later [|t] m q; [easy | rewrite Nat.add_succ_r; apply later].
  - intros each t. rewrite Nat.add_succ_comm. apply (each (S t)).
Qed.

(** The iterated conjunction of pure facts: each run in U satisfies its predicate in [each]. *)
Definition throughout (components : list component) (U each : run_set) : Prop :=
  all_of (for_pending 0 components U (fun t m p => for_places m (fun place => p place -> in_set each t place))).

Lemma throughout_iff W U each : throughout (spec_components W) U each <->
  forall t place c, has_run W t place c -> in_set U t place -> in_set each t place.
Proof.
  unfold throughout. rewrite for_pending_iff. unfold in_set at 2. split.
  - intros all t place c (m & found & run). destruct (nth t U None) as [p|] eqn:E; [|easy].
    apply (proj1 (for_places_iff _ _) (all _ _ _ found E) _ _ run).
  - intros all t m p found E. apply for_places_iff. intros place c run ?.
    apply (all t place c); [now exists m | now rewrite E].
Qed.

Lemma Product_rule W components U post each : spec_components W = components ->
  premises_before
    (for_pending 0 components U (fun t m p => for_indices m (fun place ranges _ =>
       assuming ranges (p place -> judgement W [] (Launched t place (in_set each t place))))))
    (evidently (post = throughout components U each)) ->
  judgement W U (NoLead post).
Proof.
  intros <- [all ->]%premises_before_split. rewrite for_pending_iff in all.
  enough (one : forall t place c, has_run W t place c -> in_set U t place ->
    call_complete (start_lists W) c /\ complete W [] /\ in_set each t place).
  { split; [|apply throughout_iff]; intros t place c run member; apply (one _ _ _ run member). }
  intros t place c run. pose proof run as (m & found & at_place). unfold in_set at 1.
  destruct (nth t U None) as [p|] eqn:E; [|easy]. intros member.
  destruct (for_indices_run _ _ _ at_place _ (all _ _ _ found E)) as (ranges & within & lead).
  rewrite assuming_iff in lead. now apply lead.
Qed.

Lemma Empty_rule W components U task : spec_components W = components ->
  premises (throughout components U []) (judgement W [] task) -> judgement W U task.
Proof.
  intros <- [none rest]. apply (judgement_weaken _ _ _ _ rest). intros _ t place c run member.
  rewrite throughout_iff in none. destruct (in_set_nil _ _ (none _ _ _ run member)).
Qed.

(** A unary triple: each run of a component ends, and satisfies [spec]. *)
Definition summarised (W : spec_runs) (t : nat) (spec : places) : Prop :=
  forall place c, has_run W t place c -> call_complete (start_lists W) c /\ spec place.

Lemma Summary_rule W components U task t spec : spec_components W = components ->
  match nth_error components t with
  | Some m => premises
      (for_indices m (fun place ranges _ => assuming ranges (judgement W [] (Launched t place (spec place)))))
      (summarised W t spec -> judgement W U task)
  | None => refused "there is no such component"
  end ->
  judgement W U task.
Proof.
  intros <-. destruct (nth_error _ t) as [m|] eqn:found; [|easy]. intros [each rest]. apply rest.
  intros place c run. pose proof run as (m' & ? & at_place). replace m' with m in * by congruence.
  destruct (for_indices_run _ _ _ at_place _ each) as (ranges & within & lead). rewrite assuming_iff in lead.
  now destruct (lead within _ run).
Qed.

Lemma Reuse_rule W U t place post spec : summarised W t spec ->
  (spec place -> judgement W U (NoLead post)) -> judgement W U (Launched t place post).
Proof. intros summary rest c [? ?]%summary. split; [easy | now apply rest]. Qed.
