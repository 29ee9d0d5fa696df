(** What a store, an allocation and resizing leave in a list, for proofs by hand. *)

From Coq Require Import ZArith List Lia.
From LGTM Require Import Float64 Numbers Rationals Semantics Lengths.
Local Open Scope Z_scope.

Section Items.
Context {A : Type}.

Lemma len_repeat (x : A) n : 0 <= n -> len (repeat x (Z.to_nat n)) = n.
Proof. unfold len. rewrite repeat_length. lia. Qed.

Lemma put_spec (x default : A) a : forall n, (n < length a)%nat ->
  length (firstn n a ++ x :: skipn (S n) a) = length a /\
  forall c, nth c (firstn n a ++ x :: skipn (S n) a) default = if Nat.eqb c n then x else nth c a default.
Proof.
  induction a as [|y a IH]; intros [|n] within; try (simpl in within; lia).
  - split; [easy | now intros []].
  - destruct (IH n) as [same items]; [simpl in within; lia|]. split; [exact (f_equal S same)|].
    intros [|c]; [easy | apply items].
Qed.

Lemma len_put (a : list A) i x : 0 <= i < len a -> len (put a i x) = len a.
Proof. unfold len, put. intros. f_equal. apply (put_spec x x). lia. Qed.

Lemma nth_put (default : A) a i x c : 0 <= i < len a -> 0 <= c ->
  nth (Z.to_nat c) (put a i x) default = if c =? i then x else nth (Z.to_nat c) a default.
Proof.
  unfold len, put. intros. destruct (put_spec x default a (Z.to_nat i)) as [_ ->]; [lia|].
  destruct (Nat.eqb_spec (Z.to_nat c) (Z.to_nat i)), (Z.eqb_spec c i); easy || lia.
Qed.

Lemma nth_repeated (default x : A) n c : 0 <= c < n -> nth (Z.to_nat c) (repeat x (Z.to_nat n)) default = x.
Proof. intros. apply (repeat_spec (Z.to_nat n)), nth_In. rewrite repeat_length. lia. Qed.

Lemma len_resize (a : list A) n x : 0 <= n -> len (resize a n x) = n.
Proof. apply (resize_items x). Qed.

Lemma nth_resize (default : A) a n x c : 0 <= c < n ->
  nth (Z.to_nat c) (resize a n x) default = if c <? len a then nth (Z.to_nat c) a default else x.
Proof. intros. apply resize_items; lia. Qed.

End Items.

Lemma get_put a i x c : 0 <= i < len a -> 0 <= c -> get (put a i x) c = if c =? i then x else get a c.
Proof. apply nth_put. Qed.

Lemma fget_put a i x c : 0 <= i < len a -> 0 <= c -> fget (put a i x) c = if c =? i then x else fget a c.
Proof. apply nth_put. Qed.

Lemma exact_get_put a i x c : 0 <= i < len a -> 0 <= c -> Exact.get (put a i x) c = if c =? i then x else Exact.get a c.
Proof. apply nth_put. Qed.

Lemma get_repeat x n c : 0 <= c < n -> get (repeat x (Z.to_nat n)) c = x.
Proof. apply nth_repeated. Qed.

Lemma fget_repeat x n c : 0 <= c < n -> fget (repeat x (Z.to_nat n)) c = x.
Proof. apply nth_repeated. Qed.

Lemma exact_get_repeat x n c : 0 <= c < n -> Exact.get (repeat x (Z.to_nat n)) c = x.
Proof. apply nth_repeated. Qed.

Lemma get_resize a n x c : 0 <= c < n -> get (resize a n x) c = if c <? len a then get a c else x.
Proof. apply nth_resize. Qed.

Lemma fget_resize a n x c : 0 <= c < n -> fget (resize a n x) c = if c <? len a then fget a c else x.
Proof. apply nth_resize. Qed.

Lemma exact_get_resize a n x c : 0 <= c < n -> Exact.get (resize a n x) c = if c <? len a then Exact.get a c else x.
Proof. apply nth_resize. Qed.

(** Induction on the end of a range. *)
Lemma upto_ind lo (P : Z -> Prop) : P lo -> (forall k, lo <= k -> P k -> P (k + 1)) -> forall hi, lo <= hi -> P hi.
Proof. intros start step. apply Z.le_ind; [now intros ? ? -> | easy | exact step]. Qed.
