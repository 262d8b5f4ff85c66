include "mistral.mzn";

predicate fzn_bin_packing_capa(array [int] of int: capacity, array [int] of var int: bin,
    array [int] of int: weight) =
  forall (b in bin) (b in index_set(capacity)) /\
  mistral_bin_capacities(bin, weight, mistral_start(index_set(capacity)), capacity);
