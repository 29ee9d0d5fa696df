(** Lists at integer indices, and sums, searches and folds over ranges. Definitions only. *)

From Coq Require Import ZArith List.
From LGTM Require Import Float64.
Local Open Scope Z_scope.

Definition len {A : Type} (a : list A) : Z := Z.of_nat (length a).

(** Out of bounds, these give some number. Programs and formulas check their indices. *)
Definition get (a : list Z) (i : Z) : Z := nth (Z.to_nat i) a 0.
Definition fget (a : list float) (i : Z) : float := nth (Z.to_nat i) a fnan.

Notation "a .[ i ]" := (get a i) (at level 1, left associativity, format "a .[ i ]").
Notation "a .{ i }" := (fget a i) (at level 1, left associativity, format "a .{ i }").

Fixpoint count_up (lo : Z) (n : nat) : list Z :=
  match n with O => nil | S n => lo :: count_up (lo + 1) n end.

(** lo, lo + 1, ..., hi - 1; empty if hi <= lo. *)
Definition range (lo hi : Z) : list Z := count_up lo (Z.to_nat (hi - lo)).

Definition fold {A : Type} (lo hi : Z) (start : A) (step : Z -> A -> A) : A :=
  fold_left (fun so_far k => step k so_far) (range lo hi) start.

Definition sum (lo hi : Z) (f : Z -> Z) : Z := fold lo hi 0 (fun k total => total + f k).

(** Where a search from lo stops. *)
Definition first (lo hi : Z) (p : Z -> bool) : Z :=
  match find p (range lo hi) with Some k => k | None => Z.max lo hi end.

Definition allb (lo hi : Z) (p : Z -> bool) : bool := forallb p (range lo hi).
Definition anyb (lo hi : Z) (p : Z -> bool) : bool := existsb p (range lo hi).

Notation "\sum_ ( lo <= k < hi ) f" := (sum lo hi (fun k : Z => f))
  (at level 41, lo at level 69, k name, hi at level 69, f at level 41,
   format "'[' \sum_ ( lo  <=  k  <  hi ) '/  '  f ']'").
Notation "\first_ ( lo <= k < hi ) p" := (first lo hi (fun k : Z => p))
  (at level 41, lo at level 69, k name, hi at level 69, p at level 41,
   format "'[' \first_ ( lo  <=  k  <  hi ) '/  '  p ']'").
