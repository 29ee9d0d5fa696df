(** From the form in which a spec is proved, [specifies], to its hyper-triple.

    The results are read off the hyper-value that predicts the runs. They are then predicted,
    so the runs are complete, and so the hyper-value is the one that the runs do give. *)

From Coq Require Import ZArith List Bool Lia.
From LGTM Require Import Float64 Rationals Syntax Semantics Hyper Determinism Independence Statement.
From LGTM Require Import Symbolic Components Judgement.
Import ListNotations.
Local Open Scope Z_scope.

(** * Reading results off an outcome and a final heap *)

Definition int_returned (o : outcome) : Z := match o with Returned (VInt n) => n | _ => 0 end.
Definition bool_returned (o : outcome) : bool := match o with Returned (VBool b) => b | _ => false end.
Definition float_returned (o : outcome) : float := match o with Returned (VFloat x) => x | _ => fnan end.
Definition rat_returned (o : outcome) : Exact.float := match o with Returned (VRat x) => x | _ => 0%exact end.
Definition loc_returned (o : outcome) : loc := match o with Returned (VLoc p) => p | _ => 1%positive end.
Definition ints_held (h : heap) (p : loc) : list Z := match h p with Some (Ints a) => a | _ => [] end.
Definition floats_held (h : heap) (p : loc) : list float := match h p with Some (Floats a) => a | _ => [] end.
Definition rats_held (h : heap) (p : loc) : list Exact.float := match h p with Some (Rats a) => a | _ => [] end.

Definition read_block (like : block) (h : heap) (p : loc) : block :=
  match like with Floats _ => Floats (floats_held h p) | Rats _ => Rats (rats_held h p) | _ => Ints (ints_held h p) end.

Definition read_outcome (like : call_outcome) (o : outcome) (h : heap) : call_outcome :=
  match like with
  | Plain (VInt _) => Plain (VInt (int_returned o))
  | Plain (VBool _) => Plain (VBool (bool_returned o))
  | Plain (VFloat _) => Plain (VFloat (float_returned o))
  | Plain (VRat _) => Plain (VRat (rat_returned o))
  | Plain _ => Plain VNone
  | Fresh b => Fresh (read_block b h (loc_returned o))
  end.

Fixpoint read_outputs (like : list (option block)) (h : heap) (ps : list loc) : list (option block) :=
  match like, ps with
  | output :: like, p :: ps => option_map (fun b => read_block b h p) output :: read_outputs like h ps
  | _, _ => []
  end.

Fixpoint read_component (ps : list loc) (v : list Z -> outcome) (h : list Z -> heap)
    (m : component) : component :=
  match m with
  | Single (FixedCall f args r outputs) =>
      Single (FixedCall f args (read_outcome r (v []) (h [])) (read_outputs outputs (h []) ps))
  | Family size member =>
      Family size (fun k =>
        read_component ps (fun place => v (k :: place)) (fun place => h (k :: place)) (member k))
  end.

Fixpoint read_components (ps : list loc) (v : hvalue) (h : hheap) (tag : Z)
    (ms : list component) : list component :=
  match ms with
  | [] => []
  | m :: ms =>
      read_component ps (fun place => v (tag, place)) (fun place => h (tag, place)) m
        :: read_components ps v h (tag + 1) ms
  end.

Lemma read_block_same b like h p : like_block b like -> h p = Some b -> b = read_block like h p.
Proof. unfold read_block, ints_held, floats_held, rats_held. intros ? ->. now destruct b, like. Qed.

Lemma read_outcome_same r like h h' w :
  like_outcome r like -> delivers h h' w r -> r = read_outcome like (Returned w) h'.
Proof.
  destruct r as [u|b], like as [u'|b']; try now destruct u.
  - intros ? [-> _]. now destruct u, u'.
  - easy.
  - intros ? (p & -> & _ & ? & _). simpl. f_equal. now apply read_block_same.
Qed.

Lemma read_outputs_same h outputs like : Forall2 like_output outputs like -> forall ps lists,
  like = read_outputs like h ps -> present h ps (overwritten lists outputs) -> outputs = like.
Proof.
  induction 1 as [|a b outputs like alike _ IH]; [easy|]. intros [|p ps] lists [= first others].
  destruct lists, a, b; try easy; simpl; inversion_clear 1 as [|? ? ? ? [held _]]; f_equal; eauto.
  rewrite first. simpl. f_equal. now apply read_block_same.
Qed.

Lemma read_component_run ps m place c : run_at m place c -> forall v h, m = read_component ps v h m ->
  returned_as c = read_outcome (returned_as c) (v place) (h place) /\
    written c = read_outputs (written c) (h place) ps.
Proof.
  induction 1 as [[]|size member k place c _ _ IH]; intros v h; simpl; [now intros [= <- <-]|].
  intros [= same]. apply (IH (fun place => v (k :: place)) (fun place => h (k :: place))).
  exact (f_equal (fun f => f k) same).
Qed.

Lemma read_components_nth ps v h m ms :
  forall t tag, ms = read_components ps v h tag ms -> nth_error ms t = Some m ->
  m = read_component ps (fun place => v (tag + Z.of_nat t, place)) (fun place => h (tag + Z.of_nat t, place)) m.
Proof.
  induction ms as [|first ms IH]; intros [|t] tag; try easy; intros [= same others].
  - intros [= <-]. now rewrite Z.add_0_r.
  - replace (tag + Z.of_nat (S t)) with (tag + 1 + Z.of_nat t) by lia. now apply IH.
Qed.

(** * The components as a product *)

Definition call_program (ps : list loc) (c : fixed_call) : program :=
  Invoke (called c) (map (resolve ps) (map argument_of (passed c))).

Fixpoint as_family (ps : list loc) (m : component) : family :=
  match m with
  | Single c => OneRun (called c) (map (resolve ps) (map argument_of (passed c)))
  | Family size member => ForEach size (fun k => as_family ps (member k))
  end.

Fixpoint as_product (ps : list loc) (tag : Z) (ms : list component) : product :=
  match ms with [] => [] | m :: ms => (tag, as_family ps m) :: as_product ps (tag + 1) ms end.

Lemma as_family_run ps m : forall place prog,
  family_run (as_family ps m) place = Some prog <-> exists c, run_at m place c /\ prog = call_program ps c.
Proof.
  induction m as [c|size member IH]; intros place prog; split.
  - destruct place; intros [= <-]. exists c. repeat constructor.
  - intros (d & run & ->). now inversion run.
  - destruct place as [|k place]; [easy|]. simpl. destruct (Z.leb_spec 0 k), (Z.ltb_spec k size); try easy.
    intros (c & ? & ?)%IH. exists c. now repeat constructor.
  - intros (d & run & ->). inversion_clear run as [|? ? k]. simpl.
    destruct (Z.leb_spec 0 k), (Z.ltb_spec k size); try lia. apply IH. eauto.
Qed.

Lemma as_product_run ps place m ms : forall t tag, nth_error ms t = Some m ->
  product_run (as_product ps tag ms) (tag + Z.of_nat t, place) = family_run (as_family ps m) place.
Proof.
  induction ms as [|first ms IH]; intros [|t] tag; try easy; cbn [as_product product_run fst snd nth_error].
  - intros [= ->]. now rewrite Z.add_0_r, Z.eqb_refl.
  - destruct (Z.eqb_spec (tag + Z.of_nat (S t)) tag); [lia|].
    replace (tag + Z.of_nat (S t)) with (tag + 1 + Z.of_nat t) by lia. apply IH.
Qed.

Lemma as_product_tag ps i ms : forall tag, product_run (as_product ps tag ms) i <> None ->
  exists t m, nth_error ms t = Some m /\ fst i = tag + Z.of_nat t.
Proof.
  induction ms as [|first ms IH]; intros tag; simpl; [easy|]. destruct (Z.eqb_spec (fst i) tag).
  - exists O, first. split; [easy | lia].
  - intros (t & m & ? & ?)%IH. exists (S t), m. split; [easy | lia].
Qed.

(** * The postcondition *)

Definition value_returned (r : call_outcome) (o : outcome) : outcome :=
  Returned match r with Plain w => w | Fresh _ => VLoc (loc_returned o) end.

Fixpoint output_blocks (ps : list loc) (outputs : list (option block)) : list (loc * block) :=
  match outputs, ps with
  | Some b :: outputs, p :: ps => (p, b) :: output_blocks ps outputs
  | None :: outputs, _ :: ps => output_blocks ps outputs
  | _, _ => []
  end.

Definition blocks_left (ps : list loc) (o : outcome) (m : component) : list (loc * block) :=
  match m with
  | Single c =>
      match returned_as c with Fresh b => [(loc_returned o, b)] | _ => [] end ++ output_blocks ps (written c)
  | Family _ _ => []
  end.

(** What the triple of a spec says of each component, in order, and then of the results. *)
Fixpoint results_stated (ps : list loc) (v : hvalue) (tag : Z) (ms : list component)
    (post : Prop) : assertion :=
  match ms with
  | [] => \[post]
  | m :: ms =>
      \[for_indices m (fun place ranges c =>
          assuming ranges (v (tag, place) = value_returned (returned_as c) (v (tag, place))))] \*
      fold_right (fun b rest => arr <<tag>> (fst b) (snd b) \* rest)
        (results_stated ps v (tag + 1) ms post) (blocks_left ps (v <<tag>>) m)
  end.

(** Q is the second assertion under existential quantifiers. *)
Inductive quantifies : assertion -> assertion -> Prop :=
| quantifies_none Q : quantifies Q Q
| quantifies_one A (Q : A -> assertion) x R : quantifies (Q x) R -> quantifies (hexists Q) R.

Lemma for_indices_intro m : forall P : list Z -> list Prop -> fixed_call -> Prop,
  (forall place ranges c, (all_of ranges -> run_at m place c) -> P place ranges c) -> for_indices m P.
Proof.
  induction m as [c|size member IH]; intros P each; [apply each; constructor|].
  intros k. apply IH. intros place ranges c run. apply each. intros []%all_of_cons. constructor; auto.
Qed.

Lemma output_blocks_held h outputs : forall ps lists, stored h ps (overwritten lists outputs) ->
  NoDup (map fst (output_blocks ps outputs)) /\
  forall p b, In (p, b) (output_blocks ps outputs) -> h p = Some b /\ In p ps.
Proof.
  induction outputs as [|output outputs IH]; intros [|p ps] lists [apart held];
    [split; [apply NoDup_nil | easy].. | destruct output; (split; [apply NoDup_nil | easy]) |].
  inversion_clear apart. destruct lists, output; inversion_clear held as [|? ? ? ? []];
    (destruct (IH ps lists) as [? others]; [easy|]); simpl; split; try easy.
  - constructor; [|easy]. intros ([] & <- & ?%others)%in_map_iff. tauto.
  - intros q d [[= <- <-]|?%others]; tauto.
  - intros q d ?%others. tauto.
Qed.

Section Conclusion.
Variables (lists : list (loc * block)) (ms : list component) (h h' : hheap) (v : hvalue).

Let ps := map fst lists.
Let W := SpecRuns (map snd lists) ms.
Let runs_product := as_product ps 1 ms.

Hypothesis finite_h : forall i, finite_heap (h i).
Hypothesis start : forall i, indices runs_product i = true -> stored (h i) ps (map snd lists).
Hypothesis prediction : predicts (indices runs_product) (programs runs_product) h v h'.

Lemma run_ends t place c r outputs : has_run W t place c -> ends_as (map snd lists) c r outputs ->
  let i := (1 + Z.of_nat t, place) in
  indices runs_product i = true /\ runs (programs runs_product i) (h i) (v i) (h' i) /\
  exists w, v i = Returned w /\ delivers (h i) (h' i) w r /\
    stored (h' i) ps (overwritten (map snd lists) outputs).
Proof.
  intros (m & found & at_place) [_ ends] i.
  assert (E : product_run runs_product i = Some (call_program ps c)).
  { unfold runs_product, i. rewrite (as_product_run _ _ _ _ _ _ found). apply as_family_run. eauto. }
  assert (inside : indices runs_product i = true) by (unfold indices; now rewrite E).
  destruct (ends _ _ (finite_h i) (start _ inside)) as (w & g & ? & ? & ? & _).
  assert (run : runs (programs runs_product i) (h i) (Returned w) g) by
    (unfold programs; rewrite E; simpl; eauto).
  destruct (prediction _ _ _ inside run) as [<- <-]. eauto 6.
Qed.

Lemma read_predicted : ms = read_components ps v h' 1 ms -> predicted W.
Proof.
  intros read t place c run r outputs like_r like_outputs ends.
  destruct (run_ends _ _ _ _ _ run ends) as (_ & _ & w & value & result & _ & after),
    run as (m & found & at_place).
  destruct (read_component_run _ _ _ _ at_place _ _ (read_components_nth _ _ _ _ _ _ _ read found))
    as [-> same].
  split; [rewrite value; eapply read_outcome_same | eapply read_outputs_same]; eassumption.
Qed.

Hypothesis all_complete : forall t place c, has_run W t place c -> call_complete (map snd lists) c.

Lemma all_runs_end i : indices runs_product i = true -> exists o g, runs (programs runs_product i) (h i) o g.
Proof.
  unfold indices. destruct (product_run runs_product i) eqn:E; [intros _|easy].
  destruct (as_product_tag ps i ms 1) as (t & m & found & tag); [fold runs_product; congruence|].
  destruct i as [? place]. cbn [fst] in tag. subst. unfold runs_product in E.
  rewrite (as_product_run _ _ _ _ _ _ found) in E.
  apply as_family_run in E as (c & ? & _). assert (run : has_run W t place c) by now exists m.
  destruct (run_ends _ _ _ _ _ run (all_complete _ _ _ run)) as (_ & ? & _). eauto.
Qed.

Lemma leaves_blocks i Q blocks : forall used, NoDup (map fst blocks) ->
  (forall p b, In (p, b) blocks ->
     indices runs_product i = true /\ h' i p = Some b /\ (In p ps \/ h i p = None) /\ ~ In (i, p) used) ->
  (forall used', (forall j q, In (j, q) used' -> j = i \/ In (j, q) used) ->
    leaves lists runs_product h h' used' Q) ->
  leaves lists runs_product h h' used (fold_right (fun b rest => arr i (fst b) (snd b) \* rest) Q blocks).
Proof.
  induction blocks as [|[p b] blocks IH]; intros used apart each rest; [apply rest; auto|].
  inversion_clear apart as [|? ? new]. apply leaves_arr; try apply (each p b); simpl; auto. apply IH; [easy| |].
  - intros q d member. destruct (each q d) as (? & ? & ? & ?); [now right|]. repeat split; try easy.
    intros [[= <-]|]; [apply new, (in_map fst _ _ member) | easy].
  - intros used' more. apply rest. intros j q [|[[= <- _]|]]%more; auto.
Qed.

Lemma blocks_left_held t m : nth_error ms t = Some m ->
  let i := <<1 + Z.of_nat t>> in
  NoDup (map fst (blocks_left ps (v i) m)) /\ forall p b, In (p, b) (blocks_left ps (v i) m) ->
    indices runs_product i = true /\ h' i p = Some b /\ (In p ps \/ h i p = None).
Proof.
  intros found i. destruct m as [c|]; [|now split; [constructor|]].
  assert (run : has_run W t [] c) by (eexists; split; [exact found | constructor]).
  destruct (run_ends _ _ _ _ _ run (all_complete _ _ _ run)) as (inside & _ & w & value & result & after).
  fold i in inside, value, result, after.
  apply output_blocks_held in after as [apart outputs]. cbn [blocks_left]. destruct (returned_as c) as [|b].
  - split; [easy|]. intros p b ?%outputs. tauto.
  - destruct result as (p & -> & new & ? & _). rewrite value. split.
    + constructor; [|easy]. intros ([q d] & same & [_ old]%outputs)%in_map_iff. simpl in same. subst q.
      destruct (start _ inside) as [_ before]. clear - before old new.
      induction before as [|? ? ? ? []]; [easy|]. destruct old as [->|]; [congruence | auto].
    + intros q d [[= <- <-]|?%outputs]; tauto.
Qed.

Lemma leaves_results (post : Prop) : post -> forall later t used,
  (forall u, nth_error later u = nth_error ms (t + u)) ->
    (forall i p, In (i, p) used -> fst i < 1 + Z.of_nat t) ->
  leaves lists runs_product h h' used (results_stated ps v (1 + Z.of_nat t) later post).
Proof.
  intros holds. induction later as [|m later IH]; intros t used suffix earlier; [now constructor|].
  pose proof (eq_sym (suffix O)) as found. rewrite Nat.add_0_r in found. apply leaves_fact.
  - apply for_indices_intro. intros place ranges c at_place. apply assuming_iff. intros ?%at_place.
    assert (run : has_run W t place c) by now exists m.
    destruct (run_ends _ _ _ _ _ run (all_complete _ _ _ run)) as (_ & _ & w & -> & result & _).
    destruct (returned_as c); [now destruct result as [-> _] | now destruct result as (? & -> & _)].
  - destruct (blocks_left_held _ _ found) as [apart held]. apply leaves_blocks; [easy| |].
    + intros p b ?%held. repeat (split; [easy|]). intros old%earlier. cbn [fst] in old. lia.
    + intros used' more. replace (1 + Z.of_nat t + 1) with (1 + Z.of_nat (S t)) by lia. apply IH.
      * intros u. rewrite Nat.add_succ_comm. apply (suffix (S u)).
      * intros i p [->|?%earlier]%more; cbn [fst]; lia.
Qed.

End Conclusion.

(** What is left of a triple once the hyper-value v and the final heaps h' are fixed. *)
Inductive concluded (lists : list (loc * block)) (components : product) (Q : assertion) (v : hvalue)
    (h' : hheap) : Prop :=
  conclude ms requires defined ensures :
    specifies (SpecRuns (map snd lists) ms) requires defined ensures -> all_of requires ->
    components = as_product (map fst lists) 1 ms ->
    ms = read_components (map fst lists) v h' 1 ms ->
    quantifies Q (results_stated (map fst lists) v 1 ms (defined /\ all_of ensures)) ->
    concluded lists components Q v h'.

Theorem triple_of_runs lists components Q : well_formed lists components ->
  (forall v h', concluded lists components (Q v) v h') -> spec_triple lists components Q.
Proof.
  intros formed premise. apply spec_triple_intro; [easy|]. intros h v h' finite_h start prediction.
  destruct (premise v h') as [ms requires defined ensures core pre -> read shape].
  specialize (core (read_predicted _ _ _ _ _ finite_h start prediction read)). rewrite assuming_iff in core.
  destruct (core pre) as [pending post]. pose proof (complete_every_run _ pending) as all_complete.
  split; [eapply all_runs_end; eassumption|].
  assert (body : leaves lists (as_product (map fst lists) 1 ms) h h' []
    (results_stated (map fst lists) v 1 ms (defined /\ all_of ensures))).
  { now apply (leaves_results _ _ _ _ _ finite_h start prediction all_complete _ post ms O). }
  induction shape; [easy | eapply leaves_exists; eauto].
Qed.
