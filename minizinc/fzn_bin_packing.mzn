include "mistral.mzn";

predicate fzn_bin_packing(int: capacity, array [int] of var int: bin, array [int] of int: weight) =
  if length(bin) = 0 then true
  else mistral_bin_capacities(bin, weight, lb_array(bin), [capacity | b in lb_array(bin)..ub_array(bin)]) endif;
