(** The runs of a spec with the hyper-value fixed once, and sets of their indices.

    Each run carries the outcome that is fixed for it. It is [predicted] if it can end in no
    other way, and [complete] if it does end in that way. Since every run starts from its own
    heap, a set of runs is discharged by showing each of them complete, as often as one likes. *)

From Coq Require Import ZArith List Bool Lia Classical_Prop.
From LGTM Require Import Float64 Numbers Syntax Semantics Independence Symbolic.
Import ListNotations.
Local Open Scope Z_scope.

(** * One run *)

(** [written] has an entry for each list, up to the last one that the run may change. *)
Record fixed_call : Set := FixedCall {
  called : func;
  passed : list svalue;
  returned_as : call_outcome;
  written : list (option block)
}.

Definition argument_of (v : svalue) : argument :=
  match v with
  | SInt n => AInt n
  | SBool f => ABool (as_bool f)
  | SFloat x => AFloat x
  | SRat x => ARat x
  | SRef slot => AList slot
  | SNone => AInt 0
  end.

Fixpoint overwritten (lists : list block) (outputs : list (option block)) : list block :=
  match outputs, lists with
  | Some b :: outputs, _ :: lists | None :: outputs, b :: lists => b :: overwritten lists outputs
  | _, _ => lists
  end.

Definition like_block (a b : block) : Prop :=
  match a, b with Ints _, Ints _ | Floats _, Floats _ | Rats _, Rats _ => True | _, _ => False end.

Definition like_outcome (a b : call_outcome) : Prop :=
  match a, b with
  | Plain VNone, Plain VNone | Plain (VInt _), Plain (VInt _)
  | Plain (VBool _), Plain (VBool _) | Plain (VFloat _), Plain (VFloat _)
  | Plain (VRat _), Plain (VRat _) => True
  | Fresh a, Fresh b => like_block a b
  | _, _ => False
  end.

Definition like_output (a b : option block) : Prop :=
  match a, b with Some a, Some b => like_block a b | None, None => True | _, _ => False end.

Fixpoint only_arrays (lists : list block) : bool :=
  match lists with [] => true | (Ints _ | Floats _ | Rats _) :: lists => only_arrays lists | _ => false end.

(** The lists are arrays, and each argument is one of them or a scalar. *)
Fixpoint well_passed (lists : list block) (args : list svalue) : bool :=
  match args with
  | [] => only_arrays lists
  | SNone :: _ => false
  | SRef slot :: args => match nth_error lists slot with Some _ => well_passed lists args | None => false end
  | _ :: args => well_passed lists args
  end.

Lemma well_passed_arrays lists args : well_passed lists args = true -> Forall is_array lists.
Proof.
  induction args as [|[| | | |slot|] args IH]; simpl; try easy; [|now destruct (nth_error lists slot)].
  induction lists as [|[] lists]; try easy; constructor; simpl; auto.
Qed.

Definition ends_as (lists : list block) (c : fixed_call) (r : call_outcome)
    (outputs : list (option block)) : Prop :=
  well_passed lists (passed c) = true /\
  yields (called c) lists (map argument_of (passed c)) r (overwritten lists outputs).

Definition call_complete (lists : list block) (c : fixed_call) : Prop :=
  ends_as lists c (returned_as c) (written c).

Definition call_predicted (lists : list block) (c : fixed_call) : Prop :=
  forall r outputs, like_outcome r (returned_as c) -> Forall2 like_output outputs (written c) ->
    ends_as lists c r outputs -> r = returned_as c /\ outputs = written c.

(** * Components *)

Inductive component : Set := Single (c : fixed_call) | Family (size : Z) (member : Z -> component).

(** The run at a place of a component. *)
Inductive run_at : component -> list Z -> fixed_call -> Prop :=
| run_at_single c : run_at (Single c) [] c
| run_at_family size member k place c :
    0 <= k < size -> run_at (member k) place c -> run_at (Family size member) (k :: place) c.

Fixpoint call_at (m : component) (place : list Z) : option fixed_call :=
  match m, place with
  | Single c, [] => Some c
  | Family _ member, k :: place => call_at (member k) place
  | _, _ => None
  end.

Fixpoint in_ranges (m : component) (place : list Z) : list Prop :=
  match m, place with
  | Single _, [] => []
  | Family size member, k :: place => (0 <= k < size) :: in_ranges (member k) place
  | _, _ => [False]
  end.

(** Quantifies over the indices first, and leaves it to P to assume their ranges. *)
Fixpoint for_indices (m : component) (P : list Z -> list Prop -> fixed_call -> Prop) : Prop :=
  match m with
  | Single c => P [] [] c
  | Family size member =>
      forall k, for_indices (member k) (fun place ranges => P (k :: place) ((0 <= k < size) :: ranges))
  end.

Fixpoint for_places (m : component) (P : list Z -> Prop) : Prop :=
  match m with
  | Single _ => P []
  | Family size member => forall k, 0 <= k < size -> for_places (member k) (fun place => P (k :: place))
  end.

Lemma run_at_call m place c : run_at m place c -> call_at m place = Some c.
Proof. now induction 1. Qed.

Lemma in_ranges_run_at m : forall place, all_of (in_ranges m place) -> exists c, run_at m place c.
Proof.
  induction m as [c|size member IH]; intros [|k place]; simpl; try now intros [].
  - exists c. constructor.
  - intros [? [c ?]%IH]%all_of_cons. exists c. now constructor.
Qed.

Lemma for_indices_run m place c : run_at m place c ->
  forall P, for_indices m P -> exists ranges, all_of ranges /\ P place ranges c.
Proof.
  induction 1 as [|size member k place c ? _ IH]; intros P each; [now exists []|].
  destruct (IH _ (each k)) as (ranges & ? & ?). eexists. split; [|eassumption]. now apply all_of_cons.
Qed.

Lemma for_places_iff m : forall P, for_places m P <-> forall place c, run_at m place c -> P place.
Proof.
  induction m as [c|size member IH]; intros P; simpl; split.
  - now inversion 2.
  - intros each. apply (each _ c). constructor.
  - intros each. inversion_clear 1 as [|? ? k ? ? within]. eapply (proj1 (IH k _) (each k within)). eassumption.
  - intros each k ?. apply IH. intros. eapply each. constructor; eassumption.
Qed.

(** The lists that every run starts with, and the components in the order of their tags. *)
Record spec_runs : Set := SpecRuns { start_lists : list block; spec_components : list component }.

Definition has_run (W : spec_runs) (t : nat) (place : list Z) (c : fixed_call) : Prop :=
  exists m, nth_error (spec_components W) t = Some m /\ run_at m place c.

Definition predicted (W : spec_runs) : Prop :=
  forall t place c, has_run W t place c -> call_predicted (start_lists W) c.

(** * Index sets *)

Definition places : Type := list Z -> Prop.

(** For each component, a predicate on its places or none of them; a short list ends in [None]s. *)
Definition run_set : Type := list (option places).

(** Binds the next index of a place. *)
Definition at_index {A : Type} (f : Z -> list Z -> A) (place : list Z) : A := f (hd 0 place) (tl place).

Definition in_set (U : run_set) (t : nat) (place : list Z) : Prop :=
  match nth t U None with Some p => p place | None => False end.

Definition complete (W : spec_runs) (U : run_set) : Prop :=
  forall t place c, has_run W t place c -> in_set U t place -> call_complete (start_lists W) c.

Definition anywhere : places := fun _ => True.
Definition in_either (p q : places) : places := fun place => p place \/ q place.
Definition in_first_only (p q : places) : places := fun place => p place /\ ~ q place.
Definition in_some_batch (lo hi : Z) (batch : Z -> run_set) (t : nat) : places :=
  fun place => exists k, lo <= k < hi /\ in_set (batch k) t place.

Definition every_run (components : list component) : run_set := map (fun _ => Some anywhere) components.

Fixpoint only_component (t : nat) (p : places) : run_set :=
  match t with O => [Some p] | S t => None :: only_component t p end.

Fixpoint set_union (U T : run_set) : run_set :=
  match U, T with
  | [], _ => T
  | _, [] => U
  | Some p :: U, Some q :: T => Some (in_either p q) :: set_union U T
  | None :: U, q :: T | q :: U, None :: T => q :: set_union U T
  end.

Fixpoint set_difference (U T : run_set) : run_set :=
  match U, T with
  | Some p :: U, Some q :: T => Some (in_first_only p q) :: set_difference U T
  | p :: U, _ :: T => p :: set_difference U T
  | _, _ => U
  end.

Fixpoint drop_component (t : nat) (U : run_set) : run_set :=
  match U, t with
  | [], _ => []
  | _ :: U, O => None :: U
  | p :: U, S t => p :: drop_component t U
  end.

(** U without T. Of the components in [spent] nothing is left, because T evidently covers them. *)
Fixpoint set_minus (spent : list nat) (U T : run_set) : run_set :=
  match spent with [] => set_difference U T | t :: spent => drop_component t (set_minus spent U T) end.

Fixpoint covers (spent : list nat) (U T : run_set) : Prop :=
  match spent with
  | [] => True
  | t :: spent => (forall place, in_set U t place -> in_set T t place) /\ covers spent U T
  end.

(** The union of the batches of a range. They have runs of the components that [shape] has. *)
Fixpoint batches_from (t : nat) (shape : run_set) (lo hi : Z) (batch : Z -> run_set) : run_set :=
  match shape with
  | [] => []
  | p :: shape =>
      match p with Some _ => Some (in_some_batch lo hi batch t) | None => None end
      :: batches_from (S t) shape lo hi batch
  end.

Definition all_batches (lo hi : Z) (batch : Z -> run_set) : run_set := batches_from 0 (batch lo) lo hi batch.

Fixpoint no_runs (U : run_set) : bool :=
  match U with [] => true | None :: U => no_runs U | Some _ :: _ => false end.

Lemma in_set_nil t place : ~ in_set [] t place.
Proof. now destruct t. Qed.

Lemma in_set_union U :
  forall T t place, in_set (set_union U T) t place <-> in_set U t place \/ in_set T t place.
Proof.
  unfold in_set. induction U as [|[p|] U IH]; intros [|[q|] T] [|t] place; simpl; rewrite ?IH; unfold in_either;
    tauto.
Qed.

Lemma in_set_difference U : forall T t place,
  in_set U t place -> ~ in_set T t place -> in_set (set_difference U T) t place.
Proof.
  unfold in_set. induction U as [|[p|] U IH]; intros [|[q|] T] [|t] place; simpl; unfold in_first_only;
    try apply IH; tauto.
Qed.

Lemma in_set_drop U : forall t u place, in_set U u place -> u <> t -> in_set (drop_component t U) u place.
Proof.
  unfold in_set. induction U as [|p U IH]; intros [|t] [|u] place; simpl; try easy. intros.
  apply IH; [easy | lia].
Qed.

Lemma in_only_component t p : forall u place, in_set (only_component t p) u place -> u = t /\ p place.
Proof.
  unfold in_set. induction t as [|t IH]; intros [|u] place; simpl; try easy; [now destruct u|].
  now intros [-> ?]%IH.
Qed.

Lemma in_all_batches lo hi batch t place :
  in_set (all_batches lo hi batch) t place -> exists k, lo <= k < hi /\ in_set (batch k) t place.
Proof.
  unfold all_batches. change t with (0 + t)%nat at 2. generalize 0%nat. revert t.
  induction (batch lo) as [|p shape IH]; intros t from; [now intros ?%in_set_nil|].
  destruct t as [|t]; [rewrite Nat.add_0_r; now destruct p|]. rewrite Nat.add_succ_r. apply (IH t (S from)).
Qed.

Section Complete.
Variable W : spec_runs.

Lemma complete_none U : no_runs U = true -> complete W U.
Proof.
  intros none t place c _ member. exfalso. revert t member.
  induction U as [|[] U IH]; intros [|t]; try easy. now apply IH.
Qed.

Lemma complete_nil : complete W [].
Proof. now apply complete_none. Qed.

Lemma complete_union U T : complete W (set_union U T) <-> complete W U /\ complete W T.
Proof.
  unfold complete. split.
  - intros both. split; intros; (eapply both; [|apply in_set_union]; eauto).
  - intros [] t place c ? []%in_set_union; eauto.
Qed.

Lemma complete_minus spent U T :
  covers spent U T -> complete W T -> complete W (set_minus spent U T) -> complete W U.
Proof.
  intros covered taken rest t place c run member. destruct (classic (in_set T t place)); [eauto|].
  apply (rest _ _ _ run). clear rest. induction spent as [|u spent IH]; [now apply in_set_difference|].
  destruct covered. apply in_set_drop; [auto|]. intros ->. auto.
Qed.

Lemma complete_batches lo hi batch :
  (forall k, lo <= k < hi -> complete W (batch k)) -> complete W (all_batches lo hi batch).
Proof. intros each t place c run (k & ? & ?)%in_all_batches. eapply each; eassumption. Qed.

Lemma complete_every_run : complete W (every_run (spec_components W)) ->
  forall t place c, has_run W t place c -> call_complete (start_lists W) c.
Proof.
  intros each t place c run. apply (each _ _ _ run). destruct run as (m & found & _). unfold in_set, every_run.
  now rewrite (nth_error_nth _ _ _ (map_nth_error _ _ _ found)).
Qed.

End Complete.
