From Coq Require Import ZArith String List Bool.
From LGTM Require Import Float64 Numbers Syntax Semantics Hyper Notations.
From LGTM Require Import Rationals.
Import ListNotations.
Local Open Scope string_scope.
Local Open Scope Z_scope.

(* Program sp_vector_scaled, scaled_copy.c:6 *)
(* `v.dim` is one part of a struct or an array: each has a variable of its own. *)
(* `fresh'1` is what fresh memory starts with. *)
(* `return.dim` is a list that receives that part of the result. *)
(* `List.resize(a, b, n, z)` makes `a` the first n items of `b`, padded with z. *)
Definition sp_vector_scaled : func :=
  def ("v.dim", "v.nnz", "v.index", "v.value", "factor", "fresh'1", "fresh'2", "return.dim",
       "return.nnz", "return.value"):
    (* 8: sp_vector *copy = v ? sp_vector_new(v->dim, v->nnz) : NULL; *)
    let "dim" := "v.dim" in
    let "nnz" := "v.nnz" in
    let "copy.dim" := "dim" in                  (* spkit_memory.c:20: v->dim = dim; *)
    let "copy.nnz" := "nnz" in                  (* spkit_memory.c:21: v->nnz = nnz; *)
    (* spkit_memory.c:22: v->index = malloc((size_t)nnz * sizeof *v->index); *)
    (* the size of new memory is below 2**63 bytes *)
    assert("nnz" mod 4611686018427387904 <= 2305843009213693951);
    let "copy.index" := [0] * ("nnz" mod 4611686018427387904) in
    List.resize("copy.index", "fresh'1", len("copy.index"), 0);
    (* spkit_memory.c:23: v->value = malloc((size_t)nnz * sizeof *v->value); *)
    (* the size of new memory is below 2**63 bytes *)
    assert("nnz" mod 2305843009213693952 <= 1152921504606846975);
    let "copy.value" := [Exact.of_int(0)] * ("nnz" mod 2305843009213693952) in
    List.resize("copy.value", "fresh'2", len("copy.value"), Exact.of_int(0));
    (* 12: memcpy(copy->index, v->index, v->nnz * sizeof(int)); *)
    (* `memcpy(copy->index, v->index, v->nnz * 4)` stays within `copy->index` *)
    assert("v.nnz" mod 4611686018427387904 <= len("copy.index"));
    (* `memcpy(copy->index, v->index, v->nnz * 4)` stays within `v->index` *)
    assert("v.nnz" mod 4611686018427387904 <= len("v.index"));
    for "t1" in range(0, "v.nnz" mod 4611686018427387904) {
      "copy.index"["t1"] := "v.index"["t1"]
    };
    for "k" in range(0, "v.nnz") {              (* 13: for (int k = 0; k < v->nnz; k++) *)
      (* 14: copy->value[k] = factor * v->value[k]; *)
      "copy.value"["k"] := "factor" * "v.value"["k"]
    };
    List.resize("return.dim", "return.dim", 1, 0);  (* 15: return copy; *)
    "return.dim"[0] := "copy.dim";
    List.resize("return.nnz", "return.nnz", 1, 0);
    "return.nnz"[0] := "copy.nnz";
    List.resize("return.value", "copy.value", len("copy.value"), Exact.of_int(0));
    return "copy.index".

(* Program index, formats.py:33 *)
Definition index : func :=
  def ("a", "lo", "hi", "x"):
    for "k" in range("lo", "hi") {              (* 35: for k in range(lo, hi): *)
      if "a"["k"] == "x" {                      (* 36: if a[k] == x: *)
        return "k"                              (* 37: return k *)
      }
    };
    return -1.                                  (* 38: return -1 *)

(* Program sv_get_f64, formats.py:61 *)
Definition sv_get_f64 : func :=
  def ("ind", "val", "lo", "hi", "i"):
    let "k" <- index("ind", "lo", "hi", "i") in  (* 62: k = index(ind, lo, hi, i) *)
    if "k" != -1 {                              (* 63: if k != -1: *)
      return "val"["k"]                         (* 64: return val[k] *)
    };
    return Exact.of_int(0).                     (* 65: return 0.0 *)

(* Predicate bounded, formats.py:7 *)
Definition bounded (a : list Z) (lo hi n : Z) : Prop :=
  forall k, lo <= k < hi -> 0 <= a.[k] < n.

(* Predicate distinct, formats.py:12 *)
Definition distinct (a : list Z) (lo hi : Z) : Prop :=
  forall k, lo <= k < hi -> forall h, k + 1 <= h < hi -> a.[k] <> a.[h].

(* Predicate sv, formats.py:45 *)
Definition sv (ind : list Z) (lo hi n : Z) : Prop :=
  (0 <= lo /\ lo <= hi <= len ind) /\ bounded ind lo hi n /\ distinct ind lo hi.

(* Spec scaled_correct, scaled_copy.py:10 *)
(* With exact floats: floats are rationals, and nothing rounds. *)
(* The premises marked `implied` say that numbers fit their types, and lists fit in memory. *)
(* 2147483648 = 2^31, 72057594037927936 = 2^56. *)
(* The claim holds whatever fresh memory starts with: empty'1, empty'2. *)
(* The parts of a result overwrite copies of spare'ints, spare'floats. A number is item 0. *)
Definition scaled_correct_plain_statement : Prop :=
  forall (ind : list Z) (val : list Exact.float) (factor : Exact.float) (n : Z) (empty'1 : list Z)
         (empty'2 : list Exact.float) (spare'ints : list Z) (spare'floats : list Exact.float)
         (p_ind p_val p_empty'1 p_empty'2 p_spare'ints p_spare'floats p_t'dim p_t'nnz
          p_t'value : loc),
  sv ind 0 (len ind) n /\ len val = len ind ->
  (forall k, 0 <= k < len empty'1 -> -2147483648 <= empty'1.[k] < 2147483648) -> (* implied *)
  -2147483648 <= n < 2147483648 -> (* implied *)
  len ind < 2147483648 -> (* implied *)
  len ind < 72057594037927936 -> (* implied *)
  (forall k, 0 <= k < len ind -> -2147483648 <= ind.[k] < 2147483648) -> (* implied *)
  len val < 72057594037927936 -> (* implied *)
  {{ arrs([p_ind |-> Ints ind; p_val |-> Exact.Floats val; p_empty'1 |-> Ints empty'1;
           p_empty'2 |-> Exact.Floats empty'2; p_spare'ints |-> Ints spare'ints;
           p_spare'floats |-> Exact.Floats spare'floats; p_t'dim |-> Ints spare'ints;
           p_t'nnz |-> Ints spare'ints; p_t'value |-> Exact.Floats spare'floats]) }}
  [ <1> : sp_vector_scaled(n, len ind, p_ind, p_val, factor, p_empty'1, p_empty'2, p_t'dim, p_t'nnz,
                           p_t'value)
  | <2, i < n> : sv_get_f64(p_ind, p_val, 0, len ind, i) ]
  {{ v, \exists (t'index : list Z) (p_t'index : loc) (t'dim t'nnz : list Z)
                (t'value : list Exact.float) (x : Z -> Exact.float),
     \[v <<1>> = p_t'index] \*
     arr <<1>> p_t'index (Ints t'index) \*
     arr <<1>> p_t'dim (Ints t'dim) \*
     arr <<1>> p_t'nnz (Ints t'nnz) \*
     arr <<1>> p_t'value (Exact.Floats t'value) \*
     \[forall i, 0 <= i < n -> v <<2, i>> = x i] \*
     \[forall (p_t'index' : loc),
       {{ arrs([p_ind |-> Ints ind; p_val |-> Exact.Floats val; p_empty'1 |-> Ints empty'1;
                p_empty'2 |-> Exact.Floats empty'2; p_spare'ints |-> Ints spare'ints;
                p_spare'floats |-> Exact.Floats spare'floats; p_t'dim |-> Ints t'dim;
                p_t'nnz |-> Ints t'nnz; p_t'value |-> Exact.Floats t'value;
                p_t'index' |-> Ints t'index]) }}
       [ <1, i < n> : sv_get_f64(p_t'index', p_t'value, 0, t'nnz.[0], i) ]
       {{ v', \exists (y : Z -> Exact.float),
          \[forall i, 0 <= i < n -> v' <<1, i>> = y i] \*
          \[(t'dim.[0] = n /\
             t'nnz.[0] = len ind /\
             len t'index = t'nnz.[0] /\
             len t'value = t'nnz.[0]) /\
            sv t'index 0 t'nnz.[0] n /\
            (forall i, 0 <= i < n -> (y i = factor * x i)%exact)] }}] }}.

(* No failure in predicate bounded, formats.py:7 *)
Definition bounded_defined (a : list Z) (lo hi n : Z) : Prop :=
  forall k, lo <= k < hi ->
    (forall k', lo <= k' < k -> 0 <= a.[k'] < n) ->
    0 <= k < len a /\ (0 <= a.[k] -> 0 <= k < len a).

(* No failure in predicate distinct, formats.py:12 *)
Definition distinct_defined (a : list Z) (lo hi : Z) : Prop :=
  forall k, lo <= k < hi ->
    (forall k', lo <= k' < k -> forall h, k' + 1 <= h < hi -> a.[k'] <> a.[h]) ->
    forall h, k + 1 <= h < hi ->
      (forall h', k + 1 <= h' < h -> a.[k] <> a.[h']) -> 0 <= k < len a /\ 0 <= h < len a.

(* No failure in predicate sv, formats.py:45 *)
Definition sv_defined (ind : list Z) (lo hi n : Z) : Prop :=
  (0 <= lo /\ lo <= hi <= len ind -> bounded_defined ind lo hi n) /\
  (0 <= lo /\ lo <= hi <= len ind -> bounded ind lo hi n -> distinct_defined ind lo hi).

(* No requires formula fails. *)
Definition scaled_correct_requires_defined (ind : list Z) (val : list Exact.float) (n : Z)
    (empty'1 : list Z) : Prop :=
  sv_defined ind 0 (len ind) n /\
  (sv ind 0 (len ind) n /\ len val = len ind ->
   (forall k, 0 <= k < len empty'1 ->
      (forall k', 0 <= k' < k -> -2147483648 <= empty'1.[k'] < 2147483648) ->
      0 <= k < len empty'1 /\ (-2147483648 <= empty'1.[k] -> 0 <= k < len empty'1)) /\
   ((forall k, 0 <= k < len empty'1 -> -2147483648 <= empty'1.[k] < 2147483648) ->
    -2147483648 <= n < 2147483648 ->
    len ind < 2147483648 ->
    len ind < 72057594037927936 ->
    forall k, 0 <= k < len ind ->
      (forall k', 0 <= k' < k -> -2147483648 <= ind.[k'] < 2147483648) ->
      0 <= k < len ind /\ (-2147483648 <= ind.[k] -> 0 <= k < len ind))).

(* No size and no argument of a component fails. *)
Definition scaled_correct_stage2_arguments_defined (n : Z) (t'nnz : list Z) : Prop :=
  forall i, 0 <= i < n -> 0 <= 0 < len t'nnz.

(* No ensures formula fails. *)
Definition scaled_correct_ensures_defined (ind : list Z) (factor : Exact.float) (n : Z)
    (t'index t'dim t'nnz : list Z) (t'value : list Exact.float) (x y : Z -> Exact.float) : Prop :=
  (0 <= 0 < len t'dim /\
   (t'dim.[0] = n -> 0 <= 0 < len t'nnz) /\
   (t'dim.[0] = n -> t'nnz.[0] = len ind -> 0 <= 0 < len t'nnz) /\
   (t'dim.[0] = n -> t'nnz.[0] = len ind -> len t'index = t'nnz.[0] -> 0 <= 0 < len t'nnz)) /\
  (t'dim.[0] = n /\ t'nnz.[0] = len ind /\ len t'index = t'nnz.[0] /\ len t'value = t'nnz.[0] ->
   (0 <= 0 < len t'nnz /\ sv_defined t'index 0 t'nnz.[0] n) /\
   (sv t'index 0 t'nnz.[0] n ->
    forall i, 0 <= i < n ->
      (forall i', 0 <= i' < i -> (y i' = factor * x i')%exact) -> 0 <= i < n /\ 0 <= i < n)).

(* Spec scaled_correct, scaled_copy.py:10 *)
(* With exact floats: floats are rationals, and nothing rounds. *)
Definition scaled_correct_statement : Prop :=
  forall (ind : list Z) (val : list Exact.float) (factor : Exact.float) (n : Z) (empty'1 : list Z)
         (empty'2 : list Exact.float) (spare'ints : list Z) (spare'floats : list Exact.float),
  scaled_correct_requires_defined ind val n empty'1 /\
  ((sv ind 0 (len ind) n /\ len val = len ind) /\
   (forall k, 0 <= k < len empty'1 -> -2147483648 <= empty'1.[k] < 2147483648) /\
   -2147483648 <= n < 2147483648 /\
   len ind < 2147483648 /\
   len ind < 72057594037927936 /\
   (forall k, 0 <= k < len ind -> -2147483648 <= ind.[k] < 2147483648) /\
   len val < 72057594037927936 ->
   True /\ (* No argument fails. *)
   forall (p_ind p_val p_empty'1 p_empty'2 p_spare'ints p_spare'floats p_t'dim p_t'nnz
           p_t'value : loc),
   {{ arrs([p_ind |-> Ints ind; p_val |-> Exact.Floats val; p_empty'1 |-> Ints empty'1;
            p_empty'2 |-> Exact.Floats empty'2; p_spare'ints |-> Ints spare'ints;
            p_spare'floats |-> Exact.Floats spare'floats; p_t'dim |-> Ints spare'ints;
            p_t'nnz |-> Ints spare'ints; p_t'value |-> Exact.Floats spare'floats]) }}
   [ <1> : sp_vector_scaled(n, len ind, p_ind, p_val, factor, p_empty'1, p_empty'2, p_t'dim,
                            p_t'nnz, p_t'value)
   | <2, i < n> : sv_get_f64(p_ind, p_val, 0, len ind, i) ]
   {{ v, \exists (t'index : list Z) (p_t'index : loc) (t'dim t'nnz : list Z)
                 (t'value : list Exact.float) (x : Z -> Exact.float),
      \[v <<1>> = p_t'index] \*
      arr <<1>> p_t'index (Ints t'index) \*
      arr <<1>> p_t'dim (Ints t'dim) \*
      arr <<1>> p_t'nnz (Ints t'nnz) \*
      arr <<1>> p_t'value (Exact.Floats t'value) \*
      \[forall i, 0 <= i < n -> v <<2, i>> = x i] \*
      \[scaled_correct_stage2_arguments_defined n t'nnz /\ (* No argument fails. *)
        forall (p_t'index' : loc),
        {{ arrs([p_ind |-> Ints ind; p_val |-> Exact.Floats val; p_empty'1 |-> Ints empty'1;
                 p_empty'2 |-> Exact.Floats empty'2; p_spare'ints |-> Ints spare'ints;
                 p_spare'floats |-> Exact.Floats spare'floats; p_t'dim |-> Ints t'dim;
                 p_t'nnz |-> Ints t'nnz; p_t'value |-> Exact.Floats t'value;
                 p_t'index' |-> Ints t'index]) }}
        [ <1, i < n> : sv_get_f64(p_t'index', p_t'value, 0, t'nnz.[0], i) ]
        {{ v', \exists (y : Z -> Exact.float),
           \[forall i, 0 <= i < n -> v' <<1, i>> = y i] \*
           \[scaled_correct_ensures_defined ind factor n t'index t'dim t'nnz t'value x y /\
             (t'dim.[0] = n /\
              t'nnz.[0] = len ind /\
              len t'index = t'nnz.[0] /\
              len t'value = t'nnz.[0]) /\
             sv t'index 0 t'nnz.[0] n /\
             (forall i, 0 <= i < n -> (y i = factor * x i)%exact)] }}] }}).
