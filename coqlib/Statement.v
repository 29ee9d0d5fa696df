(** How the triple of a spec follows from facts about its single runs. *)

From Coq Require Import ZArith List Bool Lia.
From LGTM Require Import Numbers Syntax Semantics Hyper Determinism Independence.
Import ListNotations.
Local Open Scope Z_scope.

(** * The index set of a product is finite *)

Lemma count_up_complete n : forall lo k, lo <= k < lo + Z.of_nat n -> In k (count_up lo n).
Proof.
  induction n as [|n IH]; intros lo k within; [lia|].
  destruct (Z.eq_dec lo k); [now left | right; apply IH; lia].
Qed.

Fixpoint family_places (runs : family) : list (list Z) :=
  match runs with
  | OneRun _ _ => [[]]
  | ForEach size member => flat_map (fun k => map (cons k) (family_places (member k))) (range 0 size)
  end.

Lemma family_places_complete runs : forall place, family_run runs place <> None -> In place (family_places runs).
Proof.
  induction runs as [|size member IH]; intros [|k place]; simpl; try tauto.
  destruct (Z.leb_spec 0 k), (Z.ltb_spec k size); try easy. intros inside.
  apply in_flat_map. exists k. split; [apply count_up_complete; lia | now apply in_map, IH].
Qed.

Theorem indices_finite components : finite_set (indices components).
Proof.
  exists (flat_map (fun c => map (pair (fst c)) (family_places (snd c))) components).
  intros [tag place]. unfold indices. induction components as [|[t runs] others IH]; simpl; [easy|].
  rewrite in_app_iff. destruct (Z.eqb_spec tag t) as [->|]; [|auto].
  left. apply in_map, family_places_complete. now destruct (family_run runs place).
Qed.

(** * The precondition *)

Lemma splits_left h h1 h2 i p b : splits h h1 h2 -> h1 i p = Some b -> h i p = Some b /\ h2 i p = None.
Proof. intros parts ?. destruct (parts i p) as [[]|[]]; split; congruence. Qed.

Lemma splits_right h h1 h2 i p b : splits h h1 h2 -> h2 i p = Some b -> h i p = Some b /\ h1 i p = None.
Proof. intros parts ?. destruct (parts i p) as [[]|[]]; split; congruence. Qed.

Lemma arrs_contents i lists : forall h, arrs i lists h ->
  NoDup (map fst lists) /\ forall p b, In (p, b) lists -> h i p = Some b.
Proof.
  induction lists as [|[p b] lists IH]; [now split; [constructor|]|].
  intros h (h1 & h2 & parts & [first _] & [distinct others]%IH).
  destruct (splits_left _ _ _ _ _ _ parts first) as [held absent]. split.
  - constructor; [|easy]. intros ([q c] & same & member%others)%in_map_iff. simpl in *. congruence.
  - intros q c [[= <- <-]|member%others]; [easy | apply (splits_right _ _ _ _ _ _ parts member)].
Qed.

Lemma present_pairs h (lists : list (loc * block)) :
  Forall is_array (map snd lists) -> (forall p b, In (p, b) lists -> h p = Some b) ->
  present h (map fst lists) (map snd lists).
Proof.
  induction lists as [|[p b] lists IH]; inversion_clear 1; intros held; constructor; simpl in *; auto.
  apply IH; auto.
Qed.

(** * A run keeps the frame *)

Definition passable (ps : list loc) (v : value) : Prop :=
  match v with VLoc p => In p ps | VNone => False | _ => True end.

Fixpoint family_passes (ps : list loc) (runs : family) : Prop :=
  match runs with
  | OneRun _ args => Forall (passable ps) args
  | ForEach _ member => forall k, family_passes ps (member k)
  end.

(** The lists are arrays, and no run is given another pointer. *)
Definition well_formed (lists : list (loc * block)) (components : product) : Prop :=
  Forall is_array (map snd lists) /\ Forall (fun c => family_passes (map fst lists) (snd c)) components.

Ltac well_formed_spec :=
  split; cbv [map fst snd];
  repeat first [exact I | apply Forall_nil | apply Forall_cons | intro | left; reflexivity | right].

Lemma well_formed_run lists components i : well_formed lists components -> indices components i = true ->
  exists f args, programs components i = Invoke f (map (resolve (map fst lists)) args).
Proof.
  unfold indices, programs. intros [_ formed]. set (ps := map fst lists) in *.
  induction formed as [|[tag runs] others passes _ IH]; simpl in *; [easy|].
  destruct (fst i =? tag); [clear IH | exact IH]. generalize (snd i).
  induction runs as [f vs|size member IH]; intros [|k place]; simpl; try easy.
  - intros _. enough (exists args, vs = map (resolve ps) args) as [args ->] by eauto.
    induction passes as [|v vs passes _ [args ->]]; [now exists []|]. destruct v as [|n|b|x|p|x]; [easy|..].
    + now exists (AInt n :: args).
    + now exists (ABool b :: args).
    + now exists (AFloat x :: args).
    + apply In_nth_error in passes as [k found]. exists (AList k :: args). simpl. now rewrite found.
    + now exists (ARat x :: args).
  - destruct (_ && _); [apply IH, passes | easy].
Qed.

Lemma invoke_keeps f args h ps lists v h' :
  finite_heap h -> stored h ps lists -> invoke f (map (resolve ps) args) h v h' -> keeps h h' ps.
Proof.
  intros finite_h held run.
  destruct (relocation _ _ _ _ _ _ _ h ps held run finite_h (proj2 held) (or_introl (proj1 held)))
    as (w & g & again & kept & _).
  now destruct (invoke_deterministic _ _ _ _ _ _ _ run again) as [_ ->].
Qed.

(** * The postcondition *)

Section Leaves.
Variables (lists : list (loc * block)) (components : product) (h h' : hheap).

Let owned i p := indices components i = true /\ (In p (map fst lists) \/ h i p = None).

(** Runs from h to h' leave behind what the assertion describes, apart from the blocks in [used]. *)
Inductive leaves (used : list (hindex * loc)) : assertion -> Prop :=
| leaves_pure (fact : Prop) : fact -> leaves used \[fact]
| leaves_exists A (Q : A -> assertion) x : leaves used (Q x) -> leaves used (hexists Q)
| leaves_fact (fact : Prop) Q : fact -> leaves used Q -> leaves used (\[fact] \* Q)
| leaves_arr i p b Q :
    indices components i = true -> h' i p = Some b -> In p (map fst lists) \/ h i p = None ->
    ~ In (i, p) used -> leaves ((i, p) :: used) Q -> leaves used (arr i p b \* Q).

Lemma leaves_part used Q : leaves used Q ->
  exists g, Q g /\ forall i p b, g i p = Some b -> h' i p = Some b /\ owned i p /\ ~ In (i, p) used.
Proof.
  induction 1 as [| ? ? ? x _ (g & ? & ?) | ? ? ? ? _ (g & ? & ?) | used i p b Q ? ? ? ? _ (g & ? & inside)].
  - now exists (fun _ _ => None).
  - exists g. split; [now exists x | easy].
  - exists g. split; [|easy]. exists (fun _ _ => None), g. split; [now right | easy].
  - set (one j q := if hindex_eq_dec j i then if Pos.eq_dec q p then Some b else None else None).
    assert (only : forall j q c, one j q = Some c -> j = i /\ q = p /\ c = b).
    { unfold one. intros j q c. destruct (hindex_eq_dec j i), (Pos.eq_dec q p); now intros [= <-]. }
    exists (fun j q => match one j q with Some c => Some c | None => g j q end). split.
    + exists one, g. split; [|split; [split|easy]].
      * intros j q. destruct (one j q) eqn:E; [left | now right]. apply only in E as (-> & -> & _).
        destruct (g i p) eqn:E; [|easy]. apply inside in E as (_ & _ & []). now left.
      * unfold one. now destruct (hindex_eq_dec i i), (Pos.eq_dec p p).
      * intros j q. destruct (one j q) eqn:E; [now apply only in E | easy].
    + intros j q c. destruct (one j q) eqn:E.
      * apply only in E as (-> & -> & ->). now intros [= <-].
      * intros (? & ? & ?)%inside. simpl in *. tauto.
Qed.

End Leaves.

(** The hyper-value v and the final heaps h' are fixed before anything is run. *)
Theorem spec_triple_intro lists components Q :
  well_formed lists components ->
  (forall h v h',
     (forall i, finite_heap (h i)) ->
     (forall i, indices components i = true -> stored (h i) (map fst lists) (map snd lists)) ->
     predicts (indices components) (programs components) h v h' ->
     (forall i, indices components i = true -> exists o g, runs (programs components i) (h i) o g) /\
     leaves lists components h h' [] (Q v)) ->
  spec_triple lists components Q.
Proof.
  intros formed premise frame h finite_h (h1 & h2 & parts & (part & each & union & _) & framed).
  assert (held : forall i p b, indices components i = true -> In (p, b) lists -> h i p = Some b /\ h2 i p = None).
  { intros i p b inside member. apply (splits_left _ _ _ _ _ _ parts), union.
    exists i. split; [easy|]. now apply (arrs_contents _ _ _ (each _ inside)). }
  assert (start : forall i, indices components i = true -> stored (h i) (map fst lists) (map snd lists)).
  { intros i inside. split; [apply (arrs_contents _ _ _ (each _ inside))|].
    apply present_pairs; [apply formed | intros; now apply held]. }
  destruct (prediction_exists _ (programs components) h (indices_finite components)) as (v & h' & predicted).
  destruct (premise h v h' finite_h start predicted) as [ends (g & post & inside_g)%leaves_part].
  set (final i := if indices components i then h' i else h i).
  assert (all_run : hruns (indices components) (programs components) h v final).
  { intros i. unfold final. destruct (indices components i) eqn:inside; [|easy].
    destruct (ends _ inside) as (o & g' & run). now destruct (predicted _ _ _ inside run) as [<- <-]. }
  assert (frame_kept : forall i p b, h2 i p = Some b -> final i p = Some b /\ g i p = None).
  { intros i p b in_frame. destruct (splits_right _ _ _ _ _ _ parts in_frame) as [in_h _].
    assert (no_list : indices components i = true -> ~ In p (map fst lists)).
    { intros inside ([q c] & <- & member)%in_map_iff. destruct (held _ _ _ inside member). simpl in *. congruence. }
    split.
    - specialize (all_run i). destruct (indices components i) eqn:inside; [|congruence].
      destruct (well_formed_run _ _ _ formed inside) as (f & args & E). rewrite E in all_run.
      destruct all_run as (w & run & _).
      rewrite (invoke_keeps _ _ _ _ _ _ _ (finite_h i) (start _ inside) run); [easy | congruence | auto].
    - destruct (g i p) eqn:E; [|easy]. apply inside_g in E as (_ & [? []] & _); [tauto | congruence]. }
  set (rest i p := match g i p with Some _ => None | None => final i p end).
  exists v, final. split; [easy|]. exists g, rest. split; [|split; [easy|]].
  - intros i p. unfold rest. destruct (g i p) eqn:E; [left | now right].
    apply inside_g in E as (? & [inside _] & _). unfold final. now rewrite inside.
  - exists h2, (fun i p => match h2 i p with Some _ => None | None => rest i p end). split; [|easy].
    intros i p. destruct (h2 i p) eqn:E; [left | now right]. unfold rest. now apply frame_kept in E as [-> ->].
Qed.

(** * A weaker postcondition *)

Lemma spec_triple_weaken {lists components Q} (Q' : hvalue -> assertion) :
  spec_triple lists components Q -> (forall v, entails (Q v) (Q' v)) -> spec_triple lists components Q'.
Proof.
  intros holds weaker frame h finite_h pre.
  destruct (holds frame h finite_h pre) as (v & h' & all_run & g & rest & parts & post%weaker & framed).
  exists v, h'. split; [easy | now exists g, rest].
Qed.

Lemma weaken_under_exists A (P Q : A -> assertion) :
  (forall x, entails (P x) (Q x)) -> entails (hexists P) (hexists Q).
Proof. intros weaker h [x holds%weaker]. now exists x. Qed.

Lemma weaken_under_star P Q Q' : entails Q Q' -> entails (P \* Q) (P \* Q').
Proof. intros weaker h (h1 & h2 & parts & first & second%weaker). now exists h1, h2. Qed.

Lemma weaken_to_second (P Q : Prop) : entails \[P /\ Q] \[Q].
Proof. now intros h [[] empty]. Qed.
