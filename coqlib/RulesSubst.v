(** Subst, which applies a proved spec at a call, and Known, as in the kernel's subst.go. *)

From Coq Require Import ZArith String List Bool Lia Classical_Prop.
From LGTM Require Import Float64 Rationals Syntax Semantics Determinism Independence.
From LGTM Require Import Symbolic Expressions Components Judgement RulesStructural.
Import ListNotations.
Local Open Scope Z_scope.

(** * Calls whose result is known *)

Definition list_in (lists : list block) (slot : nat) : block := nth slot lists Freed.

(** Wherever the lists that it is given are as they were at the start, the call returns v. *)
Definition call_known (lists : list block) (f : func) (args : list svalue) (v : value) : Prop :=
  forall ps H h vs, represents ps H h -> Forall2 (denotes ps) args vs ->
    (forall slot, In (SRef slot) args -> chunk_at H slot = chunk_of (list_in lists slot)) ->
    exists h', invoke f vs h v h' /\ forall p, h p <> None -> h' p = h p.

(** List k of a lemma is the goal's list in the k-th of the slots. *)
Definition relocated (slots : list nat) (v : svalue) : svalue :=
  match v with SRef k => SRef (nth k slots O) | _ => v end.

Fixpoint absent_from (slot : nat) (slots : list nat) : bool :=
  match slots with
  | [] => true
  | other :: slots => if Nat.eqb slot other then false else absent_from slot slots
  end.

Fixpoint separate_slots (slots : list nat) : bool :=
  match slots with
  | [] => true
  | slot :: slots => if absent_from slot slots then separate_slots slots else false
  end.

Lemma separate_slots_NoDup slots : separate_slots slots = true -> NoDup slots.
Proof.
  induction slots as [|slot slots IH]; simpl; [constructor|].
  destruct (absent_from slot slots) eqn:absent; [|easy].
  constructor; [clear - absent | auto]. induction slots as [|other]; simpl in *; [easy|].
  destruct (Nat.eqb_spec slot other); [easy | intros []; [congruence | tauto]].
Qed.

Section Lemma_lists.
Import Simulation.
Variables (lists : list block) (slots : list nat).
Hypothesis separate : NoDup slots.

Let lemma_lists := map (list_in lists) slots.

(** The run on the lemma's lists is simulated on those of them that the call is given. *)
Lemma known_of_run f args r outputs v :
  ends_as lemma_lists (FixedCall f args r outputs) (Plain v) [] ->
    call_known lists f (map (relocated slots) args) v.
Proof.
  intros [passes run] ps H h vs R same unchanged. simpl in passes, run.
  destruct (storable _ (well_passed_arrays _ _ passes)) as (g & qs & finite_g & before).
  replace (overwritten lemma_lists []) with lemma_lists in run by now destruct lemma_lists.
  destruct (run _ _ finite_g before) as (u & g' & call & [-> scalar] & [_ after] & _).
  destruct before as [apart before].
  set (pairs q p := exists k, In (SRef k) args /\ nth_error qs k = Some q /\
    nth_error ps (nth k slots O) = Some p).
  assert (slot_of : forall k q, nth_error qs k = Some q ->
    exists slot, nth_error slots k = Some slot /\ nth k slots O = slot).
  { intros k q (b & found & _)%(present_slot _ _ _ before). unfold lemma_lists in found.
    rewrite nth_error_map in found.
    destruct (nth_error slots k) eqn:E; [|easy]. eauto using nth_error_nth. }
  assert (contents : forall q p, pairs q p ->
    exists b, g q = Some b /\ g' q = Some b /\ h p = Some b /\ is_array b).
  { intros q p (k & given & found_q & found_p). destruct (slot_of _ _ found_q) as (slot & found_slot & named).
    destruct (present_slot _ _ _ before _ _ found_q) as (b & found & ? & array).
    destruct (present_slot _ _ _ after _ _ found_q) as (b' & ? & ? & _),
      (slot_held _ _ _ R _ _ found_p) as (d & ? & held).
    rewrite unchanged in held by apply (in_map (relocated slots) _ _ given).
    replace (list_in lists (nth k slots O)) with b in held.
    - apply describes_chunk_of in held; [|easy]. exists b. repeat split; congruence.
    - unfold lemma_lists in found. rewrite (map_nth_error _ _ _ found_slot) in found. congruence. }
  destruct (proj2 (simulation pairs g h false) f ltac:(easy) _ _ _ _ call pairs vs h)
    as (r' & w & h' & ? & grown & related & value).
  - assert (given : incl args args) by easy. revert given vs same. generalize args at 1 3 4 as rest.
    pose proof (well_passed_denotes qs _ _ (present_length _ _ _ before) passes) as original.
    assert (each : forall a w, In a args -> denotes ps (relocated slots a) w ->
      values pairs (resolve qs (argument_of a)) w).
    { intros a w given. assert (exists u, denotes qs a u /\ u = resolve qs (argument_of a)) as (u & old & <-).
      { clear - original given. induction args; [easy|]. inversion_clear original.
        destruct given as [->|]; eauto. }
      destruct a as [| | | |k|]; try (rewrite old; intros ->; now constructor).
      destruct old as (q & -> & ?). intros (p & -> & ?). constructor 2. now exists k. }
    induction rest as [|a rest IH]; intros given vs; inversion_clear 1; constructor.
    + apply each; [apply given; now left | easy].
    + apply IH; [|easy]. intros ? ?. apply given. now right.
  - constructor; try easy; auto; [| | |apply R].
    + intros q p (b & ? & _ & ? & ?)%contents. exists b, b. destruct b; now repeat constructor.
    + intros q p p' (k & _ & found & ?) (k' & _ & found' & ?).
      rewrite (slot_unique _ _ _ _ apart found found') in *. congruence.
    + intros q q' p (k & _ & found & at_p) (k' & _ & found' & at_p'). left.
      pose proof (slot_unique _ _ _ _ (slots_apart _ _ _ R) at_p at_p').
      destruct (slot_of _ _ found) as (? & at_k & ?), (slot_of _ _ found') as (? & ? & ?).
      replace k' with k in *; [congruence|].
      apply (proj1 (NoDup_nth_error slots) separate); [apply nth_error_Some|]; congruence.
  - exists h'. split; [now destruct value|]. intros p used.
    destruct (kept _ _ _ _ _ _ _ related _ used) as [|[q paired]]; [easy|].
    destruct (contents _ _ paired) as (b & _ & final & -> & ?).
    destruct (read_related _ _ _ _ _ _ _ _ _ _ related (grown _ _ paired) final) as (b' & -> & alike).
    now destruct alike.
Qed.

End Lemma_lists.

(** * Known *)

Definition scalar_of (v : value) : option svalue :=
  match v with
  | VInt n => Some (SInt n)
  | VBool b => Some (SBool (FBool b))
  | VFloat x => Some (SFloat x)
  | VRat x => Some (SRat x)
  | _ => None
  end.

(** The equations between the scalar arguments of two calls. *)
Fixpoint agreeing (args known : list svalue) : list Prop :=
  match args, known with
  | _ :: args, SRef _ :: known => agreeing args known
  | v :: args, w :: known => equal_scalars v w :: agreeing args known
  | _, _ => []
  end.

(** The two calls are given the same lists, which are as they were at the start. *)
Fixpoint same_lists (lists : list block) (H : sheap) (args known : list svalue) : Prop :=
  match args, known with
  | [], [] => True
  | v :: args, SRef slot :: known =>
      (v, chunk_at H slot) = (SRef slot, chunk_of (list_in lists slot)) /\ same_lists lists H args known
  | _ :: args, _ :: known => same_lists lists H args known
  | _, _ => False
  end.

Definition after_call (W : spec_runs) (U : run_set) (H : sheap) (K : continuation) (v : value) : Prop :=
  match scalar_of v with
  | Some v => unwind W U H K (SReturned v)
  | None => refused "the call returns no scalar"
  end.

Lemma known_sound W U H f args K lists known v :
  call_known lists f known v -> same_lists lists H args known -> all_of (agreeing args known) ->
  after_call W U H K v -> judgement W U (Lead H (AtCall f args) K).
Proof.
  intros call same equations rest ps h R vs passed.
  assert (Forall2 (denotes ps) known vs /\
    forall slot, In (SRef slot) known -> chunk_at H slot = chunk_of (list_in lists slot)) as [also unchanged].
  { clear - same equations passed. revert known same equations.
    induction passed as [|a w args vs ? _ IH]; intros [|b known]; try easy.
    destruct b; simpl; rewrite ?all_of_cons.
    1-4, 6: intros same [equation [? ?]%(IH _ same)]; split;
      [constructor; [now apply (equal_scalars_denote _ _ ps ps _ equation) | easy] | intros ? [|]; [easy | auto]].
    intros [[= -> ?] same] [? ?]%(IH _ same). split; [now constructor | intros ? [[= <-]|]; auto]. }
  destruct (call _ _ _ _ R also unchanged) as (h' & run & kept).
  pose proof (represents_garbage _ _ _ _ R (invoke_finite _ _ _ _ _ run (heap_finite _ _ _ R)) kept) as R'.
  unfold after_call in rest. destruct (scalar_of v) as [u|] eqn:scalar; [|easy].
  destruct f, run as (o & ? & ? & result). apply (ends_now _ _ _ o h'); [easy|].
  apply (unwind_sound _ _ _ _ _ rest ps h' R'). exists v.
  destruct o; try easy; injection result as <-; [easy|]. now destruct v0; try discriminate scalar; injection scalar as <-.
Qed.

Lemma Known_rule W U H f args K lists g known v : call_known lists g known v ->
  premises_before [all_of (agreeing args known); after_call W U H K v]
    (evidently (f = g /\ same_lists lists H args known)) ->
  judgement W U (Lead H (AtCall f args) K).
Proof. intros call [? [? [-> ?]]]. eauto using known_sound. Qed.

(** * Subst *)

Inductive scalar_type : Set := IntType | BoolType | FloatType | RatType.

Definition carrier (T : scalar_type) : Set :=
  match T with IntType => Z | BoolType => bool | FloatType => float | RatType => Exact.float end.

Definition as_value (T : scalar_type) : carrier T -> value :=
  match T with IntType => VInt | BoolType => VBool | FloatType => VFloat | RatType => VRat end.

(** P holds of each value v of the type of x, and of the formula that x = v. *)
Definition for_values_like (x : value) (P : value -> Prop -> Prop) : Prop :=
  match x with
  | VInt m => forall n, P (VInt n) (m = n)
  | VBool a => forall b, P (VBool b) (a = true <-> b = true)
  | VFloat x => forall y, P (VFloat y) (x = y)
  | VRat x => forall y, P (VRat y) (x = y)
  | _ => refused "a component of the lemma returns no scalar"
  end.

(** [forth] maps the places of a lemma's component to those of the goal's component [onto].
    [back] says which of these it reaches. *)
Record image : Set :=
  Image { onto : nat; forth : list Z -> list Z; back : list Z -> list Z; image_spent : list nat }.

Fixpoint equal_places (a b : list Z) {struct b} : list Prop :=
  match b with [] => [] | j :: b => (hd 0 a = j) :: equal_places (tl a) b end.

Definition in_image (m : component) (forth back : list Z -> list Z) : places :=
  fun place => all_of (in_ranges m (back place) ++ equal_places place (forth (back place))).

Definition image_runs (link : component * image) : run_set :=
  let (m, i) := link in only_component (onto i) (in_image m (forth i) (back i)).

Fixpoint without_images (links : list (component * image)) (U : run_set) : run_set :=
  match links with
  | [] => U
  | link :: links => without_images links (set_minus (image_spent (snd link)) U (image_runs link))
  end.

Fixpoint images_cover (links : list (component * image)) (U : run_set) : Prop :=
  match links with
  | [] => True
  | link :: links =>
      covers (image_spent (snd link)) U (image_runs link) /\
      images_cover links (set_minus (image_spent (snd link)) U (image_runs link))
  end.

Definition image_in_range (components : list component) (link : component * image) : Prop :=
  let (m, i) := link in
  match nth_error components (onto i) with
  | Some target => for_places m (fun place => all_of (in_ranges target (forth i place)))
  | None => False
  end.

(** If a run of the lemma returns v, then its image ends, and v is what the lemma was given for it. *)
Definition image_predicts (W : spec_runs) (lists : list block) (slots : list nat)
    (link : component * image) : Prop :=
  let (m, i) := link in
  for_indices m (fun place ranges c =>
    match c with
    | FixedCall f args (Plain x) [] => for_values_like x (fun v equation => assuming ranges
        (call_known lists f (map (relocated slots) args) v ->
          judgement W [] (Launched (onto i) (forth i place) equation)))
    | _ => refused "a component of the lemma returns or writes a list"
    end).

Lemma equal_places_sound m a c : run_at m a c -> forall b d, run_at m b d -> all_of (equal_places a b) -> a = b.
Proof.
  induction 1 as [|size member k a c _ _ IH]; intros b d; inversion_clear 1; [easy|].
  intros [same ?]%all_of_cons. simpl in same. subst. f_equal. eauto.
Qed.

Lemma all_of_map {A} (P : A -> Prop) xs x : all_of (map P xs) -> In x xs -> P x.
Proof. induction xs; [easy|]. intros []%all_of_cons [->|]; auto. Qed.

Lemma image_sound_on W lists slots m i place c : NoDup slots ->
  image_in_range (spec_components W) (m, i) -> image_predicts W lists slots (m, i) ->
    run_at m place c ->
  let lemma_lists := map (list_in lists) slots in
  call_predicted lemma_lists c /\
  (call_complete lemma_lists c -> forall reached d, has_run W (onto i) reached d ->
     all_of (equal_places reached (forth i place)) -> call_complete (start_lists W) d).
Proof.
  simpl. intros separate within each run. destruct (nth_error _ _) as [target|] eqn:found; [|easy].
  destruct (in_ranges_run_at _ _ (proj1 (for_places_iff _ _) within _ _ run)) as [d0 at_image].
  destruct (for_indices_run _ _ _ run _ each) as (ranges & inside & premise).
  destruct c as [f args [x|] []]; try easy.
  assert (agree : forall v, like_outcome (Plain v) (Plain x) ->
    ends_as (map (list_in lists) slots) (FixedCall f args (Plain x) []) (Plain v) [] ->
    forall d, has_run W (onto i) (forth i place) d -> call_complete (start_lists W) d /\ v = x).
  { intros v like known%(known_of_run _ _ separate) d image.
    destruct x as [|n0|a|y0| |y0], v as [|n|b|y| |y]; try contradiction like; try contradiction premise;
      [specialize (premise n) | specialize (premise b) | specialize (premise y) | specialize (premise y)];
        rewrite assuming_iff in premise;
      destruct (premise inside known d image) as (? & _ & equation); (split; [easy|]); try congruence.
    destruct a, b; try easy; symmetry; f_equal; destruct equation; auto using eq_sym. }
  split.
  - intros [v|] outputs like none ends; [|easy]. inversion none; subst.
    destruct (agree v like ends d0) as [_ ->]; [now exists target | easy].
  - intros ends reached d image same. pose proof image as (target' & ? & at_reached).
    replace target' with target in * by congruence.
    rewrite (equal_places_sound _ _ _ at_reached _ _ at_image same) in image.
    apply (agree x); try easy. now destruct x.
Qed.

Lemma image_sound W slots m i place c : NoDup slots ->
  image_in_range (spec_components W) (m, i) -> image_predicts W (start_lists W) slots (m, i) ->
    run_at m place c ->
  let lemma_lists := map (list_in (start_lists W)) slots in
  call_predicted lemma_lists c /\
  (call_complete lemma_lists c -> forall reached d, has_run W (onto i) reached d ->
     all_of (equal_places reached (forth i place)) -> call_complete (start_lists W) d).
Proof. apply image_sound_on. Qed.

Lemma lead_predictable T lists f args :
  exists z, call_predicted lists (FixedCall f args (Plain (as_value T z)) []).
Proof.
  assert (typed : forall r z, like_outcome r (Plain (as_value T z)) -> exists y, r = Plain (as_value T y)).
  { intros [[]|] z; destruct T; try easy; simpl; eauto. }
  assert (kept : overwritten lists [] = lists) by now destruct lists.
  destruct (classic (exists z, returns f lists (map argument_of args) (as_value T z))) as [[z run]|never].
  - exists z. intros r outputs [y ->]%typed none [arrays%well_passed_arrays other]. inversion none; subst.
    rewrite kept in other. now rewrite (returns_unique _ _ _ _ _ arrays other run).
  - assert (z : carrier T) by (destruct T; [exact 0 | exact true | exact fnan | exact 0%exact]).
    exists z. intros r outputs [y ->]%typed none [_ other]. inversion none; subst. rewrite kept in other.
    destruct never. eauto.
Qed.

Lemma complete_without_images W links : forall U, images_cover links U ->
  (forall link, In link links -> complete W (image_runs link)) -> complete W (without_images links U) ->
    complete W U.
Proof.
  induction links as [|link links IH]; [easy|]. intros U [] each rest.
  eapply complete_minus; [eassumption | apply each; now left | apply IH; simpl in *; auto].
Qed.

(** The lemma's components are those of [before], then the call, then those of [after]. *)
Lemma Subst_rule W lists components U H f args K T lemma_lists g lemma_args before after requires defined ensures slots :
  W = SpecRuns lists components ->
  (forall z : carrier T, specifies
     (SpecRuns lemma_lists
       (map fst before ++ Single (FixedCall g lemma_args (Plain (as_value T z)) []) :: map fst after))
     requires (defined z) (ensures z)) ->
  premises
    (evidently (f = g /\ lemma_lists = map (list_in lists) slots /\ separate_slots slots = true /\
                same_lists lists H args (map (relocated slots) lemma_args) /\ images_cover (before ++ after) U))
    (premises_before
       (all_of (requires ++ map (image_in_range components) before ++ agreeing args
         (map (relocated slots) lemma_args)
                ++ map (image_in_range components) after)
        :: map (image_predicts W lists slots) (before ++ after))
       (forall z, assuming (ensures z)
         (after_call W (without_images (before ++ after) U) H K (as_value T z)))) ->
  judgement W U (Lead H (AtCall f args) K).
Proof.
  intros -> lemma [(<- & ->
    & separate%separate_slots_NoDup & same & covered) [conditions [images rest]%premises_before_split]].
  set (W := SpecRuns lists components) in *. rewrite !all_of_app in conditions.
  destruct conditions as (pre & ? & equations & ?).
  assert (within : forall link, In link (before ++ after) -> image_in_range components link).
  { intros link [member|member]%in_app_or; revert member; now apply all_of_map. }
  pose proof (fun m i place c link =>
    image_sound W slots m i place c separate (within _ link) (all_of_map _ _ _ images link)) as each.
  destruct (lead_predictable T (map (list_in lists) slots) f lemma_args) as [z lead].
  specialize (lemma z). unfold specifies in lemma. rewrite assuming_iff in lemma.
  destruct lemma as (all_complete & _ & post); [|easy|].
  { intros t place c (m & member%nth_error_In & run). apply in_elt_inv in member as [->|member].
    - now inversion run; subst.
    - rewrite <- map_app in member. apply in_map_iff in member as ([m' i] & <- & link).
      apply (each _ _ _ _ link run). }
  assert (runs_end : forall m place c,
    In m (map fst before ++ Single (FixedCall f lemma_args (Plain (as_value T z)) []) :: map fst after) ->
    run_at m place c -> call_complete (map (list_in lists) slots) c).
  { intros m place c [t ?]%In_nth_error ?. apply (complete_every_run _ all_complete t place). now exists m. }
  specialize (rest z). rewrite assuming_iff in rest. eapply judgement_weaken.
  - eapply known_sound; [|exact same | exact equations | exact (rest post)].
    apply (known_of_run _ _ separate _ _ (Plain (as_value T z)) []),
      (runs_end _ _ _ (in_elt _ _ _) (run_at_single _)).
  - apply complete_without_images; [easy|]. intros [m i] link t place d run.
    intros [-> [[c source]%in_ranges_run_at reached]%all_of_app]%in_only_component.
    refine (proj2 (each _ _ _ _ link source) (runs_end _ _ _ _ source) _ _ run reached).
    apply (in_map fst) in link. rewrite map_app, in_app_iff in link. rewrite in_app_iff. simpl in *. tauto.
Qed.
