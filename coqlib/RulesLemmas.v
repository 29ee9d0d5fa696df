(** UseLemma, which applies a proved spec at a call on any lists, and Snapshot, as in the kernel's lemmas.go. *)

From Coq Require Import ZArith String List Bool Lia Classical_Prop.
From LGTM Require Import Float64 Numbers Rationals Syntax Semantics Determinism Independence Lengths.
From LGTM Require Import Symbolic Expressions Components Judgement RulesStructural RulesSubst.
Import ListNotations.
Local Open Scope Z_scope.

(** * Snapshot *)

Lemma Snapshot_rule W U H f args K slot :
  match chunk_at H slot with
  | IntsOf n item => forall a : list Z,
      len a = n -> (forall c, 0 <= c < n -> get a c = item c) -> judgement W U (Lead H (AtCall f args) K)
  | FloatsOf n item => forall a : list float,
      len a = n -> (forall c, 0 <= c < n -> fget a c = item c) -> judgement W U (Lead H (AtCall f args) K)
  | RatsOf n item => forall a : list Exact.float,
      len a = n -> (forall c, 0 <= c < n -> Exact.get a c = item c) -> judgement W U (Lead H (AtCall f args) K)
  | _ => refused "the slot holds no array"
  end ->
  judgement W U (Lead H (AtCall f args) K).
Proof.
  intros rest ps h R. destruct (nth_error ps slot) as [p|] eqn:found.
  - destruct (slot_held _ _ _ R _ _ found) as (b & _ & held).
    destruct (chunk_at H slot); try easy; destruct held as (a & _ & size & items); exact (rest a size items ps h R).
  - apply nth_error_None in found. rewrite (slots_counted _ _ _ R) in found.
    unfold chunk_at in rest. now rewrite nth_overflow in rest.
Qed.

(** * A list that the callee does not resize keeps its length *)

Definition keeps_length (f : func) (args : list svalue) (k : nat) : bool :=
  func_spares f (map (fun v => match v with SRef j => Nat.eqb j k | _ => false end) args).

Lemma length_kept lists f args r outputs k old final :
  call_complete lists (FixedCall f args r outputs) -> keeps_length f args k = true ->
  nth_error lists k = Some old -> nth_error (overwritten lists outputs) k = Some final ->
  block_len final = block_len old.
Proof.
  intros [passes run] spared listed left. simpl in passes, run.
  destruct (storable_alone _ (well_passed_arrays _ _ passes)) as (h & ps & finite_h & before & alone).
  destruct (run _ _ finite_h before) as (v & h' & call & _ & [_ after] & _). destruct before as [apart before].
  destruct (nth_error ps k) as [p|] eqn:found.
  2: { apply nth_error_None in found. rewrite (present_length _ _ _ before) in found. apply nth_error_None in found.
       congruence. }
  destruct (present_slot _ _ _ before _ _ found) as (b & ? & ? & _),
    (present_slot _ _ _ after _ _ found) as (b' & ? & ? & array).
  destruct (fun passed => proj2 (spares_sound p (block_len old)) _ _ _ _ _ _ spared passed call)
    as [(_ & d & ? & [none|same]) _]; [| | |congruence].
  - clear - apart found. induction args as [|a args IH]; constructor; [|easy]. destruct a as [| | | |j|]; try easy.
    unfold flags. simpl. destruct (nth_error ps j) eqn:?; intros [= ->]. apply Nat.eqb_eq. eauto using slot_unique.
  - split; [|exists b; split; [easy | right; congruence]]. intros q cell.
    destruct (in_dec Pos.eq_dec q ps) as [[j (c & _ & ? & ?)%(present_slot _ _ _ before)]%In_nth_error|?%alone];
      [now replace c with (Cell (VLoc p)) in * by congruence | congruence].
  - replace d with b' in none by congruence. now destruct b'.
Qed.

(** * A run of a lemma, on the lists of a call *)

(** Pairs each list that a lemma's run is given with the slot that stands in its place in the call. *)
Fixpoint list_links (args lemma_args : list svalue) : list (nat * nat) :=
  match args, lemma_args with
  | SRef slot :: args, SRef k :: lemma_args => (k, slot) :: list_links args lemma_args
  | _ :: args, _ :: lemma_args => list_links args lemma_args
  | _, _ => []
  end.

Definition one_to_one (links : list (nat * nat)) : bool :=
  forallb (fun a => forallb (fun b => Bool.eqb (Nat.eqb (fst a) (fst b)) (Nat.eqb (snd a) (snd b))) links) links.

Lemma one_to_one_iff links k slot k' slot' :
  one_to_one links = true -> In (k, slot) links -> In (k', slot') links -> k = k' <-> slot = slot'.
Proof.
  unfold one_to_one. rewrite forallb_forall. intros each first%each second. rewrite forallb_forall in first.
  apply first, eqb_prop in second. simpl in second. now rewrite <- !Nat.eqb_eq, second.
Qed.

(** The formulas under which the call has the arguments of the lemma's run. *)
Fixpoint same_arguments (H : sheap) (lists : list block) (args lemma_args : list svalue) : list Prop :=
  match args, lemma_args with
  | [], [] => []
  | SRef slot :: args, SRef k :: lemma_args =>
      match holds_list (chunk_at H slot) (list_in lists k) with Some facts => facts | None => [False] end
      ++ same_arguments H lists args lemma_args
  | v :: args, w :: lemma_args => equal_scalars v w :: same_arguments H lists args lemma_args
  | _, _ => [False]
  end.

Lemma holds_list_exactly ps c b facts held :
  holds_list c b = Some facts -> all_of facts -> describes ps c held -> held = b.
Proof.
  destruct c, b; intros [= <-] [size items] (a' & -> & size' & items'); f_equal;
    (eapply lists_equal; [congruence|]); intros k within; rewrite size in within;
    exact (eq_trans (items' k within) (eq_sym (items k within))).
Qed.

Section In_place.
Import Simulation.
Variables (ps : list loc) (H : sheap) (h : heap) (lists : list block).
Hypothesis R : represents ps H h.

Definition linked_lists (links : list (nat * nat)) : Prop := forall k slot, In (k, slot) links ->
  exists p b, nth_error ps slot = Some p /\ nth_error lists k = Some b /\ h p = Some b.

Lemma same_arguments_sound qs args vs : length qs = length lists -> Forall2 (denotes ps) args vs ->
  forall lemma_args, well_passed lists lemma_args = true -> all_of (same_arguments H lists args lemma_args) ->
  linked_lists (list_links args lemma_args) /\
  forall r : renaming,
    (forall k slot q p, In (k, slot) (list_links args lemma_args) ->
       nth_error qs k = Some q -> nth_error ps slot = Some p -> r q p) ->
    Forall2 (values r) (map (resolve qs) (map argument_of lemma_args)) vs.
Proof.
  intros counted. induction 1 as [|a v args vs passed _ IH]; intros [|b lemma_args] passes;
    [now split; [|constructor] | easy | now destruct a |].
  destruct a as [| |actual| |slot|actual], b as [| |wanted| |k|wanted]; simpl same_arguments; simpl in passes;
    try (now intros [[] _]%all_of_cons).
  1-3, 5: intros [equation [? others]%(IH _ passes)]%all_of_cons; (split; [easy|]); intros r paired;
    (constructor; [|now apply others]); rewrite passed; simpl.
  - rewrite equation. now constructor.
  - apply (equal_scalars_denote (SBool actual) (SBool wanted) ps ps _ equation) in passed as same.
    simpl in same. rewrite <- same, passed. now constructor.
  - rewrite equation. now constructor.
  - rewrite equation. now constructor.
  - destruct (nth_error lists k) as [b|] eqn:listed; [|easy].
    intros [contents [linked others]%(IH _ passes)]%all_of_app. destruct passed as (p & -> & found).
    unfold list_in in contents. rewrite (nth_error_nth _ _ _ listed) in contents.
    destruct (holds_list _ b) as [facts|] eqn:E; [|easy]. split.
    + intros k' slot' [[= <- <-]|]; [|auto]. destruct (slot_held _ _ _ R _ _ found) as (held & ? & described).
      rewrite (holds_list_exactly _ _ _ _ _ E contents described) in *. eauto.
    + intros r paired. constructor; [|apply others; intros; eapply paired; simpl; eauto]. simpl.
      destruct (nth_error qs k) eqn:at_k; [constructor 2; eapply paired; simpl; eauto|].
      apply nth_error_None in at_k. rewrite counted in at_k. apply nth_error_None in at_k. congruence.
Qed.

Lemma run_in_place f args vs lemma_args r outputs : let links := list_links args lemma_args in
  call_complete lists (FixedCall f lemma_args r outputs) -> Forall2 (denotes ps) args vs ->
  one_to_one links = true -> all_of (same_arguments H lists args lemma_args) ->
  linked_lists links /\ exists v h', invoke f vs h v h' /\ delivers h h' v r /\
    (forall k slot p, In (k, slot) links -> nth_error ps slot = Some p ->
       exists b, nth_error (overwritten lists outputs) k = Some b /\ h' p = Some b) /\
    (forall slot p, nth_error ps slot = Some p -> h' p = h p \/ exists k, In (k, slot) links).
Proof.
  intros links [passes run] passed separate same. simpl in passes, run.
  destruct (storable _ (well_passed_arrays _ _ passes)) as (g & qs & finite_g & before).
  destruct (run _ _ finite_g before) as (u & g' & call & result & [_ after] & _). destruct before as [apart before].
  pose proof (present_length _ _ _ before) as counted.
  destruct (same_arguments_sound qs _ _ counted passed _ passes same) as [linked related_args]. split; [easy|].
  set (pairs q p := exists k slot, In (k, slot) links /\ nth_error qs k = Some q /\ nth_error ps slot = Some p).
  assert (contents : forall q p, pairs q p -> exists b, g q = Some b /\ h p = Some b /\ is_array b).
  { intros q p (k & slot & (p' & b & ? & ? & ?)%linked & (b' & ? & ? & ?)%(present_slot _ _ _ before) & ?).
    exists b'. repeat split; congruence. }
  destruct (proj2 (simulation pairs g h false) f ltac:(easy) _ _ _ _ call pairs vs h)
    as (r' & v & h' & run' & grown & related & value).
  - apply related_args. intros k slot q p ? ? ?. now exists k, slot.
  - constructor; try easy; auto; [| | |apply R].
    + intros q p (b & ? & ? & ?)%contents. exists b, b. destruct b; now repeat constructor.
    + intros q p p' (k & slot & first & at_k & ?) (k' & slot' & second & at_k' & ?).
      pose proof (proj1 (one_to_one_iff _ _ _ _ _ separate first second) (slot_unique _ _ _ _ apart at_k at_k')).
      congruence.
    + intros q q' p (k & slot & first & ? & at_slot) (k' & slot' & second & ? & at_slot'). left.
      pose proof (proj2 (one_to_one_iff _ _ _ _ _ separate first second)
        (slot_unique _ _ _ _ (slots_apart _ _ _ R) at_slot at_slot')).
      congruence.
  - assert (moved : forall q p b, r' q p -> g' q = Some b -> is_array b -> h' p = Some b).
    { intros q p b paired held array.
      destruct (read_related _ _ _ _ _ _ _ _ _ _ related paired held) as (b' & -> & alike). now destruct alike. }
    exists v, h'. split; [easy|]. split; [|split].
    + destruct r as [w|b]; [destruct result as [<- scalar]; now destruct value|].
      destruct result as (q & -> & new & held & array). inversion value as [|? p paired]; [easy|]. exists p.
      destruct (allocated _ _ _ _ _ _ _ related _ _ paired) as [(? & ? & _)%contents|[]]; [congruence | eauto 6].
    + intros k slot p link found. destruct (linked _ _ link) as (_ & b & _ & listed & _).
      destruct (nth_error qs k) as [q|] eqn:at_k.
      * destruct (present_slot _ _ _ after _ _ at_k) as (final & ? & ? & ?). exists final. split; [easy|].
        apply (moved q); [apply grown; now exists k, slot | easy..].
      * apply nth_error_None in at_k. rewrite counted in at_k. apply nth_error_None in at_k. congruence.
    + intros slot p found. destruct (slot_held _ _ _ R _ _ found) as (b & held & _).
      destruct (kept _ _ _ _ _ _ _ related p) as [|(q & k & slot' & ? & _ & found')]; [congruence | now left |].
      rewrite (slot_unique _ _ _ _ (slots_apart _ _ _ R) found found'). eauto.
Qed.

End In_place.

(** * The heap after the call *)

(** What a run leaves in a list, and whether that has evidently kept its length. *)
Definition final_list : Set := block * bool.

(** The slots that the run may write, each with what it leaves there. *)
Fixpoint slots_written (outputs : list (option block)) (kept : list bool) (links : list (nat * nat)) :
    list (nat * final_list) :=
  match links with
  | [] => []
  | (k, slot) :: links =>
      match nth k outputs None with Some b => [(slot, (b, nth k kept false))] | None => [] end
      ++ slots_written outputs kept links
  end.

Definition refilled (old : chunk) (final : final_list) : chunk :=
  match final, old with
  | (b, false), _ => chunk_of b
  | (Ints a, true), IntsOf n _ => IntsOf n (fun c => get a c)
  | (Floats a, true), FloatsOf n _ => FloatsOf n (fun c => fget a c)
  | (Rats a, true), RatsOf n _ => RatsOf n (fun c => Exact.get a c)
  | _, _ => Gone
  end.

Definition as_long (old : chunk) (final : final_list) : list Prop :=
  match final, old with
  | (Ints a, true), IntsOf n _ => [len a = n]
  | (Floats a, true), FloatsOf n _ => [len a = n]
  | (Rats a, true), RatsOf n _ => [len a = n]
  | _, _ => []
  end.

Fixpoint heap_left (H : sheap) (finals : list (nat * final_list)) : sheap :=
  match finals with
  | [] => H
  | (slot, b) :: finals => set_chunk (heap_left H finals) slot (refilled (chunk_at H slot) b)
  end.

Fixpoint lengths_left (H : sheap) (finals : list (nat * final_list)) : list Prop :=
  match finals with [] => [] | (slot, b) :: finals => as_long (chunk_at H slot) b ++ lengths_left H finals end.

Lemma in_slots_written outputs kept slot b same links : In (slot, (b, same)) (slots_written outputs kept links) <->
  exists k, In (k, slot) links /\ nth k outputs None = Some b /\ nth k kept false = same.
Proof.
  induction links as [|[k first] links IH]; simpl; [now split; [|intros []]|]. rewrite in_app_iff, IH. split.
  - intros [here|(k' & ? & ?)]; [|eauto]. destruct (nth k outputs None) eqn:E; [|easy].
    destruct here as [[= <- <- <-]|[]]. eauto.
  - intros (k' & [[= <- <-]|] & E & <-); [rewrite E; simpl|]; eauto 6.
Qed.

Lemma overwritten_nth lists : forall outputs k old, nth_error lists k = Some old ->
  nth_error (overwritten lists outputs) k = Some match nth k outputs None with Some b => b | None => old end.
Proof. induction lists; intros [|[] outputs] [|k] old; simpl; try easy; auto. Qed.

Lemma heap_left_length H finals : length (heap_left H finals) = length H.
Proof. induction finals as [|[] finals]; simpl; now rewrite ?set_chunk_length. Qed.

Lemma heap_left_at H slot finals : (slot < length H)%nat ->
  (exists b, In (slot, b) finals /\ chunk_at (heap_left H finals) slot = refilled (chunk_at H slot) b) \/
  (forall b, ~ In (slot, b) finals) /\ chunk_at (heap_left H finals) slot = chunk_at H slot.
Proof.
  intros within. induction finals as [|[first b] finals IH]; simpl; [now right|].
  destruct (chunk_at_set (heap_left H finals) first (refilled (chunk_at H first) b) slot) as [[-> ->]|[other ->]];
    [eauto|].
  destruct IH as [(d & ? & ?)|[absent ?]]; [eauto | right]. split; [|easy].
  rewrite heap_left_length in other. intros d [[= -> _]|[]%absent]. lia.
Qed.

Lemma each_length_left H finals :
  (forall slot b, In (slot, b) finals -> all_of (as_long (chunk_at H slot) b)) -> all_of (lengths_left H finals).
Proof. induction finals as [|[slot b] finals IH]; [easy|]. simpl. intros each. apply all_of_app. auto. Qed.

Lemma represents_left ps H h h' lists links outputs kept : let finals := slots_written outputs kept links in
  represents ps H h -> finite_heap h' -> linked_lists ps h lists links ->
  (forall k old b, nth k kept false = true -> nth_error lists k = Some old ->
     nth_error (overwritten lists outputs) k = Some b -> block_len b = block_len old) ->
  (forall k slot p, In (k, slot) links -> nth_error ps slot = Some p ->
     exists b, nth_error (overwritten lists outputs) k = Some b /\ h' p = Some b) ->
  (forall slot p, nth_error ps slot = Some p -> h' p = h p \/ exists k, In (k, slot) links) ->
  all_of (lengths_left H finals) /\ represents ps (heap_left H finals) h'.
Proof.
  intros finals R finite' linked lengths given others.
  assert (written : forall slot b, In (slot, b) finals ->
    exists p, nth_error ps slot = Some p /\ h' p = Some (fst b) /\ all_of (as_long (chunk_at H slot) b)).
  { intros slot [b same] (k & link & output & flag)%in_slots_written.
    destruct (linked _ _ link) as (p & old & found & listed & ?), (given _ _ _ link found) as (b' & final & held).
    assert (b' = b) as -> by (rewrite (overwritten_nth _ _ _ _ listed), output in final; congruence).
    exists p. repeat (split; [easy|]). destruct same; [|now destruct b].
    pose proof (lengths _ _ _ flag listed final) as size. destruct (slot_held _ _ _ R _ _ found) as (d & ? & described).
    replace old with d in size by congruence.
    destruct (chunk_at H slot), b; try easy; destruct described as (a' & -> & <- & _); now injection size. }
  split; [apply each_length_left; now intros slot b (? & _ & _ & ?)%written|].
  constructor; rewrite ?heap_left_length; try apply R; [easy|]. intros slot p found.
  destruct (heap_left_at H slot finals) as [([b same] & (p' & ? & ? & size)%written & ->)|[absent ->]].
  - rewrite <- (slots_counted _ _ _ R). apply nth_error_Some. congruence.
  - exists b. split; [simpl in *; congruence|]. destruct b, same, (chunk_at H slot); simpl; eauto.
  - replace (h' p) with (h p); [now apply R|]. destruct (others _ _ found) as [|[k link]]; [easy|].
    destruct (linked _ _ link) as (p' & old & ? & listed & ?), (given _ _ _ link found) as (b & final & ?).
    rewrite (overwritten_nth _ _ _ _ listed) in final. destruct (nth k outputs None) as [d|] eqn:output; [|congruence].
    destruct (absent (d, nth k kept false)). apply in_slots_written. eauto.
Qed.

Lemma represents_adopt ps H h p b : represents ps H h -> ~ In p ps -> h p = Some b -> is_array b ->
  represents (ps ++ [p]) (H ++ [chunk_of b]) h.
Proof.
  intros [apart counted finite_h held] new at_p array. constructor; [| |easy|].
  - apply (NoDup_Add (Add_app p ps [])). now rewrite app_nil_r.
  - clear - counted. revert H counted. induction ps; intros [|] [=]; simpl; auto.
  - intros slot q. unfold chunk_at. destruct (Nat.lt_ge_cases slot (length ps)).
    + rewrite nth_error_app1, app_nth1 by lia. intros (d & ? & ?)%held. eauto using describes_grows, grows_app.
    + rewrite nth_error_app2, app_nth2, counted by lia. destruct (slot - length H)%nat as [|[]]; intros [= <-].
      exists b. split; [easy | now apply describes_chunk_of].
Qed.

(** A list that the call has made takes the next slot. A callee may end without [return], which
    only these continuations cannot tell from returning None. *)
Definition after_outcome (W : spec_runs) (U : run_set) (H : sheap) (K : continuation) (r : call_outcome) : Prop :=
  match r with
  | Plain VNone =>
      match K with
      | ThenBind _ _ _ _ | ThenFinish _ _ _ _ => unwind W U H K (SReturned SNone)
      | _ => refused "a value is due, and the call returns None"
      end
  | Plain v => after_call W U H K v
  | Fresh b => unwind W U (H ++ [chunk_of b]) K (SReturned (SRef (length H)))
  end.

Lemma after_outcome_sound W U H K r ps h h' o v :
  after_outcome W U H K r -> represents ps H h' -> call_result o = Some v -> delivers h h' v r ->
  (forall p, In p ps -> h p <> None) -> exists ps', grows ps ps' /\ continues W K (complete W U) ps' o h'.
Proof.
  intros rest R ended result old. destruct r as [w|b].
  - destruct result as [-> scalar]. exists ps. split; [easy|]. destruct w; try easy.
    2-5: destruct o; try easy; injection ended as ->; apply (unwind_sound _ _ _ _ _ rest ps h' R); simpl; eauto.
    assert (goes_on : continues W K (complete W U) ps (Returned VNone) h').
    { destruct K; try easy; apply (unwind_sound _ _ _ _ _ rest ps h' R); simpl; eauto. }
    destruct o; try easy; [destruct K; try exact goes_on; destruct rest | now injection ended as ->].
  - destruct result as (p & -> & new & held & array). exists (ps ++ [p]). split; [apply grows_app|].
    destruct o; try easy. injection ended as ->.
    apply (unwind_sound _ _ _ _ _ rest); [apply represents_adopt; try easy; now intros ?%old|].
    exists (VLoc p). split; [easy|]. exists p.
    now rewrite <- (slots_counted _ _ _ R), nth_error_app2, Nat.sub_diag.
Qed.

(** For each of the lists. *)
Definition lengths_kept (f : func) (args : list svalue) (lists : list block) : list bool :=
  map (keeps_length f args) (seq 0 (length lists)).

Lemma lengths_kept_at f args lists k : nth k (lengths_kept f args lists) false = true -> keeps_length f args k = true.
Proof.
  unfold lengths_kept. change k with (0 + k)%nat at 2. generalize O. revert k.
  induction (length lists) as [|n IH]; intros [|k] first; simpl; try easy; [now rewrite Nat.add_0_r|].
  rewrite Nat.add_succ_r. apply (IH k (S first)).
Qed.

Lemma complete_call_sound W U H f args K lists lemma_args r outputs :
  let finals := slots_written outputs (lengths_kept f lemma_args lists) (list_links args lemma_args) in
  call_complete lists (FixedCall f lemma_args r outputs) -> one_to_one (list_links args lemma_args) = true ->
  all_of (same_arguments H lists args lemma_args) ->
  (all_of (lengths_left H finals) -> after_outcome W U (heap_left H finals) K r) ->
  judgement W U (Lead H (AtCall f args) K).
Proof.
  intros finals ends separate same rest ps h R vs passed.
  destruct (run_in_place _ _ _ _ R _ _ _ _ _ _ ends passed separate same)
    as (linked & v & h' & run & result & given & others).
  destruct (represents_left _ _ _ _ _ _ outputs (lengths_kept f lemma_args lists) R
    (invoke_finite _ _ _ _ _ run (heap_finite _ _ _ R)) linked) as [lengths R']; [|easy..|].
  { intros k old b ?%lengths_kept_at. now apply (length_kept _ _ _ _ _ _ _ _ ends). }
  destruct f, run as (o & ? & ? & ended).
  destruct (after_outcome_sound _ _ _ _ _ _ _ _ _ _ (rest lengths) R' ended result) as (ps' & ? & ?).
  - intros p [slot (b & ? & _)%(slot_held _ _ _ R)]%In_nth_error. congruence.
  - now exists o, h', ps'.
Qed.

(** * Naming what a call leaves *)

(** P holds of all outputs of the same types, for these lists. *)
Fixpoint for_outputs_like (lists : list block) (like : list (option block))
    (P : list (option block) -> Prop) {struct like} : Prop :=
  match like, lists with
  | [], _ => P []
  | None :: like, _ :: lists => for_outputs_like lists like (fun others => P (None :: others))
  | Some (Ints _) :: like, _ :: lists =>
      forall a, for_outputs_like lists like (fun others => P (Some (Ints a) :: others))
  | Some (Floats _) :: like, _ :: lists =>
      forall a, for_outputs_like lists like (fun others => P (Some (Floats a) :: others))
  | Some (Rats _) :: like, _ :: lists =>
      forall a, for_outputs_like lists like (fun others => P (Some (Rats a) :: others))
  | _, _ => refused "an output is not one of the lists"
  end.

Definition for_outcomes_like (like : call_outcome) (P : call_outcome -> Prop) : Prop :=
  match like with
  | Plain VNone => P like
  | Plain (VInt _) => forall n, P (Plain (VInt n))
  | Plain (VBool _) => forall b, P (Plain (VBool b))
  | Plain (VFloat _) => forall x, P (Plain (VFloat x))
  | Plain (VRat _) => forall x, P (Plain (VRat x))
  | Fresh (Ints _) => forall a, P (Fresh (Ints a))
  | Fresh (Floats _) => forall a, P (Fresh (Floats a))
  | Fresh (Rats _) => forall a, P (Fresh (Rats a))
  | _ => refused "a call returns neither a scalar nor a list"
  end.

Lemma for_outcomes_sound like P : for_outcomes_like like P ->
  like_outcome like like /\ forall r, like_outcome r like -> P r.
Proof. destruct like as [[]|[]]; simpl; try easy; (split; [easy|]); now intros [[]|[]]. Qed.

Lemma for_outputs_sound like : forall lists P, for_outputs_like lists like P ->
  Forall2 like_output like like /\ forall outputs, Forall2 like_output outputs like ->
    P outputs /\ forall others, Forall2 like_output others outputs ->
      overwritten lists others = overwritten lists outputs -> others = outputs.
Proof.
  induction like as [|first like IH]; intros lists P each.
  - split; [constructor|]. inversion 1. split; [easy | now inversion 1].
  - destruct first as [[|a|a| |a]|], lists as [|old lists]; try easy; simpl in each.
    all: split; [constructor; [easy|]; first [apply (IH _ _ each) | apply (IH _ _ (each a))]|].
    all: intros whole alike; inversion alike as [|output ? outputs ? head tail]; subst.
    all: destruct output as [[|b|b| |b]|]; try easy.
    all: first [destruct (proj2 (IH _ _ each) _ tail) as [? unique]
               | destruct (proj2 (IH _ _ (each b)) _ tail) as [? unique]].
    all: split; [easy|]; intros other alike'; inversion alike' as [|[] ? others]; subst; try easy; simpl.
    all: intros same; injection same; intros; subst; f_equal; auto.
Qed.

(** Since runs are deterministic, some results predict any call. *)
Lemma call_predictable lists f args r outputs (G : Prop) :
  for_outcomes_like r (fun r => for_outputs_like lists outputs (fun outputs =>
    call_predicted lists (FixedCall f args r outputs) -> G)) -> G.
Proof.
  intros [like_r each]%for_outcomes_sound.
  destruct (classic (exists r' outputs', like_outcome r' r /\ Forall2 like_output outputs' outputs /\
    ends_as lists (FixedCall f args r outputs) r' outputs')) as [(r' & outputs' & like & alike & passes & run)|never].
  - destruct (proj2 (for_outputs_sound _ _ _ (each _ like)) _ alike) as [goal unique]. apply goal.
    intros r2 outputs2 _ alike2 [_ run2]. simpl in *.
    destruct (storable _ (well_passed_arrays _ _ passes)) as (h & ps & finite_h & held).
    destruct (run _ _ finite_h held) as (v & h' & call & result & [_ after] & _),
      (run2 _ _ finite_h held) as (v2 & h2 & call2 & result2 & [_ after2] & _).
    destruct (invoke_deterministic _ _ _ _ _ _ _ call call2) as [<- <-]. split.
    + destruct r', r2; simpl in result, result2; unpack; subst; try easy; congruence.
    + apply unique; [easy|]. revert after2. generalize (overwritten lists outputs2). clear - after.
      induction after as [|p b ps finals [] _ IH]; intros finals2; inversion_clear 1 as [|? ? ? ? []]; f_equal;
        [congruence | auto].
  - destruct (for_outputs_sound _ _ _ (each _ like_r)) as [alike goal]. apply (goal _ alike).
    intros r' outputs' ? ? ?. destruct never. eauto.
Qed.

(** * UseLemma *)

(** The lemma's components are those of [before], then the call, then those of [after]. The lists that
    the others read are lists that the goal's runs start with: [origins] says which. It sends each of
    the lemma's remaining lists past these, to itself. *)
Lemma UseLemma_rule W lists components U H f args K lemma_lists g lemma_args r outputs before after
    requires defined ensures origins kept :
  W = SpecRuns lists components -> kept = lengths_kept g lemma_args lemma_lists ->
  specifies (SpecRuns lemma_lists (map fst before ++ Single (FixedCall g lemma_args r outputs) :: map fst after))
    requires defined ensures ->
  call_predicted lemma_lists (FixedCall g lemma_args r outputs) ->
  premises
    (evidently (f = g /\ one_to_one (list_links args lemma_args) = true /\
                lemma_lists = map (list_in (lists ++ lemma_lists)) origins /\ separate_slots origins = true /\
                images_cover (before ++ after) U))
    (premises_before
       (all_of (requires ++ same_arguments H lemma_lists args lemma_args
                ++ map (image_in_range components) (before ++ after))
        :: map (image_predicts W (lists ++ lemma_lists) origins) (before ++ after))
       (assuming (lengths_left H (slots_written outputs kept (list_links args lemma_args)) ++ ensures)
          (after_outcome W (without_images (before ++ after) U)
             (heap_left H (slots_written outputs kept (list_links args lemma_args))) K r))) ->
  judgement W U (Lead H (AtCall f args) K).
Proof.
  intros -> -> lemma lead
    [(<- & apart & origin & separate%separate_slots_NoDup & covered) [conditions [images rest]%premises_before_split]].
  set (W := SpecRuns lists components) in *. rewrite !all_of_app in conditions.
  destruct conditions as (pre & same & within).
  pose proof (fun m i place c link => image_sound_on W _ origins m i place c separate
    (all_of_map _ _ _ within link) (all_of_map _ _ _ images link)) as each.
  cbv zeta in each. rewrite <- origin in each.
  unfold specifies in lemma. rewrite assuming_iff in lemma. destruct lemma as (all_complete & _ & post); [|easy|].
  { intros t place c (m & member%nth_error_In & run). apply in_elt_inv in member as [->|member].
    - now inversion run; subst.
    - rewrite <- map_app in member. apply in_map_iff in member as ([m' i] & <- & link).
      apply (each _ _ _ _ link run). }
  assert (runs_end : forall m place c,
    In m (map fst before ++ Single (FixedCall f lemma_args r outputs) :: map fst after) ->
    run_at m place c -> call_complete lemma_lists c).
  { intros m place c [t ?]%In_nth_error ?. apply (complete_every_run _ all_complete t place). now exists m. }
  rewrite assuming_iff, all_of_app in rest. eapply judgement_weaken.
  - eapply complete_call_sound; [exact (runs_end _ _ _ (in_elt _ _ _) (run_at_single _)) | easy | easy |].
    intros lengths. exact (rest (conj lengths post)).
  - apply complete_without_images; [easy|]. intros [m i] link t place d run.
    intros [-> [[c source]%in_ranges_run_at reached]%all_of_app]%in_only_component.
    refine (proj2 (each _ _ _ _ link source) (runs_end _ _ _ _ source) _ _ run reached).
    apply (in_map fst) in link. rewrite map_app, in_app_iff in link. rewrite in_app_iff. simpl in *. tauto.
Qed.

(** * Lemmas that have no components *)

Definition tabulated {A : Set} (item : list A -> Z -> A) (size : Z) (f : Z -> A) (G : Prop) : Prop :=
  forall a : list A, len a = Z.max 0 size -> (forall c, 0 <= c < Z.max 0 size -> item a c = f c) -> G.

Lemma tabulation (A : Set) (default : A) n : forall f : Z -> A,
  exists a, length a = n /\ forall c, (c < n)%nat -> nth c a default = f (Z.of_nat c).
Proof.
  induction n as [|n IH]; intros f; [now exists []|]. destruct (IH (fun c => f (Z.succ c))) as (a & <- & items).
  exists (f 0 :: a). split; [easy|]. intros [|c] ?; [easy|]. rewrite Nat2Z.inj_succ. apply items. lia.
Qed.

Lemma Tabulate_rule (A : Set) (default : A) size f G : tabulated (fun a c => nth (Z.to_nat c) a default) size f G -> G.
Proof.
  intros rest. destruct (tabulation A default (Z.to_nat size) f) as (a & count & items).
  apply (rest a); [unfold len; lia|]. intros c within. rewrite items by lia. f_equal. lia.
Qed.

Lemma Cite_rule lists requires defined ensures :
  specifies (SpecRuns lists []) requires defined ensures -> all_of requires -> all_of ensures.
Proof.
  intros core. unfold specifies in core. rewrite assuming_iff in core. intros pre. apply core; [|easy].
  intros [|t] place c (m & [=] & _).
Qed.
